//! Whether candidates fill the cube, which the star and balanced goals take for granted.

use std::collections::BTreeSet;

use super::levels::{AxisKind, Levels};
use crate::points::{PointSet, level_of};
use crate::rng::Rng;

/// Larger sets are judged by so many random rows.
const MOST_ROWS: usize = 4096;
/// An axis is cut into so many cells, unless it is a grid of at most `MOST_LINES` values.
const CELLS: usize = 4;
const MOST_LINES: usize = 16;
/// Unevenness counts only this many standard deviations above that of random points.
const DEVIATIONS: f64 = 5.0;
/// The mean squared relative error of the cells' counts that does no harm.
const HARMLESS: f64 = 0.1;

/// Whether every pair of axes passes a lenient chi-squared test of evenness. `axes` may be empty.
pub(crate) fn fills_cube(points: &PointSet, axes: &[AxisKind]) -> bool {
    let mut rows: Vec<usize> = (0..points.len()).collect();
    Rng::new(0, 0).shuffle(&mut rows);
    let points = points.subset(&rows[..rows.len().min(MOST_ROWS)]);
    let levels = Levels::of(&points, axes);
    let cut = |axis: usize| -> (usize, Vec<usize>) {
        if let Some(own) = levels.iter().find(|levels| levels.axis == axis) {
            return (own.rows.len(), points.iter().filter_map(|point| own.level(point)).collect());
        }
        let values =
            points.iter().map(|point| point[axis].to_bits()).collect::<BTreeSet<_>>().len();
        let cells = if values <= MOST_LINES.min(points.len() / 2) { values } else { CELLS };
        (cells, points.iter().map(|point| level_of(point[axis], cells)).collect())
    };
    // An axis of one cell lets each of the others be tested alone.
    let mut cuts = vec![(1, vec![0; points.len()])];
    cuts.extend((0..points.dimension()).map(cut).filter(|cut| cut.0 <= MOST_ROWS.isqrt()));
    (0..cuts.len()).all(|a| (0..a).all(|b| is_even(&cuts[a], &cuts[b])))
}

/// Each axis comes as its number of cells and each row's cell.
fn is_even(a: &(usize, Vec<usize>), b: &(usize, Vec<usize>)) -> bool {
    let mut counts = vec![0.0; a.0 * b.0];
    a.1.iter().zip(&b.1).for_each(|(x, y)| counts[x * b.0 + y] += 1.0);
    let (rows, freedom) = (a.1.len() as f64, counts.len() as f64 - 1.0);
    let due = rows / counts.len() as f64;
    let statistic: f64 = counts.iter().map(|count| (count - due) * (count - due) / due).sum();
    statistic <= freedom + DEVIATIONS * (2.0 * freedom).sqrt() + HARMLESS * rows
}
