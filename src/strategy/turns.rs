//! The backend's turns on a part that the search has not closed. They are limited in nodes, not in time, so that
//! every run gives the same answer.

use mfd_core::backend::{Limits, Verdict};
use mfd_core::dsl::{Count, WeightModel};
use mfd_core::network::Network;
use mfd_search::Part;

use super::{Goal, INFEASIBLE, Known, Obstacle, Question, Run};
use crate::Engine;

/// A rough cost, in the search's units, of a path model's root node by the square of its columns, and of a later
/// node by its columns.
const ROOT_WORK: u64 = 500;
const NODE_WORK: u64 = 3_000;
/// The same for the model by weight. The figure for a node is far too low on purpose: where that model is small,
/// it is the better method, and should not be started anew many times.
const WEIGHT_ROOT_WORK: u64 = 60;
const WEIGHT_NODE_WORK: u64 = 20;

impl Run<'_> {
    /// Lets the backend try a part, for half as much work as the search has had, or else to the end.
    pub(super) fn backend_turn(&mut self, part: &mut Part, most: usize, searched: Option<u64>) {
        if self.options.engine == Engine::Search || part.is_infeasible() {
            self.obstacle = searched.is_none().then_some(Obstacle::NeedsBackend);
            return;
        }
        let (network, engine) = (part.network().clone(), self.engine);
        let progress = |part: &Part| (part.lower(), part.best().map(<[_]>::len));
        let before = progress(part);
        match searched {
            Some(work) => self.limited_turn(&network, part, most, work / 2),
            None => {
                let known = Known { best: part.best().map(<[_]>::to_vec), lower: part.lower(), ..Known::default() };
                let known = self.search_k(&network, known, Goal { most, any: false }, None);
                known.best.into_iter().for_each(|routes| part.offer(routes));
                part.raise(known.lower);
            }
        }
        if before == progress(part) {
            self.engine = engine;
        }
    }

    fn limited_turn(&mut self, network: &Network, part: &mut Part, most: usize, work: u64) {
        let nodes = |columns: usize, root: u64, node: u64| {
            let columns = columns.max(1) as u64;
            work.checked_sub(root.saturating_mul(columns.saturating_pow(2))).map(|work| 1 + work / (node * columns))
        };
        // With no decomposition in hand, the first question is whether there is one at all.
        let unlimited = part.best().is_none() && self.can_be_unlimited(network);
        let count = if unlimited { Count::Unlimited } else { Count::Exactly(part.lower()) };
        let columns = self.columns(network, count);
        if let Some(columns) = WeightModel::columns(network).filter(|&by_weight| by_weight < columns) {
            let most = part.best().map_or(most, |best| most.min(best.len() - 1));
            nodes(columns, WEIGHT_ROOT_WORK, WEIGHT_NODE_WORK)
                .into_iter()
                .for_each(|nodes| self.by_weight(network, part, most, nodes));
        } else if let nodes @ Some(_) =
            nodes(columns, ROOT_WORK, NODE_WORK).filter(|_| unlimited || self.has_strong_backend())
        {
            let reply = self.ask(network, &Question { nodes, ..Question::new(count) });
            match reply.routes {
                Some(routes) => part.offer(routes),
                None if reply.proven => part.raise(if unlimited { INFEASIBLE } else { part.lower() + 1 }),
                None => {}
            }
        }
    }

    /// Looks for the fewest paths, and at most `most`, by counting those of each weight.
    fn by_weight(&mut self, network: &Network, part: &mut Part, most: usize, nodes: u64) {
        let (model, limits) = (WeightModel::new(network, most), Limits::new(self.deadline.clone(), Some(nodes)));
        match self.backends.solve(&model.ir, &limits, self.options, &mut self.statistics) {
            Err(error) => self.obstacle = Some(Obstacle::Backend(error)),
            Ok((engine, outcome)) => {
                self.engine = engine;
                if outcome.verdict.has_values() {
                    part.offer(model.decode(&outcome.values));
                }
                let bound =
                    if outcome.verdict == Verdict::Infeasible { f64::INFINITY } else { (outcome.bound - 0.01).ceil() };
                part.raise((bound as usize).min(most + 1));
            }
        }
    }
}
