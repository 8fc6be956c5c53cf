//! Graphs, in Catfish's format.

use mfd_core::{Graph, Measure, Step, Subpath};

use super::separated;
use crate::{Record, words};

/// Appends a graph under the header of `record`, which was at position `index` of the input.
///
/// It reads back as the same graph, but for what the format says by name: of parallel edges, that holds for all.
pub fn write_graph(out: &mut String, index: usize, record: &Record, graph: &Graph) {
    super::text::push_header(out, index, record);
    out.push('\n');
    let mut line = |before: &str, nodes: &[usize], after: &str| {
        out.push_str(before);
        separated(out, nodes, " ", |out, &node| words::push(out, graph.name(node)));
        out.extend([after, "\n"]);
    };
    for subpath in graph.subpaths().iter().filter(|subpath| subpath.demand.is_none()) {
        line(&format!("#S {}", pieces(graph, subpath)), &[], "");
    }
    let nodes = 0..graph.node_count();
    nodes
        .clone()
        .filter(|&node| graph.may_start(node) && !graph.is_source(node))
        .for_each(|node| line("#START ", &[node], ""));
    nodes
        .clone()
        .filter(|&node| graph.may_end(node) && !graph.is_sink(node))
        .for_each(|node| line("#END ", &[node], ""));
    let measures = nodes
        .clone()
        .map(|node| (vec![node], graph.node_measure(node)))
        .chain(graph.edges().iter().map(|edge| (vec![edge.from, edge.to], &edge.measure)));
    measures
        .filter(|it| it.1.error_weight != 1.0)
        .for_each(|(place, measure)| line("#ERROR_WEIGHT ", &place, &format!(" {}", measure.error_weight)));
    graph
        .edges()
        .iter()
        .filter(|edge| edge.length != 1)
        .for_each(|edge| line("#LENGTH ", &[edge.from, edge.to], &format!(" {}", edge.length)));

    line(&graph.node_count().to_string(), &[], "");
    if nodes
        .clone()
        .any(|node| graph.node_measure(node).value.is_some() || (graph.is_source(node) && graph.is_sink(node)))
    {
        line("#NODES id flow", &[], "");
        nodes.for_each(|node| line("", &[node], &value(graph.node_measure(node))));
        line("#EDGES u v flow", &[], "");
    }
    graph.edges().iter().for_each(|edge| line("", &[edge.from, edge.to], &value(&edge.measure)));
    for (at, (subpath, demand)) in
        graph.subpaths().iter().filter_map(|subpath| Some((subpath, subpath.demand?))).enumerate()
    {
        line(&format!("{}{} {demand}", if at == 0 { "subpaths\n" } else { "" }, pieces(graph, subpath)), &[], "");
    }
}

fn value(measure: &Measure) -> String {
    match measure.value {
        None => " *".into(),
        Some(value) if value.low == value.high => format!(" {}", value.low),
        Some(value) => format!(" {} {}", value.low, value.high),
    }
}

fn pieces(graph: &Graph, subpath: &Subpath) -> String {
    let mut pieces: Vec<Vec<usize>> = Vec::new();
    for step in &subpath.steps {
        let nodes = match *step {
            Step::Between(from, to) => vec![from, to],
            Step::Edge(edge) => vec![graph.edges()[edge].from, graph.edges()[edge].to],
            Step::Node(node) => vec![node],
            _ => continue,
        };
        match (pieces.last_mut(), &nodes[..]) {
            (Some(piece), &[from, to]) if piece.len() > 1 && piece.last() == Some(&from) => piece.push(to),
            _ => pieces.push(nodes),
        }
    }
    let mut out = String::new();
    separated(&mut out, pieces, " | ", |out, piece| {
        separated(out, piece, " ", |out, node| words::push(out, graph.name(node)))
    });
    out
}
