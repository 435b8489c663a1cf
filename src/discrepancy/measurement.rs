//! What is known of a set's discrepancy.

use serde::{Deserialize, Serialize};

use crate::points::{AnchoredBox, PointSet, excess};

/// Bounds this close count as having met.
const EXACT_WITHIN: f64 = 1e-12;

/// A box and what it holds. Its local discrepancy is a lower bound that anyone can recount.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Witness {
    /// The box. A closed one is overfull and an open one underfull.
    pub region: AnchoredBox,
    /// The number of points inside.
    pub count: usize,
    /// The volume of the box.
    pub volume: f64,
    /// The share of points less the volume for a closed box, and the reverse for an open one.
    pub value: f64,
}

impl Witness {
    /// Counts the points in the box.
    pub(crate) fn recount(points: &PointSet, region: AnchoredBox) -> Self {
        let (count, volume) = (region.count(points), region.volume());
        let value = excess(region.closed, count, points.len(), volume);
        Self { region, count, volume, value }
    }

    /// A witness that takes no search: the whole cube, which is never off by less than 0.
    pub(crate) fn whole_cube(points: &PointSet) -> Self {
        let corner = vec![1.0; points.dimension()];
        Self::recount(points, AnchoredBox { corner, closed: false })
    }

    /// Becomes `other` if that is a worse box.
    pub(crate) fn raise_to(&mut self, other: Self) {
        if other.value > self.value {
            *self = other;
        }
    }
}

/// The interval `[witness.value, upper]`, which holds the star discrepancy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measurement {
    /// The worst box found.
    pub witness: Witness,
    /// A proven upper bound.
    pub upper: f64,
}

impl Measurement {
    /// From a search that has shown no box to be worse than the witness.
    pub(crate) fn proven(witness: Witness) -> Self {
        Self::bounded(witness, 0.0)
    }

    /// From a search that proves nothing about other boxes.
    pub(crate) fn unproven(witness: Witness) -> Self {
        Self::bounded(witness, 1.0)
    }

    /// Before any search: the interval from 0 to 1.
    pub(crate) fn unmeasured(points: &PointSet) -> Self {
        Self::unproven(Witness::whole_cube(points))
    }

    /// From a search that has shown each box to be no worse than the witness or than `bound`.
    pub(crate) fn bounded(witness: Witness, bound: f64) -> Self {
        let upper = bound.min(1.0).max(witness.value);
        Self { witness, upper }
    }

    /// What two measurements of one set say together.
    pub(crate) fn joined(&self, other: &Self) -> Self {
        let mut witness = self.witness.clone();
        witness.raise_to(other.witness.clone());
        Self::bounded(witness, self.upper.min(other.upper))
    }

    /// The witness's local discrepancy. It is only a lower bound unless [`is_exact`](Self::is_exact).
    pub fn value(&self) -> f64 {
        self.witness.value
    }

    /// Whether the bounds meet, to 1e-12.
    pub fn is_exact(&self) -> bool {
        self.upper - self.value() <= EXACT_WITHIN
    }
}
