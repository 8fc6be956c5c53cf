//! The routes of a network, and how many paths a decomposition can need.

use super::arc::{Arc, UNBOUNDED};
use super::definition::Network;
use crate::RouteKind;

impl Network {
    /// Every route over usable arcs.
    pub fn routes(&self) -> Vec<Vec<usize>> {
        let mut onward = vec![Vec::new(); self.nodes];
        for &at in self.arc_order().iter().rev() {
            let arc = &self.arcs[at];
            if self.is_usable(arc) && (arc.to == self.sink() || !onward[arc.to].is_empty()) {
                onward[arc.from].push(at);
            }
        }
        let mut routes = Vec::new();
        let mut route = Vec::new();
        let mut pending: Vec<(usize, usize)> = onward[0].iter().map(|&arc| (0, arc)).collect();
        while let Some((depth, arc)) = pending.pop() {
            route.truncate(depth);
            route.push(arc);
            match self.arcs[arc].to {
                node if node == self.sink() => routes.push(route.clone()),
                node => pending.extend(onward[node].iter().map(|&arc| (depth + 1, arc))),
            }
        }
        routes
    }

    /// The `anchor`, and those of the `open` arcs that a route over open arcs can take before or after it. They must come
    /// in order of their tails, and stay in that order.
    pub fn in_line_with(&self, anchor: usize, mut open: Vec<usize>) -> Vec<usize> {
        let arcs = &self.arcs;
        let mut is_ahead = vec![false; self.nodes];
        is_ahead[arcs[anchor].to] = true;
        for &arc in &open {
            is_ahead[arcs[arc].to] |= is_ahead[arcs[arc].from];
        }
        let mut is_behind = vec![false; self.nodes];
        is_behind[arcs[anchor].from] = true;
        for &arc in open.iter().rev() {
            is_behind[arcs[arc].from] |= is_behind[arcs[arc].to];
        }
        open.retain(|&arc| arc == anchor || is_ahead[arcs[arc].from] || is_behind[arcs[arc].to]);
        open
    }

    /// How many routes there are over usable arcs, or `usize::MAX` if more. Walks are not counted.
    pub fn route_count(&self) -> usize {
        if self.has_walks() {
            return usize::MAX;
        }
        let mut routes = vec![0usize; self.nodes];
        routes[0] = 1;
        for arc in self.arc_order().into_iter().map(|arc| &self.arcs[arc]).filter(|arc| self.is_usable(arc)) {
            routes[arc.to] = routes[arc.to].saturating_add(routes[arc.from]);
        }
        routes[self.sink()]
    }

    /// How many paths can be needed to meet the demands: each has at least the least weight.
    pub fn paths_for_demands(&self) -> usize {
        let paths =
            self.subpaths.iter().filter_map(|subpath| subpath.demand).map(|demand| (demand - 1) / self.min_weight + 1);
        paths.fold(0usize, |sum, paths| sum.saturating_add(paths as usize))
    }

    /// Whether a route may be a cycle.
    pub fn has_cycles_as_routes(&self) -> bool {
        self.walks.as_ref().is_some_and(|walks| walks.kind == RouteKind::PathsAndCycles)
    }

    /// The arcs of which every route takes one.
    pub fn first_arcs(&self) -> impl Iterator<Item = &Arc> {
        self.arcs.iter().filter(|arc| arc.from == 0 || self.has_cycles_as_routes())
    }

    /// How many paths of the least weight there can be.
    pub fn most_paths_by_weight(&self) -> usize {
        let paths = |arc: &Arc| if arc.max < UNBOUNDED { (arc.max / self.min_weight) as usize } else { usize::MAX };
        self.first_arcs().map(paths).fold(0, usize::saturating_add)
    }

    /// For each arc, how many passes of the least weight give it all that its limit and its target ask for.
    pub fn useful_passes(&self) -> Vec<i64> {
        let mut asked: Vec<i64> = self.arcs.iter().map(|arc| arc.min).collect();
        for target in &self.errors.targets {
            asked[target.arc] = asked[target.arc].max(self.errors.steps_up(target.low));
        }
        for pair in self.strand_pairs() {
            for strand in pair.strands {
                asked[strand] = asked[strand].max(asked[pair.counter]);
            }
        }
        asked.into_iter().map(|amount| (amount + self.min_weight - 1) / self.min_weight).collect()
    }

    /// Whether the paths beyond those for the demands can be any flow. With slacks or a forbidden subpath they cannot,
    /// and a flow may have cycles that no walk reaches.
    pub fn leaves_plain_flow(&self) -> bool {
        self.can_rearrange_paths() && !self.has_walks()
    }

    /// Whether the paths beyond those for the demands count only by their loads.
    fn can_rearrange_paths(&self) -> bool {
        self.subpaths.iter().all(|subpath| subpath.demand.is_some()) && !self.errors.has_slacks()
    }

    /// If there is a solution, an optimal one has at most this many paths: those that meet the demands, and at
    /// most one for each arc for the flow that is left. That flow must be free to split into single steps.
    ///
    /// That holds for walks too. Each path or cycle of the flow empties an arc, and a cycle joins a walk that it
    /// touches by splitting that in two. But the walk may then be too long or no trail, or count its segments wrongly.
    pub fn ceiling(&self) -> usize {
        let mut ceiling = self.most_distinct_paths();
        let can_join_cycles =
            self.walks.as_ref().is_none_or(|walks| walks.max_length.is_none() && walks.kind != RouteKind::Trails);
        if self.can_rearrange_paths() && can_join_cycles && self.min_weight == 1 && !self.has_strand_pairs() {
            ceiling = ceiling.min(self.paths_for_demands().saturating_add(self.arcs.len()));
        }
        if self.has_walks() && !self.errors.has_slacks() {
            // A walk can go, unless some arc or demand would then have less than it asks for.
            let for_arcs = self.useful_passes().into_iter().map(|passes| passes as usize);
            ceiling = ceiling.min(for_arcs.fold(self.paths_for_demands(), usize::saturating_add));
        }
        ceiling
    }

    /// No decomposition has more paths on distinct routes.
    pub fn most_distinct_paths(&self) -> usize {
        self.route_count().min(self.most_paths_by_weight())
    }
}
