//! The unsearched cells of one search, shared out among tasks.

use serde::{Deserialize, Serialize};

use crate::discrepancy::branch::Cell;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(in crate::job) struct Frontier {
    /// A stack, with the small cells on top.
    waiting: Vec<Cell>,
    /// For each task that has some, oldest first: its lane and its cells.
    lent: Vec<(usize, Vec<Cell>)>,
}

impl Frontier {
    pub(super) fn new(waiting: Vec<Cell>) -> Self {
        Self { waiting, lent: Vec::new() }
    }

    /// Lends the top one of that many parts. The large cells stay, for whichever lane runs dry.
    pub(in crate::job) fn lend(&mut self, lane: usize, parts: usize) -> Option<Vec<Cell>> {
        let cells = self.waiting.split_off(self.waiting.len() - self.waiting.len().div_ceil(parts));
        (!cells.is_empty()).then(|| {
            self.lent.push((lane, cells.clone()));
            cells
        })
    }

    /// Ends the lane's oldest loan, of which these cells are left.
    pub(in crate::job) fn take_back(&mut self, lane: usize, cells: Vec<Cell>) {
        if let Some(loan) = self.lent.iter().position(|lent| lent.0 == lane) {
            self.lent.remove(loan);
        }
        self.waiting.extend(cells);
    }

    /// Ends the loans of tasks that will never answer.
    pub(super) fn take_back_all(&mut self) {
        self.waiting.extend(self.lent.drain(..).flat_map(|lent| lent.1));
    }

    pub(in crate::job) fn bound(&self) -> f64 {
        let lent = self.lent.iter().flat_map(|lent| &lent.1);
        self.waiting.iter().chain(lent).map(|cell| cell.bound).fold(0.0, f64::max)
    }

    pub(super) fn is_done(&self) -> bool {
        self.waiting.is_empty() && self.lent.is_empty()
    }
}
