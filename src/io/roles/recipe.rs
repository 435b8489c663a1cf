//! Files that say how to make a point set, and hold none.

use crate::io::grid::Grid;
use crate::io::{Remark, Row};
use crate::table::Kind;

const VECTOR: &str = "a lattice's generating vector";
const MATRICES: &str = "a digital net's generating matrices or direction numbers";

/// Refuses whole numbers whose opening comment or whose form shows them to be parameters.
pub(super) fn refuse(grid: &Grid) -> Result<(), Remark> {
    let is_data = |row: &Row| !row.start().is_comment && row.count(Kind::is_number) > 0;
    let mut data = grid.rows().filter(is_data);
    if !data.all(|row| row.count(Kind::is_filled) == row.count(|kind| kind == Kind::Whole)) {
        return Ok(());
    }
    let rows: Vec<Row> = grid.rows().filter(is_data).collect();
    let Some(&first) = rows.first() else { return Ok(()) };
    let above = grid.rows().take(first.at.min(100));
    let has_header = above.clone().any(|row| !row.start().is_comment);
    let words = above.flat_map(Row::texts).flat_map(str::split_whitespace);
    let preamble = words.collect::<Vec<_>>().join(" ").to_lowercase();
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| preamble.contains(phrase));
    // Such files start with sizes, one to a line.
    let starts_with_size = first.width() == 1;
    let recipe = match preamble.split(' ').next() {
        _ if preamble == "d s a m_i" => MATRICES,
        Some("dnet" | "soboljk") => MATRICES,
        Some("sobol") if starts_with_size => MATRICES,
        Some("lattice" | "plattice") if starts_with_size && !has_header => VECTOR,
        _ if starts_with_size && says(&["generating matri", "direction numbers"]) => MATRICES,
        _ if starts_with_size && says(&["generating vector", "lattice rule"]) => VECTOR,
        _ if !has_header && is_vector(&rows) => VECTOR,
        _ => return Ok(()),
    };
    Err(Remark::new(format!("the file holds {recipe}, not points: generate the points first")))
}

/// The dimension, the size and the vector, one number a line; or just a vector for a power of two,
/// which starts with 1 and is odd throughout, alone or beside its index.
fn is_vector(rows: &[Row]) -> bool {
    let is_indexed =
        rows.iter().zip(1..).all(|(row, at)| row.width() == 2 && row.number(0) == Some(at.into()));
    if !is_indexed && rows.len() > 1 && rows.iter().any(|row| row.width() > 1) {
        return false;
    }
    let numbers = rows.iter().flat_map(|row| row.numbers().skip(is_indexed.into()));
    let numbers: Vec<f64> = numbers.collect();
    let count = numbers.len() as f64;
    match numbers[..] {
        [1.0, ref rest @ ..] if rest.len() > 3 => {
            rest.iter().all(|x| x % 2.0 == 1.0) && rest.iter().any(|&x| x > 4.0 * count)
        }
        [dimension, size, 1.0, ref rest @ ..] => {
            dimension + 2.0 == count && size > count && rest.iter().all(|&x| 0.0 < x && x < size)
        }
        _ => false,
    }
}
