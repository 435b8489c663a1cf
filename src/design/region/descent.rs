//! Moving runs off the sample's points, one at a time and down the gradient of the energy.

use super::kernel::{Cloud, Field, Kernel};
use super::metric::Metric;
use super::target::{Domain, Target};
use crate::rng::Rng;

/// A run's steps begin at this multiple of its gradient, and adapt to each failure and success.
const FIRST_RATE: f64 = 5.0;
const SLOWER: f64 = 0.5;
const FASTER: f64 = 1.2;
/// A step that breaks a rule is halved at most this often.
const HALVINGS: usize = 5;

/// What all descents for a target share.
pub(super) struct Ambient<'a> {
    domain: &'a dyn Domain,
    sample: Cloud,
    /// The axes whose levels must stay as the quotas have them.
    watched: Vec<usize>,
    sums: Vec<Vec<(usize, f64)>>,
}

impl<'a> Ambient<'a> {
    /// `None` if runs cannot move.
    pub(super) fn new(
        target: &Target,
        metric: &Metric,
        domain: &'a dyn Domain,
        watched: &[usize],
    ) -> Option<Self> {
        (watched.len() < target.axes.len()).then(|| Self {
            domain,
            sample: metric.cloud(target.sample.iter()),
            watched: watched.into(),
            sums: domain.sums(),
        })
    }
}

struct Run {
    point: Vec<f64>,
    branch: u32,
    /// The sum of its kernels with the sample, once it has been needed.
    attraction: Option<Field>,
    /// The length of its next step, over that of the gradient.
    rate: f64,
}

pub(super) struct Descent<'a> {
    target: &'a Target,
    metric: &'a Metric<'a>,
    /// The kernel between runs.
    repulsion: &'a Kernel,
    ambient: &'a Ambient<'a>,
    runs: Vec<Run>,
    /// All runs, with the fixed ones first.
    cloud: Cloud,
}

impl<'a> Descent<'a> {
    /// From these rows of the sample.
    pub(super) fn new(
        target: &'a Target,
        metric: &'a Metric<'a>,
        repulsion: &'a Kernel,
        ambient: &'a Ambient<'a>,
        rows: &[usize],
    ) -> Self {
        let cloud =
            metric.cloud(target.fixed().chain(rows.iter().map(|&it| target.sample.point(it))));
        let run = |&row: &usize| Run {
            point: target.sample.point(row).into(),
            branch: target.branches[row],
            attraction: None,
            rate: FIRST_RATE,
        };
        Self { target, metric, repulsion, ambient, runs: rows.iter().map(run).collect(), cloud }
    }

    pub(super) fn points(&self) -> Vec<Vec<f64>> {
        self.runs.iter().map(|run| run.point.clone()).collect()
    }

    /// Roughly the work of a step, in kernels of one pair.
    pub(super) fn pairs_per_step(&self) -> f64 {
        (3 * (self.ambient.sample.len() + 2 * self.cloud.padded_len()) + 2000) as f64
    }

    /// Tries one step of a run, and gives what it changed the energy by.
    pub(super) fn step(&mut self, place: usize, rng: &mut Rng) -> f64 {
        let (at, kernel) = (self.target.runs() - self.target.n + place, &self.metric.kernel);
        let (sample, here) = (&self.ambient.sample, self.cloud.point(at));
        let attraction = self.runs[place].attraction.take();
        let attraction = attraction.unwrap_or_else(|| kernel.field(&here, sample));
        self.cloud.lift(at);
        let before = self.energy(&here, &attraction);
        let length = self.runs[place].rate * (0.5 + rng.unit());
        let lower =
            self.allowed_step(&self.runs[place], &before.gradient, length).and_then(|point| {
                let there = self.metric.scaled(&point);
                let attraction = kernel.field(&there, sample);
                let change = self.energy(&there, &attraction).value - before.value;
                (change < 0.0).then_some((point, there, attraction, change))
            });
        let run = &mut self.runs[place];
        let Some((point, there, attraction, change)) = lower else {
            (run.attraction, run.rate) = (Some(attraction), run.rate * SLOWER);
            self.cloud.set(at, &here);
            return 0.0;
        };
        (run.point, run.attraction, run.rate) = (point, Some(attraction), run.rate * FASTER);
        self.cloud.set(at, &there);
        change
    }

    /// The part of the energy that a lifted run has at that point.
    fn energy(&self, point: &[f32], attraction: &Field) -> Field {
        let runs = self.target.runs() as f64;
        let weight = self.target.pull(false) * runs / self.ambient.sample.len() as f64;
        let mut field = self.repulsion.field(point, &self.cloud);
        field.value -= weight * attraction.value;
        field
            .gradient
            .iter_mut()
            .zip(&attraction.gradient)
            .for_each(|(x, pull)| *x -= weight * pull);
        field
    }

    /// Another setting down the gradient, in the run's branch and with its levels.
    fn allowed_step(&self, run: &Run, gradient: &[f64], length: f64) -> Option<Vec<f64>> {
        let (Ambient { domain, watched, sums, .. }, old) = (self.ambient, &run.point);
        let slope =
            |axis: usize| match domain.can_move(axis, run.branch) && !watched.contains(&axis) {
                true => self.metric.slope(old, gradient, axis),
                false => (0.0, 0.0),
            };
        let (mut slopes, reaches): (Vec<f64>, Vec<f64>) = (0..old.len()).map(slope).unzip();
        for sum in sums {
            // Lagrange's multiplier, with which the step leaves the sum as it is.
            let change: f64 = sum.iter().map(|&(axis, it)| it * reaches[axis] * slopes[axis]).sum();
            let norm: f64 = sum.iter().map(|&(axis, it)| it * it * reaches[axis]).sum();
            sum.iter().for_each(|&(axis, it)| slopes[axis] -= it * change / norm.max(1e-300));
        }
        let new = (0..=HALVINGS).find_map(|halvings| {
            let length = length / f64::from(1 << halvings);
            let moved =
                |at: usize| domain.position(at, old[at]) - length * reaches[at] * slopes[at];
            let new = domain.run_at(&Vec::from_iter((0..old.len()).map(moved)), run.branch);
            new.filter(|new| !self.metric.is_in_a_tail(new))
        })?;
        (new != *old && watched.iter().all(|&axis| new[axis] == old[axis])).then_some(new)
    }
}
