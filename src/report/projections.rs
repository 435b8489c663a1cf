//! Weaknesses of two axes together: an uneven pair, and a hole that shows in a pair's picture.
//!
//! Every pair is counted on a grid. In the cube, those that may be uneven are then measured exactly.

use super::case::{Case, Sides};
use super::weakness::{Finding, WeaknessKind, gap_by_chance};
use crate::discrepancy::{Stop, exact};
use crate::points::{PointSet, level_of};
use crate::sort;

/// On each axis, so that a row of the grid is one word of bits.
const CELLS: usize = 64;
/// More pairs than are ever named.
const MOST_MEASURED: usize = 24;

/// The uneven pairs, and the empty box of two axes with the largest share. `None` if stopped.
pub(super) fn findings(case: &Case, stop: Stop) -> Option<(Vec<Finding>, Option<Sides>)> {
    let cuts: Vec<Cuts> = (0..case.axes.len()).map(|axis| Cuts::new(case, axis)).collect();
    let tests = (cuts.len() * (cuts.len() - 1) / 2).max(1);
    let cap = 0.1 + 2.5 / case.n() as f64;
    let limit = gap_by_chance(case.n(), tests).clamp(0.05, cap) + case.slack / 2.0;
    let (mut suspects, mut hole) = (Vec::new(), (0.0, None));
    for (at, up) in cuts.iter().enumerate() {
        for across in &cuts[..at] {
            if stop() {
                return None;
            }
            let grid = Grid::new(across, up);
            suspects.push(grid.worst_box());
            grid.raise_to_largest_hole(&mut hole);
        }
    }
    // A box's corner is within one cell of the grid on each axis.
    suspects.retain(|(gap, _)| gap + 2.0 / CELLS as f64 > limit);
    sort::by(&mut suspects, |a, b| b.0.total_cmp(&a.0));
    let pairs = suspects.into_iter().take(MOST_MEASURED).map(|(_, sides)| pair(case, sides));
    Some((pairs.filter(|finding| finding.size > limit).collect(), hole.1))
}

fn pair(case: &Case, mut sides: Sides) -> Finding {
    let [a, b] = [sides[0].0, sides[1].0];
    let mut opening =
        format!("Together, {} and {} are covered unevenly", case.name(a), case.name(b));
    if case.sample.is_none() {
        let coords = case.points.iter().flat_map(|point| [point[a], point[b]]).collect();
        let worst = exact(&PointSet::new(2, coords).expect("they are a set's coordinates")).witness;
        for ((_, side), &x) in sides.iter_mut().zip(&worst.region.corner) {
            side[1] = if worst.region.closed { x.next_up().min(1.0) } else { x };
        }
        opening += &format!(" (a discrepancy of {:.3})", worst.value);
    }
    let sides = case.clear_of_points(sides, &|sides| case.gap(sides));
    case.finding(WeaknessKind::Pair, &opening, &sides)
}

/// An axis cut into cells, never through a level, and the cell of each point and of the sample's.
struct Cuts {
    axis: usize,
    edges: Vec<f64>,
    own: Vec<u8>,
    sample: Option<Vec<u8>>,
}

impl Cuts {
    fn new(case: &Case, axis: usize) -> Self {
        let levels = case.axes[axis].levels.unwrap_or(CELLS);
        let cells = levels.min(CELLS);
        let edge = |cell: usize| (cell * levels).div_ceil(cells) as f64 / levels as f64;
        let cell = |point: &[f64]| (level_of(point[axis], levels) * cells / levels) as u8;
        let of_all = |points: &PointSet| points.iter().map(cell).collect();
        let edges = (0..=cells).map(edge).collect();
        Self { axis, edges, own: of_all(case.points), sample: case.sample.map(of_all) }
    }
}

/// Shares below and to the left of each corner, row by row.
type Shares = Vec<[f64; CELLS + 1]>;

struct Grid<'a> {
    across: &'a Cuts,
    up: &'a Cuts,
    held: Shares,
    due: Shares,
}

impl<'a> Grid<'a> {
    fn new(across: &'a Cuts, up: &'a Cuts) -> Self {
        let tally = |columns: &[u8], rows: &[u8]| {
            let mut shares: Shares = vec![[0.0; CELLS + 1]; up.edges.len()];
            for (&column, &row) in columns.iter().zip(rows) {
                shares[usize::from(row) + 1][usize::from(column) + 1] += 1.0 / rows.len() as f64;
            }
            for row in 1..shares.len() {
                let (below, mut left) = (shares[row - 1], 0.0);
                for (share, below) in shares[row].iter_mut().zip(below) {
                    left += *share;
                    *share = left + below;
                }
            }
            shares
        };
        let areas = |y: &f64| std::array::from_fn(|at| y * across.edges.get(at).unwrap_or(&1.0));
        let due = match (&across.sample, &up.sample) {
            (Some(columns), Some(rows)) => tally(columns, rows),
            _ => up.edges.iter().map(areas).collect(),
        };
        Self { across, up, held: tally(&across.own, &up.own), due }
    }

    fn sides(&self, columns: [usize; 2], rows: [usize; 2]) -> Sides {
        let side = |cuts: &Cuts, ends: [usize; 2]| (cuts.axis, ends.map(|end| cuts.edges[end]));
        vec![side(self.across, columns), side(self.up, rows)]
    }

    /// The worst box from the origin, and by what share it is off.
    fn worst_box(&self) -> (f64, Sides) {
        let mut worst = (0.0, 1, 1);
        for (row, (held, due)) in self.held.iter().zip(&self.due).enumerate() {
            for column in 1..self.across.edges.len() {
                let gap = (held[column] - due[column]).abs();
                worst = if gap > worst.0 { (gap, column, row) } else { worst };
            }
        }
        (worst.0, self.sides([0, worst.1], [0, worst.2]))
    }

    /// Tries each run of columns that is empty in a run of rows.
    fn raise_to_largest_hole(&self, best: &mut (f64, Option<Sides>)) {
        let all = u64::MAX >> (CELLS + 1 - self.across.edges.len());
        let mut empty = vec![all; self.up.edges.len() - 1];
        for (&column, &row) in self.across.own.iter().zip(&self.up.own) {
            empty[usize::from(row)] &= !(1 << column);
        }
        for bottom in 0..empty.len() {
            let mut in_all_rows = all;
            for top in bottom + 1..=empty.len() {
                in_all_rows &= empty[top - 1];
                let mut left_over = in_all_rows;
                while left_over != 0 {
                    let left = left_over.trailing_zeros() as usize;
                    let right = left + (left_over >> left).trailing_ones() as usize;
                    left_over &= u64::MAX.checked_shl(right as u32).unwrap_or(0);
                    let up_to = |row: usize| self.due[row][right] - self.due[row][left];
                    if up_to(top) - up_to(bottom) > best.0 + 1e-9 {
                        let sides = self.sides([left, right], [bottom, top]);
                        *best = (up_to(top) - up_to(bottom), Some(sides));
                    }
                }
            }
        }
    }
}
