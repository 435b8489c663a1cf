//! Finding the factors among a file's columns.

use super::runs::Runs;
use crate::error::Error;
use crate::io::Table;
use crate::plan::factor::Spec;
use crate::plan::space::Space;
use crate::table::{Sheet, quoted};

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
    /// As [`new`](Self::new), with the columns and the notes that [`Space::find`] gives.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn read(
        table: &Table,
        specs: &[Spec],
        others: Others,
    ) -> Result<(Self, Vec<String>), Error> {
        let mut space = Space::new(specs.to_vec());
        let (sheet, notes) = space.find(table, others);
        Ok((Self::new(&sheet, &space.factors)?, notes))
    }
}

impl Space {
    /// Finds its factors among a file's columns, and adds the `others`. Gives the file's table, and
    /// notes on what was guessed or left out.
    ///
    /// In a file that names no columns, as many factors as it has coordinates are taken in order.
    pub fn find(&mut self, table: &Table, others: Others) -> (Sheet, Vec<String>) {
        let (mut sheet, coordinates) = (Sheet::from(table), table.coordinates());
        let (specs, mut notes) = (self.clone().completed().factors, Vec::new());
        if !table.has_header()
            && specs.len() == coordinates.len()
            && specs.iter().all(|spec| sheet.column(&spec.name).is_err())
        {
            notes.push(
                "the file names no columns, so the factors were taken for them in order".into(),
            );
            coordinates
                .iter()
                .zip(&specs)
                .for_each(|(&column, spec)| sheet.rename(column, &spec.name));
        }
        let named: Vec<usize> =
            specs.iter().filter_map(|spec| sheet.column(&spec.name).ok()).collect();
        let unnamed = |column: &usize| !named.contains(column);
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
            self.factors.extend(coordinates.iter().filter(|column| unnamed(column)).map(
                |&column| {
                    let label = sheet.label(column);
                    match others {
                        Others::Unit => Spec::unit(&label),
                        Others::Ranked => Spec::named(&label).by_rank(),
                        _ => Spec::named(&label),
                    }
                },
            ));
        }
        (sheet, notes)
    }

    /// Takes over the factors and conditions of a workbook's sheet, but for the factors that it has
    /// itself. Gives a note if there was such a sheet.
    ///
    /// # Errors
    /// As [`of`](Self::of).
    pub fn inherit(&mut self, table: &Sheet) -> Result<Option<String>, Error> {
        let Some(mut kept) = Self::of(table)? else { return Ok(None) };
        let column = |spec: &Spec| table.column(&spec.name).ok();
        for spec in self.factors.drain(..) {
            match kept.factors.iter_mut().find(|old| {
                old.name == spec.name || column(old).is_some_and(|at| Some(at) == column(&spec))
            }) {
                Some(old) => *old = spec,
                None => kept.factors.push(spec),
            }
        }
        self.conditions
            .retain(|new| kept.conditions.iter().all(|old| old.to_string() != new.to_string()));
        kept.conditions.append(&mut self.conditions);
        *self = kept;
        let conditions = self.conditions.iter().map(|condition| condition.cited());
        let all = Vec::from_iter(self.factors.iter().map(Spec::to_string).chain(conditions));
        Ok(Some(format!("with the workbook's sheet of factors, the plan has {}", all.join("; "))))
    }
}
