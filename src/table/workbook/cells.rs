//! Cells, their addresses and their formulas, as a sheet's XML has them.

use std::fmt::Write;

use super::xml::Element;
use crate::error::{Error, require};
use crate::table::cell::{Cell, Value};
use crate::table::dialect::Decimal;
use crate::table::text::{decimal, quoted};

const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;
const MOST_CHARACTERS: usize = (1 << 15) - 1;

/// Functions whose value depends on nothing but their arguments. `ROW` and `RAND` are not among them.
const PURE_FUNCTIONS: &str = "ABS AND AVERAGE CONCATENATE COS COUNT EXP IF IFERROR INT ISBLANK ISNUMBER LEFT \
    LN LOG LOG10 MAX MEDIAN MID MIN MOD NOT OR PI POWER PRODUCT RIGHT ROUND ROUNDDOWN ROUNDUP SIN SQRT STDEV SUM TAN";

/// `B3` for row 3 and column 1: rows count from 1, and columns from 0.
pub(crate) fn address(row: usize, column: usize) -> String {
    let (mut text, mut rest) = (row.to_string(), column + 1);
    while rest > 0 {
        text.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    text
}

/// The row and the column of an [`address`].
pub(super) fn place(address: &str) -> Option<(usize, usize)> {
    let (letters, digits) = address.split_at(address.find(|c: char| !c.is_ascii_uppercase())?);
    let letters = Some(letters).filter(|it| (1..=3).contains(&it.len()))?;
    let column = letters.bytes().fold(0, |sum, letter| 26 * sum + usize::from(letter - b'A') + 1);
    Some((digits.parse().ok().filter(|&row| row <= MOST_ROWS)?, column - 1))
}

/// The formula as it reads in another row, if it is sure to have the same value there.
pub(super) fn moved(formula: &str, from: usize, to: usize) -> Option<String> {
    let is_in_word = |c: char| c.is_alphanumeric() || "$_.![]'".contains(c);
    let mut parts = Vec::new();
    for (at, part) in formula.split('"').enumerate() {
        let mut text = String::new();
        for piece in part.split_inclusive(|c| !is_in_word(c)) {
            let word = piece.trim_end_matches(|c| !is_in_word(c));
            let is_fixed = at % 2 == 1
                || piece.ends_with('(') && PURE_FUNCTIONS.split_whitespace().any(|it| it == word)
                || matches!(word, "" | "TRUE" | "FALSE")
                || word.parse::<f64>().is_ok() && !piece.ends_with(':');
            if is_fixed {
                text += piece;
            } else {
                place(word.trim_start_matches('$'))
                    .filter(|&(row, _)| row == from && !piece.ends_with('('))?;
                let letters = word.trim_end_matches(|c: char| c.is_ascii_digit());
                text += &format!("{letters}{to}{}", &piece[word.len()..]);
            }
        }
        parts.push(text);
    }
    Some(parts.join("\""))
}

/// The cell as a child of this row, and without a style.
pub(super) fn element(
    row: &Element,
    (line, column): (usize, usize),
    cell: &Cell,
    formula: Option<&str>,
    mark: Decimal,
) -> Result<Element, Error> {
    require!(
        line <= MOST_ROWS && column < MOST_COLUMNS,
        "the table does not fit a workbook, which has {MOST_ROWS} rows and {MOST_COLUMNS} columns"
    );
    require!(
        cell.text.len() <= MOST_CHARACTERS || cell.text.encode_utf16().count() <= MOST_CHARACTERS,
        "the cell {} does not fit a workbook, which allows {MOST_CHARACTERS} characters",
        quoted(&cell.text)
    );
    let holding = |name, text: &str| {
        let mut element = row.make(name);
        element.inner = escaped(text);
        element
    };
    let mut element = row.make("c").with("r", address(line, column));
    formula.inspect(|formula| element.push(&holding("f", formula)));
    let (kind, value) = match (cell.value(), cell.number) {
        (Some(Value::Unknown), _) if formula.is_some() => return Ok(element),
        (Some(Value::Boolean(is_true)), _) => (Some("b"), u8::from(is_true).to_string()),
        (Some(Value::Error), _) => (Some("e"), cell.text.clone()),
        (Some(Value::Date(days) | Value::Time(days)), _) => (None, decimal(days)),
        (_, Some(x)) if cell.number_format(mark).is_some() => (None, decimal(x)),
        _ if formula.is_some() => (Some("str"), cell.text.clone()),
        _ if cell.text.is_empty() => return Ok(element),
        _ => {
            let text = holding("t", &cell.text).with("xml:space", "preserve");
            return Ok(element.with("t", "inlineStr").holding(&row.make("is").holding(&text)));
        }
    };
    kind.inspect(|kind| element.set("t", kind));
    Ok(element.holding(&holding("v", &value)))
}

/// XML cannot hold most control characters, so a workbook writes them `_x0001_`.
fn escaped(text: &str) -> String {
    let mut xml = String::new();
    for (at, c) in text.char_indices() {
        let looks_escaped = || matches!(text.as_bytes()[at..], [b'_', b'x', _, _, _, _, b'_', ..]);
        let _ = match c {
            '<' | '>' | '&' | '\r' => write!(xml, "&#{};", c as u32),
            '\t' | '\n' => xml.write_char(c),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => write!(xml, "_x{:04X}_", c as u32),
            '_' if looks_escaped() => xml.write_str("_x005F_"),
            _ => xml.write_char(c),
        };
    }
    xml
}
