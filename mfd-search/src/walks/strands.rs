//! A first solution where walks can pass a segment on either strand.

use mfd_core::budget::Budget;
use mfd_core::network::{Network, Route};

use crate::exact::route_sets::refit;

/// The `doubled` walks give each strand the whole value of its segment, so at half their weights they give that to both
/// together. None if the halves are not whole, or a rule is broken that the relaxation lacks.
pub(super) fn at_half_weight(network: &Network, doubled: &[Route], budget: &mut Budget) -> Option<Vec<Route>> {
    let halve = |route: &Route| Route::new(with_counters(network, &route.arcs), route.weight / 2);
    let routes: Vec<Route> = doubled.iter().map(halve).collect();
    let keeps_rules = |route: &Route| network.walk_rules().allows(&network.times(&route.arcs));
    if network.is_real() && routes.iter().all(keeps_rules) {
        return refit(network, routes, budget).routes();
    }
    network.admits(&routes).then_some(routes)
}

/// The counters are loops just before a walk's last arc.
fn with_counters(network: &Network, arcs: &[usize]) -> Vec<usize> {
    let times = network.times(arcs);
    let mut counted = arcs.to_vec();
    let last = counted.pop();
    for pair in network.strand_pairs() {
        counted.extend(std::iter::repeat_n(pair.counter, pair.passes(&times) as usize));
    }
    counted.extend(last);
    counted
}
