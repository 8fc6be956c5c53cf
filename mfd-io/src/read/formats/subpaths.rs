//! A subpath as a line of words: its nodes, with `|` between its pieces.

use mfd_core::{Graph, GraphError, Number};

use crate::assembly::turned_if_absent;
use crate::read::error::Cause;
use crate::read::fault::ReadFault;
use crate::words::Word;

pub(super) fn add_subpath(graph: &mut Graph, words: &[Word], demand: Option<Number>) -> Result<(), Cause> {
    let pieces = pieces(graph, words);
    let turned: Option<Vec<Vec<String>>> = pieces.iter().map(|piece| turned_if_absent(graph, piece)).collect();
    let subpath = match turned {
        Some(turned) => graph.add_subpath_pieces(&turned),
        None => graph.add_subpath_pieces(&pieces),
    };
    subpath.map_err(refusal)?.demand = demand;
    Ok(())
}

/// A `|` needs no spaces round it, unless it would then be part of a node's name.
fn pieces<'a>(graph: &Graph, words: &'a [Word]) -> Vec<Vec<&'a str>> {
    let mut pieces = Vec::new();
    let mut piece = Vec::new();
    for word in words {
        let text = &*word.text;
        if word.is_quoted || (text != "|" && graph.node(text).is_ok()) {
            piece.push(text);
            continue;
        }
        for (at, name) in text.split('|').enumerate() {
            if at > 0 {
                pieces.push(std::mem::take(&mut piece));
            }
            if !name.is_empty() {
                piece.push(name);
            }
        }
    }
    pieces.push(piece);
    pieces
}

fn refusal(error: GraphError) -> Cause {
    let remedy = match error {
        GraphError::NoEdge(..) => "; correct the subpath, or put | where it skips some nodes",
        _ => "; correct the subpath, or remove it",
    };
    Cause::from(ReadFault::NotInGraph(error)).followed_by(remedy)
}
