//! The set to choose from, and its subsets.

use serde::{Deserialize, Serialize};

use crate::bits;
use crate::discrepancy::cursor::Cursor;
use crate::discrepancy::ranked::{Corner, Ranked, SortedAxis};
use crate::discrepancy::{Measurement, ascent};
use crate::points::PointSet;
use crate::rng::Rng;

/// A subset that a search has found, and what it knows of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Candidate {
    /// Ascending.
    pub(crate) rows: Vec<usize>,
    pub(crate) measurement: Measurement,
    /// Whether its box is only a [`Subset::quick_box`], and so no guide to how good the subset is.
    pub(crate) is_preview: bool,
}

/// An instance: choose `k` of these points, with the kept ones among them.
pub(crate) struct Ground {
    pub(super) points: PointSet,
    pub(super) ranked: Ranked,
    pub(super) k: usize,
    /// The rows that every subset has, as a bit set. There are fewer than `k`.
    pub(super) kept: Vec<u64>,
    /// The other rows.
    pub(super) free: Vec<usize>,
}

/// Some of the ground set's points, ready to be measured.
#[derive(Clone)]
pub(super) struct Subset {
    pub(super) rows: Vec<usize>,
    pub(super) ranked: Ranked,
}

impl Ground {
    pub(crate) fn new(points: &PointSet, k: usize) -> Self {
        let (kept, free) = (vec![0; points.len().div_ceil(64)], (0..points.len()).collect());
        Self { points: points.clone(), ranked: Ranked::new(points), k, kept, free }
    }

    /// With those distinct rows in every subset.
    pub(crate) fn keeping(mut self, rows: &[usize]) -> Self {
        self.kept = self.mask(rows.iter().copied());
        self.free.retain(|&row| !bits::contains(&self.kept, row));
        self
    }

    pub(super) fn is_kept(&self, row: usize) -> bool {
        bits::contains(&self.kept, row)
    }

    /// How many of the free rows a subset has.
    pub(super) fn choices(&self) -> usize {
        self.k - (self.len() - self.free.len())
    }

    pub(super) fn len(&self) -> usize {
        self.points.len()
    }

    /// The rows as a bit set.
    pub(super) fn mask(&self, rows: impl IntoIterator<Item = usize>) -> Vec<u64> {
        let mut mask = vec![0; self.len().div_ceil(64)];
        rows.into_iter().for_each(|row| bits::flip(&mut mask, row));
        mask
    }

    /// The kept rows and the first of the others.
    pub(super) fn leading_mask(&self) -> Vec<u64> {
        self.mask(
            bits::ones(self.kept.iter().copied())
                .chain(self.free[..self.choices()].iter().copied()),
        )
    }

    pub(super) fn random_mask(&self, rng: &mut Rng) -> Vec<u64> {
        // Floyd's sampling: k draws, however large the ground set.
        let mut mask = self.kept.clone();
        for last in self.free.len() - self.choices()..self.free.len() {
            let row = self.free[rng.below(last + 1)];
            let row = if bits::contains(&mask, row) { self.free[last] } else { row };
            bits::flip(&mut mask, row);
        }
        mask
    }

    pub(super) fn subset(&self, mask: &[u64]) -> Subset {
        let rows: Vec<usize> = bits::ones(mask.iter().copied()).collect();
        Subset { ranked: self.ranked.subset(&rows), rows }
    }

    /// A box of the subset, in the ground set's slots.
    pub(super) fn to_ground_box(&self, subset: &Subset, corner: &Corner) -> Corner {
        let slot = |(axis, &slot): (usize, &u32)| {
            subset.row_at(axis, slot).map_or(0, |row| self.ranked.axes[axis].slots[row])
        };
        Corner { slots: corner.slots.iter().enumerate().map(slot).collect(), ..*corner }
    }

    /// A box of the ground set, shrunk or grown onto the subset's points. It is no better for it.
    pub(super) fn to_subset_box(&self, subset: &Subset, corner: &Corner) -> Corner {
        let top = usize::from(corner.closed);
        let slot = |((whole, thin), &slot): ((&SortedAxis, &SortedAxis), &u32)| {
            let is_outside = |&place: &u32| {
                whole.slots[subset.rows[place as usize]] as usize + top <= slot as usize
            };
            (top + thin.points[1..].partition_point(is_outside)).min(self.k) as u32
        };
        let axes = self.ranked.axes.iter().zip(&subset.ranked.axes);
        let slots = axes.zip(&corner.slots).map(slot).collect();
        Cursor::at(&subset.ranked, &Corner { slots, ..*corner }).corner()
    }

    /// The subset with its worst known box, which `proven` says is the worst of all.
    pub(super) fn candidate(&self, subset: &Subset, worst: &Corner, proven: bool) -> Candidate {
        let witness = subset.ranked.witness(&self.points.subset(&subset.rows), worst);
        let measurement =
            if proven { Measurement::proven(witness) } else { Measurement::unproven(witness) };
        Candidate { rows: subset.rows.clone(), measurement, is_preview: false }
    }

    /// The subset with a box that took no search, to show while it is being measured.
    pub(super) fn preview(&self, subset: &Subset) -> Candidate {
        Candidate { is_preview: true, ..self.candidate(subset, &subset.quick_box(), false) }
    }
}

impl Subset {
    /// A bad box that takes no time to find.
    pub(super) fn quick_box(&self) -> Corner {
        ascent::polish(&self.ranked, Cursor::new(&self.ranked, true).corner())
    }

    /// The ground set's row of the point at a slot. Slot 0 has none.
    pub(super) fn row_at(&self, axis: usize, slot: u32) -> Option<usize> {
        self.rows.get(self.ranked.axes[axis].points[slot as usize] as usize).copied()
    }
}
