//! An upper bound from the same states: follow only the most promising few, and twice as many the next time.
//!
//! A depth-first search never gets back to an early mistake. Here a wrong split soon falls behind, as it explains
//! fewer links than the right one.

use mfd_core::network::{Network, Route};

use super::explain::Scratch;
use super::state::State;
use super::{Frame, MAX_WORDS};
use crate::Budget;
use crate::lanes::{Known, News};

/// How many batches of a state's children are looked at.
const BATCHES: usize = 4;
const WORK_PER_STATE: u64 = 20_000_000;

pub(crate) struct Beam {
    scratch: Scratch,
    restarts: u32,
    width: usize,
    current: Vec<State>,
    next: Vec<State>,
}

impl Beam {
    pub(crate) fn new(network: &Network) -> Beam {
        Beam { scratch: Scratch::new(network), restarts: 0, width: 0, current: Vec::new(), next: Vec::new() }
    }

    pub(crate) fn advance(&mut self, known: &Known, news: &mut News, budget: &mut Budget) -> bool {
        let mut upper = known.upper;
        while upper > known.lower && budget.remains() {
            if let Some(state) = self.current.pop() {
                let found = budget.lend(WORK_PER_STATE, |budget| self.expand(known.network, state, upper, budget));
                if let Some(routes) = found {
                    (upper, news.routes) = (routes.len(), Some(routes));
                }
            } else if !self.next.is_empty() {
                self.select();
                std::mem::swap(&mut self.current, &mut self.next);
            } else if !self.restart(known, upper, budget) {
                return false;
            }
        }
        true
    }

    fn restart(&mut self, known: &Known, upper: usize, budget: &mut Budget) -> bool {
        let network = known.network;
        let (mut random, tune) = (fastrand::Rng::with_seed(self.restarts.into()), super::explain::tune);
        self.scratch.trust = network.links.iter().map(|_| tune(5) + random.u32(..tune(7))).collect();
        self.width = 1 << (self.restarts / tune(10)).min(30);
        self.restarts += 1;
        if std::env::var("DBG").is_ok() {
            eprintln!("width {} upper {upper}", self.width);
        }
        if self.width.saturating_mul(upper).saturating_mul(network.links.len()) > MAX_WORDS {
            return false;
        }
        let Ok(mut root) = State::root(network, known.antichain, upper - 1 - known.antichain.len(), &mut self.scratch)
        else {
            return false;
        };
        self.current.extend(root.settle(network, &mut self.scratch, budget).ok().map(|()| root));
        true
    }

    /// Keeps the best of the next states, each once.
    fn select(&mut self) {
        self.next.sort_by_cached_key(|state| (state.rank(), state.fingerprint()));
        self.next.dedup_by_key(|state| state.fingerprint());
        self.next.truncate(self.width);
    }

    /// Adds the children with the fewest splits, or returns the routes of a finished state.
    fn expand(&mut self, network: &Network, mut state: State, upper: usize, budget: &mut Budget) -> Option<Vec<Route>> {
        state.splits = (upper - 1).checked_sub(state.bundles().len()).filter(|&splits| splits >= state.needed)?;
        if state.branch.is_none() {
            return state.remaining_freedom(network)?.next(budget).map(|point| state.routes(&point));
        }
        let mut links: Vec<usize> = super::domain::members(state.unexplained()).collect();
        links.sort_by_key(|&link| (Some(link) != state.branch, network.links[link].max));
        links.truncate(super::explain::tune(6) as usize);
        links.extend(state.branch.filter(|_| links.is_empty()));
        for link in links {
            state.branch = Some(link);
            let mut frame = Frame::new(network, state.clone(), &mut self.scratch);
            let (fewest, before) = (frame.choices.splits(), self.next.len());
            for _ in 0..BATCHES {
                let last =
                    fewest + usize::from(self.next.len() == before || (fewest == 0 && super::explain::tune(4) == 0));
                frame.refill(network, last.min(1), &mut self.scratch, budget);
                self.next.append(&mut frame.ready);
            }
        }
        if self.next.len() > 4 * self.width {
            self.select();
        }
        None
    }
}
