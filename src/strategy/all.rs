//! Every optimal decomposition.

use std::collections::{BTreeMap, BTreeSet};

use mfd_core::PathCount;
use mfd_core::dsl::Count;
use mfd_core::network::{Network, Route, UNBOUNDED};
use mfd_search::enumerate;

use super::exactly::each_split;
use super::{Question, Run};

/// Two decompositions are the same when they have the same set of (route, weight) pairs.
fn identity(routes: &[Route]) -> BTreeSet<(Vec<usize>, i64)> {
    routes.iter().map(|route| (route.links.clone(), route.weight)).collect()
}

impl Run<'_> {
    /// Up to `limit` decompositions as good as `best`, and whether those are all.
    pub(super) fn all_optima(&mut self, optima: &Network, best: &[Route], limit: usize) -> (Vec<Vec<Route>>, bool) {
        let (k, cap) = (best.len(), optima.errors.objective.map(|_| optima.error(best)));
        let repeats = matches!(self.problem.rules().paths, PathCount::Exactly(_)) && !self.has_variants();
        let (mut listed, mut complete) = (BTreeMap::new(), true);
        for routes in if repeats { 0..=k.min(optima.route_count()) } else { k..=k } {
            let mut found = BTreeSet::new();
            // One more than the limit shows whether the list is complete.
            let wanted = limit.saturating_add(1);
            complete &= match self.searches() && optima.errors.is_empty() {
                true => enumerate(optima, routes, wanted, &mut found, &mut self.budget()),
                false => self.enumerate_by_ilp(
                    optima,
                    Question { cap, distinct: repeats || self.has_variants(), ..Question::new(Count::Exactly(routes)) },
                    wanted,
                    &mut found,
                ),
            };
            let mut add = |routes: Vec<Route>| {
                listed.entry(identity(&routes)).or_insert(routes);
                listed.len() <= limit && (!repeats || !self.deadline.expired())
            };
            complete &= found.iter().all(|routes| each_split(routes, k, optima.min_weight, &mut add));
            if !complete {
                break;
            }
        }
        let mut listed: Vec<Vec<Route>> = listed.into_values().take(limit).collect();
        if listed.is_empty() {
            (listed, complete) = (vec![best.to_vec()], false);
        }
        // A path that no value limits could have any weight above those that were tried.
        let is_free = |&link: &usize| {
            optima.links[link].max == UNBOUNDED && optima.errors.targets.iter().all(|target| target.link != link)
        };
        complete &= !listed.iter().flatten().any(|route| route.links.iter().all(is_free));
        (listed, complete)
    }

    fn enumerate_by_ilp(
        &mut self,
        network: &Network,
        mut question: Question,
        wanted: usize,
        found: &mut BTreeSet<Vec<Route>>,
    ) -> bool {
        if let Count::Exactly(k) = question.count
            && !question.distinct
            && self.lists_routes(network, k)
        {
            question.count = Count::AtMost(k);
        }
        let mut excluded = Vec::new();
        while found.len() < wanted {
            let reply = self.ask(network, &Question { excluded: &excluded, ..question });
            let Some(mut routes) = reply.routes else { return reply.proven };
            routes.sort_unstable();
            if !found.insert(routes.clone()) {
                return false;
            }
            excluded.push(routes);
        }
        false
    }
}
