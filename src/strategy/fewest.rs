//! The fewest paths, for a network whose rules are all limits on links, and subpaths.

use mfd_core::dsl::Count;
use mfd_core::network::Network;
use mfd_search::{Failure, Keep, Part, Reduction};

use super::{Goal, INFEASIBLE, Known, Obstacle, Question, Run};
use crate::Engine;

/// The search has a part to itself for this much work, about a thirtieth of a second.
const HEAD_START: u64 = 30_000_000;
/// A rough cost of a backend's root node, by the square of a model's size, and of a later node, by its size.
const ROOT_WORK: u64 = 500;
const NODE_WORK: u64 = 3_000;

impl Run<'_> {
    /// `patience` is the work after which the search gives up.
    pub(super) fn fewest(&mut self, network: &Network, goal: Goal, patience: u64) -> Known {
        let known = match self.searches() {
            true => self.search(network, goal, patience),
            false if self.options.formulation.reductions && !self.has_variants() => self.ilp_by_parts(network, goal),
            false => self.ilp(network, goal),
        };
        known.unwrap_or_else(|failure| self.failed(failure))
    }

    fn parts(&self, network: &Network) -> Result<(Reduction, Vec<Part>), Failure> {
        let mut budget = self.budget();
        let (reduction, parts) = Reduction::new(network, Keep::OneOptimum, &mut budget)?;
        Ok((reduction, parts.into_iter().map(|part| Part::new(part, &mut budget)).collect::<Result<_, _>>()?))
    }

    /// What the reductions, the width and the heuristics show, for the limits on links and the subpaths.
    pub(super) fn bounds(&self, network: &Network) -> Result<Known, Failure> {
        self.parts(network).map(|(reduction, parts)| Known { heuristic: true, ..known(&reduction, &parts) })
    }

    fn search(&mut self, network: &Network, goal: Goal, patience: u64) -> Result<Known, Failure> {
        let (reduction, mut parts) = self.parts(network)?;
        // For each part: the work of the search, and how much of it the backend has had its turn for.
        let (mut turns, mut total) = (Vec::new(), 0);
        loop {
            let sum =
                |count: fn(&Part) -> usize| parts.iter().map(count).fold(reduction.settled(), usize::saturating_add);
            let (lower, upper) = (sum(lower_bound), sum(|part| part.best().map_or(INFEASIBLE, <[_]>::len)));
            let settled = lower >= upper || lower > goal.most || (goal.any && upper <= goal.most);
            if settled || total >= patience || self.deadline.expired() {
                return Ok(known(&reduction, &parts));
            }
            turns.resize(parts.len(), (0, 0));
            let mut stuck = true;
            for (part, (searched, matched)) in parts.iter_mut().zip(&mut turns).filter(|(part, _)| !part.is_solved()) {
                let most = goal.most - (lower - part.lower());
                if part.can_go_on() && !self.deadline.expired() {
                    let work = part.round(most, self.deadline, &self.options.spare);
                    (*searched, total, stuck, self.engine) = (*searched + work, total + work, false, "search");
                }
                let due = !part.can_go_on() || *searched >= HEAD_START.max(2 * *matched);
                if due && *matched < u64::MAX / 2 && !part.is_solved() && part.lower() <= most {
                    let allowance = part.can_go_on().then_some(*searched - *matched);
                    *matched = if part.can_go_on() { *searched } else { u64::MAX / 2 };
                    self.backend_turn(part, most, allowance);
                    stuck = false;
                }
            }
            if stuck {
                return Ok(known(&reduction, &parts));
            }
        }
    }

    /// Lets the backend try a part, for about as much work as the search has had, or else to the end.
    fn backend_turn(&mut self, part: &mut Part, most: usize, allowance: Option<u64>) {
        if self.options.engine == Engine::Search || part.is_infeasible() {
            self.obstacle = allowance.is_none().then_some(Obstacle::NeedsBackend);
            return;
        }
        let (network, engine) = (part.network().clone(), self.engine);
        let before = (part.lower(), part.best().map(<[_]>::len));
        let Some(allowance) = allowance.map(|allowance| allowance / 2) else {
            let known = Known { best: part.best().map(<[_]>::to_vec), lower: part.lower(), ..Known::default() };
            let known = self.search_k(&network, known, Goal { most, any: false }, None);
            known.best.into_iter().for_each(|routes| part.offer(routes));
            return part.raise(known.lower);
        };
        // With no decomposition in hand, the first question is whether there is one at all.
        let unlimited = part.best().is_none() && self.can_be_unlimited(&network);
        let size =
            network.links.len() as u64 * if unlimited { network.paths_for_demands() + 1 } else { part.lower() } as u64;
        let affordable = allowance.checked_sub(ROOT_WORK.saturating_mul(size.saturating_pow(2)));
        if let Some(work) = affordable.filter(|_| unlimited || self.has_strong_backend()) {
            let count = if unlimited { Count::Unlimited } else { Count::Exactly(part.lower()) };
            let reply = self
                .ask(&network, &Question { nodes: Some(1 + work / (NODE_WORK * size.max(1))), ..Question::new(count) });
            match reply.routes {
                Some(routes) => part.offer(routes),
                None if reply.proven => part.raise(if unlimited { INFEASIBLE } else { part.lower() + 1 }),
                None => {}
            }
        }
        if before == (part.lower(), part.best().map(<[_]>::len)) {
            self.engine = engine;
        }
    }

    fn ilp_by_parts(&mut self, network: &Network, goal: Goal) -> Result<Known, Failure> {
        let (mut reduction, mut parts) = Reduction::new(network, Keep::OneOptimum, &mut self.budget())?;
        if reduction.settled() > 0 || parts.is_empty() {
            parts.push(reduction.unsettle(network));
        }
        let (mut solved, mut lower) = (Vec::new(), 0);
        for part in &parts {
            let known = self.ilp(part, Goal { most: goal.most - lower, any: goal.any && parts.len() == 1 })?;
            lower = lower.saturating_add(known.lower);
            if lower > goal.most {
                return Ok(Known { lower, ..Known::default() });
            }
            solved.push(known.best);
        }
        let best = solved.iter().map(Option::as_deref).collect::<Option<Vec<_>>>().map(|parts| reduction.lift(parts));
        Ok(Known { best, lower, ..Known::default() })
    }

    fn ilp(&mut self, network: &Network, goal: Goal) -> Result<Known, Failure> {
        // A flow argument for infeasibility holds under every formulation.
        let mut known = self.bounds(network)?;
        let feasible = known.best.is_some();
        if !self.options.formulation.bounds && known.lower != INFEASIBLE {
            known = Known::default();
        } else if self.has_variants() {
            known.best = None;
        }
        if !feasible && !known.settles(goal) && self.can_be_unlimited(network) {
            let reply = self.ask(network, &Question::new(Count::Unlimited));
            if reply.proven && reply.routes.is_none() {
                return Err(Failure::Infeasible);
            }
            known.best = reply.routes;
        }
        Ok(self.search_k(network, known, goal, None))
    }
}

fn lower_bound(part: &Part) -> usize {
    if part.is_infeasible() { INFEASIBLE } else { part.lower() }
}

fn known(reduction: &Reduction, parts: &[Part]) -> Known {
    let best =
        parts.iter().all(|part| part.best().is_some()).then(|| reduction.lift(parts.iter().filter_map(Part::best)));
    Known {
        best,
        lower: parts.iter().map(lower_bound).fold(reduction.settled(), usize::saturating_add),
        ..Known::default()
    }
}
