//! A table that the user brought.

use std::cell::OnceCell;

use serde::{Deserialize, Serialize};
use stardisc::internal::{ColumnRole, SheetExt, proposed_roles};
use stardisc::io::{Sheet, Table};
use stardisc::plan::Spec;

/// This is also its stored form.
#[derive(Serialize, Deserialize)]
pub(super) struct Source {
    pub(super) name: String,
    pub(super) sheet: Sheet,
    /// What the reader skipped or guessed.
    pub(super) notes: Vec<String>,
    #[serde(skip)]
    roles: OnceCell<Vec<ColumnRole>>,
}

impl Source {
    pub(super) fn new(name: &str, table: &Table) -> Self {
        let notes = table.notes().iter().map(ToString::to_string).collect();
        Self { name: name.into(), sheet: table.into(), notes, roles: OnceCell::new() }
    }

    /// With a column known by another name. Its file keeps the heading.
    pub(super) fn with_name(&self, column: usize, name: &str) -> Self {
        let mut sheet = self.sheet.clone();
        sheet.rename(column, name);
        Self { name: self.name.clone(), sheet, notes: self.notes.clone(), roles: OnceCell::new() }
    }

    pub(super) fn proposed_roles(&self) -> &[ColumnRole] {
        self.roles.get_or_init(|| proposed_roles(&self.sheet))
    }

    pub(super) fn has_most_columns(&self, specs: &[Spec]) -> bool {
        2 * specs.iter().filter(|spec| self.sheet.column(spec.name()).is_ok()).count() > specs.len()
    }

    /// The columns that none of the names means.
    pub(super) fn other_columns<'a>(&self, names: impl Iterator<Item = &'a str>) -> Vec<usize> {
        let named: Vec<_> = names.filter_map(|name| self.sheet.column(name).ok()).collect();
        (0..self.sheet.width()).filter(|column| !named.contains(column)).collect()
    }
}
