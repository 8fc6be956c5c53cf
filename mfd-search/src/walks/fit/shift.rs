//! The best change to one walk, or exchange with others, while the weights stay.

use mfd_core::budget::Budget;
use mfd_core::network::{Read, ReadStep};

use super::negative_cycles::{Costs, Turn, negative_cycles};
use super::terrain::{Terrain, Tour, WalkMixture};
use crate::heuristics::local::Loss;

/// It ends after so many cycles that gain nothing, or would break a walk.
const MAX_FAILURES: usize = 6;
const MAX_SEARCHES: usize = 100;
/// One turn need gain only this share of the landscape's tolerance, as a cycle has many.
const TOLERANCE_PER_TURN: f64 = 1e-2;
const WORK_PER_PRICE: usize = 120;
const WORK_PER_CHECKED_ARC: usize = 15;

/// That a walk should take an arc so many times, and what each pass too few or too many costs.
#[derive(Clone, Copy)]
pub(super) struct Urge {
    pub(super) arc: usize,
    pub(super) fewest: i64,
    pub(super) most: i64,
    pub(super) cost: f64,
}

impl Urge {
    /// One for each step of a read, at this cost.
    pub(super) fn for_steps(read: &Read, cost: f64) -> Vec<Urge> {
        let urge = |step: &ReadStep| Some(Urge { arc: *step.arcs.first()?, fewest: step.passes, most: i64::MAX, cost });
        read.steps.iter().filter_map(urge).collect()
    }
}

/// A walk that is being changed.
struct Mover {
    walk: usize,
    times: Vec<i64>,
    /// 1 for the walk that makes the turns, and -1 for one that makes their opposites.
    sign: i64,
}

pub(super) struct Shift<'t, 'a, L> {
    terrain: &'t Terrain<'a, L>,
    movers: Vec<Mover>,
    /// What one turn adds to a load.
    amount: f64,
    loads: Vec<f64>,
    /// On the first mover, by arc.
    urges: Vec<Option<Urge>>,
    costs: Vec<Costs>,
}

impl<'t, 'a, L: Loss> Shift<'t, 'a, L> {
    /// What the `partners` give up, the walk takes over, and the other way round.
    pub(super) fn new(
        terrain: &'t Terrain<'a, L>,
        mixture: &WalkMixture,
        walk: usize,
        partners: &[usize],
        urges: &[Urge],
    ) -> Shift<'t, 'a, L> {
        let arcs = terrain.arc_count();
        let mover = |walk: usize, sign: i64| Mover { walk, times: mixture.tours[walk].times_by_arc(arcs), sign };
        let movers: Vec<Mover> =
            [mover(walk, 1)].into_iter().chain(partners.iter().map(|&partner| mover(partner, -1))).collect();
        let mut by_arc = vec![None; arcs];
        for &urge in urges {
            by_arc[urge.arc] = Some(urge);
        }
        let amount = movers.iter().map(|mover| mover.sign as f64 * mixture.weights[mover.walk]).sum();
        Shift { terrain, movers, amount, loads: terrain.loads(mixture), urges: by_arc, costs: Vec::new() }
    }

    /// Changes the mixture's walks, but not its score. Says whether there was anything to gain.
    pub(super) fn run(mut self, mixture: &mut WalkMixture, budget: &mut Budget) -> bool {
        let terrain = self.terrain;
        budget.spend(WORK_PER_PRICE * terrain.arc_count());
        self.costs = (0..terrain.arc_count()).map(|arc| self.price(arc)).collect();
        let tolerance = TOLERANCE_PER_TURN * terrain.landscape.tolerance;
        let mut failures = 0;
        let mut has_moved = false;
        for _ in 0..MAX_SEARCHES {
            let cycles = negative_cycles(
                &terrain.landscape.network.arcs,
                &terrain.adjacency,
                &terrain.downstream,
                &self.costs,
                tolerance,
                budget,
            );
            if cycles.is_empty() || failures > MAX_FAILURES {
                break;
            }
            for cycle in cycles {
                budget.spend(WORK_PER_CHECKED_ARC * terrain.arc_count() + WORK_PER_PRICE * cycle.len());
                if self.go_round(&cycle) {
                    has_moved = true;
                } else {
                    failures += 1;
                    self.ban_best_turn(&cycle);
                }
            }
        }
        if has_moved {
            for mover in &self.movers {
                mixture.tours[mover.walk] = Tour::of_times(&mover.times);
            }
        }
        has_moved
    }

    /// What the arc would cost after so many turns. It is infinite if they are not possible.
    fn cost_after(&self, arc: usize, change: i64) -> f64 {
        let terrain = self.terrain;
        let mut cost = 0.0;
        for mover in &self.movers {
            let times = mover.times[arc] + mover.sign * change;
            if !(0..=terrain.most_times[arc]).contains(&times) {
                return f64::INFINITY;
            }
            cost += terrain.toll(arc, times);
        }
        if let Some(urge) = self.urges[arc] {
            let times = self.movers[0].times[arc] + change;
            cost += urge.cost * (times - times.clamp(urge.fewest, urge.most)).abs() as f64;
        }
        let loss = |arc: usize, change: i64| {
            terrain.landscape.loss.value(arc, (self.loads[arc] + change as f64 * self.amount).max(0.0))
        };
        // A cycle that turns on both strands of a segment is priced only roughly. The walks are scored in full afterwards.
        for same in terrain.pairs_on[arc].chunk_by(|a, b| a == b) {
            cost += loss(same[0].counter, change * same.len() as i64);
        }
        cost + loss(arc, change)
    }

    fn price(&self, arc: usize) -> Costs {
        if self.terrain.most_times[arc] == 0 {
            return Costs { more: f64::INFINITY, less: f64::INFINITY };
        }
        let mut costs = Costs { more: self.cost_after(arc, 1), less: self.cost_after(arc, -1) };
        if costs.more.min(costs.less) < f64::INFINITY {
            let now = self.cost_after(arc, 0);
            costs = Costs { more: costs.more - now, less: costs.less - now };
        }
        // The toll is concave. A turn and its opposite must not seem to gain together.
        if costs.more < costs.less {
            costs.less = costs.less.max(-costs.more);
        } else {
            costs.more = costs.more.max(-costs.less);
        }
        costs
    }

    /// Goes round the cycle as often as pays best and leaves the walks whole. Says whether that is at least once.
    fn go_round(&mut self, cycle: &[Turn]) -> bool {
        let cost =
            |rounds: i64| -> f64 { cycle.iter().map(|turn| self.cost_after(turn.arc, rounds * turn.change)).sum() };
        let mut rounds = least_of(cost, self.terrain.landscape.tolerance);
        while rounds > 0 {
            self.turn(cycle, rounds);
            if self.movers.iter().all(|mover| self.terrain.is_walk(&mover.times)) {
                for turn in cycle {
                    let other_strands = self.terrain.pairs_on[turn.arc].iter().flat_map(|pair| pair.strands);
                    for arc in other_strands.chain([turn.arc]) {
                        self.costs[arc] = self.price(arc);
                    }
                }
                return true;
            }
            self.turn(cycle, -rounds);
            rounds /= 2;
        }
        false
    }

    fn turn(&mut self, cycle: &[Turn], rounds: i64) {
        for turn in cycle {
            for arc in self.terrain.loaded_with(turn.arc) {
                self.loads[arc] += (rounds * turn.change) as f64 * self.amount;
                for mover in &mut self.movers {
                    mover.times[arc] += mover.sign * rounds * turn.change;
                }
            }
        }
    }

    fn ban_best_turn(&mut self, cycle: &[Turn]) {
        let cost = |turn: Turn| *self.costs[turn.arc].clone().of(turn);
        if let Some(&best) = cycle.iter().min_by(|&&a, &&b| cost(a).total_cmp(&cost(b))) {
            *self.costs[best.arc].of(best) = f64::INFINITY;
        }
    }
}

/// A number at which the cost is least, by a galloping search. 0 unless 1 gains more than the tolerance.
fn least_of(cost: impl Fn(i64) -> f64, tolerance: f64) -> i64 {
    let mut least = cost(1);
    if least >= cost(0) - tolerance {
        return 0;
    }
    let mut best = 1;
    let mut stride = 1;
    while stride > 0 {
        let better =
            [best + stride, best - stride].into_iter().filter(|&other| other > 0).map(|other| (other, cost(other)));
        match better.into_iter().find(|&(_, cost)| cost < least) {
            Some((other, its_cost)) => {
                best = other;
                least = its_cost;
                stride *= 2;
            }
            None => stride /= 2,
        }
    }
    best
}
