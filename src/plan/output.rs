//! From the points that a search found to the table that its user takes away.

use std::collections::BTreeSet;

use super::balance::{Balance, numbers};
use super::columns::{Column, extended, sheet};
use super::factor::Factor;
use super::note::{Note, NoteKind};
use super::parts::PART;
use super::request::Task;
use super::setup::Setup;
use super::space::Space;
use crate::error::{Error, require};
use crate::points::PointSet;
use crate::table::{Cell, Sheet};

impl Setup {
    /// The table for these points, which are those of the `chosen` rows if it is a choice.
    pub(crate) fn table(
        &self,
        points: &PointSet,
        chosen: Option<&[usize]>,
    ) -> Result<Sheet, Error> {
        let (request, factors) = (&self.request, self.region.factors());
        require!(points.dimension() == self.axes().len(), "the points do not have the plan's axes");
        let table = match (&request.table, request.task, chosen) {
            (None, ..) => sheet(factors, points),
            (Some(table), Task::Extend, _) => {
                extended(table, &self.places(), factors, points.iter().skip(self.rows().len()))
            }
            (Some(table), Task::Choose, Some(rows))
                if rows.iter().all(|&row| row < table.len()) =>
            {
                table.with_rows(rows)
            }
            (Some(table), Task::Measure, _) => table.clone(),
            (Some(table), Task::Compare, _) => {
                return Ok(request.done.as_ref().unwrap_or(table).clone());
            }
            _ => return Err(Error::Input("the rows are not those of the plan's table".into())),
        };
        let space = Space {
            factors: factors.iter().map(Factor::spec).collect(),
            conditions: self.region.conditions().into(),
        };
        Ok(self.numbered(&table).with_factor_sheet(space.sheet(table.factor_sheet())))
    }

    /// With each run's part. Earlier runs keep theirs, or are the first part, and new parts count on.
    fn numbered(&self, table: &Sheet) -> Sheet {
        if self.parts.is_empty() {
            return table.clone();
        }
        let earlier = table.len().saturating_sub(self.request.n);
        let is_number =
            |cell: &Cell| cell.is_empty() || cell.number.is_some_and(|x| x.fract() == 0.0);
        let own = table.names().iter().position(|name| name == PART);
        let counted = own.filter(|&at| earlier > 0 && table.cells(at).all(is_number));
        let old = Vec::from_iter(
            (0..earlier).map(|row| counted.map_or(1.0.into(), |at| table.cell(row, at).clone())),
        );
        let last = old.iter().filter_map(Cell::number).fold(0.0, f64::max);
        let new =
            self.parts.iter().zip(1..).flat_map(|(runs, part)| {
                runs.clone().map(move |_| Cell::from(last + f64::from(part)))
            });
        // The user's own column of that name stays as it is.
        let mut names = (0..).map(|again| "new ".repeat(again) + PART);
        let name = names
            .find(|name| counted.is_some() || !table.names().contains(name))
            .unwrap_or_default();
        table.with_column(&name, old.into_iter().chain(new))
    }

    fn places(&self) -> Vec<usize> {
        self.columns.iter().map(|column| column.at).collect()
    }

    /// How the rows that stand for a table compare with it, and then how each part does.
    pub(crate) fn balance(&self, chosen: Option<&[usize]>) -> Vec<Balance> {
        if !self.goal.behaviour().needs_table && !self.splits_its_table() {
            return Vec::new();
        }
        let table =
            Vec::from_iter(self.columns.iter().map(|it| numbers(it, self.rows().iter().copied())));
        let of = |part, columns: &[Column], rows: &[usize]| {
            let columns = columns
                .iter()
                .zip(&table)
                .map(|(it, all)| (it, numbers(it, rows.iter().copied()), &all[..]));
            Balance::of(part, rows.len(), columns)
        };
        let Some(chosen) = chosen else {
            return vec![of(None, &self.done_columns, &Vec::from_iter(0..self.request.n))];
        };
        let whole = (!self.splits_its_table()).then(|| of(None, &self.columns, chosen));
        let parts = self.parts.iter().zip(1..).filter_map(|(runs, part)| {
            Some(of(Some(part), &self.columns, chosen.get(runs.clone())?))
        });
        whole.into_iter().chain(parts).collect()
    }

    /// A plan's table with only its factors' columns, and that of its parts.
    pub fn factor_columns(&self, table: &Sheet) -> Sheet {
        let mut places = self.places();
        if places.is_empty() || places.iter().any(|&column| column >= table.width()) {
            return table.clone();
        }
        places.extend((!self.parts.is_empty()).then(|| table.width() - 1));
        table.with_columns(&places)
    }

    /// The notes before the search, and those on its result.
    pub(crate) fn notes_on(&self, points: &PointSet) -> Vec<Note> {
        let (request, mut notes) = (&self.request, self.notes.clone());
        if self.is_too_large_to_judge() && !self.parts.is_empty() {
            let uneven = self.region.uneven_parts(points, &self.parts).into_iter();
            notes.extend(
                uneven.map(|it| {
                    Note::warning(NoteKind::Other, it.weakness.text.trim_end_matches('.'))
                }),
            );
        }
        if matches!(request.task, Task::Measure | Task::Compare) || self.splits_its_table() {
            return notes;
        }
        let settings = |points: &mut dyn Iterator<Item = &[f64]>| {
            BTreeSet::from_iter(
                points.map(|point| Vec::from_iter(point.iter().map(|x| x.to_bits()))),
            )
            .len()
        };
        let (earlier, before) = match (request.task, self.points()) {
            (Task::Extend, Some(old)) => (old.len(), settings(&mut old.iter())),
            (Task::Choose, Some(all)) => {
                let done = self.done.iter().flat_map(PointSet::iter);
                let made =
                    Vec::from_iter(self.kept().into_iter().map(|row| all.point(row)).chain(done));
                (made.len(), settings(&mut made.into_iter()))
            }
            _ => (0, 0),
        };
        let new = points.len().saturating_sub(earlier);
        let repeats = (new + before).saturating_sub(settings(&mut points.iter()));
        // Equal rows of a table are different things with the same values.
        if repeats > 0 && !self.goal.behaviour().needs_table {
            let verb = if repeats == 1 { "repeats" } else { "repeat" };
            let text = |cause| format!("{repeats} of the {new} new runs {verb} a setting, {cause}");
            let is_drawn = request.task != Task::Choose;
            notes.push(match is_drawn && self.axes().iter().any(Factor::has_distribution) {
                true if self.goal.behaviour().spreads_to_edges => Note::warning(
                    NoteKind::Other,
                    text("since no other is left outside the far tails"),
                ),
                true => Note::remark(text("as the distributions call for")),
                false if is_drawn && self.region.has_levels_in_rules() => {
                    Note::warning(NoteKind::Other, text("since no other is left at their levels"))
                }
                false => Note::warning(NoteKind::Other, text("since no other is left")),
            });
        }
        if request.time.is_some() {
            notes.push(Note::remark(
                "with a time limit the runs depend on the machine's speed: leave the time out, and the same seed gives the same plan anywhere",
            ));
        }
        notes
    }
}
