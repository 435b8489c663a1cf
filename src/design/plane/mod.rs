//! Sets in the square, found by searching over the order of their points.
//!
//! The order on both axes fixes every box's count, and the best coordinates for an order can be
//! found exactly. docs/methods/records.md gives the argument.

mod cycle;
mod lattice;
mod order;
mod placement;
mod search;
mod sweeper;
mod walk;

use self::search::OrderSearch;
use super::budget::{Found, Schedule};
use crate::points::PointSet;
use crate::rng::Rng;
use crate::sources::{Generate, Source};

pub(super) fn run(n: usize, schedule: &Schedule, rng: Rng) {
    let mut search = OrderSearch::new(n, rng);
    let found = |search: &OrderSearch, is_final| match search.best() {
        Some((points, known)) => Found { known: Some(known), ..Found::new(points, is_final, 0.0) },
        // However short the time, there is a set.
        None => {
            let points = Generate::new(Source::Fibonacci, 2, n).points();
            Found::new(points.expect("the size is valid"), is_final, 0.0)
        }
    };
    let mut is_new = true;
    for _ in schedule.stage(u64::MAX, search.step_seconds(), schedule.end()) {
        if is_new {
            schedule.preview(|_| {
                is_new = false;
                found(&search, false)
            });
        }
        is_new |= search.step(&|| schedule.is_late(schedule.end()));
    }
    schedule.show(found(&search, true));
}

/// The same points of the square, row for row, moved to the lowest star discrepancy that their order
/// on both axes allows. Equal coordinates count as ordered by row.
pub fn best_coordinates(points: &PointSet) -> PointSet {
    let rows = order::sorted_rows(points.iter().map(|point| point[0]));
    let heights: Vec<f64> = rows.iter().map(|&row| points.point(row as usize)[1]).collect();
    let order = order::Order::of_heights(&heights);
    let sides = order.even_sides();
    let placed = placement::Placement::best(order, sides, f64::INFINITY, &|| false);
    let mut ranks = vec![0; rows.len()];
    rows.iter().enumerate().for_each(|(rank, &row)| ranks[row as usize] = rank);
    placed.expect("there is no ceiling and no stop").into_points().subset(&ranks)
}

/// A few points in the square whose star discrepancy is at most `goal`, or the best of a few seconds'
/// search. The same arguments give the same set.
pub fn set_within(n: usize, goal: f64) -> PointSet {
    // A few seconds, after which a goal that is out of reach is given up.
    const MOST_STEPS: usize = 500_000;
    // Any stream gets there. Of the first few, this one keeps the longest wait for n ≤ 20 shortest.
    let mut search = OrderSearch::new(n, Rng::new(1, 4));
    for _ in 0..MOST_STEPS {
        if search.step(&|| false) && search.best().is_some_and(|(_, known)| known.upper <= goal) {
            break;
        }
    }
    search.best().expect("the first step gives a set").0
}

#[cfg(test)]
mod tests;
