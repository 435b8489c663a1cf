//! Moving runs off the sample's points, one at a time and down the gradient of the energy.

use super::kernel::{Cloud, Field};
use super::metric::Metric;
use super::target::Target;
use crate::rng::Rng;
use crate::vector::dot;

/// A run's steps begin at this multiple of its gradient, and adapt to each failure and success.
const FIRST_RATE: f64 = 5.0;
const SLOWER: f64 = 0.5;
const FASTER: f64 = 1.2;
/// A step that breaks a rule is halved at most this often.
const HALVINGS: usize = 5;
/// A direction with less of an axis's variance than this is taken to be barred by an equation.
const FLAT: f64 = 1e-6;

/// What runs move in.
pub(super) struct Terrain {
    /// The sample, and how strongly it attracts runs.
    sample: Cloud,
    pull: f64,
    /// For each axis, whether runs move along it.
    is_free: Vec<bool>,
    /// An orthonormal basis of the directions in which the sample varies on those axes. Steps along
    /// them keep the sums of mixtures.
    directions: Vec<Vec<f64>>,
}

impl Terrain {
    /// `None` if runs cannot move, since levels must stay as the quotas have them.
    pub(super) fn new(target: &Target, metric: &Metric, watched: &[usize]) -> Option<Self> {
        let is_free: Vec<bool> = (0..target.axes.len()).map(|it| !watched.contains(&it)).collect();
        let mut directions: Vec<Vec<f64>> = Vec::new();
        let origin = metric.scaled(target.sample.point(0));
        for point in target.sample.iter().take(1024) {
            let offsets = metric.scaled(point).into_iter().zip(&origin).zip(&is_free);
            let mut rest: Vec<f64> = offsets
                .map(|((x, zero), &free)| if free { f64::from(x - zero) } else { 0.0 })
                .collect();
            let whole = dot(&rest, &rest);
            for direction in &directions {
                let part = dot(&rest, direction);
                rest.iter_mut().zip(direction).for_each(|(x, along)| *x -= part * along);
            }
            let left = dot(&rest, &rest);
            if left > FLAT && left > 0.01 * whole {
                directions.push(rest.iter().map(|x| x / left.sqrt()).collect());
            }
        }
        let (sample, pull) = (metric.cloud(target.sample.iter()), target.pull(false));
        (!directions.is_empty()).then_some(Self { sample, pull, is_free, directions })
    }
}

struct Run {
    point: Vec<f64>,
    /// The sum of its kernels with the sample, once it has been needed.
    attraction: Option<Field>,
    /// The length of its next step, over that of the gradient.
    rate: f64,
}

pub(super) struct Descent<'a> {
    metric: &'a Metric<'a>,
    terrain: &'a Terrain,
    runs: Vec<Run>,
    /// All runs, with the fixed ones first.
    cloud: Cloud,
    fixed: Vec<&'a [f64]>,
}

impl<'a> Descent<'a> {
    pub(super) fn new(
        target: &'a Target,
        metric: &'a Metric<'a>,
        terrain: &'a Terrain,
        points: Vec<Vec<f64>>,
    ) -> Self {
        let cloud = metric.cloud(target.fixed().chain(points.iter().map(Vec::as_slice)));
        let rate = FIRST_RATE;
        let runs = points.into_iter().map(|point| Run { point, attraction: None, rate }).collect();
        Self { metric, terrain, runs, cloud, fixed: target.fixed().collect() }
    }

    pub(super) fn points(&self) -> Vec<Vec<f64>> {
        self.runs.iter().map(|run| run.point.clone()).collect()
    }

    /// Roughly the work of a step, in kernels of one pair.
    pub(super) fn pairs_per_step(&self) -> f64 {
        (3 * (self.terrain.sample.len() + 2 * self.cloud.padded_len()) + 2000) as f64
    }

    /// Tries one step of a run, and gives what it changed the energy by.
    pub(super) fn step(&mut self, place: usize, rng: &mut Rng) -> f64 {
        let (at, kernel) = (self.fixed.len() + place, &self.metric.kernel);
        let (sample, here) = (&self.terrain.sample, self.cloud.point(at));
        let attraction = self.runs[place].attraction.take();
        let attraction = attraction.unwrap_or_else(|| kernel.field(&here, sample));
        self.cloud.lift(at);
        let before = self.energy(&here, &attraction);
        let length = self.runs[place].rate * (0.5 + rng.unit());
        let lower = self.allowed_step(place, &before.gradient, length).and_then(|point| {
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
        *run = Run { point, attraction: Some(attraction), rate: run.rate * FASTER };
        self.cloud.set(at, &there);
        change
    }

    /// The part of the energy that a lifted run has at that point.
    fn energy(&self, point: &[f32], attraction: &Field) -> Field {
        let runs = (self.fixed.len() + self.runs.len()) as f64;
        let weight = self.terrain.pull * runs / self.terrain.sample.len() as f64;
        let mut field = self.metric.kernel.field(point, &self.cloud);
        field.value -= weight * attraction.value;
        field
            .gradient
            .iter_mut()
            .zip(&attraction.gradient)
            .for_each(|(x, pull)| *x -= weight * pull);
        field
    }

    /// An allowed setting down the gradient that no run has.
    fn allowed_step(&self, place: usize, gradient: &[f64], length: f64) -> Option<Vec<f64>> {
        let (old, mut step) = (&self.runs[place].point, vec![0.0; gradient.len()]);
        for direction in &self.terrain.directions {
            let part = length * dot(gradient, direction);
            step.iter_mut().zip(direction).for_each(|(x, along)| *x -= part * along);
        }
        let new = (0..=HALVINGS).find_map(|_| {
            let new = self.metric.stepped(old, &step);
            step.iter_mut().for_each(|x| *x /= 2.0);
            new
        })?;
        let mut axes = self.terrain.is_free.iter().zip(old.iter().zip(&new));
        let mut others =
            self.runs.iter().map(|run| &run.point[..]).chain(self.fixed.iter().copied());
        let keeps_levels = axes.all(|(&is_free, (old, new))| is_free || old == new);
        (keeps_levels && others.all(|other| other != new)).then_some(new)
    }
}
