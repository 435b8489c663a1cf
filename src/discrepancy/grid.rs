//! Plain enumeration of the coordinate grid: the oracle that the other methods are tested against.

use super::{Measurement, Stop, Witness};
use crate::points::{AnchoredBox, PointSet};

/// Counts the points of the open and the closed box at each of the up to `(n + 1)^d` corners.
pub(crate) fn measure(points: &PointSet, stop: Stop) -> Measurement {
    let mut worst = Witness::whole_cube(points);
    let mut axes = Vec::new();
    for axis in 0..points.dimension() {
        if stop() {
            return Measurement::unproven(worst);
        }
        let mut sides: Vec<f64> = points.iter().map(|point| point[axis]).chain([1.0]).collect();
        sides.sort_unstable_by(|a, b| b.total_cmp(a));
        sides.dedup();
        axes.push(sides);
    }
    let mut position = vec![0; axes.len()];
    while !stop() {
        for closed in [false, true] {
            let corner = axes.iter().zip(&position).map(|(sides, &at)| sides[at]).collect();
            worst.raise_to(Witness::recount(points, AnchoredBox { corner, closed }));
        }
        let Some(axis) = (0..axes.len()).find(|&axis| position[axis] + 1 < axes[axis].len()) else {
            return Measurement::proven(worst);
        };
        position[..axis].fill(0);
        position[axis] += 1;
    }
    Measurement::unproven(worst)
}
