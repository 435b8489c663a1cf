//! The criteria that take every pair of points, in `n²d/2` steps.
//!
//! The centred and wrap-around discrepancies are Hickernell's, and the mixture discrepancy is Zhou,
//! Fang and Ning's.

use crate::discrepancy::Stop;

/// Pairs are taken this many at a time, so that their products stay in the nearest cache.
const TILE: usize = 256;

/// The centred, wrap-around and mixture discrepancies, and the least distance. `None` if stopped.
pub(super) fn criteria(columns: &[Vec<f64>], stop: Stop) -> Option<([f64; 3], Option<f64>)> {
    let n = columns[0].len();
    let power = |base: f64| columns.iter().fold(1.0, |power, _| power * base);
    let overall = [power(13.0 / 12.0), power(4.0 / 3.0), power(19.0 / 12.0)];
    let (mut squares, mut nearest) = ([0.0; 3], f64::INFINITY);
    for row in 0..n {
        if row % 64 == 63 && stop() {
            return None;
        }
        let (mut own, mut mean) = ([1.0; 3], [1.0; 3]);
        for x in columns.iter().map(|column| column[row]) {
            let (off, kernel) = ((x - 0.5).abs(), kernels(x, x));
            let means =
                [1.0 + (off - off * off) / 2.0, 4.0 / 3.0, 5.0 / 3.0 - (off + off * off) / 4.0];
            own = std::array::from_fn(|kind| own[kind] * kernel[kind]);
            mean = std::array::from_fn(|kind| mean[kind] * means[kind]);
        }
        let mut earlier = [0.0; 3];
        for start in (0..row).step_by(TILE) {
            let (sums, least) = tile(columns, row, start, overall);
            earlier = std::array::from_fn(|kind| earlier[kind] + sums[kind]);
            nearest = nearest.min(least);
        }
        // Every term has the overall mean taken off, so that the sums stay small and keep their digits.
        for (kind, square) in squares.iter_mut().enumerate() {
            let [own, mean] = [own, mean].map(|values| values[kind] - overall[kind]);
            *square += 2.0 * earlier[kind] + own - 2.0 * n as f64 * mean;
        }
    }
    Some((squares.map(|square| square.max(0.0).sqrt() / n as f64), (n > 1).then(|| nearest.sqrt())))
}

#[inline(always)]
fn kernels(x: f64, y: f64) -> [f64; 3] {
    let (offs, gap) = ((x - 0.5).abs() + (y - 0.5).abs(), (x - y).abs());
    [
        1.0 + (offs - gap) / 2.0,
        1.5 - gap * (1.0 - gap),
        1.875 - offs / 4.0 - gap * (0.75 - gap / 2.0),
    ]
}

/// For a row and a tile of those before it: the kernels' sums less `overall` for each pair, and the
/// least squared distance.
fn tile(columns: &[Vec<f64>], row: usize, start: usize, overall: [f64; 3]) -> ([f64; 3], f64) {
    let width = TILE.min(row - start);
    let (mut products, mut distances) = ([[1.0; TILE]; 3], [0.0; TILE]);
    for column in columns {
        let x = column[row];
        for (at, &y) in column[start..][..width].iter().enumerate() {
            for (products, kernel) in products.iter_mut().zip(kernels(x, y)) {
                products[at] *= kernel;
            }
            distances[at] += (x - y) * (x - y);
        }
    }
    let (mut sums, mut least) = ([0.0; 3], f64::INFINITY);
    for (at, &distance) in distances[..width].iter().enumerate() {
        sums = std::array::from_fn(|kind| sums[kind] + (products[kind][at] - overall[kind]));
        least = if distance < least { distance } else { least };
    }
    (sums, least)
}
