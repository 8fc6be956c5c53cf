//! How often one walk can take each arc.
//!
//! The limits of the arcs, the least weight, the kind of route and its length bound that in every solution. A cycle
//! that none of them limits is bounded in some optimum. Mark enough of a walk's passes over each arc for the walk alone
//! to give it all that it asks for, at least one, and the steps that meet subpaths. To cut out a closed stretch with no
//! mark breaks no rule and raises no error. So between two marks, the walk need take no arc twice.

use crate::network::{Adjacency, Components, Neighbour, Network, SubpathConstraint, UNBOUNDED, WalkRules};

/// The solutions that are within some bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keeps {
    EverySolution,
    /// By the rules alone. A variant may ask for more.
    AnOptimum,
}

pub struct Repeats {
    /// For each arc. It is 0 for one that no walk can take.
    pub most: Vec<i64>,
    pub keeps: Keeps,
    /// Those of the usable arcs.
    pub components: Components,
}

impl Repeats {
    pub fn new(network: &Network, rules: &WalkRules) -> Repeats {
        let adjacency = Adjacency::of_arcs(network.nodes, &network.arcs);
        let components = adjacency.components(|arc| network.is_usable(&network.arcs[arc]));
        let most = (0..network.arcs.len()).map(|arc| by_own_limits(network, rules, &components, arc)).collect();
        let mut repeats = Repeats { most, keeps: Keeps::EverySolution, components };
        repeats.limit_by_neighbours(network, &adjacency);
        if repeats.most.contains(&UNBOUNDED) {
            repeats.keeps = Keeps::AnOptimum;
            repeats.limit_by_marks(network);
        }
        repeats
    }

    /// A walk leaves a node as often as it enters it. This carries limits over to the arcs that have none.
    fn limit_by_neighbours(&mut self, network: &Network, adjacency: &Adjacency) {
        let mut pending: Vec<usize> = (1..network.sink()).collect();
        while let Some(node) = pending.pop() {
            let sides = [&adjacency.incoming[node], &adjacency.outgoing[node]];
            let passes = self.total(sides[0]).min(self.total(sides[1]));
            for next in sides.into_iter().flatten() {
                if self.most[next.arc] == UNBOUNDED && passes < UNBOUNDED {
                    self.most[next.arc] = passes;
                    pending.push(next.node);
                }
            }
        }
    }

    fn total(&self, arcs: &[Neighbour]) -> i64 {
        arcs.iter().map(|next| self.most[next.arc]).fold(0, i64::saturating_add)
    }

    fn limit_by_marks(&mut self, network: &Network) {
        let component_of = |arc: usize| self.components.of_node[network.arcs[arc].from];
        let mut marks = vec![0i64; self.components.count];
        for (arc, passes) in network.useful_passes().into_iter().enumerate() {
            let marked = &mut marks[component_of(arc)];
            *marked = marked.saturating_add(passes.max(1).min(self.most[arc]));
        }
        let mut in_subpaths = 0;
        // To avoid a piece, a walk may have to come to a node with each number of its letters matched.
        let mut states = 1i64;
        for subpath in network.subpaths.iter().flat_map(SubpathConstraint::forms) {
            let letters: usize = subpath.pieces().iter().map(|piece| piece.letters().len()).sum();
            in_subpaths += (letters + subpath.steps().len()) as i64;
            if subpath.demand.is_none() {
                states = states.saturating_mul(letters as i64 + 1);
            }
        }
        for arc in 0..self.most.len() {
            if self.most[arc] == UNBOUNDED {
                let marks = marks[component_of(arc)].saturating_add(in_subpaths);
                let between_marks = marks.saturating_add(1).saturating_mul(states);
                self.most[arc] = marks.saturating_add(between_marks).min(UNBOUNDED);
            }
        }
    }
}

fn by_own_limits(network: &Network, rules: &WalkRules, components: &Components, at: usize) -> i64 {
    let arc = &network.arcs[at];
    let mut most = if arc.max < UNBOUNDED { arc.max / network.min_weight } else { UNBOUNDED };
    if !components.is_inner(arc) || rules.forbids_repeat(at) {
        most = most.min(1);
    }
    let by_length = rules.max_length.and_then(|longest| longest.checked_div(rules.passages[at].length));
    most.min(by_length.unwrap_or(UNBOUNDED))
}
