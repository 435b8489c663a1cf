//! How much of its factor each value is due. Every level and every step of a plain range is due as
//! much as the others, the two ends included.

use super::values::{Factor, Values};
use crate::limits::MAX_POINTS_TO_IMPROVE;
use crate::points::level_of;
use crate::range::multiple;

impl Factor {
    /// The first multiple, the step and the number of values of a plain range with a step.
    fn grid(&self) -> Option<(f64, f64, usize)> {
        let (Values::Range(range), Some(step)) = (&self.values, self.gap()) else { return None };
        let [first, last] = range.multiples(step);
        let count = (last - first + 1.0) as usize;
        (!range.is_log && count <= MAX_POINTS_TO_IMPROVE).then_some((first, step, count))
    }

    /// How many values it has, if they are few enough to search on and are all due alike.
    pub(crate) fn equal_levels(&self) -> Option<usize> {
        self.levels().or(self.grid().map(|(_, _, count)| count))
    }

    /// The number that has that share of the factor below it.
    pub(crate) fn quantile(&self, share: f64) -> f64 {
        match self.grid() {
            Some((first, step, count)) => {
                multiple(first + level_of(share, count) as f64, step) + 0.0
            }
            None => self.number(share),
        }
    }

    /// The shares of the factor that are below the value at this coordinate, and up to it.
    pub(crate) fn shares_around(&self, coordinate: f64) -> [f64; 2] {
        if let Some((first, step, count)) = self.grid() {
            // An earlier run can lie between two steps.
            let place = self.unrounded_number(coordinate) / step - first;
            let edges = [(place - 1e-6).ceil(), (place + 1e-6).floor() + 1.0];
            return edges.map(|edge| (edge / count as f64).clamp(0.0, 1.0));
        }
        if self.continuum().is_none() || self.is_continuous() {
            return self.cell(coordinate);
        }
        let x = self.unrounded_number(coordinate);
        let x = Some(self.round(x)).filter(|near| (near - x).abs() <= 1e-9 * x.abs()).unwrap_or(x);
        [self.share_where(|other| other < x), self.share_where(|other| other <= x)]
    }

    /// By bisection, for a test that holds up to some number and for none above.
    fn share_where(&self, holds: impl Fn(f64) -> bool) -> f64 {
        if !holds(self.number(0.0)) || holds(self.number(1.0)) {
            return f64::from(holds(self.number(0.0)));
        }
        let halved = |[low, high]: [f64; 2], _| match low.midpoint(high) {
            middle if holds(self.number(middle)) => [middle, high],
            middle => [low, middle],
        };
        (0..44).fold([0.0, 1.0], halved)[0]
    }

    /// Whether so many evenly spread runs all get values of their own.
    pub(crate) fn tells_apart(&self, runs: usize) -> bool {
        let value = |at: usize| self.quantile((at as f64 + 0.5) / (2 * runs) as f64);
        self.is_continuous() || (1..2 * runs).all(|at| value(at - 1) < value(at))
    }
}
