//! What a set is judged against, and the sets that it is compared with.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Goal;
use crate::design::region::Domain;
use crate::discrepancy::Stop;
use crate::error::{Error, require};
use crate::plan::{Factor, Region, Sample, Sampling, describe_sides};
use crate::points::{PointSet, check_levels, level_of, middle_of};
use crate::report::{Case, Diagnosis, Means, NamedAxis, Rivals, Sides, plain_name, plain_words};
use crate::rng::Rng;
use crate::sources::{Generate, Source};

/// Enough to give a box's share to about a thousandth.
const SAMPLE: usize = 8192;
/// The share of a model's runs that may lie nearer to the edges than even runs would.
const MODEL_SLACK: f64 = 0.15;
/// A plan's axis may be off its distribution by so many runs, and by a share of all that covers the
/// sample's own error.
const RUNS_OFF: f64 = 2.5;
const FINE_SHARE: f64 = 0.01;
const ROUGH_SHARE: f64 = 0.05;

/// The cube, its levels, a region or a table, for `n` points of dimension `d`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Standard {
    pub(super) n: usize,
    pub(super) d: usize,
    pub(super) levels: Vec<Option<usize>>,
    pub(super) goal: Option<Goal>,
    pub(super) table: Option<PointSet>,
    pub(super) region: Option<Region>,
    pub(super) is_choice: bool,
    pub(super) names: Vec<Factor>,
    pub(super) parts: Vec<Range<usize>>,
}

/// A set to compare with, by its seed.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum Draw {
    Sobol(u64),
    Random(u64),
}

impl Draw {
    fn source(self) -> (Source, u64) {
        match self {
            Self::Sobol(seed) => (Source::SobolJoeKuo, seed),
            Self::Random(seed) => (Source::Random, seed),
        }
    }
}

/// What it takes to draw such sets, and to find any set's errors.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Comparison {
    standard: Standard,
    /// Unless the standard is the cube: some of its rows, and the test functions' means over it.
    shape: Option<(PointSet, Means)>,
}

impl Standard {
    pub(super) fn check(&self) -> Result<(), Error> {
        let table = self.table.as_ref().map_or(self.d, PointSet::dimension);
        require!(table == self.d, "the table has {table} axes, but the set has {}", self.d);
        check_levels(&self.levels, self.d)
    }

    fn is_cube(&self) -> bool {
        self.table.is_none() && self.region.as_ref().is_none_or(|region| region.is_cube(self.n))
    }

    fn levels(&self, axis: usize) -> Option<usize> {
        self.levels.get(axis).copied().flatten()
    }

    fn has_levels(&self) -> bool {
        (0..self.d).any(|axis| self.levels(axis).is_some())
    }

    pub(super) fn rivals(&self) -> Rivals {
        match (self.is_cube(), self.has_levels()) {
            (false, _) if self.table.is_some() => Rivals::Random,
            (false, _) => Rivals::RandomAndSobol,
            (true, true) => Rivals::None,
            (true, false) => Rivals::RandomAndSobol,
        }
    }

    /// `None` where a box's share is simply its volume.
    pub(super) fn sample(&self, stop: Stop) -> Result<Option<Sample>, Error> {
        let plain =
            |points| Sample { points, branches: Vec::new(), is_by_volume: true, is_rough: false };
        match (&self.table, &self.region) {
            (Some(table), _) => Ok(Some(plain(table.clone()))),
            (_, Some(region)) if !self.is_cube() => {
                region.sample(Sampling::to_judge(self.n, SAMPLE), stop).map(Some)
            }
            _ if self.has_levels() => self.in_cube(Draw::Sobol(0), SAMPLE).map(plain).map(Some),
            _ => Ok(None),
        }
    }

    pub(super) fn diagnose(
        &self,
        points: &PointSet,
        sample: Option<&Sample>,
        stop: Stop,
    ) -> Option<Diagnosis> {
        let factors = self.region.as_ref().map(Region::axes);
        let factors = factors.or(Some(&self.names[..]).filter(|names| names.len() == self.d));
        let behaviour = self.goal.map(Goal::behaviour);
        let spreads_to_edges = behaviour.as_ref().is_some_and(|it| it.spreads_to_edges);
        let follows_closely = (self.region.is_some() || self.table.is_some())
            && behaviour.is_none_or(|it| !it.spreads_to_edges && !it.minimises_discrepancy);
        // Rows can only be as good as the candidates, and only their table says what they stand for.
        let drawn = self.region.as_ref().filter(|_| self.table.is_none() && !self.is_choice);
        let roughness = if sample.is_some_and(|it| it.is_rough) { ROUGH_SHARE } else { FINE_SHARE };
        let axis = |axis: usize| NamedAxis {
            name: factors.map_or_else(|| plain_name(axis), |it| it[axis].name().into()),
            levels: self.levels(axis),
            is_category: factors.is_some_and(|it| it[axis].is_categorical()),
            is_uniform: drawn.is_some_and(|region| region.is_uniform_on(axis)),
        };
        let describe = |sides: &Sides| {
            let Some(factors) = factors else { return plain_words(sides) };
            let side = |axis| sides.iter().find(|it| it.0 == axis).map_or([0.0, 1.0], |it| it.1);
            describe_sides(factors, (0..self.d).map(side), false)
        };
        let has_density =
            self.table.is_some() || self.region.as_ref().is_some_and(|it| !it.is_uniform());
        let case = Case {
            points,
            axes: (0..self.d).map(axis).collect(),
            sample: sample.map(|it| &it.points),
            runs_off: (follows_closely && (drawn.is_some() || self.table.is_some()))
                .then_some(RUNS_OFF + roughness * self.n as f64),
            are_rows: self.table.is_some(),
            slack: match (spreads_to_edges, has_density) {
                // Such runs ignore a density altogether.
                (true, true) => 1.0,
                (true, false) => MODEL_SLACK,
                _ => 0.0,
            },
            noun: if self.region.is_some() { "run" } else { "point" },
            describe: &describe,
            value: &|axis, x| factors.map_or_else(|| format!("{x:.4}"), |it| it[axis].short(x)),
        };
        let mut audit =
            drawn.map(|region| region.audit(points, spreads_to_edges)).unwrap_or_default();
        if let Some(region) = self.region.as_ref().filter(|_| self.parts.len() > 1) {
            audit.findings.extend(region.uneven_parts(points, &self.parts));
            audit.subjects.push("each part against all");
        }
        Diagnosis::of(&case, audit, stop)
    }

    /// `None` if stopped.
    pub(super) fn comparison(self, sample: Option<Sample>, stop: Stop) -> Option<Comparison> {
        let can_filter = self.table.is_none() && sample.as_ref().is_none_or(|it| it.is_by_volume);
        let shape = match sample.map(|it| it.points).filter(|_| !self.is_cube()) {
            Some(sample) => Some((random_rows(&sample, SAMPLE, 0), Means::over(&sample, stop)?)),
            None => None,
        };
        let region = self.region.filter(|_| can_filter);
        Some(Comparison { standard: Self { table: None, region, ..self }, shape })
    }

    fn in_cube(&self, draw: Draw, n: usize) -> Result<PointSet, Error> {
        let (source, seed) = draw.source();
        let settings =
            Generate { seed, scramble: source.can_scramble(), ..Generate::new(source, self.d, n) };
        let on_level = |(at, &x): (usize, &f64)| {
            self.levels(at % self.d).map_or(x, |levels| middle_of(level_of(x, levels), levels))
        };
        PointSet::new(
            self.d,
            settings.points()?.coords().iter().enumerate().map(on_level).collect(),
        )
    }
}

impl Comparison {
    pub(super) fn means(&self) -> Option<&Means> {
        self.shape.as_ref().map(|(_, means)| means)
    }

    pub(super) fn draw(&self, draw: Draw, stop: Stop) -> Result<PointSet, Error> {
        let (Standard { n, region, .. }, (source, seed)) = (&self.standard, draw.source());
        let (n, region) = (*n, region.as_ref().filter(|_| self.shape.is_some()));
        // A region that cannot be filtered for is treated as a table of its sample.
        if let Some(allowed) = region.and_then(|it| it.filtered(source, seed, n, stop)) {
            return Ok(allowed);
        }
        match (&self.shape, draw) {
            (None, _) => self.standard.in_cube(draw, n),
            (Some((rows, _)), Draw::Random(seed)) => Ok(random_rows(rows, n, seed)),
            (Some((rows, _)), Draw::Sobol(_)) => {
                Ok(nearest_rows(rows, &self.standard.in_cube(draw, n)?))
            }
        }
    }
}

/// Different ones, and all of them if there are no more than `count`.
fn random_rows(rows: &PointSet, count: usize, seed: u64) -> PointSet {
    let mut order: Vec<usize> = (0..rows.len()).collect();
    Rng::new(seed, 0).shuffle(&mut order);
    rows.subset(&order[..count.min(order.len())])
}

/// For each point, the row nearest to the place that has the point's coordinates as its quantiles.
fn nearest_rows(rows: &PointSet, points: &PointSet) -> PointSet {
    let sorted = |axis| {
        let mut values: Vec<f64> = rows.iter().map(|row| row[axis]).collect();
        values.sort_unstable_by(f64::total_cmp);
        values
    };
    let columns: Vec<_> = (0..rows.dimension()).map(sorted).collect();
    let nearest = |point: &[f64]| {
        let place: Vec<f64> = point
            .iter()
            .zip(&columns)
            .map(|(&x, values)| values[level_of(x, values.len())])
            .collect();
        let distance =
            |row: &[f64]| row.iter().zip(&place).map(|(x, y)| (x - y) * (x - y)).sum::<f64>();
        let distances = rows.iter().map(distance).enumerate();
        distances.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(row, _)| row)
    };
    rows.subset(&points.iter().map(nearest).collect::<Vec<_>>())
}
