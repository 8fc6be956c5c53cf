//! Why there is nothing to check against.

use std::fmt;

use super::graph::Place;

/// Why a graph, its rules and its interpretation make no problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InputError {
    /// The list of nodes is neither empty nor as long as their count.
    #[error("the list of nodes must be empty, or as long as their count")]
    Nodes,
    /// The edge at this position has an end that is no node.
    #[error("the edge at position {0} has an end that is not in the graph")]
    Edge(usize),
    /// The graph is said to have both strands, and its nodes or edges do not come in such pairs.
    #[error("the nodes and edges must come in pairs, each the other's reverse complement")]
    Strands,
    /// A value is negative or not finite, or its low is above its high.
    #[error("the value of {0} is no count, and no interval of counts")]
    Value(Place),
    /// An error weight is out of range.
    #[error("the error weight of {0} must be 0, or from 1e-6 to 1e6")]
    ErrorWeight(Place),
    /// The subpath at this position has a step that is not in the graph, or a demand that is no amount.
    #[error("subpath {} has a step that is not in the graph, or a demand that is no count", .0 + 1)]
    Subpath(usize),
    /// A number of the rules or of the interpretation is out of range.
    #[error("{0} is beyond its documented limits")]
    Beyond(Parameter),
}

/// A number of the [`Rules`](crate::Rules) or of the [`Interpretation`](crate::Interpretation).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parameter {
    /// The tolerance.
    Tolerance,
    /// A bound on one error, or on their total.
    ErrorBound,
    /// The fraction of a subpath that a path must take.
    Coverage,
    /// Whether weights are whole or real.
    WeightKind,
    /// The step of real weights.
    Step,
    /// The least real weight.
    LeastWeight,
    /// The dust by which a load may miss.
    Allowance,
    /// The size under which a value is 0.
    ZeroBelow,
    /// The precision, given or inferred.
    Precision,
    /// The φ of the variance weights.
    Dispersion,
}

impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Parameter::Tolerance => "the tolerance",
            Parameter::ErrorBound => "an error bound",
            Parameter::Coverage => "the coverage",
            Parameter::WeightKind => "the choice of whole or real weights",
            Parameter::Step => "the step of the weights",
            Parameter::LeastWeight => "the least weight",
            Parameter::Allowance => "the allowance for dust",
            Parameter::ZeroBelow => "the size under which a value is 0",
            Parameter::Precision => "the precision",
            Parameter::Dispersion => "the dispersion",
        })
    }
}
