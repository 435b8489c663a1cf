//! Planning runs in their own units: a new design, more runs for a table, or a choice among its rows.
//!
//! A [`Request`] has a [`Space`] of factors and conditions. Running it gives a
//! [`Plan`](crate::job::Plan): a table, a report and notes.
//!
//! ```
//! use stardisc::plan::{Condition, Factor, Request, Space};
//!
//! let factors = [Factor::range("heat", 20.0, 80.0)?.step(5.0)?, Factor::categories("gas", ["Ar", "He"])?];
//! let space = Space::new(factors).with(Condition::rule("if gas == He then heat <= 60"));
//! let first = Request::new(space, 6).run()?;
//! // The table carries its factors, so the second round needs none.
//! let second = Request::extend(first.table.clone(), Space::default(), 2).run()?;
//! assert!(second.table.csv().starts_with(&first.table.csv()));
//! assert_eq!(second.table.len(), 8);
//! # Ok::<(), stardisc::Error>(())
//! ```

mod column;
mod condition;
mod constructors;
mod copula;
#[cfg(feature = "web")]
mod defaults;
mod distribution;
mod empty_box;
mod factor;
mod factor_sheet;
mod fault;
mod faults;
mod guess;
mod mistyped;
mod mixture;
mod notation;
mod note;
#[cfg(feature = "web")]
mod projection;
mod read;
mod region;
mod request;
mod rescaled;
mod rows;
mod rule;
mod runs;
mod sample;
mod scale;
mod setup;
mod shares;
mod space;
mod spec;
mod text;
mod thin;
mod ties;
mod words;
mod worst_box;
mod written;

pub use condition::Condition;
pub use empty_box::EmptyBox;
pub use factor::{Factor, floor, levels};
pub use note::Note;
pub use read::Others;
pub use request::Request;
pub use runs::{Runs, sheet};
pub use setup::Setup;
pub use space::Space;
pub use spec::Spec;
pub use words::describe;
pub use worst_box::WorstBox;

pub(crate) use factor::on_levels;
pub(crate) use region::Region;
pub(crate) use request::Task;
pub(crate) use words::describe_sides;
#[cfg(feature = "web")]
pub(crate) use {factor::Values, fault::Fault, fault::Field, note::NoteKind, spec::Kind};
