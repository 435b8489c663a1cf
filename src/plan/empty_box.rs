//! A part of the factors' ranges in which there is no candidate.

use serde::{Deserialize, Serialize};

use super::factor::Factor;
use super::words::describe_sides;
use crate::points::PointSet;
use crate::report::largest_hole;
use crate::rng::Rng;

/// A smaller box does little harm, whatever the number of runs.
const LEAST_VOLUME: f64 = 0.08;
/// Any candidates leave gaps. One counts if it is this much larger than random points would leave.
const OVER_CHANCE: f64 = 1.6;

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

fn largest(cells: &[[f64; 2]], dimension: usize) -> EmptyBox {
    let volume = |sides: &[[f64; 2]]| sides.iter().map(|[low, high]| high - low).product();
    let sides = largest_hole(cells, dimension, &volume);
    EmptyBox { volume: volume(&sides), sides }
}
