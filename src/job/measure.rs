//! Measuring a set.

use serde::{Deserialize, Serialize};

use super::lane::{ReplyKind, TaskKind};
use super::{Clock, Crew, Outcome, Progress, check_time};
use crate::discrepancy::{Measurement, Method, grid};
use crate::error::Error;
use crate::points::PointSet;

/// A request for the star discrepancy of a set.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measure {
    /// The set.
    pub points: PointSet,
    /// How to measure it.
    pub method: Method,
    /// Seconds after which an interval will do. Without a limit `auto` takes at most a minute, and
    /// the other methods run to their end.
    pub time: Option<f64>,
    /// Seeds the heuristics. An exact value does not depend on it.
    pub seed: u64,
}

impl Measure {
    /// With `auto` and its default time.
    pub fn new(points: PointSet) -> Self {
        Self { points, method: Method::Auto, time: None, seed: 1 }
    }

    /// A sentence of caution if the request has no time limit and would take very long.
    pub fn warning(&self) -> Option<String> {
        let (n, d) = (self.points.len() as f64, self.points.dimension() as f64);
        let steps = match self.method {
            Method::Grid => libm::pow(n, d + 1.0),
            Method::Dem => libm::pow(n, d / 2.0 + 1.0),
            _ => return None,
        };
        (self.time.is_none() && steps > 1e11).then(|| {
            format!("{} on {n} points in dimension {d} may take hours or far longer", self.method)
        })
    }
}

pub(super) type Task = Measure;
pub(super) type Reply = Measurement;

#[derive(Default)]
pub(super) struct Desk;

impl Desk {
    pub(super) fn work(&mut self, task: Task, clock: &dyn Clock, reply: &mut dyn FnMut(Reply)) {
        let end = clock.now() + task.time.unwrap_or(60.0);
        reply(grid::measure(&task.points, &|| clock.stopped() || clock.now() >= end));
    }
}

pub(super) async fn run(
    request: &Measure,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    check_time(request.time)?;
    crew.send(0, super::Task(TaskKind::Measure(request.clone())));
    let ReplyKind::Measure(measurement) = crew.receive().await?.1.0 else {
        return Err(Error::Stopped);
    };
    let best = Outcome::new(request.points.clone(), measurement, Method::Grid);
    report(Progress { best: &best, current: None, fraction: Some(1.0) });
    Ok(best)
}
