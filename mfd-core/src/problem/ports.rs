//! The nodes of the network that stand for those of the graph.

use crate::Graph;

/// Where paths enter and leave a node. The two differ if the node has an arc of its own.
#[derive(Clone, Copy, Default)]
pub(super) struct Port {
    pub(super) entry: usize,
    pub(super) exit: usize,
}

pub(super) struct Ports {
    /// On the stack for the small graphs that are most of any dataset.
    pub(super) of_nodes: smallvec::SmallVec<[Port; 16]>,
    pub(super) sink: usize,
}

impl Ports {
    /// All sources are entered at node 0, and all sinks are left at the last node. Without cycles, `order` is
    /// topological.
    pub(super) fn new(graph: &Graph, shape: &Graph, order: &[usize]) -> Ports {
        /// It stands for the sink until its number is known.
        const LAST: usize = usize::MAX;
        let mut of_nodes = smallvec::SmallVec::<[Port; 16]>::from_elem(Port::default(), graph.node_count());
        let mut count = 0;
        let mut fresh = || {
            count += 1;
            count
        };
        for &node in order {
            let is_split = has_own_arc(graph, shape, node);
            let is_sink = shape.is_sink(node);
            let entry = if shape.is_source(node) {
                0
            } else if is_sink && !is_split {
                LAST
            } else {
                fresh()
            };
            let exit = if is_sink {
                LAST
            } else if is_split {
                fresh()
            } else {
                entry
            };
            of_nodes[node] = Port { entry, exit };
        }
        let sink = count + 1;
        for port in &mut of_nodes {
            port.entry = port.entry.min(sink);
            port.exit = port.exit.min(sink);
        }
        Ports { of_nodes, sink }
    }
}

/// For each node, the arcs of which a path takes one each time that it visits.
pub(super) fn arcs_of_nodes(graph: &Graph, shape: &Graph, arc_nodes: &[usize]) -> Vec<Vec<usize>> {
    let mut arcs = vec![Vec::new(); graph.node_count()];
    for (at, &node) in arc_nodes.iter().enumerate() {
        // The first arc of a node is the one through it, if it has one, and else the one to its extra start.
        if arcs[node].is_empty() && (has_own_arc(graph, shape, node) || shape.may_start(node)) {
            arcs[node].push(graph.edges().len() + at);
        }
    }
    for (at, edge) in graph.edges().iter().enumerate() {
        if shape.is_source(edge.from) && !has_own_arc(graph, shape, edge.from) {
            arcs[edge.from].push(at);
        }
        if !shape.is_source(edge.to) && !has_own_arc(graph, shape, edge.to) {
            arcs[edge.to].push(at);
        }
    }
    arcs
}

/// Whether a node needs an arc of its own: for its value, for its strand, or because a path may consist of it alone.
fn has_own_arc(graph: &Graph, shape: &Graph, node: usize) -> bool {
    graph.node_measure(node).value.is_some()
        || graph.has_both_strands()
        || (shape.may_start(node) && shape.may_end(node))
}
