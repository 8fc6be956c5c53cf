//! Warnings about input that can be read, but may not say what its writer meant. None changes what is read.

pub(super) mod look_alikes;

use mfd_core::Graph;

/// The warnings that a graph gives cause for, whatever it was read from. Public for the Python package.
#[doc(hidden)]
pub fn graph_warnings(graph: &Graph) -> Vec<String> {
    let names = (0..graph.node_count()).map(|node| graph.name(node));
    Vec::from_iter(look_alikes::warning("nodes", names))
}
