//! What a graph says of its paths: a count for each edge or node with a value, and the reads.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use mfd_core::network::{SubpathConstraint, Target};
use mfd_core::{Noise, Number, PathCount, Problem, Subpath};

use super::depths;
use super::misfit::Tempering;
use crate::flow::band::Band;
use crate::heuristics::local::Wish;
use crate::reduce::Stretches;
use crate::walks::fit::Toll;

/// Reads often stop short of a molecule's ends, so the value of a source or a sink is worth only this share.
const END_EXPOSURE: f64 = 0.5;

/// With cycles, walks pay for each stretch that they take. This is for each that was seen and that none takes: one in
/// fifty is taken to be stray.
const STRAY_COST: f64 = 8.0;

/// A variation of 14%.
const USUAL_DISPERSION: f64 = 0.02;

/// With cycles a walk has endless ways to fit noise, so it pays for its choices. A score is -2 ln p, and each stretch
/// is about one of two.
pub(super) const TOLL: Toll = Toll { first: 1.4, repeats: 3.0 };

/// What the values are.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Reads,
    /// Those of the segments of an assembly graph.
    Depths(Tempering),
}

/// One value, or several that are pooled. Amounts are in reads.
#[derive(Clone, Copy, Debug)]
pub(super) struct Count {
    pub(super) low: f64,
    pub(super) high: f64,
    /// How many independent counts it is worth.
    pub(super) exposure: f64,
}

impl Count {
    /// What it is taken for, at this mean.
    pub(super) fn nearest_to(&self, mean: f64) -> f64 {
        mean.max(self.low).min(self.high)
    }
}

/// A problem under [`Rules::noisy`](mfd_core::Rules), as the search for its paths takes it.
pub struct Counts {
    pub(super) stretches: Stretches,
    pub(super) by_stretch: Vec<Vec<Count>>,
    pub(super) reads: Vec<Wish>,
    pub(super) noise: Noise,
    /// What is taken before anything is known.
    pub(super) usual_dispersion: f64,
    pub(super) path_cost: f64,
    pub(super) paths: RangeInclusive<usize>,
    pub(super) least_weight: f64,
    /// Of each stretch, like the tolls.
    pub(super) backgrounds: Vec<f64>,
    pub(super) tolls: Vec<Toll>,
    pub(super) kind: Kind,
    pub(super) stray_cost: f64,
    /// No path is the better for being heavier.
    pub(super) useful_weight: f64,
    /// The reads that a value of 1 stands for, and those of a step of the network.
    pub(super) reads_per_unit: f64,
    pub(super) step: f64,
}

impl Counts {
    /// `noise` is that of the problem's rules.
    pub fn new(problem: &Problem, noise: Noise) -> Counts {
        let network = problem.network();
        let errors = &network.errors;
        let segments = problem.graph().segments();
        let reads_per_unit = segments.map_or(1.0, |segments| segments.reads_per_depth);
        let step = problem.step() * reads_per_unit;
        let count = |target: &Target| {
            let Band { low, high, weight } = Band::of(errors, target);
            let exposure = weight * exposure(problem, target.arc, noise.read_length);
            Count { low: low * step, high: high * step, exposure }
        };
        let stretches = Stretches::new(network);
        let by_stretch: Vec<Vec<Count>> =
            stretches.targets.iter().map(|on_it| on_it.iter().map(count).collect()).collect();
        let largest = by_stretch.iter().flatten().map(|count| count.low).fold(0.0, f64::max);
        let is_anything_seen = largest > 0.0;
        // A path has one read or more, unless no value is that large.
        let one_read = if is_anything_seen { largest.min(1.0) } else { 1.0 };
        let least_weight = one_read.max(network.min_weight as f64 * step);
        let rules = problem.rules();
        let most = if let PathCount::AtMost(most) = rules.paths { most } else { usize::MAX };
        let toll = if problem.has_cycles() { TOLL } else { Toll::default() };
        let mut counts = Counts {
            reads: reads(problem, &stretches.network.subpaths, noise),
            backgrounds: vec![noise.background * one_read; stretches.count()],
            tolls: vec![toll; stretches.count()],
            kind: Kind::Reads,
            stretches,
            by_stretch,
            noise,
            usual_dispersion: USUAL_DISPERSION,
            path_cost: rules.path_cost.map_or(Noise::PATH_COST, Number::to_f64),
            paths: usize::from(is_anything_seen).min(most)..=most,
            least_weight,
            stray_cost: if problem.has_cycles() { STRAY_COST } else { 0.0 },
            useful_weight: largest.max(least_weight),
            reads_per_unit,
            step,
        };
        if let Some(segments) = segments {
            depths::adapt(&mut counts, problem, segments);
        }
        counts
    }
}

/// How many independent counts the value of an arc is worth.
fn exposure(problem: &Problem, arc: usize, read_length: f64) -> f64 {
    let graph = problem.graph();
    let of_length = |length: u32| 1.0 + f64::from(length.saturating_sub(1)) / read_length;
    let Some(node) = problem.node_of(arc) else { return of_length(graph.edges()[arc].length) };
    let mut exposure = of_length(graph.node_length(node));
    let is_lone_segment = graph.segments().is_some() && graph.edges().is_empty();
    if (graph.is_source(node) || graph.is_sink(node)) && !is_lone_segment {
        exposure *= END_EXPOSURE;
    }
    if let Some(segments) = graph.segments() {
        exposure *= depths::own_share(graph, segments, node);
    }
    exposure
}

/// Reads that ask the same of a path are one wish. For walks, there is one for each subpath, in their order.
fn reads(problem: &Problem, constraints: &[SubpathConstraint], noise: Noise) -> Vec<Wish> {
    let read_cost = noise.read_cost;
    if problem.network().has_walks() {
        let wish = |(subpath, constraint): (&Subpath, &SubpathConstraint)| Wish {
            subpath: constraint.clone(),
            cost: match problem.graph().segments() {
                Some(_) => depths::cost_of_reads(noise, subpath.read_count()),
                None => read_cost * subpath.read_count(),
            },
        };
        return problem.graph().subpaths().iter().zip(constraints).map(wish).collect();
    }
    let mut costs = BTreeMap::new();
    for (subpath, constraint) in problem.graph().subpaths().iter().zip(constraints) {
        *costs.entry((&constraint.gains, constraint.needed)).or_insert(0.0) += read_cost * subpath.read_count();
    }
    let wish = |((gains, needed), cost): ((&Vec<_>, i64), f64)| Wish {
        subpath: SubpathConstraint::new(gains.clone(), needed, None),
        cost,
    };
    let mut wishes: Vec<Wish> = costs.into_iter().map(wish).filter(|wish| wish.cost > 0.0).collect();
    wishes.sort_by(|a, b| b.cost.total_cmp(&a.cost));
    wishes
}
