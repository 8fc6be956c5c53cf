//! The error of a load.

use serde::{Deserialize, Serialize};

use super::{Expansion, Expr, Family, Var};

/// An error is at least the distance of a load from an interval. Minimizing or bounding it does the rest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Deviation {
    pub(crate) name: String,
    error: Var,
    load: Expr,
    low: f64,
    high: f64,
}

impl Deviation {
    /// Keeps `load` within `error` of the interval from `low` to `high`.
    pub fn new(name: impl Into<String>, error: Var, load: Expr, low: f64, high: f64) -> Deviation {
        Deviation { name: name.into(), error, load, low, high }
    }
}

impl Family for Deviation {
    fn title(&self) -> &'static str {
        "deviation"
    }

    fn expand(&self, into: &mut Expansion) {
        into.row(format!("{}_under", self.name), (self.load.clone() + self.error).at_least(self.low));
        into.row(format!("{}_over", self.name), (self.load.clone() - self.error).at_most(self.high));
    }
}
