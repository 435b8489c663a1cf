//! A part of the factors' ranges in which there is no candidate.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::plan::factor::{Factor, describe_sides};
use crate::points::PointSet;
use crate::report::largest_hole;
use crate::rng::Rng;

/// A smaller box does little harm, whatever the number of runs.
const LEAST_VOLUME: f64 = 0.08;
/// Any candidates leave gaps. One counts if it is this much larger than random points would leave.
const OVER_CHANCE: f64 = 1.6;

/// A column with at most so many values was most likely meant as levels.
const MOST_LINES: usize = 12;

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

    /// What to do about it, as a clause that follows the warning.
    pub(crate) fn advice(&self, factors: &[Factor], candidates: &PointSet) -> String {
        let is_grid = |&axis: &usize| {
            let values = BTreeSet::from_iter(candidates.iter().map(|point| point[axis].to_bits()));
            let is_few = values.len() <= MOST_LINES.min(candidates.len() / 2);
            is_few && factors[axis].levels().is_none() && self.sides[axis] != [0.0, 1.0]
        };
        match (0..factors.len()).find(is_grid).map(|axis| &factors[axis].name) {
            Some(name) => format!(
                "; {name} has only a few values, so make them levels, as in {name}=categories"
            ),
            None => "; narrow the bounds, add candidates, or spread the factors by rank".into(),
        }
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
