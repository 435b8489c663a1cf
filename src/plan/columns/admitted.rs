//! The rows of a table that lie in a plan's region.

use super::column::{Column, Leniency};
use crate::error::Error;
use crate::plan::condition::{Condition, Stated};
use crate::plan::factor::Spec;
use crate::plan::note::{Note, NoteKind};
use crate::plan::region::Region;
use crate::points::PointSet;
use crate::table::{Sheet, listed, quoted};

/// A run that is at most this share of a range beyond its bound counts as lying on it.
const MARGIN: f64 = 0.02;

#[derive(Clone, Debug, Default)]
pub(crate) struct AdmittedRows {
    /// Their places in the table, ascending.
    pub(crate) places: Vec<usize>,
    /// `None` if there are none.
    pub(crate) points: Option<PointSet>,
    /// Why the others do not count.
    pub(crate) notes: Vec<Note>,
}

impl AdmittedRows {
    /// Those of the `eligible` rows that the region admits. `noun` is what the table's rows are.
    pub(crate) fn within(
        region: &Region,
        table: &Sheet,
        columns: &[Column],
        eligible: &dyn Fn(usize) -> bool,
        noun: &str,
    ) -> Result<Self, Error> {
        let (mut places, mut coords, mut near, mut example) = (Vec::new(), Vec::new(), 0, None);
        let (gaps, whole): (Vec<usize>, Vec<usize>) =
            (0..table.len()).partition(|&row| columns.iter().any(|column| column.is_gap(row)));
        for &row in &whole {
            let farthest = columns.iter().max_by(|a, b| a.excess(row).total_cmp(&b.excess(row)));
            let excess = farthest.map_or(0.0, |column| column.excess(row));
            let axes = columns.iter().filter(|column| !column.factor.is_constant());
            let run: Vec<f64> = axes.map(|column| column.numbers[row]).collect();
            let counts = excess <= MARGIN && eligible(row) && region.admits(&run);
            if counts {
                places.push(row);
                coords.extend(region.coordinates(&run));
                near += usize::from(excess > 0.0);
            }
            if example.is_none() && (!counts || excess > 0.0) {
                let cause = farthest.filter(|_| excess > 0.0).map(|column| {
                    format!(
                        "where {} is {}",
                        column.factor.name,
                        quoted(&table.cell(row, column.at).text)
                    )
                });
                example = Some(format!(
                    "line {}, {}",
                    table.line(row),
                    cause.unwrap_or("which breaks a rule or a mixture".into())
                ));
            }
        }
        let note = example.map(|example| {
            let (all, left_out) = (table.len(), whole.len() - places.len());
            let effect = match (near, left_out) {
                (0, _) => "are left out of the plan's figures".into(),
                (_, 0) => "count as lying on its edge".into(),
                _ => format!("count only if they lie at its edge, as {near} do"),
            };
            let text = format!("outside the region lie {} of the {all} {noun} (such as {example}); such rows {effect}", left_out + near);
            if places.is_empty() { Note::warning(NoteKind::Other, text + ", so check the bounds and their units") } else { Note::remark(text) }
        });
        let points =
            (!places.is_empty()).then(|| PointSet::new(region.axes().len(), coords)).transpose()?;
        let gapped = columns.iter().filter(|column| gaps.iter().any(|&row| column.is_gap(row)));
        let names = Vec::from_iter(gapped.map(|column| quoted(&column.factor.name)));
        let lines = listed(gaps.iter().map(|&row| table.line(row).to_string()), ", ");
        let on_gaps = (!gaps.is_empty()).then(|| {
            let (count, names) = (gaps.len(), names.join(" or "));
            Note::remark(format!(
                "left out for a gap in {names}: {count} of the {noun} (line {lines})"
            ))
        });
        Ok(Self { places, points, notes: note.into_iter().chain(on_gaps).collect() })
    }
}

/// Which rows obey a rule that also names columns which are no factors. `None` if it is no such rule.
pub(crate) fn obeying(condition: &Condition, table: &Sheet, factors: &[Spec]) -> Option<Vec<bool>> {
    let Stated::Rule(text) = &condition.0 else { return None };
    let is_named = |&at: &usize| {
        text.to_lowercase().contains(&table.label(at).to_lowercase())
            && factors.iter().all(|it| table.column(&it.name) != Ok(at))
    };
    let others = (0..table.width()).filter(is_named).map(|at| Spec::as_it_is(table, at));
    let specs: Vec<Spec> = factors.iter().cloned().chain(others).collect();
    let columns: Vec<Column> =
        Column::read_all(table, &specs, Leniency { gaps: true, outside: false })
            .into_iter()
            .flatten()
            .collect();
    let region =
        Region::new(columns.iter().map(|it| it.factor.clone()).collect(), vec![condition.clone()])
            .ok()?;
    let axes = || columns.iter().filter(|column| !column.factor.is_constant());
    Some(
        (0..table.len())
            .map(|row| Vec::from_iter(axes().map(|it| it.numbers[row])))
            .map(|run| run.iter().all(|x| !x.is_nan()) && region.admits(&run))
            .collect(),
    )
}
