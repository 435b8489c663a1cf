//! From the points that a search found to the table that its user takes away.

use std::collections::BTreeSet;

use super::columns::{extended, sheet};
use super::factor::Factor;
use super::note::{Note, NoteKind};
use super::request::Task;
use super::setup::Setup;
use super::space::Space;
use crate::error::{Error, require};
use crate::points::PointSet;
use crate::table::Sheet;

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
                extended(table, &self.columns, factors, points.iter().skip(self.rows().len()))
            }
            (Some(table), Task::Choose, Some(rows))
                if rows.iter().all(|&row| row < table.len()) =>
            {
                table.with_rows(rows)
            }
            (Some(table), Task::Measure, _) => table.clone(),
            _ => return Err(Error::Input("the rows are not those of the plan's table".into())),
        };
        let space = Space {
            factors: factors.iter().map(Factor::spec).collect(),
            conditions: self.region.conditions().into(),
        };
        Ok(table.with_factor_sheet(space.sheet(table.factor_sheet())))
    }

    /// A plan's table with only its factors' columns.
    pub fn factor_columns(&self, table: &Sheet) -> Sheet {
        if self.columns.iter().any(|&column| column >= table.width()) || self.columns.is_empty() {
            return table.clone();
        }
        table.with_columns(&self.columns)
    }

    /// The notes before the search, and those on its result.
    pub(crate) fn notes_on(&self, points: &PointSet) -> Vec<Note> {
        let (request, mut notes) = (&self.request, self.notes.clone());
        if request.task == Task::Measure {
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
