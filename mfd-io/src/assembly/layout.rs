//! The strands of a component that walks can take, as nodes and edges.
//!
//! Where several decompositions are equally good, the order of the nodes decides. So that order follows from the
//! sequences, the depths and the links alone, and not from names, strands or lines.

use std::hash::{BuildHasher, Hash, Hasher};

use mfd_core::network::Adjacency;
use mfd_core::{Strands, mirror};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet, FxHasher};

use super::bases::bases;
use super::store::Assembly;
use super::strand::{Oriented, Strand};

/// Equal segments are told apart by what lies up to this many links away.
const MAX_REFINEMENTS: usize = 16;

/// A link on one strand. Its ends are positions among the nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Join {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) overlap: u32,
}

impl Join {
    /// The same link on the other strand, where there are both.
    fn mirrored(self) -> Join {
        Join { from: mirror(self.to), to: mirror(self.from), ..self }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Layout {
    pub(super) strands: Strands,
    pub(super) nodes: Vec<Oriented>,
    pub(super) joins: Vec<Join>,
}

impl Layout {
    /// Of a connected component, whose `segments` are in ascending order. It starts at `first`, if that is given.
    pub(super) fn new(assembly: &Assembly, segments: &[u32], links: &[usize], first: Option<Oriented>) -> Layout {
        let both = Layout::as_written(assembly, segments, links);
        if both.joins.is_empty() {
            return Layout { strands: Strands::One, nodes: vec![first.unwrap_or(both.nodes[0])], joins: Vec::new() };
        }
        let adjacency = both.adjacency();
        let colours = both.colours(assembly, &adjacency);
        let root = first.and_then(|first| both.position(first)).unwrap_or_else(|| rarest(&colours));
        both.in_order(&breadth_first(&adjacency, &colours, root))
    }

    /// Both strands, in the order of the file.
    fn as_written(assembly: &Assembly, segments: &[u32], links: &[usize]) -> Layout {
        let strands_of = |&segment: &u32| [Strand::Forward, Strand::Reverse].map(|strand| Oriented { segment, strand });
        let node = |oriented: Oriented| {
            2 * segments.partition_point(|&other| other < oriented.segment) + oriented.strand as usize
        };
        let mut joins = Vec::new();
        for link in links.iter().map(|&link| &assembly.links[link]) {
            let join = Join { from: node(link.from), to: node(link.to), overlap: link.overlap.unwrap_or(0) };
            joins.extend([join, join.mirrored()]);
        }
        Layout { strands: Strands::Both, nodes: segments.iter().flat_map(strands_of).collect(), joins }
    }

    pub(super) fn adjacency(&self) -> Adjacency {
        Adjacency::new(self.nodes.len(), self.joins.iter().map(|join| (join.from, join.to)))
    }

    pub(super) fn position(&self, oriented: Oriented) -> Option<usize> {
        self.nodes.iter().position(|&node| node == oriented)
    }

    /// The node's other strand if that is there, and otherwise the node itself.
    pub(super) fn other_strand(&self, node: usize) -> usize {
        match self.strands {
            Strands::One => node,
            Strands::Both => mirror(node),
        }
    }

    /// Takes out the links into a node, on both strands, and returns those on its own.
    pub(super) fn cut_before(&mut self, node: usize) -> Vec<Join> {
        let cut: Vec<Join> = self.joins.iter().copied().filter(|join| join.to == node).collect();
        let is_mirrored = self.strands == Strands::Both;
        self.joins.retain(|join| join.to != node && !(is_mirrored && join.from == mirror(node)));
        cut
    }

    /// A number for each node, which differs where the nodes or their surroundings do.
    fn colours(&self, assembly: &Assembly, adjacency: &Adjacency) -> Vec<u64> {
        let mut colours: Vec<u64> = self.nodes.iter().map(|&node| own_colour(assembly, node)).collect();
        let mut distinct = 0;
        for _ in 0..MAX_REFINEMENTS {
            let now = colours.iter().collect::<FxHashSet<_>>().len();
            if now == distinct || now == colours.len() {
                break;
            }
            distinct = now;
            let ahead = |node: usize| {
                let onward = adjacency.outgoing[node].iter();
                let hashes =
                    onward.map(|next| FxBuildHasher.hash_one((colours[next.node], self.joins[next.arc].overlap)));
                hashes.fold(0, u64::wrapping_add)
            };
            let refined = |node: usize| FxBuildHasher.hash_one((colours[node], ahead(node), ahead(mirror(node))));
            colours = (0..colours.len()).map(refined).collect();
        }
        colours
    }

    /// The layout of the nodes that were `reached`, in that order. They have one strand of each segment, or both.
    fn in_order(&self, reached: &[usize]) -> Layout {
        let strands = if reached.len() == self.nodes.len() { Strands::Both } else { Strands::One };
        let mut numbers = vec![None; self.nodes.len()];
        let mut nodes = Vec::new();
        for &node in reached {
            let with_it = if strands == Strands::Both { &[node, mirror(node)][..] } else { &[node] };
            for &node in with_it {
                if numbers[node].is_none() {
                    numbers[node] = Some(nodes.len());
                    nodes.push(self.nodes[node]);
                }
            }
        }
        let renumbered = |join: &Join| Some(Join { from: numbers[join.from]?, to: numbers[join.to]?, ..*join });
        let mut joins: Vec<Join> = self.joins.iter().filter_map(renumbered).collect();
        joins.sort_unstable();
        joins.dedup();
        if strands == Strands::Both {
            joins.retain(|join| *join <= join.mirrored());
            joins = joins.into_iter().flat_map(|join| [join, join.mirrored()]).collect();
        }
        Layout { strands, nodes, joins }
    }
}

fn own_colour(assembly: &Assembly, node: Oriented) -> u64 {
    let segment = assembly.segment(node.segment);
    let mut hasher = FxHasher::default();
    (segment.length, segment.depth.map(|depth| depth.to_f64().to_bits())).hash(&mut hasher);
    for base in bases(assembly.sequence(node.segment), node.strand) {
        hasher.write_u8(base);
    }
    hasher.finish()
}

/// A node whose colour the fewest others have.
fn rarest(colours: &[u64]) -> usize {
    let mut counts = FxHashMap::default();
    for colour in colours {
        *counts.entry(colour).or_insert(0) += 1;
    }
    (0..colours.len()).min_by_key(|&node| (counts[&colours[node]], colours[node])).unwrap_or_default()
}

/// The nodes that links lead to from the root, forwards or backwards.
fn breadth_first(adjacency: &Adjacency, colours: &[u64], root: usize) -> Vec<usize> {
    let mut is_reached = vec![false; colours.len()];
    is_reached[root] = true;
    let mut order = vec![root];
    let mut visited = 0;
    while let Some(&node) = order.get(visited) {
        visited += 1;
        for side in [&adjacency.outgoing[node], &adjacency.incoming[node]] {
            let known = order.len();
            for next in side {
                if !std::mem::replace(&mut is_reached[next.node], true) {
                    order.push(next.node);
                }
            }
            order[known..].sort_by_key(|&node| colours[node]);
        }
    }
    order
}
