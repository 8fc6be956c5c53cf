//! Problems that price errors: the least error first, and then the fewest paths.

use mfd_core::Objective;
use mfd_core::dsl::Count;
use mfd_core::network::{Errors, Network, Route};
use mfd_search::{Failure, descend, nearest_flows};

use super::{Goal, INFEASIBLE, Known, Question, Run};
use crate::Engine;

/// The work that the search gets to fit a flow of least error into a bounded number of paths.
const PATIENCE: u64 = 300_000_000;

impl Run<'_> {
    pub(super) fn least_error(&mut self, network: &Network, goal: Goal) -> Known {
        self.try_least_error(network, goal).unwrap_or_else(|failure| self.failed(failure))
    }

    fn try_least_error(&mut self, network: &Network, goal: Goal) -> Result<Known, Failure> {
        let (objective, uses_bounds) = (network.errors.objective, self.searches() || self.options.formulation.bounds);
        let unlimited = goal.most >= network.ceiling() && self.can_be_unlimited(network);
        let mut candidates = Vec::new();
        if uses_bounds && matches!(objective, None | Some(Objective::SquaredError | Objective::AbsoluteError)) {
            let known = self.by_convex_flow(network, goal, unlimited)?;
            if known.optima.is_some() {
                return Ok(known);
            }
            candidates.extend(known.best);
        }
        let relaxed = self.bounds(&without_errors(network))?;
        if relaxed.lower > goal.most {
            return Ok(Known { lower: relaxed.lower, ..Known::default() });
        }
        let mut known = Known { heuristic: true, ..Known::default() };
        if uses_bounds && !self.has_variants() {
            candidates.extend(relaxed.best);
            known.best = self.best_start(network, candidates, goal.most);
        }

        if objective.is_some() || (known.best.is_none() && unlimited) {
            let count = if unlimited { Count::Unlimited } else { Count::AtMost(goal.most.min(network.route_count())) };
            let cap = known.best.as_ref().filter(|_| objective.is_some()).map(|best| network.error(best));
            let narrowed = within(network, cap);
            let question = Question {
                start: known.best.as_deref(),
                cap,
                least_error: true,
                distinct: self.has_variants() && !self.lists_routes(network, goal.most.min(network.route_count())),
                ..Question::new(count)
            };
            let reply = if cap == Some(0) && self.options.engine != Engine::Ilp {
                Default::default()
            } else {
                self.ask(&narrowed, &question)
            };
            // With a decomposition in hand, a claim that there is none is the solver's rounding.
            known.error_open = objective.is_some() && cap != Some(0) && !(reply.proven && reply.routes.is_some());
            match reply.routes {
                Some(routes) => (known.best, known.heuristic) = (Some(routes), false),
                None if reply.proven && known.best.is_none() => {
                    known.lower = if unlimited { INFEASIBLE } else { goal.most + 1 }
                }
                None => {}
            }
            if known.best.is_none() || known.error_open {
                known.lower = known.lower.max(relaxed.lower);
                return Ok(known);
            }
        }
        let cap = known.best.as_ref().filter(|_| objective.is_some()).map(|best| network.error(best));
        let narrowed = within(network, cap);
        known.lower =
            if uses_bounds { self.bounds(&without_errors(&narrowed)).map_or(0, |bounds| bounds.lower) } else { 0 };
        Ok(self.search_k(&narrowed, known, goal, cap))
    }

    /// The exact route through convex-cost flow. The result has `optima` if that settles the error, and
    /// otherwise at most a decomposition to start from.
    fn by_convex_flow(&mut self, network: &Network, goal: Goal, unlimited: bool) -> Result<Known, Failure> {
        let (errors, squared) = (&network.errors, network.errors.objective == Some(Objective::SquaredError));
        let nearest = match nearest_flows(network, squared, &mut self.budget()) {
            Err(Failure::Overflow) => return Ok(Known::default()),
            nearest => nearest?,
        };
        if !squared
            && errors.max_total.is_some_and(|most| {
                nearest.error > most + i128::from(network.slop) * errors.parts * errors.weight_parts
            })
        {
            return Err(Failure::Infeasible);
        }
        let mut optima = nearest.network;
        if optima.links.iter().all(|link| link.max - link.min <= network.slop) {
            optima.links.iter_mut().zip(nearest.flow).for_each(|(link, flow)| (link.min, link.max) = (flow, flow));
        }
        if !self.searches() || errors.objective.is_none() {
            return Ok(Known { best: self.bounds(&optima).ok().and_then(|known| known.best), ..Known::default() });
        }
        let patient = unlimited || self.options.engine == Engine::Search;
        let known = self.fewest(&optima, goal, if patient { u64::MAX } else { PATIENCE });
        // Among the flows of least squared error, a bound on the total error is no limit on single links.
        let coupled = squared && errors.max_total.is_some();
        Ok(match known.best.as_ref().is_some_and(|best| best.len() <= goal.most && network.admits(best)) {
            true if coupled => Known { optima: Some(within(network, Some(nearest.error))), ..known },
            true if patient || known.settles(goal) => Known { optima: Some(optima), ..known },
            true => Known {
                optima: Some(optima.clone()),
                ..Some(self.fewest(&optima, goal, u64::MAX))
                    .filter(|again| again.upper() <= known.upper())
                    .unwrap_or(known)
            },
            false => Known { best: known.best, ..Known::default() },
        })
    }

    /// The best decomposition with at most `most` paths that descent makes of the candidates.
    fn best_start(&self, network: &Network, candidates: Vec<Vec<Route>>, most: usize) -> Option<Vec<Route>> {
        let mut starts = Vec::new();
        for mut routes in candidates {
            starts.extend((routes.len() <= most && network.admits(&routes)).then(|| routes.clone()));
            routes.sort_by_key(|route| std::cmp::Reverse(route.weight));
            routes.truncate(most);
            starts.extend(descend(network, routes, most.min(network.ceiling()), &mut self.budget()));
        }
        starts.into_iter().min_by_key(|routes| (network.error(routes), routes.len()))
    }
}

fn without_errors(network: &Network) -> Network {
    Network { errors: Errors::default(), ..network.clone() }
}

/// The network with the limits on links that follow if its objective is at most `cap`.
fn within(network: &Network, cap: Option<i128>) -> Network {
    let (mut narrowed, errors) = (network.clone(), &network.errors);
    // Real errors are compared with a tolerance, and the limits must not cut into it.
    let cap = cap.map(|cap| if network.is_real() { cap.saturating_add(cap / 1000 + 1) } else { cap });
    match (errors.objective, cap) {
        (Some(Objective::SquaredError), Some(cap)) => narrowed.limit_costs(cap, true),
        (Some(Objective::AbsoluteError), Some(cap)) => narrowed.limit_costs(cap, false),
        (Some(Objective::PathError), Some(cap)) => {
            narrowed.limit_costs(cap.saturating_mul(errors.parts * errors.weight_parts), false)
        }
        _ => {}
    }
    narrowed
}
