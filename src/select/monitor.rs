//! How a search hears of stop and tells of its finds.

use std::cell::Cell;

use super::ground::Candidate;
use crate::discrepancy::Stop;

pub(crate) struct Monitor<'a> {
    pub(super) stop: Stop<'a>,
    listener: &'a dyn Fn(Find),
    time_used: &'a dyn Fn() -> Option<f64>,
    evaluations: Cell<u64>,
}

/// A report from a search.
pub(crate) struct Find {
    pub(crate) candidate: Candidate,
    /// Subsets judged so far.
    pub(crate) evaluations: u64,
}

impl<'a> Monitor<'a> {
    pub(crate) fn new(stop: Stop<'a>, listener: &'a dyn Fn(Find)) -> Self {
        Self { stop, listener, time_used: &|| None, evaluations: Cell::new(0) }
    }

    /// Lets the search know what part of its time limit, if any, is gone.
    pub(crate) fn timed(self, time_used: &'a dyn Fn() -> Option<f64>) -> Self {
        Self { time_used, ..self }
    }

    pub(super) fn time_used(&self) -> Option<f64> {
        (self.time_used)()
    }

    pub(crate) fn evaluations(&self) -> u64 {
        self.evaluations.get()
    }

    pub(super) fn count(&self, subsets: u64) {
        self.evaluations.set(self.evaluations.get() + subsets);
    }

    /// An exact candidate stands for good. An inexact one stands until the search tells of another.
    pub(super) fn report(&self, candidate: Candidate) {
        (self.listener)(Find { candidate, evaluations: self.evaluations() });
    }
}
