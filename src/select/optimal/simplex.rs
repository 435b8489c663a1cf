//! The linear relaxation of subset selection, by a dense dual simplex method.
//!
//! It minimises the overrun `z` subject to `0 ≤ x ≤ 1`, `Σ x = k`, and `Σ members x ≤ cap + z` for
//! the constraints that it is handed one at a time. Only tight constraints are kept. Nothing that it
//! says is trusted: it only proposes multipliers, which are checked in whole numbers.

use crate::bits;
use crate::rng::Rng;

/// Smaller violations and pivots are rounding.
pub(super) const TOLERANCE: f64 = 1e-6;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variable {
    /// A point's `x`, or `z` for the index n.
    Own(usize),
    /// `cap + z - Σ members x` of the caller's constraint with that number.
    Slack(usize),
    /// `k - Σ x`, which is fixed at 0.
    Shortage,
}

pub(super) struct Simplex {
    /// Of each `x`, and then of `z`.
    pub(super) values: Vec<f64>,
    bounds: Vec<(f64, f64)>,
    /// The variables that sit at a bound, and what raising each would cost.
    columns: Vec<Variable>,
    costs: Vec<f64>,
    /// The other own variables, and how each moves with each column.
    rows: Vec<(usize, Vec<f64>)>,
    pub(super) pivots: usize,
}

impl Simplex {
    pub(super) fn new(points: usize, rng: &mut Rng) -> Self {
        let lowest_overrun = -(points as f64);
        Self {
            values: [vec![0.0; points], vec![lowest_overrun]].concat(),
            bounds: [vec![(0.0, 1.0); points], vec![(lowest_overrun, f64::INFINITY)]].concat(),
            columns: (0..=points).map(Variable::Own).collect(),
            // Tiny costs break the ties that would let it go round in circles.
            costs: (0..points).map(|_| 1e-7 * (1.0 + rng.unit())).chain([1.0]).collect(),
            rows: Vec::new(),
            pivots: 0,
        }
    }

    /// A lower bound on the least overrun, up to rounding.
    pub(super) fn overrun(&self) -> f64 {
        self.values[self.values.len() - 1]
    }

    /// The tight constraints and their multipliers.
    pub(super) fn multipliers(&self) -> impl Iterator<Item = (Variable, f64)> {
        self.columns.iter().copied().zip(self.costs.iter().copied())
    }

    /// Fixes and frees points. Each column goes to its cheaper bound, which keeps the method valid.
    pub(super) fn fix(&mut self, fixed: &[Option<bool>]) {
        for (bounds, fixed) in self.bounds.iter_mut().zip(fixed) {
            *bounds = fixed.map_or((0.0, 1.0), |chosen| (f64::from(chosen), f64::from(chosen)));
        }
        for column in 0..self.columns.len() {
            if let Variable::Own(point) = self.columns[column]
                && point < fixed.len()
            {
                let (low, high) = self.bounds[point];
                self.shift(
                    column,
                    if self.costs[column] < 0.0 { high } else { low } - self.values[point],
                );
            }
        }
    }

    fn shift(&mut self, column: usize, by: f64) {
        if by != 0.0 {
            self.rows.iter().for_each(|(own, row)| self.values[*own] += row[column] * by);
            if let Variable::Own(own) = self.columns[column] {
                self.values[own] += by;
            }
        }
    }

    /// The row that is furthest outside its bounds, and by how much it must move.
    pub(super) fn worst_row(&self) -> Option<(usize, f64)> {
        let off = |(at, &(own, _)): (usize, &(usize, _))| {
            (at, self.values[own].clamp(self.bounds[own].0, self.bounds[own].1) - self.values[own])
        };
        let worst = self
            .rows
            .iter()
            .enumerate()
            .map(off)
            .reduce(|a, b| if b.1.abs() > a.1.abs() { b } else { a });
        worst.filter(|worst| worst.1.abs() > TOLERANCE)
    }

    /// Brings that row to its bound. False if nothing can.
    pub(super) fn mend_row(&mut self, (at, by): (usize, f64)) -> bool {
        let Some(column) = self.entering(&self.rows[at].1, by) else { return false };
        let (own, row) = self.rows.swap_remove(at);
        self.values[own] = (self.values[own] + by).round();
        self.pivot(Variable::Own(own), row, column, by);
        true
    }

    /// Makes a violated constraint tight, by raising its slack that much. False if nothing can.
    pub(super) fn enforce(&mut self, slack: Variable, members: &[u64], by: f64) -> bool {
        let points = self.values.len() - 1;
        let coefficient = |own: usize| match own == points {
            true => f64::from(slack != Variable::Shortage),
            false => -f64::from(bits::contains(members, own)),
        };
        let direct = |column: &Variable| {
            if let Variable::Own(own) = *column { coefficient(own) } else { 0.0 }
        };
        let mut row: Vec<f64> = self.columns.iter().map(direct).collect();
        for (own, other) in &self.rows {
            add_multiple(&mut row, other, coefficient(*own));
        }
        let Some(column) = self.entering(&row, by) else { return false };
        self.pivot(slack, row, column, by);
        true
    }

    /// The column that moves the row the right way at the least cost.
    fn entering(&self, row: &[f64], by: f64) -> Option<usize> {
        let mut best = (f64::INFINITY, None);
        for (column, (&variable, &entry)) in self.columns.iter().zip(row).enumerate() {
            let rises = entry * by > 0.0;
            let can_move = match variable {
                Variable::Own(own) if rises => self.values[own] < self.bounds[own].1 - 0.5,
                Variable::Own(own) => self.values[own] > self.bounds[own].0 + 0.5,
                Variable::Slack(_) => rises,
                Variable::Shortage => false,
            };
            // The small term prefers large pivots among near ties.
            let ratio = (self.costs[column].abs() + 1e-10) / entry.abs();
            if can_move && entry.abs() > TOLERANCE && ratio < best.0 {
                best = (ratio, Some(column));
            }
        }
        best.1
    }

    fn pivot(&mut self, leaving: Variable, mut row: Vec<f64>, column: usize, by: f64) {
        self.pivots += 1;
        let pivot = row[column];
        self.shift(column, by / pivot);
        // The row now tells how the entering variable moves with the leaving one and the rest.
        row[column] = -1.0;
        let scale = -1.0 / pivot;
        row.iter_mut().for_each(|entry| *entry *= scale);
        for other in self.rows.iter_mut().map(|row| &mut row.1).chain([&mut self.costs]) {
            let factor = std::mem::take(&mut other[column]);
            add_multiple(other, &row, factor);
        }
        if let Variable::Own(own) = std::mem::replace(&mut self.columns[column], leaving) {
            self.rows.push((own, row));
        }
    }
}

fn add_multiple(sum: &mut [f64], row: &[f64], factor: f64) {
    if factor != 0.0 {
        sum.iter_mut().zip(row).for_each(|(sum, entry)| *sum += factor * entry);
    }
}
