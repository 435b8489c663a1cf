//! Writing CSV.

use super::Decimal;
use super::cell::Cell;
use crate::points::PointSet;

/// The header `x1,…,xd`, then one point a row. Reading it gives the same doubles.
pub fn csv(points: &PointSet) -> String {
    table(&vec![String::new(); points.dimension()], points.coords())
}

/// The shortest decimal that reads back to the same double, with an exponent if it is tiny or huge.
pub fn decimal(x: f64) -> String {
    if x == 0.0 || (1e-5..1e16).contains(&x.abs()) { x.to_string() } else { format!("{x:e}") }
}

pub(super) fn table(names: &[String], coords: &[f64]) -> String {
    let header: Vec<String> =
        names.iter().enumerate().map(|(axis, name)| heading(axis, name)).collect();
    let mut text = header.join(",") + "\n";
    for (at, &x) in coords.iter().enumerate() {
        text += &decimal(x);
        text.push(if (at + 1) % names.len() == 0 { '\n' } else { ',' });
    }
    text
}

/// The name as a cell that stays text, both in a spreadsheet and when it is read back.
fn heading(axis: usize, name: &str) -> String {
    let name = name.replace(char::is_control, " ");
    let name = name.trim();
    let name = match Cell::parse(name, Decimal::Point) {
        Cell::Text => name.into(),
        Cell::Empty | Cell::Number(_) => format!("x{}", axis + 1),
        Cell::Missing | Cell::Garbled => format!("x{} {name}", axis + 1),
    };
    // A spreadsheet that expects another delimiter starts a cell after each of these.
    let mut cell = String::new();
    for part in name.split_inclusive([';', ',']) {
        let start = part.trim_start_matches([' ', '"']);
        if start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) {
            cell.push('\'');
        }
        cell += part;
    }
    let is_plain = |c: char| c.is_alphanumeric() || "_.'+-=@°".contains(c);
    if cell.chars().all(is_plain) { cell } else { format!("\"{}\"", cell.replace('"', "\"\"")) }
}
