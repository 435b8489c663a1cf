//! What the text of one cell means.

use super::Decimal;

/// How statistics programs and spreadsheets write that there is no value.
const NO_VALUE: [&str; 14] = [
    "NA", "N/A", "na", "n/a", "<NA>", "null", "NULL", "None", "missing", "-", "?", ".", "...", "…",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cell {
    Empty,
    /// Finite.
    Number(f64),
    /// NA, NaN, infinity or a spreadsheet's error.
    Missing,
    /// Meant as a number, but not one: `0.5 mm`, `1,234.5`. It must not pass for a label.
    Garbled,
    Text,
}

impl Cell {
    pub(super) fn parse(text: &str, decimal: Decimal) -> Self {
        if text.is_empty() {
            return Self::Empty;
        }
        let plain = if decimal == Decimal::Point { text.parse().ok() } else { None };
        match plain.or_else(|| respelled(text, decimal)) {
            Some(x) if f64::is_finite(x) => Self::Number(x),
            Some(_) => Self::Missing,
            None if NO_VALUE.contains(&text) || is_spreadsheet_error(text) => Self::Missing,
            None if is_garbled(text) => Self::Garbled,
            None => Self::Text,
        }
    }

    pub(super) fn number(self) -> Option<f64> {
        if let Self::Number(x) = self { Some(x) } else { None }
    }

    pub(super) fn is_fraction(self) -> bool {
        self.number().is_some_and(|x| x.fract() != 0.0)
    }
}

/// The value of a cell that is nothing but digits.
pub(super) fn integer(text: &str) -> Option<u64> {
    text.parse().ok()
}

/// Reads decimal commas, typographic signs, Fortran's and Mathematica's exponents, `25%` and `1/4`.
fn respelled(text: &str, decimal: Decimal) -> Option<f64> {
    let mut plain = String::new();
    for c in text.chars() {
        let c = match c {
            '！'..='～' => char::from_u32(c as u32 - '！' as u32 + '!' as u32)?,
            _ => c,
        };
        plain.push(match (c, decimal) {
            (',', Decimal::Comma) => '.',
            ('.', Decimal::Comma) => return None,
            ('−' | '–', _) => '-',
            ('d' | 'D', _) => 'e',
            _ => c,
        });
    }
    if let Some(percent) = plain.strip_suffix('%') {
        return format!("{}e-2", percent.trim_end()).parse().ok();
    }
    if let Some((above, below)) = plain.split_once('/') {
        return Some(above.parse::<i64>().ok()? as f64 / integer(below)? as f64);
    }
    plain.parse().ok().or_else(|| {
        plain.split_once("*^").and_then(|(x, power)| format!("{x}e{power}").parse().ok())
    })
}

/// `#N/A`, `#DIV/0!`, `#NAME?` and their translations.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    let is_shouted =
        |name: &str| name.len() > 1 && !name.contains(|c: char| c.is_lowercase() || c == ' ');
    text.strip_prefix('#').is_some_and(|name| {
        matches!(name, "N/A" | "NV") || (name.ends_with(['!', '?']) && is_shouted(name))
    })
}

fn is_garbled(text: &str) -> bool {
    let rest = text.trim_start_matches([
        '-', '−', '+', '.', '(', '[', '~', '<', '>', '$', '€', '£', '\'', '"', ' ',
    ]);
    if !rest.starts_with(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let after_digits = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_date_or_time = after_digits.starts_with(['-', '/', ':']) && after_digits.len() > 2;
    let has_few_letters = rest.chars().filter(|c| c.is_alphabetic()).nth(3).is_none();
    !is_date_or_time && (has_few_letters || rest.starts_with("0.") || rest.starts_with("0,"))
}
