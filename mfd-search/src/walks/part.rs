//! One independent part of a network of walks, and what is known of its least number.

use std::rc::Rc;

use fastrand::Rng;
use mfd_core::Deadline;
use mfd_core::budget::Budget;
use mfd_core::network::max_flow::Failure;
use mfd_core::network::{Arc, MAX_TOTAL_STEPS, Network, Route, UNBOUNDED};

use super::bounds::{by_heaviest, is_refuted, needs_overlong_walk};
use super::climb::Climb;
use super::condensation::Condensation;
use super::improve::{with_fewer_steps, with_fewer_walks};
use super::live::unreachable_arc;
use super::plain::plain_walks;
use super::search::{Guide, Skeleton, Steps, WalkQuery, WalkSearch};
use super::strands::at_half_weight;
use crate::exact::progress::Progress;
use crate::flow::feasible::any_flow;

const SEED: u64 = 1;
/// The work of the first round, for each walk and arc. Each later round has twice as much, up to a limit.
const FIRST_WORK_PER_VARIABLE: u64 = 20_000;
const MAX_WORK_PER_ROUND: u64 = 200_000_000;
/// The search has a part to itself until a round has this much work.
const WORK_BEFORE_HEURISTICS: u64 = 5_000_000;
const WORK_FOR_HEAVIEST: u64 = 200_000_000;
const WORK_TO_FOLLOW: u64 = 50_000_000;
/// Walks are level if their steps add up to no more than this many times the mean for each.
const STEPS_WHEN_LEVEL: f64 = 1.2;
const WORK_TO_LEVEL: u64 = 500_000_000;
const WORK_TO_HALVE: u64 = 1_000_000_000;
const WORK_TO_SHORTEN_PER_VARIABLE: u64 = 5_000;
const MAX_WORK_TO_SHORTEN: u64 = 100_000_000;

/// A part, with bounds that rounds of work bring together.
pub struct WalkPart {
    skeleton: Rc<Skeleton>,
    climb: Climb,
    best: Option<Vec<Route>>,
    ceiling: usize,
    needs_overlong_walk: bool,
    /// That of the next round.
    work: u64,
    random: Rng,
}

impl WalkPart {
    /// Bounds it by the width of its condensation, and by plain walks.
    pub(super) fn new(network: Network, budget: &mut Budget) -> Result<WalkPart, Failure> {
        let rules = network.walk_rules();
        any_flow(&network.with_reverse_complements(), budget)?;
        if unreachable_arc(&network).is_some() || is_refuted(&network, rules) {
            return Err(Failure::Infeasible);
        }
        let needs_overlong_walk = needs_overlong_walk(&network, rules);
        let best = if needs_overlong_walk { None } else { plain_walks(&network, budget) };
        let skeleton = Rc::new(Skeleton::new(network, budget));
        let network = &skeleton.network;
        let is_anything_asked = network.arcs.iter().any(|arc| network.is_required(arc))
            || network.subpaths.iter().any(|subpath| subpath.demand.is_some());
        let lower = skeleton.anchors.len().max(usize::from(is_anything_asked));
        Ok(WalkPart {
            climb: Climb::new(&skeleton, WalkQuery::new(network, lower)),
            best,
            ceiling: network.ceiling(),
            needs_overlong_walk,
            work: (FIRST_WORK_PER_VARIABLE * (lower.max(1) * network.arcs.len()) as u64).clamp(1, MAX_WORK_PER_ROUND),
            random: Rng::with_seed(SEED),
            skeleton,
        })
    }

    /// The part itself.
    pub fn network(&self) -> &Network {
        &self.skeleton.network
    }

    /// No decomposition has fewer walks.
    pub fn lower(&self) -> usize {
        self.climb.lower()
    }

    /// The decomposition with the fewest walks so far.
    pub fn best(&self) -> Option<&[Route]> {
        self.best.as_deref()
    }

    /// Whether it is proven that there is no decomposition.
    pub fn is_infeasible(&self) -> bool {
        self.best.is_none() && self.lower() > self.ceiling
    }

    /// Whether the bounds have met.
    pub fn is_solved(&self) -> bool {
        self.is_infeasible() || self.best().is_some_and(|best| best.len() <= self.lower())
    }

    /// Whether walks with too many steps to be spelled out are in the way.
    pub fn has_overlong_walks(&self) -> bool {
        self.needs_overlong_walk || self.climb.has_met_overlong_walk()
    }

    /// Whether another round can help, if at most `most` walks are of use.
    pub fn can_go_on(&self, most: usize) -> bool {
        !self.is_solved() && !self.needs_overlong_walk && self.climb.walks() <= self.most_useful(most)
    }

    fn most_useful(&self, most: usize) -> usize {
        self.best().map_or(self.ceiling, |best| best.len().saturating_sub(1)).min(most)
    }

    /// Takes note of a bound that was proven elsewhere.
    pub fn raise(&mut self, lower: usize) {
        self.climb.raise(lower.min(self.best().map_or(self.ceiling.saturating_add(1), <[Route]>::len)));
    }

    /// Takes note of a proof from elsewhere that no number of walks will do, or none below the best.
    pub fn refute(&mut self) {
        self.raise(self.ceiling.saturating_add(1));
    }

    /// Keeps a decomposition, if it has fewer walks than the best.
    pub fn offer(&mut self, routes: Vec<Route>) {
        if self.best().is_none_or(|best| routes.len() < best.len()) {
            self.best = Some(routes);
        }
    }

    /// Raises the lower bound by the most that so many walks can carry.
    pub fn bound_by_weights(&mut self, deadline: &Deadline) {
        let enough = self.best().map_or(self.ceiling, <[Route]>::len);
        self.raise(by_heaviest(self.network(), enough, &mut Budget::new(WORK_FOR_HEAVIEST, deadline)));
    }

    /// Looks for at most `most` walks, and returns the work that was allowed.
    pub fn round(&mut self, most: usize, deadline: &Deadline) -> u64 {
        let work = self.work;
        self.work = (2 * work).min(MAX_WORK_PER_ROUND);
        if let Some(routes) = self.climb.next(self.most_useful(most), &mut Budget::new(work, deadline)) {
            self.offer(routes);
        }
        if work >= WORK_BEFORE_HEURISTICS && self.can_go_on(most) {
            let budget = &mut Budget::new(work, deadline);
            match self.best.take() {
                Some(best) => {
                    self.best =
                        Some(with_fewer_walks(&self.skeleton.network, best, self.lower(), &mut self.random, budget))
                }
                None => self.probe(most, budget),
            }
        }
        work
    }

    /// With nothing in hand, more walks than the fewest may be easier to find.
    fn probe(&mut self, most: usize, budget: &mut Budget) {
        let fewest = self.climb.walks();
        let walks = self.random.usize(fewest..=self.most_useful(most).min(4 * fewest + 1));
        self.try_query(WalkQuery::new(self.network(), walks), budget);
    }

    fn try_query(&mut self, query: WalkQuery, budget: &mut Budget) {
        let query = WalkQuery { steps: Steps::AtMost(MAX_TOTAL_STEPS), ..query };
        if let Progress::Found(routes) = WalkSearch::new(&self.skeleton, &query, budget).run(budget) {
            self.offer(routes);
        }
    }

    /// Tries to make walks of these paths of the part's condensation. All that is left is how they go round in each
    /// component.
    pub fn follow(&mut self, condensation: &Condensation, paths: &[Route], deadline: &Deadline) {
        let mut network = self.network().clone();
        for (arc, load) in condensation.network.loads(paths).into_iter().enumerate() {
            if let Some(bridge) = condensation.bridge(arc) {
                let load = load.min(UNBOUNDED.into()) as i64;
                network.arcs[bridge] = Arc { min: load, max: load, ..network.arcs[bridge] };
            }
        }
        if let Some(routes) = plain_walks(&network, &mut Budget::new(WORK_TO_FOLLOW, deadline)) {
            self.offer(routes);
        }
        let guide = |path: &Route| Guide {
            weight: (!network.is_real()).then_some(path.weight),
            arcs: path.arcs.iter().filter_map(|&arc| condensation.bridge(arc)).collect(),
        };
        let whole: Vec<Guide> = paths.iter().map(guide).collect();
        let weights_alone = whole.iter().map(|guide| Guide { arcs: Vec::new(), ..*guide }).collect();
        for guides in [whole, weights_alone] {
            if paths.len() <= self.most_useful(usize::MAX) && !self.is_solved() {
                let query = WalkQuery { guides, ..WalkQuery::new(&network, paths.len()) };
                self.try_query(query, &mut Budget::new(WORK_TO_FOLLOW, deadline));
            }
        }
    }

    /// Tries to make a solution of walks that solve [`Network::with_reverse_complements`]. At best those are the walks
    /// of a solution and their reverse complements, so every other weight is one of its own.
    pub fn halve(&mut self, doubled: &[Route], deadline: &Deadline) {
        let network = self.network();
        let mut weights: Vec<i64> = doubled.iter().map(|route| route.weight).collect();
        weights.sort_unstable_by(|a, b| b.cmp(a));
        let guide = |&weight: &i64| Guide { weight: Some(weight), arcs: Vec::new() };
        let guides: Vec<Guide> = weights.iter().step_by(2).map(guide).collect();
        let query = WalkQuery { guides: guides.clone(), ..WalkQuery::new(network, guides.len()) };
        let budget = &mut Budget::new(WORK_TO_HALVE, deadline);
        if let Some(routes) = at_half_weight(network, doubled, budget) {
            self.offer(routes);
        }
        self.try_query(query, budget);
    }

    /// Tries for as many walks that are all about as long, as strains are, where light ones have taken the loops of heavy
    /// ones. The mean number of steps, by weight, is the same in every solution of exact values.
    pub fn level(&mut self, deadline: &Deadline) {
        let Some(best) = self.best() else { return };
        let steps = |route: &Route| self.skeleton.rules.steps_along(&route.arcs) as f64;
        let weight: f64 = best.iter().map(|route| route.weight as f64).sum();
        let mean = best.iter().map(|route| route.weight as f64 * steps(route)).sum::<f64>() / weight;
        let most = STEPS_WHEN_LEVEL * mean * best.len() as f64;
        if best.iter().map(steps).sum::<f64>() > most {
            let query = WalkQuery { steps: Steps::AtMost(most as i64), ..WalkQuery::new(self.network(), best.len()) };
            let budget = &mut Budget::new(WORK_TO_LEVEL, deadline);
            if let Progress::Found(level) = WalkSearch::new(&self.skeleton, &query, budget).run(budget) {
                self.best = Some(level);
            }
        }
    }

    /// Spends a little work on as many walks with fewer repeats.
    pub fn shorten(&mut self, deadline: &Deadline) {
        let Some(best) = self.best.take() else { return };
        let work = WORK_TO_SHORTEN_PER_VARIABLE * (best.len() * self.network().arcs.len()) as u64;
        self.best =
            Some(with_fewer_steps(&self.skeleton, best, &mut Budget::new(work.min(MAX_WORK_TO_SHORTEN), deadline)));
    }
}
