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

mod cell;
mod formats;
mod grid;
mod options;
#[cfg(feature = "web")]
pub(crate) mod preview;
mod remark;
mod roles;
mod row;
mod sheet;
mod table;
mod units;
mod write;
mod write_workbook;

use serde::{Deserialize, Serialize};

pub use options::{Decimal, Delimiter, Encoding, ReadOptions, Setting};
pub use remark::Remark;
pub use row::Row;
pub use sheet::Sheet;
pub use table::Table;
pub use units::Units;
pub use write::{csv, decimal};

pub(crate) use remark::quoted;
pub(crate) use sheet::Entry;
pub(crate) use write::unguarded;

use crate::limits::MAX_FILE_BYTES;
use crate::points::PointSet;

/// The points of a file, and how they were read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Imported {
    /// The points, in the file's order.
    pub points: PointSet,
    /// What was skipped or guessed. Empty for a file that [`csv`] wrote.
    pub notes: Vec<Remark>,
    /// The way back to the file's own numbers and column names, if it was rescaled.
    pub units: Option<Units>,
}

/// Reads the points of a text table, a language's literal or printout, a workbook or a NumPy array.
///
/// # Errors
/// A [`Remark`] with the cause and, where there is one, the line and column: for a faulty,
/// ambiguous or oversized file, and for one that holds several sets.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Imported, Remark> {
    Table::with_faults(bytes, options)?.points(options.rescale)
}

/// Reads the same files as [`read`], but keeps every column and asks nothing of the cells.
///
/// # Errors
/// For an ambiguous or oversized file, one that holds several sets, and a row that is too long.
pub fn table(bytes: &[u8], options: &ReadOptions) -> Result<Table, Remark> {
    Table::with_faults(bytes, options)?.checked()
}

/// Lets a file be refused by its size, before it is loaded.
///
/// # Errors
/// If it has more than [`MAX_FILE_BYTES`].
pub fn check_size(bytes: u64) -> Result<(), Remark> {
    if bytes > MAX_FILE_BYTES as u64 {
        let limit = MAX_FILE_BYTES / 1_000_000;
        return Err(Remark::new(format!("the file is larger than the limit of {limit} MB")));
    }
    Ok(())
}
