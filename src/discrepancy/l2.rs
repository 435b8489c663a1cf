//! The L2-star discrepancy, by Warnock's formula.

use std::ops::Range;

use super::Stop;
use crate::points::PointSet;

/// The root mean square of the local discrepancy over all anchored boxes, as SciPy's `L2-star`.
///
/// It takes `n² d / 2` steps. The formula subtracts terms near `3^-d`, so a result far below the
/// root of that keeps fewer digits: about six for 100,000 good points in the square.
pub fn l2_star(points: &PointSet) -> f64 {
    unless_stopped(points, &|| false).unwrap_or(f64::NAN)
}

pub(crate) fn unless_stopped(points: &PointSet, stop: Stop) -> Option<f64> {
    Some(from_terms(points, terms(points, 0..points.len(), stop)?))
}

/// What the given rows add to the square, or `None` if stopped. Disjoint ranges can be summed apart.
pub(crate) fn terms(points: &PointSet, rows: Range<usize>, stop: Stop) -> Option<f64> {
    let (n, d) = (points.len() as f64, points.dimension());
    let columns: Vec<Vec<f64>> = (0..d)
        .map(|axis| points.iter().take(rows.end).map(|point| 1.0 - point[axis]).collect())
        .collect();
    let mut shared = Vec::new();
    let mut term = |row: usize| {
        // The volume of the corners whose boxes hold both this point and an earlier one.
        shared.clear();
        shared.resize(row, 1.0);
        for column in &columns {
            let own = column[row];
            for (volume, &other) in shared.iter_mut().zip(column) {
                *volume *= if other < own { other } else { own };
            }
        }
        let alone: f64 = columns.iter().map(|column| column[row]).product();
        let weighted: f64 = points.point(row).iter().map(|x| (1.0 - x * x) / 2.0).product();
        (2.0 * sum(&shared) + alone) / (n * n) - 2.0 * weighted / n
    };
    rows.map(|row| (row % 64 != 63 || !stop()).then(|| term(row))).sum()
}

/// The discrepancy, given the sum of all rows' [`terms`].
pub(crate) fn from_terms(points: &PointSet, terms: f64) -> f64 {
    (mean_square_volume(points.dimension()) + terms).max(0.0).sqrt()
}

/// `3^-d`.
pub(crate) fn mean_square_volume(dimension: usize) -> f64 {
    (0..dimension).fold(1.0, |power, _| power / 3.0)
}

/// In eight strands, which is faster and rounds less than one.
fn sum(values: &[f64]) -> f64 {
    let (eights, rest) = values.as_chunks::<8>();
    let strands =
        eights.iter().fold([0.0; 8], |sums, eight| std::array::from_fn(|at| sums[at] + eight[at]));
    strands.iter().chain(rest).sum()
}
