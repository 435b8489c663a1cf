//! The cells of one search, shared out among lanes.

use super::desk::Work;
use crate::discrepancy::branch::Cell;

#[derive(Default)]
pub(super) struct Frontier {
    waiting: Vec<Cell>,
    /// For each lane at work on some, their largest bound.
    lent: Vec<(usize, f64)>,
}

impl Frontier {
    pub(super) fn new(waiting: Vec<Cell>) -> Self {
        Self { waiting, lent: Vec::new() }
    }

    pub(super) fn has_waiting(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Lends a part of the cells. Every other one, since a stack has its large cells at one end.
    pub(super) fn lend(&mut self, lane: usize, idle_lanes: usize) -> Work {
        let mut turn = 0..;
        let is_taken =
            |_: &mut Cell| turn.next().is_some_and(|turn: usize| turn.is_multiple_of(idle_lanes));
        let cells: Vec<Cell> = self.waiting.extract_if(.., is_taken).collect();
        self.lent.push((lane, cells.iter().map(|cell| cell.bound).fold(0.0, f64::max)));
        Work::Search(cells)
    }

    pub(super) fn take_back(&mut self, lane: usize, cells: Vec<Cell>) {
        self.lent.retain(|lent| lent.0 != lane);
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
