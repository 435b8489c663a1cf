//! The errors on products of linear and quadratic polynomials of two axes, as a cost on swaps.
//!
//! The kernels guard against rough functions, so they leave more error than need be on these
//! smoothest ones.

use super::{Hypercube, places};
use crate::simd::{self, Quad};

/// Rows and slots are numbered by the order on the axis when this was made.
pub(super) struct Moments {
    /// For each slot, the polynomials of degrees 1, 1, 2 and 2 there.
    slots: Vec<Quad>,
    /// For each row and each other axis, those of degrees 1, 2, 1 and 2.
    rows: Vec<Quad>,
    /// For each other axis, the four products summed over the rows.
    errors: Vec<Quad>,
    weight: f32,
}

impl Moments {
    pub(super) fn new(cube: &Hypercube, axis: usize, weight: f32) -> Self {
        let (others, places) = (cube.axes.len() - 1, places(&cube.axes[axis].rows));
        let own = cube.axes[axis].slots.iter().map(|slot| (slot.linear, slot.distances[0]));
        let slots: Vec<Quad> =
            own.map(|(linear, square)| Quad::new([linear, linear, square, square])).collect();
        let (mut rows, mut errors) =
            (vec![Quad::ZERO; slots.len() * others], vec![Quad::ZERO; others]);
        for (at, other) in cube.others(axis).enumerate() {
            for (slot, &row) in other.slots.iter().zip(&other.rows) {
                let (place, linear, square) =
                    (places[row as usize] as usize, slot.linear, slot.distances[0]);
                rows[place * others + at] = Quad::new([linear, square, linear, square]);
                errors[at] += slots[place] * rows[place * others + at];
            }
        }
        Self { slots, rows, errors, weight }
    }

    #[inline(always)]
    pub(super) fn change(&self, [low, high]: [usize; 2], rows: [usize; 2]) -> f32 {
        let (rise, others) = (self.slots[high] - self.slots[low], self.errors.len());
        let [rising, falling] = rows.map(|row| &self.rows[row * others..][..others]);
        let mut change = Quad::ZERO;
        for ((&rising, &falling), &error) in rising.iter().zip(falling).zip(&self.errors) {
            let step = rise * (rising - falling);
            change += step * (step + error + error);
        }
        self.weight * simd::sum(change)
    }

    pub(super) fn swap(&mut self, [low, high]: [usize; 2], rows: [usize; 2]) {
        let (rise, others) = (self.slots[high] - self.slots[low], self.errors.len());
        let [rising, falling] = rows.map(|row| &self.rows[row * others..][..others]);
        for ((&rising, &falling), error) in rising.iter().zip(falling).zip(&mut self.errors) {
            *error += rise * (rising - falling);
        }
    }
}
