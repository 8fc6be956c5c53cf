//! Bounds on errors.

use serde::{Deserialize, Serialize};

use super::{Expansion, Expr, Family};

/// A sum of errors is at most a bound: a number, or the slack of some paths.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ErrorBound {
    pub(crate) name: String,
    errors: Expr,
    bound: Expr,
}

impl ErrorBound {
    /// Keeps `errors` at or below `bound`.
    pub fn new(name: impl Into<String>, errors: Expr, bound: impl Into<Expr>) -> ErrorBound {
        ErrorBound { name: name.into(), errors, bound: bound.into() }
    }
}

impl Family for ErrorBound {
    fn title(&self) -> &'static str {
        "error bound"
    }

    fn expand(&self, into: &mut Expansion) {
        into.row(&self.name, self.errors.clone().at_most(&self.bound));
    }
}
