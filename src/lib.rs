//! Star discrepancy: exact measurement and subset selection.

mod bits;
mod error;
pub mod limits;
mod named;
mod points;
mod rng;
mod simd;

mod discrepancy;
mod refine;
mod select;
mod sources;

pub mod io;
pub mod job;
#[cfg(feature = "web")]
mod paper;

pub use discrepancy::l2::l2_star;
pub use discrepancy::{Measurement, Method, Witness};
pub use error::Error;
pub use points::{AnchoredBox, PointSet};
pub use refine::{Objective, energy};
pub use select::{Evaluator, Variant};
pub use sources::{Generate, Source};

#[cfg(feature = "web")]
#[doc(hidden)]
pub mod web;
