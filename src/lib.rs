//! Measures the L∞ star discrepancy of point sets exactly, and finds sets where it is low: by
//! choosing k of n points, after Clément, Doerr and Paquete (arXiv 2306.15276), or by moving them.
//!
//! # Limits
//! - Points lie in `[0, 1]^d`, with d at most 64 (40 for [`Source::Sobol`]).
//! - A set has at most 100,000 points, and at most 10,000 to select from or to refine.
//! - The exact value is NP-hard to find. When time runs out, a [`Measurement`] is an interval, so
//!   ask [`is_exact`](Measurement::is_exact) before taking its value for the discrepancy.
//! - The library has no clock and starts no threads. [`job::run_here`] computes on the calling
//!   thread; for more, give [`job::run`] a [`job::Crew`].
//!
//! # Example
//! The best 8 of the first 10 Sobol' points in the square:
//!
//! ```
//! use std::time::Instant;
//!
//! use stardisc::job::{Measure, Request, Select, run_here};
//! use stardisc::{Generate, Source, Variant};
//!
//! let start = Instant::now();
//! let clock = || start.elapsed().as_secs_f64();
//!
//! let first_eight = Generate::new(Source::Sobol, 2, 8).points()?;
//! let plain = run_here(&Request::Measure(Measure::new(first_eight)), &clock)?;
//! assert!(plain.measurement.is_exact());
//! assert_eq!(plain.measurement.value(), 0.3125);
//!
//! let mut select = Select::new(Generate::new(Source::Sobol, 2, 10).points()?, 8);
//! select.variant = Variant::DemBf;
//! let chosen = run_here(&Request::Select(select), &clock)?;
//! assert_eq!(chosen.measurement.value(), 0.203125);
//! print!("{}", stardisc::io::csv(&chosen.points));
//! # Ok::<(), stardisc::Error>(())
//! ```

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
