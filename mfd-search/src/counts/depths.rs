//! How the depths of an assembly graph differ from counts of reads. `docs/assemblies.md` states the model.

use mfd_core::{Edge, Graph, Noise, Problem, Segments};

use super::evidence::{Counts, Kind, TOLL};
use super::misfit::Tempering;
use crate::walks::fit::Toll;

/// Errors in reads give a segment up to this share of the depth beside it.
const ERROR_RATE: f64 = 0.01;
/// A segment of this many k-mers shares half of its evidence with its neighbours. Where segments and their overlaps
/// are short, it is the second number times their mean length.
const HALF_SHARED_KMERS: f64 = 30.0;
const HALF_SHARED_OF_MEAN: f64 = 0.5;
/// A strain costs more than it could gain from noise alone. That gain grows with [`Junctions::choices`], and its spread
/// with their root.
const BASE_PATH_COST: f64 = 10.0;
const COST_PER_CHOICE: f64 = 0.5;
const COST_PER_ROOT_OF_CHOICES: f64 = 9.0;
/// A depth is a mean over many k-mers, so it varies less than a count does.
const USUAL_DISPERSION: f64 = 0.002;

/// What of its evidence the segment at each node has to itself. Neighbouring k-mers are of the same reads.
pub(super) fn own_shares(graph: &Graph, segments: Segments) -> impl Fn(usize) -> f64 {
    let length = |node: usize| f64::from(graph.node_length(node));
    let mean = (0..graph.node_count()).map(length).sum::<f64>() / graph.node_count() as f64;
    let half_shared = HALF_SHARED_KMERS.min(HALF_SHARED_OF_MEAN * mean.max(segments.overlap.into()));
    move |node| length(node) / (length(node) + half_shared)
}

/// Makes the counts of a problem depths.
pub(super) fn adapt(counts: &mut Counts, problem: &Problem, segments: Segments) {
    let graph = problem.graph();
    let junctions = Junctions::new(graph, segments);
    counts.kind = Kind::Depths(Tempering::among(problem.network().errors.targets.len()));
    counts.usual_dispersion = USUAL_DISPERSION;
    counts.paths = 0..=*counts.paths.end();
    if problem.rules().path_cost.is_none() {
        let choices = junctions.choices(graph);
        counts.path_cost = BASE_PATH_COST + COST_PER_CHOICE * choices + COST_PER_ROOT_OF_CHOICES * choices.sqrt();
    }
    counts.tolls.fill(Toll { first: 0.0, ..TOLL });
    // Errors make whole components too, but none that is longer than a read.
    let length: f64 = (0..graph.node_count()).map(|node| f64::from(graph.node_length(node))).sum();
    if length < counts.noise.read_length {
        let by_errors = ERROR_RATE * segments.greatest_depth * segments.reads_per_depth;
        counts.backgrounds.iter_mut().for_each(|background| *background = background.max(by_errors));
    }
    for arc in 0..problem.network().arcs.len() {
        let stretch = counts.stretches.of_arc(arc);
        if let Some(node) = problem.node_of(arc) {
            let by_errors = ERROR_RATE * junctions.ahead[node].deepest.max(junctions.behind[node].deepest);
            counts.backgrounds[stretch] = counts.backgrounds[stretch].max(by_errors);
        } else if junctions.is_stray(&graph.edges()[arc])
            || is_at_a_tip_of_a_circle(graph, segments, &graph.edges()[arc])
        {
            counts.tolls[stretch].first = f64::INFINITY;
        }
    }
}

/// What it costs that no strain has a subpath which so many reads show. Those at a genome's ends are not chance either.
pub(super) fn cost_of_reads(noise: Noise, reads: f64) -> f64 {
    noise.read_cost * (1.0 + reads.ln()).max(0.0)
}

/// The depths of the segments on one side of another.
#[derive(Clone, Copy, Default)]
struct Side {
    total: f64,
    deepest: f64,
}

impl Side {
    fn add(&mut self, depth: f64) {
        self.total += depth;
        self.deepest = self.deepest.max(depth);
    }
}

/// For each node. Depths are in reads, and at least 1.
struct Junctions {
    /// None if the segment has none.
    depths: Vec<Option<f64>>,
    ahead: Vec<Side>,
    behind: Vec<Side>,
}

impl Junctions {
    fn new(graph: &Graph, segments: Segments) -> Junctions {
        let depth = |node: usize| {
            let value = graph.node_measure(node).value?;
            Some((value.low.to_f64().midpoint(value.high.to_f64()) * segments.reads_per_depth).max(1.0))
        };
        let depths: Vec<Option<f64>> = (0..graph.node_count()).map(depth).collect();
        let mut ahead = vec![Side::default(); graph.node_count()];
        let mut behind = ahead.clone();
        for edge in graph.edges() {
            ahead[edge.from].add(depths[edge.to].unwrap_or(0.0));
            behind[edge.to].add(depths[edge.from].unwrap_or(0.0));
        }
        Junctions { depths, ahead, behind }
    }

    /// Whether the edge leads into or out of what errors alone could have made of another way.
    fn is_stray(&self, edge: &Edge) -> bool {
        let is_dwarfed =
            |node: usize, side: Side| self.depths[node].is_some_and(|depth| depth < ERROR_RATE * side.deepest);
        is_dwarfed(edge.to, self.ahead[edge.from]) || is_dwarfed(edge.from, self.behind[edge.to])
    }

    /// How much there is to choose on a typical way through the graph: -2 ln of its chance, if it goes by the depths at
    /// each fork. The more that is, the more noise a strain that is not there can fit.
    fn choices(&self, graph: &Graph) -> f64 {
        let of_edge = |edge: &Edge| {
            let (from, to) = self.depths[edge.from].zip(self.depths[edge.to])?;
            let surprise = (self.ahead[edge.from].total / to).ln() + (self.behind[edge.to].total / from).ln();
            Some(surprise * from.min(to))
        };
        let deepest = self.depths.iter().flatten().copied().fold(1.0, f64::max);
        let strands = if graph.has_both_strands() { 2.0 } else { 1.0 };
        graph.edges().iter().filter_map(of_edge).sum::<f64>() / (strands * deepest)
    }
}

/// A strain that started or ended at a tip would be only a part of one.
fn is_at_a_tip_of_a_circle(graph: &Graph, segments: Segments, edge: &Edge) -> bool {
    let Some(opening) = segments.opening else { return false };
    let is_false_start = graph.is_source(edge.from) && !graph.is_extra_start(edge.from) && edge.from != opening;
    let is_false_end =
        graph.is_sink(edge.to) && !graph.is_extra_end(edge.to) && graph.other_strand(edge.to) != Some(opening);
    is_false_start || is_false_end
}
