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

/// Which rows may count, besides what their region says.
pub(crate) struct Admission<'a> {
    /// What the table's rows are.
    pub(crate) noun: &'a str,
    /// For each rule on other columns, the rows that obey it.
    pub(crate) filters: &'a [Vec<bool>],
    /// Ascending. They were run already, so they count whatever the rules say.
    pub(crate) kept: &'a [usize],
    /// Rows that stand for a table have its gaps too.
    pub(crate) takes_gaps: bool,
}

impl AdmittedRows {
    pub(crate) fn within(
        region: &Region,
        table: &Sheet,
        columns: &[Column],
        admission: &Admission,
    ) -> Result<Self, Error> {
        let Admission { noun, filters, kept, takes_gaps } = *admission;
        let axes = Vec::from_iter(columns.iter().filter(|column| !column.factor.is_constant()));
        let for_gaps = Vec::from_iter(axes.iter().map(|column| for_gaps(column)));
        let (mut places, mut coords, mut outside, mut near) =
            (Vec::new(), Vec::new(), Vec::new(), 0);
        // Those that are left out, and those that count.
        let mut gaps = [Vec::new(), Vec::new()];
        for row in 0..table.len() {
            let (is_kept, run) = (
                kept.binary_search(&row).is_ok(),
                Vec::from_iter(axes.iter().map(|it| it.numbers[row])),
            );
            let has_gap = columns.iter().any(|column| column.is_gap(row));
            if has_gap && !is_kept && !(takes_gaps && can_be_judged(region, &run)) {
                gaps[0].push(row);
                continue;
            }
            let excess = farthest(columns, row).map_or(0.0, |column| column.excess(row));
            let is_allowed = filters.iter().all(|filter| filter[row]) && region.admits(&run);
            let counts = is_kept || excess <= MARGIN && is_allowed;
            outside.extend((!is_kept && (!counts || excess > 0.0)).then_some(row));
            if counts {
                places.push(row);
                let own = region.coordinates(&run).zip(&run).zip(&for_gaps);
                coords.extend(
                    own.map(|((coordinate, x), &gap)| if x.is_nan() { gap } else { coordinate }),
                );
                near += usize::from(!is_kept && excess > 0.0);
                gaps[1].extend(has_gap.then_some(row));
            }
        }
        let on_outside = outside.first().map(|&row| {
            let cause = farthest(columns, row).map_or("which breaks a rule or a mixture".into(), |column| {
                format!("where {} is {}", column.factor.name, quoted(&table.cell(row, column.at).text))
            });
            let effect = match near {
                0 => "are left out of the plan's figures".into(),
                _ if near == outside.len() => "count as lying on its edge".into(),
                _ => format!("count only if they lie at its edge, as {near} do"),
            };
            let (count, all, line) = (outside.len(), table.len(), table.line(row));
            format!("outside the region lie {count} of the {all} {noun} (such as line {line}, {cause}); such rows {effect}")
        });
        let fates = [
            "they are left out",
            "they count by their other cells, and pictures put a gap at its column's median",
        ];
        let on_gaps = gaps.iter().zip(fates).filter(|it| !it.0.is_empty()).map(|(rows, fate)| {
            let gapped = columns.iter().filter(|column| rows.iter().any(|&row| column.is_gap(row)));
            let names = listed(Vec::from_iter(gapped).into_iter().map(|column| quoted(&column.factor.name)), " or ");
            let lines = listed(rows.iter().map(|&row| table.line(row).to_string()), ", ");
            format!("a value of {names} is missing or no number in {} of the {noun} (line {lines}); {fate}", rows.len())
        });
        let note = |text: String| match places.is_empty() {
            true => Note::warning(NoteKind::Other, text + ", so check the bounds and their units"),
            false => Note::remark(text),
        };
        let notes = on_outside.into_iter().chain(on_gaps).map(note).collect();
        let points = (!places.is_empty()).then(|| PointSet::new(axes.len(), coords)).transpose()?;
        Ok(Self { places, points, notes })
    }
}

/// The column in which a row lies furthest outside its factor's values, if it does in any.
fn farthest(columns: &[Column], row: usize) -> Option<&Column> {
    let outside = columns.iter().filter(|column| !column.is_gap(row) && column.excess(row) > 0.0);
    outside.max_by(|a, b| a.excess(row).total_cmp(&b.excess(row)))
}

/// Whether no rule or mixture needs a value that the run lacks.
fn can_be_judged(region: &Region, run: &[f64]) -> bool {
    let is_needed = |axis: usize| {
        region.constraints().is_in_a_rule(axis) || region.constraints().is_share(axis)
    };
    run.iter().enumerate().all(|(axis, x)| !x.is_nan() || !is_needed(axis))
}

/// The coordinate of a column's gaps: beside its median, but no value's. Rows with the column's
/// distribution then have its share of gaps, and their other cells the distribution of its values.
fn for_gaps(column: &Column) -> f64 {
    let mut known = Vec::from_iter(column.numbers.iter().copied().filter(|x| !x.is_nan()));
    let middle = known.len() / 2;
    let median =
        (middle < known.len()).then(|| *known.select_nth_unstable_by(middle, f64::total_cmp).1);
    median.map_or(0.5, |x| column.factor.coordinate(x).clamp(0.0, 1.0 - 2e-9)) + 1e-9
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
    // One at a time, since a table may have more columns than a plan has factors.
    let is_used = |spec: &&Spec| text.to_lowercase().contains(&spec.name.trim().to_lowercase());
    let read = |spec| {
        Column::read_all(table, std::slice::from_ref(spec), Leniency { gaps: true, outside: true })
    };
    let columns: Vec<Column> = specs.iter().filter(is_used).flat_map(read).flatten().collect();
    let region =
        Region::new(columns.iter().map(|it| it.factor.clone()).collect(), vec![condition.clone()])
            .ok()?;
    let axes = || columns.iter().filter(|column| !column.factor.is_constant());
    Some(
        (0..table.len())
            .map(|row| Vec::from_iter(axes().map(|it| it.numbers[row])))
            .map(|run| can_be_judged(&region, &run) && region.admits(&run))
            .collect(),
    )
}
