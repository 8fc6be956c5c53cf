//! The rules on the number of paths, and on each path alone.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::exact::{Decimal, Number};
use crate::input::{Graph, Path, PathCount, Routes, Strands};
use crate::meaning::{Amounts, Problem};
use crate::violation::{PathFault, Violation};

/// A whole weight is below 2^63.
const WHOLE_WEIGHTS_END: f64 = (1u64 << 63) as f64;

/// A path that follows the graph, with the amounts that its numbers stand for.
pub(crate) struct ValidPath<'a> {
    pub(crate) nodes: &'a [usize],
    /// The nodes that it loads. A cycle comes back to its first, but passes it only once.
    /// With both strands, each pass loads the other too.
    pub(crate) visits: Cow<'a, [usize]>,
    pub(crate) edges: &'a [usize],
    pub(crate) weight: Decimal,
    pub(crate) slack: Option<Decimal>,
}

pub(crate) fn check<'a>(problem: &Problem, paths: &[Path<'a>]) -> Result<Vec<ValidPath<'a>>, Violation> {
    check_count(problem.rules.paths, paths.len())?;
    let mut valid = Vec::with_capacity(paths.len());
    for (position, path) in paths.iter().enumerate() {
        valid.push(check_path(problem, path).map_err(|fault| Violation::Path { position, fault })?);
    }
    Ok(valid)
}

fn check_count(allowed: PathCount, paths: usize) -> Result<(), Violation> {
    match allowed {
        PathCount::Exactly(wanted) if paths != wanted => Err(Violation::WrongCount { paths, wanted }),
        PathCount::AtMost(most) if paths > most => Err(Violation::TooManyPaths { paths, most }),
        _ => Ok(()),
    }
}

fn check_path<'a>(problem: &Problem, path: &Path<'a>) -> Result<ValidPath<'a>, PathFault> {
    let weight = check_weight(&problem.amounts, path.weight)?;
    let slack = path.slack.map(|slack| check_slack(&problem.amounts, slack)).transpose()?;
    check_route(problem, path)?;
    let visits = if is_cycle(problem, path) { &path.nodes[1..] } else { path.nodes };
    check_repeats(problem, path.edges, visits)?;
    check_length(problem, path.edges)?;
    let visits = match problem.graph.strands {
        Strands::One => Cow::Borrowed(visits),
        Strands::Both => Cow::Owned([visits, &Strands::reverse_complement(visits)].concat()),
    };
    Ok(ValidPath { nodes: path.nodes, visits, edges: path.edges, weight, slack })
}

fn check_weight(amounts: &Amounts, weight: Number) -> Result<Decimal, PathFault> {
    if let Number::Integer(count @ 1..) = weight
        && amounts.has_whole_weights()
    {
        return Ok(Decimal::of(count));
    }
    if !weight.is_amount() || weight.to_f64() == 0.0 {
        return Err(PathFault::WeightNotPositive(weight));
    }
    if let Number::Real(real) = weight
        && amounts.has_whole_weights()
        && (!weight.is_whole() || real >= WHOLE_WEIGHTS_END)
    {
        return Err(PathFault::WeightNotWhole(weight));
    }
    let amount = amounts.weight(weight);
    if amount < amounts.least_weight {
        return Err(PathFault::WeightTooLight { weight, least: amounts.shown(&amounts.least_weight) });
    }
    Ok(amount)
}

fn check_slack(amounts: &Amounts, slack: Number) -> Result<Decimal, PathFault> {
    if slack.to_f64() == f64::INFINITY {
        return Err(PathFault::SlackNotFinite);
    }
    if !slack.is_amount() {
        return Err(PathFault::SlackNegative);
    }
    Ok(amounts.of(slack))
}

fn check_route(problem: &Problem, path: &Path) -> Result<(), PathFault> {
    if !follows(problem.graph, path) {
        return Err(PathFault::NotInGraph);
    }
    if let Some(edge) = problem.shape.first_dropped(path.edges) {
        return Err(PathFault::TakesDroppedEdge(problem.graph.place(edge)));
    }
    if is_cycle(problem, path) {
        return Ok(());
    }
    let first = path.nodes[0];
    if !problem.shape.is_source(first) && !problem.graph.nodes.get(first).is_some_and(|node| node.is_start) {
        return Err(PathFault::Start(first));
    }
    let last = path.nodes[path.edges.len()];
    if !problem.shape.is_sink(last) && !problem.graph.nodes.get(last).is_some_and(|node| node.is_end) {
        return Err(PathFault::End(last));
    }
    Ok(())
}

fn is_cycle(problem: &Problem, path: &Path) -> bool {
    problem.rules.routes == Routes::PathsAndCycles && !path.edges.is_empty() && path.nodes.first() == path.nodes.last()
}

fn check_repeats(problem: &Problem, edges: &[usize], visits: &[usize]) -> Result<(), PathFault> {
    let fault = match problem.rules.routes {
        Routes::Walks => None,
        Routes::Trails => first_repeated(edges).map(|edge| PathFault::RepeatsEdge(problem.graph.place(edge))),
        Routes::PathsAndCycles => first_repeated(visits).map(PathFault::RepeatsNode),
    };
    fault.map_or(Ok(()), Err)
}

fn first_repeated(positions: &[usize]) -> Option<usize> {
    let mut seen = FxHashSet::default();
    positions.iter().copied().find(|&position| !seen.insert(position))
}

fn check_length(problem: &Problem, edges: &[usize]) -> Result<(), PathFault> {
    let Some(most) = problem.rules.max_length else { return Ok(()) };
    let lengths = edges.iter().map(|&edge| u64::from(problem.graph.edges[edge].length));
    let length = lengths.fold(0, u64::saturating_add);
    if length > most { Err(PathFault::TooLong { length, most }) } else { Ok(()) }
}

/// Whether it has a node, and each of its edges joins one node to the next.
fn follows(graph: &Graph, path: &Path) -> bool {
    let joins = |(&position, &[from, to]): (&usize, &[usize; 2])| {
        graph.edges.get(position).is_some_and(|edge| edge.from == from && edge.to == to)
    };
    path.nodes.len() == path.edges.len() + 1
        && path.nodes[0] < graph.node_count
        && path.edges.iter().zip(path.nodes.array_windows()).all(joins)
}
