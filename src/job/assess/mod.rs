//! Making a report: a task for the diagnosis, one for the set's figures, and one for each set that
//! it is compared with.

mod standard;
mod task;

use std::ops::Range;

use serde::{Deserialize, Serialize};

use self::standard::{Draw, Standard};
pub(super) use self::task::AssessTask;
use self::task::{Answer, Subject};
use super::crew::{Crew, receive, send};
use crate::Goal;
use crate::error::Error;
use crate::plan::{Factor, Region};
use crate::points::PointSet;
use crate::report::{Criteria, Report};

/// The Sobol' sets, and as many random ones, that a small set is compared with.
const MOST_SAMPLES: usize = 8;
/// Larger sets are compared with fewer samples, so that these take about this long together.
const SAMPLING_SECONDS: f64 = 1.0;
const SLOW_SECONDS: f64 = 20.0;

/// A request for a [`Report`] on a set.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Assess {
    /// The set.
    pub points: PointSet,
    /// As [`Design::levels`](super::Design::levels). The sets beside it are put on the same levels.
    pub levels: Vec<Option<usize>>,
    /// What the set was made for. What that goal does on purpose is not called a weakness.
    #[serde(default)]
    pub goal: Option<Goal>,
    /// The rows that the set should stand for, in the same coordinates.
    #[serde(default)]
    pub table: Option<PointSet>,
    /// The factors that the axes stand for, and their conditions.
    #[serde(default)]
    pub(crate) region: Option<Region>,
    /// Whether the points were chosen among candidates, and so could not be put where they were due.
    #[serde(default)]
    pub(crate) is_choice: bool,
    /// Without a region: empty, or a factor for each axis, which only gives its name and its units.
    #[serde(default)]
    pub(crate) names: Vec<Factor>,
    /// The points of each part, if the set is split.
    #[serde(default)]
    pub(crate) parts: Vec<Range<usize>>,
}

impl Assess {
    /// Against the whole cube.
    pub fn new(points: PointSet) -> Self {
        let (levels, goal, table, region, is_choice, names, parts) = Default::default();
        Self { points, levels, goal, table, region, is_choice, names, parts }
    }

    /// A sentence of caution if it would take long. The time grows with `n²d`.
    pub fn warning(&self) -> Option<String> {
        let (n, d) = (self.points.len(), self.points.dimension());
        (3.0 * self.seconds_per_set() > SLOW_SECONDS)
            .then(|| format!("a report on {n} points in dimension {d} may take minutes"))
    }

    fn seconds_per_set(&self) -> f64 {
        let (n, d) = (self.points.len() as f64, self.points.dimension() as f64);
        1e-9 * n * (0.5 * n * (d + 1.0) + 300.0 * d + 5000.0)
    }

    /// Computes the report, which is the same on any crew.
    ///
    /// # Errors
    /// [`Error::Input`] if the levels, the region or the table do not fit the set,
    /// [`Error::Stopped`], or [`Error::Worker`] if a lane failed.
    pub async fn run(&self, crew: &mut impl Crew) -> Result<Report, Error> {
        let Self { points, levels, goal, table, region, is_choice, names, parts } = self.clone();
        let standard = Standard {
            levels,
            goal,
            table,
            region,
            is_choice,
            names,
            parts,
            n: points.len(),
            d: points.dimension(),
        };
        standard.check()?;
        let rivals = standard.rivals();
        send(crew, 0, AssessTask::Diagnose(points.clone(), standard));
        let Answer::Diagnosed(diagnosis, comparison) = receive::<AssessTask>(crew).await?.1? else {
            unreachable!("a task is answered in its kind")
        };

        let samples =
            ((SAMPLING_SECONDS / 2.0 / self.seconds_per_set()) as usize).clamp(1, MOST_SAMPLES);
        // Seeds far from those that people type, so that no set is compared with itself.
        let seeds = || (0..samples as u64).map(|seed| u64::MAX - seed);
        let others = seeds().map(Draw::Sobol).chain(seeds().map(Draw::Random));
        let subjects = std::iter::once(Subject::Given(points)).chain(others.map(Subject::Drawn));
        for (number, subject) in subjects.enumerate() {
            let lane = number % crew.lanes();
            send(crew, lane, AssessTask::Measure(number, subject, comparison.clone()));
        }
        let mut all = vec![None; 1 + 2 * samples];
        while all.contains(&None) {
            if let Answer::Measured(number, criteria) = receive::<AssessTask>(crew).await?.1? {
                all[number] = Some(criteria);
            }
        }
        let all: Vec<Criteria> = all.into_iter().flatten().collect();
        let (sobol, random) = all[1..].split_at(samples);
        Ok(Report::new(diagnosis, all[0].clone(), [sobol, random], rivals))
    }
}
