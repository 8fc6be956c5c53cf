//! Cycles of negative cost, by the method of Bellman, Ford and Moore. They show in the tree of the shortest ways.
//!
//! The nodes are swept downstream and upstream in turn, as in Yen (1970), so that a long graph takes few sweeps.

use mfd_core::budget::Budget;
use mfd_core::network::{Adjacency, Arc};

const WORK_PER_NODE: usize = 30;

/// One pass more along an arc, or one less, which leads back along it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Turn {
    pub(super) arc: usize,
    /// 1 or -1.
    pub(super) change: i64,
}

/// What the two turns on an arc cost. One that is not possible costs infinitely much.
#[derive(Clone, Copy)]
pub(super) struct Costs {
    pub(super) more: f64,
    pub(super) less: f64,
}

impl Costs {
    pub(super) fn of(&mut self, turn: Turn) -> &mut f64 {
        if turn.change > 0 { &mut self.more } else { &mut self.less }
    }
}

/// The nodes, each before those that it leads to, as far as the cycles allow.
pub(super) fn downstream_order(adjacency: &Adjacency) -> Vec<usize> {
    let mut is_seen = vec![false; adjacency.outgoing.len()];
    let mut order = Vec::new();
    for root in 0..is_seen.len() {
        let mut way = Vec::new();
        if !std::mem::replace(&mut is_seen[root], true) {
            way.push((root, adjacency.outgoing[root].iter()));
        }
        while let Some((node, onward)) = way.last_mut() {
            match onward.find(|next| !is_seen[next.node]) {
                Some(next) => {
                    is_seen[next.node] = true;
                    way.push((next.node, adjacency.outgoing[next.node].iter()));
                }
                None => {
                    order.push(*node);
                    way.pop();
                }
            }
        }
    }
    order.reverse();
    order
}

/// Some cycles that share no node, unless there is none. Gains below `tolerance` do not count.
pub(super) fn negative_cycles(
    arcs: &[Arc],
    adjacency: &Adjacency,
    downstream: &[usize],
    costs: &[Costs],
    tolerance: f64,
    budget: &mut Budget,
) -> Vec<Vec<Turn>> {
    let nodes = adjacency.outgoing.len();
    let mut distances = vec![0.0; nodes];
    let mut ways_in: Vec<Option<Turn>> = vec![None; nodes];
    let mut is_due = vec![true; nodes];
    while is_due.contains(&true) && !budget.is_spent_and_late() {
        budget.spend(WORK_PER_NODE * nodes);
        for &node in downstream.iter().chain(downstream.iter().rev()) {
            if !std::mem::take(&mut is_due[node]) {
                continue;
            }
            let onward = adjacency.outgoing[node].iter().map(|next| (next, 1, costs[next.arc].more));
            let back = adjacency.incoming[node].iter().map(|next| (next, -1, costs[next.arc].less));
            for (next, change, cost) in onward.chain(back) {
                if distances[node] + cost < distances[next.node] - tolerance {
                    distances[next.node] = distances[node] + cost;
                    ways_in[next.node] = Some(Turn { arc: next.arc, change });
                    is_due[next.node] = true;
                }
            }
        }
        let cycles = cycles_among(arcs, &ways_in);
        if !cycles.is_empty() {
            return cycles;
        }
    }
    Vec::new()
}

fn cycles_among(arcs: &[Arc], ways_in: &[Option<Turn>]) -> Vec<Vec<Turn>> {
    let origin = |turn: Turn| if turn.change > 0 { arcs[turn.arc].from } else { arcs[turn.arc].to };
    let mut seen_from = vec![None; ways_in.len()];
    let mut cycles = Vec::new();
    for start in 0..ways_in.len() {
        let mut node = start;
        while seen_from[node].is_none()
            && let Some(turn) = ways_in[node]
        {
            seen_from[node] = Some(start);
            node = origin(turn);
        }
        if seen_from[node] == Some(start) {
            let before = |&turn: &Turn| if origin(turn) == node { None } else { ways_in[origin(turn)] };
            cycles.push(std::iter::successors(ways_in[node], before).collect());
        }
    }
    cycles
}
