//! NumPy's `.npy` arrays.

use super::grids::{Grids, vector_note};
use crate::io::Remark;
use crate::io::grid::{Grid, Origin, RowStart};
use crate::table::npy::{self, Array};
use crate::table::{Decimal, decimal};

/// A grid for a vector or a matrix, or one for each matrix of an array with three axes.
pub(super) fn read(bytes: &[u8], name: Option<&str>, grids: &mut Grids) -> Result<(), Remark> {
    let Array { shape, is_fortran, values } = npy::read(bytes)?;
    let (sets, rows, columns) = match shape[..] {
        [rows] => (1, rows, 1),
        [rows, columns] => (1, rows, columns),
        [sets, rows, columns] => (sets, rows, columns),
        [] => return Ok(()),
        _ => return Err(Remark::new(format!("the array has {} axes, not 2", shape.len()))),
    };
    for set in 0..if values.is_empty() { 0 } else { sets } {
        let mut grid = Grid::new(Origin::Array, Decimal::Point);
        grid.name = name.map(String::from);
        grid.notes.extend((shape.len() == 1).then(|| vector_note(rows)));
        for row in 0..rows {
            grid.start_row(RowStart::on(row + 1))?;
            for column in 0..columns {
                let at = match is_fortran {
                    false => (set * rows + row) * columns + column,
                    true => (column * rows + row) * sets + set,
                };
                grid.push(&decimal(values[at]))?;
            }
        }
        grids.add(grid)?;
    }
    Ok(())
}
