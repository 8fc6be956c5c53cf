//! The form in which the engines take a problem: one source, one sink, whole numbers, everything on links.
//!
//! This module is shared between the crates of `mfd`, and is no part of their public interface.
#![allow(missing_docs)]

use crate::Objective;

/// The `max` of a link with no limit.
pub const UNBOUNDED: i64 = 1 << 62;
/// Values stay below this, so that a few can be added without overflow.
pub const LARGEST_VALUE: i64 = 1 << 61;

/// An edge of the network, and the loads it may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub min: i64,
    pub max: i64,
}

/// A weighted path from the source to the sink.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Route {
    pub links: Vec<usize>,
    pub weight: i64,
    /// Zero but under the path error.
    pub slack: i64,
}

impl Route {
    pub fn new(links: Vec<usize>, weight: i64) -> Route {
        Route { links, weight, slack: 0 }
    }
}

/// A subpath constraint. A route contains it when the gains of its links add up to `needed`. That one form
/// holds parallel edges, partial coverage and contracted links.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    /// Sorted by link, and all positive.
    pub gains: Vec<(usize, i64)>,
    pub needed: i64,
    /// The least total weight of the routes that contain it. None if no route may.
    pub demand: Option<i64>,
}

impl Piece {
    pub fn gain(&self, link: usize) -> i64 {
        self.gains.binary_search_by_key(&link, |gain| gain.0).map_or(0, |at| self.gains[at].1)
    }

    pub fn is_in(&self, links: &[usize]) -> bool {
        links.iter().map(|&link| self.gain(link)).sum::<i64>() >= self.needed
    }

    pub fn is_met(&self, routes: &[Route], slop: i64) -> bool {
        let carried: i128 = routes.iter().filter(|r| self.is_in(&r.links)).map(|r| i128::from(r.weight)).sum();
        self.demand.map_or(carried == 0, |demand| carried > 0 && carried + i128::from(slop) >= demand.into())
    }
}

/// The loads at which a link has no error, in units of 1 / [`Errors::parts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    pub link: usize,
    pub low: i128,
    pub high: i128,
    /// In units of 1 / [`Errors::weight_parts`].
    pub weight: i128,
    pub on_node: bool,
}

/// The part of a problem that prices errors. Empty when every rule is a limit on single links.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Errors {
    pub targets: Vec<Target>,
    pub parts: i128,
    pub weight_parts: i128,
    /// The most that weight × distance may add up to.
    pub max_total: Option<i128>,
    pub objective: Option<Objective>,
}

impl Errors {
    pub fn is_empty(&self) -> bool {
        self.max_total.is_none() && self.objective.is_none()
    }

    pub fn distance(&self, target: &Target, load: i128) -> i128 {
        let load = load * self.parts;
        (target.low - load).max(load - target.high).max(0)
    }

    /// What one target adds to the squared error, or else to the absolute error.
    pub fn cost(&self, target: &Target, load: i128, squared: bool) -> i128 {
        let distance = self.distance(target, load);
        distance.saturating_mul(target.weight).saturating_mul(if squared { distance } else { 1 })
    }

    fn total(&self, loads: &[i128], squared: bool) -> i128 {
        self.targets.iter().fold(0, |sum, target| sum.saturating_add(self.cost(target, loads[target.link], squared)))
    }
}

/// An acyclic network. Node 0 is the source, the last node is the sink, and every link leads to a higher number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Network {
    pub nodes: usize,
    pub links: Vec<Link>,
    pub pieces: Vec<Piece>,
    pub min_weight: i64,
    /// How far a load may miss its limits: 0 for integer weights, and rounding noise for real ones.
    pub slop: i64,
    pub errors: Errors,
}

impl Network {
    /// A network with integer weights, and no rules but the limits of its links.
    pub fn new(nodes: usize, links: Vec<Link>) -> Network {
        Network { nodes, links, pieces: Vec::new(), min_weight: 1, slop: 0, errors: Errors::default() }
    }

    /// Other links, under the same rule for weights.
    pub fn with_links(&self, nodes: usize, links: Vec<Link>) -> Network {
        Network { min_weight: self.min_weight, slop: self.slop, ..Network::new(nodes, links) }
    }

    pub fn sink(&self) -> usize {
        self.nodes - 1
    }

    pub fn is_real(&self) -> bool {
        self.slop > 0
    }

    /// Whether every link has one load only.
    pub fn is_exact(&self) -> bool {
        self.links.iter().all(|link| link.min == link.max)
    }

    /// Whether some path must take the link.
    pub fn is_required(&self, link: &Link) -> bool {
        link.min > self.slop
    }

    /// Whether a path may take the link.
    pub fn is_usable(&self, link: &Link) -> bool {
        link.max + self.slop >= self.min_weight
    }

    /// No path needs more weight. A heavier one alone exceeds every value on its route, and can only gain by
    /// being lighter.
    pub fn max_weight(&self) -> i64 {
        let errors = &self.errors;
        let limits = self.links.iter().map(|link| if link.max < UNBOUNDED { link.max } else { link.min });
        let targets = errors.targets.iter().map(|target| ((target.high + errors.parts - 1) / errors.parts) as i64);
        limits.chain(targets).chain(self.pieces.iter().filter_map(|piece| piece.demand)).fold(self.min_weight, i64::max)
    }

    /// The numbers of the links, in an order in which every route takes them.
    pub fn link_order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.links.len()).collect();
        order.sort_by_key(|&link| self.links[link].from);
        order
    }

    /// How many routes there are over usable links, or `usize::MAX` if more.
    pub fn route_count(&self) -> usize {
        let mut routes = vec![0usize; self.nodes];
        routes[0] = 1;
        for link in self.link_order().into_iter().map(|link| &self.links[link]).filter(|link| self.is_usable(link)) {
            routes[link.to] = routes[link.to].saturating_add(routes[link.from]);
        }
        routes[self.sink()]
    }

    /// How many paths can be needed to meet the demands: each has at least the least weight.
    pub fn paths_for_demands(&self) -> usize {
        let paths =
            self.pieces.iter().filter_map(|piece| piece.demand).map(|demand| (demand - 1) / self.min_weight + 1);
        paths.fold(0usize, |sum, paths| sum.saturating_add(paths as usize))
    }

    /// If there is a solution, an optimal one has at most this many paths: those that meet the demands, and at
    /// most one for each link for the flow that is left. With slacks or a forbidden piece, the rest is not any flow.
    pub fn ceiling(&self) -> usize {
        let free = self.pieces.iter().all(|piece| piece.demand.is_some());
        let free = free && self.errors.objective != Some(Objective::PathError);
        let by_flow = if free { self.paths_for_demands().saturating_add(self.links.len()) } else { usize::MAX };
        by_flow.min(self.route_count())
    }

    pub fn loads(&self, routes: &[Route]) -> Vec<i128> {
        self.sums(routes, |route| route.weight)
    }

    fn sums(&self, routes: &[Route], amount: impl Fn(&Route) -> i64) -> Vec<i128> {
        let mut sums = vec![0; self.links.len()];
        for route in routes {
            route.links.iter().for_each(|&link| sums[link] += i128::from(amount(route)));
        }
        sums
    }

    /// Whether the routes meet every rule.
    pub fn admits(&self, routes: &[Route]) -> bool {
        let (loads, errors, slop) = (self.loads(routes), &self.errors, i128::from(self.slop));
        let within = |(link, &load): (&Link, &i128)| {
            load + slop >= link.min.into() && (link.max == UNBOUNDED || load - slop <= link.max.into())
        };
        let total_slop = slop * errors.parts * errors.weight_parts;
        routes.iter().all(|route| route.weight + self.slop >= self.min_weight)
            && self.links.iter().zip(&loads).all(within)
            && self.pieces.iter().all(|piece| piece.is_met(routes, self.slop))
            && errors.max_total.is_none_or(|most| errors.total(&loads, false) - total_slop <= most)
            && (errors.objective != Some(Objective::PathError) || self.lacking_slack(routes).is_none())
    }

    /// A link whose error exceeds the slack of its routes, and by how much.
    pub fn lacking_slack(&self, routes: &[Route]) -> Option<(usize, i64)> {
        let (loads, slacks, errors) = (self.loads(routes), self.sums(routes, |route| route.slack), &self.errors);
        errors.targets.iter().find_map(|target| {
            let unit = errors.parts * errors.weight_parts;
            let lack =
                errors.cost(target, loads[target.link], false).saturating_add(unit - 1) / unit - slacks[target.link];
            (lack > 0).then_some((target.link, lack.min(UNBOUNDED.into()) as i64))
        })
    }

    /// The objective of the routes, in the units of [`Errors`]. 0 if there is none.
    pub fn error(&self, routes: &[Route]) -> i128 {
        let errors = &self.errors;
        match errors.objective {
            None => 0,
            Some(Objective::SquaredError) => errors.total(&self.loads(routes), true),
            Some(Objective::AbsoluteError) => errors.total(&self.loads(routes), false),
            Some(Objective::PathError) => routes.iter().map(|route| i128::from(route.slack)).sum(),
            Some(Objective::DiscordantNodes) => {
                let (loads, slop) = (self.loads(routes), i128::from(self.slop) * errors.parts);
                errors.targets.iter().filter(|t| t.on_node && errors.distance(t, loads[t.link]) > slop).count() as i128
            }
        }
    }

    /// Narrows each link to the loads at which its cost alone is at most `budget`.
    pub fn limit_costs(&mut self, budget: i128, squared: bool) {
        for target in &self.errors.targets {
            let (share, parts) = (budget / target.weight, self.errors.parts);
            let reach = if squared { share.isqrt() } else { share };
            let link = &mut self.links[target.link];
            link.min = link.min.max(((target.low - reach).max(0) + parts - 1).div_euclid(parts) as i64);
            link.max = (target.high.saturating_add(reach) / parts).min(link.max.into()) as i64;
        }
    }
}

/// Joins routes with the same links into one.
pub fn merge(mut routes: Vec<Route>) -> Vec<Route> {
    routes.sort_unstable();
    routes.dedup_by(|next, kept| {
        let same = next.links == kept.links;
        if same {
            (kept.weight, kept.slack) = (kept.weight + next.weight, kept.slack + next.slack);
        }
        same
    });
    routes
}
