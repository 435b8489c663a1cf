//! Where annealing starts: the coordinates that each axis has, dealt to the rows as in a net or a lattice.

mod coordinates;
mod distinct;
mod generator;
mod lattice;
mod net;

use serde::{Deserialize, Serialize};

use self::lattice::Lattice;
use self::net::Net;
use super::hypercube::BLOCK;
use crate::design::Goal;
use crate::discrepancy::Stop;
use crate::points::PointSet;
use crate::rng::Rng;

/// From this dimension on a lattice is folded. Below it, that costs more star discrepancy than it gains.
const FOLDED_FROM: usize = 4;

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
    pub(super) fn dimension(&self) -> usize {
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
        if let Some(levels) = self.few_levels().into_iter().collect::<Option<Vec<usize>>>() {
            distinct::separate(&mut columns, self.len() - n, &levels, rng);
        }
        columns
    }
}
