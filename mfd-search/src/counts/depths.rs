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
const COST_PER_ROOT_OF_CHOICES: f64 = 9.0;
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
        counts.path_cost = BASE_PATH_COST + COST_PER_CHOICE * choices + COST_PER_ROOT_OF_CHOICES * choices.sqrt();
    }
    counts.tolls.fill(Toll { first: 0.0, ..TOLL });
    // Errors make whole components too, but none that is longer than a read.
    let length: f64 = (0..graph.node_count()).map(|node| f64::from(graph.node_length(node))).sum();
    if length < counts.noise.read_length {
        let by_errors = ERROR_RATE * segments.greatest_depth * segments.reads_per_depth;
        counts.backgrounds.iter_mut().for_each(|background| *background = background.max(by_errors));
    }
    let is_barred = junctions.barred(segments.opening);
    for arc in 0..problem.network().arcs.len() {
        let stretch = counts.stretches.of_arc(arc);
        match problem.node_of(arc) {
            Some(node) => counts.backgrounds[stretch] = counts.backgrounds[stretch].max(junctions.by_errors(node)),
            None if is_barred.get(arc) == Some(&true) => counts.tolls[stretch].first = f64::INFINITY,
            None => {}
        }
    }
}

/// What it costs that no strain has a subpath which so many reads show. Those at a genome's ends are not chance either.
pub(super) fn cost_of_reads(noise: Noise, reads: f64) -> f64 {
    noise.read_cost * (1.0 + reads.ln()).max(0.0)
}
