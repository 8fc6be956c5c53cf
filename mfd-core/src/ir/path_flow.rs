//! Flow conservation.

use serde::{Deserialize, Serialize};

use super::{Expansion, Expr, Family, Var};

/// An amount leaves the source, reaches the sink, and is conserved between them. With binaries on the arcs and
/// an amount of 1, that is a path.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PathFlow {
    pub(crate) name: String,
    source: usize,
    sink: usize,
    arcs: Vec<(usize, usize, Var)>,
    amount: Expr,
}

impl PathFlow {
    /// Sends `amount` from `source` to `sink` over `(from, to, flow)` arcs.
    pub fn new(
        name: impl Into<String>,
        source: usize,
        sink: usize,
        arcs: Vec<(usize, usize, Var)>,
        amount: impl Into<Expr>,
    ) -> PathFlow {
        PathFlow { name: name.into(), source, sink, arcs, amount: amount.into() }
    }
}

impl Family for PathFlow {
    fn title(&self) -> &'static str {
        "path flow"
    }

    fn expand(&self, into: &mut Expansion) {
        let mut surplus = std::collections::BTreeMap::<usize, Expr>::new();
        for &(from, to, flow) in &self.arcs {
            *surplus.entry(from).or_default() += flow;
            *surplus.entry(to).or_default() += -flow;
        }
        *surplus.entry(self.source).or_default() += -self.amount.clone();
        *surplus.entry(self.sink).or_default() += &self.amount;
        for (node, surplus) in surplus {
            into.row(format!("{}_v{node}", self.name), surplus.equals(0));
        }
    }
}
