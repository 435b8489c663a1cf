//! Spending a lane's time on starts and descents.

use super::annealing::Annealing;
use super::descent::Descent;
use crate::design::Goal;
use crate::design::balanced::{self, Budget, Layout};
use crate::discrepancy::Measurement;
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

/// What a search needs of the task that runs it.
pub(crate) trait Host {
    /// The seconds since the search began, or infinity once it is stopped.
    fn seconds(&self) -> f64;

    /// Whether a set that is still under way would be welcome at that time.
    fn wants_preview(&self, seconds: f64) -> bool;

    /// Takes a set. One that a descent has finished comes with its worst known box.
    fn show(&self, points: PointSet, known: Option<Measurement>);
}

/// Whether starts of this size are annealed from any order. Larger sets need a lattice or a net.
pub(crate) fn is_annealed_freely(d: usize, n: usize) -> bool {
    n <= (45 * d).min(1000)
}

/// Roughly the most memory that a search takes.
pub(crate) fn bytes(d: usize, n: usize) -> usize {
    if d > 2 { layout(d, n).bytes() } else { 1000 * n }
}

fn layout(d: usize, n: usize) -> Layout {
    Layout { levels: vec![None; d], fixed: None, added: n, goal: Goal::Star }
}

pub(crate) struct Search<'a> {
    pub(crate) d: usize,
    pub(crate) n: usize,
    pub(crate) rng: Rng,
    pub(crate) host: &'a dyn Host,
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
}

impl Search<'_> {
    /// Searches for that many seconds, going on from `known` if there is such a set.
    pub(crate) fn run(&mut self, known: Option<&PointSet>, seconds: f64) {
        let (mut descent, strength) = match known {
            _ if LEAST_TRIALS * self.trial_seconds() < seconds => {
                (self.race(known, RACE_SHARE * seconds), POLISH)
            }
            Some(points) => (Descent::new(points), GO_ON),
            None => (Descent::new(&self.start(Limit::at(START_SHARE * seconds))), FROM_START),
        };
        self.descend(&mut descent, strength, Limit::at(0.98 * seconds));
        let points = descent.points();
        let worst = descent.witness(&points, &|| self.host.seconds() >= seconds);
        self.host.show(points, worst.map(Measurement::unproven));
    }

    /// Enough steps of an annealing, and then of a descent, to tell a good order from a poor one.
    fn trial_steps(&self) -> [f64; 2] {
        let (d, n) = (self.d as f64, self.n as f64);
        let descent = 500.0 + 20.0 * n * d * d;
        [(n * d / 6.0).min(40.0) * descent, descent]
    }

    /// Roughly what those take.
    fn trial_seconds(&self) -> f64 {
        let (d, n, [annealing, descent]) = (self.d as f64, self.n as f64, self.trial_steps());
        1e-9 * (annealing * (50.0 + n) + descent * (500.0 + 5.0 * n * d))
    }

    /// Gives short descents to new starts and, in the last third more and more, to the leaders again.
    fn race(&mut self, mut known: Option<&PointSet>, end: f64) -> Descent {
        let [start, trial] = self.trial_steps().map(|steps| Limit { steps, end });
        let mut leaders: Vec<(f64, Descent)> = Vec::new();
        loop {
            let left = 3.0 * (1.0 - self.host.seconds() / end);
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
            if self.host.seconds() >= end {
                return leaders.into_iter().next().map_or(descent, |leader| leader.1);
            }
            let points = descent.points();
            let worst = descent.witness(&points, &|| false);
            let value = worst.as_ref().map_or(1.0, |worst| worst.value);
            if let Some(parent) = parent {
                if value >= leaders[parent].0 {
                    continue;
                }
                leaders.remove(parent);
            }
            let place = leaders.partition_point(|leader| leader.0 <= value);
            if place == 0 {
                self.host.show(points, worst.map(Measurement::unproven));
            }
            leaders.insert(place, (value, descent));
            leaders.truncate(LEADERS);
        }
    }

    fn start(&mut self, limit: Limit) -> PointSet {
        if !is_annealed_freely(self.d, self.n) {
            return self.hypercube(limit);
        }
        let Self { d, n, .. } = *self;
        let sobol = Generate::new(Source::SobolJoeKuo, d, n);
        let points = Generate { seed: self.rng.bits(), scramble: true, ..sobol }.points();
        let power = d as f64 * (0.55 + 0.15 * self.rng.unit());
        let mut state = Annealing::new(&points.expect("the size is valid"), power, &mut self.rng);
        // Cooled right down, a tiny set would end in the same order every time.
        let cold = COLD + self.rng.unit() * 36.0 / (n * d).pow(2) as f64;
        let hot = (3.0 * cold).max(HOT);
        self.repeat(limit, 1 + 100_000 / (n + 50), |progress, steps, search, shows| {
            let temperature = hot * libm::pow(cold / hot, progress);
            (0..steps).for_each(|_| state.step(temperature, &mut search.rng));
            if shows {
                search.host.show(state.points(), None);
            }
        });
        state.points()
    }

    /// A lattice or a net, annealed as a Latin hypercube.
    fn hypercube(&mut self, limit: Limit) -> PointSet {
        let (host, begun, mut last) = (self.host, self.host.seconds(), None);
        let most = if limit.steps.is_finite() { self.trial_seconds() / 2.0 } else { f64::INFINITY };
        let budget = Budget { steps: None, seconds: (limit.end - begun).clamp(0.0, most) };
        let (rng, seconds) =
            (Rng::new(self.rng.bits(), 0), || host.seconds() - begun.min(limit.end));
        balanced::run(&layout(self.d, self.n), budget, rng, &seconds, &mut |found, _| {
            if host.wants_preview(host.seconds()) {
                host.show(found.points.clone(), None);
            }
            if found.is_final {
                last = Some(found.points);
            }
        });
        last.expect("a search has a first cooling")
    }

    fn descend(&mut self, descent: &mut Descent, strength: f64, limit: Limit) {
        // The more sides share a correction, the less each moves.
        let first = strength * (0.08 * (self.d * self.d) as f64).min(4.0);
        let batch = 1 + 20_000 / (self.n * self.d + 100);
        self.repeat(limit, batch, |progress, steps, search, shows| {
            let strength = first * libm::pow(1.0 - progress, 2.5);
            (0..steps).for_each(|_| descent.step(strength, &mut search.rng));
            if shows {
                search.host.show(descent.points(), None);
            }
        });
    }

    /// Does a stage in batches of steps. `work` hears the progress from 0 to 1, how many steps to
    /// take, and whether to show the set after them.
    fn repeat(
        &mut self,
        limit: Limit,
        batch: usize,
        mut work: impl FnMut(f64, usize, &mut Self, bool),
    ) {
        // Even the shortest stage needs a schedule of some length.
        let batch = batch.min(1 + (limit.steps / 50.0).min(1e9) as usize);
        let begun = self.host.seconds();
        for done in (0_u64..).step_by(batch) {
            let now = self.host.seconds();
            let progress = (done as f64 / limit.steps).max((now - begun) / (limit.end - begun));
            if now >= limit.end || progress >= 1.0 {
                return;
            }
            work(progress, batch, self, self.host.wants_preview(now));
        }
    }
}
