//! Descents from many starts, and the good sets of walks that they meet.

use std::collections::BTreeMap;

use fastrand::Rng;
use mfd_core::budget::Budget;

use super::shift::{Shift, Urge};
use super::terrain::{Terrain, Tour, WalkMixture};
use super::widest::widest_beside;
use crate::heuristics::local::{Loss, Wish};

const SEED: u64 = 1;
/// The search ends early once so many starts in a row, for each arc, have met nothing new.
const REPEATS_PER_ARC: usize = 5;
/// How many walks a new start may go without.
const WALKS_TO_REBUILD: std::ops::RangeInclusive<usize> = 1..=3;
/// A descent ends after so many new walks that gain nothing.
const TRIES_TO_ADD: usize = 2;
/// The room of an arc is taken for up to this share more or less, so that new starts differ.
const ROOM_NOISE: f64 = 0.2;
const WORK_PER_ARC: usize = 150;

/// What a new walk weighs at first.
#[derive(Clone, Copy)]
pub(super) enum FirstWeight {
    /// As much as all its arcs have room for.
    Bottleneck,
    /// As much as the arc lacks that it is made for. A long walk has some arc with no room.
    Lack,
}

pub(crate) struct Explorer<'t, 'a, L> {
    pub(super) terrain: &'t Terrain<'a, L>,
    pub(super) random: Rng,
    best: Option<WalkMixture>,
    /// How much more than the best a set of walks may score, and still be kept.
    window: f64,
    /// The least score of each set of walks that was within that when it was met.
    kept: BTreeMap<Vec<Tour>, f64>,
}

impl<'t, 'a, L: Loss> Explorer<'t, 'a, L> {
    pub(crate) fn new(terrain: &'t Terrain<'a, L>, window: f64) -> Explorer<'t, 'a, L> {
        Explorer { terrain, random: Rng::with_seed(SEED), best: None, window, kept: BTreeMap::new() }
    }

    /// None if the rules allow no set of walks that it has met.
    pub(crate) fn best(&self) -> Option<&WalkMixture> {
        self.best.as_ref()
    }

    /// Each good set of walks, and its score.
    pub(crate) fn kept(&self) -> &BTreeMap<Vec<Tour>, f64> {
        &self.kept
    }

    /// Fits the weights, and keeps the walks if they are good.
    pub(crate) fn score(&mut self, mut mixture: WalkMixture, budget: &mut Budget) -> WalkMixture {
        self.terrain.settle(&mut mixture, budget);
        if !self.terrain.landscape.paths.contains(&mixture.tours.len()) {
            mixture.score = f64::INFINITY;
            return mixture;
        }
        if self.best.as_ref().is_none_or(|best| mixture.score < best.score) {
            self.best = Some(mixture.clone());
        }
        if self.best.as_ref().is_some_and(|best| mixture.score <= best.score + self.window) {
            let kept = self.kept.entry(mixture.tours.clone()).or_insert(mixture.score);
            *kept = kept.min(mixture.score);
        }
        mixture
    }

    /// The best so far, or no walks.
    pub(super) fn start(&mut self, budget: &mut Budget) -> WalkMixture {
        self.best.clone().unwrap_or_else(|| self.score(WalkMixture::default(), budget))
    }

    /// Goes on until the work is spent. However little that is, it builds one set of walks.
    pub(crate) fn explore(&mut self, budget: &mut Budget) {
        let first = self.start(budget);
        self.descend(first, budget);
        let mut repeats = 0;
        while repeats < REPEATS_PER_ARC * self.terrain.arc_count()
            && budget.remains()
            && let Some(best) = self.best.clone()
        {
            let known = self.kept.len();
            let start = self.shake(best, budget);
            self.descend(start, budget);
            repeats = if self.kept.len() > known { 0 } else { repeats + 1 };
        }
    }

    /// Replaces the mixture if the other scores less, and says so.
    pub(super) fn try_mixture(&mut self, mixture: &mut WalkMixture, other: WalkMixture, budget: &mut Budget) -> bool {
        let other = self.score(other, budget);
        let is_better = other.score < mixture.score - self.terrain.landscape.tolerance;
        if is_better {
            *mixture = other;
        }
        is_better
    }

    /// Walks are added only where the others can do no better, or they would make up for wrong turns of those.
    fn descend(&mut self, mut mixture: WalkMixture, budget: &mut Budget) {
        loop {
            self.refine(&mut mixture, budget);
            if !self.add_walk(&mut mixture, budget) {
                return;
            }
        }
    }

    fn refine(&mut self, mixture: &mut WalkMixture, budget: &mut Budget) {
        while budget.remains() {
            let before = mixture.score;
            self.shift_each(mixture, budget);
            self.exchange_pairs(mixture, budget);
            self.drop_walks(mixture, budget);
            if mixture.score >= before {
                return;
            }
        }
    }

    fn shuffled(&mut self, count: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..count).collect();
        self.random.shuffle(&mut order);
        order
    }

    pub(super) fn shift_each(&mut self, mixture: &mut WalkMixture, budget: &mut Budget) {
        for walk in self.shuffled(mixture.tours.len()) {
            self.try_shift(mixture, walk, &[], budget);
        }
    }

    pub(super) fn exchange_pairs(&mut self, mixture: &mut WalkMixture, budget: &mut Budget) {
        let order = self.shuffled(mixture.tours.len());
        for (at, &walk) in order.iter().enumerate() {
            for &partner in &order[..at] {
                self.try_shift(mixture, walk, &[partner], budget);
            }
            if let Some(partners) = two_that_weigh_as_much(mixture, walk) {
                self.try_shift(mixture, walk, &partners, budget);
            }
        }
    }

    /// The walks may be gone since they were chosen.
    fn try_shift(&mut self, mixture: &mut WalkMixture, walk: usize, partners: &[usize], budget: &mut Budget) {
        if !budget.remains() || partners.iter().chain([&walk]).any(|&at| at >= mixture.tours.len()) {
            return;
        }
        let mut shifted = mixture.clone();
        let urges = if partners.is_empty() { self.wishes_resting_on(mixture, walk) } else { Vec::new() };
        if Shift::new(self.terrain, mixture, walk, partners, &urges).run(&mut shifted, budget) {
            self.try_mixture(mixture, shifted, budget);
        }
    }

    /// The steps of the wishes that only this walk meets.
    fn wishes_resting_on(&self, mixture: &WalkMixture, walk: usize) -> Vec<Urge> {
        let mut others = mixture.tours.clone();
        let tour = others.swap_remove(walk);
        let mut urges: BTreeMap<usize, Urge> = BTreeMap::new();
        for wish in self.terrain.unmet_wishes(&others) {
            let steps = urges_of(wish, &tour, wish.cost);
            if steps.iter().all(|urge| tour.times(urge.arc) >= urge.fewest) {
                for step in steps {
                    let urge = urges.entry(step.arc).or_insert(step);
                    urge.fewest = urge.fewest.max(step.fewest);
                }
            }
        }
        urges.into_values().collect()
    }

    fn drop_walks(&mut self, mixture: &mut WalkMixture, budget: &mut Budget) {
        for walk in (0..mixture.tours.len()).rev() {
            if budget.remains() && walk < mixture.tours.len() {
                let mut fewer = mixture.clone();
                fewer.remove(walk);
                self.try_mixture(mixture, fewer, budget);
            }
        }
    }

    /// Says whether one more walk has lowered the score.
    fn add_walk(&mut self, mixture: &mut WalkMixture, budget: &mut Budget) -> bool {
        let is_late = budget.is_spent_and_late() && !mixture.tours.is_empty();
        if is_late || mixture.tours.len() >= *self.terrain.landscape.paths.end() {
            return false;
        }
        (0..TRIES_TO_ADD).any(|_| {
            self.with_new_walk(mixture, FirstWeight::Bottleneck, budget)
                .is_some_and(|more| self.try_mixture(mixture, more, budget))
        })
    }

    /// One through an arc that lacks load. The more that would gain, the likelier it is chosen.
    pub(super) fn with_new_walk(
        &mut self,
        mixture: &WalkMixture,
        first_weight: FirstWeight,
        budget: &mut Budget,
    ) -> Option<WalkMixture> {
        let terrain = self.terrain;
        let loss = &terrain.landscape.loss;
        budget.spend(WORK_PER_ARC * terrain.arc_count());
        let mut room = vec![f64::INFINITY; terrain.arc_count()];
        let mut chosen = None;
        let mut highest = 0.0;
        let loads = terrain.loads(mixture);
        for (arc, &load) in loads.iter().enumerate() {
            let Some(ideal) = loss.ideal_load(arc) else { continue };
            room[arc] = (ideal - load).max(0.0) * (1.0 + ROOM_NOISE * (2.0 * self.random.f64() - 1.0));
            let gain = (loss.value(arc, load) - loss.value(arc, ideal)).max(f64::MIN_POSITIVE);
            let draw = gain.sqrt() / -self.random.f64().ln();
            if room[arc] > 0.0 && terrain.is_open(arc) && draw > highest {
                highest = draw;
                chosen = Some(arc);
            }
        }
        let lack = room[chosen?];
        let widest = widest_beside(terrain, chosen?, room, &loads)?;
        let weight = match first_weight {
            FirstWeight::Bottleneck => widest.room,
            FirstWeight::Lack => lack,
        };
        let mut more = mixture.clone();
        more.push(Tour::of_times(&widest.times), weight.max(terrain.landscape.least_weight));
        Shift::new(terrain, &more, mixture.tours.len(), &[], &[]).run(&mut more, budget);
        Some(more)
    }

    /// A start near the mixture.
    fn shake(&mut self, mut mixture: WalkMixture, budget: &mut Budget) -> WalkMixture {
        if mixture.tours.is_empty() {
            return mixture;
        }
        match self.random.usize(..4) {
            0 => {
                for _ in 0..self.random.usize(WALKS_TO_REBUILD).min(mixture.tours.len()) {
                    mixture.remove(self.random.usize(..mixture.tours.len()));
                }
                self.score(mixture, budget)
            }
            1 => self.with_split_walk(mixture, budget),
            _ => self.with_pushed_walk(mixture, budget),
        }
    }

    /// Two walks in place of one, of which the lighter goes its own way.
    fn with_split_walk(&mut self, mut mixture: WalkMixture, budget: &mut Budget) -> WalkMixture {
        if mixture.tours.len() < *self.terrain.landscape.paths.end() {
            let walk = self.random.usize(..mixture.tours.len());
            let part = mixture.weights[walk] * self.random.f64() / 2.0;
            mixture.weights[walk] -= part;
            mixture.push(mixture.tours[walk].clone(), part);
            let lighter = mixture.tours.len() - 1;
            self.push_aside(&mut mixture, lighter, budget);
        }
        self.score(mixture, budget)
    }

    fn with_pushed_walk(&mut self, mut mixture: WalkMixture, budget: &mut Budget) -> WalkMixture {
        let walk = self.random.usize(..mixture.tours.len());
        self.push_aside(&mut mixture, walk, budget);
        self.score(mixture, budget)
    }

    /// Makes the walk meet a wish, or take some arc once more or less. The others then make up for that.
    fn push_aside(&mut self, mixture: &mut WalkMixture, walk: usize, budget: &mut Budget) {
        let terrain = self.terrain;
        let force = terrain.force();
        let unmet: Vec<&Wish> = terrain.unmet_wishes(&mixture.tours).collect();
        let tour = &mixture.tours[walk];
        let (arc, times) = tour.arcs()[self.random.usize(..tour.arcs().len())];
        let urges = if !unmet.is_empty() && self.random.bool() {
            urges_of(unmet[self.random.usize(..unmet.len())], tour, force)
        } else if self.random.bool() {
            vec![Urge {
                arc,
                fewest: 0,
                most: if self.random.bool() { times - 1 } else { self.random.i64(0..times) },
                cost: force,
            }]
        } else {
            let beside = &terrain.adjacency.outgoing[terrain.landscape.network.arcs[arc].from];
            let arc = beside[self.random.usize(..beside.len())].arc;
            vec![Urge { arc, fewest: tour.times(arc) + 1, most: i64::MAX, cost: force }]
        };
        let others: Vec<usize> =
            self.shuffled(mixture.tours.len()).into_iter().filter(|&other| other != walk).collect();
        let partners = &others[..others.len().min(self.random.usize(..2))];
        Shift::new(terrain, mixture, walk, partners, &urges).run(mixture, budget);
        for other in others {
            Shift::new(terrain, mixture, other, &[], &[]).run(mixture, budget);
        }
    }
}

/// The steps of a wish, each at this cost. If it has two strands, they are on the one that the walk has more of.
fn urges_of(wish: &Wish, tour: &Tour, cost: f64) -> Vec<Urge> {
    let reads = wish.subpath.forms().iter().flat_map(|form| &form.read);
    let nearest = reads.max_by_key(|read| read.coverage(|arc| tour.times(arc)));
    nearest.map_or(Vec::new(), |read| Urge::for_steps(read, cost))
}

/// The two other walks whose weights add up nearest to that of this one.
fn two_that_weigh_as_much(mixture: &WalkMixture, walk: usize) -> Option<[usize; 2]> {
    let weight = *mixture.weights.get(walk)?;
    let lighter: Vec<usize> = (0..mixture.weights.len()).filter(|&other| mixture.weights[other] < weight).collect();
    let pairs = lighter.iter().enumerate().flat_map(|(at, &one)| lighter[..at].iter().map(move |&other| [one, other]));
    let miss = |&[one, other]: &[usize; 2]| (mixture.weights[one] + mixture.weights[other] - weight).abs();
    pairs.min_by(|a, b| miss(a).total_cmp(&miss(b)))
}
