//! What a search may spend, and the one loop that spends it.

use std::cell::Cell;

use serde::{Deserialize, Serialize};

use crate::discrepancy::{Measurement, Stop};
use crate::points::PointSet;

/// The seconds from one preview to the next: at least this, and so many times what the last one took.
const PREVIEW_INTERVAL: f64 = 0.04;
const PREVIEW_RATIO: f64 = 20.0;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Budget {
    /// Seconds of work, counted by what each round usually takes. If the real seconds last, the
    /// result then depends on no clock.
    pub(crate) effort: Option<f64>,
    pub(crate) seconds: f64,
}

/// A set that a search has reached.
pub(crate) struct Found {
    pub(crate) points: PointSet,
    /// For a subset, its rows.
    pub(crate) rows: Vec<usize>,
    /// Whether the search is done with it. Which other sets are shown depends on the clock.
    pub(crate) is_final: bool,
    /// Lower is better. Final scores compare only with each other.
    pub(crate) score: f64,
    /// What the search knows of its star discrepancy.
    pub(crate) known: Option<Measurement>,
}

impl Found {
    pub(crate) fn new(points: PointSet, is_final: bool, score: f64) -> Self {
        Self { points, rows: Vec::new(), is_final, score, known: None }
    }
}

/// One search's time, which is the work done if the budget has an effort, and else the clock's.
pub(crate) struct Schedule<'a> {
    budget: Budget,
    /// The seconds since the search began, or infinity once it is stopped.
    clock: &'a dyn Fn() -> f64,
    /// Hears of a set, and of the work done so far.
    listener: &'a dyn Fn(Found, f64),
    work: Cell<f64>,
    /// What the clock last said. Asking it is slow in a browser.
    last_read: Cell<f64>,
    next_preview: Cell<f64>,
}

impl<'a> Schedule<'a> {
    pub(crate) fn new(
        budget: Budget,
        clock: &'a dyn Fn() -> f64,
        listener: &'a dyn Fn(Found, f64),
    ) -> Self {
        let [work, last_read, next_preview] = [0.0; 3].map(Cell::new);
        Self { budget, clock, listener, work, last_read, next_preview }
    }

    pub(crate) fn is_counted(&self) -> bool {
        self.budget.effort.is_some()
    }

    /// The time at which the budget is spent.
    pub(crate) fn end(&self) -> f64 {
        self.budget.effort.unwrap_or(self.budget.seconds)
    }

    /// Infinite once the search is stopped, or a counted one is out of real seconds.
    pub(crate) fn now(&self) -> f64 {
        self.last_read.set((self.clock)());
        match self.last_read.get() {
            real if !self.is_counted() => real,
            real if real < self.budget.seconds => self.work.get(),
            _ => f64::INFINITY,
        }
    }

    /// Whether to drop a piece of work that is due by `end`. A counted search finishes what it begins.
    pub(crate) fn is_late(&self, end: f64) -> bool {
        (self.clock)() >= if self.is_counted() { self.budget.seconds } else { end }
    }

    /// The progress, from 0 to 1, for each round of a stage. The stage ends after `rounds` or at the
    /// time `end`, whichever comes first. A round usually takes `seconds`.
    pub(crate) fn stage(&self, rounds: u64, seconds: f64, end: f64) -> impl Iterator<Item = f64> {
        let begun = self.now();
        (1..=rounds).map_while(move |round| {
            let now = Some(self.now()).filter(|&now| now < end)?;
            self.work.set(self.work.get() + seconds);
            Some((round as f64 / rounds as f64).max((now - begun) / (end - begun)))
        })
    }

    pub(crate) fn show(&self, found: Found) {
        (self.listener)(found, self.work.get());
    }

    /// Shows a set that is under way, if one was due when the round began.
    pub(crate) fn preview(&self, found: impl FnOnce(Stop) -> Found) {
        let begun = self.last_read.get();
        if (self.next_preview.get()..self.budget.seconds).contains(&begun) {
            let until = begun + (self.budget.seconds / 50.0).min(0.05);
            self.show(found(&|| (self.clock)() >= until));
            let now = (self.clock)();
            self.next_preview.set(now + (PREVIEW_RATIO * (now - begun)).max(PREVIEW_INTERVAL));
        }
    }
}
