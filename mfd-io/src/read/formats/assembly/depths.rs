//! The depth of each segment, from the tag that its assembler writes.

use mfd_core::Number;

use super::draft::Draft;
use super::tags::{self, Tag};
use crate::assembly::Assembly;
use crate::read::advice::VALUE_NAME;
use crate::read::error::{Cause, ReadError, shorten};
use crate::read::fault::ReadFault;
use crate::read::options::ReadOptions;
use crate::read::text::numbers::{self, Decimal};

/// What a tag's value is divided by.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Divisor {
    One,
    Kmers,
    Length,
}

/// The tags that are looked for, the best first.
const KNOWN: [(&str, Divisor); 5] = [
    ("DP", Divisor::One),
    ("km", Divisor::One),
    ("KC", Divisor::Kmers),
    ("RC", Divisor::Length),
    ("FC", Divisor::Length),
];

/// Under a tag that need not count reads, a typical depth below this shows that only the ratios mean anything.
const MAX_RELATIVE_DEPTH: f64 = 2.0;
/// The typical depth is then taken for so many reads.
const TYPICAL_READS: f64 = 100.0;

/// Gives the segments their depths.
pub(super) fn assign(draft: &mut Draft, options: &ReadOptions) -> Result<(), ReadError> {
    draft.assembly.reads_per_depth = 1.0;
    let Some(name) = choose(&draft.assembly, options.value_name.as_deref()) else {
        return without_depths(draft, options);
    };
    let known = KNOWN.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name));
    let divisor = known.map_or(Divisor::One, |&(_, divisor)| divisor);
    for segment in 0..draft.assembly.segments.len() {
        let line = draft.assembly.segments[segment].line;
        let depth = depth(&draft.assembly, segment as u32, &name, divisor);
        draft.assembly.segments[segment].depth = depth.map_err(|cause| draft.origin.error(line, "", cause))?;
    }
    warn_of_missing(draft, &name);
    let depths = draft.assembly.segments.iter().filter_map(|segment| segment.depth);
    draft.assembly.greatest_depth = depths.map(Number::to_f64).fold(0.0, f64::max);

    let assembly = &draft.assembly;
    let first = assembly.segments.iter().find_map(|segment| tags::find(assembly.text(&segment.tags), &name));
    let as_written = first.map_or(name.clone(), |tag| format!("{}:{}", tag.name, tag.kind));
    let mut note = format!("depths are from the tag {as_written}");
    match divisor {
        Divisor::One => {}
        Divisor::Kmers => note += &format!(", divided by the length less an overlap of {}", assembly.usual_overlap),
        Divisor::Length => note += ", divided by the length",
    }
    if (as_written == "dp:f" || divisor == Divisor::Length)
        && let Some(typical) = median_depth(assembly).filter(|&typical| typical < MAX_RELATIVE_DEPTH)
    {
        note += ", and only their ratios count";
        draft.assembly.reads_per_depth = TYPICAL_READS / typical;
    }
    let setting = (draft.origin.naming)(VALUE_NAME);
    draft.note(&if options.value_name.is_some() { note } else { format!("{note}; {setting} chooses another") });
    Ok(())
}

/// The name of the tag that was asked for, or else of the known one that most segments have. None if none has it.
fn choose(assembly: &Assembly, asked: Option<&str>) -> Option<String> {
    // It may be given with its type.
    let candidates = match asked {
        Some(asked) => vec![asked.split(':').next().unwrap_or(asked)],
        None => KNOWN.iter().map(|&(name, _)| name).collect(),
    };
    let mut counts = vec![0usize; candidates.len()];
    for tag in assembly.segments.iter().flat_map(|segment| tags::tags(assembly.text(&segment.tags))) {
        if let Some(at) = candidates.iter().position(|name| name.eq_ignore_ascii_case(tag.name)) {
            counts[at] += 1;
        }
    }
    let best = (0..candidates.len()).rev().max_by_key(|&at| counts[at])?;
    (counts[best] > 0).then(|| candidates[best].to_owned())
}

/// Where values are optional, every segment counts.
fn without_depths(draft: &mut Draft, options: &ReadOptions) -> Result<(), ReadError> {
    if options.values_optional && options.value_name.is_none() {
        for segment in &mut draft.assembly.segments {
            segment.depth = Some(1.into());
        }
        return Ok(());
    }
    let segments = &draft.assembly.segments;
    let first = segments.iter().min_by_key(|segment| segment.line).unwrap_or(&segments[0]);
    let is_number = |tag: &Tag| tag.name != "LN" && numbers::is_numeric(tag.value);
    let others: Vec<&str> =
        tags::tags(draft.assembly.text(&first.tags)).filter(is_number).map(|tag| tag.name).collect();
    let mut cause = Cause::from(ReadFault::NoDepths(options.value_name.as_deref().map(shorten)));
    if !others.is_empty() {
        cause = cause.followed_by(&format!(" (this segment has {})", shorten(&others.join(", "))));
    }
    Err(draft.origin.error(first.line, "", cause))
}

fn depth(assembly: &Assembly, number: u32, name: &str, divisor: Divisor) -> Result<Option<Number>, Cause> {
    let segment = assembly.segment(number);
    let Some(tag) = tags::find(assembly.text(&segment.tags), name) else { return Ok(None) };
    let within_tag = |fault: ReadFault| Cause::from(fault).within(&format!("the tag {}", tag.name));
    let value = numbers::number(tag.value, Some(Decimal::Point)).map_err(within_tag)?;
    let divisor = match divisor {
        Divisor::One => return Ok(Some(value)),
        _ if segment.length == 0 => {
            let cause = "it is a count along the segment, whose length is not given; add its sequence, or an LN:i tag";
            return Err(within_tag(ReadFault::malformed(cause)));
        }
        Divisor::Kmers => assembly.kmers(number),
        Divisor::Length => segment.length,
    };
    Ok(Some(match value {
        Number::Integer(count) if count % i64::from(divisor) == 0 => Number::Integer(count / i64::from(divisor)),
        _ => Number::from(value.to_f64() / f64::from(divisor)),
    }))
}

fn warn_of_missing(draft: &mut Draft, name: &str) {
    let mut lacking = draft.assembly.segments.iter().filter(|segment| segment.depth.is_none());
    let Some(line) = lacking.next().map(|segment| segment.line) else { return };
    let count = 1 + lacking.count();
    draft.warn(
        line,
        &format!("the segment has no {name} tag, so it may carry anything or nothing ({count} such segments)"),
    );
}

/// Half of the bases that have any depth have this much or more.
fn median_depth(assembly: &Assembly) -> Option<f64> {
    let with_depth =
        assembly.segments.iter().filter_map(|segment| Some((segment.depth?.to_f64(), segment.length.max(1))));
    let mut depths: Vec<(f64, u32)> = with_depth.filter(|&(depth, _)| depth > 0.0).collect();
    depths.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let total: u64 = depths.iter().map(|&(_, length)| u64::from(length)).sum();
    let mut below = 0;
    let median = depths.into_iter().find(|&(_, length)| {
        below += u64::from(length);
        2 * below > total
    });
    median.map(|(depth, _)| depth)
}
