//! The likeliest walks. Each independent part of a graph with cycles is searched by itself, and gets at least one.

use mfd_core::budget::Budget;
use mfd_core::network::{Network, Route};
use mfd_core::{Deadline, Problem};

use super::deviance::Deviance;
use super::dispersion::estimate;
use super::evidence::{Counts, Kind};
use super::misfit::Misfit;
use super::recovery::{ESTIMATES, MAX_GIVEN_STARTS, Recovery, SHARE_TO_ESTIMATE, TOLERANCE, WINDOW, share_of_work};
use crate::heuristics::local::{Bend, Landscape, Loss, Wish};
use crate::walks::fit::{Explorer, Terrain, Tour, WalkMixture, chance_of_true_sides, spell_with_most_subpaths};
use crate::walks::split::{Subnetwork, prune, split};

/// A move costs so many times as much as one of a path. More stretches than the second number earn no more work.
const WORK_FACTOR: f64 = 3.0;
const MAX_STRETCHES_WITH_WORK: usize = 500;

/// Searches for the walks with the least score. `counts` are those of the problem, and `effort` is a factor on the work.
pub fn recover_walks(problem: &Problem, counts: &Counts, effort: f64, deadline: &Deadline) -> Recovery {
    if let Some(recovery) = if_no_walk_pays(counts) {
        return recovery;
    }
    let search = Search::new(problem, counts, effort, deadline);
    let (dispersion, starts) = search.dispersion_and_starts();
    let loss = loss_of(counts, dispersion);
    let network = problem.network();
    let mut recovery = Recovery { routes: Vec::new(), support: Vec::new(), error: 0.0, dispersion, is_proven: false };
    let mut unmet: Vec<usize> = (0..network.subpaths.len()).collect();
    let mut best = Vec::new();
    for (part, start) in search.parts.iter().zip(starts) {
        let terrain = search.terrain(part, &*loss);
        let explorer = search.explore(&terrain, start.into_iter().collect(), Purpose::Answer);
        let mixture = explorer.best().cloned().unwrap_or_default();
        for (tour, &weight) in mixture.tours.iter().zip(&mixture.weights) {
            let times = counts.stretches.lift_times(&part.lift(tour, counts));
            if let Some(arcs) = spell_with_most_subpaths(network, &times, &mut unmet, &mut Budget::until(deadline)) {
                recovery.routes.push(Route::new(arcs, counts.steps(weight)));
                recovery.support.push(search.support(tour, &terrain, &explorer));
            }
        }
        recovery.error += terrain.tolls(&mixture);
        best.push(Some(mixture));
    }
    let loads = search.loads(&best);
    recovery.error += loads.iter().enumerate().map(|(stretch, &load)| loss.value(stretch, load)).sum::<f64>();
    recovery.error += unmet.iter().map(|&subpath| counts.reads[subpath].cost).sum::<f64>();
    recovery
}

/// No score is below the cost of its walks. So none at all are best if they score no more than one costs, as on dust.
fn if_no_walk_pays(counts: &Counts) -> Option<Recovery> {
    let Kind::Depths(tempering) = counts.kind else { return None };
    let dispersion = counts.noise.dispersion.unwrap_or(counts.usual_dispersion);
    let loss = Misfit { counts, tempering, dispersion };
    let unexplained: f64 = (0..counts.stretches.count()).map(|stretch| loss.value(stretch, 0.0)).sum();
    let error = unexplained + counts.reads.iter().map(|wish| wish.cost).sum::<f64>();
    let recovery = Recovery { routes: Vec::new(), support: Vec::new(), error, dispersion, is_proven: true };
    (error <= counts.path_cost).then_some(recovery)
}

/// For each route of some decompositions that came from elsewhere, the chance that it is true. `step` is what a step
/// of their weights stands for.
pub fn support_of_walks(
    problem: &Problem,
    counts: &Counts,
    decompositions: &[&[Route]],
    step: f64,
    effort: f64,
    deadline: &Deadline,
) -> Vec<Vec<f64>> {
    let search = Search::new(problem, counts, effort, deadline);
    let (dispersion, starts) = search.dispersion_and_starts();
    let loss = loss_of(counts, dispersion);
    let mut shares: Vec<Vec<f64>> = decompositions.iter().map(|routes| vec![0.0; routes.len()]).collect();
    for (part, start) in search.parts.iter().zip(starts) {
        let tour_of = |route: &Route| part.project(route, problem.network(), counts);
        let mixture_of = |routes: &&[Route]| {
            let within = routes
                .iter()
                .filter_map(|route| Some((tour_of(route)?, route.weight as f64 * step * counts.reads_per_unit)));
            let (tours, weights) = within.unzip();
            WalkMixture { tours, weights, score: f64::INFINITY }
        };
        let terrain = search.terrain(part, &*loss);
        let given = decompositions.iter().take(MAX_GIVEN_STARTS).map(mixture_of);
        let explorer = search.explore(&terrain, start.into_iter().chain(given).collect(), Purpose::Answer);
        for (route, share) in decompositions.iter().copied().flatten().zip(shares.iter_mut().flatten()) {
            if let Some(tour) = tour_of(route) {
                *share = search.support(&tour, &terrain, &explorer);
            }
        }
    }
    shares
}

/// A score is -2 times the logarithm of a probability. This is the share of that which falls on sets with the walk.
fn share_of(tour: &Tour, terrain: &Terrain<OnPart>, explorer: &Explorer<OnPart>) -> f64 {
    let Some(best) = explorer.best() else { return 0.0 };
    let odds = |score: &f64| ((best.score - score) / 2.0).exp();
    let has_it = |tours: &[Tour]| tours.iter().any(|other| terrain.are_alike(tour, other));
    let with_tour = explorer.kept().iter().filter(|(tours, _)| has_it(tours)).map(|(_, score)| odds(score));
    with_tour.sum::<f64>() / explorer.kept().values().map(odds).sum::<f64>()
}

fn loss_of(counts: &Counts, dispersion: f64) -> Box<dyn Loss + '_> {
    match counts.kind {
        Kind::Reads => Box::new(Deviance::new(counts, dispersion)),
        Kind::Depths(tempering) => Box::new(Misfit { counts, tempering, dispersion }),
    }
}

/// Some of the stretches, and the reads on them.
struct Part {
    subnetwork: Subnetwork,
    wishes: Vec<Wish>,
}

impl Part {
    /// How often the walk takes each stretch of the whole.
    fn lift(&self, tour: &Tour, counts: &Counts) -> Vec<i64> {
        let stretches = &self.subnetwork.arcs;
        let mut in_whole = vec![0; counts.stretches.count()];
        for (&stretch, times) in stretches.iter().zip(tour.times_by_arc(stretches.len())) {
            in_whole[stretch] = times;
        }
        in_whole
    }

    /// None if the route lies in another part.
    fn project(&self, route: &Route, network: &Network, counts: &Counts) -> Option<Tour> {
        let stretches = &self.subnetwork.arcs;
        stretches.binary_search(&counts.stretches.of_arc(route.arcs[0])).ok()?;
        let in_whole = counts.stretches.project_times(&network.times(&route.arcs));
        Some(Tour::of_times(&stretches.iter().map(|&stretch| in_whole[stretch]).collect::<Vec<_>>()))
    }
}

/// The loss, by the numbers of a part's stretches.
struct OnPart<'a> {
    loss: &'a dyn Loss,
    stretches: &'a [usize],
}

impl Loss for OnPart<'_> {
    fn value(&self, stretch: usize, load: f64) -> f64 {
        self.loss.value(self.stretches[stretch], load)
    }

    fn bend(&self, stretch: usize, load: f64) -> Bend {
        self.loss.bend(self.stretches[stretch], load)
    }

    fn ideal_load(&self, stretch: usize) -> Option<f64> {
        self.loss.ideal_load(self.stretches[stretch])
    }
}

/// What the walks of one search are for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// That of the dispersion.
    Estimate,
    Answer,
}

struct Search<'a> {
    counts: &'a Counts,
    parts: Vec<Part>,
    effort: f64,
    deadline: &'a Deadline,
}

impl<'a> Search<'a> {
    fn new(problem: &Problem, counts: &'a Counts, effort: f64, deadline: &'a Deadline) -> Search<'a> {
        let network = &counts.stretches.network;
        // A limit on the number of walks ties the parts together.
        let is_split = matches!(counts.kind, Kind::Reads) && problem.has_cycles() && *counts.paths.end() == usize::MAX;
        let part = |subnetwork: Subnetwork| {
            let on_part = subnetwork.network.subpaths.iter().zip(&subnetwork.subpaths);
            let wishes =
                on_part.map(|(subpath, &at)| Wish { subpath: subpath.clone(), cost: counts.reads[at].cost }).collect();
            Part { subnetwork, wishes }
        };
        let subnetworks = if is_split { split(network) } else { vec![prune(network)] };
        Search { counts, parts: subnetworks.into_iter().map(part).collect(), effort, deadline }
    }

    fn terrain<'t>(&self, part: &'t Part, loss: &'t dyn Loss) -> Terrain<'t, OnPart<'t>> {
        let counts = self.counts;
        let stretches = &part.subnetwork.arcs;
        let is_anything_seen =
            stretches.iter().flat_map(|&stretch| &counts.by_stretch[stretch]).any(|count| count.low > 0.0);
        let most = *counts.paths.end();
        let landscape = Landscape {
            network: &part.subnetwork.network,
            loss: OnPart { loss, stretches },
            path_cost: counts.path_cost,
            wishes: &part.wishes,
            least_weight: counts.least_weight,
            paths: usize::from(is_anything_seen).min(*counts.paths.start())..=most,
            tolerance: TOLERANCE,
        };
        Terrain::new(landscape, |stretch| counts.tolls[stretches[stretch]])
    }

    fn explore<'t, 'l>(
        &self,
        terrain: &'t Terrain<'l, OnPart<'l>>,
        starts: Vec<WalkMixture>,
        purpose: Purpose,
    ) -> Explorer<'t, 'l, OnPart<'l>> {
        let stretches = terrain.landscape.network.arcs.len();
        let share = if purpose == Purpose::Estimate { SHARE_TO_ESTIMATE } else { 1.0 };
        let work = match self.counts.kind {
            Kind::Reads => share_of_work(WORK_FACTOR * share, stretches.min(MAX_STRETCHES_WITH_WORK)),
            // A climb ends by itself, mostly long before this.
            Kind::Depths(_) => share_of_work(WORK_FACTOR, stretches.max(MAX_STRETCHES_WITH_WORK)),
        };
        let budget = &mut Budget::new((self.effort * work) as u64, self.deadline);
        let mut explorer = Explorer::new(terrain, WINDOW);
        for start in starts {
            explorer.score(start, budget);
        }
        match (self.counts.kind, purpose) {
            (Kind::Reads, _) => explorer.explore(budget),
            (Kind::Depths(_), Purpose::Estimate) => explorer.grow(budget),
            (Kind::Depths(_), Purpose::Answer) => explorer.climb(self.effort.ceil().max(1.0) as usize, budget),
        }
        explorer
    }

    /// The search for long walks meets few of their close rivals, so there each bubble is looked at too.
    fn support(&self, tour: &Tour, terrain: &Terrain<OnPart>, explorer: &Explorer<OnPart>) -> f64 {
        let share = share_of(tour, terrain, explorer);
        if let Kind::Depths(_) = self.counts.kind
            && let Some(best) = explorer.best()
            && let Some(walk) = best.tours.iter().position(|other| terrain.are_alike(tour, other))
        {
            return share.min(chance_of_true_sides(terrain, best, walk, &mut Budget::until(self.deadline)));
        }
        share
    }

    /// The dispersion, and for each part the walks that it was estimated from, if it was.
    fn dispersion_and_starts(&self) -> (f64, Vec<Option<WalkMixture>>) {
        let mut best = vec![None; self.parts.len()];
        if let Some(given) = self.counts.noise.dispersion {
            return (given, best);
        }
        let mut dispersion = self.counts.usual_dispersion;
        for _ in 0..ESTIMATES {
            let loss = loss_of(self.counts, dispersion);
            for (part, best) in self.parts.iter().zip(&mut best) {
                let terrain = self.terrain(part, &*loss);
                *best = self.explore(&terrain, best.take().into_iter().collect(), Purpose::Estimate).best().cloned();
            }
            let walks = best.iter().flatten().map(|mixture: &WalkMixture| mixture.tours.len()).sum();
            dispersion = estimate(self.counts, &self.loads(&best), walks);
        }
        (dispersion, best)
    }

    /// Of each stretch of the whole, from the walks of each part.
    fn loads(&self, mixtures: &[Option<WalkMixture>]) -> Vec<f64> {
        let mut loads = vec![0.0; self.counts.stretches.count()];
        for (part, mixture) in self.parts.iter().zip(mixtures) {
            let stretches = &part.subnetwork.arcs;
            for (tour, weight) in mixture.iter().flat_map(|mixture| mixture.tours.iter().zip(&mixture.weights)) {
                for (&stretch, times) in stretches.iter().zip(tour.times_by_arc(stretches.len())) {
                    loads[stretch] += weight * times as f64;
                }
            }
        }
        loads
    }
}
