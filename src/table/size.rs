//! How large a table may be.

use crate::error::Error;
use crate::limits::{MAX_FILE_BYTES, MAX_POINTS};

/// A hundred for each point.
pub(crate) const MAX_CELLS: usize = 100 * MAX_POINTS;
/// A double of 8 bytes takes up to 24 as text.
pub(crate) const MAX_TEXT_BYTES: usize = 3 * MAX_FILE_BYTES;

pub(crate) fn too_many_cells() -> Error {
    let (cells, megabytes) = (MAX_CELLS / 1_000_000, MAX_TEXT_BYTES / 1_000_000);
    Error::Input(format!(
        "the table is larger than the limit of {cells} million cells or {megabytes} MB of text"
    ))
}
