//! Reading point files as people save them, and writing CSV.
//!
//! Each format becomes a grid of cells (`formats`), whose rows and columns are then given their
//! roles (`roles`). The result is a [`Table`], from which [`read`] takes the points.
//!
//! ```
//! use stardisc::io::{ReadOptions, csv, read};
//!
//! let imported = read(b"run;a;b\n1;0,5;0,25\n2;0,75;1\n", &ReadOptions::default())?;
//! assert_eq!(csv(&imported.points), "x1,x2\n0.5,0.25\n0.75,1\n");
//! assert!(imported.notes.iter().any(|note| note.message.contains("decimal comma")));
//! # Ok::<(), stardisc::io::Remark>(())
//! ```

pub(crate) mod formats;
mod grid;
mod options;
pub(crate) mod preview;
mod remark;
pub(crate) mod roles;
mod row;
mod sheet;
mod table;
mod units;
mod write;

pub use crate::table::{Decimal, Delimiter, Sheet, decimal};
pub use grid::Row;
pub use options::{Encoding, ReadOptions, Setting};
pub use remark::Remark;
pub use table::{Imported, Table, check_size};
pub use units::Units;
pub use write::csv;

/// Reads the points of a text table, a language's literal or printout, a workbook or a NumPy array.
///
/// # Errors
/// A [`Remark`] with the cause and, where there is one, the line and column: for a faulty,
/// ambiguous or oversized file, and for one that holds several sets.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Imported, Remark> {
    Table::with_faults(bytes, options, formats::any)?.points(options.rescale)
}

/// Reads the same files as [`read`], but keeps every column and asks nothing of the cells.
/// With [`ReadOptions::factors`] it reads a table of runs, which `Sheet::from` then keeps whole.
///
/// # Errors
/// For an ambiguous or oversized file, one that holds several sets, and a row that is too long.
pub fn table(bytes: &[u8], options: &ReadOptions) -> Result<Table, Remark> {
    Table::with_faults(bytes, options, formats::any)?.checked()
}
