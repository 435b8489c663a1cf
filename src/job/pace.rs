//! Timing within a task: when to end, and when to send news.

use std::cell::Cell;

use super::Clock;

/// News goes out at most this often, in seconds: about once a frame.
const NEWS_INTERVAL: f64 = 0.015;

pub(super) struct Pace<'a> {
    clock: &'a dyn Clock,
    start: f64,
    next_news: Cell<f64>,
}

impl<'a> Pace<'a> {
    pub(super) fn new(clock: &'a dyn Clock) -> Self {
        let start = clock.now();
        Self { clock, start, next_news: Cell::new(start) }
    }

    pub(super) fn elapsed(&self) -> f64 {
        self.clock.now() - self.start
    }

    /// Whether the task has had its seconds, if it has a limit, or was stopped.
    pub(super) fn is_over(&self, seconds: Option<f64>) -> bool {
        self.clock.stopped() || seconds.is_some_and(|seconds| self.elapsed() >= seconds)
    }

    /// Whether it is time for news again. The first time it is.
    pub(super) fn news_is_due(&self) -> bool {
        let now = self.clock.now();
        let due = now >= self.next_news.get();
        if due {
            self.next_news.set(now + NEWS_INTERVAL);
        }
        due
    }
}
