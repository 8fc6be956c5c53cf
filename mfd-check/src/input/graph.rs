//! A graph, with its values as they were written.

use std::fmt;

use crate::exact::Number;

/// What an edge or node should carry: anything from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Value {
    /// The least load with no error.
    pub low: Number,
    /// The greatest load with no error.
    pub high: Number,
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.low == self.high { self.low.fmt(f) } else { write!(f, "{} to {}", self.low, self.high) }
    }
}

/// What was observed on an edge or node.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measure {
    /// What it should carry. With none, it may carry anything.
    pub value: Option<Value>,
    /// The factor on its error: 0, or from 1e-6 to 1e6.
    pub error_weight: f64,
}

impl Measure {
    /// One number, with an error weight of 1.
    pub fn exactly(number: impl Into<Number>) -> Measure {
        let number = number.into();
        Measure::between(number, number)
    }

    /// An interval, with an error weight of 1.
    pub fn between(low: impl Into<Number>, high: impl Into<Number>) -> Measure {
        Measure { value: Some(Value { low: low.into(), high: high.into() }), error_weight: 1.0 }
    }

    /// Its value, if that limits its load.
    pub(crate) fn counted(&self) -> Option<&Value> {
        if self.error_weight == 0.0 { None } else { self.value.as_ref() }
    }
}

impl Default for Measure {
    fn default() -> Measure {
        Measure { value: None, error_weight: 1.0 }
    }
}

/// An edge. Parallel edges are distinct.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    /// The position of its tail among the nodes.
    pub from: usize,
    /// The position of its head.
    pub to: usize,
    /// What it should carry.
    pub measure: Measure,
    /// Its length, for the longest path allowed, and for subpaths that are covered by length.
    pub length: u32,
}

impl Edge {
    /// An edge of length 1 that should carry one number.
    pub fn new(from: usize, to: usize, value: impl Into<Number>) -> Edge {
        Edge { from, to, measure: Measure::exactly(value), length: 1 }
    }
}

/// A node.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Node {
    /// What it should carry.
    pub measure: Measure,
    /// Whether a path may start here even if an edge enters it.
    pub is_start: bool,
    /// Whether a path may end here even if an edge leaves it.
    pub is_end: bool,
}

/// One thing that a path must do to contain a [`Subpath`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    /// Go from the first node straight to the second, by any of their parallel edges.
    Between(usize, usize),
    /// Take this very edge.
    Edge(usize),
    /// Visit this node.
    Node(usize),
}

/// Steps that must lie together in one path.
#[derive(Clone, Debug, PartialEq)]
pub struct Subpath {
    /// The steps, in any order.
    pub steps: Vec<Step>,
    /// Runs of nodes that a path must visit one straight after the other, where the order counts.
    pub pieces: Vec<Vec<usize>>,
    /// The least total weight of the paths that contain it. With none, one path of any weight will do.
    pub demand: Option<Number>,
}

/// A directed graph. Nodes and edges are known by their positions, from 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    /// How many nodes there are.
    pub node_count: usize,
    /// One for each node. It may be left empty if all would be the default.
    pub nodes: Vec<Node>,
    /// The edges.
    pub edges: Vec<Edge>,
    /// The subpath constraints.
    pub subpaths: Vec<Subpath>,
    /// Whether its nodes come in pairs.
    pub strands: Strands,
}

/// How the nodes of a graph stand to each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strands {
    /// Each stands alone.
    #[default]
    One,
    /// Nodes 2i and 2i + 1 are the strands of one segment, and edges 2j and 2j + 1 those of one link. A pass over one
    /// strand of a segment loads both, and a path contains what its reverse complement does.
    Both,
}

impl Strands {
    /// The other strand of each of these nodes or edges, from the last to the first.
    pub(crate) fn reverse_complement(positions: &[usize]) -> Vec<usize> {
        positions.iter().rev().map(|position| position ^ 1).collect()
    }
}

/// An edge or a node, as a message names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// An edge.
    Edge {
        /// Its position among the edges.
        position: usize,
        /// Its tail.
        from: usize,
        /// Its head.
        to: usize,
    },
    /// The node at this position.
    Node(usize),
}

impl Place {
    /// What to call it, where `name` says what to call a node.
    pub(crate) fn describe(self, name: &dyn Fn(usize) -> String) -> String {
        match self {
            Place::Edge { from, to, .. } => format!("edge {} -> {}", name(from), name(to)),
            Place::Node(node) => format!("node {}", name(node)),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(&|node| node.to_string()))
    }
}

impl Graph {
    /// A graph of these edges, and of the nodes up to the last that they name.
    pub fn from_edges(edges: Vec<Edge>) -> Graph {
        let node_count = edges.iter().map(|edge| edge.from.max(edge.to) + 1).max().unwrap_or(0);
        Graph { node_count, nodes: vec![Node::default(); node_count], edges, ..Graph::default() }
    }

    /// Every measure: those of the edges, and then those of the nodes.
    pub(crate) fn measures(&self) -> impl Iterator<Item = &Measure> {
        let of_edges = self.edges.iter().map(|edge| &edge.measure);
        of_edges.chain(self.nodes.iter().map(|node| &node.measure))
    }

    /// The edge or node at this position of [`Graph::measures`].
    pub(crate) fn place(&self, position: usize) -> Place {
        match self.edges.get(position) {
            Some(edge) => Place::Edge { position, from: edge.from, to: edge.to },
            None => Place::Node(position - self.edges.len()),
        }
    }

    /// Every value, whether or not it counts.
    pub(crate) fn values(&self) -> impl Iterator<Item = &Value> {
        self.measures().filter_map(|measure| measure.value.as_ref())
    }

    /// The values that limit a load.
    pub(crate) fn counted_values(&self) -> impl Iterator<Item = &Value> {
        self.measures().filter_map(Measure::counted)
    }

    /// The demands of the subpaths that have one.
    pub(crate) fn demands(&self) -> impl Iterator<Item = Number> {
        self.subpaths.iter().filter_map(|subpath| subpath.demand)
    }
}
