//! How the depths of an assembly graph differ from counts of reads. `docs/assemblies.md` states the model.

use mfd_core::{Graph, Noise, Problem, Segments};

use super::evidence::{Counts, Kind, TOLL};
use super::junctions::{ERROR_RATE, Junctions};
use super::misfit::Tempering;
use crate::walks::fit::Toll;

/// A strain costs more than it could gain from noise alone. That gain grows with [`Junctions::choices`], and its spread
/// with their root.
const BASE_PATH_COST: f64 = 10.0;
const COST_PER_CHOICE: f64 = 0.5;
const COST_PER_ROOT_OF_CHOICES: f64 = 4.0;
/// A circle may be a genome whose terminal repeats differ, and a false strain could take the second.
const COST_PER_ROOT_IN_A_CIRCLE: f64 = 9.0;
/// A depth is a mean over many k-mers, so it varies less than a count does.
const USUAL_DISPERSION: f64 = 0.002;

/// What of its evidence the segment at a node has to itself. Segments that overlap are of the same reads.
pub(super) fn own_share(graph: &Graph, segments: Segments, node: usize) -> f64 {
    let length = f64::from(graph.node_length(node));
    length / (length + f64::from(segments.overlap) / 2.0)
}

/// Makes the counts of a problem depths.
pub(super) fn adapt(counts: &mut Counts, problem: &Problem, segments: Segments) {
    let graph = problem.graph();
    let junctions = Junctions::new(graph, segments);
    counts.kind = Kind::Depths(Tempering::among(problem.network().errors.targets.len()));
    counts.usual_dispersion = USUAL_DISPERSION;
    counts.paths = 0..=*counts.paths.end();
    if problem.rules().path_cost.is_none() {
        let choices = junctions.choices();
        let per_root = if segments.opening.is_some() { COST_PER_ROOT_IN_A_CIRCLE } else { COST_PER_ROOT_OF_CHOICES };
        counts.path_cost = BASE_PATH_COST + COST_PER_CHOICE * choices + per_root * choices.sqrt();
    }
    counts.tolls.fill(Toll { first: 0.0, ..TOLL });
    let is_barred = junctions.barred(segments.opening);
    for edge in (0..graph.edges().len()).filter(|&edge| is_barred[edge]) {
        counts.tolls[counts.stretches.of_arc(edge)].first = f64::INFINITY;
    }
    raise_backgrounds(counts, problem, segments, &junctions);
}

/// Errors in reads make segments beside deep ones, and whole components. Few of those are as long as a read.
fn raise_backgrounds(counts: &mut Counts, problem: &Problem, segments: Segments, junctions: &Junctions) {
    let graph = problem.graph();
    let length = |node: usize| f64::from(graph.node_length(node));
    let is_short_component = (0..graph.node_count()).map(length).sum::<f64>() < counts.noise.read_length;
    for target in &problem.network().errors.targets {
        let by_errors = match problem.node_of(target.arc) {
            _ if is_short_component => ERROR_RATE * segments.greatest_depth * segments.reads_per_depth,
            Some(node) if length(node) < counts.noise.read_length => junctions.by_errors(node),
            _ => continue,
        };
        let background = &mut counts.backgrounds[counts.stretches.of_arc(target.arc)];
        *background = background.max(by_errors);
    }
}

/// What it costs that no strain has a subpath which so many reads show. Those at a genome's ends are not chance either.
pub(super) fn cost_of_reads(noise: Noise, reads: f64) -> f64 {
    noise.read_cost * (1.0 + reads.ln()).max(0.0)
}
