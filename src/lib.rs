//! Measures the L∞ star discrepancy of point sets exactly, and finds sets where it is low: by
//! choosing k of n points, after Clément, Doerr and Paquete (arXiv 2306.15276), or by moving them.
//!
//! # Limits
//! - Points lie in `[0, 1]^d`, with d at most 64 (40 for [`Source::Sobol`]).
//! - A set has at most 100,000 points, and at most 10,000 to select from or to refine.
//! - The exact value is NP-hard to find. When time runs out, a [`Measurement`] is an interval, so
//!   ask [`is_exact`](Measurement::is_exact) before taking its value for the discrepancy.
//! - [`measure`], [`select()`] and [`design()`] use all cores, and are not there in WebAssembly, which
//!   has no threads or clock of its own. There, use [`job::run_here`] or [`job::run`].
//!
//! # Example
//! The first 8 Sobol' points in the square, and the best 8 of the first 10:
//!
//! ```
//! use stardisc::{Generate, Source};
//!
//! let first_eight = Generate::new(Source::Sobol, 2, 8).points()?;
//! let measurement = stardisc::measure(&first_eight)?.measurement;
//! assert!(measurement.is_exact());
//! assert_eq!(measurement.value(), 0.3125);
//!
//! let first_ten = Generate::new(Source::Sobol, 2, 10).points()?;
//! let chosen = stardisc::select(&first_ten, 8)?;
//! assert_eq!(chosen.measurement.value(), 0.203125);
//! print!("{}", stardisc::io::csv(&chosen.points));
//! # Ok::<(), stardisc::Error>(())
//! ```
//!
//! `stardisc::design(2, 8)` is free to put the points anywhere. For other settings, such as a time
//! limit or a seed, fill in a request and run that:
//!
//! ```
//! use stardisc::job::{Design, Request};
//!
//! let mut design = Design::new(2, 8);
//! design.time = 0.5;
//! let designed = Request::Design(design).run()?;
//! assert_eq!(designed.points.len(), 8);
//! # Ok::<(), stardisc::Error>(())
//! ```

mod bits;
mod error;
pub mod limits;
mod named;
mod points;
mod range;
mod rng;
mod simd;
mod sort;
mod vector;

mod design;
mod discrepancy;
mod guarantee;
mod refine;
mod report;
mod select;
mod sources;

pub mod factors;
pub mod io;
pub mod job;
pub mod json;
#[cfg(not(target_arch = "wasm32"))]
mod one_call;
pub mod plan;
pub mod table;

pub use design::Goal;
pub use discrepancy::l2::l2_star;
pub use discrepancy::{Measurement, Method, Proof, Witness};
pub use error::Error;
pub use guarantee::Guarantee;
#[cfg(not(target_arch = "wasm32"))]
pub use one_call::{design, measure, report, select};
pub use points::{AnchoredBox, PointSet};
pub use refine::{Objective, energy};
pub use report::{Criteria, Models, Report, Weakness, WeaknessKind};
pub use select::{Evaluator, Variant};
pub use sources::{Generate, Source};

#[doc(hidden)]
pub mod internal;
