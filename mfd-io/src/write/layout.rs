//! Where things go in a drawing: columns from left to right, and in each a stack of stops.

use std::borrow::Cow;

use mfd_core::{Graph, Path, Problem, Rules};

const WIDEST_RIBBON: f64 = 26.0;
const THINNEST_RIBBON: f64 = 2.0;
const SWEEPS: usize = 12;

/// A node, or a place where a long edge crosses a column. The first stops are the nodes.
#[derive(Clone, Default)]
pub(super) struct Stop {
    pub(super) column: usize,
    pub(super) top: f64,
    pub(super) height: f64,
    neighbours: Vec<usize>,
    /// The paths through it, and its position along each.
    visits: Vec<(usize, usize)>,
}

impl Stop {
    pub(super) fn middle(&self) -> f64 {
        self.top + self.height / 2.0
    }
}

pub(super) struct Layout {
    pub(super) stops: Vec<Stop>,
    /// For each edge, its stops from tail to head. Nodes are in even columns, so there is always one between.
    pub(super) edges: Vec<Vec<usize>>,
    /// For each path: its width, and its column and height at each stop.
    pub(super) ribbons: Vec<(f64, Vec<(usize, f64)>)>,
    pub(super) columns: usize,
    pub(super) height: f64,
}

/// The graph that the columns follow. Edges of value 0 are left out of it if they close a cycle.
fn shape(graph: &Graph) -> Cow<'_, Graph> {
    match graph.topological_order() {
        Ok(_) => Cow::Borrowed(graph),
        Err(_) => Problem::new(graph, &Rules::default())
            .map_or(Cow::Borrowed(graph), |problem| Cow::Owned(problem.acyclic_graph().clone())),
    }
}

impl Layout {
    /// `gap` is the room between stops, for their labels. None if the graph has a cycle or over `max_stops` stops.
    pub(super) fn new(graph: &Graph, paths: &[Path], gap: f64, max_stops: usize) -> Option<Layout> {
        let mut stops = vec![Stop::default(); graph.node_count()];
        let shape = shape(graph);
        for node in shape.topological_order().ok()? {
            for head in shape.edges_from(node).map(|edge| shape.edges()[edge].to) {
                stops[head].column = stops[head].column.max(stops[node].column + 2);
            }
        }
        let mut edges = Vec::new();
        for edge in graph.edges() {
            let first = stops.len();
            stops.extend(
                (stops[edge.from].column + 1..stops[edge.to].column).map(|column| Stop { column, ..Stop::default() }),
            );
            (stops.len() <= max_stops).then_some(())?;
            let chain: &Vec<usize> =
                edges.push_mut([edge.from].into_iter().chain(first..stops.len()).chain([edge.to]).collect());
            for pair in chain.windows(2) {
                stops[pair[0]].neighbours.push(pair[1]);
                stops[pair[1]].neighbours.push(pair[0]);
            }
        }
        let heaviest = paths.iter().map(|path| path.weight.to_f64()).fold(f64::MIN_POSITIVE, f64::max);
        let widths: Vec<f64> =
            paths.iter().map(|path| (WIDEST_RIBBON * path.weight.to_f64() / heaviest).max(THINNEST_RIBBON)).collect();
        let walk = |path: &Path| {
            path.nodes.iter().take(1).chain(path.edges.iter().flat_map(|&edge| &edges[edge][1..])).copied().collect()
        };
        let walks: Vec<Vec<usize>> = paths.iter().map(walk).collect();
        for (path, walk) in walks.iter().enumerate() {
            for (position, &stop) in walk.iter().enumerate() {
                stops[stop].visits.push((path, position));
                stops[stop].height += widths[path];
            }
        }
        let columns = stops.iter().map(|stop| stop.column + 1).max().unwrap_or(0);
        let mut layout = Layout { stops, edges, ribbons: Vec::new(), columns, height: 0.0 };
        layout.arrange(gap);
        layout.lay_ribbons(&walks, widths);
        Some(layout)
    }

    /// Moves each stop towards the mean of its neighbours, sweeping right and left in turn.
    fn arrange(&mut self, gap: f64) {
        let mut columns = vec![Vec::new(); self.columns];
        self.stops.iter().enumerate().for_each(|(at, stop)| columns[stop.column].push(at));
        for sweep in 0..SWEEPS {
            for step in 0..self.columns {
                let (column, stops) = (if sweep % 2 == 0 { step } else { self.columns - 1 - step }, &mut self.stops);
                let wish = |&at: &usize| {
                    let counts = |other: &&Stop| sweep >= SWEEPS - 4 || (other.column < column) == (sweep % 2 == 0);
                    let near: Vec<f64> = stops[at]
                        .neighbours
                        .iter()
                        .map(|&other| &stops[other])
                        .filter(counts)
                        .map(Stop::middle)
                        .collect();
                    (
                        if near.is_empty() { stops[at].middle() } else { near.iter().sum::<f64>() / near.len() as f64 },
                        at,
                    )
                };
                let mut wishes: Vec<(f64, usize)> = columns[column].iter().map(wish).collect();
                wishes.sort_by(|a, b| a.0.total_cmp(&b.0));
                let (mut floor, mut drift) = (f64::NEG_INFINITY, 0.0);
                for &(wish, at) in &wishes {
                    stops[at].top = (wish - stops[at].height / 2.0).max(floor);
                    (floor, drift) = (stops[at].top + stops[at].height + gap, drift + stops[at].middle() - wish);
                }
                wishes.iter().for_each(|&(_, at)| stops[at].top -= drift / wishes.len() as f64);
                columns[column] = wishes.into_iter().map(|wish| wish.1).collect();
            }
        }
        let top = self.stops.iter().map(|stop| stop.top).fold(f64::INFINITY, f64::min);
        self.stops.iter_mut().for_each(|stop| stop.top -= top);
        self.height = self.stops.iter().map(|stop| stop.top + stop.height).fold(0.0, f64::max);
    }

    /// Within a stop, ribbons lie in the order in which they arrive, and those that start there by where they go.
    fn lay_ribbons(&mut self, walks: &[Vec<usize>], widths: Vec<f64>) {
        self.ribbons = widths.into_iter().map(|width| (width, Vec::new())).collect();
        let mut order: Vec<&Stop> = self.stops.iter().collect();
        order.sort_by_key(|stop| stop.column);
        for stop in order {
            let mut visits = stop.visits.clone();
            visits.sort_by_cached_key(|&(path, position)| {
                let before = self.ribbons[path].1.last().map(|point| point.1);
                let ahead = walks[path][position..].iter().take(12).map(|&stop| self.stops[stop].middle());
                before.into_iter().chain(ahead).map(|height| (height * 100.0) as i64).collect::<Vec<_>>()
            });
            let mut top = stop.top;
            for (path, _) in visits {
                let (width, points) = &mut self.ribbons[path];
                points.push((stop.column, top + *width / 2.0));
                top += *width;
            }
        }
    }
}
