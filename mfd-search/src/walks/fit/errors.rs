//! Good walks for an error model. Limits and subpaths are only penalties to the local search.

use mfd_core::Deadline;
use mfd_core::budget::Budget;
use mfd_core::network::{Network, Route};

use super::search::Explorer;
use super::spelling::spell_with_most_subpaths;
use super::terrain::{Terrain, Toll, Tour, WalkMixture};
use crate::exact::route_sets::weigh;
use crate::heuristics::error_fit::ErrorModel;
use crate::reduce::Stretches;
use crate::weights::{fit_whole, top_up_slack};

const WORK_PER_STRETCH: u64 = 1_000_000;
const MAX_WORK: u64 = 500_000_000;
const WORK_TO_WEIGH: u64 = 200_000_000;

/// At most `most` walks, from a start if there is one. None if the best that it finds break a rule.
pub fn fit_walk_errors(
    network: &Network,
    start: Option<&[Route]>,
    most: usize,
    deadline: &Deadline,
) -> Option<Vec<Route>> {
    if network.has_cycles_as_routes() {
        return None;
    }
    let stretches = Stretches::new(network);
    let model = ErrorModel::new(network, &stretches);
    let wishes = model.wishes(&stretches.network);
    let terrain = Terrain::new(model.into_landscape(&stretches.network, &wishes, most), |_| Toll::default());
    let budget = &mut Budget::new((WORK_PER_STRETCH * stretches.count() as u64).min(MAX_WORK), deadline);
    let mut explorer = Explorer::new(&terrain, 0.0);
    if let Some(routes) = start {
        let tours = routes.iter().map(|route| Tour::of_times(&stretches.project_times(&network.times(&route.arcs))));
        let weights = routes.iter().map(|route| route.weight as f64).collect();
        explorer.score(WalkMixture { tours: tours.collect(), weights, score: f64::INFINITY }, budget);
    }
    explorer.explore(budget);

    let best = explorer.best()?;
    let budget = &mut Budget::new(WORK_TO_WEIGH, deadline);
    let mut wanted: Vec<usize> =
        (0..network.subpaths.len()).filter(|&at| network.subpaths[at].demand.is_some()).collect();
    let mut routes = Vec::new();
    for (tour, weight) in best.tours.iter().zip(&best.weights) {
        let times = stretches.lift_times(&tour.times_by_arc(stretches.count()));
        let arcs = spell_with_most_subpaths(network, &times, &mut wanted, budget)?;
        routes.push(Route::new(arcs, (weight.round() as i64).clamp(network.min_weight, network.max_weight())));
    }
    top_up_slack(network, &mut routes);
    if network.is_real() { weigh(network, &routes, 0, budget).routes() } else { fit_whole(network, routes, budget) }
}
