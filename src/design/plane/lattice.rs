//! Orders of plane lattices: where the search starts.

use super::order::Order;
use crate::rng::Rng;

/// The points (i, shift + i·slope mod 1) that lie below `height`, for i = 0, 1, …
///
/// With a height of 1 this is a Kronecker set. Lower windows give the orders of tilted lattices.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lattice {
    slope: f64,
    shift: f64,
    height: f64,
}

/// Lower windows give no new orders.
const LEAST_HEIGHT: f64 = 0.5;
const SHARE_OF_ONES: f64 = 0.85;

impl Lattice {
    /// The slope's continued fraction has only the terms 1 and 2, since large terms leave stripes.
    pub(super) fn random(rng: &mut Rng) -> Self {
        let term = |rng: &mut Rng| if rng.unit() < SHARE_OF_ONES { 1.0 } else { 2.0 };
        let slope = (0..30).fold(0.5, |rest, _| 1.0 / (term(rng) + rest));
        Self { slope, shift: rng.unit(), height: 1.0 - (1.0 - LEAST_HEIGHT) * rng.unit() }
    }

    /// A lattice whose first n points are much like this one's.
    pub(super) fn varied(mut self, n: usize, rng: &mut Rng) -> Self {
        let n = n as f64;
        let change = rng.below(4);
        let mut jump = |least: f64, most: f64| {
            (2.0 * rng.unit() - 1.0) * least * libm::pow(most / least, rng.unit())
        };
        match change {
            0 => self.shift += jump(1.0, 1.0),
            1 => {
                let turn = jump(0.1, 3.0) / n;
                self.slope += turn / n;
                self.shift -= turn * rng.unit();
            }
            2 => self.height = (self.height + jump(0.5 / n, 0.1)).clamp(LEAST_HEIGHT, 1.0),
            _ => self.shift += jump(1.0 / n, 0.1) + self.slope * jump(1.0, n / 10.0).round(),
        }
        self
    }

    pub(super) fn order(self, n: usize) -> Order {
        let height = |step: u32| {
            let height = self.shift + self.slope * f64::from(step);
            height - height.floor()
        };
        let heights: Vec<f64> = (0..).map(height).filter(|&y| y < self.height).take(n).collect();
        Order::of_heights(&heights)
    }
}
