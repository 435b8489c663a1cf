//! Making a report: a task for the set, and one for each set that it is compared with.

use serde::{Deserialize, Serialize};

use super::clock::Clock;
use super::crew::{Crew, receive, send};
use super::lane::{Cache, Work};
use crate::error::Error;
use crate::points::{PointSet, check_levels, level_of, middle_of};
use crate::report::{Criteria, Report};
use crate::sources::{Generate, Source};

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
}

impl Assess {
    /// With no levels.
    pub fn new(points: PointSet) -> Self {
        Self { points, levels: Vec::new() }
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
    /// [`Error::Input`] for unusable levels, [`Error::Stopped`], or [`Error::Worker`] if a lane failed.
    pub async fn run(&self, crew: &mut impl Crew) -> Result<Report, Error> {
        let (n, d) = (self.points.len(), self.points.dimension());
        check_levels(&self.levels, d)?;
        let samples =
            ((SAMPLING_SECONDS / 2.0 / self.seconds_per_set()) as usize).clamp(1, MOST_SAMPLES);
        let sample = |source: Source, seed: usize| {
            // Seeds far from those that people type, so that no set is compared with itself.
            let seed = u64::MAX - seed as u64;
            let settings =
                Generate { seed, scramble: source.can_scramble(), ..Generate::new(source, d, n) };
            Subject::Sample(settings, self.levels.clone())
        };
        let sources = [Source::SobolJoeKuo, Source::Random];
        let others =
            sources.into_iter().flat_map(|source| (0..samples).map(move |seed| (source, seed)));
        let own = Subject::Given(self.points.clone());
        let subjects =
            std::iter::once(own).chain(others.map(|(source, seed)| sample(source, seed)));
        for (number, subject) in subjects.enumerate() {
            let lane = number % crew.lanes();
            send(crew, lane, AssessTask { number, subject });
        }
        let mut all = vec![None; 1 + 2 * samples];
        while all.contains(&None) {
            let (_, (number, criteria)) = receive::<AssessTask>(crew).await?;
            all[number] = Some(criteria?);
        }
        let all: Vec<Criteria> = all.into_iter().flatten().collect();
        Ok(Report::new(all[0].clone(), &all[1..=samples], &all[samples + 1..]))
    }
}

#[derive(Debug, Serialize, Deserialize)]
enum Subject {
    Given(PointSet),
    Sample(Generate, Vec<Option<usize>>),
}

impl Subject {
    fn points(self) -> Result<PointSet, Error> {
        let (settings, levels) = match self {
            Self::Given(points) => return Ok(points),
            Self::Sample(settings, levels) => (settings, levels),
        };
        let on_level = |(at, &x): (usize, &f64)| match levels.get(at % settings.d) {
            Some(&Some(levels)) => middle_of(level_of(x, levels), levels),
            _ => x,
        };
        PointSet::new(
            settings.d,
            settings.points()?.coords().iter().enumerate().map(on_level).collect(),
        )
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct AssessTask {
    number: usize,
    subject: Subject,
}

impl Work for AssessTask {
    type Reply = (usize, Result<Criteria, Error>);

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        let assess = |points| Criteria::of(&points, &|| clock.stopped()).ok_or(Error::Stopped);
        reply((self.number, self.subject.points().and_then(assess)));
    }
}
