//! How the user has overruled the reader's guesses.

use stardisc::internal::preview::RowRole;
use stardisc::internal::{RemarkExt, updated};
use stardisc::io::{ReadOptions, Remark, Setting};

use crate::ui::format;

#[derive(Default)]
pub(super) struct Choices {
    /// As they were typed, by the reader's names for them.
    typed: Vec<(Setting, String)>,
    /// The rows that were clicked, by their numbers.
    rows: Vec<(usize, RowRole)>,
}

impl Choices {
    pub(super) fn get(&self, setting: Setting) -> &str {
        self.typed.iter().find(|(of, _)| *of == setting).map_or("", |(_, text)| text)
    }

    pub(super) fn has_row(&self, id: usize) -> bool {
        self.rows.iter().any(|row| row.0 == id)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.typed.iter().all(|(_, text)| text.is_empty())
    }

    /// What was said of rows and columns lapses when they become other ones.
    pub(super) fn set(&mut self, setting: Setting, text: String) {
        let is_other_table = matches!(setting, Setting::Transpose | Setting::Set);
        self.typed.retain(|(of, _)| *of != setting && !(is_other_table && *of == Setting::Columns));
        if is_other_table || matches!(setting, Setting::Skip | Setting::Header) {
            self.rows.clear();
        }
        self.typed.push((setting, text));
    }

    pub(super) fn set_row(&mut self, id: usize, role: RowRole) {
        self.rows.retain(|&(other, own)| {
            other != id && (own, role) != (RowRole::Header, RowRole::Header)
        });
        self.rows.push((id, role));
    }

    pub(super) fn options(&self) -> Result<ReadOptions, Remark> {
        let given = |setting| Some(self.get(setting).trim()).filter(|text| !text.is_empty());
        let whole = |setting| {
            let fault = |text| {
                let message = format!("“{}” is not a whole number", format::shortened(text));
                Remark::new(message, Some(setting))
            };
            given(setting).map(|text| text.parse().map_err(|_| fault(text))).transpose()
        };
        let rows = |has: fn(RowRole) -> bool| {
            self.rows.iter().filter(move |row| has(row.1)).map(|row| row.0)
        };
        Ok(updated!(ReadOptions {
            encoding: self.get(Setting::Encoding).parse().ok(),
            delimiter: self.get(Setting::Delimiter).parse().ok(),
            decimal: self.get(Setting::Decimal).parse().ok(),
            skip: whole(Setting::Skip)?,
            header: given(Setting::Header).map(|text| text == "yes"),
            column_list: given(Setting::Columns).map(String::from),
            set: whole(Setting::Set)?,
            rescale: self.get(Setting::Rescale) == "yes",
            transpose: self.get(Setting::Transpose) == "yes",
            skip_rows: rows(|role| matches!(role, RowRole::Skipped(_))).collect(),
            point_rows: rows(|role| role == RowRole::Point).collect(),
            header_row: rows(|role| role == RowRole::Header).next(),
            ..ReadOptions::default()
        }))
    }
}
