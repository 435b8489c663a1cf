//! Upper bounds, by searches that prune at a level above the worst box found.
//!
//! Such a search, a *rung*, is far quicker than the exact one, and proves its level to be an upper
//! bound. Its cost grows steeply as the level falls, so each step down is sized by the last one's cost.

use super::desk::Work;
use super::frontier::Frontier;
use crate::discrepancy::branch::Cell;

/// A rung should cost about this many times the one before. One that costs far more is given up.
const GROWTH: f64 = 3.0;
const HOPELESS_GROWTH: f64 = 20.0;
/// Seconds below which a rung's cost is mostly noise.
const TRIVIAL: f64 = 0.001;

pub(super) struct Ladder {
    everything: Vec<Cell>,
    rung: Frontier,
    level: f64,
    /// The part of the gap between the bounds that the next rung leaves.
    ratio: f64,
    /// Seconds spent on this rung, and on the last one.
    cost: f64,
    last_cost: Option<f64>,
}

impl Ladder {
    pub(super) fn new(everything: Vec<Cell>) -> Self {
        Self {
            everything,
            rung: Frontier::default(),
            level: 1.0,
            ratio: 0.8,
            cost: 0.0,
            last_cost: None,
        }
    }

    /// Work for the lane and the floor to do it with, unless another lane has the rung.
    pub(super) fn lend(&mut self, lane: usize, worst: f64, upper: f64) -> Option<(Work, f64)> {
        if self.rung.is_done() {
            self.level = worst + self.ratio * (upper - worst);
            (self.rung, self.cost) = (Frontier::new(self.everything.clone()), 0.0);
        }
        self.rung.has_waiting().then(|| (self.rung.lend(lane, 1), self.level.max(worst)))
    }

    /// Gives the upper bound that the rung has proven so far.
    pub(super) fn take_back(&mut self, lane: usize, seconds: f64, left: Vec<Cell>) -> f64 {
        self.cost += seconds;
        self.rung.take_back(lane, left);
        let bound = self.rung.bound().max(self.level);
        let growth = self.last_cost.map_or(GROWTH, |last| self.cost / last.max(TRIVIAL));
        if self.rung.is_done() || growth > HOPELESS_GROWTH {
            let stride = (libm::log(GROWTH) / libm::log(growth.max(1.1))).min(2.0);
            self.ratio = libm::pow(self.ratio, stride).clamp(0.2, 0.99);
            // After giving up, the next rung gets longer, so that one of them ends.
            let kept = if self.rung.is_done() { 1.0 } else { 2.0 / HOPELESS_GROWTH };
            (self.rung, self.last_cost) = (Frontier::default(), Some(self.cost * kept));
        }
        bound
    }
}
