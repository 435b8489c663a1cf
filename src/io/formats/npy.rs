//! NumPy's `.npy` arrays.

use npyz::{DType, Deserialize, NpyFile, Order, TypeChar};

use super::{Grids, vector_note};
use crate::io::grid::{Grid, MAX_CELLS, Origin, RowStart, too_many_cells};
use crate::io::{Decimal, Remark, decimal};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";
/// NumPy itself refuses a longer header.
const MAX_HEADER_BYTES: usize = 10_000;

/// A grid for a vector or a matrix, or one for each matrix of an array with three axes.
pub(super) fn read(bytes: &[u8], name: Option<&str>, grids: &mut Grids) -> Result<(), Remark> {
    check_header(bytes)?;
    let file = NpyFile::new(bytes).map_err(|_| damaged())?;
    let (shape, order) = (Vec::from_iter(file.shape().iter().map(|&it| it as usize)), file.order());
    let (sets, rows, columns) = match shape[..] {
        [rows] => (1, rows, 1),
        [rows, columns] => (1, rows, columns),
        [sets, rows, columns] => (sets, rows, columns),
        [] => return Ok(()),
        _ => return Err(Remark::new(format!("the array has {} axes, not 2", shape.len()))),
    };
    if file.len() > MAX_CELLS as u64 {
        return Err(too_many_cells());
    }
    let values = doubles(file)?;
    for set in 0..if values.is_empty() { 0 } else { sets } {
        let mut grid = Grid::new(Origin::Array, Decimal::Point);
        grid.name = name.map(String::from);
        grid.notes.extend((shape.len() == 1).then(|| vector_note(rows)));
        for row in 0..rows {
            grid.start_row(RowStart::on(row + 1))?;
            for column in 0..columns {
                let at = match order {
                    Order::C => (set * rows + row) * columns + column,
                    Order::Fortran => (column * rows + row) * sets + set,
                };
                grid.push(&decimal(values[at]))?;
            }
        }
        grids.add(grid)?;
    }
    Ok(())
}

/// `npyz` trusts the header's length, its nesting and the product of its sizes.
fn check_header(bytes: &[u8]) -> Result<(), Remark> {
    let (length, start) = match *bytes {
        [_, _, _, _, _, _, 1, _, a, b, ..] => (u32::from_le_bytes([a, b, 0, 0]) as usize, 10),
        [_, _, _, _, _, _, _, _, a, b, c, d, ..] => (u32::from_le_bytes([a, b, c, d]) as usize, 12),
        _ => return Err(damaged()),
    };
    let header = bytes[start..].get(..length).filter(|_| length <= MAX_HEADER_BYTES);
    let header = String::from_utf8_lossy(header.ok_or_else(damaged)?);
    if header.matches(['(', '[', '{']).count() > 2 {
        return Err(not_numbers("records"));
    }
    let shape = header.split(['(', ')']).nth(1).unwrap_or("");
    let mut sizes = shape.split(',').map(|size| size.trim().trim_end_matches('L'));
    let cells = sizes.try_fold(1, |cells: usize, size| match size {
        "" | "0" => Some(cells),
        _ => cells.checked_mul(size.parse().ok()?),
    });
    cells.map(|_| ()).ok_or_else(too_many_cells)
}

fn doubles(file: NpyFile<&[u8]>) -> Result<Vec<f64>, Remark> {
    fn all<T: Deserialize>(file: NpyFile<&[u8]>, double: fn(T) -> f64) -> Result<Vec<f64>, Remark> {
        let values = file.data::<T>().map_err(|_| damaged())?;
        values.map(|x| x.map(double).map_err(|_| damaged())).collect()
    }
    let DType::Plain(kind) = file.dtype() else { return Err(not_numbers("records")) };
    match (kind.type_char(), kind.size_field()) {
        (TypeChar::Float, 8) => all::<f64>(file, |x| x),
        (TypeChar::Float, 4) => all::<f32>(file, f64::from),
        (TypeChar::Int, 8) => all::<i64>(file, |x| x as f64),
        (TypeChar::Int, 4) => all::<i32>(file, f64::from),
        (TypeChar::Int, 2) => all::<i16>(file, f64::from),
        (TypeChar::Int, 1) => all::<i8>(file, f64::from),
        (TypeChar::Uint, 8) => all::<u64>(file, |x| x as f64),
        (TypeChar::Uint, 4) => all::<u32>(file, f64::from),
        (TypeChar::Uint, 2) => all::<u16>(file, f64::from),
        (TypeChar::Uint, 1) => all::<u8>(file, f64::from),
        (TypeChar::Bool, _) => all::<bool>(file, f64::from),
        (TypeChar::Object, _) => Err(not_numbers("pickled objects")),
        _ => Err(not_numbers(&format!("values of type {kind}"))),
    }
}

fn not_numbers(content: &str) -> Remark {
    Remark::new(format!("the array holds {content}: save it as a plain array of float64"))
}

fn damaged() -> Remark {
    Remark::new("the NumPy array is damaged or cut short")
}
