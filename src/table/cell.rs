//! One cell of a table.

use serde::{Deserialize, Serialize};

use super::content::{Content, Kind};
use super::dialect::Decimal;
use super::number::ungrouped;
use super::text::decimal;

/// A spreadsheet would change a whole number with more digits.
const MOST_DIGITS: usize = 15;

/// A cell's text as its file had it, and what that text stands for. The default is empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub(crate) text: String,
    /// The number that the text is in its file's dialect.
    pub(crate) number: Option<f64>,
    /// `None` in a text file, which has no types.
    #[serde(default)]
    pub(crate) stored: Option<Box<Stored>>,
}

/// What a workbook knows of a cell besides its text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stored {
    pub(crate) value: Value,
    /// Its place among the cell formats of an `.xlsx` file.
    pub(crate) style: usize,
    /// Without its `=`.
    pub(crate) formula: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Value {
    /// That of a formula which was never worked out. The cell's text is the formula.
    Unknown,
    Number,
    Text,
    Boolean(bool),
    /// In days since the workbook's epoch.
    Date(f64),
    /// A time of day or a duration, in days.
    Time(f64),
    Error,
}

impl Stored {
    pub(crate) fn has_no_value(&self) -> bool {
        self.value == Value::Unknown
    }
}

/// A NaN is an empty cell.
impl From<f64> for Cell {
    fn from(x: f64) -> Self {
        let text = if x.is_nan() { String::new() } else { decimal(x) };
        Self { text, number: x.is_finite().then_some(x), stored: None }
    }
}

/// Text, even if it looks like a number.
impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self { text, number: None, stored: None }
    }
}

/// Text, even if it looks like a number.
impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        String::from(text).into()
    }
}

impl From<bool> for Cell {
    fn from(is_true: bool) -> Self {
        Self::from(if is_true { "TRUE" } else { "FALSE" }).typed(Value::Boolean(is_true))
    }
}

impl Cell {
    /// A share that is shown in percent: 0.25 as `25%`.
    pub fn percent(share: f64) -> Self {
        if !share.is_finite() {
            return share.into();
        }
        // Moving the point is exact, where multiplying by 100 is not.
        let digits = share.abs().to_string();
        let (whole, places) = digits.split_once('.').unwrap_or((&digits, ""));
        let (moved, places) = places.split_at(places.len().min(2));
        let whole = format!("{whole}{moved:0<2}");
        let whole = &whole[whole.find(|digit| digit != '0').unwrap_or(whole.len() - 1)..];
        let sign = if share < 0.0 { "-" } else { "" };
        let point = if places.is_empty() { "" } else { "." };
        Self { text: format!("{sign}{whole}{point}{places}%"), number: Some(share), stored: None }
    }

    /// A category, which is a number too if it is written as one.
    pub(crate) fn label(text: &str) -> Self {
        Self { number: text.parse().ok().filter(|x: &f64| x.is_finite()), ..text.into() }
    }

    pub(crate) fn typed(self, value: Value) -> Self {
        Self { stored: Some(Stored { value, style: 0, formula: None }.into()), ..self }
    }

    /// Its text, with any spaces around it. A workbook's date is written `2025-03-01`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its number, if it holds a finite one. That of `25%` is 0.25, and a date has none.
    pub fn number(&self) -> Option<f64> {
        self.number
    }

    /// Whether it holds nothing but spaces.
    pub fn is_empty(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// Whether it is a number that is shown in percent.
    pub fn is_percent(&self) -> bool {
        self.number.is_some() && self.text.trim_end().ends_with(['%', '％'])
    }

    /// Whether it is a date or a time, or text such as `2025-03-01`, `1.3.2025` or `9:30`.
    pub fn is_date(&self) -> bool {
        let start = self.text.trim().split([' ', 'T']).next().unwrap_or("");
        let has_parts = |text: &str, mark, least| {
            let is_figure = |part: &str| {
                (1..=4).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit())
            };
            (least..=3).contains(&text.split(mark).count()) && text.split(mark).all(is_figure)
        };
        let has_minutes = start.split(':').nth(1).is_some_and(|it| it.len() == 2 && it < "60");
        matches!(self.value(), Some(Value::Date(_) | Value::Time(_)))
            || self.number.is_none() && ['-', '/', '.'].iter().any(|&it| has_parts(start, it, 3))
            || has_minutes && has_parts(start.trim_start_matches('-'), ':', 2)
    }

    /// The spreadsheet format that shows its number as its text, which is empty for the general one.
    /// There is none for text, nor for a code such as `007` or `12E3`.
    pub(super) fn number_format(&self, mark: Decimal) -> Option<String> {
        let x = self.number.filter(|_| self.value() != Some(Value::Text))?;
        let text = self.text.trim().trim_end_matches(['%', '％']).trim_end();
        let plain = ungrouped(text, mark);
        let digits = plain.as_deref().unwrap_or(text).replace(',', ".");
        let unsigned = digits.trim_start_matches(['-', '−', '–', '+']);
        let (whole, places) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        if ![whole, places].concat().bytes().all(|byte| byte.is_ascii_digit()) {
            let has_exponent = ["e-", "e+", "E-", "E+"].iter().any(|it| digits.contains(it));
            let is_number = has_exponent || digits.contains('.') || digits == decimal(x);
            return is_number.then(String::new);
        }
        let is_code = whole.len() > 1 && whole.starts_with('0') || whole.len() > MOST_DIGITS;
        if is_code && self.value().is_none() {
            return None;
        }
        let places = "0".repeat(places.len().min(MOST_DIGITS));
        let code = [
            if plain.is_some() { "#,##0" } else { "0" },
            if places.is_empty() { "" } else { "." },
            &places,
            if self.is_percent() { "%" } else { "" },
        ]
        .concat();
        // The general format drops final zeros, and turns to an exponent from twelve digits on.
        let is_padded = !places.is_empty() && unsigned.ends_with('0') || whole.len() > 11;
        Some(match () {
            () if text.starts_with('+') => format!("+{code};-{code};{code}"),
            () if is_padded || plain.is_some() || self.is_percent() => code,
            () => String::new(),
        })
    }

    pub(crate) fn kind(&self) -> Kind {
        match (self.number, || Content::parse(&self.text, Decimal::Point)) {
            (Some(x), _) => Content::Number(x).kind(),
            (None, content) => {
                Some(content().kind()).filter(|it| !it.is_number()).unwrap_or(Kind::Text)
            }
        }
    }

    /// Whether it is empty, or says that it has no value, as `NA` does.
    pub(crate) fn is_gap(&self) -> bool {
        matches!(self.kind(), Kind::Empty | Kind::Missing)
    }

    pub(crate) fn value(&self) -> Option<Value> {
        Some(self.stored.as_ref()?.value)
    }

    pub(crate) fn formula(&self) -> Option<&str> {
        self.stored.as_ref()?.formula.as_deref()
    }

    pub(crate) fn without_formula(&self) -> Self {
        let mut cell = self.clone();
        cell.stored.iter_mut().for_each(|stored| stored.formula = None);
        cell
    }
}
