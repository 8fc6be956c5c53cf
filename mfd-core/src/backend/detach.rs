//! Keeping a deadline for a solver that does not keep it.
//!
//! On a large model, a solver can go for seconds without reading its clock: in presolve, in an LP, or in freeing its
//! memory. So it runs on a thread of its own, and reports what it finds. At the deadline the caller leaves with the
//! last report, and the thread ends when the solver next looks.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::{Duration, Instant};

use super::{BackendError, Limits, Outcome, Stop, Verdict};
use crate::{Deadline, Interrupt};

/// How often the caller looks at the deadline.
const POLL: Duration = Duration::from_millis(5);
/// How long it then waits for the solver's last word, which has the best bound.
const GRACE: Duration = Duration::from_millis(50);
/// What the main thread usually has. Solvers recurse.
const STACK_BYTES: usize = 8 << 20;

static RUNNING: AtomicUsize = AtomicUsize::new(0);

enum Report {
    Progress(Outcome),
    End(Result<Outcome, BackendError>),
}

/// The solver's line to its caller, who may have left.
#[derive(Clone)]
pub struct Reporter(SyncSender<Report>);

impl Reporter {
    /// Tells the caller what to return if nothing more comes in time.
    pub fn progress(&self, outcome: Outcome) {
        self.0.send(Report::Progress(outcome)).ok();
    }

    /// The same, for a better solution.
    pub fn solution(&self, values: Vec<f64>) {
        self.progress(Outcome { values, ..Outcome::new(Verdict::Feasible) });
    }
}

/// Counts a thread as running, until it returns or panics.
struct Running;

impl Running {
    fn new() -> Running {
        RUNNING.fetch_add(1, Ordering::Relaxed);
        Running
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        RUNNING.fetch_sub(1, Ordering::Release);
    }
}

/// Whether any solver is still at work on its thread.
pub fn any_running() -> bool {
    RUNNING.load(Ordering::Acquire) > 0
}

/// Waits a while for the solvers that were left behind. A backend in C or C++ registers this with `atexit`, as the
/// end of the process would otherwise destroy its globals under them.
pub extern "C" fn wait_at_exit() {
    const PATIENCE: Duration = Duration::from_secs(10);
    let started = Instant::now();
    while any_running() && started.elapsed() < PATIENCE {
        std::thread::sleep(POLL);
    }
}

/// What `solve` returns, or its last report once the deadline has expired.
pub fn run(
    name: &str,
    limits: &Limits,
    solve: impl FnOnce(&Limits, &Reporter) -> Result<Outcome, BackendError> + Send + 'static,
) -> Result<Outcome, BackendError> {
    // A polled interrupt may work only on the caller's thread, so the solver gets a plain one.
    let interrupt = Interrupt::new();
    let time_left = Duration::from_secs_f64(limits.deadline.seconds_left());
    let own_limits = Limits::new(Deadline::new(time_left, interrupt.clone()), limits.nodes);
    let (sender, reports) = sync_channel(1);
    let running = Running::new();
    let work = move || {
        let reporter = Reporter(sender);
        let end = solve(&own_limits, &reporter);
        drop(running);
        reporter.0.send(Report::End(end)).ok();
    };
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(work)
        .map_err(|cause| BackendError::failed(format!("cannot start a thread for {name}: {cause}")))?;
    wait(name, &reports, limits, &interrupt)
}

fn wait(
    name: &str,
    reports: &Receiver<Report>,
    limits: &Limits,
    interrupt: &Interrupt,
) -> Result<Outcome, BackendError> {
    let mut latest = Outcome::new(Verdict::Unknown);
    let mut expired: Option<(Stop, Instant)> = None;
    loop {
        match reports.recv_timeout(POLL) {
            Ok(Report::End(end)) => return end,
            Ok(Report::Progress(outcome)) => latest = outcome,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(BackendError::failed(format!("{name} panicked; try another backend")));
            }
        }
        match expired {
            None => expired = limits.expiry().map(|stop| (stop, Instant::now())),
            Some((stop, since)) if since.elapsed() >= GRACE => {
                if matches!(latest.verdict, Verdict::Feasible | Verdict::Unknown) {
                    latest.stop = Some(stop);
                }
                return Ok(latest);
            }
            Some(_) => {}
        }
        if expired.is_some() {
            interrupt.trip();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_solver_that_ignores_the_deadline_is_left_with_its_last_report() {
        let interrupt = Interrupt::new();
        let limits = Limits::new(Deadline::new(Duration::MAX, interrupt.clone()), None);
        let (release, released) = sync_channel::<()>(0);
        let (tell, told) = sync_channel(1);
        let deaf = move |limits: &Limits, reporter: &Reporter| {
            reporter.solution(vec![4.0]);
            reporter.solution(vec![3.0]);
            interrupt.trip();
            released.recv_timeout(Duration::from_secs(60)).ok();
            tell.send(limits.deadline.expired()).unwrap();
            Ok(Outcome::new(Verdict::Infeasible))
        };
        let outcome = run("deaf", &limits, deaf).unwrap();
        assert_eq!(outcome, Outcome { values: vec![3.0], ..Outcome::stopped(Stop::Interrupted, true) });
        assert!(any_running());
        drop(release);
        assert_eq!(told.recv(), Ok(true));
    }

    #[test]
    fn a_panic_is_an_error() {
        let error = run("brittle", &Limits::default(), |_, _| panic!("on purpose")).unwrap_err();
        assert!(error.to_string().contains("brittle panicked"));
    }
}
