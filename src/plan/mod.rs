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

mod balance;
mod columns;
pub(crate) mod condition;
pub(crate) mod factor;
pub(crate) mod note;
mod output;
pub(crate) mod parts;
pub(crate) mod region;
pub(crate) mod request;
mod setup;
mod space;
mod text;

pub use balance::{Balance, ColumnBalance};
pub use columns::{Others, Runs, sheet};
pub use condition::Condition;
pub use factor::{Factor, Spec, describe, floor, levels};
pub use note::Note;
pub use parts::Parts;
pub use region::{EmptyBox, WorstBox};
pub use request::Request;
pub use setup::Setup;
pub use space::Space;

pub(crate) use factor::{describe_sides, on_levels};
pub(crate) use region::{Region, Sample, Sampling};
pub(crate) use request::Task;
