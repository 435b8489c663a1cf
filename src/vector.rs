//! Arithmetic on slices of numbers.

/// Sums in order. Another order would round otherwise, and so change what a seed gives.
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
