//! What the text of one cell means.

use serde::{Deserialize, Serialize};

use super::dialect::Decimal;
use super::number;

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
        match number::parse(text, decimal) {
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

/// The value of a cell that is nothing but digits.
pub(crate) fn integer(text: &str) -> Option<u64> {
    text.parse().ok()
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
