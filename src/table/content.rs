//! What the text of one cell means.

use serde::{Deserialize, Serialize};

use super::dialect::Decimal;

/// How statistics programs and spreadsheets write that there is no value.
const NO_VALUE: [&str; 20] = [
    "NA", "N/A", "na", "n/a", "<NA>", "null", "NULL", "None", "missing", "nothing", "-", "--", "–",
    "—", "?", ".", "*", "•", "...", "…",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Content {
    Empty,
    /// Finite.
    Number(f64),
    /// NA, NaN, infinity or a spreadsheet's error.
    Missing,
    /// Meant as a number, but not one: `0.5 mm`, `$20`. It must not pass for a label.
    Garbled,
    Text,
}

/// A [`Content`] without its value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Kind {
    Empty,
    Whole,
    Fraction,
    Missing,
    Garbled,
    Text,
}

impl Kind {
    pub(crate) fn is_number(self) -> bool {
        matches!(self, Self::Whole | Self::Fraction)
    }

    pub(crate) fn is_filled(self) -> bool {
        self != Self::Empty
    }

    pub(crate) fn is_fault(self) -> bool {
        matches!(self, Self::Missing | Self::Garbled)
    }
}

impl Content {
    pub(crate) fn parse(text: &str, decimal: Decimal) -> Self {
        let text = text.trim();
        if text.is_empty() {
            return Self::Empty;
        }
        let plain = if decimal == Decimal::Point { text.parse().ok() } else { None };
        let grouped = || spelled_otherwise(&ungrouped(text, decimal)?, decimal);
        match plain.or_else(|| spelled_otherwise(text, decimal)).or_else(grouped) {
            Some(x) if f64::is_finite(x) => Self::Number(x),
            Some(_) => Self::Missing,
            None if NO_VALUE.contains(&text) || is_spreadsheet_error(text) => Self::Missing,
            None if is_garbled(text) => Self::Garbled,
            None => Self::Text,
        }
    }

    pub(crate) fn number(self) -> Option<f64> {
        if let Self::Number(x) = self { Some(x) } else { None }
    }

    pub(crate) fn kind(self) -> Kind {
        match self {
            Self::Empty => Kind::Empty,
            Self::Number(x) if x.fract() == 0.0 => Kind::Whole,
            Self::Number(_) => Kind::Fraction,
            Self::Missing => Kind::Missing,
            Self::Garbled => Kind::Garbled,
            Self::Text => Kind::Text,
        }
    }
}

/// The text without its thousands separators, if it has any and they stand where they should.
pub(crate) fn ungrouped(text: &str, decimal: Decimal) -> Option<String> {
    // Most cells of a point file end the matter here.
    if text.starts_with('0') {
        return None;
    }
    let (mark, other) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    let digits = whole.trim_start_matches(['-', '−', '+']);
    let separator = digits.chars().find(|c| !c.is_ascii_digit())?;
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let (first, rest) = digits.split_once(separator)?;
    // India writes 12,34,567.
    let is_group = |(at, group): (usize, &str)| {
        is_digits(group) && (group.len() == 3 || group.len() == 2 && at > 0 && separator == ',')
    };
    let is_grouped = [other, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'].contains(&separator)
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && rest.rsplit(separator).enumerate().all(is_group)
        && is_digits(fraction);
    is_grouped.then(|| text.replace(separator, ""))
}

/// The value of a cell that is nothing but digits.
pub(crate) fn integer(text: &str) -> Option<u64> {
    text.parse().ok()
}

/// Reads decimal commas, typographic signs, Fortran's and Mathematica's exponents, `25%` and `1/4`.
fn spelled_otherwise(text: &str, decimal: Decimal) -> Option<f64> {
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
pub(crate) fn is_spreadsheet_error(text: &str) -> bool {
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
