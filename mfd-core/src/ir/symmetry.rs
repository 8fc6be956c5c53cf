//! Symmetry breaking.

use serde::{Deserialize, Serialize};

use super::{Expansion, Family, Var};

/// One variable of each interchangeable path, in descending order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Symmetry {
    pub(crate) name: String,
    descending: Vec<Var>,
}

impl Symmetry {
    /// Keeps each variable at or above the next.
    pub fn new(name: impl Into<String>, descending: Vec<Var>) -> Symmetry {
        Symmetry { name: name.into(), descending }
    }
}

impl Family for Symmetry {
    fn title(&self) -> &'static str {
        "symmetry breaking"
    }

    fn expand(&self, into: &mut Expansion) {
        for (at, pair) in self.descending.windows(2).enumerate() {
            into.row(format!("{}_{at}", self.name), pair[0].at_least(pair[1]));
        }
    }
}
