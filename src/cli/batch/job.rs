//! What a command asks of a batch.

use std::path::PathBuf;

use mfd_core::{Solution, Status};
use mfd_io::Record;

use crate::{Options, Solver};

/// What a command does to each graph. All the workers share one.
pub(crate) trait Job: Send + Sync + 'static {
    /// Appends the result for the graph at position `index` of the input, and reports on it.
    fn work(&self, solver: &mut Solver, index: usize, record: &Record, out: &mut String) -> Report;

    /// The options of each worker's solver.
    fn options(&self) -> &Options;

    /// What comes before the first result.
    fn header(&self) -> &'static str {
        ""
    }

    /// The files that it writes beside the output, which must not be among the inputs.
    fn side_outputs(&self) -> Vec<PathBuf> {
        Vec::new()
    }

    /// What there is to say once all the graphs are done.
    fn closing_note(&self) -> Option<String> {
        None
    }

    fn values(&self) -> Values {
        Values::Required
    }

    fn messages(&self) -> Messages {
        Messages::OnlySaid
    }
}

/// Whether a job needs the edges to have values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Values {
    Required,
    Optional,
}

/// Where the user finds the messages about single graphs.
#[derive(Clone, Copy)]
pub(crate) enum Messages {
    /// On standard error alone, so all are shown.
    OnlySaid,
    /// In the output too, so only the first few are shown.
    AlsoInOutput,
}

/// What there is to say of one graph's result.
pub(crate) struct Report {
    pub(super) status: Status,
    pub(super) message: Option<String>,
    pub(super) warnings: Vec<String>,
}

impl Report {
    pub(crate) fn new(status: Status) -> Report {
        Report { status, message: None, warnings: Vec::new() }
    }

    pub(crate) fn error(message: String) -> Report {
        Report { message: Some(message), ..Report::new(Status::Error) }
    }
}

impl From<Solution> for Report {
    fn from(solution: Solution) -> Report {
        let message = if solution.is_normally_unproven() { None } else { solution.message };
        Report { status: solution.status, message, warnings: solution.warnings }
    }
}
