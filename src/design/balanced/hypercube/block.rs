//! Swaps within a run of neighbouring slots on one axis, and what they do to the kernels.
//!
//! A swap changes only the order of the rows from the one slot to the other. So it costs as many
//! steps as the slots are apart, and leaves the sums of every row outside the block as they are.

use super::Slot;
use super::sums::{GROUP, RowSums};
use crate::design::balanced::kernels::narrow;
use crate::simd::Quad;

/// A slot, and the row that has it now.
#[derive(Clone, Copy)]
struct Place {
    /// The slot's `u`, `v` and mean, less those of the block's first slot, which keeps more digits.
    u: Quad,
    v: Quad,
    mean: Quad,
    /// The row's [`RowSums::coefficients`].
    a: Quad,
    b: Quad,
    c: Quad,
    /// The slot of the block that the row began on.
    row: usize,
}

pub(super) struct Block<'a> {
    places: Vec<Place>,
    table: &'a [Quad],
}

impl<'a> Block<'a> {
    /// `n` counts the rows of the whole set.
    pub(super) fn new(slots: &[Slot], sums: &[RowSums], table: &'a [Quad], n: usize) -> Self {
        let first = slots[0];
        let place = |(row, (slot, sums)): (usize, (&Slot, &RowSums))| {
            let [a, b, c] = sums.coefficients(n).map(|wide| narrow(|lane| wide[lane]));
            let (u, v) = (slot.factor.u - first.factor.u, slot.factor.v - first.factor.v);
            Place { u, v, mean: narrow(|lane| slot.mean[lane] - first.mean[lane]), a, b, c, row }
        };
        Self { places: slots.iter().zip(sums).enumerate().map(place).collect(), table }
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    /// The slot that the row which now has this one began on.
    #[inline(always)]
    pub(super) fn row(&self, slot: usize) -> usize {
        self.places[slot].row
    }

    #[inline(always)]
    fn products(&self, slot: usize) -> &'a [Quad] {
        let width = self.places.len().next_multiple_of(GROUP);
        &self.table[self.row(slot) * width..][..width]
    }

    /// What swapping the rows of two slots would add to `n²` times each squared discrepancy.
    #[inline(always)]
    pub(super) fn change(&self, low: usize, high: usize) -> Quad {
        let (rising, falling) = (self.products(low), self.products(high));
        let (from, to) = (&self.places[low], &self.places[high]);
        let mut passed = rising[to.row] * (to.v - from.v);
        for between in &self.places[low + 1..high] {
            passed += rising[between.row] * (to.v - between.v)
                + falling[between.row] * (between.v - from.v);
        }
        (from.a - to.a) * (to.u - from.u)
            - (from.b - to.b) * (to.v - from.v)
            - (from.c - to.c) * (to.mean - from.mean)
            - (passed + passed)
    }

    pub(super) fn swap(&mut self, low: usize, high: usize) {
        let (rising, falling) = (self.products(low), self.products(high));
        let (from, to) = (self.places[low], self.places[high]);
        let (mut gained, mut lost) = (rising[to.row], rising[to.row]);
        for between in &mut self.places[low + 1..high] {
            let (left, came) = (rising[between.row], falling[between.row]);
            between.b += (came - left) * 2.0;
            (gained, lost) = (gained + left, lost + came);
        }
        self.places[low] = Place { a: to.a, b: to.b - lost * 2.0, c: to.c, row: to.row, ..from };
        self.places[high] =
            Place { a: from.a, b: from.b + gained * 2.0, c: from.c, row: from.row, ..to };
    }
}
