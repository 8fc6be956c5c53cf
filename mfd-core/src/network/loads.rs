//! What routes put on the arcs.

use std::collections::BTreeSet;

use super::arc::{Arc, UNBOUNDED};
use super::definition::Network;
use super::read::tally;
use super::route::Route;

/// What tells a route from another.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Identity {
    Path(Vec<usize>),
    /// Walks that differ only in their order, and meet the same subpaths, are one.
    Walk {
        times: Vec<(usize, i64)>,
        subpaths: Vec<usize>,
    },
}

/// See [`Network::identities`].
pub type Identities = BTreeSet<(Identity, Option<i64>)>;

impl Network {
    pub fn loads(&self, routes: &[Route]) -> Vec<i128> {
        self.sums(routes, |route| route.weight)
    }

    /// For each arc, the steps by which its load may be off beyond dust: with real weights, one for each repeat. Those
    /// weights are rounded to a step, and a walk multiplies what that loses.
    pub(super) fn leeways(&self, routes: &[Route]) -> Vec<i128> {
        let mut leeways = vec![0; self.arcs.len()];
        if self.has_walks() && self.is_real() {
            for (arc, times) in routes.iter().flat_map(|route| tally(&route.arcs)) {
                leeways[arc] += i128::from(times - 1);
            }
        }
        leeways
    }

    /// The loads as their errors count. One that misses its target by no more than dust and its leeway meets it.
    pub fn forgiven_loads(&self, routes: &[Route]) -> Vec<i128> {
        let mut loads = self.loads(routes);
        if !self.has_walks() || !self.is_real() {
            return loads;
        }
        let leeways = self.leeways(routes);
        for target in &self.errors.targets {
            let load = &mut loads[target.arc];
            let nearest = (*load).clamp(target.low / self.errors.parts, target.high / self.errors.parts);
            if (nearest - *load).abs() <= i128::from(self.dust) + leeways[target.arc] {
                *load = nearest;
            }
        }
        loads
    }

    /// How often a route takes each arc.
    pub fn times(&self, arcs: &[usize]) -> Vec<i64> {
        let mut times = vec![0; self.arcs.len()];
        for &arc in arcs {
            times[arc] += 1;
        }
        times
    }

    /// Whether these are a flow of 1 from the source to the sink, or one with no source where cycles are routes.
    pub fn is_one_route(&self, times: &[i64]) -> bool {
        let mut surplus = vec![0; self.nodes];
        for (arc, &times) in self.arcs.iter().zip(times) {
            surplus[arc.from] -= times;
            surplus[arc.to] += times;
        }
        let is_cycle = surplus[0] == 0 && self.has_cycles_as_routes();
        (surplus[0] == -1 || is_cycle)
            && surplus[1..self.sink()].iter().all(|&surplus| surplus == 0)
            && times.iter().all(|&times| times >= 0)
    }

    /// The slack of the routes through each arc. That of a walk counts once, however often it passes.
    pub(super) fn slacks(&self, routes: &[Route]) -> Vec<i128> {
        if !self.has_walks() {
            return self.sums(routes, |route| route.slack);
        }
        let once =
            |route: &Route| Route { arcs: tally(&route.arcs).into_iter().map(|(arc, _)| arc).collect(), ..*route };
        self.sums(&routes.iter().map(once).collect::<Vec<_>>(), |route| route.slack)
    }

    fn sums(&self, routes: &[Route], amount: impl Fn(&Route) -> i64) -> Vec<i128> {
        let mut sums = vec![0; self.arcs.len()];
        for route in routes {
            let amount = i128::from(amount(route));
            for &arc in &route.arcs {
                sums[arc] += amount;
            }
        }
        sums
    }

    /// What other paths must do, beside these. It has no errors.
    pub fn beside(&self, routes: &[Route]) -> Network {
        let rest = |(arc, load): (&Arc, i128)| {
            let less = |limit: i64| if limit == UNBOUNDED { limit } else { (i128::from(limit) - load).max(0) as i64 };
            Arc { min: less(arc.min), max: less(arc.max), ..*arc }
        };
        let mut residual = self.with_arcs(self.nodes, self.arcs.iter().zip(self.loads(routes)).map(rest).collect());
        for subpath in self.subpaths.iter().filter(|subpath| subpath.demand.is_none() || !subpath.is_met(routes)) {
            let demand = subpath.demand.map(|demand| demand - subpath.carried(routes) as i64);
            residual.subpaths.push(subpath.with_demand(demand));
        }
        residual
    }

    pub fn identity(&self, route: &Route) -> Identity {
        if !self.has_walks() {
            return Identity::Path(route.arcs.clone());
        }
        let subpaths = (0..self.subpaths.len()).filter(|&at| self.subpaths[at].is_in(&route.arcs)).collect();
        Identity::Walk { times: tally(&route.arcs), subpaths }
    }

    /// What tells a solution from another: its set of routes, each with its weight if that is whole.
    pub fn identities(&self, routes: &[Route]) -> Identities {
        let has_whole_weights = !self.is_real();
        routes.iter().map(|route| (self.identity(route), has_whole_weights.then_some(route.weight))).collect()
    }

    /// Whether a solution is one of those found. With real weights, those on the same routes are one. All are sorted.
    pub fn is_among(&self, routes: &[Route], found: &BTreeSet<Vec<Route>>) -> bool {
        if !self.is_real() {
            return found.contains(routes);
        }
        let arcs = || routes.iter().map(|route| &route.arcs);
        found.iter().any(|other| other.iter().map(|route| &route.arcs).eq(arcs()))
    }
}
