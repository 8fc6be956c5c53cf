//! The answer for one graph, in any of the formats for results.

use mfd_core::{Graph, Setting, Solution};

use super::answer::Answer;
use super::error::WriteError;
use super::tsv::Columns;
use super::{fasta, gfa, gtf, jsonl, strains, text, tsv};
use crate::read::Record;

/// A format for results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// Catfish's: a header line, then a weight and its nodes on each line.
    #[default]
    Text,
    /// One JSON object for each graph.
    Jsonl,
    /// One row for each path.
    Tsv,
    /// Transcripts, for graphs with genome coordinates.
    Gtf,
    /// The same as `Tsv`, with a last column for each path's support.
    TsvWithSupport,
    /// The sequence of each path, for assembly graphs.
    Fasta,
    /// An assembly graph as it was read, with a `P` line for each path.
    Gfa,
}

impl OutputFormat {
    /// What comes before the first record.
    pub fn header(self) -> &'static str {
        match self {
            OutputFormat::Tsv => tsv::HEADER,
            OutputFormat::TsvWithSupport => tsv::HEADER_WITH_SUPPORT,
            _ => "",
        }
    }

    /// Fails if the graph lacks the segments or the sequences that the format needs, which shows before it is solved.
    pub fn check(self, record: &Record) -> Result<(), WriteError> {
        match (self, &record.component) {
            _ if record.graph.is_err() => Ok(()),
            (OutputFormat::Fasta | OutputFormat::Gfa, None) => Err(WriteError::NoSegments),
            (OutputFormat::Fasta, Some(component)) => fasta::check(component),
            _ => Ok(()),
        }
    }
}

/// Appends the answer for the graph at position `index` of the input.
///
/// Fails, and appends nothing, if the graph lacks what the format needs, or for GTF, if a path is no transcript.
pub fn try_write_solution(
    out: &mut String,
    format: OutputFormat,
    index: usize,
    record: &Record,
    solution: &Solution,
) -> Result<(), WriteError> {
    format.check(record)?;
    let empty = Graph::new();
    let answer = Answer { index, record, graph: record.graph.as_ref().unwrap_or(&empty), solution };
    match (format, &record.component) {
        (OutputFormat::Fasta, Some(component)) => fasta::write(out, &answer, component),
        (OutputFormat::Gfa, Some(component)) => gfa::write(out, &answer, component),
        (_, Some(component)) if let Some((graph, solution)) = &strains::as_shown(&answer, component) => {
            write_by_names(out, format, &Answer { graph, solution, ..answer })?;
        }
        _ => write_by_names(out, format, &answer)?,
    }
    Ok(())
}

fn write_by_names(out: &mut String, format: OutputFormat, answer: &Answer) -> Result<(), WriteError> {
    match format {
        OutputFormat::Text => text::write(out, answer),
        OutputFormat::Jsonl => jsonl::write(out, answer),
        OutputFormat::Tsv => tsv::write(out, answer, Columns::Usual),
        OutputFormat::TsvWithSupport => tsv::write(out, answer, Columns::WithSupport),
        OutputFormat::Gtf => out.push_str(&gtf::transcripts(answer)?),
        // These have no room for a graph that could not be read.
        OutputFormat::Fasta | OutputFormat::Gfa => {}
    }
    Ok(())
}

/// As [`try_write_solution`], with the cause in the words of the command.
pub fn write_solution(
    out: &mut String,
    format: OutputFormat,
    index: usize,
    record: &Record,
    solution: &Solution,
) -> Result<(), String> {
    try_write_solution(out, format, index, record, solution).map_err(|error| error.describe(Setting::as_flag))
}
