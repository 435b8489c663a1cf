//! A good set from nothing but its size.

mod star;
pub(super) mod star_task;

use serde::{Deserialize, Serialize};

use super::clock::check_time;
use super::crew::Crew;
use super::outcome::{Outcome, Progress};
use crate::error::{Error, require};
use crate::limits::MAX_POINTS_TO_IMPROVE;

/// A request for `n` points in dimension `d` with as low a star discrepancy as the time allows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Design {
    /// The dimension.
    pub d: usize,
    /// The number of points.
    pub n: usize,
    /// The seconds to spend.
    pub time: f64,
    /// Seeds every random choice. The result also depends on the machine's speed.
    pub seed: u64,
}

impl Design {
    /// With ten seconds and seed 1.
    pub fn new(d: usize, n: usize) -> Self {
        Self { d, n, time: 10.0, seed: 1 }
    }
}

pub(super) async fn run(
    request: &Design,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let n = request.n;
    require!(
        n <= MAX_POINTS_TO_IMPROVE,
        "a design can have at most {MAX_POINTS_TO_IMPROVE} points, not {n}"
    );
    check_time(Some(request.time))?;
    star::run(request, crew, report).await
}
