//! Runs taken from candidates, and the energy of the runs as they are exchanged.
//!
//! The energy is the sum of the kernel over all pairs of runs, less the number of runs times the sum
//! of their attractions. With the mean kernel to a sample as the attraction, that is half the squared
//! kernel discrepancy of the runs from the sample, times their number squared, up to a constant.

use super::kernel::{Cloud, Kernel};
use crate::design::levels::Quotas;
use crate::discrepancy::Stop;
use crate::rng::Rng;
use crate::simd::{self, Quad};

/// The cost of a candidate that is taken.
const BARRED: f32 = 1e30;
/// Costs that differ by less than this part of their size are equal but for rounding.
const TIE: f32 = 1e-5;
/// How many different stretches of noise there are.
const NOISE_OFFSETS: usize = 4096;

pub(super) struct Exchange<'a> {
    kernel: &'a Kernel,
    candidates: &'a Cloud,
    attractions: &'a [f64],
    /// [`BARRED`] or 0 for each candidate.
    bars: Vec<f32>,
    pub(super) quotas: Quotas,
    /// For each candidate, the sum over the runs of its kernel less its attraction.
    potentials: Vec<f64>,
    /// The kernels of one run, and what each candidate would cost in its place.
    row: Vec<f32>,
    costs: Vec<f32>,
    noise: Vec<f32>,
    /// The candidates that are runs, besides the fixed ones.
    pub(super) taken: Vec<usize>,
    /// Up to a constant.
    pub(super) energy: f64,
}

impl<'a> Exchange<'a> {
    pub(super) fn new(
        kernel: &'a Kernel,
        candidates: &'a Cloud,
        attractions: &'a [f64],
        quotas: Quotas,
    ) -> Self {
        let len = candidates.padded_len();
        let mut rng = Rng::new(0, 0);
        // With Gumbel's noise, the cheapest candidate is a draw from the Boltzmann distribution.
        let gumbel = |_| libm::log(-libm::log(rng.unit().max(1e-12))) as f32;
        Self {
            kernel,
            candidates,
            attractions,
            bars: (0..len).map(|at| if at < candidates.len() { 0.0 } else { BARRED }).collect(),
            quotas,
            potentials: vec![0.0; len],
            row: vec![0.0; len],
            costs: vec![0.0; len],
            noise: (0..len + NOISE_OFFSETS).map(gumbel).collect(),
            taken: Vec::new(),
            energy: 0.0,
        }
    }

    /// Counts a run in the potentials, which is all that a fixed run needs.
    pub(super) fn fix(&mut self, point: &[f32]) {
        self.kernel.row(point, self.candidates, &mut self.row);
        self.add_row(1.0);
    }

    /// Takes a candidate as one of `n`.
    pub(super) fn take(&mut self, candidate: usize, n: usize) {
        let to_come = (n - self.taken.len()) as f64;
        self.energy += self.potentials[candidate] - to_come * self.attractions[candidate];
        self.fix(&self.candidates.point(candidate));
        self.book(candidate, true);
        self.taken.push(candidate);
    }

    /// Takes candidates until there are `n`: each time the one that suits the runs best. After a stop
    /// it takes the first free ones, and says that the energy is unknown.
    pub(super) fn fill(&mut self, n: usize, quota_weight: f32, stop: Stop) -> bool {
        while self.taken.len() < n && (self.taken.len() % 64 != 63 || !stop()) {
            self.row.iter_mut().zip(self.attractions).for_each(|(x, &mean)| *x = mean as f32);
            self.price(0.0, 0);
            self.charge(quota_weight, 0);
            self.take(self.cheapest(), n);
        }
        let free = (0..self.bars.len()).filter(|&at| self.bars[at] == 0.0);
        let rest: Vec<usize> = free.take(n - self.taken.len()).collect();
        rest.iter().for_each(|&candidate| self.book(candidate, true));
        self.taken.extend(&rest);
        rest.is_empty()
    }

    /// Draws a run's candidate anew, the likelier the less it costs. Says whether it changed.
    pub(super) fn redraw(
        &mut self,
        place: usize,
        temperature: f32,
        quota_weight: f32,
        rng: &mut Rng,
    ) -> bool {
        let old = self.leave(place);
        self.price(temperature, rng.below(NOISE_OFFSETS));
        self.charge(quota_weight, old);
        let new = self.cheapest();
        self.book(new, true);
        if new != old {
            let cost = |at: usize| self.potentials[at] - f64::from(self.row[at]);
            self.energy += cost(new) - cost(old);
            self.add_row(-1.0);
            self.fix(&self.candidates.point(new));
            self.taken[place] = new;
        }
        new != old
    }

    /// How much more than the best candidate for a run's place the one of that rank costs, among
    /// those that cost more at all.
    pub(super) fn gap(&mut self, place: usize, rank: usize) -> Option<f32> {
        let old = self.leave(place);
        self.price(0.0, 0);
        self.book(old, true);
        let least = self.costs[self.cheapest()];
        let gaps = self.costs.iter().map(|cost| cost - least);
        let mut gaps: Vec<f32> =
            gaps.filter(|&it| it > TIE * least.abs() && it < BARRED / 2.0).collect();
        let rank = rank.min(gaps.len().checked_sub(1)? / 2);
        Some(*gaps.select_nth_unstable_by(rank, f32::total_cmp).1)
    }

    /// Frees a run's candidate, and leaves its kernels in the row.
    fn leave(&mut self, place: usize) -> usize {
        let old = self.taken[place];
        self.kernel.row(&self.candidates.point(old), self.candidates, &mut self.row);
        self.book(old, false);
        old
    }

    fn book(&mut self, candidate: usize, is_taken: bool) {
        self.bars[candidate] = if is_taken { BARRED } else { 0.0 };
        self.quotas.set(candidate, is_taken);
    }

    fn add_row(&mut self, sign: f64) {
        let terms = self.row.iter().zip(self.attractions);
        for (potential, (&kernel, attraction)) in self.potentials.iter_mut().zip(terms) {
            *potential += sign * (f64::from(kernel) - attraction);
        }
    }

    /// Prices the candidates by their potentials less the row.
    fn price(&mut self, temperature: f32, offset: usize) {
        let terms =
            self.potentials.iter().zip(&self.row).zip(&self.bars).zip(&self.noise[offset..]);
        for (cost, (((potential, &row), bar), noise)) in self.costs.iter_mut().zip(terms) {
            *cost = (potential - f64::from(row)) as f32 + (bar + temperature * noise);
        }
    }

    /// Adds the quotas' prices, less that of one candidate, so that its equals lose no digits.
    fn charge(&mut self, weight: f32, base: usize) {
        if !self.quotas.is_empty() {
            let base = self.quotas.price(base);
            for (at, cost) in self.costs[..self.candidates.len()].iter_mut().enumerate() {
                *cost += weight * (self.quotas.price(at) - base);
            }
        }
    }

    fn cheapest(&self) -> usize {
        let least = simd::quads(&self.costs).fold(Quad::splat(f32::MAX), Quad::fast_min);
        let least = Quad::splat(-simd::largest(-least));
        let mut masks =
            simd::quads(&self.costs).map(|quad| quad.simd_eq(least).to_bitmask()).enumerate();
        let (quad, mask) = masks.find(|(_, mask)| *mask != 0).expect("costs are finite");
        simd::WIDTH * quad + mask.trailing_zeros() as usize
    }
}
