//! A table that the user brought, and the guess at which of its columns are factors.

use serde::{Deserialize, Serialize};

use super::settings::Task;
use crate::io::{Sheet, Table};
use crate::plan::{Kind, Spec};

/// Words in the name of a column that records what came out, or that labels the rows.
const NO_FACTORS: [&str; 20] = [
    "y",
    "yield",
    "result",
    "results",
    "response",
    "output",
    "outcome",
    "measured",
    "score",
    "loss",
    "objective",
    "id",
    "run",
    "status",
    "done",
    "note",
    "notes",
    "comment",
    "comments",
    "operator",
];

/// This is also its stored form.
#[derive(Serialize, Deserialize)]
pub(super) struct Source {
    pub(super) name: String,
    pub(super) sheet: Sheet,
    /// The columns that the reader took for coordinates.
    coordinates: Vec<usize>,
    /// What the reader skipped or guessed.
    pub(super) notes: Vec<String>,
}

impl Source {
    pub(super) fn new(name: &str, table: &Table) -> Self {
        let notes = table.notes().iter().map(ToString::to_string).collect();
        Self {
            name: name.into(),
            sheet: table.into(),
            coordinates: table.coordinates().into(),
            notes,
        }
    }

    pub(super) fn has_columns(&self, specs: &[Spec]) -> bool {
        !specs.is_empty() && specs.iter().all(|spec| self.sheet.column(&spec.name).is_ok())
    }

    /// The columns that none of the factors names.
    pub(super) fn other_columns(&self, specs: &[Spec]) -> Vec<usize> {
        let named: Vec<_> =
            specs.iter().filter_map(|spec| self.sheet.column(&spec.name).ok()).collect();
        (0..self.sheet.width()).filter(|column| !named.contains(column)).collect()
    }

    /// Full columns that vary: of numbers, and in earlier runs also of a few labels that recur.
    pub(super) fn likely_factors(&self, task: Task) -> Vec<Spec> {
        let likely = (0..self.sheet.width()).filter_map(|column| {
            let spec = Spec::guess(&self.sheet, column);
            let texts = || self.sheet.cells(column).map(|entry| entry.text.trim());
            let name = spec.name.to_lowercase();
            let is_named_otherwise =
                name.split(|letter: char| !letter.is_alphanumeric()).any(|word| {
                    // Beside an x, a y is a coordinate.
                    NO_FACTORS.contains(&word) && (word != "y" || self.sheet.column("x").is_err())
                });
            let is_of_a_kind = match spec.kind {
                Kind::Categories => {
                    let labels = spec.categories.split(',').count();
                    task == Task::Add && labels > 1 && 2 * labels <= self.sheet.len()
                }
                _ => self.coordinates.contains(&column),
            };
            let varies = texts().zip(texts().skip(1)).any(|(one, next)| one != next);
            let is_full = texts().all(|text| !text.is_empty());
            (is_of_a_kind && varies && is_full && !is_named_otherwise).then_some(spec)
        });
        likely.take(crate::limits::MAX_DIMENSION).collect()
    }
}
