//! Drawing runs from a region, or saying which of its conditions leave no room.

use super::map::Region;
use super::subset_simulation::Population;
use crate::discrepancy::Stop;
use crate::error::Error;
use crate::plan::condition::{Condition, Stated};
use crate::plan::text::listed;
use crate::points::PointSet;
use crate::sources::{Generate, Source};

/// Points drawn between two looks at how many were allowed.
const BATCH: usize = 4096;
/// The coordinates to draw for one sample, which take about half a second.
const MOST_COORDINATES: usize = 3_000_000;
/// Walkers for a sample of a thin region, and for asking only whether there is one.
const WALKERS: usize = 512;
const SCOUTS: usize = 96;
/// Walkers mix up to so often between draws, to forget where they were. A mixing takes the square of
/// the number of tied axes, and many axes get fewer.
const MOST_MIXINGS: usize = 6;
const MIXING_EFFORT: usize = 1000;
/// The share at each end of a distribution that a model's runs stay out of.
const TAIL: f64 = 0.005;

impl Region {
    /// The coordinates of up to `count` of the source's points that are allowed, in its order. `None`
    /// if `least` of them are out of reach.
    pub(crate) fn filtered(
        &self,
        source: Source,
        seed: u64,
        [least, count]: [usize; 2],
        stop: Stop,
    ) -> Option<PointSet> {
        let d = self.axes().len();
        let (all, batches) =
            (Vec::from_iter(0..d), (MOST_COORDINATES / d / BATCH).max(2 * count.div_ceil(BATCH)));
        let (mut coords, mut run) = (Vec::new(), vec![0.0; d]);
        for batch in 0..batches {
            let settings = match source.can_scramble() {
                true => Generate {
                    seed,
                    scramble: true,
                    start: Some((batch * BATCH) as u32),
                    ..Generate::new(source, d, BATCH)
                },
                false => Generate {
                    seed: seed.wrapping_add((batch as u64) << 32),
                    ..Generate::new(source, d, BATCH)
                },
            };
            for point in settings.points().ok()?.iter() {
                if self.draw(point, &all, &mut run) == 0.0 {
                    coords.extend(self.coordinates(&run));
                }
                if coords.len() == count * d {
                    return PointSet::new(d, coords).ok();
                }
            }
            if (coords.len() / d + 1) * batches < least * (batch + 1) || stop() {
                return None;
            }
        }
        PointSet::new(d, coords).ok()
    }

    /// About `count` runs with the region's distribution, as coordinates.
    pub(crate) fn sample(&self, count: usize, seed: u64, stop: Stop) -> Result<PointSet, Error> {
        self.sample_mixed(count, seed, 1, stop)
    }

    /// The same, with more care in a thin region, since runs inherit the errors of what they aim at.
    pub(crate) fn sample_to_aim_at(
        &self,
        count: usize,
        seed: u64,
        stop: Stop,
    ) -> Result<PointSet, Error> {
        self.sample_mixed(count, seed, MOST_MIXINGS, stop)
    }

    fn sample_mixed(
        &self,
        count: usize,
        seed: u64,
        most_mixings: usize,
        stop: Stop,
    ) -> Result<PointSet, Error> {
        if let Some(sample) = self.filtered(Source::SobolJoeKuo, seed, [count / 4, count], stop) {
            return Ok(sample);
        }
        let Some(mut population) = Population::reach(self, WALKERS, seed, stop) else {
            let conflict = self.conflict(stop);
            return Err(if stop() { Error::Stopped } else { conflict });
        };
        let d = self.axes().len();
        let mixings = (MIXING_EFFORT / population.tied.len().pow(2).max(1)).clamp(1, most_mixings);
        let untied =
            Generate { seed, scramble: true, ..Generate::new(Source::SobolJoeKuo, d, count) };
        let (all, mut coords, mut run) = (Vec::from_iter(0..d), Vec::new(), vec![0.0; d]);
        for (at, point) in untied.points()?.iter().enumerate() {
            if at % WALKERS == 0 {
                if stop() {
                    return Err(Error::Stopped);
                }
                (0..mixings).for_each(|_| population.mix(0.0));
            }
            let mut point = point.to_vec();
            let walker = &population.walkers[at % WALKERS].point;
            population.tied.iter().for_each(|&axis| point[axis] = walker[axis]);
            self.draw(&point, &all, &mut run);
            coords.extend(self.coordinates(&run));
        }
        PointSet::new(d, coords)
    }

    /// Runs that reach for the edges would otherwise sit at the rarest values of a distribution.
    /// A sample that lies mostly in the tails, where a rule wants it, stays whole.
    pub(crate) fn without_tails(&self, sample: PointSet) -> PointSet {
        let is_usual = |&row: &usize| {
            let mut values = self.axes().iter().zip(sample.point(row));
            values.all(|(factor, x)| !factor.has_distribution() || (TAIL..=1.0 - TAIL).contains(x))
        };
        let rows: Vec<usize> = (0..sample.len()).filter(is_usual).collect();
        if 3 * rows.len() > sample.len() { sample.subset(&rows) } else { sample }
    }

    /// Names conditions that leave no room together, though any one less would.
    fn conflict(&self, stop: Stop) -> Error {
        let has_room = |conditions: &[Condition]| {
            let region = Self::new(self.factors().into(), conditions.into());
            region.is_ok_and(|region| Population::reach(&region, SCOUTS, 0, stop).is_some())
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
