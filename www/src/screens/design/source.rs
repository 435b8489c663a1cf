//! A table that the user brought.

use serde::{Deserialize, Serialize};
use stardisc::internal::SheetExt;
use stardisc::io::{Sheet, Table};
use stardisc::plan::Spec;

/// This is also its stored form.
#[derive(Serialize, Deserialize)]
pub(super) struct Source {
    pub(super) name: String,
    pub(super) sheet: Sheet,
    /// What the reader skipped or guessed.
    pub(super) notes: Vec<String>,
}

impl Source {
    pub(super) fn new(name: &str, table: &Table) -> Self {
        let notes = table.notes().iter().map(ToString::to_string).collect();
        Self { name: name.into(), sheet: table.into(), notes }
    }

    pub(super) fn has_columns(&self, specs: &[Spec]) -> bool {
        !specs.is_empty() && specs.iter().all(|spec| self.sheet.column(spec.name()).is_ok())
    }

    /// The columns that none of the names means.
    pub(super) fn other_columns<'a>(&self, names: impl Iterator<Item = &'a str>) -> Vec<usize> {
        let named: Vec<_> = names.filter_map(|name| self.sheet.column(name).ok()).collect();
        (0..self.sheet.width()).filter(|column| !named.contains(column)).collect()
    }
}
