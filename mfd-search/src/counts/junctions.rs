//! The forks of an assembly graph: how much there is to choose at them, and which ways are no strain's.

use mfd_core::network::Adjacency;
use mfd_core::{Edge, Graph, Segments};

/// Errors in reads give a segment up to this share of the depth beside it.
pub(super) const ERROR_RATE: f64 = 0.01;
/// A way round the opening of a circle is taken for an error below one of these shares of the opening's depth.
const DEPTHS_OF_A_BYPASS: [f64; 5] = [0.0, 0.01, 0.02, 0.04, 0.08];

/// The depths of the segments on one side of another.
#[derive(Clone, Copy, Default)]
struct Side {
    total: f64,
    deepest: f64,
}

impl Side {
    fn add(&mut self, depth: f64) {
        self.total += depth;
        self.deepest = self.deepest.max(depth);
    }
}

/// For each node. Depths are in reads, and at least 1.
pub(super) struct Junctions<'a> {
    graph: &'a Graph,
    adjacency: Adjacency,
    /// None if the segment has none.
    depths: Vec<Option<f64>>,
    ahead: Vec<Side>,
    behind: Vec<Side>,
}

impl<'a> Junctions<'a> {
    pub(super) fn new(graph: &'a Graph, segments: Segments) -> Junctions<'a> {
        let depth = |node: usize| {
            let value = graph.node_measure(node).value?;
            Some((value.low.to_f64().midpoint(value.high.to_f64()) * segments.reads_per_depth).max(1.0))
        };
        let depths: Vec<Option<f64>> = (0..graph.node_count()).map(depth).collect();
        let mut ahead = vec![Side::default(); graph.node_count()];
        let mut behind = ahead.clone();
        for edge in graph.edges() {
            ahead[edge.from].add(depths[edge.to].unwrap_or(0.0));
            behind[edge.to].add(depths[edge.from].unwrap_or(0.0));
        }
        let adjacency = Adjacency::new(graph.node_count(), graph.edges().iter().map(|edge| (edge.from, edge.to)));
        Junctions { graph, adjacency, depths, ahead, behind }
    }

    /// The depth that errors in reads may give a node.
    pub(super) fn by_errors(&self, node: usize) -> f64 {
        ERROR_RATE * self.ahead[node].deepest.max(self.behind[node].deepest)
    }

    /// For each edge, whether no strain takes it. `opening` is the node at which a circle was opened.
    pub(super) fn barred(&self, opening: Option<usize>) -> Vec<bool> {
        let edges = self.graph.edges();
        let mut is_barred: Vec<bool> = edges.iter().map(|edge| self.is_stray(edge)).collect();
        if let Some(opening) = opening {
            let least = self.depth_above_bypasses(opening);
            for (is_barred, edge) in is_barred.iter_mut().zip(edges) {
                *is_barred |= !self.is_as_deep(edge, least) || is_at_a_tip(self.graph, opening, edge);
            }
        }
        // A repeat of hundreds of copies dwarfs the only ways to it.
        if !self.is_deepest_on_a_walk(&is_barred) {
            is_barred.fill(false);
        }
        is_barred
    }

    fn is_deepest_on_a_walk(&self, is_barred: &[bool]) -> bool {
        let nodes = || 0..self.graph.node_count();
        let depth = |node: usize| self.depths[node].unwrap_or(0.0);
        let Some(deepest) = nodes().max_by(|&a, &b| depth(a).total_cmp(&depth(b))) else { return true };
        let is_behind = self.adjacency.behind(deepest, |edge| !is_barred[edge]);
        let is_ahead = self.adjacency.ahead_of(deepest, |edge| !is_barred[edge]);
        nodes().any(|node| is_behind[node] && self.graph.may_start(node))
            && nodes().any(|node| is_ahead[node] && self.graph.may_end(node))
    }

    fn is_as_deep(&self, edge: &Edge, least: f64) -> bool {
        [edge.from, edge.to].iter().all(|&node| self.depths[node].is_none_or(|depth| depth >= least))
    }

    /// The least depth at which no faint segment leads back round the opening. By one, a walk could be several strains.
    fn depth_above_bypasses(&self, opening: usize) -> f64 {
        let edges = self.graph.edges();
        let levels = DEPTHS_OF_A_BYPASS.map(|share| share * self.depths[opening].unwrap_or(0.0));
        let highest = levels[levels.len() - 1];
        let deep_edges_on_cycles = |least: f64| {
            let component = self
                .adjacency
                .components(|at| !self.is_stray(&edges[at]) && self.is_as_deep(&edges[at], least))
                .of_node;
            edges
                .iter()
                .filter(|edge| self.is_as_deep(edge, highest) && component[edge.from] == component[edge.to])
                .count()
        };
        // A bypass puts most edges on a cycle, and a faint loop only a few.
        let allowed =
            edges.iter().filter(|edge| self.is_as_deep(edge, highest)).count().midpoint(deep_edges_on_cycles(highest));
        levels.into_iter().find(|&least| deep_edges_on_cycles(least) <= allowed).unwrap_or(highest)
    }

    /// Whether the edge leads into or out of what errors alone could have made of another way.
    fn is_stray(&self, edge: &Edge) -> bool {
        let is_dwarfed =
            |node: usize, side: Side| self.depths[node].is_some_and(|depth| depth < ERROR_RATE * side.deepest);
        is_dwarfed(edge.to, self.ahead[edge.from]) || is_dwarfed(edge.from, self.behind[edge.to])
    }

    /// How much there is to choose on a typical way through the graph: -2 ln of its chance, if it goes by the depths at
    /// each fork. The more that is, the more noise a strain that is not there can fit.
    pub(super) fn choices(&self) -> f64 {
        let graph = self.graph;
        let of_edge = |edge: &Edge| {
            let (from, to) = self.depths[edge.from].zip(self.depths[edge.to])?;
            let surprise = (self.ahead[edge.from].total / to).ln() + (self.behind[edge.to].total / from).ln();
            Some(surprise * from.min(to))
        };
        let deepest = self.depths.iter().flatten().copied().fold(1.0, f64::max);
        let strands = if graph.has_both_strands() { 2.0 } else { 1.0 };
        graph.edges().iter().filter_map(of_edge).sum::<f64>() / (strands * deepest)
    }
}

/// A strain that started or ended at a tip of a circle would be only a part of one.
fn is_at_a_tip(graph: &Graph, opening: usize, edge: &Edge) -> bool {
    let is_false_start = graph.is_source(edge.from) && !graph.is_extra_start(edge.from) && edge.from != opening;
    let is_false_end =
        graph.is_sink(edge.to) && !graph.is_extra_end(edge.to) && graph.other_strand(edge.to) != Some(opening);
    is_false_start || is_false_end
}
