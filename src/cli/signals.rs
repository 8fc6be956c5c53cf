//! Ending on Ctrl-C in good order. A licence token that is not freed stays taken for minutes after the process ends.

use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag::{register, register_conditional_shutdown};

use super::Failure;
use crate::Options;

/// The exit status of a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;
/// How long to wait for a backend that was told to stop.
const PATIENCE: Duration = Duration::from_secs(2);

/// Lets a signal trip the interrupt. A second one ends the process, even if a write is blocked.
pub(super) fn catch(options: &Options) -> Result<(), Failure> {
    for signal in [SIGINT, SIGTERM] {
        register_conditional_shutdown(signal, INTERRUPTED, options.interrupt.flag())
            .and_then(|_| register(signal, options.interrupt.flag()))
            .map_err(|cause| format!("cannot catch signals: {cause}"))?;
    }
    Ok(())
}

/// Stops the workers, and frees their backends. The workers themselves may be stuck in reading a pipe.
pub(super) fn stop_work(options: &Options) {
    options.interrupt.trip();
    options.pools.close(PATIENCE);
}

/// Does the work on this thread. A signal stops it, and its result is then dropped.
pub(super) fn interruptible<T>(options: &Options, work: impl FnOnce() -> T) -> Result<T, Failure> {
    catch(options)?;
    let result = work();
    let interrupted = options.interrupt.is_tripped();
    // From here on, one signal ends the process.
    stop_work(options);
    if interrupted { Err(Failure::Interrupted) } else { Ok(result) }
}
