//! Upper bounds, by passes of the search that prune at a level above the worst box found.
//!
//! Such a pass is far quicker than the exact search, and proves its level to be an upper bound. Its
//! cost grows steeply as the level falls, so each step down is sized by the last one's cost.

use serde::{Deserialize, Serialize};

use super::frontier::Frontier;
use crate::discrepancy::branch::Cell;

/// A pass should cost about this many times the one before. One that costs far more is given up.
const GROWTH: f64 = 3.0;
const MOST_GROWTH: f64 = 20.0;
/// Seconds below which a pass's cost is mostly noise.
const TRIVIAL: f64 = 0.001;
/// Seconds that stand in for the cost of the pass before the first.
const FIRST_COST: f64 = 0.1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::job) struct UpperBoundSearch {
    everything: Vec<Cell>,
    pass: Frontier,
    level: f64,
    /// The part of the gap between the bounds that the next pass leaves.
    ratio: f64,
    /// Seconds spent on this pass, and on the last one.
    cost: f64,
    last_cost: Option<f64>,
}

impl UpperBoundSearch {
    pub(super) fn new(everything: Vec<Cell>) -> Self {
        Self {
            everything,
            pass: Frontier::default(),
            level: 1.0,
            ratio: 0.8,
            cost: 0.0,
            last_cost: None,
        }
    }

    /// Cells for the lane and the floor to search them with, unless another lane has the pass.
    pub(in crate::job) fn lend(
        &mut self,
        lane: usize,
        worst: f64,
        upper: f64,
    ) -> Option<(Vec<Cell>, f64)> {
        if self.pass.is_done() {
            self.level = worst + self.ratio * (upper - worst);
            (self.pass, self.cost) = (Frontier::new(self.everything.clone()), 0.0);
        }
        Some((self.pass.lend(lane, 1)?, self.level.max(worst)))
    }

    /// Gives the upper bound that the pass has proven so far.
    pub(in crate::job) fn take_back(&mut self, lane: usize, seconds: f64, left: Vec<Cell>) -> f64 {
        self.cost += seconds;
        self.pass.take_back(lane, left);
        let bound = self.pass.bound().max(self.level);
        // A first pass can be dear too, if it starts from a bound that is already tight.
        let first_growth = GROWTH.max(self.cost / FIRST_COST);
        let growth = self.last_cost.map_or(first_growth, |last| self.cost / last.max(TRIVIAL));
        if self.pass.is_done() || growth > MOST_GROWTH {
            let stride = (libm::log(GROWTH) / libm::log(growth.max(1.1))).min(2.0);
            self.ratio = libm::pow(self.ratio, stride).clamp(0.2, 0.99);
            // After giving up, the next pass gets longer, so that one of them ends.
            let kept = if self.pass.is_done() { 1.0 } else { 2.0 / MOST_GROWTH };
            (self.pass, self.last_cost) = (Frontier::default(), Some(self.cost * kept));
        }
        bound
    }

    pub(super) fn take_back_all(&mut self) {
        self.pass.take_back_all();
    }
}
