//! When to stop.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A switch that stops every engine that was given a clone of it.
#[derive(Clone, Default)]
pub struct Interrupt {
    flag: Arc<AtomicBool>,
    poll: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl Interrupt {
    /// A switch that is off.
    pub fn new() -> Interrupt {
        Interrupt::default()
    }

    /// A switch that also trips when `poll` returns true. Engines call it often, so keep it cheap.
    pub fn polling(poll: impl Fn() -> bool + Send + Sync + 'static) -> Interrupt {
        Interrupt { flag: Arc::default(), poll: Some(Arc::new(poll)) }
    }

    /// The flag behind the switch, for a signal handler to set.
    pub fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.flag)
    }

    /// Asks all work to stop.
    pub fn trip(&self) {
        self.flag.store(true, Ordering::Relaxed);
    }

    /// Whether work should stop.
    pub fn is_tripped(&self) -> bool {
        if self.poll.as_ref().is_some_and(|poll| poll()) {
            self.trip();
        }
        self.flag.load(Ordering::Relaxed)
    }
}

impl fmt::Debug for Interrupt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Interrupt").field(&self.flag).finish()
    }
}

/// A time to stop by, and a switch to stop sooner. The default never expires.
#[derive(Clone, Debug, Default)]
pub struct Deadline {
    until: Option<Instant>,
    interrupt: Interrupt,
}

impl Deadline {
    /// Expires after `limit` from now, or when `interrupt` trips.
    pub fn new(limit: Duration, interrupt: Interrupt) -> Deadline {
        Deadline { until: Instant::now().checked_add(limit), interrupt }
    }

    /// Whether work should stop.
    pub fn expired(&self) -> bool {
        self.interrupt.is_tripped() || self.until.is_some_and(|until| Instant::now() >= until)
    }

    /// The seconds left. No limit is a number that every solver accepts.
    pub fn seconds_left(&self) -> f64 {
        const FOREVER: f64 = 1e9;
        self.until.map_or(FOREVER, |until| until.saturating_duration_since(Instant::now()).as_secs_f64().min(FOREVER))
    }
}
