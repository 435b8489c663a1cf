//! How far a measurement got, so that another can go on from there.

mod frontier;
mod upper_bound;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use self::frontier::Frontier;
use self::upper_bound::UpperBoundSearch;
use crate::discrepancy::branch::Cell;
use crate::points::PointSet;

/// The searches of `branch` on one set.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Searches {
    /// The [`fingerprint`] of the set.
    set: u64,
    pub(super) exact: Frontier,
    pub(super) upper_bound: UpperBoundSearch,
    /// Tasks so far. Their numbers seed the climbs.
    pub(super) tasks: u64,
}

impl Searches {
    /// Those of the checkpoint, if it is of this set and of no box worse than `worst`. Else new ones.
    pub(super) fn resume(checkpoint: &Checkpoint, points: &PointSet, worst: f64) -> Self {
        let set = fingerprint(points);
        match checkpoint.0.as_deref() {
            Some((floor, searches)) if searches.set == set && *floor <= worst => {
                let mut searches = searches.clone();
                searches.exact.take_back_all();
                searches.upper_bound.take_back_all();
                searches
            }
            _ => {
                let everything = Cell::everything(points.dimension(), points.len());
                let upper_bound = UpperBoundSearch::new(everything.clone());
                Self { set, exact: Frontier::new(everything), upper_bound, tasks: 0 }
            }
        }
    }

    /// No box outside the unsearched cells is worse than `worst`.
    pub(super) fn checkpoint(&self, worst: f64) -> Checkpoint {
        Checkpoint(Some(Arc::new((worst, self.clone()))))
    }
}

/// The unfinished searches of a measurement, if any, and the value of the worst box that it knew.
///
/// It only saves time. One that is lost or belongs to another set makes the search start over.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Checkpoint(Option<Arc<(f64, Searches)>>);

/// It says nothing about a result, so results are equal whatever their checkpoints.
impl PartialEq for Checkpoint {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

fn fingerprint(points: &PointSet) -> u64 {
    let mix = |hash: u64, x: &f64| {
        let product = (hash ^ x.to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        product ^ (product >> 32)
    };
    points.coords().iter().fold(points.dimension() as u64, mix)
}
