//! The cells of one search, shared out among tasks.

use super::desk::Work;
use crate::discrepancy::branch::Cell;

#[derive(Default)]
pub(super) struct Frontier {
    /// A stack, with the small cells on top.
    waiting: Vec<Cell>,
    /// For each task that has some, oldest first: its lane and their largest bound.
    lent: Vec<(usize, f64)>,
}

impl Frontier {
    pub(super) fn new(waiting: Vec<Cell>) -> Self {
        Self { waiting, lent: Vec::new() }
    }

    pub(super) fn has_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Lends the top one of that many parts. The large cells stay, for whichever lane runs dry.
    pub(super) fn lend(&mut self, lane: usize, parts: usize) -> Work {
        let cells = self.waiting.split_off(self.waiting.len() - self.waiting.len().div_ceil(parts));
        self.lent.push((lane, cells.iter().map(|cell| cell.bound).fold(0.0, f64::max)));
        Work::Search(cells)
    }

    /// Ends the lane's oldest loan, of which these cells are left.
    pub(super) fn take_back(&mut self, lane: usize, cells: Vec<Cell>) {
        if let Some(loan) = self.lent.iter().position(|lent| lent.0 == lane) {
            self.lent.remove(loan);
        }
        self.waiting.extend(cells);
    }

    pub(super) fn bound(&self) -> f64 {
        let lent = self.lent.iter().map(|lent| lent.1);
        self.waiting.iter().map(|cell| cell.bound).chain(lent).fold(0.0, f64::max)
    }

    pub(super) fn is_done(&self) -> bool {
        self.waiting.is_empty() && self.lent.is_empty()
    }
}
