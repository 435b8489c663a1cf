//! How far a measurement got, so that another can go on from there.

mod pass;
mod upper_bound;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(super) use self::pass::{Batch, Pass};
pub(super) use self::upper_bound::Remaining;
use self::upper_bound::UpperBoundSearch;
use crate::discrepancy::ceiling::Ceiling;
use crate::points::PointSet;

/// The searches of `branch` on one set.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Searches {
    /// The [`fingerprint`] of the set.
    set: u64,
    /// The pass that answers the request: at the level to prove, or at 0 for the exact value.
    pub(super) main: Pass,
    pub(super) upper_bound: UpperBoundSearch,
    pub(super) ceiling: Ceiling,
    /// Tasks so far. Their numbers seed the climbs.
    pub(super) tasks: u64,
}

impl Searches {
    pub(super) fn new(points: &PointSet, level: f64) -> Self {
        let (dimension, count) = (points.dimension(), points.len());
        Self {
            set: fingerprint(points),
            main: Pass::new(dimension, count, level),
            upper_bound: UpperBoundSearch::new(dimension, count),
            ceiling: Ceiling::NONE,
            tasks: 0,
        }
    }

    /// Those of the checkpoint, if it is of this set and of no box worse than `worst`. Else new ones.
    pub(super) fn resume(from: &Checkpoint, points: &PointSet, worst: f64, level: f64) -> Self {
        let new = Self::new(points, level);
        let fits = |(cutoff, old): &&(f64, Self)| old.set == new.set && *cutoff <= worst;
        let Some((_, old)) = from.0.as_deref().filter(fits) else { return new };
        let main = if old.main.level() <= level { old.main.clone() } else { new.main };
        let mut searches = Self { main, ..old.clone() };
        searches.main.take_back_all();
        searches.main.raise(level);
        searches.upper_bound.pass.iter_mut().for_each(Pass::take_back_all);
        searches
    }

    /// No box outside a pass's cells is worse than both its level and `worst`.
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

pub(super) fn fingerprint(points: &PointSet) -> u64 {
    hash(points.dimension() as u64, points.coords().iter().map(|x| x.to_bits()))
}

/// Each step is one to one, so a change to a single word always shows. Stored states rely on it.
pub(super) fn hash(start: u64, words: impl Iterator<Item = u64>) -> u64 {
    words.fold(start, |hash, word| {
        let product = (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        product ^ (product >> 32)
    })
}
