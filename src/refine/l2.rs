//! The squared L2-star discrepancy of blurred points.
//!
//! Spreading each point evenly over a small cube rounds off the kinks that Warnock's formula has
//! wherever two coordinates meet. With no blur it is that formula.

use wide::f64x4;

use super::landscape::{Landscape, Slope};
use super::pairs::{self, Factor};
use crate::discrepancy::Stop;
use crate::discrepancy::l2::mean_square_volume;

pub(super) struct BlurredL2 {
    pub(super) dimension: usize,
    /// The side of each point's cube.
    pub(super) blur: f64,
}

impl BlurredL2 {
    /// The mean of `1 − max(x, y)` over both points' cubes.
    #[inline(always)]
    fn factor(&self, x: f64x4, y: f64x4, sharpness: f64) -> Factor {
        let overlap = (1.0 - (x - y).abs() * sharpness).fast_max(f64x4::ZERO);
        let square = overlap * overlap;
        let lead = (0.5 - square * 0.5).flip_signs(x - y);
        Factor {
            value: 1.0 - x.fast_max(y) - square * overlap * (self.blur / 6.0),
            by_own: -0.5 - lead,
            by_other: lead - 0.5,
            curvature: f64x4::ZERO,
        }
    }
}

impl Landscape for BlurredL2 {
    fn survey(&self, position: &[f64], stop: Stop) -> Option<Slope> {
        let Self { dimension, blur } = *self;
        let n = (position.len() / dimension) as f64;
        let sharpness = 1.0 / blur.max(1e-100);
        let factor = |[x]: [f64x4; 1], [y]: [f64x4; 1]| self.factor(x, y, sharpness);
        let mut slope = pairs::sum(position, dimension, |x| [x], factor, stop)?;
        slope.height = mean_square_volume(dimension) + slope.height * 2.0 / (n * n);
        // Points near the far corner have hardly any curvature, and would take wild steps.
        let floor = 0.05 * mean_square_volume(dimension - 1);
        let rows = slope
            .gradient
            .chunks_exact_mut(dimension)
            .zip(slope.curvature.chunks_exact_mut(dimension));
        for (point, (gradient, curvature)) in position.chunks_exact(dimension).zip(rows) {
            let (alone, alone_but) = products(point.iter().map(|x| 1.0 - x - blur / 6.0));
            let (weighted, weighted_but) =
                products(point.iter().map(|x| (1.0 - x * x - blur * blur / 12.0) / 2.0));
            slope.height += alone / (n * n) - 2.0 * weighted / n;
            for axis in 0..dimension {
                gradient[axis] = (2.0 * gradient[axis] - alone_but[axis]) / (n * n)
                    + 2.0 * point[axis] * weighted_but[axis] / n;
                curvature[axis] = 2.0 * (weighted_but[axis].abs() + floor) / n;
            }
        }
        Some(slope)
    }

    fn bounds(&self) -> (f64, f64) {
        (self.blur / 2.0, 1.0 - self.blur / 2.0)
    }

    fn tolerance(&self) -> f64 {
        if self.blur > 0.0 { 3e-4 } else { 1e-7 }
    }
}

/// The product of all factors, and for each factor the product of the others.
fn products(factors: impl DoubleEndedIterator<Item = f64> + Clone) -> (f64, Vec<f64>) {
    let (mut all, mut after) = (1.0, 1.0);
    let mut others = Vec::new();
    for factor in factors.clone() {
        others.push(all);
        all *= factor;
    }
    for (others, factor) in others.iter_mut().rev().zip(factors.rev()) {
        *others *= after;
        after *= factor;
    }
    (all, others)
}
