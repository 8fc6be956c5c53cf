//! Seeded random graphs.

use fastrand::Rng;
use mfd::Graph;

pub type Edges = Vec<(String, String, i64)>;

/// The sum of some random paths over the nodes `0..nodes`, with a few parallel edges, and the paths' nodes.
pub fn flow(random: &mut Rng, nodes: usize, paths: usize, max_weight: i64) -> (Edges, Vec<Vec<String>>) {
    let (mut sums, mut planted) = (std::collections::BTreeMap::new(), Vec::new());
    for _ in 0..paths {
        let weight = random.i64(1..=max_weight);
        let route: Vec<usize> =
            (0..nodes).filter(|&node| node == 0 || node == nodes - 1 || random.u8(..10) < 6).collect();
        route.windows(2).for_each(|pair| *sums.entry((pair[0], pair[1], random.u8(..7) == 0)).or_insert(0) += weight);
        planted.push(route.iter().map(usize::to_string).collect());
    }
    let mut edges: Edges =
        sums.into_iter().map(|((from, to, _), sum)| (from.to_string(), to.to_string(), sum)).collect();
    random.shuffle(&mut edges);
    (edges, planted)
}

/// Nodes in a row with `lanes` parallel edges between each two. No reduction helps with these.
pub fn braid(random: &mut Rng, nodes: usize, lanes: usize, paths: usize, max_weight: i64) -> Edges {
    let weights: Vec<i64> = (0..paths).map(|_| random.i64(1..=max_weight)).collect();
    let layer = |node: usize| {
        let mut sums = vec![0; lanes];
        weights.iter().for_each(|weight| sums[random.usize(..lanes)] += weight);
        sums.into_iter().map(move |sum| (node.to_string(), (node + 1).to_string(), sum))
    };
    (0..nodes - 1).flat_map(layer).collect()
}

pub fn catfish(name: &str, edges: &Edges) -> String {
    format!(
        "# name = {name}\n0\n{}",
        edges.iter().map(|(from, to, value)| format!("{from} {to} {value}\n")).collect::<String>()
    )
}

/// A tiny graph, with any of the features that a graph can have.
pub fn featured(random: &mut Rng, noisy: bool) -> Graph {
    let (nodes, paths) = (random.usize(3..=5), random.usize(1..=3));
    let (edges, planted) = flow(random, nodes, paths, 3);
    let (mut graph, intervals, on_nodes) = (Graph::new(), random.u8(..3) == 0, random.u8(..4) == 0);
    let mut observe = |truth: i64| {
        let value = (truth + if noisy || random.u8(..40) == 0 { random.i64(-2..=1) } else { 0 }).max(0);
        if intervals { (value - random.i64(0..=1)).max(0)..=value + random.i64(0..=1) } else { value..=value }
    };
    edges.iter().for_each(|(from, to, value)| _ = graph.add_edge(from, to, observe(*value)));
    for name in (0..graph.node_count()).filter(|_| on_nodes).map(|node| graph.name(node).to_owned()).collect::<Vec<_>>()
    {
        let through = |end: fn(&(String, String, i64)) -> &String| {
            edges.iter().filter(|edge| *end(edge) == name).map(|edge| edge.2).sum::<i64>()
        };
        graph.set_node_value(&name, observe(through(|edge| &edge.0).max(through(|edge| &edge.1))));
    }
    for edge in 0..edges.len() {
        match random.u8(..16) {
            0 => graph.edge_measure_mut(edge).value = None,
            1..8 if on_nodes => graph.edge_measure_mut(edge).value = None,
            8 if noisy => graph.edge_measure_mut(edge).error_weight = [0.5, 2.0][random.usize(..2)],
            _ => graph.set_length(edge, random.u32(1..=3)),
        }
    }
    match (random.u8(..10), random.usize(..graph.node_count())) {
        (0, node) => graph.allow_start(node),
        (1, node) => graph.allow_end(node),
        _ => {}
    }
    for _ in 0..random.usize(..5).saturating_sub(2) {
        let route = &planted[random.usize(..paths)];
        let subpath = match (random.u8(..3), random.usize(..route.len() - 1)) {
            (0, _) => graph.add_edge_set(&[random.usize(..edges.len()), random.usize(..edges.len())]),
            (1, start) => graph.add_subpath(&route[start..]),
            (_, start) => graph.add_subpath_pieces(&[&route[..2], &route[start + 1..]]),
        };
        subpath.unwrap().demand = (random.u8(..3) == 0).then(|| random.i64(1..=3).into());
    }
    graph
}
