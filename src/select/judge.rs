//! Deciding whether a subset beats a value.

use std::cell::Cell;

use super::ground::Subset;
use crate::discrepancy::branch::Branch;
use crate::discrepancy::cursor::Cursor;
use crate::discrepancy::ranked::Corner;
use crate::discrepancy::{Found, Method, Stop, ascent, dem, threshold};
use crate::rng::Rng;

/// Steps of each walk when threshold accepting decides a swap. A search makes thousands of calls.
const TA_STEPS: usize = 10_000;

/// The worst box that was found in a subset.
pub(super) struct Verdict {
    pub(super) worst: Corner,
    /// Whether the method ran to its end. It does not once a box is past the limit, or if stopped.
    pub(super) complete: bool,
}

pub(super) struct Judge {
    /// `Branch`, `Dem` or `Ta`.
    pub(super) method: Method,
    branch: Branch,
    rng: Rng,
}

impl Judge {
    pub(super) fn new(method: Method, rng: Rng) -> Self {
        Self { method, branch: Branch::default(), rng }
    }

    pub(super) fn is_exact(&self) -> bool {
        self.method != Method::Ta
    }

    /// Roughly the nanoseconds that `branch` has taken so far, by a count that no machine changes.
    pub(super) fn effort(&self) -> u64 {
        self.branch.work * 5
    }

    /// Finds the subset's worst box, or else the first one worse than `limit`. Some box must be as
    /// bad as `known`. Of boxes that tie it takes the first in slot order, so that the exact methods
    /// agree on the box too.
    pub(super) fn measure(
        &mut self,
        subset: &Subset,
        known: f64,
        limit: f64,
        stop: Stop,
    ) -> Verdict {
        let ranked = &subset.ranked;
        let mut worst = Cursor::new(ranked, true).corner();
        let polished = self.method == Method::Branch;
        let is_past = Cell::new(false);
        let found: Found = &mut |corner| {
            let corner = if polished { ascent::polish(ranked, corner) } else { corner };
            if (corner.value, worst.closed, &worst.slots)
                > (worst.value, corner.closed, &corner.slots)
            {
                worst = corner;
            }
            is_past.set(worst.value > limit);
            if is_past.get() { f64::INFINITY } else { worst.value.next_down() }
        };
        let cutoff = known.next_down();
        let ended = match self.method {
            Method::Dem => dem::search(ranked, cutoff, found, stop),
            Method::Ta => {
                for closed in [true, false] {
                    if !is_past.get() {
                        threshold::walk(ranked, closed, TA_STEPS, &mut self.rng, found, stop);
                    }
                }
                !stop()
            }
            _ => self.branch.search_all(ranked, cutoff, found, stop),
        };
        Verdict { complete: ended && !is_past.get(), worst }
    }
}
