//! Runs in their own units: factors, and the way from their values to the unit cube and back.
//!
//! ```
//! use stardisc::plan::{self, Spec};
//!
//! let specs = ["pressure=1..10000:log:digits=3".parse()?, "catalyst=A,B,C".parse()?];
//! let points = stardisc::PointSet::new(2, vec![0.25, 0.5, 0.875, 0.1])?;
//! let sheet = plan::sheet(&Spec::factors(&specs)?, &points);
//! assert_eq!(sheet.csv(), "pressure,catalyst\n10,B\n3160,A\n");
//! # Ok::<(), stardisc::Error>(())
//! ```
//!
//! [`FactorDesign`](crate::job::FactorDesign) makes a design over factors, or adds to one.

mod constructors;
#[cfg(feature = "web")]
mod defaults;
mod distribution;
mod empty_box;
mod factor;
mod fault;
mod guess;
mod mistyped;
mod notation;
mod read;
mod rescaled;
mod runs;
mod scale;
mod spec;
mod text;
mod words;

pub use empty_box::EmptyBox;
pub use factor::{Factor, floor, levels};
pub use read::Others;
pub use runs::{Runs, sheet};
pub use spec::Spec;
pub use words::describe;

pub(crate) use factor::{as_written, on_levels};
#[cfg(feature = "web")]
pub(crate) use {factor::Values, fault::Fault, fault::Field, spec::Kind};
