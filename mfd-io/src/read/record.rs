//! What a reader gives for each graph.

use std::sync::Arc;

use mfd_core::Graph;

use super::error::ReadError;
use crate::assembly::Component;

/// One graph of a file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Record {
    /// Its name. Empty if it has none.
    pub name: String,
    /// Its first header line, if it has one.
    pub header: Option<String>,
    /// The file's name.
    pub file: Arc<str>,
    /// The line where it starts, or 0.
    pub line: usize,
    /// The graph, or why it cannot be read.
    pub graph: Result<Graph, ReadError>,
    /// Where each node lies on the genome. Empty if the file does not say.
    pub loci: Vec<Locus>,
    /// What was assumed or passed over in reading it.
    pub warnings: Vec<String>,
    /// What was chosen for the user, as expected: the tag of the depths, or where a circle is opened.
    pub notes: Vec<String>,
    /// The segments and sequences that it stands for, if it is of an assembly graph.
    pub component: Option<Component>,
}

impl Record {
    /// A record for a graph that came from no file.
    pub fn new(name: impl Into<String>, graph: Graph) -> Record {
        Record::at(&Arc::from(""), 0, name.into(), Ok(graph))
    }

    pub(super) fn at(file: &Arc<str>, line: usize, name: String, graph: Result<Graph, ReadError>) -> Record {
        Record {
            name,
            header: None,
            file: Arc::clone(file),
            line,
            graph,
            loci: Vec::new(),
            warnings: Vec::new(),
            notes: Vec::new(),
            component: None,
        }
    }
}

impl From<ReadError> for Record {
    fn from(error: ReadError) -> Record {
        Record::at(&Arc::clone(&error.file), error.line, String::new(), Err(error))
    }
}

/// Where a node lies on the genome, counted from 1 and with both ends included.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Locus {
    /// The chromosome.
    pub chromosome: String,
    /// IsoQuant's type: `intron`, or an end point such as `read_start` or `polya`.
    pub kind: String,
    /// The first base.
    pub start: u32,
    /// The last base.
    pub end: u32,
}

impl Locus {
    pub(crate) fn is_intron(&self) -> bool {
        self.kind.eq_ignore_ascii_case("intron")
    }

    /// The first base of an exon that follows this node.
    pub(crate) fn next_exon_start(&self) -> u32 {
        if self.is_intron() { self.end.saturating_add(1) } else { self.start }
    }

    /// The last base of an exon that comes before this node.
    pub(crate) fn previous_exon_end(&self) -> u32 {
        if self.is_intron() { self.start.saturating_sub(1) } else { self.end }
    }
}
