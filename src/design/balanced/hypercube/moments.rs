//! The errors on products of polynomials of two axes, up to degree 4 in each, as a cost on swaps.
//!
//! The kernels guard against rough functions, so they leave more error than need be on these
//! smoothest ones.

use super::{Hypercube, HypercubeAxis, Slot, places};
use crate::simd::{self, Quad, WIDTH};

/// With fewer rows than the first, only degrees 1 and 2 count. From the second on, all do in full.
const ROWS_PER_AXIS: [f64; 2] = [24.0, 512.0];
/// These give degrees 3 and 4 variances of about 0.36 and 0.2, where degree 1 has 1.
const CUBIC_SCALE: f32 = 0.76;
const QUARTIC_SCALE: f32 = 0.66;
/// How much more the errors weigh where there is room.
const EXTRA_WEIGHT: f32 = 2.0;

/// Rows and slots are numbered by the order on the axis when this was made. A [`Quad`] has a lane
/// for each degree from 1 on.
pub(super) struct Moments {
    /// For each slot, the polynomials there.
    slots: Vec<Quad>,
    /// For each row, those of each other axis.
    rows: Vec<Quad>,
    /// For each other axis and each degree on this one, the products summed over the rows.
    errors: Vec<[Quad; WIDTH]>,
    weight: f32,
}

/// From 0 to 1, how far the rows suffice to fit more polynomials without harm to the other criteria.
fn room(cube: &Hypercube) -> f32 {
    let [fewest, plenty] = ROWS_PER_AXIS;
    let rows_per_axis = cube.len() as f64 / cube.axes.len() as f64;
    (libm::log(rows_per_axis / fewest) / libm::log(plenty / fewest)).clamp(0.0, 1.0) as f32
}

/// Legendre's polynomials at each slot, each with a mean of 0.
fn polynomials(axis: &HypercubeAxis, room: f32) -> Vec<Quad> {
    let higher = |slot: &Slot| {
        let (x, square) = (slot.linear, slot.linear * slot.linear);
        let (cubic, quartic) = (x * (square - 9.0 / 5.0), square * (square - 18.0 / 7.0));
        Quad::new([0.0, 0.0, CUBIC_SCALE * cubic, QUARTIC_SCALE * quartic]) * Quad::splat(room)
    };
    let sum = axis.slots.iter().fold(Quad::ZERO, |sum, slot| sum + higher(slot));
    let mean = sum / Quad::splat(axis.slots.len() as f32);
    let lower = |slot: &Slot| Quad::new([slot.linear, slot.distances[0], 0.0, 0.0]);
    axis.slots.iter().map(|slot| lower(slot) + higher(slot) - mean).collect()
}

impl Moments {
    pub(super) fn new(cube: &Hypercube, axis: usize, weight: f32) -> Self {
        let (others, places) = (cube.axes.len() - 1, places(&cube.axes[axis].rows));
        let room = room(cube);
        let slots = polynomials(&cube.axes[axis], room);
        let mut rows = vec![Quad::ZERO; slots.len() * others];
        let mut errors = vec![[Quad::ZERO; WIDTH]; others];
        for (at, other) in cube.others(axis).enumerate() {
            for (theirs, &row) in polynomials(other, room).into_iter().zip(&other.rows) {
                let place = places[row as usize] as usize;
                rows[place * others + at] = theirs;
                add_products(&mut errors[at], slots[place], theirs);
            }
        }
        Self { slots, rows, errors, weight: weight * (1.0 + EXTRA_WEIGHT * room) }
    }

    #[inline(always)]
    pub(super) fn change(&self, [low, high]: [usize; 2], rows: [usize; 2]) -> f32 {
        let (rise, others) = (self.slots[high] - self.slots[low], self.errors.len());
        let [rising, falling] = rows.map(|row| &self.rows[row * others..][..others]);
        let (mut squares, mut products) = (Quad::ZERO, [Quad::ZERO; WIDTH]);
        for ((&rising, &falling), errors) in rising.iter().zip(falling).zip(&self.errors) {
            let difference = rising - falling;
            squares += difference * difference;
            products = std::array::from_fn(|at| products[at] + difference * errors[at]);
        }
        let mut change = squares * Quad::splat(simd::sum(rise * rise));
        for (rise, products) in rise.to_array().into_iter().zip(products) {
            change += Quad::splat(2.0 * rise) * products;
        }
        self.weight * simd::sum(change)
    }

    pub(super) fn swap(&mut self, [low, high]: [usize; 2], rows: [usize; 2]) {
        let (rise, others) = (self.slots[high] - self.slots[low], self.errors.len());
        let [rising, falling] = rows.map(|row| &self.rows[row * others..][..others]);
        for ((&rising, &falling), errors) in rising.iter().zip(falling).zip(&mut self.errors) {
            add_products(errors, rise, rising - falling);
        }
    }
}

#[inline(always)]
fn add_products(sums: &mut [Quad; WIDTH], own: Quad, theirs: Quad) {
    sums.iter_mut().zip(own.to_array()).for_each(|(sum, own)| *sum += Quad::splat(own) * theirs);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::points::middle_of;
    use crate::rng::Rng;

    #[test]
    fn a_swap_is_priced_as_a_recount_finds_it() {
        let (n, mut rng) = (600, Rng::new(1, 0));
        let mut columns = vec![Vec::from_iter((0..n).map(|cell| middle_of(cell, n))); 3];
        columns[1..].iter_mut().for_each(|column| rng.shuffle(column));
        let moments_of =
            |columns: &[Vec<f64>]| Moments::new(&Hypercube::new(columns, 0, &[None; 3]), 0, 1.0);
        let cost = |it: &Moments| {
            it.weight * it.errors.iter().flatten().map(|&sum| simd::sum(sum * sum)).sum::<f32>()
        };
        let mut running = moments_of(&columns);
        assert!(running.errors[0][WIDTH - 1].to_array().iter().all(|&sum| sum != 0.0));
        for pair in [[3, 590], [100, 300], [250, 251]] {
            let expected = cost(&moments_of(&columns)) + running.change(pair, pair);
            running.swap(pair, pair);
            columns[0].swap(pair[0], pair[1]);
            assert!((cost(&moments_of(&columns)) / expected - 1.0).abs() < 1e-4);
        }
    }
}
