//! Drawings for Graphviz.

use mfd_core::{Graph, Path};

use super::colour;
use crate::words::visible;

/// The graph in the DOT language, with a coloured edge for each path, wide by its weight.
pub fn dot(graph: &Graph, paths: &[Path], title: &str) -> String {
    let mut out =
        format!("digraph mfd {{\n  rankdir=LR;\n  label={};\n  node [shape=box, style=rounded];\n", quote(title));
    for node in 0..graph.node_count() {
        let value = graph.node_measure(node).value.map_or_else(String::new, |value| format!(" ({value})"));
        out += &format!("  n{node} [label={}];\n", quote(&format!("{}{value}", graph.name(node))));
    }
    for edge in graph.edges() {
        let value = edge.measure.value.map_or_else(String::new, |value| value.to_string());
        out += &format!("  n{} -> n{} [label={}, color=gray50];\n", edge.from, edge.to, quote(&value));
    }
    let heaviest = paths.iter().map(|path| path.weight.to_f64()).fold(f64::MIN_POSITIVE, f64::max);
    for (at, path) in paths.iter().enumerate() {
        let style = format!(
            "color=\"{}\", penwidth={:.1}, arrowhead=none",
            colour(at),
            1.0 + 9.0 * path.weight.to_f64() / heaviest
        );
        out.extend(path.nodes.windows(2).map(|pair| format!("  n{} -> n{} [{style}];\n", pair[0], pair[1])));
        out += &format!(
            "  key{at} [label=\"path {}: weight {}\", shape=plaintext, fontcolor=\"{}\"];\n",
            at + 1,
            path.weight,
            colour(at)
        );
    }
    out + "}\n"
}

/// Graphviz reads backslashes and entities in a label.
fn quote(text: &str) -> String {
    format!("\"{}\"", visible(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
