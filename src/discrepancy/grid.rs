//! Plain enumeration of the coordinate grid: the oracle that the other methods are tested against.

use super::{Stop, Witness};
use crate::points::{AnchoredBox, PointSet};

/// Counts the points of the open and the closed box at each of the up to `(n + 1)^d` corners.
/// `found` hears of each new worst box. Says whether it ran to its end.
pub(crate) fn search(points: &PointSet, found: &mut dyn FnMut(Witness), stop: Stop) -> bool {
    let mut worst = 0.0;
    let mut axes = Vec::new();
    for axis in 0..points.dimension() {
        if stop() {
            return false;
        }
        let mut sides: Vec<f64> = points.iter().map(|point| point[axis]).chain([1.0]).collect();
        sides.sort_unstable_by(f64::total_cmp);
        sides.reverse();
        sides.dedup();
        axes.push(sides);
    }
    let mut position = vec![0; axes.len()];
    while !stop() {
        for closed in [false, true] {
            let corner = axes.iter().zip(&position).map(|(sides, &at)| sides[at]).collect();
            let witness = Witness::recount(points, AnchoredBox { corner, closed });
            if witness.value > worst {
                worst = witness.value;
                found(witness);
            }
        }
        let Some(axis) = (0..axes.len()).find(|&axis| position[axis] + 1 < axes[axis].len()) else {
            return true;
        };
        position[..axis].fill(0);
        position[axis] += 1;
    }
    false
}
