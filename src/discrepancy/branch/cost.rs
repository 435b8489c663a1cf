//! What a search is likely to take.

/// Roughly the seconds that one lane takes for a Sobol' set of that size: a fit to the benchmarks,
/// good to a factor of about 3. Plans use it instead of a clock, so that they repeat.
pub(crate) fn expected_seconds(dimension: usize, count: usize) -> f64 {
    let size = (dimension as f64).sqrt() * libm::pow(libm::log(count as f64), 1.4);
    libm::exp(0.32 * (size - 43.0))
}

/// The most seconds that one node takes, with fresh memory. A node cannot be interrupted.
pub(crate) fn node_seconds(dimension: usize, count: usize) -> f64 {
    2e-8 * (dimension * count) as f64
}
