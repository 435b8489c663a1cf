//! A Gaussian hill in the square, whose volume is known exactly.

use std::f64::consts::PI;

use stardisc::PointSet;

const STEEPNESS: f64 = 2.5;
/// The typical error is taken over this many places on each axis.
const PLACES: u32 = 12;

pub(super) fn height([x, y]: [f64; 2], top: [f64; 2]) -> f64 {
    libm::exp(-STEEPNESS * STEEPNESS * ((x - top[0]).powi(2) + (y - top[1]).powi(2)))
}

fn volume(top: [f64; 2]) -> f64 {
    let side = |x: f64| {
        (libm::erf(STEEPNESS * x) + libm::erf(STEEPNESS * (1.0 - x))) * PI.sqrt()
            / (2.0 * STEEPNESS)
    };
    side(top[0]) * side(top[1])
}

/// By what share of the volume the points' average height misses it.
pub(super) fn error(points: &PointSet, top: [f64; 2]) -> f64 {
    let sum: f64 = points.iter().map(|point| height([point[0], point[1]], top)).sum();
    (sum / points.len() as f64 / volume(top) - 1.0).abs()
}

/// The root mean square of the error, over hills all over the square.
pub(super) fn typical_error(points: &PointSet) -> f64 {
    let top =
        |at: u32| [at % PLACES, at / PLACES].map(|i| (f64::from(i) + 0.5) / f64::from(PLACES));
    let squares: f64 = (0..PLACES * PLACES).map(|at| error(points, top(at)).powi(2)).sum();
    squares.sqrt() / f64::from(PLACES)
}
