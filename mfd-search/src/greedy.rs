//! The greedy upper bound: remove the widest route until no flow is left.

use mfd_core::network::{Network, Route, merge};

use crate::Budget;
use crate::routes::{best_route, holders, roomy_holder};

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
    for piece in &network.pieces {
        let Some(demand) = piece.demand else { continue };
        let holders = holders(network, piece);
        loop {
            if !budget.spend(10 * holders.len() + 5 * routes.len() * network.nodes) {
                return None;
            } else if piece.is_met(&routes) {
                break;
            } else if routes.len() >= limit {
                return None;
            }
            let mut links = widest_route(network, &flow, |link| flow[link] > slop && holders[link])?;
            // A subpath that is covered in part can be missed by a route over links that each could hold it.
            if !piece.is_in(&links) {
                links = roomy_holder(network, 0..flow.len(), piece, &flow)?;
            }
            // Take no more than the demand, to leave room for the other subpaths.
            routes.push(remove(&mut flow, links, network.demand_without_dust(demand, network.dust)));
        }
    }
    while let Some(links) = widest_route(network, &flow, |link| flow[link] > slop) {
        routes.push(remove(&mut flow, links, i64::MAX));
        if routes.len() > limit || !budget.spend(5 * network.links.len()) {
            return None;
        }
    }
    Some(if network.pieces.is_empty() { routes } else { merge(routes) })
}

fn widest_route(network: &Network, flow: &[i64], is_open: impl Fn(usize) -> bool) -> Option<Vec<usize>> {
    best_route(network, i64::MAX, |width, link| is_open(link).then(|| width.min(flow[link]))).map(|best| best.1)
}

/// Takes as much flow off a route as it has, up to `most`.
fn remove(flow: &mut [i64], links: Vec<usize>, most: i64) -> Route {
    let weight = links.iter().map(|&link| flow[link]).fold(most, i64::min);
    for &link in &links {
        flow[link] -= weight;
    }
    Route::new(links, weight)
}
