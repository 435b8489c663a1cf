//! Computing: a [`Request`] gives [`Progress`] many times, then an [`Outcome`].
//!
//! [`run`] only hands out work and gathers the results. The work is cut into [`Task`]s, which a
//! [`Crew`] carries to its [`Lane`]s: threads natively, and Web Workers in the page.

mod assess;
mod checkpoint;
mod clock;
mod crew;
mod design;
mod factor_design;
mod kinds;
mod l2;
mod lane;
pub(crate) mod measure;
mod outcome;
mod pairing;
mod plan;
pub(crate) mod records;
mod refine;
mod search;
mod select;
mod split;
pub(crate) mod sweep;
#[cfg(not(target_arch = "wasm32"))]
mod threads;

use serde::{Deserialize, Serialize};

pub use assess::Assess;
pub use clock::Clock;
pub use crew::{Crew, Solo};
pub use design::Design;
pub use factor_design::FactorDesign;
pub use l2::l2_star;
pub use lane::{Lane, Reply, Task};
pub use measure::Measure;
pub use outcome::{Outcome, Progress, Refinement, Selection};
pub use plan::Plan;
pub use records::{RecordRow, Records, Standing};
pub use refine::Refine;
pub use select::Select;
pub use sweep::{Experiment, Sweep, SweepRow};
#[cfg(not(target_arch = "wasm32"))]
pub use threads::Threads;

use crate::error::Error;

/// Something to compute.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Request {
    /// Find the star discrepancy of a set.
    Measure(Measure),
    /// Choose k of a set's points.
    Select(Select),
    /// Make a good set of a given size.
    Design(Design),
    /// Move a set's points.
    Refine(Refine),
    /// Make runs over factors, or add to earlier ones.
    FactorDesign(FactorDesign),
}

/// Carries out the request. The crew's lanes are idle again on return, unless it was stopped.
///
/// A job that is stopped, or whose time runs out, returns the best it has.
///
/// # Errors
/// [`Error::Input`] for unusable settings, [`Error::Worker`] if a lane failed, and
/// [`Error::Stopped`] if the job was stopped before it had anything.
pub async fn run(
    request: &Request,
    crew: &mut impl Crew,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    match request {
        Request::Measure(request) => measure::run(request, crew, report).await,
        Request::Refine(request) => refine::run(request, crew, report).await,
        Request::Design(request) if request.goal.behaviour().spreads_to_edges => {
            factor_design::run(&FactorDesign::in_cube(request)?, crew, report).await
        }
        Request::Design(request) => design::run(request, crew, report).await,
        Request::FactorDesign(request) => factor_design::run(request, crew, report).await,
        Request::Select(request) => select::run(request, crew, report).await,
    }
}

/// As [`run`], on the calling thread and with no reports. Time limits are read off `clock`.
///
/// # Errors
/// As [`run`].
pub fn run_here(request: &Request, clock: &dyn Clock) -> Result<Outcome, Error> {
    pollster::block_on(run(request, &mut Solo::new(clock), &mut |_| {}))
}
