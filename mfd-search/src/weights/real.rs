//! The best real weights for given routes, from an exact linear or quadratic program.
//!
//! Dust is there to forgive, not to be spent: weights keep out of it if they can. So values that add up are met to
//! the step, and no objective gains from it.

use std::collections::BTreeMap;

use mfd_core::Objective;
use mfd_core::network::{Link, Network, Route, Target, UNBOUNDED};

use super::top_up_slack;
use crate::Budget;
use crate::linear::{Program, Range, Solved, Terms};

/// A solver's load counts as agreeing with a value within this share of the largest weight.
const SOLVER_AGREEMENT: f64 = 1e-8;

/// Routes with weights that meet every rule.
#[derive(Clone, Debug)]
pub struct Weighed {
    /// The routes.
    pub routes: Vec<Route>,
    /// Their objective, before their weights were rounded to steps.
    pub error: i128,
}

/// Whether some routes have weights.
#[derive(Debug)]
pub enum Fit {
    /// They have these.
    Found(Weighed),
    /// It is proven that they have none.
    Infeasible,
    /// A limit came first.
    Undecided,
}

impl Fit {
    /// The weighted routes, if there are any.
    pub fn routes(self) -> Option<Vec<Route>> {
        match self {
            Fit::Found(weighed) => Some(weighed.routes),
            Fit::Infeasible | Fit::Undecided => None,
        }
    }
}

/// A route whose weight is sought.
pub(crate) struct Candidate<'a> {
    pub(crate) links: &'a [usize],
    /// 0 if it need not be used.
    pub(crate) least: i64,
}

/// The best weights for some candidates, if any weight above their least will do.
pub(crate) struct Relaxation {
    /// One for each candidate, to the nearest step.
    pub(crate) routes: Vec<Route>,
    /// Whether each has any weight or slack.
    pub(crate) in_use: Vec<bool>,
    /// The objective. Discordant nodes are not counted.
    pub(crate) error: i128,
}

pub(crate) enum Relaxed {
    Optimal(Relaxation),
    Infeasible,
    Undecided,
}

/// What the weights minimize.
#[derive(Clone, Copy)]
enum Aim<'a> {
    Objective,
    /// Their distance from those of these routes.
    Near(&'a [Route]),
}

/// Minimizes the objective. The `agreeing` targets must have no error.
pub(crate) fn relax(network: &Network, candidates: &[Candidate], agreeing: &[&Target], budget: &mut Budget) -> Relaxed {
    with_least_dust(network, |margin| solve(network, candidates, agreeing, Aim::Objective, margin, budget))
}

/// The weights that meet every rule and are nearest to the given ones, which a floating-point solver gave.
///
/// `Infeasible` holds for any weights, unless discordant nodes are counted: those that agree here must go on agreeing.
pub fn fit_nearest(network: &Network, routes: &[Route], budget: &mut Budget) -> Fit {
    let candidates: Vec<_> =
        routes.iter().map(|route| Candidate { links: &route.links, least: network.min_weight }).collect();
    let mut agreeing = Vec::new();
    if network.errors.objective == Some(Objective::DiscordantNodes) {
        let loads = network.loads(routes);
        let reach = (SOLVER_AGREEMENT * network.useful_weight() as f64) as i128;
        let agrees = |target: &&Target| target.on_node && network.errors.distance(target, loads[target.link]) <= reach;
        agreeing.extend(network.errors.targets.iter().filter(agrees));
    }
    match with_least_dust(network, |margin| solve(network, &candidates, &agreeing, Aim::Near(routes), margin, budget)) {
        Relaxed::Optimal(Relaxation { routes: mut fitted, .. }) => {
            for (fitted, route) in fitted.iter_mut().zip(routes) {
                fitted.slack = route.slack;
            }
            top_up_slack(network, &mut fitted);
            match network.admits(&fitted) {
                true => Fit::Found(Weighed { error: network.error(&fitted), routes: fitted }),
                false => Fit::Undecided,
            }
        }
        Relaxed::Infeasible => Fit::Infeasible,
        Relaxed::Undecided => Fit::Undecided,
    }
}

/// Solves with no dust if it can, or else with half, which leaves room to round to steps, or else with all of it.
/// `solve` is told how much of the dust to keep out of.
fn with_least_dust(network: &Network, mut solve: impl FnMut(i64) -> Relaxed) -> Relaxed {
    let without = solve(network.dust);
    if !matches!(without, Relaxed::Infeasible) {
        return without;
    }
    let with_all = solve(0);
    if !matches!(with_all, Relaxed::Optimal(_)) {
        return with_all;
    }
    match solve(network.dust / 2) {
        Relaxed::Infeasible => with_all,
        with_half => with_half,
    }
}

fn solve(
    network: &Network,
    candidates: &[Candidate],
    agreeing: &[&Target],
    aim: Aim,
    margin: i64,
    budget: &mut Budget,
) -> Relaxed {
    let length: usize = candidates.iter().map(|candidate| candidate.links.len()).sum();
    if !budget.spend(50 * length * (1 + network.pieces.len()) + 200 * network.links.len()) {
        return Relaxed::Undecided;
    }
    let mut builder = Builder::new(network, candidates, margin);
    builder.limit_sums(candidates, agreeing);
    let deviations = builder.bound_total_error(aim);
    let mut slacks = Vec::new();
    match (aim, network.errors.objective) {
        (Aim::Near(routes), _) => builder.minimize_distance(routes),
        (Aim::Objective, Some(Objective::SquaredError)) => builder.minimize_squares(&deviations),
        (Aim::Objective, Some(Objective::PathError)) => slacks = builder.minimize_slack(candidates.len()),
        (Aim::Objective, _) => {}
    }
    let point = match builder.program.solve(budget) {
        Solved::Optimal(point) => point,
        Solved::Infeasible(_) => return Relaxed::Infeasible,
        Solved::Undecided => return Relaxed::Undecided,
    };
    let steps = |column: usize| point.nearest(column).min(UNBOUNDED.into()) as i64;
    let mut relaxation =
        Relaxation { routes: Vec::new(), in_use: Vec::new(), error: builder.program.objective(&point) };
    for (at, candidate) in candidates.iter().enumerate() {
        let slack = slacks.get(at).copied();
        relaxation.routes.push(Route {
            links: candidate.links.to_vec(),
            weight: steps(at),
            slack: slack.map_or(0, steps),
        });
        relaxation.in_use.push(!point.is_zero(at) || slack.is_some_and(|slack| !point.is_zero(slack)));
    }
    if relaxation.error == i128::MAX { Relaxed::Undecided } else { Relaxed::Optimal(relaxation) }
}

/// Writes a network's rules as a program whose first columns are the candidates' weights.
struct Builder<'a> {
    network: &'a Network,
    program: Program,
    /// The candidates that take each link.
    through: Vec<Vec<usize>>,
    /// How much of the dust to keep out of.
    margin: i64,
}

impl<'a> Builder<'a> {
    fn new(network: &'a Network, candidates: &[Candidate], margin: i64) -> Builder<'a> {
        let mut program = Program::default();
        let mut through = vec![Vec::new(); network.links.len()];
        for candidate in candidates {
            let column = program.column(candidate.least, None, 0);
            for &link in candidate.links {
                through[link].push(column);
            }
        }
        Builder { network, program, through, margin }
    }

    fn load(&self, link: usize, factor: i128) -> Terms {
        self.through[link].iter().map(|&column| (column, factor)).collect()
    }

    /// The loads at which a target counts as met.
    fn band(&self, target: &Target) -> (i128, i128) {
        let dust = i128::from(self.network.dust - self.margin);
        (target.low - dust, target.high + dust)
    }

    /// Every rule that limits a sum of weights. Rules on the same sum share a row.
    fn limit_sums(&mut self, candidates: &[Candidate], agreeing: &[&Target]) {
        let network = self.network;
        let mut sums = BTreeMap::<Vec<usize>, Range>::new();
        let mut limit = |members: Vec<usize>, low: i128, high: Option<i128>| {
            let range = sums.entry(members).or_insert(Range { low: None, high: None });
            if low > 0 {
                range.low = range.low.max(Some(low));
            }
            range.high = range.high.into_iter().chain(high).min();
        };
        for (link, through) in network.links.iter().zip(&self.through) {
            let Link { min, max, .. } = network.without_dust(link, self.margin);
            limit(through.clone(), min.into(), (max < UNBOUNDED).then_some(max.into()));
        }
        for target in agreeing {
            let (low, high) = self.band(target);
            limit(self.through[target.link].clone(), low, Some(high));
        }
        for piece in &network.pieces {
            let holders = (0..candidates.len()).filter(|&at| piece.is_in(candidates[at].links)).collect();
            match piece.demand {
                Some(demand) if demand > network.min_weight => limit(holders, (demand + self.margin).into(), None),
                Some(demand) => limit(holders, demand.into(), None),
                None => limit(holders, 0, Some(0)),
            }
        }
        for (members, range) in sums.into_iter().filter(|(_, range)| range.low.or(range.high).is_some()) {
            self.program.row(members.into_iter().map(|column| (column, 1)).collect(), range);
        }
    }

    /// A column that is at least a target's error.
    fn deviation(&mut self, target: &Target, cost: i128) -> usize {
        let error = self.program.column(0, None, cost);
        let load = self.load(target.link, 1);
        self.program.row([&load[..], &[(error, 1)]].concat(), Range::at_least(target.low));
        self.program.row([&load[..], &[(error, -1)]].concat(), Range::at_most(target.high));
        error
    }

    /// Bounds the total error and prices it, if the rules do. Then it returns the column of each target's error.
    fn bound_total_error(&mut self, aim: Aim) -> Vec<usize> {
        let errors = &self.network.errors;
        let is_priced = matches!(aim, Aim::Objective) && errors.objective == Some(Objective::AbsoluteError);
        if !is_priced && errors.max_total.is_none() {
            return Vec::new();
        }
        let mut total = Terms::new();
        for target in &errors.targets {
            total.push((self.deviation(target, if is_priced { target.weight } else { 0 }), target.weight));
        }
        let deviations = total.iter().map(|term| term.0).collect();
        if let Some(most) = errors.max_total {
            self.program.row(total, Range::at_most(most - errors.total_of_uniform_error(self.margin)));
        }
        deviations
    }

    fn minimize_squares(&mut self, deviations: &[usize]) {
        for (at, target) in self.network.errors.targets.iter().enumerate() {
            if target.low == target.high {
                self.program.square(target.weight, self.load(target.link, 1), target.low);
            } else {
                let error = deviations.get(at).copied().unwrap_or_else(|| self.deviation(target, 0));
                self.program.square(target.weight, vec![(error, 1)], 0);
            }
        }
    }

    /// Returns the column of each candidate's slack.
    fn minimize_slack(&mut self, candidates: usize) -> Vec<usize> {
        let errors = &self.network.errors;
        let slacks: Vec<usize> = (0..candidates).map(|_| self.program.column(0, None, 1)).collect();
        for target in &errors.targets {
            let (low, high) = self.band(target);
            let with_slack = |sign: i128| {
                let slack = self.through[target.link].iter().map(|&at| (slacks[at], sign * errors.weight_parts));
                self.load(target.link, target.weight).into_iter().chain(slack).collect::<Terms>()
            };
            let (raised, lowered) = (with_slack(1), with_slack(-1));
            self.program.row(raised, Range::at_least(target.weight * low));
            self.program.row(lowered, Range::at_most(target.weight * high));
        }
        slacks
    }

    fn minimize_distance(&mut self, routes: &[Route]) {
        for (weight, route) in routes.iter().enumerate() {
            let distance = self.program.column(0, None, 1);
            self.program.row(vec![(weight, 1), (distance, 1)], Range::at_least(route.weight));
            self.program.row(vec![(weight, 1), (distance, -1)], Range::at_most(route.weight));
        }
    }
}
