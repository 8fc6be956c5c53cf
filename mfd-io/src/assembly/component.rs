//! One connected component of an assembly graph, and the sequences of its paths.

use std::fmt;
use std::sync::Arc;

use mfd_core::{Graph, Path, Segments, Strands, mirror};

use super::bases::bases;
use super::layout::{Join, Layout};
use super::profile::Profile;
use super::store::Assembly;
use super::strand::{Oriented, Strand};
use super::{circle, ends};

/// What a graph of an assembler's file stands for. Its paths spell sequences.
///
/// ```
/// use mfd_core::Path;
/// use mfd_io::{ReadOptions, Reader};
///
/// let text = "S\t1\tGATT\tDP:i:9\nS\t2\tTGTAA\tDP:i:9\nL\t1\t+\t2\t-\t2M\n";
/// let record = Reader::new(text.as_bytes(), "example.gfa", &ReadOptions::default()).next().unwrap().parse();
/// let edge = &record.graph.as_ref().unwrap().edges()[0];
/// let path = Path::new(9, vec![edge.from, edge.to], vec![0]);
/// assert_eq!(record.component.unwrap().sequence(&path).unwrap(), "TGTAATC");
/// ```
#[derive(Clone)]
pub struct Component {
    pub(crate) assembly: Arc<Assembly>,
    pub(crate) members: Members,
    layout: Layout,
    opening: Option<Opening>,
    /// On which of the layout's strands its paths are shown, if the layout has only one.
    shown: Strand,
}

/// The positions in the file of what belongs to a component, each in ascending order.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Members {
    pub(crate) segments: Vec<u32>,
    pub(crate) links: Vec<usize>,
    pub(crate) other_lines: Vec<usize>,
}

/// Where a component is to be opened.
#[derive(Clone, Copy)]
pub(crate) enum Open {
    /// At this segment, if that is on a cycle.
    At(Oriented),
    IfCircular,
    Never,
}

/// Where a circle is opened.
#[derive(Clone, Debug, PartialEq)]
struct Opening {
    node: usize,
    /// The links into it, which the layout no longer has.
    cut: Vec<Join>,
}

impl Component {
    pub(crate) fn new(assembly: Arc<Assembly>, members: Members, open: Open) -> Component {
        let open_at = if let Open::At(named) = open { Some(named) } else { None };
        let mut layout = Layout::new(&assembly, &members.segments, &members.links, open_at);
        let mut opening = None;
        if !layout.joins.is_empty() {
            let profile = Profile::new(&assembly, &layout);
            let is_on_a_cycle = |node: &usize| profile.cycles(|_| true).any(|nodes| nodes.contains(node));
            let node = match open {
                Open::At(named) => layout.position(named).filter(is_on_a_cycle),
                Open::IfCircular => circle::opening(&profile),
                Open::Never => None,
            };
            opening = node.map(|node| Opening { node, cut: layout.cut_before(node) });
        }
        let shown =
            if open_at.is_some() { Strand::Forward } else { main_strand(&assembly, layout.nodes.iter().copied()) };
        Component { assembly, members, layout, opening, shown }
    }

    /// Its nodes are the strands of the segments. An edge is as long as the bases that it adds to a sequence.
    pub(crate) fn graph(&self) -> Graph {
        let Component { assembly, layout, .. } = self;
        let mut graph = Graph::with_capacity(layout.nodes.len().max(layout.joins.len()));
        let names: Vec<String> = layout.nodes.iter().map(|&node| assembly.node_name(node)).collect();
        for (name, oriented) in names.iter().zip(&layout.nodes) {
            let node = graph.add_node(name);
            graph.set_node_length(node, assembly.kmers(oriented.segment));
        }
        let opening = self.opening.as_ref().map(|opening| opening.node);
        let Assembly { reads_per_depth, usual_overlap: overlap, greatest_depth, .. } = **assembly;
        graph.set_segments(Segments { strands: layout.strands, reads_per_depth, overlap, greatest_depth, opening });
        for (node, oriented) in layout.nodes.iter().enumerate() {
            graph.node_measure_mut(node).value = assembly.segment(oriented.segment).depth.map(Into::into);
        }
        for join in &layout.joins {
            graph.add_free_edge(&names[join.from], &names[join.to]);
        }
        for (edge, join) in layout.joins.iter().enumerate() {
            let before = if graph.is_source(join.from) { self.length_of(join.from) } else { 0 };
            graph.set_length(edge, before.saturating_add(self.length_of(join.to).saturating_sub(join.overlap)));
        }
        for join in self.opening.iter().flat_map(|opening| &opening.cut) {
            graph.allow_end(join.from);
        }
        if !layout.joins.is_empty() {
            ends::allow_where_none_is_reached(&Profile::new(assembly, layout), &mut graph);
        }
        graph
    }

    fn length_of(&self, node: usize) -> u32 {
        self.assembly.segment(self.layout.nodes[node].segment).length
    }

    /// The name of the segment at which it was opened, if it is a circle.
    pub fn opened_at(&self) -> Option<&str> {
        self.opening.as_ref().map(|opening| self.assembly.name(self.layout.nodes[opening.node].segment))
    }

    /// The names of two segments that links join with different overlaps, if there are any.
    pub(crate) fn twice_linked(&self) -> Option<[&str; 2]> {
        let mut joins = self.layout.joins.clone();
        joins.sort_unstable();
        let [join, _] = joins.array_windows().find(|[a, b]| (a.from, a.to) == (b.from, b.to) && a != b)?;
        Some([join.from, join.to].map(|node| self.assembly.name(self.layout.nodes[node].segment)))
    }

    /// Whether a link of the file leads from one node to the other, and the graph lacks it as the circle is opened there.
    pub(crate) fn is_cut(&self, from: usize, to: usize) -> bool {
        self.cut_overlap(from, to).is_some()
    }

    fn cut_overlap(&self, from: usize, to: usize) -> Option<u32> {
        let is_mirrored = self.layout.strands == Strands::Both;
        let is_it = |join: &&Join| {
            (join.from, join.to) == (from, to) || (is_mirrored && (join.from, join.to) == (mirror(to), mirror(from)))
        };
        self.opening.as_ref()?.cut.iter().find(is_it).map(|join| join.overlap)
    }

    /// Whether a path of the graph closes the circle that was opened.
    pub fn is_circular(&self, path: &Path) -> bool {
        self.closing_overlap(path).is_some()
    }

    fn closing_overlap(&self, path: &Path) -> Option<u32> {
        self.cut_overlap(*path.nodes.last()?, path.nodes[0])
    }

    /// The bases along a path of the graph, with each overlap once. None if one of its segments has no sequence.
    ///
    /// Like the results, it is on the strand on which the file has most of those bases.
    pub fn sequence(&self, path: &Path) -> Option<String> {
        let overlaps = path.edges.iter().map(|&edge| self.layout.joins[edge].overlap);
        let mut sequence = String::new();
        for (&node, overlap) in path.nodes.iter().zip(std::iter::once(0).chain(overlaps)) {
            let Oriented { segment, strand } = self.layout.nodes[node];
            let of_segment = Some(self.assembly.sequence(segment)).filter(|bases| !bases.is_empty())?;
            sequence.extend(bases(of_segment, strand).skip(overlap as usize).map(char::from));
        }
        if let Some(closing) = self.closing_overlap(path).filter(|&closing| (closing as usize) < sequence.len()) {
            sequence.truncate(sequence.len() - closing as usize);
        }
        // It is turned last, so that where two segments differ in their overlap, the file's strands do not decide.
        if self.is_shown_backwards(path) {
            sequence = bases(&sequence, Strand::Reverse).map(char::from).collect();
        }
        let is_rna =
            path.nodes.iter().any(|&node| self.assembly.sequence(self.layout.nodes[node].segment).contains(['U', 'u']));
        Some(if is_rna { sequence.replace('T', "U").replace('t', "u") } else { sequence })
    }

    /// The segments of a path, as the results have them.
    pub(crate) fn as_shown(&self, path: &Path) -> Vec<Oriented> {
        let along = path.nodes.iter().map(|&node| self.layout.nodes[node]);
        if self.is_shown_backwards(path) { along.rev().map(Oriented::turned).collect() } else { along.collect() }
    }

    /// Whether the results have the reverse complement of a path of the graph.
    pub(crate) fn is_shown_backwards(&self, path: &Path) -> bool {
        let shown = match (self.layout.strands, &self.opening) {
            (Strands::One, _) => self.shown,
            (Strands::Both, Some(opening)) if path.nodes.first() == Some(&opening.node) => Strand::Forward,
            (Strands::Both, Some(opening)) if path.nodes.last() == Some(&mirror(opening.node)) => Strand::Reverse,
            (Strands::Both, _) => main_strand(&self.assembly, path.nodes.iter().map(|&node| self.layout.nodes[node])),
        };
        shown == Strand::Reverse
    }
}

/// The strand on which the nodes have the most bases.
fn main_strand(assembly: &Assembly, nodes: impl Iterator<Item = Oriented>) -> Strand {
    let signed_length = |node: Oriented| match node.strand {
        Strand::Forward => i64::from(assembly.kmers(node.segment)),
        Strand::Reverse => -i64::from(assembly.kmers(node.segment)),
    };
    if nodes.map(signed_length).sum::<i64>() < 0 { Strand::Reverse } else { Strand::Forward }
}

/// Those of one reading of a file are equal.
impl PartialEq for Component {
    fn eq(&self, other: &Component) -> bool {
        Arc::ptr_eq(&self.assembly, &other.assembly) && self.layout == other.layout && self.opening == other.opening
    }
}

impl fmt::Debug for Component {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut component = f.debug_struct("Component");
        component.field("segments", &self.members.segments.len()).field("opened_at", &self.opened_at());
        component.finish_non_exhaustive()
    }
}
