//! The greedy upper bound: remove the widest route until no flow is left.

use mfd_core::network::{Network, Route, merge};

use crate::Budget;
use crate::routes::{best_route, holders};

/// Routes that add up to `flow`, the subpaths' first. None if `limit` routes are not enough, or the budget is not.
/// Up to `slop` may be left on a link, so they need not meet every rule.
pub(crate) fn greedy(
    network: &Network,
    mut flow: Vec<i64>,
    slop: i64,
    limit: usize,
    budget: &mut Budget,
) -> Option<Vec<Route>> {
    let mut routes = Vec::new();
    let mut remove = |routes: &mut Vec<Route>, allowed: Option<&[bool]>, most: i64| {
        let open = |at: usize| flow[at] > slop && allowed.is_none_or(|allowed| allowed[at]);
        let (width, links) = best_route(network, i64::MAX, |width, at| open(at).then(|| width.min(flow[at])))?;
        links.iter().for_each(|&at| flow[at] -= width.min(most));
        routes.push(Route::new(links, width.min(most)));
        Some(())
    };
    for piece in &network.pieces {
        let Some(demand) = piece.demand else { continue };
        if !budget.spend(20 * network.links.len() + 5 * routes.len() * network.nodes) {
            return None;
        }
        let holders = holders(network, piece);
        // Take no more than the demand, to leave room for the other subpaths.
        while !piece.is_met(&routes) {
            (routes.len() < limit && budget.spend(10 * holders.len())).then_some(())?;
            remove(&mut routes, Some(&holders), demand)?;
        }
    }
    while remove(&mut routes, None, i64::MAX).is_some() {
        (routes.len() <= limit && budget.spend(5 * network.links.len())).then_some(())?;
    }
    Some(if network.pieces.is_empty() { routes } else { merge(routes) })
}
