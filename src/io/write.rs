//! Writing points as CSV.

use crate::points::PointSet;
use crate::table::{Content, Decimal, decimal, guarded, in_quotes};

/// The header `x1,…,xd`, then one point a row. Reading it gives the same doubles.
pub fn csv(points: &PointSet) -> String {
    table(&vec![String::new(); points.dimension()], points.coords())
}

pub(super) fn table(names: &[String], coords: &[f64]) -> String {
    let header: Vec<String> =
        names.iter().enumerate().map(|(axis, name)| as_cell(&heading(axis, name))).collect();
    let mut text = header.join(",") + "\n";
    for (at, &x) in coords.iter().enumerate() {
        text += &decimal(x);
        text.push(if (at + 1) % names.len() == 0 { '\n' } else { ',' });
    }
    text
}

/// The name in a form that is text when it is read back.
pub(super) fn heading(axis: usize, name: &str) -> String {
    let name = name.replace(char::is_control, " ");
    let name = name.trim();
    match Content::parse(name, Decimal::Point) {
        Content::Text => name.into(),
        Content::Empty | Content::Number(_) => format!("x{}", axis + 1),
        Content::Missing | Content::Garbled => format!("x{} {name}", axis + 1),
    }
}

fn as_cell(name: &str) -> String {
    let cell = guarded(name, ',');
    let is_plain = |c: char| c.is_alphanumeric() || "_.'+-=@°".contains(c);
    if cell.chars().all(is_plain) { cell } else { in_quotes(&cell) }
}
