//! The steps from a network to plain walks.

use mfd_core::budget::Budget;
use mfd_core::network::walks::{Spelling, spell};
use mfd_core::network::{Adjacency, Network, Route, UNBOUNDED, WalkRules, can_spell, merge};

use super::draft::Draft;
use super::flow::connected_flow;
use super::holders::holders;
use super::join::{Joiner, Splinter};
use super::peel::{Peeled, peel};
use crate::exact::route_sets::refit;
use crate::flow::feasible::any_flow;
use crate::weights::top_up_slack;

const WORK_TO_SPELL: u64 = 50_000_000;

/// Walks that meet every rule of the network, if that is as easy as it mostly is.
pub fn plain_walks(network: &Network, budget: &mut Budget) -> Option<Vec<Route>> {
    // A flow does not say which strand each pass is on.
    let rules = network.walks.as_ref().filter(|rules| rules.pairs.is_empty())?;
    let adjacency = Adjacency::of_arcs(network.nodes, &network.arcs);
    let plain = Plain { network, rules, adjacency: &adjacency };
    if network.subpaths.iter().all(|subpath| subpath.demand.is_none()) {
        return plain.beside(Vec::new(), budget);
    }
    // Within a flow that is known to fit, the subpaths are sure to leave one. So that is tried first.
    let mut rooms = vec![any_flow(network, budget).ok()?, network.arcs.iter().map(|arc| arc.max).collect()];
    rooms.dedup();
    rooms.iter().find_map(|room| plain.beside(holders(network, rules, &adjacency, room, budget)?, budget))
}

struct Plain<'a> {
    network: &'a Network,
    rules: &'a WalkRules,
    adjacency: &'a Adjacency,
}

impl Plain<'_> {
    /// These walks, and others for the rest.
    fn beside(&self, mut walks: Vec<Draft>, budget: &mut Budget) -> Option<Vec<Route>> {
        let Plain { network, rules, adjacency } = *self;
        let mut rest = network.with_arcs(network.nodes, network.arcs.clone());
        let mut is_taken = vec![false; network.arcs.len()];
        for walk in &walks {
            for (&at, &times) in &walk.times {
                let arc = &mut rest.arcs[at];
                arc.min = (arc.min - times * walk.weight).max(0);
                arc.max -= if arc.max < UNBOUNDED { times * walk.weight } else { 0 };
                is_taken[at] = true;
            }
        }
        let flow = connected_flow(&rest, adjacency, &is_taken, budget)?;
        let Peeled { mut paths, mut cycles } = peel(network, adjacency, flow, budget);
        if network.has_cycles_as_routes() {
            paths.append(&mut cycles);
        }
        walks.extend(paths.iter().map(|path| Draft::new(rules, &path.arcs, path.weight)));

        let mut splinters = vec![Splinter::Remainder];
        if !network.is_real() && !cycles.is_empty() {
            splinters.push(Splinter::Lightest);
        }
        let join = |splinter| {
            Joiner { network, rules, adjacency, splinter, walks: walks.clone() }.join(cycles.clone(), budget)
        };
        let mut joined: Vec<Vec<Draft>> = splinters.into_iter().filter_map(join).collect();
        joined.sort_by_key(Vec::len);
        joined.iter().find_map(|walks| self.in_order(walks, budget))
    }

    /// None unless the walks can be spelled out, and meet every rule.
    fn in_order(&self, walks: &[Draft], budget: &mut Budget) -> Option<Vec<Route>> {
        let network = self.network;
        let steps = |walk: &Draft| -> i128 {
            walk.times.iter().map(|(&arc, &times)| i128::from(times) * i128::from(self.rules.passages[arc].steps)).sum()
        };
        if !can_spell(walks.iter().map(steps)) {
            return None;
        }
        let mut routes = Vec::new();
        for walk in walks {
            let times = walk.times_by_arc(network);
            let Spelling::Found(arcs) = budget.lend(WORK_TO_SPELL, |budget| spell(network, &times, &walk.held, budget))
            else {
                return None;
            };
            if network.has_cycles_as_routes() && !is_simple(network, &arcs) {
                return None;
            }
            routes.push(Route::new(arcs, walk.weight));
        }
        let mut routes = merge(routes);
        top_up_slack(network, &mut routes);
        if network.is_real() {
            // Crumbs of dust may have been lost.
            return refit(network, routes, budget).routes();
        }
        network.admits(&routes).then_some(routes)
    }
}

fn is_simple(network: &Network, arcs: &[usize]) -> bool {
    let mut is_entered = vec![false; network.nodes];
    arcs.iter().all(|&arc| !std::mem::replace(&mut is_entered[network.arcs[arc].to], true))
}
