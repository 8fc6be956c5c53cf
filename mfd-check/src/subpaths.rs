//! The subpath constraints.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::exact::Decimal;
use crate::input::{Coverage, Graph, Order, Step, Strands, Subpath};
use crate::meaning::{Problem, fraction};
use crate::paths::ValidPath;
use crate::violation::Violation;

pub(crate) fn check(problem: &Problem, paths: &[ValidPath]) -> Result<(), Violation> {
    let subpaths = &problem.graph.subpaths;
    if subpaths.is_empty() {
        return Ok(());
    }
    for (position, (subpath, carried)) in subpaths.iter().zip(carried(problem, paths)).enumerate() {
        let Some(carried) = carried else { return Err(Violation::SubpathMissed { position }) };
        if let Some(demand) = subpath.demand
            && &carried + &problem.amounts.allowance < problem.amounts.of(demand)
        {
            return Err(Violation::DemandUnmet { position, demand });
        }
    }
    Ok(())
}

/// For each subpath, the total weight of the paths that contain it, if any do.
fn carried(problem: &Problem, paths: &[ValidPath]) -> Vec<Option<Decimal>> {
    let graph = problem.graph;
    let worths = Worths::new(graph, problem.rules.coverage);
    let mut carried = vec![None; graph.subpaths.len()];
    let mut taken = Taken::new(graph);
    let order_counts = problem.rules.order == Order::InOrder && problem.rules.coverage == Coverage::Whole;
    let mut is_contained = vec![false; graph.subpaths.len()];
    for path in paths {
        let mut look_along = |nodes: &[usize], edges: &[usize]| {
            taken.follow(nodes, edges);
            for (subpath, is_contained) in graph.subpaths.iter().zip(&mut is_contained) {
                let is_in_order = || subpath.pieces.iter().all(|piece| has_run(nodes, piece));
                *is_contained |= worths.is_contained(subpath, &taken) && (!order_counts || is_in_order());
            }
        };
        look_along(path.nodes, path.edges);
        if graph.strands == Strands::Both {
            look_along(&Strands::reverse_complement(path.nodes), &Strands::reverse_complement(path.edges));
        }
        for (is_contained, carried) in is_contained.iter_mut().zip(&mut carried) {
            if std::mem::take(is_contained) {
                *carried.get_or_insert_with(|| problem.amounts.no_load()) += &path.weight;
            }
        }
    }
    carried
}

/// Whether the nodes have the piece as a run. Runs are compared by a rolling sum first, as in Karp and Rabin (1987).
fn has_run(nodes: &[usize], piece: &[usize]) -> bool {
    /// Any large odd number.
    const BASE: u64 = 0x9e37_79b9_7f4a_7c15;
    let append = |hash: u64, &node: &usize| hash.wrapping_mul(BASE).wrapping_add(node as u64);
    let wanted = piece.iter().fold(0, append);
    let beyond_piece = piece.iter().fold(1, |power: u64, _| power.wrapping_mul(BASE));
    let mut hash = 0;
    for (end, node) in nodes.iter().enumerate() {
        hash = append(hash, node);
        if let Some(dropped) = end.checked_sub(piece.len()) {
            hash = hash.wrapping_sub(beyond_piece.wrapping_mul(nodes[dropped] as u64));
        }
        if hash == wanted && nodes[..=end].ends_with(piece) {
            return true;
        }
    }
    false
}

/// The steps of one path at a time. A step that is taken twice counts once.
struct Taken {
    /// How many paths were followed. Each edge and node has the number of the last that passed it.
    paths: usize,
    edges: Vec<usize>,
    nodes: Vec<usize>,
    pairs: FxHashSet<[usize; 2]>,
}

impl Taken {
    fn new(graph: &Graph) -> Taken {
        Taken {
            paths: 0,
            edges: vec![0; graph.edges.len()],
            nodes: vec![0; graph.node_count],
            pairs: FxHashSet::default(),
        }
    }

    fn follow(&mut self, nodes: &[usize], edges: &[usize]) {
        self.paths += 1;
        for &edge in edges {
            self.edges[edge] = self.paths;
        }
        for &node in nodes {
            self.nodes[node] = self.paths;
        }
        self.pairs.clear();
        self.pairs.extend(nodes.array_windows());
    }

    fn has(&self, step: &Step) -> bool {
        match *step {
            Step::Between(from, to) => self.pairs.contains(&[from, to]),
            Step::Edge(edge) => self.edges[edge] == self.paths,
            Step::Node(node) => self.nodes[node] == self.paths,
        }
    }
}

/// What the steps of a subpath are worth.
struct Worths {
    /// The share of a subpath's worth that a path must take, unless that is all of it.
    share: Option<Decimal>,
    /// The length of each step along an edge, where coverage is by length.
    lengths: Option<FxHashMap<Step, u32>>,
}

impl Worths {
    fn new(graph: &Graph, coverage: Coverage) -> Worths {
        match coverage {
            Coverage::Whole => Worths { share: None, lengths: None },
            Coverage::Steps(share) => Worths { share: Some(fraction(share)), lengths: None },
            Coverage::Length(share) => Worths { share: Some(fraction(share)), lengths: Some(lengths(graph)) },
        }
    }

    /// Whether a path takes enough of the subpath.
    fn is_contained(&self, subpath: &Subpath, taken: &Taken) -> bool {
        let mut whole = 0;
        let mut part = 0;
        for step in &subpath.steps {
            let worth = i128::from(self.of(step));
            whole += worth;
            if taken.has(step) {
                part += worth;
            }
        }
        match &self.share {
            Some(share) => Decimal::from_units(part, 0) >= share * &Decimal::from_units(whole, 0),
            None => part == whole,
        }
    }

    fn of(&self, step: &Step) -> u32 {
        match (&self.lengths, step) {
            (None, _) | (_, Step::Node(_)) => 1,
            (Some(lengths), _) => lengths.get(step).copied().unwrap_or(0),
        }
    }
}

/// A step between two nodes is as long as the longest of their parallel edges.
fn lengths(graph: &Graph) -> FxHashMap<Step, u32> {
    let mut lengths = FxHashMap::default();
    for (position, edge) in graph.edges.iter().enumerate() {
        lengths.insert(Step::Edge(position), edge.length);
        let longest = lengths.entry(Step::Between(edge.from, edge.to)).or_insert(0);
        *longest = edge.length.max(*longest);
    }
    lengths
}
