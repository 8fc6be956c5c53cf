//! Graphs whose nodes are the segments of an assembly, and whose values are their depths.

use super::{Edge, Graph, Step, Subpath};

/// Which strands of its segments a graph has.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strands {
    /// No walk can get from one strand of a segment to the other, so the other half of the graph is left out.
    One,
    /// Nodes 2i and 2i + 1 are the strands of one segment, and edges 2j and 2j + 1 those of one link.
    Both,
}

/// What a graph of segments has beyond other graphs.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segments {
    pub strands: Strands,
    /// The reads that a depth of 1 stands for. That is 1, unless only the ratios of the depths mean anything.
    pub reads_per_depth: f64,
    /// The bases that most links share. A node's length is that of its segment without them.
    pub overlap: u32,
    /// The greatest depth of the whole assembly, whose errors may have made this graph.
    pub greatest_depth: f64,
    /// The node at which a circle was opened. The links into it are gone, and their tails are extra ends.
    pub opening: Option<usize>,
}

/// The other strand of a node or an edge, in a graph that has both.
#[doc(hidden)]
pub fn mirror(number: usize) -> usize {
    number ^ 1
}

impl Graph {
    /// Says that its nodes are segments.
    #[doc(hidden)]
    pub fn set_segments(&mut self, segments: Segments) {
        self.segments = Some(segments);
    }

    #[doc(hidden)]
    pub fn segments(&self) -> Option<Segments> {
        self.segments
    }

    /// Whether it has both strands of the segments of an assembly, as it does where there is an inverted repeat.
    ///
    /// The strands of a segment share one [`Measure`](crate::Measure), whose value counts the passes over either. A
    /// path contains a subpath if it or its reverse complement does.
    pub fn has_both_strands(&self) -> bool {
        self.segments.is_some_and(|segments| segments.strands == Strands::Both)
    }

    /// The node that is the same segment read backwards, if the graph [has both strands](Graph::has_both_strands).
    pub fn other_strand(&self, node: usize) -> Option<usize> {
        Some(mirror(node)).filter(|&other| self.has_both_strands() && other < self.node_count())
    }

    /// The node that keeps this one's measure.
    pub(super) fn first_strand(&self, node: usize) -> usize {
        self.other_strand(node).map_or(node, |other| other.min(node))
    }

    /// False if a node, an edge or an edge's value has been added to a graph with both strands, on one of them.
    pub(crate) fn has_matching_strands(&self) -> bool {
        let are_one_link = |[one, other]: &[Edge; 2]| {
            (mirror(one.to), mirror(one.from)) == (other.from, other.to)
                && one.measure.value.or(other.measure.value).is_none()
        };
        let (links, lone_edge) = self.edges.as_chunks();
        !self.has_both_strands()
            || (self.node_count().is_multiple_of(2) && lone_edge.is_empty() && links.iter().all(are_one_link))
    }
}

impl Subpath {
    /// The same on the other strand, in a graph that has both.
    pub(crate) fn reverse_complement(&self) -> Subpath {
        let piece = |nodes: &Vec<usize>| nodes.iter().rev().copied().map(mirror).collect();
        let step = |step: &Step| match *step {
            Step::Between(from, to) => Step::Between(mirror(to), mirror(from)),
            Step::Edge(edge) => Step::Edge(mirror(edge)),
            Step::Node(node) => Step::Node(mirror(node)),
        };
        if self.pieces().is_empty() {
            Subpath::new(self.steps.iter().map(step).collect())
        } else {
            Subpath::of_pieces(self.pieces().iter().map(piece).collect())
        }
    }
}
