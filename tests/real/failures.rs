//! Runs a check on many seeds, and reports all that fail.

use std::io::Write;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::Duration;

use mfd::{Graph, Rules};

/// So many failures are printed in full, and the others in a line each.
const SHOWN_IN_FULL: usize = 3;
/// A seed that takes this long has run far past every time limit.
const PATIENCE: Duration = Duration::from_secs(120);

/// What is wrong. The first line says it in short.
pub type Fault = String;

/// Returns a [`Fault`] unless a condition holds.
macro_rules! require {
    ($holds:expr, $($message:tt)*) => {
        let holds: bool = $holds;
        if !holds {
            return Err(format!($($message)*));
        }
    };
}
pub(crate) use require;

/// The one seed that `MFD_SEED` asks for.
pub fn chosen_seed() -> Option<u64> {
    std::env::var("MFD_SEED").ok().map(|seed| seed.parse().expect("MFD_SEED is a number"))
}

/// Panics at the end if the check has failed or panicked on any seed.
pub fn check_seeds(seeds: Range<u64>, mut check: impl FnMut(u64) -> Result<(), Fault>) {
    let seeds = chosen_seed().map_or(seeds, |seed| seed..seed + 1);
    let mut failed = Vec::new();
    for seed in seeds.clone() {
        let _watchdog = watchdog(format!("seed {seed} does not stop; these failed before it: {failed:?}"));
        let outcome = catch_unwind(AssertUnwindSafe(|| check(seed)));
        let Err(fault) = outcome.unwrap_or_else(|_| Err("it panicked".into())) else { continue };
        let shown = if failed.len() < SHOWN_IN_FULL { &fault } else { fault.lines().next().unwrap_or_default() };
        println!("seed {seed}: {shown}");
        failed.push(seed);
    }
    assert!(failed.is_empty(), "{} of {} seeds fail; set MFD_SEED to run one: {failed:?}", failed.len(), seeds.count());
}

/// Ends the process unless the result is dropped in time, since a thread that runs on cannot be stopped.
fn watchdog(complaint: String) -> Sender<()> {
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        if receiver.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
            // What the test harness has captured is lost on exit, so this goes past it.
            std::io::stderr().write_all(format!("{test}: {complaint}\n").as_bytes()).unwrap();
            std::process::exit(1);
        }
    });
    sender
}

/// A problem in full, for a failure's message.
pub fn describe(graph: &Graph, rules: &Rules) -> String {
    let mut text = format!("{rules:?}\n");
    mfd::io::write_graph(&mut text, 0, &mfd::io::Record::new("", Graph::new()), graph);
    // The file format says these by the names of the nodes, which cannot tell parallel edges apart.
    let error_weights: Vec<_> = graph.edges().iter().map(|edge| edge.measure.error_weight).collect();
    let lengths: Vec<_> = graph.edges().iter().map(|edge| edge.length).collect();
    format!("{text}by edge: error weights {error_weights:?}, lengths {lengths:?}, {:?}\n", graph.subpaths())
}
