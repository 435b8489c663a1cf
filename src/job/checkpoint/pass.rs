//! One search of all boxes at a level: its unsearched cells, and how long they are likely to take.
//!
//! A search that goes depth first cannot tell how far it is. So one that lasts is cut into many
//! cells, which are searched in a random order. Those that are done are then a sample of the rest.

use serde::{Deserialize, Serialize};

use crate::discrepancy::branch::Cell;
use crate::discrepancy::ceiling::Ceiling;
use crate::rng::Rng;

/// The cells that a pass is cut into: few at first, and more if it goes on for long.
const DIVISIONS: [usize; 2] = [512, 4096];
/// A cell is cut off once the pass has had this long for it, and twice the time of its first node.
const SECONDS_A_CELL: f64 = 2e-4;
/// The standard deviation of the cells' costs, over their mean, as measured on designed sets.
const SPREAD: f64 = 3.0;
/// Enough to fill a slice, and few enough to send quickly.
const LARGEST_BATCH: usize = 64;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::job) struct Pass {
    /// No box outside the cells is worse than both this and the worst one found. It never falls.
    level: f64,
    /// A stack, with the cells that are begun on top.
    waiting: Vec<Cell>,
    /// For each task that has some, oldest first.
    assigned: Vec<(usize, Batch)>,
    /// Lane seconds so far.
    spent: f64,
    /// How many of the [`DIVISIONS`] are made.
    divisions: usize,
    sample: Option<Sample>,
}

/// Cells for a lane to search.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(in crate::job) struct Batch {
    pub(in crate::job) cells: Vec<Cell>,
    /// To search them only until there are this many.
    pub(in crate::job) pieces: Option<usize>,
}

/// How things stood when the sampling began. The cells' weights first add up to 1.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Sample {
    cell_weight: f64,
    weight: f64,
    spent: f64,
}

/// The lane seconds that a pass still needs, going by so many cells.
#[derive(Clone, Copy)]
pub(in crate::job) struct Estimate {
    pub(in crate::job) seconds: f64,
    cells: f64,
}

impl Estimate {
    /// One standard error lower.
    pub(in crate::job) fn least(self) -> f64 {
        self.seconds / (1.0 + SPREAD / self.cells.sqrt())
    }

    /// Whether the sample is likely to have met one of the few cells that take most of the time.
    pub(in crate::job) fn is_fair(self) -> bool {
        self.cells >= 4.0 * SPREAD * SPREAD
    }
}

impl Pass {
    pub(super) fn new(dimension: usize, count: usize, level: f64) -> Self {
        let waiting = Cell::everything(dimension, count);
        Self { level, waiting, assigned: Vec::new(), spent: 0.0, divisions: 0, sample: None }
    }

    pub(in crate::job) fn level(&self) -> f64 {
        self.level
    }

    /// Goes on at a level that is easier. What was ruled out at the lower one stays so.
    pub(super) fn raise(&mut self, level: f64) {
        if level > self.level {
            self.level = level;
            let (weight, spent) = (self.weight(), self.spent);
            self.sample = self.sample.map(|sample| Sample { weight, spent, ..sample });
        }
    }

    /// Assigns the top one of that many parts. The large cells stay, for whichever lane runs dry.
    pub(in crate::job) fn assign(
        &mut self,
        lane: usize,
        parts: usize,
        node_seconds: f64,
        ceiling: Ceiling,
    ) -> Option<Batch> {
        let is_due = |pieces: &usize| {
            self.spent > *pieces as f64 * (SECONDS_A_CELL + 2.0 * node_seconds)
                && self.estimate().is_none_or(|left| left.seconds > self.spent)
        };
        let pieces = DIVISIONS.get(self.divisions).copied().filter(is_due);
        let count = match pieces {
            Some(_) if self.assigned.is_empty() => self.waiting.len(),
            // A division takes all cells, so it waits for those that are out.
            Some(_) => 0,
            None => self.waiting.len().div_ceil(parts).min(LARGEST_BATCH),
        };
        let mut cells = self.waiting.split_off(self.waiting.len() - count);
        cells.iter_mut().for_each(|cell| cell.bound = cell.bound.min(ceiling.of(cell.closed)));
        let batch = (count > 0).then_some(Batch { cells, pieces })?;
        self.assigned.push((lane, batch.clone()));
        Some(batch)
    }

    /// Ends the lane's oldest batch, which took that long, and of which these cells are left.
    pub(in crate::job) fn take_back(&mut self, lane: usize, seconds: f64, mut left: Vec<Cell>) {
        let Some(place) = self.assigned.iter().position(|assigned| assigned.0 == lane) else {
            return;
        };
        self.spent += seconds;
        if self.assigned[place].1.pieces.is_some() && !left.is_empty() {
            let weight = if self.sample.is_some() { self.weight() } else { 1.0 };
            let cell_weight = weight / left.len() as f64;
            left.iter_mut().for_each(|cell| cell.weight = cell_weight);
            Rng::new(0, 0).shuffle(&mut left);
            self.sample = Some(Sample { cell_weight, weight, spent: self.spent });
            // One that the time limit cut short is made again.
            self.divisions += usize::from(self.assigned[place].1.pieces <= Some(left.len()));
        }
        self.assigned.remove(place);
        self.waiting.extend(left);
    }

    /// Ends the batches of tasks that will never answer.
    pub(super) fn take_back_all(&mut self) {
        self.waiting.extend(self.assigned.drain(..).flat_map(|assigned| assigned.1.cells));
    }

    pub(in crate::job) fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.waiting.iter().chain(self.assigned.iter().flat_map(|assigned| &assigned.1.cells))
    }

    /// No box is worse than both this and the worst one found.
    pub(in crate::job) fn bound(&self, ceiling: Ceiling) -> f64 {
        self.cells().map(|cell| cell.bound.min(ceiling.of(cell.closed))).fold(self.level, f64::max)
    }

    pub(super) fn is_done(&self) -> bool {
        self.cells().next().is_none()
    }

    fn weight(&self) -> f64 {
        self.cells().map(|cell| cell.weight).sum()
    }

    /// The share of the cells that is done, once they are a sample.
    pub(in crate::job) fn fraction(&self) -> Option<f64> {
        self.sample.map(|_| (1.0 - self.weight()).clamp(0.0, 1.0))
    }

    pub(in crate::job) fn estimate(&self) -> Option<Estimate> {
        let sample = self.sample.filter(|sample| self.spent > sample.spent)?;
        let left = self.weight() / sample.cell_weight;
        let cells = (sample.weight / sample.cell_weight - left).max(1.0);
        Some(Estimate { seconds: (self.spent - sample.spent) * left / cells, cells })
    }
}
