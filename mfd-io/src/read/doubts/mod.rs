//! Warnings about input that can be read, but may not say what its writer meant. None changes what is read.

pub(super) mod look_alikes;
pub(super) mod points;
pub(super) mod repeats;

use mfd_core::Graph;

/// For a row that was meant to be commented out, in a format that has no comments.
pub(super) const COMMENTED_ROW: &str = "this row starts with #, but is read like any other; to leave it out, remove it";

/// A warning if the graph asks for nothing, so that no paths at all are its optimum.
pub(super) fn nothing_to_explain(graph: &Graph, values_optional: bool) -> Option<String> {
    let has_values = graph.edges().iter().any(|edge| edge.measure.value.is_some())
        || (0..graph.node_count()).any(|node| graph.node_measure(node).value.is_some());
    if has_values || (values_optional && graph.node_count() > 0) {
        return None;
    }
    let lack = if graph.edges().is_empty() { "the graph has no edges" } else { "no edge or node has a value" };
    Some(format!("{lack}, so there is nothing to decompose; check the step that wrote it"))
}

/// The warnings that a graph gives cause for, whatever it was read from. Public for the Python package.
#[doc(hidden)]
pub fn graph_warnings(graph: &Graph) -> Vec<String> {
    if look_alikes::is_folded(graph.joined_names()) {
        return Vec::new();
    }
    let names = (0..graph.node_count()).map(|node| graph.name(node));
    Vec::from_iter(look_alikes::warning("nodes", names))
}
