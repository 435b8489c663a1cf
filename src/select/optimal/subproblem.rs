//! What the provers hand to each other: open subproblems, and what was learned on the way.

use serde::{Deserialize, Serialize};

use crate::discrepancy::ranked::Corner;

/// The subsets that agree on some points.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Subproblem {
    /// For each point, whether it is chosen, if that is decided.
    pub(super) fixed: Vec<Option<bool>>,
    pub(super) decision: Option<Decision>,
}

/// What the relaxation has learned, which holds for any target.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Knowledge {
    /// In the ground set's slots.
    pub(super) boxes: Vec<Corner>,
    pub(super) gains: Vec<Gains>,
}

impl Knowledge {
    pub(super) fn none(points: usize) -> Self {
        Self { boxes: Vec::new(), gains: vec![Gains::default(); points] }
    }

    pub(super) fn add_gains(&mut self, other: &Self) {
        self.gains.iter_mut().zip(&other.gains).for_each(|(own, other)| *own = own.plus(other));
    }
}

/// The point that was fixed last by choice, and how things stood before.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Decision {
    pub(super) point: usize,
    pub(super) overrun: f64,
    pub(super) fraction: f64,
}

/// For leaving a point out and for choosing it: the overrun gained for each unit of change, summed
/// over the tries, and their number.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Gains(pub(super) [(f64, f64); 2]);

impl Gains {
    pub(super) fn plus(&self, other: &Self) -> Self {
        Self([0, 1].map(|at| (self.0[at].0 + other.0[at].0, self.0[at].1 + other.0[at].1)))
    }

    /// With one imagined try, which speaks for a point that has had none.
    pub(super) fn means(&self) -> [f64; 2] {
        self.0.map(|(sum, tries)| (sum + 0.3) / (tries + 1.0))
    }
}
