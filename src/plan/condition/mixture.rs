//! Shares that add up to a total.

use crate::plan::factor::{Factor, Values};
use crate::range::{MOST_DIGITS, magnitude, to_digits};
use crate::sort;
use crate::table::{decimal, quoted};

/// The part of the total by which a run that was written down may miss it, as 3 × 33 does 100.
const LENIENCE: f64 = 0.015;

#[derive(Clone, Debug)]
pub(crate) struct Mixture {
    /// In the order in which the user named them.
    pub(crate) axes: Vec<usize>,
    /// Less that of any constant shares.
    pub(crate) total: f64,
    /// The same axes, from the most coarsely rounded to the finest.
    order: Vec<usize>,
    /// The end of its range that shares are counted from: the one that leaves less to share out.
    end: usize,
    /// What is shared out, which is negative from the upper ends.
    spare: f64,
}

impl Mixture {
    /// The error is the cause.
    pub(crate) fn new(factors: &[Factor], axes: Vec<usize>, total: f64) -> Result<Self, String> {
        let gap = |factor: &Factor| {
            let [low, high] = factor.bounds();
            let finest = magnitude(low.abs().max(high.abs())) + 1 - MOST_DIGITS;
            factor.gap().unwrap_or(libm::exp10(finest.into()))
        };
        for factor in axes.iter().map(|&axis| &factors[axis]) {
            let is_plain = matches!(factor.values, Values::Range(range) if !range.is_log)
                && (factor.is_continuous() || factor.gap().is_some());
            if !is_plain && !matches!(factor.values, Values::Whole { .. }) {
                let name = quoted(&factor.name);
                return Err(format!(
                    "{name} must be a plain range or whole numbers, with or without a step"
                ));
            }
        }
        if axes.len() < 2 {
            return Err("a mixture needs two or more shares that vary".into());
        }
        let sums = [0, 1].map(|end| axes.iter().map(|&it| factors[it].bounds()[end]).sum::<f64>());
        let [least, most] = sums.map(|sum| to_digits(sum, 12));
        if !(least < total && total < most) {
            let [least, most] = [least, most].map(|sum| factors[axes[0]].text(sum));
            let total = decimal(total);
            return Err(format!(
                "within their bounds the shares add up to between {least} and {most}, which leaves no room for a total of {total}"
            ));
        }
        let mut order = axes.clone();
        sort::by(&mut order, |&a, &b| gap(&factors[b]).total_cmp(&gap(&factors[a])));
        let end = usize::from(sums[1] - total < total - sums[0]);
        Ok(Self { axes, total, order, end, spare: total - sums[end] })
    }

    /// Maps a point of the cube evenly onto the simplex, by breaking a stick, and rounds it. Gives
    /// the miss, as [`round`](Self::round) does.
    pub(crate) fn draw(&self, factors: &[Factor], point: &[f64], run: &mut [f64]) -> f64 {
        let mut left = self.spare;
        for (place, &axis) in self.order.iter().enumerate() {
            let later = (self.order.len() - 1 - place) as f64;
            let rest = if later == 0.0 { 0.0 } else { left * libm::pow(point[axis], 1.0 / later) };
            (run[axis], left) = (factors[axis].bounds()[self.end] + left - rest, rest);
        }
        let beyond = |&axis: &usize| {
            let [low, high] = factors[axis].bounds();
            (low - run[axis]).max(run[axis] - high).max(0.0)
        };
        self.axes.iter().map(beyond).sum::<f64>() + self.round(factors, run)
    }

    /// Rounds each share and hands what that changed on to the next, so that the sum stays exact.
    /// Gives by how much it then misses the total, which is 0 unless bounds or steps forbid that.
    pub(crate) fn round(&self, factors: &[Factor], run: &mut [f64]) -> f64 {
        let mut left = self.total;
        let mut carried = self.total - self.axes.iter().map(|&axis| run[axis]).sum::<f64>();
        for &axis in &self.order {
            let wanted = if Some(&axis) == self.order.last() { left } else { run[axis] + carried };
            run[axis] = factors[axis].round(wanted);
            (carried, left) = (wanted - run[axis], left - run[axis]);
        }
        if left.abs() <= 4e-15 * self.total.abs() { 0.0 } else { left.abs() }
    }

    /// Whether shares within these sides can come near enough to the total.
    pub(crate) fn admits(&self, sides: &[[f64; 2]]) -> bool {
        let [least, most] =
            [0, 1].map(|end| self.axes.iter().map(|&it| sides[it][end]).sum::<f64>());
        (least - self.total).max(self.total - most)
            <= LENIENCE * self.spare.abs().max(self.total.abs())
    }
}
