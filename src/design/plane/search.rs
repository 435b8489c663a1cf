//! The search over orders: screen a batch of lattices, anneal the best of them, and begin again.
//!
//! Batches vary in size. Large sets gain most from screening, while the optima of small ones lie
//! near lattices that are themselves unremarkable.

use super::lattice::Lattice;
use super::placement::Placement;
use super::walk::Walk;
use crate::discrepancy::{Measurement, Stop, Witness};
use crate::points::{AnchoredBox, PointSet};
use crate::rng::Rng;

/// The most points in all of a batch's lattices together.
const POINTS_PER_BATCH: f64 = 300_000.0;
/// How many of a batch's best lattices are kept to be varied, and the share of tries that vary one.
const PARENTS: usize = 8;
const VARIED_SHARE: f64 = 0.6;
/// So many lattices of a batch are drawn afresh before any is varied.
const FIRST_DRAWS: usize = 60;
/// An annealing has this many walks for each point, each of this many swaps.
const WALKS_PER_POINT: usize = 4;
const SWAPS: usize = 10;
/// Tolerances this close count as the same.
const TIE: f64 = 1e-8;
/// More discrepancy than rounding and sides that have not quite settled can add.
const ROUNDING: f64 = 2e-13;

/// A search for n points in the square. Its course depends on the random stream alone.
pub(super) struct OrderSearch {
    n: usize,
    rng: Rng,
    batch: Batch,
    /// The batch's best order, and then where the annealing has taken it.
    current: Option<Placement>,
    walk: Walk,
    best: Option<Placement>,
}

#[derive(Default)]
struct Batch {
    size: usize,
    screened: usize,
    /// The best lattices so far, by rising tolerance.
    parents: Vec<(f64, Lattice)>,
    walks_left: usize,
    /// The mean room that the next walk gets above its order's least tolerance.
    temperature: f64,
}

impl OrderSearch {
    pub(super) fn new(n: usize, rng: Rng) -> Self {
        Self { n, rng, batch: Batch::default(), current: None, walk: Walk::default(), best: None }
    }

    /// Roughly how long a step takes.
    pub(super) fn step_seconds(&self) -> f64 {
        1e-9 * (2000.0 + 12.0 * (self.n * (self.n + 40)) as f64)
    }

    /// Screens one lattice or takes one walk, and says whether that gave a new best set.
    pub(super) fn step(&mut self, stop: Stop) -> bool {
        // A small set's whole step takes under a few milliseconds.
        let stop: Stop = if self.n < 300 { &|| false } else { stop };
        if self.batch.screened == self.batch.size && self.batch.walks_left == 0 {
            self.begin_batch();
        }
        if self.batch.screened < self.batch.size {
            self.screen(stop)
        } else {
            self.anneal(stop)
        }
        let Some(current) = &self.current else { return false };
        let is_best =
            self.best.as_ref().is_none_or(|best| current.tolerance < best.tolerance - TIE);
        if is_best {
            self.best = Some(current.clone());
        }
        is_best
    }

    /// The best set so far, and its discrepancy: the placement keeps every box within the tolerance,
    /// and the critical cycle has boxes that reach it.
    pub(super) fn best(&self) -> Option<(PointSet, Measurement)> {
        let best = self.best.as_ref()?;
        let points = best.clone().into_points();
        let worst = best.critical.open_boxes().map(|[x, y]| {
            let row = best.order.partners[1].get(y).map_or(self.n, |&row| row as usize);
            let side = |row, axis: usize| points.iter().nth(row).map_or(1.0, |point| point[axis]);
            Witness::recount(
                &points,
                AnchoredBox { corner: vec![side(x, 0), side(row, 1)], closed: false },
            )
        });
        let worst = worst.max_by(|a, b| a.value.total_cmp(&b.value))?;
        Some((points, Measurement::bounded(worst, best.tolerance / self.n as f64 + ROUNDING)))
    }

    fn begin_batch(&mut self) {
        let n = self.n as f64;
        let root = libm::pow(n / 18.0, 3.0) * self.rng.unit();
        self.batch = Batch {
            size: 1 + (root * root).min(POINTS_PER_BATCH / n) as usize,
            walks_left: WALKS_PER_POINT * (self.n - 1),
            temperature: (0.04 + 0.1 * self.rng.unit()) / n,
            ..Batch::default()
        };
    }

    fn screen(&mut self, stop: Stop) {
        let Self { n, rng, batch: Batch { screened, parents, .. }, .. } = self;
        *screened += 1;
        let varies = *screened > FIRST_DRAWS && !parents.is_empty() && rng.unit() < VARIED_SHARE;
        let lattice = match varies {
            true => parents[rng.below(parents.len())].1.varied(*n, rng),
            false => Lattice::random(rng),
        };
        let ceiling = parents.get(PARENTS - 1).map_or(f64::INFINITY, |last| last.0 - TIE);
        let order = lattice.order(*n);
        let sides = order.even_sides();
        let Some(placed) = Placement::best(order, sides, ceiling, stop) else { return };
        if parents.iter().all(|parent| (parent.0 - placed.tolerance).abs() > TIE) {
            let place = parents.partition_point(|parent| parent.0 < placed.tolerance);
            parents.insert(place, (placed.tolerance, lattice));
            parents.truncate(PARENTS);
            if place == 0 {
                self.current = Some(placed);
            }
        }
    }

    /// Drawing the room first and walking within it is Metropolis's rule, with one draw for many swaps.
    fn anneal(&mut self, stop: Stop) {
        self.batch.walks_left -= 1;
        self.batch.temperature *= 1.0 - 1.2 / (WALKS_PER_POINT * self.n) as f64;
        let Some(mut placed) = self.current.take() else { return };
        placed.tolerance -= self.batch.temperature * libm::log(1.0 - self.rng.unit());
        for _ in (0..SWAPS).take_while(|_| !stop()) {
            let (axis, rank) = Walk::propose(&placed, &mut self.rng);
            self.walk.try_swap(&mut placed, axis, rank);
        }
        self.current = Placement::best(placed.order, placed.sides, f64::INFINITY, stop);
    }
}
