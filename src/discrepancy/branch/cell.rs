//! The pieces in which a search is handed on and stored.

use serde::{Deserialize, Serialize};

/// A range of corners that is still to be searched.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Cell {
    pub(crate) closed: bool,
    /// The first and last slot on each axis.
    pub(super) slots: Vec<(u32, u32)>,
    pub(super) volumes: Volumes,
    /// No box in it is worse than both this and the cutoff it was searched with.
    pub(crate) bound: f64,
    /// What it counts for in a tally of the work that is left. Its pieces share this out.
    pub(crate) weight: f64,
}

impl Cell {
    /// All boxes of `count` points in `dimension` dimensions.
    pub(crate) fn everything(dimension: usize, count: usize) -> Vec<Self> {
        let slots = |closed| vec![(u32::from(closed), count as u32); dimension];
        let volumes = Volumes { least: 0.0, most: count as f64 };
        [false, true]
            .map(|closed| Self { closed, slots: slots(closed), volumes, bound: 1.0, weight: 1.0 })
            .into()
    }

    /// Whether it is a range of corners of a set of that size.
    pub(crate) fn fits(&self, dimension: usize, count: usize) -> bool {
        let is_range = |&(top, bottom): &(u32, u32)| {
            u32::from(self.closed) <= top && top <= bottom && bottom as usize <= count
        };
        self.slots.len() == dimension && self.slots.iter().all(is_range)
    }
}

/// The volumes, in points, of the open boxes that a node has to search.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Volumes {
    pub(super) least: f64,
    pub(super) most: f64,
}

impl Volumes {
    /// Those that are also from `least` to `most`, unless there clearly are none.
    pub(super) fn within(self, least: f64, most: f64) -> Option<Self> {
        let (least, most) = (self.least.max(least), self.most.min(most));
        (least <= most * (1.0 + 1e-9)).then_some(Self { least, most })
    }

    /// About the most by which the chord in the open bound overstates one of these volumes.
    pub(super) fn chord_error(self) -> f64 {
        (self.most - self.least) * (self.most - self.least) / (4.0 * (self.most + self.least))
    }
}
