//! Where annealing starts: the coordinates that each axis has, dealt to the rows as in a net or a lattice.

mod coordinates;
mod distinct;
mod generator;
mod lattice;
mod net;

use serde::{Deserialize, Serialize};

pub(super) use self::coordinates::{OpenLevels, lack};
use self::lattice::Lattice;
use self::net::Net;
use super::hypercube::BLOCK;
use crate::design::Goal;
use crate::discrepancy::Stop;
use crate::points::PointSet;
use crate::rng::Rng;

/// From this dimension on a lattice is folded. Below it, that costs more star discrepancy than it gains.
const FOLDED_FROM: usize = 4;
/// With so many levels for each row, a set loses little by being put on them afterwards.
const FINE_LEVELS: usize = 2;

/// What a design is made of.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Layout {
    /// For each axis, its number of levels, if it has levels.
    pub(crate) levels: Vec<Option<usize>>,
    /// The rows that come first, and stay as they are.
    pub(crate) fixed: Option<PointSet>,
    /// How many rows come after them.
    pub(crate) added: usize,
    pub(crate) goal: Goal,
}

impl Layout {
    pub(crate) fn dimension(&self) -> usize {
        self.levels.len()
    }

    pub(crate) fn len(&self) -> usize {
        self.added + self.fixed.as_ref().map_or(0, PointSet::len)
    }

    /// The levels of the axes on which rows must share them.
    pub(super) fn few_levels(&self) -> Vec<Option<usize>> {
        self.levels.iter().map(|levels| levels.filter(|&levels| levels < self.len())).collect()
    }

    pub(super) fn has_few_levels(&self) -> bool {
        self.few_levels().iter().any(Option::is_some)
    }

    pub(crate) fn has_levels(&self) -> bool {
        self.levels.iter().any(Option::is_some)
    }

    /// Whether no row is fixed, and any levels are fine ones.
    pub(crate) fn is_nearly_free(&self) -> bool {
        let is_fine = |&levels: &usize| levels >= FINE_LEVELS * self.added;
        self.fixed.is_none() && self.levels.iter().flatten().all(is_fine)
    }

    /// The points of a nearly free design, each on the nearest levels that no other has.
    pub(crate) fn on_levels(&self, points: &PointSet) -> PointSet {
        let column = |(axis, levels): (usize, &Option<usize>)| {
            let column: Vec<f64> = points.iter().map(|point| point[axis]).collect();
            levels.map(|levels| coordinates::unused_levels(&[], &column, levels)).unwrap_or(column)
        };
        PointSet::from_columns(&self.levels.iter().enumerate().map(column).collect::<Vec<_>>())
    }

    /// Roughly the memory that one search takes.
    pub(crate) fn bytes(&self) -> usize {
        self.len() * (16 * BLOCK + 600 + 200 * self.dimension())
    }

    /// Each axis's coordinates, row by row, after a search of about that many seconds.
    pub(super) fn columns(&self, seconds: f64, rng: &mut Rng, stop: Stop) -> Vec<Vec<f64>> {
        let (n, d) = (self.added, self.dimension());
        let orders = if n.is_power_of_two() {
            generator::choose(&Net { digits: n.ilog2() as usize }, d, seconds, rng, stop)
        } else {
            generator::choose(&Lattice::new(n, d >= FOLDED_FROM), d, seconds, rng, stop)
        };
        let column = |(axis, order): (usize, Vec<u32>)| {
            let mut column: Vec<f64> =
                self.fixed.iter().flat_map(PointSet::iter).map(|point| point[axis]).collect();
            let (fixed, added) = (column.len(), coordinates::to_add(&column, n, self.levels[axis]));
            column.resize(fixed + n, 0.0);
            order.iter().zip(added).for_each(|(&row, x)| column[fixed + row as usize] = x);
            column
        };
        let mut columns: Vec<Vec<f64>> = orders.into_iter().enumerate().map(column).collect();
        self.separate(&mut columns, rng);
        columns
    }

    /// If every axis has few levels, changes new rows that repeat a run while another is scarcer.
    pub(super) fn separate(&self, columns: &mut [Vec<f64>], rng: &mut Rng) {
        if let Some(levels) = self.few_levels().into_iter().collect::<Option<Vec<usize>>>() {
            distinct::separate(columns, self.len() - self.added, &levels, rng);
        }
    }
}
