//! The reader's guesses, each of which the user can overrule.

use serde::{Deserialize, Serialize};

use crate::named::named_enum;
use crate::table::{Decimal, Delimiter};

/// How to read a file. Whatever is `None` is guessed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The character encoding.
    pub encoding: Option<Encoding>,
    /// What parts the cells of a row.
    pub delimiter: Option<Delimiter>,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// Lines to drop from the top. No other line is then taken for a title or a footer.
    pub skip: Option<usize>,
    /// Whether a row of column names stands above the points.
    pub header: Option<bool>,
    /// The columns that hold the coordinates, counted from 1.
    pub columns: Option<Vec<usize>>,
    /// Which of several sets to read, counted from 1. With 0, all are read as one.
    pub set: Option<usize>,
    /// Maps each column's least value to 0 and its greatest to 1.
    pub rescale: bool,
    /// The columns that hold the coordinates as a user writes them: `2-4,heat`. It goes before
    /// [`columns`](Self::columns).
    pub column_list: Option<String>,
    /// Takes each column for a point. Columns and rows are then those of the turned table.
    pub transpose: bool,
    /// Rows that are no points. A row's number is its line, or in a list or array its position.
    pub skip_rows: Vec<usize>,
    /// Rows that are points, whatever they look like.
    pub point_rows: Vec<usize>,
    /// The row that holds the column names.
    pub header_row: Option<usize>,
    /// Reads a table of runs, whose factors' columns have these names, as far as they are known.
    /// Nothing in such a table is a comment, and a summary must be borne out by its numbers.
    pub factors: Option<Vec<String>>,
}

named_enum! {
    /// A field of [`ReadOptions`].
    #[non_exhaustive]
    pub enum Setting("setting") {
        /// [`ReadOptions::encoding`].
        Encoding = "encoding",
        /// [`ReadOptions::delimiter`].
        Delimiter = "delimiter",
        /// [`ReadOptions::decimal`].
        Decimal = "decimal",
        /// [`ReadOptions::skip`].
        Skip = "skip",
        /// [`ReadOptions::header`].
        Header = "header",
        /// [`ReadOptions::columns`].
        Columns = "columns",
        /// [`ReadOptions::set`].
        Set = "set",
        /// [`ReadOptions::rescale`].
        Rescale = "rescale",
        /// [`ReadOptions::transpose`].
        Transpose = "transpose",
        /// [`ReadOptions::point_rows`] and [`ReadOptions::skip_rows`].
        Rows = "rows",
    }
}

named_enum! {
    /// A character encoding. Among code pages the choice changes column names only, never numbers.
    #[non_exhaustive]
    pub enum Encoding("encoding") {
        /// UTF-8.
        Utf8 = "utf-8",
        /// UTF-16, low byte first, as Windows writes it.
        Utf16Le = "utf-16le",
        /// UTF-16, high byte first.
        Utf16Be = "utf-16be",
        /// Thai.
        Windows874 = "windows-874",
        /// Central European.
        Windows1250 = "windows-1250",
        /// Cyrillic.
        Windows1251 = "windows-1251",
        /// Western European.
        Windows1252 = "windows-1252",
        /// Greek.
        Windows1253 = "windows-1253",
        /// Turkish.
        Windows1254 = "windows-1254",
        /// Hebrew.
        Windows1255 = "windows-1255",
        /// Arabic.
        Windows1256 = "windows-1256",
        /// Baltic.
        Windows1257 = "windows-1257",
        /// Vietnamese.
        Windows1258 = "windows-1258",
    }
}
