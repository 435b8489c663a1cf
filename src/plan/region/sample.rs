//! Drawing runs from a region, or saying which of its conditions leave no room.

use serde::{Deserialize, Serialize};

use super::branch::Branch;
use super::map::Region;
use super::subset_simulation::Population;
use super::weights;
use crate::discrepancy::Stop;
use crate::error::Error;
use crate::plan::condition::{Condition, Stated};
use crate::plan::text::listed;
use crate::points::PointSet;
use crate::sources::{Generate, Source};

/// Points drawn between two looks at how many were allowed.
const BATCH: usize = 512;
/// The [work](Branch::work) of filtering for one sample, and of mixing walkers: each under half a second.
const FILTERING_WORK: usize = 4_000_000;
const MIXING_WORK: usize = 30_000_000;
/// Allowed points that give a branch's volume to within a percent or two.
const FOR_VOLUME: usize = 2048;
/// With fewer, subset simulation knows the volume better.
const FEWEST_FOR_VOLUME: usize = 16;
/// Walkers for a sample of a thin region.
const WALKERS: usize = 512;
/// For a sample that runs aim at, walkers mix up to so often between draws, to forget where they were.
const MOST_MIXINGS: usize = 6;
/// The share at each end of a distribution that a model's runs stay out of.
const TAIL: f64 = 0.005;

/// What a sample is for.
#[derive(Clone, Copy)]
pub(crate) struct Sampling<'a> {
    pub(crate) count: usize,
    /// The size of the plan, in which each branch is due a run.
    pub(crate) runs: usize,
    pub(crate) seed: u64,
    /// Runs inherit the errors of what they aim at, so such a sample takes more care in a thin region.
    pub(crate) is_aimed_at: bool,
    /// From then on, what has been drawn must do.
    pub(crate) is_late: Stop<'a>,
}

impl Sampling<'_> {
    /// For judging runs, with a seed that no search has: its own sample would flatter them.
    pub(crate) fn to_judge(runs: usize, count: usize) -> Self {
        Self { count, runs, seed: u64::MAX / 2, is_aimed_at: false, is_late: &|| false }
    }
}

/// Runs with a region's distribution, as coordinates. Any first ones stand for all.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Sample {
    pub(crate) points: PointSet,
    /// The branch of each.
    pub(crate) branches: Vec<u32>,
    /// Whether plain filtering has the same distribution.
    pub(crate) is_by_volume: bool,
    /// Whether it comes from a random walk, whose shares can be off by some percent.
    pub(crate) is_rough: bool,
}

/// A branch's allowed points, and the share of those tried that they are.
struct Hits {
    points: Vec<Vec<f64>>,
    share: f64,
}

impl Region {
    /// The first `count` of the source's points that are allowed, unless they are out of reach.
    pub(crate) fn filtered(
        &self,
        source: Source,
        seed: u64,
        count: usize,
        stop: Stop,
    ) -> Option<PointSet> {
        let whole = Branch::whole(self.axes(), self.constraints())?;
        let hits = self.filter(&whole, source, seed, [count; 2], FILTERING_WORK, stop).points;
        PointSet::new(self.axes().len(), hits.concat()).ok().filter(|it| it.len() == count)
    }

    /// Up to `count` hits. It gives up once `least` of them are out of that work's reach.
    fn filter(
        &self,
        branch: &Branch,
        source: Source,
        seed: u64,
        [least, count]: [usize; 2],
        work: usize,
        stop: Stop,
    ) -> Hits {
        let d = self.axes().len();
        let batches = (work / branch.work() / BATCH).max(2 * least.div_ceil(BATCH));
        let (all, mut run) = (Vec::from_iter(0..d), vec![0.0; d]);
        let (mut points, mut tried) = (Vec::new(), 0);
        for batch in 0..batches {
            let plain = Generate::new(source, d, BATCH);
            let settings = match source.can_scramble() {
                true => {
                    Generate { seed, scramble: true, start: Some((batch * BATCH) as u32), ..plain }
                }
                false => Generate { seed: seed.wrapping_add((batch as u64) << 32), ..plain },
            };
            for point in settings.points().expect("the size is valid").iter() {
                if branch.draw(self.parts(), point, &all, &mut run) == 0.0 {
                    points.push(self.coordinates(&run).collect());
                }
            }
            tried += BATCH;
            if points.len() >= count || (points.len() + 3) * batches < least * (batch + 1) || stop()
            {
                break;
            }
        }
        let share = points.len() as f64 / tried as f64;
        points.truncate(count);
        Hits { points, share }
    }

    /// # Errors
    /// [`Error::Input`] if no run was found, at all or in time, and [`Error::Stopped`].
    pub(crate) fn sample(&self, sampling: Sampling, stop: Stop) -> Result<Sample, Error> {
        let is_over = &|| stop() || (sampling.is_late)();
        let sample = self.sample_branches(sampling, is_over);
        let failure = || {
            match () {
            () if is_over() => Error::Input(
                "the time limit ended before runs were found in a region as thin as this: give more time, or no limit".into(),
            ),
            () => self.conflict(stop),
        }
        };
        let sample = sample.ok_or_else(failure);
        if stop() { Err(Error::Stopped) } else { sample }
    }

    fn sample_branches(&self, sampling: Sampling, is_over: Stop) -> Option<Sample> {
        let (all, Sampling { count, runs, seed, .. }) = (self.branches(), sampling);
        let (mut numbers, mut measured) = (Vec::new(), Vec::new());
        for (number, branch) in all.iter().enumerate() {
            let share =
                if all.len() == 1 { Some(0.0) } else { self.log_share(branch, all.len(), is_over) };
            let (lacking, volume) = branch.size(self.axes(), self.constraints());
            match share {
                Some(share) => measured.push((branch, lacking, volume + share)),
                None if is_over() => return None,
                None => continue,
            }
            numbers.push(number as u32);
        }
        measured.first()?;
        let (weights, is_by_volume) = weights::of(&measured, self.axes(), runs);
        let (mut rows, mut is_rough) = (Vec::new(), false);
        for ((&(branch, ..), weight), number) in measured.iter().zip(weights).zip(numbers) {
            let own = ((weight * count as f64).round() as usize).max(1);
            let (seed, work) =
                (seed ^ u64::from(number) << 40, (weight * FILTERING_WORK as f64) as usize);
            let least = own.div_ceil(4);
            let mut points =
                self.filter(branch, Source::SobolJoeKuo, seed, [least, own], work, is_over).points;
            if points.len() < least && !(is_over() && points.len() >= runs.min(least)) {
                points = self.walked(
                    branch,
                    Sampling { count: own, seed, ..sampling },
                    weight,
                    is_over,
                )?;
                is_rough = true;
            }
            // Too few stand in several times, so that the branch keeps its weight.
            let place = |at: usize| (at as f64 + 0.5) / own as f64;
            rows.extend((0..own).map(|at| (place(at), number, points[at % points.len()].clone())));
        }
        rows.sort_by(|a, b| a.0.total_cmp(&b.0));
        let coords = rows.iter().flat_map(|row| row.2.iter().copied()).collect();
        let points = PointSet::new(self.axes().len(), coords).ok()?;
        let is_by_volume = is_by_volume && measured.iter().all(|it| it.1 == measured[0].1);
        Some(Sample {
            points,
            branches: rows.iter().map(|row| row.1).collect(),
            is_by_volume,
            is_rough,
        })
    }

    /// Of the branch's box that is allowed, where it is one of so many. `None` if no run was found.
    fn log_share(&self, branch: &Branch, branches: usize, stop: Stop) -> Option<f64> {
        let counts = [FEWEST_FOR_VOLUME, FOR_VOLUME / branches.div_ceil(16)];
        let hits =
            self.filter(branch, Source::SobolJoeKuo, 0, counts, FILTERING_WORK / branches, stop);
        if hits.points.len() >= FEWEST_FOR_VOLUME {
            return Some(libm::log(hits.share));
        }
        Population::reach(self, branch, 0, stop).map(|population| population.log_share)
    }

    /// Points of a branch that is too thin to filter for, as many as that share of the work allows.
    fn walked(
        &self,
        branch: &Branch,
        sampling: Sampling,
        weight: f64,
        stop: Stop,
    ) -> Option<Vec<Vec<f64>>> {
        let (Sampling { count, seed, is_aimed_at, .. }, d) = (sampling, self.axes().len());
        // The seed that found its volume finds it again.
        let mut population = Population::reach(self, branch, 0, stop)?;
        let size = WALKERS.min(count).max(population.walkers.len());
        population.grow(size, seed);
        let work = weight * MIXING_WORK as f64 * if is_aimed_at { 3.0 } else { 1.0 };
        let affordable = work as usize / (branch.work() * population.steps()).max(1);
        let mixings = (affordable / count).clamp(1, if is_aimed_at { MOST_MIXINGS } else { 1 });
        let sobol = Generate::new(Source::SobolJoeKuo, d, count.min(affordable.max(size)));
        let (all, mut points, mut run) = (Vec::from_iter(0..d), Vec::new(), vec![0.0; d]);
        for (at, untied) in
            (Generate { seed, scramble: true, ..sobol }).points().ok()?.iter().enumerate()
        {
            if at % size == 0 {
                if at > 0 && stop() {
                    break;
                }
                (0..mixings).for_each(|_| population.mix(0.0));
            }
            let (mut point, walker) = (untied.to_vec(), &population.walkers[at % size].point);
            population.tied.iter().for_each(|&axis| point[axis] = walker[axis]);
            branch.draw(self.parts(), &point, &all, &mut run);
            points.push(self.coordinates(&run).collect());
        }
        Some(points)
    }

    /// Runs that reach for the edges would otherwise sit at the rarest values of a distribution.
    /// A sample that lies mostly in the tails, where a rule wants it, stays whole.
    pub(crate) fn without_tails(&self, sample: Sample) -> Sample {
        let is_usual = |&row: &usize| {
            let mut values = self.axes().iter().zip(sample.points.point(row));
            values.all(|(factor, &x)| {
                // A step counts if any of its share is within.
                let is_near = |x: f64| factor.rounded(x.clamp(TAIL, 1.0 - TAIL)) == x;
                !factor.has_distribution() || (TAIL..=1.0 - TAIL).contains(&x) || is_near(x)
            })
        };
        let rows: Vec<usize> = (0..sample.points.len()).filter(is_usual).collect();
        if 3 * rows.len() <= sample.points.len() {
            return sample;
        }
        let branches = rows.iter().map(|&row| sample.branches[row]).collect();
        Sample { points: sample.points.subset(&rows), branches, ..sample }
    }

    /// Names conditions that leave no room together, though any one less would.
    fn conflict(&self, stop: Stop) -> Error {
        let has_room = |conditions: &[Condition]| {
            let region = Self::new(self.factors().into(), conditions.into());
            region.is_ok_and(|region| {
                region.branches().iter().any(|it| Population::reach(&region, it, 0, stop).is_some())
            })
        };
        let mut needed = self.conditions().to_vec();
        needed.retain(|condition| !matches!(condition.0, Stated::Correlation { .. }));
        // Dropping many at a time, and then fewer, takes few searches where two of a hundred clash.
        let mut chunk = needed.len();
        while chunk > 1 {
            chunk = chunk.div_ceil(2);
            for start in (0..needed.len()).step_by(chunk).rev() {
                let rest =
                    [&needed[..start], &needed[(start + chunk).min(needed.len())..]].concat();
                if !has_room(&rest) {
                    needed = rest;
                }
            }
        }
        let cited = listed(&Vec::from_iter(needed.iter().map(Condition::cited)), "and");
        let together = if needed.len() > 1 { " together" } else { "" };
        Error::Input(format!(
            "no run was found that obeys {cited}{together}, within the factors' bounds and steps"
        ))
    }
}
