//! Exact weights for given routes.

use mfd_core::Objective;
use mfd_core::network::{Network, Route, UNBOUNDED};

use crate::Budget;
use crate::affine::{Form, Weights};
use crate::lattice::Lattice;

const WORK_PER_TRY: u64 = 20_000_000;

/// The routes with weights that meet every rule exactly, and are near the given ones. A floating-point solver
/// gives only approximate weights.
pub fn fit(network: &Network, mut routes: Vec<Route>, budget: &mut Budget) -> Option<Vec<Route>> {
    let guesses: Vec<i64> = routes.iter().map(|route| route.weight).collect();
    let mut reaches = std::iter::successors(Some(2i64), |reach| reach.checked_mul(16))
        .take_while(|&reach| reach / 16 <= network.max_weight());
    loop {
        if network.errors.objective == Some(Objective::PathError) {
            top_up_slack(network, &mut routes);
        }
        if network.admits(&routes) {
            return Some(routes);
        }
        let reach = reaches.next().filter(|_| budget.remains())?;
        if let Some(weights) =
            budget.lend(WORK_PER_TRY, |budget| weights_near(network, &routes, &guesses, reach, budget))
        {
            routes.iter_mut().zip(weights).for_each(|(route, weight)| route.weight = weight);
        }
    }
}

/// Raises slacks until they cover every error, as far as some route takes each link.
pub(crate) fn top_up_slack(network: &Network, routes: &mut [Route]) {
    while let Some((link, lack)) = network.lacking_slack(routes) {
        let through = routes.iter_mut().filter(|route| route.links.contains(&link) && route.slack < UNBOUNDED - lack);
        let Some(route) = through.max_by_key(|route| route.slack) else { return };
        route.slack += lack;
    }
}

fn weights_near(
    network: &Network,
    routes: &[Route],
    guesses: &[i64],
    reach: i64,
    budget: &mut Budget,
) -> Option<Vec<i64>> {
    let mut weights = Weights::default();
    let ranges: Vec<_> = guesses
        .iter()
        .map(|guess| ((guess - reach).max(network.min_weight), guess.saturating_add(reach).min(UNBOUNDED / 2)))
        .collect();
    ranges.iter().for_each(|&(low, high)| weights.push_unknown(low, high));
    let mut through = vec![Vec::new(); network.links.len()];
    routes.iter().enumerate().for_each(|(at, route)| route.links.iter().for_each(|&link| through[link].push(at)));
    let mut limits: Vec<(Vec<usize>, i64, i64)> =
        ranges.iter().enumerate().map(|(at, &(low, high))| (vec![at], low, high)).collect();
    for (link, through) in network.links.iter().zip(through) {
        if link.min == link.max {
            weights.equate(weights.sum(through.into_iter(), -link.min), network.slop).ok()?;
        } else {
            limits.push((through, link.min - network.slop / 2, link.max + network.slop / 2));
        }
    }
    for piece in &network.pieces {
        let holders = (0..routes.len()).filter(|&at| piece.is_in(&routes[at].links));
        limits.push((holders.collect(), piece.demand.unwrap_or(0), UNBOUNDED));
    }
    let mut forms: Vec<Form> = Vec::new();
    for (members, low, high) in limits {
        forms.push(weights.sum(members.iter().copied(), -low));
        if high < UNBOUNDED {
            forms.push(weights.sum(members.into_iter(), -high).iter().map(|cell| -cell).collect());
        }
    }
    Lattice::new(forms, weights.bounds.clone()).next(budget).map(|point| weights.values(&point))
}

/// Moves each weight towards the middle of its links' intervals, as far as the rules allow. Any weights that meet
/// the rules are an answer, but those at the very edge of a tolerance are a poor estimate.
pub fn centre(network: &Network, routes: &mut [Route]) {
    const SWEEPS: usize = 4;
    let mut loads = network.loads(routes);
    for at in (0..SWEEPS).flat_map(|_| 0..routes.len()).collect::<Vec<_>>() {
        let weight = i128::from(routes[at].weight);
        let (mut down, mut up, mut pull, mut count) =
            (i128::from(network.min_weight) - weight, i128::from(UNBOUNDED), 0, 0);
        for &link in &routes[at].links {
            let (min, max) = (i128::from(network.links[link].min), i128::from(network.links[link].max));
            (down, up) = (down.max(min - loads[link]), up.min(max - loads[link]));
            if max < UNBOUNDED.into() {
                (pull, count) = (pull + min + max - 2 * loads[link], count + 2);
            }
        }
        if count == 0 {
            (pull, count) = (down, 1);
        }
        let shift = (pull / count).clamp(down.min(0), up.max(0));
        routes[at].weight += shift as i64;
        if shift < 0 && !network.pieces.iter().all(|piece| piece.is_met(routes, 0)) {
            routes[at].weight -= shift as i64;
        } else {
            routes[at].links.iter().for_each(|&link| loads[link] += shift);
        }
    }
}
