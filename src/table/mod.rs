//! The user's table: typed cells that keep their text, in CSV files and workbooks.
//!
//! Nothing here guesses, and nothing is dropped. [`io::table`](crate::io::table) finds the table in
//! a file, and `Sheet::from` takes it from there.
//!
//! ```
//! use stardisc::table::{Cell, Sheet};
//!
//! let sheet = Sheet::from_columns([
//!     ("solvent", vec![Cell::from("5 % ethanol")]),
//!     ("share", vec![Cell::percent(0.25)]),
//! ])?;
//! let longer = sheet.extended([vec!["water".into(), 0.5.into()]]);
//! assert_eq!(longer.csv(), "solvent,share\n5 % ethanol,25%\nwater,50%\n");
//! # Ok::<(), stardisc::Error>(())
//! ```

mod cell;
mod content;
pub(crate) mod csv;
mod dialect;
mod find;
mod format;
mod layout;
pub(crate) mod npy;
pub(crate) mod number;
mod sheet;
pub(crate) mod size;
mod source;
mod text;
#[cfg(feature = "workbooks")]
pub(crate) mod workbook;
mod write;

pub use cell::Cell;
pub use dialect::{Decimal, Delimiter};
pub use format::Format;
pub use sheet::Sheet;
pub use text::decimal;

pub(crate) use cell::Stored;
pub(crate) use content::{Content, Kind, integer, is_spreadsheet_error};
pub(crate) use layout::block;
pub(crate) use number::ungrouped;
pub(crate) use sheet::Aside;
pub(crate) use source::{Extent, Source};
pub(crate) use text::{
    guarded, in_quotes, line_ends, listed, quoted, stem, unguarded, without_unit,
};
#[cfg(not(feature = "workbooks"))]
pub(crate) use write::no_workbooks;
