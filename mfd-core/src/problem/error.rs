//! Why a graph and its rules make no problem.

use crate::{Number, RuleError, Value};

/// Why a graph and its rules make no problem, with the causes as text. A [`ProblemFault`] has them as types.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// No longer given, as graphs may have cycles. These were the names along one.
    #[error("{}", describe_cycle(.0))]
    Cycle(Vec<String>),
    /// A number of the graph is out of range.
    #[error("{place}: {cause}")]
    Value {
        /// The edge, node or subpath.
        place: String,
        /// What is wrong, and the remedy.
        cause: String,
    },
    /// A rule is out of range, or does not suit the graph.
    #[error("{0}")]
    Rule(String),
}

/// Why [`Problem::checked`](crate::Problem::checked) refuses a graph and its rules.
///
/// ```
/// # use mfd_core::{Graph, Problem, ProblemFault, Rules, ValueFault};
/// let graph = Graph::from_edges([("a", "b", -1)]);
/// let fault = Problem::checked(&graph, &Rules::default()).unwrap_err();
/// assert!(matches!(fault, ProblemFault::Value { cause: ValueFault::NoCount(_), .. }));
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemFault {
    /// No longer given, as graphs may have cycles. These were the names along one.
    #[error("{}", describe_cycle(.0))]
    Cycle(Vec<String>),
    /// Something that the graph says of an edge, a node or a subpath is out of range.
    #[error("{place}: {cause}")]
    Value {
        /// The edge, node or subpath.
        place: String,
        /// What is wrong.
        cause: ValueFault,
    },
    /// A rule is out of range.
    #[error(transparent)]
    Rule(#[from] RuleError),
    /// The objective counts nodes with an error, and no node has a value.
    #[error("no node has a value, so none can be discordant; minimize another error")]
    NoNodeValues,
    /// A flow is to be corrected, under a rule that only paths can meet.
    #[error("a flow has no paths and no total error bound; correct it by squared or absolute error alone")]
    NotForFlows,
    /// A graph that [has both strands](crate::Graph::has_both_strands) was changed on one of them.
    #[error("the graph has both strands of its segments, so it can take no new node or edge, and no value on an edge")]
    UnequalStrands,
}

/// What is wrong with an edge, a node or a subpath.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ValueFault {
    /// The value is negative, or not finite.
    #[error("its value {0} is no count; give a finite number, 0 or more")]
    NoCount(Value),
    /// The ends of the interval are the wrong way round.
    #[error("its low {} is above its high {}; swap them", .0.low, .0.high)]
    Reversed(Value),
    /// The value, with what the rules add to it, does not fit the engines' integers.
    #[error("its value is too large for exact arithmetic (2^61 or more); divide all values by a common factor")]
    TooLarge,
    /// The error weight is out of range.
    #[error("its error weight {0} must be 0, or from 1e-6 to 1e6")]
    ErrorWeight(f64),
    /// The error weight, divided by the value's variance, is below 10⁻¹².
    #[error("its variance is too large for exact arithmetic; divide all values by a common factor")]
    VarianceTooLarge,
    /// The demand is negative, or not finite.
    #[error("its demand {0} must be a finite number, 0 or more")]
    Demand(Number),
    /// The demand does not fit the engines' integers.
    #[error("its demand is too large for exact arithmetic; lower it")]
    DemandTooLarge,
    /// The subpath has the number of an edge or node that does not exist.
    #[error("one of its steps is not in the graph")]
    UnknownStep,
}

impl From<ProblemFault> for ProblemError {
    fn from(fault: ProblemFault) -> ProblemError {
        match fault {
            ProblemFault::Cycle(names) => ProblemError::Cycle(names),
            ProblemFault::Value { place, cause } => ProblemError::Value { place, cause: cause.to_string() },
            ProblemFault::Rule(_)
            | ProblemFault::NoNodeValues
            | ProblemFault::NotForFlows
            | ProblemFault::UnequalStrands => ProblemError::Rule(fault.to_string()),
        }
    }
}

/// The first name is also the last.
fn describe_cycle(names: &[String]) -> String {
    const MAX_SHOWN: usize = 20;
    let kind = if names.len() == 2 { "a self-loop" } else { "a cycle" };
    let shown: Vec<String> = names.iter().take(MAX_SHOWN).map(|name| name.escape_debug().to_string()).collect();
    let mut cycle = shown.join(" -> ");
    if names.len() > MAX_SHOWN {
        cycle += &format!(" -> ... ({} nodes)", names.len() - 1);
    }
    format!("the graph has {kind}: {cycle}; only acyclic graphs can be decomposed, so remove one of these edges")
}
