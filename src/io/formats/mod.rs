//! From a file's bytes to grids of cells. Nothing here decides what a row or a column means.

mod archive;
mod console;
mod decode;
mod delimited;
mod dialect;
mod line;
mod literal;
mod npy;
mod printout;
mod r_printout;
mod shared_strings;
mod workbook;

use line::Line;

use super::grid::{Grid, MAX_CELLS, too_many_cells};
use super::{ReadOptions, Remark};

/// A grid for each sheet, array or output of a command.
pub(super) fn grids(
    bytes: &[u8],
    options: &ReadOptions,
    notes: &mut Vec<Remark>,
) -> Result<Vec<Grid>, Remark> {
    let mut grids = Grids::default();
    if bytes.starts_with(npy::MAGIC) {
        npy::read(bytes, None, &mut grids)?;
    } else if bytes.starts_with(archive::MAGIC) {
        archive::read(bytes, options, &mut grids)?;
    } else if bytes.starts_with(workbook::XLS_MAGIC) {
        workbook::read_xls(bytes, options, &mut grids)?;
    } else {
        let text = decode::decode(bytes, options.encoding, notes)?;
        let whole = Line { number: 1, text: &text };
        let first = whole.lines().nth(options.skip.unwrap_or(0));
        for passage in first.map_or(Vec::new(), |it| console::split(whole.onward_from(it), notes)) {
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
                (only.is_printed, only.announced_rows) =
                    (passage.is_output, passage.announced_rows);
            }
        }
    }
    Ok(grids.all)
}

/// A file's grids, which together keep to the limit of one.
#[derive(Default)]
struct Grids {
    all: Vec<Grid>,
    cells: usize,
}

impl Grids {
    fn add(&mut self, grid: Grid) -> Result<(), Remark> {
        // A grid takes about as much room as this many cells, however few it has.
        const OVERHEAD: usize = 50;
        self.cells += grid.cell_count().max(OVERHEAD);
        if self.cells > MAX_CELLS {
            return Err(too_many_cells());
        }
        self.all.push(grid);
        Ok(())
    }
}

/// The refusal of a printout that does not show all of its numbers.
fn cut_with_dots(line: usize) -> Remark {
    Remark::new(format!(
        "line {line}: the output was cut, so that some values are left out: save all of it as CSV"
    ))
}

/// The refusal of a printout whose columns come in several blocks.
fn wrapped(line: usize) -> Remark {
    Remark::new(format!(
        "line {line}: the output was wrapped into blocks of columns: print it wider, or save it as CSV"
    ))
}

/// A vector is read as points on a line, since one point alone is hardly worth a file.
fn vector_note(length: usize) -> Remark {
    let message = format!("read the vector as {length} points of dimension 1, not as one point");
    Remark::about(super::Setting::Transpose, message)
}
