//! Writing CSV, and tab-separated text for pasting.

use super::cell::Cell;
use super::{Decimal, Delimiter, Sheet};
use crate::points::PointSet;

const FORMULA_STARTS: [char; 4] = ['=', '@', '＝', '＠'];
const SIGNS: [char; 4] = ['+', '-', '＋', '－'];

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
    let cell = guarded(&name, ',');
    let is_plain = |c: char| c.is_alphanumeric() || "_.'+-=@°".contains(c);
    if cell.chars().all(is_plain) { cell } else { in_quotes(&cell) }
}

fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// The text with a `'` wherever a spreadsheet could take what follows for a formula.
fn guarded(text: &str, delimiter: char) -> String {
    let mut cell = String::new();
    // A spreadsheet that expects another delimiter starts a cell after each of these.
    for part in text.split_inclusive(|c| c != delimiter && ";,\t\n\r".contains(c)) {
        let start = part.trim_start_matches(|c: char| c == '"' || c.is_whitespace());
        // Inside a text, a sign is most often a dash or a number's, and harmless without a call or a link.
        let is_signed = start.starts_with(SIGNS)
            && if cell.is_empty() {
                text.trim().chars().nth(1).is_some()
            } else {
                part.contains(['(', '|', '!'])
            };
        if is_signed || start.starts_with(FORMULA_STARTS) {
            cell.push('\'');
        }
        cell += part;
    }
    cell
}

/// A text that was written with a guard in front, as it was before.
pub(crate) fn unguarded(text: &str) -> &str {
    let is_guarded = |rest: &&str| rest.starts_with(SIGNS) || rest.starts_with(FORMULA_STARTS);
    text.strip_prefix('\'').filter(is_guarded).unwrap_or(text)
}

impl Sheet {
    /// CSV with the delimiter of the table's file. Each cell has the text that it had, but for a `'`
    /// where a spreadsheet would see a formula.
    pub fn csv(&self) -> String {
        self.delimited(match self.delimiter {
            Delimiter::Semicolon => ';',
            Delimiter::Tab => '\t',
            _ => ',',
        })
    }

    /// With tabs, a spreadsheet takes pasted text apart into cells.
    pub(crate) fn delimited(&self, delimiter: char) -> String {
        let line = |cells: &mut dyn Iterator<Item = String>| {
            let cell = |text: String| {
                let needs_quotes =
                    text.contains([delimiter, '"', '\n', '\r']) || text.starts_with(['#', '%']);
                if needs_quotes || text != text.trim() { in_quotes(&text) } else { text }
            };
            cells.map(cell).collect::<Vec<_>>().join(delimiter.encode_utf8(&mut [0; 4])) + "\n"
        };
        let mut text = String::new();
        if self.has_header() {
            text += &line(&mut self.names.iter().map(|name| guarded(name, delimiter)));
        }
        for row in self.rows.iter() {
            text += &line(&mut row.iter().map(|entry| match entry.number {
                Some(_) => entry.text.clone(),
                None => guarded(&entry.text, delimiter),
            }));
        }
        text
    }

    pub(super) fn has_header(&self) -> bool {
        self.names.iter().any(|name| !name.is_empty())
    }
}
