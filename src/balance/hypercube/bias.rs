//! The bias of a set towards a shell around the middle of the cube, as a cost on swaps.
//!
//! Kernel discrepancies reward rows that all lie equally far from the middle, which spoils the mean
//! of every function that peaks there. It shows as a sum, over rows and pairs of axes, of the
//! product of two distances from the middle: squared for round peaks, and plain for pointed ones.

use super::{Hypercube, places};

/// For both kinds of distance. Rows and slots are numbered by the order on the axis when this was made.
pub(super) struct Bias {
    slots: Vec<[f32; 2]>,
    /// Each row's distances on the other axes, summed.
    rows: Vec<[f32; 2]>,
    sums: [f32; 2],
    weights: [f32; 2],
}

impl Bias {
    pub(super) fn new(cube: &Hypercube, axis: usize, weights: [f32; 2]) -> Self {
        let places = places(&cube.axes[axis].rows);
        let (mut rows, mut sums) = (vec![[0.0; 2]; cube.len()], [0.0; 2]);
        for along in &cube.axes {
            for (slot, &row) in along.slots.iter().zip(&along.rows) {
                let row = &mut rows[places[row as usize] as usize];
                sums = [0, 1].map(|kind| sums[kind] + row[kind] * slot.distances[kind]);
                *row = [0, 1].map(|kind| row[kind] + slot.distances[kind]);
            }
        }
        let slots: Vec<[f32; 2]> =
            cube.axes[axis].slots.iter().map(|slot| slot.distances).collect();
        for (row, own) in rows.iter_mut().zip(&slots) {
            *row = [0, 1].map(|kind| row[kind] - own[kind]);
        }
        Self { slots, rows, sums, weights }
    }

    #[inline(always)]
    fn steps(&self, slots: [usize; 2], rows: [usize; 2]) -> [f32; 2] {
        let ([low, high], [rising, falling]) =
            (slots.map(|at| self.slots[at]), rows.map(|at| self.rows[at]));
        [0, 1].map(|kind| (high[kind] - low[kind]) * (rising[kind] - falling[kind]))
    }

    #[inline(always)]
    pub(super) fn change(&self, slots: [usize; 2], rows: [usize; 2]) -> f32 {
        let steps = self.steps(slots, rows);
        let cost =
            |kind: usize| self.weights[kind] * steps[kind] * (steps[kind] + 2.0 * self.sums[kind]);
        cost(0) + cost(1)
    }

    pub(super) fn swap(&mut self, slots: [usize; 2], rows: [usize; 2]) {
        let steps = self.steps(slots, rows);
        self.sums = [0, 1].map(|kind| self.sums[kind] + steps[kind]);
    }
}
