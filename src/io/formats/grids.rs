//! What the readers of all formats share: the grids that they fill, and some of their remarks.

use crate::io::grid::Grid;
use crate::io::{Remark, Setting};
use crate::table::Source;
use crate::table::size::{MAX_CELLS, too_many_cells};

/// A file's grids, which together keep to the limit of one.
#[derive(Default)]
pub(in crate::io) struct Grids {
    pub(in crate::io) all: Vec<Grid>,
    pub(in crate::io) source: Source,
    cells: usize,
}

impl Grids {
    pub(super) fn add(&mut self, grid: Grid) -> Result<(), Remark> {
        // A grid takes about as much room as this many cells, however few it has.
        const OVERHEAD: usize = 50;
        self.cells += grid.cell_count().max(OVERHEAD);
        if self.cells > MAX_CELLS {
            return Err(too_many_cells().into());
        }
        self.all.push(grid);
        Ok(())
    }
}

/// The refusal of a printout that does not show all of its numbers.
pub(super) fn cut_with_dots(line: usize) -> Remark {
    Remark::new(format!(
        "line {line}: the output was cut, so that some values are left out: save all of it as CSV"
    ))
}

/// The refusal of a printout whose columns come in several blocks.
pub(super) fn wrapped(line: usize) -> Remark {
    Remark::new(format!(
        "line {line}: the output was wrapped into blocks of columns: print it wider, or save it as CSV"
    ))
}

/// A vector is read as points on a line, since one point alone is hardly worth a file.
pub(super) fn vector_note(length: usize) -> Remark {
    let message = format!("read the vector as {length} points of dimension 1, not as one point");
    Remark::about(Setting::Transpose, message)
}
