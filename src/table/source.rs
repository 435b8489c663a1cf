//! The file that a table came from.

use serde::{Deserialize, Serialize};

/// The default is a text file that holds the table alone.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Source {
    /// `xlsx`, `xls` or `ods`, for a workbook.
    pub(crate) ending: Option<String>,
    /// An `.xlsx` file, whole. No other can be written again.
    #[serde(with = "serde_bytes")]
    pub(crate) bytes: Vec<u8>,
    pub(crate) sheet: String,
    /// The sheet that describes the table's factors.
    pub(crate) factor_sheet: Option<String>,
    pub(crate) other_sheets: Vec<String>,
    pub(crate) has_macros: bool,
    /// The file has other sets of rows than the table's.
    pub(crate) has_other_sets: bool,
    /// The text was not plain UTF-8, so its reader needs a byte-order mark to take it for that.
    pub(crate) needs_mark: bool,
}

/// How much of its source a table holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Extent {
    #[default]
    Whole,
    /// Some rows, each with its cells in their columns.
    Rows,
    /// Some cells, in other places.
    Cells,
}
