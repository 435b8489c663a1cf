//! The engine in one call, on all cores.

use std::sync::Arc;

use crate::error::Error;
use crate::job::{self, Assess, Design, Measure, Outcome, Plan, Request, Select, Threads};
use crate::plan;
use crate::points::PointSet;
use crate::report::Report;

/// The star discrepancy of the set: exact, or an interval if that takes over a minute.
///
/// # Errors
/// [`Error::Worker`] if a thread failed.
pub fn measure(points: &PointSet) -> Result<Outcome, Error> {
    Request::Measure(Measure::new(points.clone())).run()
}

/// `k` of the points with a low star discrepancy, found in a few seconds. The same input always
/// gives the same subset.
///
/// # Errors
/// [`Error::Input`] if `k` is not from 1 to the number of points, or there are over 10,000 points.
pub fn select(points: &PointSet, k: usize) -> Result<Outcome, Error> {
    Request::Select(Select::new(points.clone(), k)).run()
}

/// `n` points in dimension `d`, with as low a star discrepancy as ten seconds allow.
///
/// # Errors
/// [`Error::Input`] if `d` is not from 1 to 64, or `n` not from 1 to 10,000.
pub fn design(d: usize, n: usize) -> Result<Outcome, Error> {
    Request::Design(Design::new(d, n)).run()
}

/// How good the set is in use, beside scrambled Sobol' points and random points.
///
/// # Errors
/// [`Error::Worker`] if a thread failed.
pub fn report(points: &PointSet) -> Result<Report, Error> {
    pollster::block_on(Assess::new(points.clone()).run(&mut all_cores()))
}

fn all_cores() -> Threads {
    Threads::new(None, Arc::default())
}

impl Request {
    /// Carries out the request on all cores. For progress or a stop button, see [`job::run`].
    ///
    /// # Errors
    /// [`Error::Input`] for unusable settings, and [`Error::Worker`] if a thread failed.
    pub fn run(&self) -> Result<Outcome, Error> {
        pollster::block_on(job::run(self, &mut all_cores(), &mut |_| {}))
    }
}

impl plan::Request {
    /// Carries out the request on all cores. For progress or a stop button, see [`run_on`](Self::run_on).
    ///
    /// # Errors
    /// [`Error::Input`] with the first faulty factor, condition, cell or setting, and
    /// [`Error::Worker`] if a thread failed.
    pub fn run(&self) -> Result<Plan, Error> {
        pollster::block_on(self.run_on(&mut all_cores(), &mut |_| {}))
    }
}
