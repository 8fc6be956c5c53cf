//! Real weights with errors, on graphs with few routes. The exact search over sets of routes goes first, as no range
//! of values troubles it. If it is slow, the backend has a turn.

use mfd_core::PathCount;
use mfd_core::dsl::{Count, is_trusted};
use mfd_core::network::{Network, Route};
use mfd_search::{Budget, Findings, Query, Wanted, search_route_sets, weigh};

use super::question::Reply;
use super::{Question, Run};

/// Beyond this, one exact program over all routes takes too long.
const MAX_ROUTES: usize = 256;
/// The work that the search gets before the backend's turn.
const HEAD_START: u64 = 500_000_000;

impl Run<'_> {
    pub(super) fn searches_route_sets(&self, network: &Network) -> bool {
        network.is_real()
            && self.searches()
            && (!network.errors.is_empty() || self.must_count_shares())
            && network.route_count() <= MAX_ROUTES
    }

    /// Whether real routes may be too light to be split into as many paths as the rules ask for.
    pub(super) fn must_count_shares(&self) -> bool {
        self.problem.network().is_real() && self.exact_count() > 0 && self.problem.rules().min_weight.is_some()
    }

    /// How many paths there must be at least.
    pub(super) fn exact_count(&self) -> usize {
        match self.problem.rules().paths {
            PathCount::Exactly(k) => k,
            _ => 0,
        }
    }

    pub(super) fn ask_route_sets(&mut self, network: &Network, question: &Question) -> Reply {
        let mut reply = self.search_for(network, question, HEAD_START);
        if !reply.proven && is_trusted(network, network.useful_weight()) && !self.must_count_shares() {
            let start = reply.routes.as_deref().or(question.start);
            let second = self.ask_backend(network, &Question { start, ..*question });
            reply = self.better(network, reply, second);
        }
        if !reply.proven && !self.deadline.expired() {
            let start = reply.routes.as_deref().or(question.start);
            let last = self.search_for(network, &Question { start, ..*question }, u64::MAX);
            reply = self.better(network, reply, last);
            // Whatever kept the backend from a proof no longer matters.
            self.obstacle = None;
        }
        reply
    }

    fn better(&self, network: &Network, earlier: Reply, later: Reply) -> Reply {
        let rank = |routes: &Vec<Route>| (network.error(routes), routes.len());
        match (earlier.routes, later.routes) {
            (Some(earlier), Some(routes)) if !later.proven && rank(&earlier) < rank(&routes) => {
                Reply { routes: Some(earlier), proven: false }
            }
            (Some(earlier), None) => Reply { routes: Some(earlier), proven: false },
            (_, routes) => Reply { routes, proven: later.proven },
        }
    }

    fn search_for(&mut self, network: &Network, question: &Question, work: u64) -> Reply {
        self.engine = "search";
        let budget = &mut Budget::new(work, self.deadline);
        let mut query = self.query(network, question, Wanted::Distinct(1));
        if question.seeks_least_error(network) {
            query.wanted = Wanted::Least;
            let start = question.start.and_then(|start| weigh(network, start, query.fewest, budget).found());
            let Findings { mut solutions, complete } = search_route_sets(network, query, start, budget);
            return Reply { routes: solutions.pop().map(|weighed| weighed.routes), proven: complete };
        }
        let mut best = None;
        loop {
            let Findings { mut solutions, complete } = search_route_sets(network, query, None, budget);
            let Some(found) = solutions.pop() else { return Reply { routes: best, proven: complete } };
            if !question.fewest_paths || found.routes.is_empty() {
                return Reply { routes: Some(found.routes), proven: true };
            }
            query.most = found.routes.len() - 1;
            best = Some(found.routes);
        }
    }

    /// Up to `wanted` answers to a question, each on other routes.
    pub(super) fn list_route_sets(&self, network: &Network, question: &Question, wanted: usize) -> Findings {
        let query = self.query(network, question, Wanted::Distinct(wanted));
        search_route_sets(network, query, None, &mut self.budget())
    }

    fn query(&self, network: &Network, question: &Question, wanted: Wanted) -> Query {
        let most = match question.count {
            Count::Exactly(k) | Count::AtMost(k) => k,
            Count::Unlimited => network.route_count(),
        };
        let fewest = self.exact_count();
        Query { most: most.max(fewest), fewest, cap: question.cap, wanted }
    }
}
