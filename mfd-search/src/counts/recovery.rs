//! The search for the likeliest paths, and how sure one can be of each.

use std::rc::Rc;

use mfd_core::Deadline;
use mfd_core::budget::Budget;
use mfd_core::network::Route;

use super::deviance::Deviance;
use super::dispersion::estimate;
use super::evidence::Counts;
use super::proof;
use crate::exact::progress::Proof;
use crate::heuristics::local::{Archive, Landscape, Mixture};

/// A mixture that scores this much more than the best is a thousand times less likely, and is not kept.
pub(super) const WINDOW: f64 = 14.0;
/// A descent tries the moves that add less than this to the score, before the weights are fitted again.
const REACH: f64 = 2.0;
/// How often the dispersion is estimated, each time from the best paths under the estimate before.
pub(super) const ESTIMATES: usize = 2;
/// Weights are fitted until a step gains less than this.
pub(super) const TOLERANCE: f64 = 0.01;
/// At an effort of 1, the descents get this work for each stretch, and for each pair of stretches.
const WORK_PER_STRETCH: f64 = 60_000.0;
const WORK_PER_PAIR: f64 = 1_200.0;
/// More stretches than this earn no more work.
const MAX_STRETCHES_WITH_WORK: usize = 2_000;
/// The shares of that work which go into each estimate of the dispersion, and into the look around the best.
pub(super) const SHARE_TO_ESTIMATE: f64 = 0.15;
const SHARE_TO_EXPLORE: f64 = 0.25;
const WORK_TO_PROVE: f64 = 1_000_000.0;
/// The search starts from this many of the decompositions whose support is wanted.
pub(super) const MAX_GIVEN_STARTS: usize = 20;
/// A weight is rounded to this many significant digits, but by no more than this share of Poisson's deviation.
const WEIGHT_DIGITS: u32 = 6;
const ROUNDING_PER_DEVIATION: f64 = 1e-3;

/// The likeliest paths that were found.
pub struct Recovery {
    /// Their routes.
    pub routes: Vec<Route>,
    /// For each, the chance that it is true.
    pub support: Vec<f64>,
    /// Their score, without the cost of the paths.
    pub error: f64,
    /// The one that was given, or the estimate.
    pub dispersion: f64,
    /// Whether no paths score less under that dispersion.
    pub is_proven: bool,
}

/// Searches for the paths with the least score. `effort` is a factor on the work.
pub fn recover(counts: &Counts, effort: f64, deadline: &Deadline) -> Recovery {
    let work = Work { counts, effort, deadline };
    let (dispersion, start) = work.dispersion_and_start();
    let landscape = counts.landscape(dispersion, TOLERANCE);
    let mut archive = work.search(&landscape, start.as_slice());

    let precise = counts.landscape(dispersion, proof::TOLERANCE);
    let mut best = Archive::new(&precise, 0.0);
    let budget = &mut work.budget(WORK_TO_PROVE);
    best.offer(&Mixture::default(), budget);
    if let Some(rough) = archive.best() {
        best.offer(rough, budget);
    }
    let proof = proof::prove(&precise, counts.useful_weight, &mut best, budget);
    let best = best.best().cloned().unwrap_or_default();
    archive.offer(&best, budget);

    let route =
        |(stretches, &weight): (&Rc<[usize]>, &f64)| Route::new(counts.stretches.lift(stretches), counts.steps(weight));
    Recovery {
        routes: best.routes.iter().zip(&best.weights).map(route).collect(),
        support: best.routes.iter().map(|route| share_of(route, &archive)).collect(),
        error: best.score - counts.path_cost * best.routes.len() as f64,
        dispersion,
        is_proven: proof == Proof::Intact,
    }
}

/// For each route of some decompositions that came from elsewhere, the chance that it is true. `step` is what a step
/// of their weights stands for.
pub fn support(
    counts: &Counts,
    decompositions: &[&[Route]],
    step: f64,
    effort: f64,
    deadline: &Deadline,
) -> Vec<Vec<f64>> {
    let mixture = |routes: &&[Route]| Mixture::of_routes(routes, &counts.stretches, step);
    let given: Vec<Mixture> = decompositions.iter().map(mixture).collect();
    let work = Work { counts, effort, deadline };
    let (dispersion, start) = work.dispersion_and_start();
    let landscape = counts.landscape(dispersion, TOLERANCE);
    let starts: Vec<Mixture> = start.into_iter().chain(given.iter().take(MAX_GIVEN_STARTS).cloned()).collect();
    let archive = work.search(&landscape, &starts);
    given.iter().map(|mixture| mixture.routes.iter().map(|route| share_of(route, &archive)).collect()).collect()
}

/// A score is -2 times the logarithm of a probability. This is the share of that which falls on mixtures with the route.
fn share_of(route: &Rc<[usize]>, archive: &Archive<Deviance>) -> f64 {
    let Some(best) = archive.best() else { return 0.0 };
    let odds = |mixture: &Mixture| ((best.score - mixture.score) / 2.0).exp();
    let with_route: f64 = archive.kept().iter().filter(|mixture| mixture.routes.contains(route)).map(odds).sum();
    with_route / archive.kept().iter().map(odds).sum::<f64>()
}

/// Of the work for so many stretches, at an effort of 1.
pub(super) fn share_of_work(share: f64, stretches: usize) -> f64 {
    let stretches = stretches.min(MAX_STRETCHES_WITH_WORK) as f64;
    share * stretches * (WORK_PER_STRETCH + WORK_PER_PAIR * stretches)
}

struct Work<'a> {
    counts: &'a Counts,
    effort: f64,
    deadline: &'a Deadline,
}

impl<'a> Work<'a> {
    fn budget(&self, work: f64) -> Budget<'a> {
        Budget::new((self.effort * work) as u64, self.deadline)
    }

    fn share(&self, share: f64) -> Budget<'a> {
        self.budget(share_of_work(share, self.counts.stretches.count()))
    }

    fn descents<'l>(
        &self,
        landscape: &'l Landscape<Deviance>,
        starts: &[Mixture],
        share: f64,
    ) -> Archive<'l, Deviance> {
        let budget = &mut self.share(share);
        let mut archive = Archive::new(landscape, WINDOW);
        for start in starts {
            archive.offer(start, budget);
        }
        archive.improve(REACH, budget);
        archive
    }

    fn search<'l>(&self, landscape: &'l Landscape<Deviance>, starts: &[Mixture]) -> Archive<'l, Deviance> {
        let mut archive = self.descents(landscape, starts, 1.0);
        // With less than the usual effort, rivals would go unseen, and every path would seem sure.
        archive.explore(&mut self.share(SHARE_TO_EXPLORE / self.effort.min(1.0)));
        archive
    }

    /// The dispersion, and the paths that it was estimated from, if it was.
    fn dispersion_and_start(&self) -> (f64, Option<Mixture>) {
        if let Some(given) = self.counts.noise.dispersion {
            return (given, None);
        }
        let mut dispersion = self.counts.usual_dispersion;
        let mut best: Option<Mixture> = None;
        for _ in 0..ESTIMATES {
            let landscape = self.counts.landscape(dispersion, TOLERANCE);
            best = self.descents(&landscape, best.as_slice(), SHARE_TO_ESTIMATE).best().cloned();
            let Some(Mixture { routes, weights, .. }) = &best else { break };
            let earlier = dispersion;
            dispersion = estimate(self.counts, &landscape.loads(routes, weights), routes.len());
            if dispersion == earlier {
                break;
            }
        }
        (dispersion, best)
    }
}

impl Counts {
    pub(super) fn landscape(&self, dispersion: f64, tolerance: f64) -> Landscape<'_, Deviance> {
        Landscape {
            network: &self.stretches.network,
            loss: Deviance::new(self, dispersion),
            path_cost: self.path_cost,
            wishes: &self.reads,
            least_weight: self.least_weight,
            paths: self.paths.clone(),
            tolerance,
        }
    }

    /// A weight in steps of the network, without the digits that mean nothing.
    pub(super) fn steps(&self, weight: f64) -> i64 {
        let steps = (weight / self.step).round() as i64;
        let by_digits = (steps.max(1).ilog10() + 1).saturating_sub(WEIGHT_DIGITS);
        let by_noise = ((ROUNDING_PER_DEVIATION * weight.sqrt() / self.step) as i64).max(1).ilog10();
        let last_place = 10i64.pow(by_digits.min(by_noise));
        ((steps + last_place / 2) / last_place * last_place).max(self.stretches.network.min_weight)
    }
}
