//! A part of the factors' ranges in which there is no candidate.

use serde::{Deserialize, Serialize};

use super::factor::Factor;
use super::words::describe_sides;
use crate::points::PointSet;
use crate::rng::Rng;
use crate::sort;

/// A smaller box does little harm, whatever the number of runs.
const LEAST_VOLUME: f64 = 0.08;
/// Any candidates leave gaps. One counts if it is this much larger than random points would leave.
const OVER_CHANCE: f64 = 1.6;
/// Coordinates to visit in one search, which takes some milliseconds.
const EFFORT: usize = 1_000_000;

/// A box that holds no candidate, and so no run of any subset of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct EmptyBox {
    /// The ends of each side in the unit cube. Candidates may lie on them.
    pub sides: Vec<[f64; 2]>,
    /// Its share of the cube.
    pub volume: f64,
}

impl EmptyBox {
    /// A box so large that no `k` of the candidates can be spread well, if a short search finds one.
    ///
    /// It need not touch the origin. The space between two levels of a factor is not empty.
    pub fn find(factors: &[Factor], candidates: &PointSet, k: usize) -> Option<Self> {
        let found = largest(&cells(factors, candidates.coords().iter().copied()), factors.len());
        if found.volume < LEAST_VOLUME.max(1.0 / k as f64) {
            return None;
        }
        let mut rng = Rng::new(1, 1);
        let random = cells(factors, candidates.coords().iter().map(|_| rng.unit()));
        let by_chance = largest(&random, factors.len()).volume;
        (found.volume >= (OVER_CHANCE * by_chance).min(by_chance.midpoint(1.0))).then_some(found)
    }

    /// One lower-case sentence on where the box is, and what it costs a choice of `k` runs.
    pub fn warning(&self, factors: &[Factor], k: usize) -> String {
        format!(
            "no candidate has {}; that is {:.0}% of the space, where {:.0} of the {k} runs belong, so no \
             choice can be spread evenly",
            describe_sides(factors, self.sides.iter().copied(), false),
            100.0 * self.volume,
            self.volume * k as f64,
        )
    }
}

fn cells(factors: &[Factor], coords: impl Iterator<Item = f64>) -> Vec<[f64; 2]> {
    coords.zip(factors.iter().cycle()).map(|(x, factor)| factor.cell(x)).collect()
}

/// Grows a box around each of many centres, every other one near a corner or an edge of the cube.
fn largest(cells: &[[f64; 2]], dimension: usize) -> EmptyBox {
    let mut rng = Rng::new(1, 0);
    let mut best = EmptyBox { sides: vec![[0.0; 2]; dimension], volume: 0.0 };
    for attempt in 0..(EFFORT / cells.len()).clamp(4, 400) {
        let mut draw = |_| match rng.unit() {
            x if attempt % 2 == 0 => x,
            x => x * x * x * (10.0 - 15.0 * x + 6.0 * x * x),
        };
        let centre: Vec<f64> = (0..dimension).map(&mut draw).collect();
        let Some(sides) = around(&centre, cells) else { continue };
        let volume = sides.iter().map(|[low, high]| high - low).product();
        if volume > best.volume {
            best = EmptyBox { sides, volume };
        }
    }
    best
}

fn overlaps(cell: [f64; 2], side: [f64; 2]) -> bool {
    cell[0] < side[1] && cell[1] > side[0]
}

/// Cuts each candidate off the cube where that costs least, the nearest first, then widens what is left.
fn around(centre: &[f64], cells: &[[f64; 2]]) -> Option<Vec<[f64; 2]>> {
    let gap = |(cell, x): (&[f64; 2], &f64)| (cell[0] - x).max(x - cell[1]);
    let distance =
        |candidate: &[[f64; 2]]| candidate.iter().zip(centre).map(gap).fold(0.0, f64::max);
    let mut candidates: Vec<_> = cells.chunks(centre.len()).map(|it| (distance(it), it)).collect();
    sort::by(&mut candidates, |a, b| a.0.total_cmp(&b.0));

    let mut sides = vec![[0.0, 1.0]; centre.len()];
    for (_, candidate) in &candidates {
        if !candidate.iter().zip(&sides).all(|(&cell, &side)| overlaps(cell, side)) {
            continue;
        }
        let cuts = candidate.iter().enumerate().filter_map(|(axis, cell)| {
            let [low, high] = sides[axis];
            let rest = match centre[axis] {
                x if x < cell[0] => [low, cell[0]],
                x if x > cell[1] => [cell[1], high],
                _ => return None,
            };
            Some(((rest[1] - rest[0]) / (high - low), axis, rest))
        });
        let (_, axis, rest) = cuts.max_by(|a, b| a.0.total_cmp(&b.0))?;
        sides[axis] = rest;
    }
    for axis in 0..centre.len() {
        let mut side = [0.0_f64, 1.0];
        for (_, candidate) in &candidates {
            if (0..centre.len())
                .all(|other| other == axis || overlaps(candidate[other], sides[other]))
            {
                match candidate[axis] {
                    [low, _] if low >= sides[axis][1] => side[1] = side[1].min(low),
                    [_, high] => side[0] = side[0].max(high),
                }
            }
        }
        sides[axis] = side;
    }
    Some(sides)
}
