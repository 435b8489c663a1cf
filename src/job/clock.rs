//! Time as a job and its tasks see it.

use std::cell::Cell;

use crate::error::{Error, require};

/// A task reports at most this often, in seconds: about once a frame.
const REPORT_INTERVAL: f64 = 0.015;

/// Time and stop, as a lane sees them. Any `Fn() -> f64` is a clock that never stops.
pub trait Clock {
    /// Seconds since any fixed moment.
    fn now(&self) -> f64;

    /// Whether to end the task at once.
    fn stopped(&self) -> bool {
        false
    }
}

impl<F: Fn() -> f64> Clock for F {
    fn now(&self) -> f64 {
        self()
    }
}

/// Refuses a time limit that is not a positive number of seconds.
pub(crate) fn check_time(time: Option<f64>) -> Result<(), Error> {
    if let Some(time) = time {
        require!(
            time > 0.0 && time.is_finite(),
            "the time must be a positive number of seconds, not {time}"
        );
    }
    Ok(())
}

/// Tells a task when to end, and when to report.
pub(crate) struct Timer<'a> {
    clock: &'a dyn Clock,
    start: f64,
    next_report: Cell<f64>,
}

impl<'a> Timer<'a> {
    pub(crate) fn new(clock: &'a dyn Clock) -> Self {
        let start = clock.now();
        Self { clock, start, next_report: Cell::new(start) }
    }

    pub(crate) fn elapsed(&self) -> f64 {
        self.clock.now() - self.start
    }

    /// Whether the task has had its seconds, if it has a limit, or was stopped.
    pub(crate) fn is_over(&self, seconds: Option<f64>) -> bool {
        self.clock.stopped() || seconds.is_some_and(|seconds| self.elapsed() >= seconds)
    }

    /// Whether it is time to report again. The first time it is.
    pub(crate) fn report_is_due(&self) -> bool {
        let now = self.clock.now();
        let due = now >= self.next_report.get();
        if due {
            self.next_report.set(now + REPORT_INTERVAL);
        }
        due
    }
}
