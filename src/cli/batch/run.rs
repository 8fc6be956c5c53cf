//! The steps of a batch, on the main thread.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::call::Call;
use super::job::{Job, Values};
use super::reorder::Reorder;
use super::selection::Selection;
use super::sink::Sink;
use super::workers::Workers;
use crate::Interrupt;
use crate::batch::pool::cores;
use crate::cli::args::BatchArgs;
use crate::cli::exit::{Completion, Failure, Outcome};
use crate::cli::files::{protect, stream};
use crate::cli::input::Input;
use crate::cli::messages::{say, warn};
use crate::cli::signals;

/// The longest that finished results wait to be written.
const TICK: Duration = Duration::from_millis(50);

/// Does the job on each graph that the arguments select.
pub(crate) fn run(args: &BatchArgs, call: Call, job: Arc<impl Job>) -> Outcome {
    let started = Instant::now();
    let options = job.options().clone();
    let graph_files = if args.files.is_empty() { vec![stream()] } else { args.files.clone() };
    let inputs: Vec<PathBuf> = graph_files.iter().chain(&args.input.subpaths).chain(&args.retry).cloned().collect();
    let mut outputs = job.side_outputs();
    outputs.push(args.output.clone().unwrap_or_else(stream));
    protect(&inputs, &outputs)?;

    let mut input = Input::new(&args.input)?;
    input.options.values_optional = job.values() == Values::Optional;
    let input = Arc::new(input);
    let mut selection = Selection::new(input.entries(&graph_files)?, args)?;
    let reading = selection.reading();

    let mut sink = Sink::open(args, &inputs, call, job.messages())?;
    selection.pass_over(sink.tally().graphs());
    if sink.tally().graphs() == 0 {
        sink.write_header(job.header())?;
    }

    signals::catch(&options)?;
    let threads = args.threads.map_or_else(cores, usize::from);
    let workers = Workers::start(selection, threads, &input, &job)?;
    let written = write_results(&workers, &mut sink, &options.interrupt);
    signals::stop_work(&options);
    sink.hide_progress();

    if let Err(Failure::Interrupted) = written {
        sink.say_stopped();
    }
    written?;
    reading.check()?;
    for warning in input.leftovers(reading.graphs()) {
        warn(&warning);
    }
    if let Some(note) = job.closing_note() {
        say(&format!("note: {note}"));
    }
    if !args.quiet {
        sink.say_summary(started.elapsed());
    }
    Ok(Completion::complete_if(sink.tally().all_have_paths() || args.exit_zero))
}

/// Writes the workers' results in order, until they are done or stopped.
fn write_results(workers: &Workers, sink: &mut Sink, interrupt: &Interrupt) -> Result<(), Failure> {
    let mut reorder = Reorder::default();
    loop {
        // Both are read first, so that the last round collects all that was finished by then.
        let is_done = workers.are_done();
        let is_stopped = interrupt.is_tripped();

        for batch in workers.collect() {
            sink.show_finished(batch.tally.graphs());
            reorder.push(batch);
        }
        while let Some(batch) = reorder.pop().map_err(Failure::of_temporary_file)? {
            sink.append(&batch)?;
        }
        sink.commit()?;

        // Workers also end when they are stopped, perhaps just after the interrupt was read.
        if is_stopped || (is_done && interrupt.is_tripped()) {
            return Err(Failure::Interrupted);
        }
        if is_done {
            return workers.check();
        }
        workers.wait(TICK);
    }
}
