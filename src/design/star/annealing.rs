//! Annealing on a [`WeightedL2`] discrepancy, to find a good order on every axis.
//!
//! With its kernel `K` kept for all pairs of points, changing a coordinate costs `O(n)`.

use crate::discrepancy::ranked::{Ranked, SortedAxis};
use crate::discrepancy::weighted_l2::WeightedL2;
use crate::points::{PointSet, middle_of};
use crate::rng::Rng;
use crate::simd::{self, Quad, WIDTH, quads, quads_mut};

/// The share of steps that shift one coordinate. The others swap two.
const SHIFT_SHARE: f64 = 0.2;

/// One coordinate, and its factors of `K` and `m`.
#[derive(Clone, Copy)]
struct Coordinate {
    x: f64,
    /// Two points' factor of `K` is the lower of theirs.
    kernel: f32,
    mean: f64,
}

/// A point takes a new coordinate on an axis, and in a swap gives its old one to `partner`.
struct Change {
    axis: usize,
    point: usize,
    partner: Option<usize>,
    to: Coordinate,
}

pub(super) struct Annealing {
    criterion: WeightedL2,
    /// For each axis, each point's coordinate.
    columns: Vec<Vec<Coordinate>>,
    /// The same again for vector code: each point's factor of `K`, padded to whole quads.
    factors: Vec<Vec<f32>>,
    /// For each axis, the points from the lowest up.
    orders: Vec<Vec<usize>>,
    /// `K` for each pair of different points, and 0 on the diagonal.
    pairs: Vec<Vec<f32>>,
    /// `K(p, p)` and `m(p)` for each point.
    singles: Vec<(f64, f64)>,
    /// By how much the change last priced multiplies its point's row of `pairs`.
    ratios: Vec<f32>,
    /// The mean effect of a random swap on the start, which is the unit of temperature.
    unit: f64,
}

impl Annealing {
    /// Starts from the Latin hypercube that has these points' order.
    pub(super) fn new(points: &PointSet, criterion: WeightedL2, rng: &mut Rng) -> Self {
        let (n, padded) = (points.len(), points.len().next_multiple_of(WIDTH));
        let upwards =
            |axis: &SortedAxis| axis.points[1..].iter().rev().map(|&p| p as usize).collect();
        let mut state = Self {
            criterion,
            columns: Vec::new(),
            factors: Vec::new(),
            orders: Vec::new(),
            pairs: vec![vec![1.0; padded]; n],
            singles: vec![(1.0, 1.0); n],
            ratios: vec![1.0; padded],
            unit: 0.0,
        };
        let middles: Vec<_> = (0..n).map(|rank| state.coordinate(middle_of(rank, n))).collect();
        for axis in &Ranked::new(points).axes {
            state.orders.push(upwards(axis));
            state
                .add_axis(axis.slots[..n].iter().map(|&slot| middles[n - slot as usize]).collect());
        }
        for (point, row) in state.pairs.iter_mut().enumerate() {
            row[point] = 0.0;
            row[n..].fill(0.0);
        }
        // Random swaps, whose mean price is the unit of temperature.
        const SAMPLES: usize = 100;
        for _ in 0..SAMPLES {
            let swap = state.swap(rng.below(points.dimension()), rng.below(n), rng.below(n));
            state.unit += swap.map_or(0.0, |swap| state.price(&swap).abs() / SAMPLES as f64);
        }
        state
    }

    fn add_axis(&mut self, column: Vec<Coordinate>) {
        let mut factors: Vec<f32> = column.iter().map(|own| own.kernel).collect();
        factors.resize(self.ratios.len(), 1.0);
        for ((row, single), own) in self.pairs.iter_mut().zip(&mut self.singles).zip(&column) {
            for (pairs, others) in quads_mut(row).zip(quads(&factors)) {
                *pairs = (Quad::new(*pairs) * others.fast_min(Quad::splat(own.kernel))).to_array();
            }
            *single = (single.0 * f64::from(own.kernel), single.1 * own.mean);
        }
        self.columns.push(column);
        self.factors.push(factors);
    }

    fn coordinate(&self, x: f64) -> Coordinate {
        let (kernel, mean) = self.criterion.factors(x);
        Coordinate { x, kernel: kernel as f32, mean }
    }

    /// Proposes one change, and makes it by Metropolis's rule.
    pub(super) fn step(&mut self, temperature: f64, rng: &mut Rng) {
        let n = self.singles.len();
        let (axis, rank) = (rng.below(self.columns.len()), rng.below(n));
        let other = if rng.below(4) == 0 { rng.below(n) } else { rank + 1 + rng.below(n / 8 + 1) };
        let change = match rng.unit() < SHIFT_SHARE {
            true => self.shift(axis, rank, (4.0 * rng.unit() - 2.0) / n as f64),
            false => self.swap(axis, rank, other),
        };
        let Some(change) = change else { return };
        let (cost, heat) = (self.price(&change), temperature * self.unit);
        // Most changes cost far too much to be worth a logarithm.
        if cost > 0.0 && (cost > 12.0 * heat || cost > -heat * libm::log(rng.unit())) {
            return;
        }
        self.make(&change);
        match change.partner {
            Some(_) => self.orders[axis].swap(rank, other),
            None => self.sort_in(axis, rank),
        }
    }

    fn shift(&self, axis: usize, rank: usize, distance: f64) -> Option<Change> {
        let point = self.orders[axis][rank];
        let x = self.columns[axis][point].x + distance;
        (0.0..1.0).contains(&x).then(|| Change {
            axis,
            point,
            partner: None,
            to: self.coordinate(x),
        })
    }

    fn swap(&self, axis: usize, rank: usize, other: usize) -> Option<Change> {
        let (point, partner) = (self.orders[axis][rank], *self.orders[axis].get(other)?);
        let to = self.columns[axis][partner];
        (rank != other).then_some(Change { axis, point, partner: Some(partner), to })
    }

    /// What the change adds to the stand-in.
    fn price(&mut self, &Change { axis, point, partner, to }: &Change) -> f64 {
        let (from, n) = (self.columns[axis][point], self.singles.len() as f64);
        let (old, new) = (Quad::splat(from.kernel), Quad::splat(to.kernel));
        for (ratios, others) in quads_mut(&mut self.ratios).zip(quads(&self.factors[axis])) {
            *ratios = (others.fast_min(new) / others.fast_min(old)).to_array();
        }
        // A swap leaves its own pair as it was.
        self.ratios[partner.unwrap_or(point)] = 1.0;
        self.ratios[point] = 1.0;
        let single = |point: usize, from: Coordinate, to: Coordinate| {
            let (own, mean) = self.singles[point];
            own * (f64::from(to.kernel) / f64::from(from.kernel) - 1.0)
                - 2.0 * n * mean * (to.mean / from.mean - 1.0)
        };
        let rows = quads(&self.ratios).zip(quads(&self.pairs[point]));
        let (pairs, singles) = match partner {
            Some(partner) => (
                rows.zip(quads(&self.pairs[partner]))
                    .map(|((ratio, own), other)| (own - other / ratio) * (ratio - 1.0))
                    .sum(),
                single(point, from, to) + single(partner, to, from),
            ),
            None => (rows.map(|(ratio, own)| own * (ratio - 1.0)).sum(), single(point, from, to)),
        };
        2.0 * f64::from(simd::sum(pairs)) + singles
    }

    /// Makes the change that was priced last.
    fn make(&mut self, &Change { axis, point, partner, to }: &Change) {
        let from = self.columns[axis][point];
        self.place(axis, point, to);
        if let Some(partner) = partner {
            self.ratios.iter_mut().for_each(|ratio| *ratio = 1.0 / *ratio);
            self.place(axis, partner, from);
        }
    }

    fn place(&mut self, axis: usize, point: usize, to: Coordinate) {
        let from = std::mem::replace(&mut self.columns[axis][point], to);
        self.factors[axis][point] = to.kernel;
        self.singles[point].0 *= f64::from(to.kernel) / f64::from(from.kernel);
        self.singles[point].1 *= to.mean / from.mean;
        let mut row = std::mem::take(&mut self.pairs[point]);
        for (pairs, ratios) in quads_mut(&mut row).zip(quads(&self.ratios)) {
            *pairs = (Quad::new(*pairs) * ratios).to_array();
        }
        for (other, &pair) in self.pairs.iter_mut().zip(&row) {
            if let Some(mirror) = other.get_mut(point) {
                *mirror = pair;
            }
        }
        self.pairs[point] = row;
    }

    /// Restores an axis's order after the point at `rank` has shifted.
    fn sort_in(&mut self, axis: usize, rank: usize) {
        let (order, column) = (&mut self.orders[axis], &self.columns[axis]);
        let point = order.remove(rank);
        order.insert(order.partition_point(|&other| column[other].x < column[point].x), point);
    }

    pub(super) fn points(&self) -> PointSet {
        let point = |point: usize| self.columns.iter().map(move |column| column[point].x);
        let coords = (0..self.singles.len()).flat_map(point).collect();
        PointSet::new(self.columns.len(), coords).expect("shifts stay in the cube")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The stand-in from its formula, with nothing kept.
    fn afresh(points: &PointSet, a: f64) -> f64 {
        let kernel = |p: &[f64], q: &[f64]| -> f64 {
            p.iter().zip(q).map(|(x, y)| 1.0 - 0.97 * x.max(*y).powf(a)).product()
        };
        let mean = |x: &f64| 0.03 + 0.97 * a / (a + 1.0) * (1.0 - x.powf(a + 1.0));
        let row = |p: &[f64]| {
            points.iter().map(|q| kernel(p, q)).sum::<f64>()
                - 2.0 * points.len() as f64 * p.iter().map(mean).product::<f64>()
        };
        points.iter().map(row).sum()
    }

    #[test]
    fn prices_stay_true_to_the_formula_as_changes_are_made() {
        let rng = &mut Rng::new(1, 0);
        let points = PointSet::new(3, (0..33).map(|_| rng.unit()).collect()).unwrap();
        let mut state = Annealing::new(&points, WeightedL2 { short_sides: 0.97, power: 1.8 }, rng);
        for turn in 0..200 {
            (0..20).for_each(|_| state.step(0.3, rng));
            let (axis, rank) = (turn % 3, rng.below(10));
            let swap = state.swap(axis, rank, 10).filter(|_| turn % 2 == 0);
            let Some(change) = swap.or(state.shift(axis, rank, 0.01)) else { continue };
            let mut coords = state.points().coords().to_vec();
            match change.partner {
                Some(partner) => coords.swap(3 * change.point + axis, 3 * partner + axis),
                None => coords[3 * change.point + axis] += 0.01,
            }
            let gain =
                afresh(&PointSet::new(3, coords).unwrap(), 1.8) - afresh(&state.points(), 1.8);
            assert!((state.price(&change) - gain).abs() < 1e-4, "{turn}");
        }
    }
}
