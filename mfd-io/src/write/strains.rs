//! The paths of an assembly graph, as the results show them.

use mfd_core::{Graph, Number, Path, Solution, mirror, to_digits};

use super::answer::Answer;
use crate::assembly::{Component, on_other_strand};

const DIGITS_OF_A_SHARE: usize = 4;

pub(super) struct Strain<'a> {
    /// No other in the output has it.
    pub(super) name: String,
    pub(super) path: &'a Path,
    /// Of the weights of its decomposition.
    pub(super) share: Number,
}

/// Those of each decomposition in turn.
pub(super) fn strains<'a>(answer: &'a Answer, component: &Component) -> Vec<Strain<'a>> {
    let mut strains = Vec::new();
    for (number, paths) in answer.decompositions().iter().enumerate() {
        let mut prefix = format!("{}{}", component.assembly.path_prefix, answer.index);
        if answer.solution.solutions.is_some() {
            prefix += &format!("_solution{number}");
        }
        let total: f64 = paths.iter().map(|path| path.weight.to_f64()).sum();
        for (at, path) in paths.iter().enumerate() {
            let share = to_digits(path.weight.to_f64() / total, DIGITS_OF_A_SHARE).into();
            strains.push(Strain { name: format!("{prefix}_path{at}"), path, share });
        }
    }
    strains
}

/// The solution with each path on the strand on which it is shown, and a graph that has the names of their nodes. None
/// if all are on that strand already.
pub(super) fn as_shown(answer: &Answer, component: &Component) -> Option<(Graph, Solution)> {
    let graph = answer.graph;
    if !answer.decompositions().iter().flatten().any(|path| component.is_shown_backwards(path)) {
        return None;
    }
    let mut solution = answer.solution.clone();
    let of_paths = solution.confidence.iter_mut().flat_map(|confidence| &mut confidence.safe).zip(&solution.paths);
    for (pieces, path) in of_paths.filter(|(_, path)| component.is_shown_backwards(path)) {
        let edges = path.edges.len();
        *pieces = pieces.iter().rev().map(|piece| edges - piece.end..edges - piece.start).collect();
    }
    let paths = solution.paths.iter_mut().chain(solution.solutions.iter_mut().flatten().flatten());
    for path in paths.filter(|path| component.is_shown_backwards(path)) {
        for numbers in [&mut path.nodes, &mut path.edges] {
            numbers.reverse();
            if graph.has_both_strands() {
                numbers.iter_mut().for_each(|number| *number = mirror(*number));
            }
        }
    }

    let mut names: Vec<String> = (0..graph.node_count()).map(|node| graph.name(node).to_owned()).collect();
    if !graph.has_both_strands() {
        names = on_other_strand(&names)?;
        names.reverse();
    }
    let mut named = Graph::new();
    for name in &names {
        named.add_node(name);
    }
    Some((named, solution))
}
