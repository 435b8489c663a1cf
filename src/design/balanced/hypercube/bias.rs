//! The bias of a set towards a shell around the middle of the cube, as a cost on swaps.
//!
//! Kernel discrepancies reward rows that all lie equally far from the middle, which spoils the mean
//! of every function that peaks there. It shows in the products of distances from the middle,
//! summed over the rows and over all pairs or all triples of axes. The distances are squared for
//! round peaks, and plain for pointed ones, which makes four sums.

use super::{Hypercube, places};
use crate::simd::{self, Quad};

/// The lanes are pairs squared, pairs plain, triples squared and triples plain. Rows and slots are
/// numbered by the order on the axis when this was made.
pub(super) struct Bias {
    slots: Vec<Quad>,
    /// For each row, what a distance on the axis is multiplied by in each sum.
    rows: Vec<Quad>,
    sums: Quad,
    weights: Quad,
}

impl Bias {
    /// `weight` is for the square of each sum, over its number of pairs, or three times that of triples.
    pub(super) fn new(cube: &Hypercube, axis: usize, weight: f32) -> Self {
        let (along, d) = (&cube.axes[axis], cube.axes.len() as f32);
        let places = places(&along.rows);
        let twice = |[squared, plain]: [f32; 2]| Quad::new([squared, plain, squared, plain]);
        let (mut rows, mut sums) = (vec![Quad::ZERO; cube.len()], Quad::ZERO);
        for other in cube.others(axis) {
            for (slot, &row) in other.slots.iter().zip(&other.rows) {
                let (row, distances) =
                    (&mut rows[places[row as usize] as usize], twice(slot.distances));
                let [squared, plain, ..] = row.to_array();
                sums += *row * distances;
                *row += Quad::new([1.0, 1.0, squared, plain]) * distances;
            }
        }
        let slots: Vec<Quad> = along.slots.iter().map(|slot| twice(slot.distances)).collect();
        slots.iter().zip(&rows).for_each(|(&slot, &row)| sums += slot * row);
        let pairs = d * (d - 1.0) / 2.0;
        let triples = (pairs * (d - 2.0)).max(1.0);
        Self {
            slots,
            rows,
            sums,
            weights: Quad::splat(weight) / Quad::new([pairs, pairs, triples, triples]),
        }
    }

    #[inline(always)]
    fn step(&self, [low, high]: [usize; 2], [rising, falling]: [usize; 2]) -> Quad {
        (self.slots[high] - self.slots[low]) * (self.rows[rising] - self.rows[falling])
    }

    #[inline(always)]
    pub(super) fn change(&self, slots: [usize; 2], rows: [usize; 2]) -> f32 {
        let step = self.step(slots, rows);
        simd::sum(self.weights * step * (step + self.sums + self.sums))
    }

    pub(super) fn swap(&mut self, slots: [usize; 2], rows: [usize; 2]) {
        self.sums += self.step(slots, rows);
    }
}
