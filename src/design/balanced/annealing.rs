//! Annealing a design: pass after pass, each over one axis.
//!
//! The objective is a weighted sum of logarithms: of the four squared kernel discrepancies and,
//! in the second half, of the worst box's. Each criterion thus counts by its relative change.

use super::hypercube::{Hypercube, Pass, Sums, uneven_pairs};
use super::kernels::{self, PerKernel};
use super::order;
use super::start::Layout;
use crate::design::anneal::{self, Cooling, Problem, Rounds};
use crate::design::box_pool::BoxPool;
use crate::design::budget::Found;
use crate::discrepancy::Stop;
use crate::points::PointSet;
use crate::rng::Rng;

/// Temperatures, in units of the objective over the number of coordinates.
const HOT: f64 = 0.25;
const COLD: f64 = 0.015;
/// The weight of the errors on polynomials when cold, against the kernels' own.
const MOMENT_WEIGHT: f64 = 6.0;
/// How much more that weight and the temperatures are when half of the rows are fixed. New rows
/// can then cancel the others' errors on polynomials, but little of those on the kernels.
const EXTENSION_MOMENTS: f64 = 15.0;
const EXTENSION_HEAT: f64 = 3.0;
/// A cooling of fewer sweeps over all axes starts colder, since it could not mend a molten start.
const SWEEPS_FOR_HOT: f64 = 300.0;
const SWEEPS_PER_COOLING: u64 = 1500;
/// With fewer sweeps the known boxes lag behind the set, and do not say which state was best.
const SWEEPS_TO_COMPARE: f64 = 30.0;
/// The parts of a cooling's time for choosing its start, and for ordering its rows.
const START_SHARE: f64 = 0.03;
const ORDER_SHARE: f64 = 0.06;
/// The progress from which the worst boxes count.
const BOXES_FROM: f64 = 0.5;
/// A state is taken for the best only after this many more searches for boxes have not refuted that.
const AUDITS: usize = 7;

/// The weight of each part of the objective.
struct Emphasis {
    kernels: PerKernel,
    boxes: f64,
    moments: f64,
    /// A factor on the temperatures.
    heat: f64,
}

impl Emphasis {
    fn of(layout: &Layout) -> Self {
        if layout.goal.behaviour().minimises_discrepancy {
            let kernels = [0.02, 0.03, 0.05, 0.9];
            return Self { kernels, boxes: 1.0, moments: MOMENT_WEIGHT, heat: 1.0 };
        }
        let added = layout.added as f64 / layout.len() as f64;
        let extension = 4.0 * added * (1.0 - added);
        Self {
            kernels: kernels::WEIGHTS,
            // With levels, the worst box could be eased only by tying the factors to each other.
            boxes: if layout.has_few_levels() { 0.0 } else { 0.5 },
            moments: MOMENT_WEIGHT * (1.0 + EXTENSION_MOMENTS * extension),
            heat: 1.0 + EXTENSION_HEAT * extension,
        }
    }
}

impl Layout {
    /// The swaps tried for each row in a pass: about as much work as the pass's sums.
    fn tries(&self) -> usize {
        20 + self.len() * self.dimension() / 400
    }

    fn climbs(&self) -> usize {
        (3 * self.len()).min(300)
    }

    pub(in crate::design) fn recipe(&self) -> [&'static str; 3] {
        let start = match self.has_levels() {
            true => "spread the new points evenly over each axis or its levels",
            false => "took a Latin hypercube from a net or a lattice",
        };
        let swaps = self.goal.behaviour().swaps;
        [start, swaps, "ordered the points so that the first ones are well spread too"]
    }
}

impl Problem for Layout {
    fn rounds(&self) -> Rounds {
        let (n, d, steps) = (self.len() as f64, self.dimension() as f64, self.tries() * self.added);
        let pool = if Emphasis::of(self).boxes > 0.0 {
            25_000.0 * d.min(8.0) + 2.0 * self.climbs() as f64 * n * d
        } else {
            0.0
        };
        let nanoseconds = pool
            + 0.3 * n * n * (d + 2.0)
            + steps as f64 * (25.0 + d / 2.0)
            + self.climbs() as f64 * (n * d + 500.0);
        let has_choice = self.dimension() > 1 && self.added > 1;
        Rounds {
            steps: steps as u64,
            seconds: nanoseconds * 1e-9,
            per_cooling: if has_choice { SWEEPS_PER_COOLING * self.dimension() as u64 } else { 0 },
        }
    }

    fn start(&self, rounds: u64, rng: &mut Rng, stop: Stop) -> Box<dyn Cooling + '_> {
        let seconds = rounds as f64 * self.rounds().seconds;
        let columns = self.columns((START_SHARE * seconds).min(0.1), rng, stop);
        Box::new(Annealing {
            layout: self,
            emphasis: Emphasis::of(self),
            sweeps: rounds as f64 / self.dimension() as f64,
            cube: Hypercube::new(&columns, self.len() - self.added, &self.few_levels()),
            sums: Sums::default(),
            boxes: BoxPool::default(),
            order_sweeps: order::sweeps_in(ORDER_SHARE * seconds, self.len(), self.dimension()),
            passes: 0,
            reach: 8.0,
            smooth_score: f64::MAX,
            best: None,
        })
    }
}

struct Annealing<'a> {
    layout: &'a Layout,
    emphasis: Emphasis,
    /// How many sweeps over all axes the cooling expects.
    sweeps: f64,
    cube: Hypercube,
    sums: Sums,
    boxes: BoxPool,
    order_sweeps: usize,
    passes: usize,
    /// The furthest that swaps go, in slots.
    reach: f64,
    /// The objective of the present state, without the boxes.
    smooth_score: f64,
    best: Option<(f64, PointSet)>,
}

impl Annealing<'_> {
    /// For each unit of [`uneven_pairs`]: more than any one swap gains on the kernels.
    fn pair_weight(&self) -> f64 {
        4.0 / self.cube.len() as f64
    }

    fn pass(&self, axis: usize, progress: f64) -> Pass {
        let unit = self.emphasis.heat / (self.cube.len() * self.cube.axes.len()) as f64;
        let hot = (HOT * (self.sweeps / SWEEPS_FOR_HOT).sqrt()).clamp(COLD, HOT);
        let mut temperature = unit * anneal::temperature(hot, COLD, progress);
        // Polynomials count fully only at the end, since they stiffen the search.
        let coldness = unit * COLD / temperature;
        if self.cube.axes[axis].levels.is_some() {
            // A swap of levels is a long step, which such temperatures would never take uphill.
            let fading = libm::pow((1.0 - progress / 0.7).max(0.0), 3.0);
            let leisure = (self.sweeps / SWEEPS_PER_COOLING as f64).min(1.0);
            temperature = temperature.max(0.6 * self.pair_weight() * leisure * fading);
        }
        let late = (progress - BOXES_FROM) / (1.0 - BOXES_FROM);
        Pass {
            axis,
            temperature,
            tries: self.layout.tries(),
            reach: self.reach,
            kernel_weights: self.emphasis.kernels,
            moment_weight: self.emphasis.moments * coldness,
            pair_weight: self.pair_weight(),
            box_weight: if late > 0.0 { self.emphasis.boxes } else { 0.0 },
            sharpness: 2.5 + 3.0 * late,
        }
    }

    fn score(&self) -> f64 {
        if self.emphasis.boxes == 0.0 {
            return self.smooth_score;
        }
        // A cooling that was cut off before it knew any box must not pass for a good one.
        self.smooth_score + 2.0 * libm::log(self.boxes.worst().unwrap_or(1.0))
    }

    /// Looks for the state's worst boxes, and keeps the state if it is the best so far.
    fn review(&mut self, rng: &mut Rng, stop: Stop) {
        for _ in 0..=AUDITS {
            if self.emphasis.boxes > 0.0 {
                self.boxes.refresh(&self.cube.points(), self.layout.climbs(), rng, stop);
            }
            let is_beaten = self.best.as_ref().is_some_and(|best| best.0 <= self.score() + 1e-4);
            if is_beaten || self.sweeps < SWEEPS_TO_COMPARE || stop() {
                return;
            }
        }
        self.best = Some((self.score(), self.cube.points()));
    }
}

impl Cooling for Annealing<'_> {
    fn round(&mut self, progress: f64, rng: &mut Rng, stop: Stop) {
        let pass = self.pass(self.passes % self.cube.axes.len(), progress);
        self.passes += 1;
        let Some(end) = pass.run(&mut self.cube, &mut self.sums, &mut self.boxes, rng, stop) else {
            return;
        };
        self.reach = end.reach;
        self.smooth_score = kernels::score(&self.emphasis.kernels, &end.squares)
            + self.pair_weight() * uneven_pairs(&self.cube) as f64;
        if progress > BOXES_FROM {
            self.review(rng, stop);
        }
    }

    fn closing_seconds(&self) -> f64 {
        order::seconds(self.cube.len(), self.cube.axes.len(), self.order_sweeps)
    }

    fn found(&self, is_final: bool, stop: Stop) -> Found {
        let (score, points) =
            self.best.clone().unwrap_or_else(|| (self.score(), self.cube.points()));
        let sweeps = if is_final { self.order_sweeps } else { 0 };
        let points = points.subset(&order::order(&points, self.cube.fixed, sweeps, stop));
        let score = if is_final { score } else { self.smooth_score };
        Found::new(points, is_final, score)
    }
}
