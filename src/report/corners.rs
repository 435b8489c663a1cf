//! Empty corners of three axes, which show in no pair of them.

use super::case::{Case, Sides};

/// Cells on each of the first two axes. The third needs none.
const CELLS: usize = 32;
/// Points and cells to visit, which takes some milliseconds. In many dimensions, later axes go unseen.
const EFFORT: usize = 4_000_000;

/// The empty corner with the largest share, and how many corners were looked at.
pub(super) fn largest_empty(case: &Case) -> Option<(Sides, usize)> {
    let triples =
        (0..case.axes.len()).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| [a, b, c])));
    let corners = triples.flat_map(|axes| {
        (0..8).map(move |corner| empty_box(case, axes, [1, 2, 4].map(|bit| corner & bit != 0)))
    });
    let cost = case.n() + CELLS * CELLS + case.sample.map_or(0, |sample| sample.len());
    let boxes: Vec<_> = corners.take(EFFORT / cost).map(|it| (case.share(&it), it)).collect();
    let count = boxes.len();
    boxes.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).map(|largest| (largest.1, count))
}

/// The largest empty box that starts at the upper end of some axes, and at the lower end of the others.
fn empty_box(case: &Case, axes: [usize; 3], is_upper: [bool; 3]) -> Sides {
    // How far the third side reaches before it meets a point, for each cell of the other two.
    let mut reach = [[1.0_f64; CELLS]; CELLS];
    for point in case.points.iter() {
        let [x, y, z] = [0, 1, 2].map(|at| {
            let [low, high] = case.cell(axes[at], point[axes[at]]);
            if is_upper[at] { 1.0 - high } else { low }
        });
        let [i, j] = [x, y].map(|x| ((x * CELLS as f64) as usize).min(CELLS - 1));
        reach[i][j] = reach[i][j].min(z);
    }
    let (mut above, mut best) = ([1.0_f64; CELLS], [0.0; 3]);
    for (i, row) in reach.iter().enumerate() {
        let mut least = 1.0_f64;
        for (j, (above, own)) in above.iter_mut().zip(row).enumerate() {
            least = least.min(*above).min(*own);
            *above = least;
            let [x, y] = [i, j].map(|cell| (cell + 1) as f64 / CELLS as f64);
            if x * y * least > best.iter().product() {
                best = [x, y, least];
            }
        }
    }
    let side = |at: usize| {
        // A level counts as a whole.
        let length = case.axes[axes[at]]
            .levels
            .map_or(best[at], |levels| (best[at] * levels as f64 + 1e-9).floor() / levels as f64);
        (axes[at], if is_upper[at] { [1.0 - length, 1.0] } else { [0.0, length] })
    };
    (0..3).map(side).collect()
}
