//! The best sets of a few points in the square.

use stardisc::{Error, PointSet};

use crate::platform::workers::{Order, Workers};

/// The least star discrepancy of 1 to 20 points in the square, to four decimals, as published by
/// Clément, Doerr, Klamroth and Paquete (arXiv 2311.17463).
pub(crate) const OPTIMA: [f64; 20] = [
    0.6180, 0.3660, 0.2847, 0.2500, 0.2000, 0.1667, 0.1500, 0.1328, 0.1235, 0.1111, 0.1030, 0.0952,
    0.0889, 0.0837, 0.0782, 0.0739, 0.0699, 0.0666, 0.0634, 0.0604,
];
/// The published figures may be short by this much.
pub(crate) const LAST_DIGIT: f64 = 0.0001;

/// Searches until it meets the published figure, which takes a moment. It always finds the same set.
pub(crate) async fn optimal_set(n: usize, crew: &mut Workers) -> Result<PointSet, Error> {
    crew.ask(&Order::SetWithin(n, OPTIMA[n - 1] + LAST_DIGIT)).await
}
