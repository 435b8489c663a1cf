//! The errors on products of low-degree polynomials of two axes, as a cost on swaps.
//!
//! The kernels guard against rough functions, so they leave more error than need be on these
//! smoothest ones. They also reward rows that all lie equally far from the middle of the cube, which
//! biases the mean of any bell-shaped function. That shows as an error of one sign on every product
//! of two squares, so the sum of those errors has a cost of its own.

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
    /// The last of the four, summed over all pairs of axes.
    bias: f32,
    error_weight: f32,
    bias_weight: f32,
}

impl Moments {
    pub(super) fn new(
        cube: &Hypercube,
        axis: usize,
        [error_weight, bias_weight]: [f32; 2],
    ) -> Self {
        let (n, others) = (cube.len(), cube.axes.len() - 1);
        let places = places(&cube.axes[axis].rows);
        let (mut slots, mut rows) = (Vec::new(), vec![Quad::ZERO; n * others]);
        // For each row, the sum of its squares' polynomials over the axes so far.
        let (mut radii, mut bias) = (vec![0.0; n], 0.0);
        for (at, along) in cube.axes.iter().enumerate() {
            for (slot, &row) in along.slots.iter().zip(&along.rows) {
                let ([linear, square], place) = (slot.polynomials, places[row as usize] as usize);
                bias += radii[place] * square;
                radii[place] += square;
                if at == axis {
                    slots.push(Quad::new([linear, linear, square, square]));
                } else {
                    rows[place * others + at - usize::from(at > axis)] =
                        Quad::new([linear, square, linear, square]);
                }
            }
        }
        let mut errors = vec![Quad::ZERO; others];
        for (&slot, row) in slots.iter().zip(rows.chunks_exact(others)) {
            errors.iter_mut().zip(row).for_each(|(error, &other)| *error += slot * other);
        }
        Self { slots, rows, errors, bias, error_weight, bias_weight }
    }

    /// What a swap adds to the errors of each other axis.
    #[inline(always)]
    fn steps<'a>(
        slots: &[Quad],
        rows: &'a [Quad],
        [low, high]: [usize; 2],
        pair: [usize; 2],
    ) -> impl Iterator<Item = Quad> + use<'a> {
        let (rise, others) = (slots[high] - slots[low], rows.len() / slots.len());
        let [rising, falling] = pair.map(|row| &rows[row * others..][..others]);
        rising.iter().zip(falling).map(move |(&rising, &falling)| rise * (rising - falling))
    }

    #[inline(always)]
    pub(super) fn change(&self, slots: [usize; 2], rows: [usize; 2]) -> f32 {
        let (mut squares, mut all) = (Quad::ZERO, Quad::ZERO);
        for (step, &error) in Self::steps(&self.slots, &self.rows, slots, rows).zip(&self.errors) {
            squares += step * (step + error + error);
            all += step;
        }
        let step = all.to_array()[3];
        self.error_weight * simd::sum(squares) + self.bias_weight * step * (step + 2.0 * self.bias)
    }

    pub(super) fn swap(&mut self, slots: [usize; 2], rows: [usize; 2]) {
        for (step, error) in Self::steps(&self.slots, &self.rows, slots, rows).zip(&mut self.errors)
        {
            *error += step;
            self.bias += step.to_array()[3];
        }
    }
}
