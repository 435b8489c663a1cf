//! The L2-star discrepancy of a large set, spread over the lanes.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::lane::{ReplyKind, TaskKind};
use super::{Clock, Crew};
use crate::discrepancy::l2;
use crate::error::Error;
use crate::points::PointSet;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Task {
    points: PointSet,
    rows: Range<usize>,
}

/// The rows' terms, or `None` if stopped.
pub(super) fn work(task: Task, clock: &dyn Clock) -> Option<f64> {
    l2::terms(&task.points, task.rows, &|| clock.stopped())
}

/// As [`l2_star`](crate::l2_star) up to rounding, computed by the crew.
///
/// # Errors
/// [`Error::Stopped`], or [`Error::Worker`] if a lane failed.
pub async fn l2_star(points: &PointSet, crew: &mut impl Crew) -> Result<f64, Error> {
    let n = points.len();
    let lanes = crew.lanes().min(n.div_ceil(2000));
    // A row's work grows with its number, so equal shares end at square roots.
    let end = |lane: usize| (n as f64 * (lane as f64 / lanes as f64).sqrt()) as usize;
    for lane in 0..lanes {
        let task = Task { points: points.clone(), rows: end(lane)..end(lane + 1) };
        crew.send(lane, super::Task(TaskKind::L2(task)));
    }
    let mut terms = vec![None; lanes];
    while terms.contains(&None) {
        if let (lane, super::Reply(ReplyKind::L2(part))) = crew.receive().await? {
            terms[lane] = Some(part.ok_or(Error::Stopped)?);
        }
    }
    Ok(l2::from_terms(points, terms.into_iter().flatten().sum()))
}
