//! From a file's bytes to grids of cells. Nothing here decides what a row or a column means.

mod console;
mod csv;
mod decode;
mod delimited;
mod dialect;
mod grids;
mod lattice;
mod line;
mod literal;
mod npy;
mod printout;
mod r_printout;
#[cfg(feature = "workbooks")]
mod workbook;

pub(super) use grids::Grids;
pub use lattice::LatticeFile;
use line::Line;

use super::{ReadOptions, Remark};
use crate::table::csv::BYTE_ORDER_MARK;

const ZIP_MAGIC: &[u8] = b"PK\x03\x04";
const XLS_MAGIC: &[u8] = b"\xD0\xCF\x11\xE0";

/// Gives a grid for each sheet, array or output of a command.
pub(super) type Reader = fn(&[u8], &ReadOptions, &mut Vec<Remark>) -> Result<Grids, Remark>;

/// Whether a file that starts with these four bytes or more is a workbook or a zip archive.
pub fn needs_workbooks(start: &[u8]) -> bool {
    start.starts_with(ZIP_MAGIC) || start.starts_with(XLS_MAGIC)
}

pub(super) fn any(
    bytes: &[u8],
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<Grids, Remark> {
    if !needs_workbooks(bytes) {
        return plain(bytes, options, notes);
    }
    #[cfg(feature = "workbooks")]
    return workbook::read(bytes, bytes.starts_with(XLS_MAGIC), options);
    #[cfg(not(feature = "workbooks"))]
    Err(crate::table::no_workbooks().into())
}

/// Text and NumPy's single arrays.
pub(super) fn plain(
    bytes: &[u8],
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<Grids, Remark> {
    let mut grids = Grids::default();
    if bytes.starts_with(crate::table::npy::MAGIC) {
        npy::read(bytes, None, &mut grids)?;
        return Ok(grids);
    }
    let text = decode::decode(bytes, options.encoding, notes)?;
    grids.source.needs_mark = text.starts_with(BYTE_ORDER_MARK) || text.len() != bytes.len();
    if let Some(lattice) = LatticeFile::read(&text) {
        let points = lattice.points(None, None).map_err(|error| Remark::new(error.to_string()))?;
        notes.push(Remark::new("made the points from the lattice's generating vector"));
        return plain(super::write::csv(&points).as_bytes(), &ReadOptions::default(), notes);
    }
    let whole = Line { number: 1, text: &text };
    let Some(first) = whole.lines().nth(options.skip.unwrap_or(0)) else { return Ok(grids) };
    let text = whole.onward_from(first);
    if let Some(grid) = csv::read(text, options)? {
        grids.add(grid)?;
        return Ok(grids);
    }
    for passage in console::split(text, notes) {
        let (text, before) = (passage.text(), grids.all.len());
        if literal::is_literal(text) {
            literal::read(text, options, &mut grids, notes)?;
        } else if r_printout::is_printout(text) {
            r_printout::read(text, options, &mut grids, notes)?;
        } else {
            let mut grid_notes = Vec::new();
            let tidy = printout::tidy(text, &mut grid_notes)?;
            grids.add(delimited::read(Line { text: &tidy, ..text }, options, grid_notes)?)?;
        }
        if let [only] = &mut grids.all[before..] {
            (only.is_printed, only.announced_rows) = (passage.is_output, passage.announced_rows);
        }
    }
    Ok(grids)
}
