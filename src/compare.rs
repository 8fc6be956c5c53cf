//! Paths that another tool wrote: finding them in the graph, and comparing them with the truth.

use std::collections::BTreeMap;

use mfd_core::{Graph, GraphError, Path};
use mfd_io::ListedPath;

/// The placements that are tried for one set of parallel edges.
const MAX_STEPS: usize = 1_000_000;

/// Looks the paths up in the graph. Where only their nodes are known, they are spread over parallel edges so as to
/// match those edges' values, if that can be done.
pub fn resolve_paths(graph: &Graph, listed: &[ListedPath]) -> Result<Vec<Path>, GraphError> {
    let (mut paths, mut crossings) = (Vec::new(), BTreeMap::<usize, Vec<(usize, usize)>>::new());
    for (at, listed) in listed.iter().enumerate() {
        let nodes = listed.nodes.iter().map(|name| graph.node(name)).collect::<Result<_, _>>()?;
        let first: Vec<usize> =
            listed.nodes.windows(2).map(|pair| graph.edge(&pair[0], &pair[1])).collect::<Result<_, _>>()?;
        if listed.edges.is_none() {
            first.iter().enumerate().for_each(|(step, &edge)| crossings.entry(edge).or_default().push((at, step)));
        }
        paths.push_mut(Path::new(listed.weight, nodes, listed.edges.clone().unwrap_or(first))).slack = listed.slack;
    }
    for (edge, mut crossings) in crossings {
        let parallel: Vec<usize> = graph.edges_between(graph.edges()[edge].from, graph.edges()[edge].to).collect();
        if parallel.len() > 1 {
            crossings.sort_by(|a, b| paths[b.0].weight.to_f64().total_cmp(&paths[a.0].weight.to_f64()));
            let weights: Vec<f64> = crossings.iter().map(|crossing| paths[crossing.0].weight.to_f64()).collect();
            let limits = |&edge: &usize| {
                graph.edges()[edge]
                    .measure
                    .value
                    .map_or((0.0, f64::INFINITY), |value| (value.low.to_f64(), value.high.to_f64()))
            };
            let places = spread(&weights, &parallel.iter().map(limits).collect::<Vec<_>>());
            crossings.iter().zip(places).for_each(|(&(path, step), place)| paths[path].edges[step] = parallel[place]);
        }
    }
    Ok(paths)
}

/// A place for each weight, with the least distance of the sums from their limits that is found.
fn spread(weights: &[f64], limits: &[(f64, f64)]) -> Vec<usize> {
    let (mut best, mut places, mut sums, mut next) =
        ((f64::INFINITY, vec![0; weights.len()]), Vec::new(), vec![0.0; limits.len()], 0);
    for _ in 0..MAX_STEPS {
        let distance = |short: bool| {
            sums.iter()
                .zip(limits)
                .map(|(sum, (low, high))| f64::max(sum - high, if short { low - sum } else { 0.0 }).max(0.0))
                .sum::<f64>()
        };
        if places.len() == weights.len() && distance(true) < best.0 {
            best = (distance(true), places.clone());
        }
        if places.len() < weights.len() && next < limits.len() && distance(false) < best.0 {
            sums[next] += weights[places.len()];
            places.push(std::mem::take(&mut next));
        } else if let Some(last) = places.pop() {
            sums[last] -= weights[places.len()];
            next = last + 1;
        } else {
            break;
        }
    }
    best.1
}

/// How well some paths agree with the true ones. Paths with the same nodes count as one, with their total weight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Agreement {
    /// How many paths were reported.
    pub reported: usize,
    /// How many are true.
    pub truth: usize,
    /// How many reported paths have the nodes of a true one.
    pub same_nodes: usize,
    /// How many of those also have its weight.
    pub same_weight: usize,
}

impl Agreement {
    /// Counts in one more graph.
    pub fn add(&mut self, reported: &[ListedPath], truth: &[ListedPath]) {
        fn by_nodes(paths: &[ListedPath]) -> BTreeMap<&[String], f64> {
            let mut weights = BTreeMap::new();
            paths.iter().for_each(|path| *weights.entry(&path.nodes[..]).or_insert(0.0) += path.weight.to_f64());
            weights
        }
        let (reported, truth) = (by_nodes(reported), by_nodes(truth));
        (self.reported, self.truth) = (self.reported + reported.len(), self.truth + truth.len());
        for (weight, right) in reported.iter().filter_map(|(nodes, weight)| Some((weight, truth.get(nodes)?))) {
            self.same_nodes += 1;
            self.same_weight += usize::from((weight - right).abs() <= 1e-9 * right);
        }
    }

    /// The share of the reported paths that are true: by their nodes, or also by their weights. 1 if there are none.
    pub fn precision(&self, with_weights: bool) -> f64 {
        self.share(with_weights, self.reported)
    }

    /// The share of the true paths that were reported, likewise.
    pub fn recall(&self, with_weights: bool) -> f64 {
        self.share(with_weights, self.truth)
    }

    fn share(&self, with_weights: bool, of: usize) -> f64 {
        if of == 0 { 1.0 } else { (if with_weights { self.same_weight } else { self.same_nodes }) as f64 / of as f64 }
    }
}
