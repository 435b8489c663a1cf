//! Finding the factors among a file's columns.

use super::runs::Runs;
use super::spec::Spec;
use crate::error::Error;
use crate::io::{Sheet, Table, quoted};

/// What becomes of a table's [coordinates](Table::coordinates) that no factor names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Others {
    /// They are no factors.
    LeftOut,
    /// Each is a factor from 0 to 1.
    Unit,
    /// Each is a factor from its least value to its greatest.
    Rescaled,
    /// Each is a factor that is spread by rank.
    Ranked,
}

impl Runs {
    /// As [`new`](Self::new), with notes on what was guessed or left out.
    ///
    /// In a file that names no columns, as many factors as it has coordinates are taken in order.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn read(
        table: &Table,
        specs: &[Spec],
        others: Others,
    ) -> Result<(Self, Vec<String>), Error> {
        let (mut sheet, coordinates) = (Sheet::from(table), table.coordinates());
        let mut notes = Vec::new();
        if !table.has_header()
            && specs.len() == coordinates.len()
            && specs.iter().all(|spec| sheet.column(&spec.name).is_err())
        {
            notes.push(
                "the file names no columns, so the factors were taken for them in order".into(),
            );
            coordinates
                .iter()
                .zip(specs)
                .for_each(|(&column, spec)| sheet.rename(column, &spec.name));
        }
        let named: Vec<usize> =
            specs.iter().filter_map(|spec| sheet.column(&spec.name).ok()).collect();
        let unnamed = |column: &usize| !named.contains(column);
        let mut specs = specs.to_vec();
        if others == Others::LeftOut {
            let has_numbers =
                |&column: &usize| sheet.cells(column).any(|entry| entry.number.is_some());
            let left_out = (0..sheet.width()).filter(unnamed).filter(has_numbers);
            let labels: Vec<String> = left_out.map(|column| quoted(&sheet.label(column))).collect();
            notes.extend(
                (!labels.is_empty())
                    .then(|| format!("not among the factors: {}", labels.join(", "))),
            );
        } else {
            notes.extend(table.column_notes().iter().map(ToString::to_string));
            specs.extend(coordinates.iter().filter(|column| unnamed(column)).map(|&column| {
                let label = sheet.label(column);
                match others {
                    Others::Unit => Spec::unit(&label),
                    Others::Ranked => Spec::named(&label).by_rank(),
                    _ => Spec::named(&label),
                }
            }));
        }
        Ok((Self::new(&sheet, &specs)?, notes))
    }
}
