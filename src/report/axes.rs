//! Criteria of one axis, and of two.

/// The star discrepancy on a line, by Niederreiter's formula.
pub(super) fn discrepancy(column: &[f64]) -> f64 {
    let (n, mut sorted) = (column.len() as f64, column.to_vec());
    sorted.sort_unstable_by(f64::total_cmp);
    let offsets = sorted.iter().enumerate().map(|(rank, x)| (x - (rank as f64 + 0.5) / n).abs());
    0.5 / n + offsets.fold(0.0, f64::max)
}

/// Pearson's, in absolute value. A constant axis has none.
pub(super) fn max_correlation(columns: &[Vec<f64>]) -> Option<f64> {
    let standardised = |column: &Vec<f64>| {
        // From the first value, so that a constant axis has exactly no spread.
        let shifted = || column.iter().map(|x| x - column[0]);
        let mean = shifted().sum::<f64>() / column.len() as f64;
        let length = shifted().map(|x| (x - mean) * (x - mean)).sum::<f64>().sqrt();
        (length > 0.0).then(|| shifted().map(|x| (x - mean) / length).collect::<Vec<f64>>())
    };
    let units: Vec<Vec<f64>> = columns.iter().filter_map(standardised).collect();
    let pairs =
        units.iter().enumerate().flat_map(|(at, a)| units[..at].iter().map(move |b| (a, b)));
    pairs
        .map(|(a, b)| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>().abs().min(1.0))
        .reduce(f64::max)
}
