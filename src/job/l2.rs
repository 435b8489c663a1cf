//! The L2-star discrepancy of a large set, spread over the lanes.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::clock::Clock;
use super::crew::{Crew, receive, send};
use super::lane::{Cache, Work};
use crate::discrepancy::l2;
use crate::error::Error;
use crate::points::PointSet;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct L2Task {
    points: PointSet,
    rows: Range<usize>,
}

impl Work for L2Task {
    /// The rows' terms, or `None` if stopped.
    type Reply = Option<f64>;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        reply(l2::terms(&self.points, self.rows, &|| clock.stopped()));
    }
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
        let task = L2Task { points: points.clone(), rows: end(lane)..end(lane + 1) };
        send(crew, lane, task);
    }
    let mut terms = vec![None; lanes];
    while terms.contains(&None) {
        let (lane, part) = receive::<L2Task>(crew).await?;
        terms[lane] = Some(part.ok_or(Error::Stopped)?);
    }
    Ok(l2::from_terms(points, terms.into_iter().flatten().sum()))
}
