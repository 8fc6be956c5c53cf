//! Why an answer cannot be written.

use std::fmt;

use mfd_core::{Naming, Setting};

/// Why an answer cannot be written in the format that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WriteError {
    /// The format needs genome coordinates, and the graph has none.
    NoCoordinates,
    /// The path at this position, from 0, does not run along one chromosome in order.
    NotATranscript(usize),
    /// The format needs the segments of an assembly graph, and the graph is of another kind.
    NoSegments,
    /// The format needs sequences, and the segment on this line of the graph's file has none.
    NoSequence(usize),
}

impl WriteError {
    /// The cause and the remedy, with settings spelled by `naming`. [`Display`](fmt::Display) spells them plainly.
    pub fn describe(&self, naming: Naming) -> String {
        let format = naming(Setting::named("format"));
        match self {
            WriteError::NoSegments => {
                format!("FASTA and GFA need the sequences and segments of an assembly graph; choose another {format}")
            }
            WriteError::NoSequence(line) => format!(
                "FASTA needs sequences, and the segment on line {line} has none; give the graph with its sequences, or \
                 choose another {format}"
            ),
            WriteError::NoCoordinates => {
                format!("GTF needs genome coordinates, which only IsoQuant's folders have; choose another {format}")
            }
            WriteError::NotATranscript(at) => {
                format!("path {} does not run along one chromosome in order; check the vertices' coordinates", at + 1)
            }
        }
    }
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(Setting::plainly))
    }
}

impl std::error::Error for WriteError {}
