//! The search for runs that aim at a sample: annealing among its points, then descent off them.

use super::candidates::Candidates;
use super::descent::{Ambient, Descent};
use super::exchange::Exchange;
use super::kernel::{Cloud, Kernel};
use super::metric::Metric;
use super::order::ordered;
use super::spacing;
use super::target::{Ground, Target};
use crate::design::anneal::{self, Cooling, Problem, Rounds};
use crate::design::budget::Found;
use crate::design::levels;
use crate::discrepancy::Stop;
use crate::rng::Rng;

/// Exchanges between two looks at the clock.
const STEPS_PER_ROUND: u64 = 8;
/// A longer budget goes to more coolings, and not to slower ones.
const SWEEPS_PER_COOLING: u64 = 2000;
/// Temperatures are in units of the gap between a run's best candidate and the one of this rank,
/// which suits any kernel and any number of candidates.
const GAP_RANK: usize = 10;
const HOT: f64 = 0.6;
const COLD: f64 = 0.03;
/// A cooling of fewer sweeps starts colder, since it could not mend a molten start.
const SWEEPS_FOR_HOT: f64 = 300.0;
/// Lets quotas steer the start. Annealing then enforces them.
const FIRST_QUOTA_WEIGHT: f32 = 0.01;
/// The progress at which runs leave the sample's points, if they can.
const DESCENT_FROM: f64 = 0.3;

/// The usual seconds of work for each counted search: for each of a few new runs, times the root of
/// the number of more, at least, and at most.
const USUAL_EFFORT: [f64; 4] = [0.025, 0.1, 0.1, 2.0];

impl Target {
    pub(crate) fn usual_steps(&self, is_table: bool) -> u64 {
        let ([each, by_root, least, most], n) = (USUAL_EFFORT, self.n as f64);
        self.rounds(is_table).steps_in((each * n).min(by_root * n.sqrt()).clamp(least, most))
    }

    pub(crate) fn rounds(&self, is_table: bool) -> Rounds {
        let candidates = Candidates::usual_count(self, is_table) + 100;
        let with_levels =
            self.axes.iter().filter(|&&it| it != levels::AxisKind::Continuous).count();
        let each = 1.5 * self.pair_seconds() + 1e-9 * (1.0 + with_levels as f64);
        Rounds {
            steps: STEPS_PER_ROUND,
            seconds: STEPS_PER_ROUND as f64 * candidates as f64 * each,
            per_cooling: SWEEPS_PER_COOLING * self.n as u64 / STEPS_PER_ROUND,
        }
    }
}

/// A target, and what all coolings for it share.
pub(crate) struct Aim<'a> {
    target: &'a Target,
    ground: Ground<'a>,
    metric: Metric<'a>,
    /// The kernel between runs, which also keeps them apart.
    repulsion: Kernel,
    candidates: Candidates,
    cloud: Cloud,
    attractions: Vec<f64>,
    /// `None` if runs stay on the candidates.
    ambient: Option<Ambient<'a>>,
}

impl<'a> Aim<'a> {
    /// If stopped, it aims at a part of the sample.
    pub(crate) fn new(target: &'a Target, ground: Ground<'a>, rng: &mut Rng, stop: Stop) -> Self {
        let metric = Metric::new(target, ground.domain());
        let candidates = Candidates::new(target, ground, &metric, rng);
        let cloud = metric.cloud(candidates.rows.iter().map(|&row| target.sample.point(row)));
        let pull = target.pull(ground.domain().is_none());
        let attracting = if pull == 0.0 { &[] } else { &candidates.order[..] };
        let sample = attracting.iter().map(|&row| metric.scaled(target.sample.point(row)));
        let mut attractions = metric.kernel.means(&cloud, sample, stop);
        attractions.iter_mut().for_each(|it| *it *= pull);
        let ambient = (ground.domain())
            .filter(|domain| domain.is_uniform() || !target.is_for_model)
            .and_then(|domain| Ambient::new(target, &metric, domain, &candidates.watched));
        let spacing = ground.domain().and_then(|domain| spacing::of(target, &metric, domain));
        let repulsion = Kernel { spacing, ..metric.kernel.clone() };
        Self { target, ground, metric, repulsion, candidates, cloud, attractions, ambient }
    }

    fn points(&self, taken: &[usize]) -> Vec<Vec<f64>> {
        taken
            .iter()
            .map(|&at| self.target.sample.point(self.candidates.rows[at]).to_vec())
            .collect()
    }
}

impl Problem for Aim<'_> {
    fn rounds(&self) -> Rounds {
        self.target.rounds(self.ground.domain().is_none())
    }

    /// The forced candidates, and then each time the one that suits the runs best.
    fn start(&self, rounds: u64, _: &mut Rng, stop: Stop) -> Box<dyn Cooling + '_> {
        let Self { target, metric, repulsion, candidates, cloud, attractions, .. } = self;
        let mut exchange = Exchange::new(repulsion, cloud, attractions, candidates.quotas.clone());
        target.fixed().for_each(|point| exchange.fix(&metric.scaled(point)));
        (0..candidates.forced).for_each(|at| exchange.take(at, target.n));
        let is_whole = exchange.fill(target.n, FIRST_QUOTA_WEIGHT, stop);
        let places = candidates.forced..target.n;
        let gaps: Vec<f32> =
            places.clone().take(32).filter_map(|at| exchange.gap(at, GAP_RANK)).collect();
        let energy = if is_whole { exchange.energy } else { f64::MAX };
        Box::new(Annealing {
            aim: self,
            best: (exchange.quotas.miss, energy, exchange.taken.clone()),
            exchange,
            gap: f64::from(gaps.iter().sum::<f32>() / gaps.len().max(1) as f32).max(1e-9),
            sweeps: (rounds * STEPS_PER_ROUND) as f64 / places.len() as f64,
            descent: None,
            steps: 0,
            credit: 0.0,
        })
    }
}

struct Annealing<'a> {
    aim: &'a Aim<'a>,
    exchange: Exchange<'a>,
    /// The least miss of the quotas so far, the least energy with it, and the candidates then taken.
    best: (i64, f64, Vec<usize>),
    gap: f64,
    /// How often the cooling expects to visit each run.
    sweeps: f64,
    descent: Option<Descent<'a>>,
    steps: usize,
    /// The steps of descent that are due, since one may take longer than a round.
    credit: f64,
}

impl Annealing<'_> {
    fn anneal(&mut self, progress: f64, rng: &mut Rng) {
        let hot = (HOT * (self.sweeps / SWEEPS_FOR_HOT).sqrt().sqrt()).clamp(COLD, HOT);
        let temperature = self.gap * anneal::temperature(hot, COLD, progress);
        // In the end, a level's count also outweighs the repeats that it takes.
        let repeats = self.aim.repulsion.spacing.map_or(0.0, |it| f64::from(it.cost * it.cost));
        let quota_weight =
            temperature * levels::strictness(progress) + repeats * libm::pow(progress, 40.0);
        let (forced, n) = (self.aim.candidates.forced, self.aim.target.n);
        for _ in 0..STEPS_PER_ROUND {
            self.steps += 1;
            let place = forced + self.steps % (n - forced);
            if self.exchange.redraw(place, temperature as f32, quota_weight as f32, rng) {
                let Exchange { quotas, energy, taken, .. } = &self.exchange;
                if (quotas.miss, *energy) < (self.best.0, self.best.1) {
                    self.best = (quotas.miss, *energy, taken.clone());
                }
            }
        }
    }
}

impl Cooling for Annealing<'_> {
    fn round(&mut self, progress: f64, rng: &mut Rng, _: Stop) {
        let aim = self.aim;
        let Some(ambient) = &aim.ambient else { return self.anneal(progress, rng) };
        if progress < DESCENT_FROM {
            return self.anneal(progress / DESCENT_FROM, rng);
        }
        let descent = self.descent.get_or_insert_with(|| {
            let rows = Vec::from_iter(self.best.2.iter().map(|&at| aim.candidates.rows[at]));
            Descent::new(aim.target, &aim.metric, &aim.repulsion, ambient, &rows)
        });
        self.credit +=
            aim.rounds().seconds / (aim.target.pair_seconds() * descent.pairs_per_step());
        while self.credit >= 1.0 {
            (self.credit, self.steps) = (self.credit - 1.0, self.steps + 1);
            self.best.1 += descent.step(self.steps % aim.target.n, rng);
        }
    }

    fn closing_seconds(&self) -> f64 {
        let target = self.aim.target;
        4.0 * target.pair_seconds() * (target.n * target.runs()) as f64
    }

    fn found(&self, is_final: bool, stop: Stop) -> Found {
        let (Aim { target, ground, candidates, .. }, (miss, energy, taken)) =
            (self.aim, &self.best);
        let score = levels::score(*miss, *energy);
        if let Ground::Region(domain) = ground {
            let runs =
                self.descent.as_ref().map_or_else(|| self.aim.points(taken), Descent::points);
            return Found::new(ordered(target, *domain, &runs, stop), is_final, score);
        }
        let mut rows: Vec<usize> = taken.iter().map(|&at| candidates.rows[at]).collect();
        rows.sort_unstable();
        let points = target.with_fixed(rows.iter().map(|&row| target.sample.point(row)));
        Found { rows, ..Found::new(points, is_final, score) }
    }
}
