//! The [`WeightedL2`] discrepancy of a subset, whose swaps cost `O(nd)`.

use crate::bits;
use crate::discrepancy::Stop;
use crate::discrepancy::weighted_l2::WeightedL2;
use crate::rng::Rng;
use crate::select::ground::Ground;
use crate::simd::{self, Quad, quads, quads_mut};

pub(super) struct Smooth {
    /// For each axis, each point's factor of `K`, padded to whole words of a bit set.
    heights: Vec<Vec<f32>>,
    /// `K(p, p)` for each point.
    own: Vec<f32>,
    /// For each point `q`, what adding it would cost: `2 Σ K(p, q) + K(q, q) - 2k·m(q)`.
    costs: Vec<f32>,
    /// `2K(p, q)` for the last `p` asked about.
    row: Vec<f32>,
    /// A typical `K(p, p)`, the scale of a swap's effect.
    pub(super) unit: f32,
    /// Roughly the nanoseconds taken so far.
    pub(super) effort: u64,
}

impl Smooth {
    /// `None` if stopped.
    pub(super) fn new(ground: &Ground, chosen: &[u64], stop: Stop) -> Option<Self> {
        let (dimension, padded) = (ground.points.dimension(), chosen.len() * 64);
        let power = 0.5 + 0.6 * dimension as f64;
        let mut heights = vec![vec![0.0; padded]; dimension];
        let (mut own, mut costs) = (vec![0.0; padded], vec![0.0; padded]);
        for (row, point) in ground.points.iter().enumerate() {
            let (mut kernel, mut mean) = (1.0, 1.0);
            for (axis, &x) in heights.iter_mut().zip(point) {
                let factors = WeightedL2 { short_sides: 1.0, power }.factors(x);
                axis[row] = factors.0 as f32;
                (kernel, mean) = (kernel * factors.0, mean * factors.1);
            }
            own[row] = kernel as f32;
            costs[row] = kernel - 2.0 * ground.k as f64 * mean;
        }
        let unit = libm::pow(power / (power + 1.0), dimension as f64) as f32;
        let row = vec![0.0; padded];
        let mut smooth = Self { heights, own, costs: Vec::new(), row, unit, effort: 0 };
        // These sums of size k nearly cancel. In `f32` their rounding would outweigh a swap's gain.
        for (added, point) in bits::ones(chosen.iter().copied()).enumerate() {
            smooth.fill_row(point);
            costs.iter_mut().zip(&smooth.row).for_each(|(cost, &pair)| *cost += f64::from(pair));
            if added % 16 == 15 && stop() {
                return None;
            }
        }
        smooth.costs = costs.into_iter().map(|cost| cost as f32).collect();
        Some(smooth)
    }

    fn fill_row(&mut self, point: usize) {
        self.row.fill(2.0);
        for heights in &self.heights {
            let height = Quad::splat(heights[point]);
            for (product, other) in quads_mut(&mut self.row).zip(quads(heights)) {
                *product = (Quad::new(*product) * other.fast_min(height)).to_array();
            }
        }
        self.effort += (self.row.len() * (self.heights.len() + 4) / 6) as u64;
    }

    /// What taking a chosen point out would save.
    pub(super) fn saving(&self, point: usize) -> f32 {
        self.costs[point] - 2.0 * self.own[point]
    }

    /// What swapping `leaving` for each other point would cost.
    pub(super) fn swap_costs(&mut self, leaving: usize) -> impl Fn(usize) -> f32 {
        self.fill_row(leaving);
        let saving = self.saving(leaving);
        move |entering| self.costs[entering] - self.row[entering] - saving
    }

    pub(super) fn swap(&mut self, leaving: usize, entering: usize) {
        for (point, sign) in [(leaving, -1.0), (entering, 1.0)] {
            self.fill_row(point);
            self.costs.iter_mut().zip(&self.row).for_each(|(cost, pair)| *cost += sign * pair);
        }
    }

    /// Lowers the criterion by annealing from that heat, for at most about that much effort. Each step
    /// offers one chosen point its best replacement.
    pub(super) fn anneal(
        &mut self,
        ground: &Ground,
        chosen: &mut [u64],
        first_heat: f64,
        effort: u64,
        rng: &mut Rng,
        stop: Stop,
    ) {
        let (points, mut rows) = (ground.len(), ground.free.clone());
        rows.retain(|&row| bits::contains(chosen, row));
        let mut barred: Vec<f32> = (0..self.row.len())
            .map(
                |row| {
                    if row >= points || bits::contains(chosen, row) { f32::INFINITY } else { 0.0 }
                },
            )
            .collect();
        let steps = 20 * points;
        self.effort = 0;
        let mut last_swap = 0;
        for step in 0..steps {
            let progress =
                (self.effort as f64 / (effort + 1) as f64).max(step as f64 / steps as f64);
            let is_frozen = first_heat == 0.0 && step > last_swap + rows.len();
            if progress >= 1.0 || is_frozen || (step % 64 == 0 && stop()) {
                return;
            }
            let place = rng.below(rows.len());
            let leaving = rows[place];
            self.fill_row(leaving);
            let cost = |(cost, (pair, barred)): (Quad, (Quad, Quad))| cost - pair + barred;
            let costs = quads(&self.costs).zip(quads(&self.row).zip(quads(&barred))).map(cost);
            let least = -simd::largest(-costs.fold(Quad::splat(f32::INFINITY), Quad::fast_min));
            let heat = first_heat * (1.0 - progress) * f64::from(self.unit);
            if f64::from(least - self.saving(leaving)) > -heat * libm::log(rng.unit()) {
                continue;
            }
            let is_it = |&row: &usize| self.costs[row] - self.row[row] + barred[row] == least;
            let Some(entering) = (0..points).find(is_it) else { return };
            self.effort += points as u64 / 2;
            self.swap(leaving, entering);
            (rows[place], last_swap) = (entering, step);
            (barred[leaving], barred[entering]) = (0.0, f32::INFINITY);
            bits::flip(chosen, leaving);
            bits::flip(chosen, entering);
        }
    }
}
