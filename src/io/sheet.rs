//! A table that is kept whole, to be written again with fewer rows or with more.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::remark::quoted;
use super::write::{decimal, unguarded};
use super::{Decimal, Delimiter, Table};
use crate::error::{Error, require};

/// Rows of cells under column names, each cell with the text that it had. Cheap to clone.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    /// One for each column, and all empty if there was no header.
    pub(super) names: Vec<String>,
    pub(super) rows: Arc<[Vec<Entry>]>,
    /// Where each row stood in its file, for messages.
    lines: Arc<[usize]>,
    pub(super) delimiter: Delimiter,
    decimal: Decimal,
}

/// A cell's text, and the number that the text is in its file's dialect.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub(crate) text: String,
    pub(crate) number: Option<f64>,
}

impl Entry {
    pub(crate) fn number(x: f64, mark: Decimal) -> Self {
        Self::written(&decimal(x), x, mark)
    }

    /// `text` is the number with a decimal point.
    pub(crate) fn written(text: &str, x: f64, mark: Decimal) -> Self {
        let text = if mark == Decimal::Comma { text.replace('.', ",") } else { text.into() };
        Self { text, number: Some(x) }
    }
}

impl From<&Table> for Sheet {
    fn from(table: &Table) -> Self {
        let names = table.names().to_vec();
        let entries = |row: super::Row| {
            let entry =
                |column| Entry { text: row.text(column).into(), number: row.number(column) };
            (0..names.len()).map(entry).collect()
        };
        let delimiter = match (table.delimiter(), table.decimal()) {
            (Some(own @ (Delimiter::Comma | Delimiter::Semicolon | Delimiter::Tab)), _) => own,
            (_, Decimal::Comma) => Delimiter::Semicolon,
            _ => Delimiter::Comma,
        };
        let (rows, lines) =
            (table.rows().map(entries).collect(), table.rows().map(|row| row.line()).collect());
        Self { names, rows, lines, delimiter, decimal: table.decimal() }
    }
}

#[expect(clippy::len_without_is_empty, reason = "a table that was read has a row")]
impl Sheet {
    pub(crate) fn new(names: Vec<String>, rows: impl Iterator<Item = Vec<Entry>>) -> Self {
        let (delimiter, decimal) = (Delimiter::Comma, Decimal::Point);
        Self { names, rows: rows.collect(), lines: Arc::default(), delimiter, decimal }
    }

    /// The number of rows below the column names.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The column names, which are all empty if the file had none.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Each row's cells as text.
    pub fn texts(&self) -> impl Iterator<Item = Vec<&str>> {
        self.rows.iter().map(|row| row.iter().map(|entry| &*entry.text).collect())
    }

    pub(crate) fn rename(&mut self, column: usize, name: &str) {
        self.names[column] = name.into();
    }

    pub(crate) fn width(&self) -> usize {
        self.names.len()
    }

    pub(crate) fn decimal(&self) -> Decimal {
        self.decimal
    }

    pub(crate) fn line(&self, row: usize) -> usize {
        self.lines.get(row).copied().unwrap_or(row + 2)
    }

    pub(crate) fn entries(&self, column: usize) -> impl Iterator<Item = &Entry> + Clone {
        self.rows.iter().map(move |row| &row[column])
    }

    /// A name that means this column alone, counted from 0: its own, or else one such as `x3`.
    pub(crate) fn label(&self, column: usize) -> String {
        let name = self.names[column].trim();
        match self.names.iter().filter(|other| other.trim() == name).count() {
            _ if name.is_empty() => format!("x{}", column + 1),
            1 => unguarded(name).replace(char::is_control, " "),
            _ => format!("{name} ({})", column + 1),
        }
    }

    /// The column with this label, whatever its case, or with this number from 1.
    pub(crate) fn column(&self, name: &str) -> Result<usize, String> {
        let labels: Vec<String> = (0..self.width()).map(|column| self.label(column)).collect();
        let name = name.trim();
        let by_number =
            || name.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < labels.len());
        let found = (labels.iter().position(|label| label == name)).or_else(|| {
            labels.iter().position(|label| label.to_lowercase() == name.to_lowercase())
        });
        found.or_else(by_number).ok_or_else(|| {
            let known: Vec<String> = labels.iter().take(12).map(|label| quoted(label)).collect();
            let more = if labels.len() > known.len() { ", …" } else { "" };
            format!("the table has no column {}: it has {}{more}", quoted(name), known.join(", "))
        })
    }

    /// 0 or 1, if the first column holds each number from there on once, in any order.
    pub(crate) fn first_run_number(&self) -> Option<usize> {
        let mut numbers: Vec<f64> =
            self.entries(0).map(|entry| entry.number).collect::<Option<_>>()?;
        numbers.sort_unstable_by(f64::total_cmp);
        let counts_from =
            |first: &usize| numbers.iter().zip(*first..).all(|(&x, at)| x == at as f64);
        [0, 1].into_iter().find(counts_from).filter(|_| numbers.len() > 2)
    }

    pub(crate) fn followed_by(&self, rows: impl Iterator<Item = Vec<Entry>>) -> Self {
        Self { rows: self.rows.iter().cloned().chain(rows).collect(), ..self.clone() }
    }

    /// Only these rows, counted from 0. Any past the end are left out.
    pub fn with_rows(&self, rows: &[usize]) -> Self {
        let lines = rows.iter().filter_map(|&row| self.lines.get(row).copied()).collect();
        let rows = rows.iter().filter_map(|&row| self.rows.get(row).cloned()).collect();
        Self { rows, lines, ..self.clone() }
    }

    /// Only these columns, counted from 0.
    pub(crate) fn with_columns(&self, columns: &[usize]) -> Self {
        fn picked<T: Clone>(cells: &[T], columns: &[usize]) -> Vec<T> {
            columns.iter().map(|&column| cells[column].clone()).collect()
        }
        let rows = self.rows.iter().map(|row| picked(row, columns)).collect();
        Self { names: picked(&self.names, columns), rows, ..self.clone() }
    }

    /// The rows that a list such as `1,4-6,S017,status=done` names, from 0 and ascending.
    ///
    /// A number or a range counts the rows from 1. `NAME=TEXT` is every row with that text in that
    /// column, and anything else, `007` included, is the row with that text in the first column.
    ///
    /// # Errors
    /// [`Error::Input`] if an item names no row.
    pub fn find_rows(&self, list: &str) -> Result<Vec<usize>, Error> {
        let mut rows = Vec::new();
        for item in list.split(',').map(str::trim).filter(|item| !item.is_empty()) {
            let plain = |text: &str| {
                text.trim().parse().ok().filter(|n: &usize| n.to_string() == text.trim())
            };
            let (from, to) = item.split_once('-').unwrap_or((item, item));
            if let (Some(from), Some(to)) = (plain(from), plain(to)) {
                let count = self.len();
                require!(from <= to, "the rows {item} are reversed");
                require!(
                    from >= 1 && to <= count,
                    "there is no row {item}: they run from 1 to {count}"
                );
                rows.extend(from - 1..to);
                continue;
            }
            let (column, text) = match item.split_once('=') {
                Some((name, text)) => (self.column(name).map_err(Error::Input)?, text.trim()),
                None => (0, item),
            };
            let before = rows.len();
            let fitting =
                self.entries(column).enumerate().filter(|(_, entry)| entry.text.trim() == text);
            rows.extend(fitting.map(|(row, _)| row));
            let name = quoted(&self.label(column));
            require!(rows.len() > before, "no row has {} in the column {name}", quoted(text));
        }
        rows.sort_unstable();
        rows.dedup();
        Ok(rows)
    }
}
