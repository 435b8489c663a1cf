//! Sets with a low star discrepancy. docs/methods/records.md has the method.
//!
//! A descent on the worst boxes finds good coordinates, but hardly changes the order of the points.
//! So the order comes from annealing, and where time allows, many orders race each other.

mod annealing;
mod descent;
mod search;

use self::search::{StarSearch, is_annealed_freely};
use super::balanced::Layout;
use super::budget::{Found, Schedule};
use super::plane;
use crate::points::{PointSet, middle_of};
use crate::rng::Rng;

/// Goes on from `known`, if there is such a set.
pub(super) fn run(layout: &Layout, known: Option<&PointSet>, schedule: &Schedule, rng: Rng) {
    match (layout.dimension(), layout.added) {
        (1, n) => {
            let middles = (0..n).map(|cell| middle_of(cell, n)).collect();
            schedule.show(Found::new(PointSet::from_columns(&[middles]), true, 0.0));
        }
        (2, n) => plane::run(n, schedule, rng),
        (d, n) => StarSearch { d, n, rng, schedule }.run(known),
    }
}

pub(super) fn recipe(layout: &Layout) -> Vec<&'static str> {
    const DESCENT: &str = "moved the points on the sides of the worst boxes, in ever smaller steps";
    let mut clauses = match layout.dimension() {
        1 => vec!["put a point in the middle of each of n equal cells, which is optimal"],
        2 => vec![
            "searched for an order of the points on both axes, starting from lattices",
            "gave the points the best coordinates for their order",
        ],
        d if is_annealed_freely(d, layout.added) => vec![
            "took scrambled Sobol' points",
            "swapped and shifted coordinates, to lower the mean error of large boxes",
            DESCENT,
        ],
        _ => vec![
            "took a Latin hypercube from a net or a lattice",
            "swapped coordinates between points, to lower the mean error of large boxes",
            DESCENT,
        ],
    };
    clauses.extend(layout.has_levels().then_some("put the points on the nearest levels"));
    clauses
}
