//! Subpath constraints.

use serde::{Deserialize, Serialize};

use super::{Expansion, Expr, Family, Var};

/// Some path contains a subpath: it takes at least `needed` of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SubpathCoverage {
    pub(crate) name: String,
    needed: f64,
    paths: Vec<(Var, Expr)>,
}

impl SubpathCoverage {
    /// For each path: the binary that says it contains the subpath, and how much of the subpath it takes.
    pub fn new(name: impl Into<String>, needed: f64, paths: Vec<(Var, Expr)>) -> SubpathCoverage {
        SubpathCoverage { name: name.into(), needed, paths }
    }
}

impl Family for SubpathCoverage {
    fn title(&self) -> &'static str {
        "subpath coverage"
    }

    fn expand(&self, into: &mut Expansion) {
        for (path, (contains, taken)) in self.paths.iter().enumerate() {
            into.row(format!("{}_in_{path}", self.name), taken.clone().at_least(self.needed * *contains));
        }
        into.row(&self.name, self.paths.iter().map(|path| path.0).sum::<Expr>().at_least(1));
    }
}
