//! FASTA with a unitig's links in its header, as BCALM and GGCAT write it: `>7 LN:i:65 km:f:12.5 L:+:9:-`.

use super::components::Components;
use super::draft::Draft;
use super::gfa::PATH_PREFIX;
use super::overlaps;
use super::tags::Tag;
use crate::assembly::OtherLine;
use crate::read::error::{NO_LINE, ReadError, shorten};
use crate::read::fault::ReadFault;
use crate::read::options::ReadOptions;
use crate::read::text::lines::Lines;

/// What its graph starts with, when that is written as GFA.
const GFA_HEADER: &str = "H\tVN:Z:1.0";

/// Whether a file that starts with these two lines is FASTA or FASTG, and can be no list of edges.
pub(in crate::read) fn is_sure_start(first: &str, second: &str) -> bool {
    first.starts_with("#FASTG:")
        || (first.starts_with('>') && second.trim().bytes().all(|byte| byte.is_ascii_alphabetic()))
}

pub(in crate::read) fn read(lines: &mut Lines, options: &ReadOptions) -> Result<Components, ReadError> {
    let mut current = None;
    let mut draft = Draft::read(lines, |draft, line, number| match (line.strip_prefix('>'), current) {
        _ if line.starts_with("#FASTG:") => Err(ReadFault::Fastg),
        (Some(header), _) => {
            current = Some(read_header(draft, header, number)?);
            Ok(())
        }
        (None, Some(segment)) => draft.add_bases(segment, line),
        (None, None) => Err(ReadFault::malformed("a sequence comes before any header; start the file with a > line")),
    })?;
    draft.complete_segments()?;
    if let Some(empty) = draft.assembly.segments.iter().find(|segment| segment.sequence.is_empty()) {
        let fault = ReadFault::malformed("the unitig has no sequence; if the file was cut short, copy it again");
        return Err(draft.error(empty.line, fault));
    }
    overlaps::infer_for_unitigs(&mut draft)?;
    let text = draft.assembly.keep(GFA_HEADER);
    draft.assembly.other_lines.push(OtherLine { text, line: NO_LINE, segment: None });
    draft.assembly.path_prefix = PATH_PREFIX.into();
    Components::new(draft, options)
}

/// Returns its segment.
fn read_header(draft: &mut Draft, header: &str, line: usize) -> Result<u32, ReadFault> {
    let words: Vec<&str> = header.split_whitespace().collect();
    let name = words.first().copied().unwrap_or("");
    if name.ends_with(';') {
        return Err(ReadFault::Fastg);
    }
    // A segment gets its number before those that it links to, and its sequence straight after its tags.
    draft.mention(name, line)?;
    for link in words[1..].iter().filter_map(|word| word.strip_prefix("L:")) {
        let parts = link.split_once(':').and_then(|(sign, rest)| Some((sign, rest.rsplit_once(':')?)));
        let Some((sign, (next, next_sign))) = parts else {
            return Err(ReadFault::malformed(format!("\"L:{}\" is no link; write one such as L:+:9:-", shorten(link))));
        };
        draft.link([[name, sign], [next, next_sign]], None, 0..0, line)?;
    }
    draft.define(name, words[1..].iter().copied().filter(|word| Tag::parse(word).is_some()), line)
}
