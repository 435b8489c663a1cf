//! Reading point files as people save them, and writing CSV.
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
mod columns;
mod decode;
mod dialect;
mod header;
mod lists;
mod options;
mod remark;
mod row;
mod sections;
mod shape;
mod units;
mod write;

use serde::{Deserialize, Serialize};

pub use options::{Decimal, Delimiter, Encoding, ReadOptions, Setting};
pub use remark::Remark;
pub use units::Units;
pub use write::{csv, decimal};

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

/// Reads a table or nested lists of numbers, one point a row, in linear time and memory.
///
/// # Errors
/// A [`Remark`] with the cause and, where there is one, the line and column: for a faulty,
/// ambiguous or oversized file, and for one that holds several sets.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Imported, Remark> {
    check_size(bytes.len() as u64)?;
    let mut notes = Vec::new();
    let text = decode::decode(bytes, options.encoding, &mut notes)?;
    let table = match lists::table(&text, options, &mut notes)? {
        Some(table) => table,
        None => sections::table(&text, options, &mut notes)?,
    };
    let mut values = columns::values(&table, options, &mut notes)?;
    let dimension = values.names.len();
    let units =
        options.rescale.then(|| Units::rescale(values.names, &mut values.coords, &mut notes));
    let points = PointSet::new(dimension, values.coords).map_err(Remark::new)?;
    Ok(Imported { points, notes, units })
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
