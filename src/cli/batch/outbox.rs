//! Where a worker's results wait for the main thread.

use mfd_core::Status;

use super::tally::Tally;

/// An outbox with more bytes than this should be collected.
const COLLECT_BYTES: usize = 1 << 17;
/// With more than this, its worker waits. So a slow reader of the output holds up the work, and memory stays bounded.
const FULL_BYTES: usize = 4 * COLLECT_BYTES;

/// How a note starts that is a warning, and not the message of a result.
pub(super) const WARNING_START: &str = "mfd: warning";
/// How one starts that only tells what was chosen for the user.
pub(super) const CHOICE_START: &str = "mfd: note";

/// What is to be written of some graphs.
#[derive(Default)]
pub(super) struct Lines {
    /// For the output.
    pub(super) text: String,
    /// For standard error.
    pub(super) notes: String,
}

impl Lines {
    pub(super) fn bytes(&self) -> usize {
        self.text.len() + self.notes.len()
    }

    pub(super) fn clear(&mut self) {
        self.text.clear();
        self.notes.clear();
    }
}

/// The results of some graphs that follow each other.
#[derive(Default)]
pub(super) struct ResultBatch {
    /// The position of the first among the graphs of this run.
    pub(super) first: usize,
    pub(super) tally: Tally,
    pub(super) lines: Lines,
}

impl ResultBatch {
    /// The position after its last graph.
    pub(super) fn end(&self) -> usize {
        self.first + self.tally.graphs()
    }
}

#[derive(Default)]
pub(super) struct Outbox {
    batches: Vec<ResultBatch>,
    bytes: usize,
}

impl Outbox {
    pub(super) fn should_be_collected(&self) -> bool {
        self.bytes > COLLECT_BYTES
    }

    pub(super) fn is_full(&self) -> bool {
        self.bytes > FULL_BYTES
    }

    /// Adds the result of the graph at this position of the run.
    pub(super) fn add(&mut self, position: usize, status: Status, lines: &Lines) {
        let batch = match self.batches.last_mut() {
            Some(last) if last.end() == position => last,
            _ => self.batches.push_mut(ResultBatch { first: position, ..ResultBatch::default() }),
        };
        batch.tally.count(status);
        batch.lines.text.push_str(&lines.text);
        batch.lines.notes.push_str(&lines.notes);
        self.bytes += lines.bytes();
    }

    pub(super) fn take(&mut self) -> Vec<ResultBatch> {
        std::mem::take(self).batches
    }
}
