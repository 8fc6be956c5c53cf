//! Runs of segments, as paths, walks and alignments name them, and the subpaths that they make.

use mfd_core::{Graph, GraphError};

use crate::assembly::{Component, Strand, turned_if_absent};
use crate::read::error::{Cause, shorten};
use crate::read::fault::ReadFault;

/// Segments by name, each straight after the other. There is at least one.
pub(super) type Run<'a> = Vec<(&'a str, Strand)>;

/// Those of a `P` line, which has one more for each jump, or that of a `W` line. None for any other line.
pub(super) fn of_line<'a>(fields: &[&'a str]) -> Option<Result<Vec<Run<'a>>, ReadFault>> {
    match *fields {
        ["P", _, steps, ..] => Some(steps.split(';').map(of_path).collect()),
        ["W", _, _, _, _, _, steps, ..] => Some(of_walk(steps).map(|run| vec![run])),
        ["P" | "W", ..] => {
            Some(Err(ReadFault::malformed("the line ends before its segments; complete it, or remove it")))
        }
        _ => None,
    }
}

/// `1+,2-`
fn of_path(steps: &str) -> Result<Run<'_>, ReadFault> {
    let no_step =
        |step: &str| ReadFault::Malformed(format!("{:?} has no strand; write + or - after it", shorten(step)));
    // A name may have a comma, but not after a sign.
    let mut start = 0;
    let mut run = Vec::new();
    let commas = steps.match_indices(',').map(|(at, _)| at).filter(|&at| steps[..at].ends_with(['+', '-']));
    for end in commas.chain([steps.len()]) {
        let step = &steps[start..end];
        run.push(Strand::split_off(step).ok_or_else(|| no_step(step))?);
        start = end + 1;
    }
    Ok(run)
}

/// `>1<2`
pub(super) fn of_walk(steps: &str) -> Result<Run<'_>, ReadFault> {
    let mut names = steps.split(['>', '<']);
    if names.next() != Some("") || steps.is_empty() {
        return Err(ReadFault::Malformed(format!("{:?} has no strand; write > or < before it", shorten(steps))));
    }
    let strand = |arrow: &str| if arrow == ">" { Strand::Forward } else { Strand::Reverse };
    Ok(names.zip(steps.matches(['>', '<']).map(strand)).collect())
}

/// Asks for a path with the run, on either strand. Across the opening of a circle, it is a subpath of several pieces.
pub(super) fn add_subpath(
    component: &Component,
    graph: &mut Graph,
    run: &Run,
    reads: Option<u32>,
) -> Result<(), Cause> {
    if let Some((name, _)) = run.iter().find(|(name, _)| component.assembly.find(name).is_none()) {
        return Err(ReadFault::UndefinedSegment(shorten(name)).into());
    }
    let given: Vec<String> = run.iter().map(|&(name, strand)| strand.name(name)).collect();
    let turned = turned_if_absent(graph, &given);
    let names = turned.as_ref().unwrap_or(&given);
    let node = |name: &String| graph.node(name).ok();
    let is_cut =
        |from: &String, to: &String| node(from).zip(node(to)).is_some_and(|(from, to)| component.is_cut(from, to));

    let is_unlinked = |[from, to]: &[String; 2]| graph.edge(from, to).is_err() && !is_cut(from, to);
    if let Some(at) = names.array_windows().position(is_unlinked) {
        let at = if turned.is_some() { given.len() - 2 - at } else { at };
        let no_link = GraphError::NoEdge(shorten(&given[at]), shorten(&given[at + 1]));
        return Err(
            Cause::from(ReadFault::NotInGraph(no_link)).followed_by("; check that this is of the same assembly")
        );
    }
    let pieces: Vec<&[String]> = names.chunk_by(|from, to| !is_cut(from, to)).collect();
    graph.add_subpath_pieces(&pieces).map_err(ReadFault::NotInGraph)?.reads = reads;
    Ok(())
}
