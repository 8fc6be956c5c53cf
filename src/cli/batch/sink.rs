//! Where a batch's results go once they are in order: the output, its journal, and standard error.

use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::call::Call;
use super::job::Messages;
use super::journal::{Checkpoint, Identity, Journal, recall};
use super::outbox::{CHOICE_START, ResultBatch, WARNING_START};
use super::tally::Tally;
use crate::cli::args::BatchArgs;
use crate::cli::exit::Failure;
use crate::cli::files::{is_stream, named};
use crate::cli::messages::{say, warn};
use crate::cli::output::Output;

/// Results are gathered up to this size, to save calls to the system.
const BUFFER_BYTES: usize = 1 << 16;
/// The messages to show where the output has them too.
const FEW_MESSAGES: usize = 20;

pub(super) struct Sink {
    output: Output,
    journal: Option<Journal>,
    buffer: String,
    /// The graphs so far, with those of the run that this one resumes.
    tally: Tally,
    /// How many of them the last commit covers.
    committed: usize,
    progress: ProgressBar,
    messages: Messages,
    shown_messages: usize,
    hidden_messages: usize,
}

impl Sink {
    /// Opens the output: from its start, or with `--resume` from where an earlier run of the same call got to.
    pub(super) fn open(args: &BatchArgs, inputs: &[PathBuf], call: Call, messages: Messages) -> Result<Sink, Failure> {
        let path = named(args.output.as_deref());
        let mut checkpoint = Checkpoint::default();
        let mut journal = None;
        let output;
        if let Some(file) = path.filter(|path| path.is_file() || !path.exists()) {
            let identity = Identity::new(call, inputs)?;
            if args.resume {
                checkpoint = recall(file, &identity)?;
            }
            output = Output::open(path, checkpoint.bytes)?;
            if !inputs.iter().any(|input| is_stream(input)) {
                journal = start_journal(file, &identity, checkpoint);
            }
        } else if args.resume {
            return Err(Failure::Call("--resume needs an ordinary file as --output".into()));
        } else {
            output = Output::open(path, 0)?;
        }
        Ok(Sink {
            output,
            journal,
            buffer: String::new(),
            tally: checkpoint.tally,
            committed: checkpoint.tally.graphs(),
            progress: progress_bar(args, checkpoint.tally),
            messages,
            shown_messages: 0,
            hidden_messages: 0,
        })
    }

    pub(super) fn tally(&self) -> Tally {
        self.tally
    }

    pub(super) fn write_header(&mut self, header: &str) -> Result<(), Failure> {
        self.buffer.push_str(header);
        self.flush()
    }

    /// Takes the next results in order.
    pub(super) fn append(&mut self, batch: &ResultBatch) -> Result<(), Failure> {
        self.buffer.push_str(&batch.lines.text);
        if self.buffer.len() > BUFFER_BYTES {
            self.flush()?;
        }
        self.tally.add(batch.tally);
        for note in batch.lines.notes.lines() {
            self.show_note(note);
        }
        Ok(())
    }

    /// Makes sure that a resumed run need not repeat what was appended.
    pub(super) fn commit(&mut self) -> Result<(), Failure> {
        if self.tally.graphs() > self.committed {
            self.flush()?;
            if let Some(journal) = &mut self.journal {
                journal.checkpoint(self.tally)?;
            }
            self.committed = self.tally.graphs();
        }
        self.progress.set_message(self.tally.to_string());
        Ok(())
    }

    /// Counts graphs that are done, though they may wait for a slower one.
    pub(super) fn show_finished(&self, graphs: usize) {
        self.progress.inc(graphs as u64);
    }

    pub(super) fn hide_progress(&self) {
        self.progress.finish_and_clear();
    }

    pub(super) fn say_stopped(&self) {
        let remedy = if self.journal.is_some() { "; go on with --resume" } else { "" };
        say(&format!("stopped after {}{remedy}", self.tally));
    }

    pub(super) fn say_summary(&self, elapsed: Duration) {
        let mut summary = format!("{} in {:.2} s", self.tally, elapsed.as_secs_f64());
        if self.hidden_messages > 0 {
            summary += &format!("; {} more messages are in the output", self.hidden_messages);
        }
        say(&summary);
    }

    fn flush(&mut self) -> Result<(), Failure> {
        let text = std::mem::take(&mut self.buffer);
        if let Some(journal) = &mut self.journal {
            journal.wrote(text.as_bytes());
        }
        self.output.write(text.as_bytes())
    }

    fn show_note(&mut self, note: &str) {
        // No output has the warnings or the choices, so each is shown.
        if !note.starts_with(WARNING_START) && !note.starts_with(CHOICE_START) {
            if matches!(self.messages, Messages::AlsoInOutput) && self.shown_messages == FEW_MESSAGES {
                self.hidden_messages += 1;
                return;
            }
            self.shown_messages += 1;
        }
        let line = format!("{note}\n");
        self.progress.suspend(|| std::io::stderr().write_all(line.as_bytes()).ok());
    }
}

/// A run is worth doing even where its journal cannot be written.
fn start_journal(output: &Path, identity: &Identity, checkpoint: Checkpoint) -> Option<Journal> {
    match Journal::start(output, identity, checkpoint) {
        Ok(journal) => Some(journal),
        Err(failure) => {
            warn(&format!("this run cannot be resumed: {failure}"));
            None
        }
    }
}

/// It hides itself where standard error is no terminal.
fn progress_bar(args: &BatchArgs, done: Tally) -> ProgressBar {
    const TEMPLATE: &str = "{spinner} {elapsed_precise} {pos} graphs done; written: {msg}";
    // Results on the same terminal would tear it.
    let shares_terminal = named(args.output.as_deref()).is_none() && std::io::stdout().is_terminal();
    let bar = if args.quiet || shares_terminal { ProgressBar::hidden() } else { ProgressBar::new_spinner() };
    bar.set_style(ProgressStyle::with_template(TEMPLATE).unwrap_or_else(|_| ProgressStyle::default_spinner()));
    bar.set_position(done.graphs() as u64);
    bar
}
