//! Safe pieces, read off the list of all optima.

use std::ops::Range;

/// The edges of each path of a decomposition.
pub type EdgeLists = Vec<Vec<usize>>;

/// Whether every optimum has a path that takes all these edges.
pub fn is_safe(piece: &[usize], optima: &[EdgeLists]) -> bool {
    let takes_piece = |path: &Vec<usize>| piece.iter().all(|edge| path.contains(edge));
    optima.iter().all(|paths| paths.iter().any(takes_piece))
}

/// The maximal safe runs of a path's edges.
pub fn safe_pieces(edges: &[usize], optima: &[EdgeLists]) -> Vec<Range<usize>> {
    let runs = (0..edges.len()).flat_map(|start| (start + 1..=edges.len()).map(move |end| start..end));
    let safe: Vec<_> = runs.filter(|run| is_safe(&edges[run.clone()], optima)).collect();
    let is_inside_another =
        |run: &Range<usize>| safe.iter().any(|other| other != run && other.start <= run.start && run.end <= other.end);
    safe.iter().filter(|run| !is_inside_another(run)).cloned().collect()
}
