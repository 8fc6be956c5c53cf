//! The paths of an assembly graph as sequences.

use super::answer::Answer;
use super::error::WriteError;
use super::strains::{Strain, strains};
use crate::assembly::Component;
use crate::words;

const BASES_PER_LINE: usize = 80;

/// Fails unless each segment has a sequence.
pub(super) fn check(component: &Component) -> Result<(), WriteError> {
    let segments = component.members.segments.iter().map(|&segment| component.assembly.segment(segment));
    match segments.filter(|segment| segment.sequence.is_empty()).map(|segment| segment.line).min() {
        Some(line) => Err(WriteError::NoSequence(line)),
        None => Ok(()),
    }
}

pub(super) fn write(out: &mut String, answer: &Answer, component: &Component) {
    for Strain { name, path, share } in strains(answer, component) {
        let sequence = component.sequence(path).unwrap_or_default();
        out.push_str(&format!(
            ">{name} weight={} share={share} length={} status={} circular={}",
            path.weight,
            sequence.len(),
            answer.solution.status,
            component.is_circular(path)
        ));
        if let Some(support) = path.support {
            out.push_str(&format!(" support={support}"));
        }
        out.push_str(" component=");
        words::push(out, &answer.record.name);
        out.push('\n');
        for start in (0..sequence.len()).step_by(BASES_PER_LINE) {
            out.push_str(&sequence[start..sequence.len().min(start + BASES_PER_LINE)]);
            out.push('\n');
        }
    }
}
