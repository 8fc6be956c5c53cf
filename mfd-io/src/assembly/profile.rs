//! The depths of a layout, and its cycles.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mfd_core::network::{Adjacency, Neighbour};

use super::layout::Layout;
use super::store::Assembly;

/// What the last digits of exact depths may leave of a sum, as a share of it.
const ROUNDING: f64 = 1e-6;

/// A layout with its depths. Segments of depth 0 count as absent.
pub(super) struct Profile<'a> {
    layout: &'a Layout,
    adjacency: Adjacency,
    /// Of each node. A segment with no depth counts for nothing, but is there.
    depths: Vec<Option<f64>>,
    lengths: Vec<u32>,
}

/// Both are in k-mers.
pub(super) struct Reach {
    pub(super) farthest: f64,
    /// Of those through the node.
    pub(super) shortest_cycle: Option<f64>,
}

impl<'a> Profile<'a> {
    pub(super) fn new(assembly: &Assembly, layout: &'a Layout) -> Profile<'a> {
        let segments = || layout.nodes.iter().map(|node| node.segment);
        Profile {
            layout,
            adjacency: layout.adjacency(),
            depths: segments().map(|segment| assembly.segment(segment).depth.map(|depth| depth.to_f64())).collect(),
            lengths: segments().map(|segment| assembly.kmers(segment)).collect(),
        }
    }

    fn is_present(&self, node: usize) -> bool {
        self.depths[node] != Some(0.0)
    }

    pub(super) fn are_one_segment(&self, node: usize, other: usize) -> bool {
        self.layout.nodes[node].segment == self.layout.nodes[other].segment
    }

    /// The nodes of each strongly connected component of those that are kept, in ascending order.
    pub(super) fn strong_components(&self, is_kept: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
        let counts = |node: usize| self.is_present(node) && is_kept(node);
        let joins = &self.layout.joins;
        let components = self.adjacency.components(|at| counts(joins[at].from) && counts(joins[at].to));
        let mut members = vec![Vec::new(); components.count];
        for node in (0..self.depths.len()).filter(|&node| counts(node)) {
            members[components.of_node[node]].push(node);
        }
        members.retain(|nodes| !nodes.is_empty());
        members
    }

    /// The nodes beyond these ascending ones that lead into them.
    pub(super) fn ways_in(&self, nodes: &[usize]) -> Vec<usize> {
        self.beside(nodes, &self.adjacency.incoming)
    }

    pub(super) fn ways_out(&self, nodes: &[usize]) -> Vec<usize> {
        self.beside(nodes, &self.adjacency.outgoing)
    }

    fn beside(&self, nodes: &[usize], neighbours: &[Vec<Neighbour>]) -> Vec<usize> {
        let mut beside: Vec<usize> = nodes.iter().flat_map(|&node| &neighbours[node]).map(|next| next.node).collect();
        beside.retain(|&node| self.is_present(node) && nodes.binary_search(&node).is_err());
        beside.sort_unstable();
        beside.dedup();
        beside
    }

    /// The strongly connected components that have a cycle.
    pub(super) fn cycles(&self, is_kept: impl Fn(usize) -> bool) -> impl Iterator<Item = Vec<usize>> {
        let has_loop = |node: usize| self.adjacency.outgoing[node].iter().any(|next| next.node == node);
        self.strong_components(is_kept).into_iter().filter(move |nodes| nodes.len() > 1 || has_loop(nodes[0]))
    }

    /// How far the shortest ways lead from a node, over nodes with this depth or more. It is Dijkstra's method.
    pub(super) fn reach(&self, start: usize, least_depth: f64) -> Reach {
        let mut reach = Reach { farthest: 0.0, shortest_cycle: None };
        let mut is_reached = vec![false; self.depths.len()];
        let mut queue = BinaryHeap::from([Reverse((0, start))]);
        while let Some(Reverse((distance, node))) = queue.pop() {
            if std::mem::replace(&mut is_reached[node], true) {
                if node == start {
                    reach.shortest_cycle.get_or_insert(distance as f64);
                }
                continue;
            }
            let beyond = distance + u64::from(self.lengths[node]);
            reach.farthest = reach.farthest.max(beyond as f64);
            for next in self.adjacency.outgoing[node].iter().filter(|next| self.depth(next.node) >= least_depth) {
                queue.push(Reverse((beyond, next.node)));
            }
        }
        reach
    }

    /// Whether as much enters as leaves at each junction before these nodes. Only exact depths do that.
    /// A junction is all the ends of segments that links join.
    pub(super) fn adds_up(&self, nodes: &[usize]) -> bool {
        let Adjacency { outgoing, incoming } = &self.adjacency;
        let mut is_entered = vec![false; self.depths.len()];
        let mut is_left = is_entered.clone();
        nodes.iter().filter(|&&node| !incoming[node].is_empty()).all(|&first| {
            let mut entering = 0.0;
            let mut leaving = 0.0;
            let mut pending = vec![first];
            while let Some(node) = pending.pop() {
                if std::mem::replace(&mut is_entered[node], true) {
                    continue;
                }
                leaving += self.depth(node);
                for before in incoming[node].iter().filter(|before| !std::mem::replace(&mut is_left[before.node], true))
                {
                    entering += self.depth(before.node);
                    pending.extend(outgoing[before.node].iter().map(|next| next.node));
                }
            }
            (entering - leaving).abs() <= ROUNDING * entering
        })
    }

    pub(super) fn node_count(&self) -> usize {
        self.depths.len()
    }

    /// In k-mers.
    pub(super) fn length(&self, node: usize) -> f64 {
        self.lengths[node].into()
    }

    pub(super) fn depth(&self, node: usize) -> f64 {
        self.depths[node].unwrap_or(0.0)
    }

    /// The sum of the depths times the lengths of nodes in ascending order. A segment counts once, on however many strands.
    pub(super) fn mass(&self, nodes: &[usize]) -> f64 {
        let is_second_strand = |node: usize| {
            let other = self.layout.other_strand(node);
            other < node && nodes.binary_search(&other).is_ok()
        };
        nodes.iter().filter(|&&node| !is_second_strand(node)).map(|&node| self.depth(node) * self.length(node)).sum()
    }
}

pub(super) fn first_greatest<T>(items: impl Iterator<Item = T>, size: impl Fn(&T) -> f64) -> Option<T> {
    let sized = items.map(|item| (size(&item), item));
    sized.min_by(|a, b| b.0.total_cmp(&a.0)).map(|(_, item)| item)
}
