//! Spending a budget on starts and descents, in three or more dimensions.

use super::annealing::Annealing;
use super::descent::Descent;
use crate::design::balanced::Layout;
use crate::design::budget::{Found, Schedule};
use crate::design::{Goal, anneal};
use crate::discrepancy::Measurement;
use crate::discrepancy::weighted_l2::WeightedL2;
use crate::points::PointSet;
use crate::rng::Rng;
use crate::sources::{Generate, Source};

/// How many of a race's best sets are kept.
const LEADERS: usize = 6;
/// With time for fewer trials, one long start and descent does better than a race.
const LEAST_TRIALS: f64 = 6.0;
/// The share of the time for a race or for a single start. The rest is for the last descent.
const RACE_SHARE: f64 = 0.85;
const START_SHARE: f64 = 0.3;
/// How strongly a descent begins, where 1 would dissolve much of the order.
const FROM_START: f64 = 0.35;
const GO_ON: f64 = 0.15;
const POLISH: f64 = 0.05;
/// An annealing's first and last temperature.
const HOT: f64 = 0.01;
const COLD: f64 = 0.0006;
/// The work between two looks at the clock.
const ROUND_SECONDS: f64 = 1e-4;

/// Whether starts of this size are annealed from any order. Larger sets need a lattice or a net.
pub(super) fn is_annealed_freely(d: usize, n: usize) -> bool {
    n <= (45 * d).min(1000)
}

pub(super) struct StarSearch<'a> {
    pub(super) d: usize,
    pub(super) n: usize,
    pub(super) rng: Rng,
    pub(super) schedule: &'a Schedule<'a>,
}

/// When a stage ends: after so many steps or at that time, whichever comes first.
#[derive(Clone, Copy)]
struct Limit {
    steps: f64,
    end: f64,
}

impl Limit {
    fn at(end: f64) -> Self {
        Self { steps: f64::INFINITY, end }
    }

    /// The progress and the steps of each round, for steps that take about that long.
    fn rounds(self, step: f64, schedule: &Schedule) -> impl Iterator<Item = (f64, usize)> {
        // Even the shortest stage needs a schedule of some length.
        let steps = 1 + (ROUND_SECONDS / step).min(self.steps / 50.0) as usize;
        let rounds = (self.steps / steps as f64).ceil() as u64;
        schedule.stage(rounds, steps as f64 * step, self.end).map(move |progress| (progress, steps))
    }
}

impl StarSearch<'_> {
    /// Goes on from `known` if there is such a set.
    pub(super) fn run(&mut self, known: Option<&PointSet>) {
        let seconds = self.schedule.end();
        let (mut descent, strength) = match known {
            _ if LEAST_TRIALS * self.trial_seconds() < seconds => {
                (self.race(known, RACE_SHARE * seconds), POLISH)
            }
            Some(points) => (Descent::new(points), GO_ON),
            None => (Descent::new(&self.start(Limit::at(START_SHARE * seconds))), FROM_START),
        };
        self.descend(&mut descent, strength, Limit::at(0.98 * seconds));
        self.schedule.show(self.finished(&descent));
    }

    /// The set, with its worst known box.
    fn finished(&self, descent: &Descent) -> Found {
        let points = descent.points();
        let worst = descent.witness(&points, &|| self.schedule.is_late(self.schedule.end()));
        let score = worst.as_ref().map_or(1.0, |worst| worst.value);
        Found { known: worst.map(Measurement::unproven), ..Found::new(points, true, score) }
    }

    /// Roughly how long a step of an annealing takes, and one of a descent.
    fn step_seconds(&self) -> [f64; 2] {
        [50 + self.n, 500 + 5 * self.n * self.d].map(|nanoseconds| 1e-9 * nanoseconds as f64)
    }

    /// Enough steps of an annealing, and then of a descent, to tell a good order from a poor one.
    fn trial_steps(&self) -> [f64; 2] {
        let (d, n) = (self.d as f64, self.n as f64);
        let descent = 500.0 + 20.0 * n * d * d;
        [(n * d / 6.0).min(40.0) * descent, descent]
    }

    fn trial_seconds(&self) -> f64 {
        self.trial_steps().iter().zip(self.step_seconds()).map(|(steps, each)| steps * each).sum()
    }

    /// Gives short descents to new starts and, in the last third more and more, to the leaders again.
    fn race(&mut self, mut known: Option<&PointSet>, end: f64) -> Descent {
        let [start, trial] = self.trial_steps().map(|steps| Limit { steps, end });
        let mut leaders: Vec<(f64, Descent)> = Vec::new();
        loop {
            let left = 3.0 * (1.0 - self.schedule.now() / end);
            let is_fresh = leaders.is_empty() || self.rng.unit() < left;
            let parent =
                (!is_fresh).then(|| (leaders.len() as f64 * left * self.rng.unit()) as usize);
            let (mut descent, strength) = match (parent, known.take()) {
                (Some(parent), _) => {
                    (leaders[parent].1.clone(), FROM_START + 0.6 * self.rng.unit())
                }
                (None, Some(points)) => (Descent::new(points), GO_ON),
                (None, None) => (Descent::new(&self.start(start)), FROM_START),
            };
            self.descend(&mut descent, strength, trial);
            // A trial that was cut short has met too few boxes to be judged.
            if self.schedule.now() >= end {
                return leaders.into_iter().next().map_or(descent, |leader| leader.1);
            }
            let found = self.finished(&descent);
            let value = found.score;
            if let Some(parent) = parent {
                if value >= leaders[parent].0 {
                    continue;
                }
                leaders.remove(parent);
            }
            let place = leaders.partition_point(|leader| leader.0 <= value);
            if place == 0 {
                self.schedule.show(found);
            }
            leaders.insert(place, (value, descent));
            leaders.truncate(LEADERS);
        }
    }

    fn start(&mut self, limit: Limit) -> PointSet {
        if !is_annealed_freely(self.d, self.n) {
            return self.hypercube(limit);
        }
        let Self { d, n, schedule, .. } = *self;
        let sobol = Generate::new(Source::SobolJoeKuo, d, n);
        let points = Generate { seed: self.rng.bits(), scramble: true, ..sobol }.points();
        let power = d as f64 * (0.55 + 0.15 * self.rng.unit());
        let criterion = WeightedL2 { short_sides: 0.97, power };
        let mut state =
            Annealing::new(&points.expect("the size is valid"), criterion, &mut self.rng);
        // Cooled right down, a tiny set would end in the same order every time.
        let cold = COLD + self.rng.unit() * 36.0 / (n * d).pow(2) as f64;
        let hot = (3.0 * cold).max(HOT);
        for (progress, steps) in limit.rounds(self.step_seconds()[0], schedule) {
            schedule.preview(|_| Found::new(state.points(), false, 0.0));
            let temperature = anneal::temperature(hot, cold, progress);
            (0..steps).for_each(|_| state.step(temperature, &mut self.rng));
        }
        state.points()
    }

    /// A lattice or a net, annealed as a Latin hypercube.
    fn hypercube(&mut self, limit: Limit) -> PointSet {
        let layout =
            Layout { levels: vec![None; self.d], fixed: None, added: self.n, goal: Goal::Star };
        let most = if limit.steps.is_finite() { self.trial_seconds() / 2.0 } else { f64::INFINITY };
        let (end, mut last) = (limit.end.min(self.schedule.now() + most), None);
        anneal::run(&layout, self.schedule, end, &mut self.rng, &mut |found| {
            last = Some(found.points)
        });
        last.expect("a search has a first cooling")
    }

    fn descend(&mut self, descent: &mut Descent, strength: f64, limit: Limit) {
        // The more sides share a correction, the less each moves.
        let first = strength * (0.08 * (self.d * self.d) as f64).min(4.0);
        for (progress, steps) in limit.rounds(self.step_seconds()[1], self.schedule) {
            self.schedule.preview(|_| Found::new(descent.points(), false, 0.0));
            let strength = first * libm::pow(1.0 - progress, 2.5);
            (0..steps).for_each(|_| descent.step(strength, &mut self.rng));
        }
    }
}
