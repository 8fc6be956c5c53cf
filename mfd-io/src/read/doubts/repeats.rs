//! Repeated edges that an unused column tells apart, as when one table holds several samples.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

/// Columns that name single rows or parallel edges: R's, pandas' and networkx's, and the usual ones.
const EDGE_LABELS: [&str; 8] = ["", "unnamed: 0", "key", "id", "index", "edge", "edge_id", "row"];

/// An unused column that tells repeated edges apart.
pub(in crate::read) struct Telling {
    /// Its position among the columns.
    pub(in crate::read) column: usize,
    /// The first row that repeats an edge with another cell in that column.
    pub(in crate::read) row: usize,
}

/// The rows of a table, as the edge that each stands for.
pub(in crate::read) struct Repeats {
    /// For each row, the first row with the same edge.
    firsts: Vec<usize>,
    distinct_edges: usize,
}

impl Repeats {
    pub(in crate::read) fn new(edges: impl Iterator<Item = impl Eq + Hash>) -> Repeats {
        let mut first_rows = FxHashMap::default();
        let firsts = edges.enumerate().map(|(row, edge)| *first_rows.entry(edge).or_insert(row)).collect();
        Repeats { firsts, distinct_edges: first_rows.len() }
    }

    /// Of the unused `columns`, the one that tells the most repeats apart, and with the fewest different cells.
    pub(in crate::read) fn telling<'a, C: Eq + Hash>(
        &self,
        columns: impl Iterator<Item = (usize, &'a str)>,
        cell: impl Fn(usize, usize) -> C,
    ) -> Option<Telling> {
        let rows = self.firsts.len();
        if self.distinct_edges == rows {
            return None;
        }
        let mut candidates = Vec::new();
        for (column, _) in columns.filter(|(_, name)| !EDGE_LABELS.contains(&name.to_lowercase().as_str())) {
            let cells: Vec<C> = (0..rows).map(|row| cell(row, column)).collect();
            let Some(row) = (0..rows).find(|&row| cells[row] != cells[self.firsts[row]]) else { continue };
            let groups = FxHashSet::from_iter(&cells).len();
            // A sample has several edges. A column that differs in every row is a label or a measurement.
            if groups < rows || self.distinct_edges == 1 {
                let still_repeated = rows - FxHashSet::from_iter(self.firsts.iter().zip(&cells)).len();
                candidates.push(((still_repeated, groups), Telling { column, row }));
            }
        }
        candidates.into_iter().min_by_key(|(rank, _)| *rank).map(|(_, telling)| telling)
    }
}
