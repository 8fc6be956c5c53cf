//! The threads that do a job on the graphs of a pool.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use mfd_core::Status;
use mfd_io::Record;

use super::job::{Job, Report};
use super::outbox::{CHOICE_START, Lines, Outbox, ResultBatch, WARNING_START};
use super::selection::{Selected, Selection};
use crate::batch::pool::{Pool, lock};
use crate::cli::exit::Failure;
use crate::cli::input::Input;
use crate::cli::messages::{name_for, placed};

/// How often a worker with a full outbox looks whether it was collected.
const OUTBOX_POLL: Duration = Duration::from_millis(1);

pub(super) struct Workers {
    pool: Pool<Selection>,
    outboxes: Vec<Mutex<Outbox>>,
}

impl Workers {
    /// The threads are never joined: one may be stuck in reading a pipe when the run is stopped.
    pub(super) fn start(
        graphs: Selection,
        threads: usize,
        input: &Arc<Input>,
        job: &Arc<impl Job>,
    ) -> Result<Arc<Workers>, Failure> {
        let pool = Pool::new(graphs, threads, job.options().clone());
        let outboxes = (0..threads).map(|_| Mutex::default()).collect();
        let workers = Arc::new(Workers { pool, outboxes });
        for worker in 0..threads {
            let workers = Arc::clone(&workers);
            let input = Arc::clone(input);
            let job = Arc::clone(job);
            let spawned = std::thread::Builder::new().spawn(move || workers.serve(worker, &input, &*job));
            spawned.map_err(|cause| Failure::Call(format!("cannot start a thread: {cause}; lower --threads")))?;
        }
        Ok(workers)
    }

    pub(super) fn are_done(&self) -> bool {
        self.pool.is_done()
    }

    /// Sleeps until a worker ends or has much to collect, or for this long.
    pub(super) fn wait(&self, at_most: Duration) {
        self.pool.wait(at_most);
    }

    /// The results that have come since the last call, in no order.
    pub(super) fn collect(&self) -> impl Iterator<Item = ResultBatch> {
        self.outboxes.iter().flat_map(|outbox| lock(outbox).take())
    }

    /// Fails if a worker panicked.
    pub(super) fn check(&self) -> Result<(), Failure> {
        match self.pool.take_panic() {
            Some(_) => Err(Failure::Call("a worker stopped on a fault of mfd; please report it".into())),
            None => Ok(()),
        }
    }

    fn serve(&self, worker: usize, input: &Input, job: &impl Job) {
        let mut lines = Lines::default();
        self.pool.serve(worker, |solver, task| {
            let Selected { index, entry } = task.item;
            let record = input.record(index, entry);
            lines.clear();
            let report = job.work(solver, index, &record, &mut lines.text);
            // An interrupted graph's answer is not what an unbroken run would write.
            if job.options().interrupt.is_tripped() {
                return ControlFlow::Break(());
            }
            write_notes(&mut lines.notes, index, &record, &report);
            self.deliver(worker, task.position, report.status, &lines);
            ControlFlow::Continue(())
        });
    }

    /// Puts a result in the worker's outbox, as soon as that has room.
    fn deliver(&self, worker: usize, position: usize, status: Status, lines: &Lines) {
        loop {
            let mut outbox = lock(&self.outboxes[worker]);
            if outbox.should_be_collected() {
                self.pool.wake_owner();
            }
            if !outbox.is_full() {
                outbox.add(position, status, lines);
                return;
            }
            drop(outbox);
            std::thread::sleep(OUTBOX_POLL);
        }
    }
}

fn write_notes(notes: &mut String, index: usize, record: &Record, report: &Report) {
    for note in &record.notes {
        notes.push_str(&format!("{CHOICE_START}: {}\n", placed(note, index, record)));
    }
    for warning in record.warnings.iter().chain(&report.warnings) {
        let name = name_for(warning, index, record);
        notes.push_str(&format!("{WARNING_START}: {name}: {warning}\n"));
    }
    if let Some(message) = &report.message {
        let name = name_for(message, index, record);
        notes.push_str(&format!("mfd: {name}: {}: {message}\n", report.status));
    }
}
