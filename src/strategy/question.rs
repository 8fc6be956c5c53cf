//! What an engine can be asked about a network, and which one answers.

use mfd_core::dsl::{Count, Heaviest};
use mfd_core::network::{Network, Route};

use super::{Obstacle, Run};
use crate::Engine;

#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub(super) count: Count,
    pub(super) start: Option<&'a [Route]>,
    /// The most that the error may be.
    pub(super) cap: Option<i128>,
    pub(crate) least_error: bool,
    pub(super) fewest_paths: bool,
    /// Whether what the variants minimize counts.
    pub(crate) variant_objective: bool,
    /// Solutions that do not count.
    pub(super) excluded: &'a [Vec<Route>],
    /// Whether two paths may not share a route, where they cannot just be merged.
    pub(super) distinct: bool,
    pub(crate) heaviest: Heaviest,
    pub(super) nodes: Option<u64>,
}

impl Question<'_> {
    /// Is there a decomposition with this many paths?
    pub(crate) fn new(count: Count) -> Question<'static> {
        Question {
            count,
            start: None,
            cap: None,
            least_error: false,
            fewest_paths: false,
            variant_objective: false,
            excluded: &[],
            distinct: false,
            heaviest: Heaviest::Useful,
            nodes: None,
        }
    }

    pub(super) fn seeks_least_error(&self, network: &Network) -> bool {
        self.least_error && network.errors.objective.is_some()
    }
}

#[derive(Default)]
pub(super) struct Reply {
    /// They meet every rule of the network, exactly.
    pub(super) routes: Option<Vec<Route>>,
    /// Whether they are proven best, or, if there are none, that there can be none.
    pub(super) proven: bool,
}

impl Run<'_> {
    pub(super) fn ask(&mut self, network: &Network, question: &Question) -> Reply {
        if self.searches_route_sets(network) {
            self.ask_route_sets(network, question)
        } else {
            self.ask_backend(network, question)
        }
    }

    pub(super) fn ask_backend(&mut self, network: &Network, question: &Question) -> Reply {
        if self.options.engine == Engine::Search {
            self.obstacle = Some(Obstacle::NeedsBackend);
            return Reply::default();
        }
        let reply =
            if network.is_real() { self.ask_real(network, question) } else { self.ask_whole(network, question) };
        reply.unwrap_or_else(|error| {
            self.obstacle = Some(Obstacle::Backend(error));
            Reply::default()
        })
    }
}
