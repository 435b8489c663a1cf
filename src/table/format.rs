//! The formats that a table is written in.

use crate::error::{Error, require};
use crate::named::named_enum;

/// Programs would fail to open a CSV file under one of these endings.
const UNWRITABLE: &str = "edat xls xlsm xlsb xltx ods fods numbers npz mat parquet feather arrow h5 hdf5 \
    nc pkl pickle rds rdata rda sav dta jmp mtw mwx sqlite db jsonl ndjson xml yaml yml toml html \
    htm pdf docx png svg jpg jpeg zip gz bz2 xz zst";

named_enum! {
    /// A kind of file, named by its ending.
    #[non_exhaustive]
    pub enum Format("format") {
        /// Text with the delimiter of the table's own file, or else with commas.
        Csv = "csv",
        /// Text with tabs.
        Tsv = "tsv",
        /// A list with an object for each run.
        Json = "json",
        /// A NumPy array of doubles, without names.
        Npy = "npy",
        /// An Excel workbook.
        Xlsx = "xlsx",
    }
}

impl Format {
    /// The format that a file's name asks for, if its ending is a known one.
    ///
    /// # Errors
    /// [`Error::Input`] for a format that cannot be written, such as `.ods`.
    pub fn of(file_name: &str) -> Result<Option<Self>, Error> {
        let ending = file_name.rsplit_once('.').map_or("", |it| it.1).to_ascii_lowercase();
        require!(
            UNWRITABLE.split(' ').all(|known| known != ending),
            ".{ending} files cannot be written: end the name in .csv, .tsv, .json, .npy or .xlsx"
        );
        Ok(ending.parse().ok())
    }
}
