//! The bases that linked segments share.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Draft;
use crate::assembly::{Assembly, Link, Oriented, overlap_matches};
use crate::read::error::ReadError;
use crate::read::fault::ReadFault;

/// An overlap that is not stated is sought in this many links, up to this length.
const SAMPLED_LINKS: usize = 100;
const MAX_SOUGHT: usize = 1000;
/// Segments of a GFA may share fewer bases than this by chance.
const MIN_UNSTATED: u32 = 11;

/// Checks those of a GFA. Where it has `*`, the links get an overlap that all their sequences show, if there is one.
pub(super) fn check_stated(draft: &mut Draft) -> Result<(), ReadError> {
    let assembly = &draft.assembly;
    let unstated = || assembly.links.iter().filter(|link| link.overlap.is_none());
    let shown = likeliest(assembly, unstated()).filter(|&overlap| overlap >= MIN_UNSTATED);
    if let Some(overlap) = shown.filter(|&overlap| unstated().all(|link| is_match(assembly, link, overlap))) {
        draft.note(&format!("the overlaps that are written as * have {overlap} bases, as the sequences show"));
        for link in &mut draft.assembly.links {
            link.overlap.get_or_insert(overlap);
        }
    }
    for link in &draft.assembly.links {
        check_length(draft, link).map_err(|fault| draft.error(link.line, fault))?;
    }
    warn_of_mismatches(draft);
    draft.assembly.usual_overlap = most_common(&draft.assembly.links);
    Ok(())
}

/// Unitigs share k − 1 bases, and their file does not say what k is. It has each link twice, and one is kept.
pub(super) fn infer_for_unitigs(draft: &mut Draft) -> Result<(), ReadError> {
    let is_first_form = |link: &Link| (link.from, link.to) <= (link.to.turned(), link.from.turned());
    let links = &mut draft.assembly.links;
    let first_forms: FxHashSet<(Oriented, Oriented)> =
        links.iter().filter(|link| is_first_form(link)).map(|link| (link.from, link.to)).collect();
    links.retain(|link| is_first_form(link) || !first_forms.contains(&(link.to.turned(), link.from.turned())));

    let assembly = &draft.assembly;
    let overlap = likeliest(assembly, assembly.links.iter());
    if let Some(link) =
        assembly.links.iter().find(|link| overlap.is_none_or(|overlap| !is_match(assembly, link, overlap)))
    {
        let shared = overlap.map_or("any bases".into(), |overlap| format!("{overlap} bases, as the others do"));
        let cause = format!(
            "the linked unitigs {} and {} do not share {shared}; give the file as it was written, with no unitig \
             trimmed or renamed",
            draft.quoted(link.from.segment),
            draft.quoted(link.to.segment)
        );
        return Err(draft.error(link.line, ReadFault::Malformed(cause)));
    }
    for link in &mut draft.assembly.links {
        link.overlap = overlap;
    }
    draft.assembly.usual_overlap = overlap.unwrap_or(0);
    Ok(())
}

fn is_match(assembly: &Assembly, link: &Link, overlap: u32) -> bool {
    let on_strand = |end: Oriented| (assembly.sequence(end.segment), end.strand);
    overlap_matches(on_strand(link.from), on_strand(link.to), overlap as usize)
}

/// The overlap that most of the first links show, and the longest of those. It leaves each segment a base of its own.
fn likeliest<'a>(assembly: &Assembly, links: impl Iterator<Item = &'a Link>) -> Option<u32> {
    let mut matches = vec![0; MAX_SOUGHT + 1];
    for link in links.take(SAMPLED_LINKS) {
        let shortest = assembly.sequence(link.from.segment).len().min(assembly.sequence(link.to.segment).len());
        for (overlap, matches) in matches.iter_mut().enumerate().take(shortest).skip(1) {
            *matches += usize::from(is_match(assembly, link, overlap as u32));
        }
    }
    let likeliest = (1..=MAX_SOUGHT).max_by_key(|&overlap| matches[overlap])?;
    (matches[likeliest] > 0).then_some(likeliest as u32)
}

fn check_length(draft: &Draft, link: &Link) -> Result<(), ReadFault> {
    let overlap = link.overlap.unwrap_or(0);
    for segment in [link.from.segment, link.to.segment] {
        let length = draft.assembly.segment(segment).length;
        if length > 0 && overlap > length {
            return Err(ReadFault::Malformed(format!(
                "the overlap of {overlap} bases is longer than segment {}, which has {length}; correct the overlap, or \
                 if the segments were trimmed, write 0M",
                draft.quoted(segment)
            )));
        }
    }
    Ok(())
}

fn warn_of_mismatches(draft: &mut Draft) {
    let assembly = &draft.assembly;
    let has_sequence = |end: Oriented| !assembly.sequence(end.segment).is_empty();
    let mut mismatches = assembly.links.iter().filter(|link| {
        has_sequence(link.from) && has_sequence(link.to) && !is_match(assembly, link, link.overlap.unwrap_or(0))
    });
    let Some(line) = mismatches.next().map(|link| link.line) else { return };
    let count = 1 + mismatches.count();
    draft.warn(
        line,
        &format!(
            "the segments differ where they overlap, and a sequence has the bases of only one ({count} such links)"
        ),
    );
}

fn most_common(links: &[Link]) -> u32 {
    let mut counts = FxHashMap::default();
    for link in links {
        *counts.entry(link.overlap.unwrap_or(0)).or_insert(0usize) += 1;
    }
    counts.into_iter().max_by_key(|&(overlap, count)| (count, overlap)).map_or(0, |(overlap, _)| overlap)
}
