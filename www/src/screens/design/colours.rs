//! Colouring the picture by a result, or by the parts.

use std::collections::{BTreeMap, BTreeSet};

use stardisc::internal::{ColumnRole, PART, SetupExt, SheetExt};
use stardisc::plan::Factor;
use stardisc::table::Cell;

use super::inputs::Inputs;
use super::plan::Plan;
use super::settings::{self, Task};
use super::source::Source;
use crate::runs::form::Form;
use crate::ui::dom::{Node, div, text};
use crate::ui::format;
use crate::ui::plots::colouring::Colouring;
use crate::ui::runtime::Part;
use crate::ui::widgets::select;

#[derive(Default)]
pub(super) struct Colours {
    /// The heading of the column that the user chose to colour by, or an empty one for no colours.
    chosen: Option<String>,
}

impl Part for Colours {}

/// Each cell's number and text. Where most are words, such as pass and fail, their order stands in.
fn results<'a>(cells: impl Iterator<Item = &'a Cell> + Clone) -> Vec<Option<(f64, String)>> {
    let filled = cells.clone().filter(|cell| !cell.is_empty());
    let has_numbers =
        2 * filled.clone().filter(|cell| cell.number().is_some()).count() >= filled.clone().count();
    let words = Vec::from_iter(BTreeSet::from_iter(
        filled.filter(|_| !has_numbers).map(|cell| cell.text().trim()),
    ));
    let result = |cell: &Cell| {
        let place = words.binary_search(&cell.text().trim()).ok().map(|place| place as f64);
        Some((if has_numbers { cell.number() } else { place }?, cell.text().trim().to_string()))
    };
    cells.map(result).collect()
}

/// The columns of results that have any value.
pub(super) fn result_columns(form: &Form, source: &Source, factors: &[&str]) -> Vec<usize> {
    let roles = settings::roles(form, source, factors.iter().copied());
    let has_values = |column: usize| source.sheet.cells(column).any(|cell| !cell.is_empty());
    (0..roles.len()).filter(|&at| roles[at] == ColumnRole::Result && has_values(at)).collect()
}

/// For each point of the picture, its part, counted on from the table's own.
fn parts(inputs: &Inputs, plan: Option<&Plan>) -> Option<Vec<Option<(f64, String)>>> {
    let (setup, source) = (&inputs.setup, inputs.given.source.as_ref());
    let Some(plan) = plan.filter(|_| !setup.parts().is_empty()) else {
        let all = results(source?.sheet.cells(source?.sheet.column(PART).ok()?));
        return Some(setup.rows().iter().map(|&row| all[row].clone()).collect());
    };
    let table = &plan.written().ok()?.table;
    let all = results(table.cells(table.names().iter().rposition(|name| name.ends_with(PART))?));
    let Some(chosen) = plan.chosen() else {
        let rows = setup.rows().iter().copied().chain(table.len() - plan.count()..table.len());
        return Some(rows.map(|row| all[row].clone()).collect());
    };
    let by_row = BTreeMap::from_iter(chosen.iter().zip(all));
    Some(setup.rows().iter().map(|row| by_row.get(row).cloned().flatten()).collect())
}

/// The headings of what can colour the picture. The last is the usual one, if any is.
fn offered(form: &Form, inputs: &Inputs, plan: Option<&Plan>) -> (Vec<String>, bool) {
    let factors = Vec::from_iter(inputs.setup.factors().iter().map(Factor::name));
    let of_source = |source: &Source| {
        Vec::from_iter(
            result_columns(form, source, &factors).into_iter().map(|at| source.sheet.label(at)),
        )
    };
    let mut names = inputs.given.source.as_deref().map(of_source).unwrap_or_default();
    let is_split = plan.is_some() && !inputs.setup.parts().is_empty();
    if is_split {
        names.push(PART.into());
    } else if inputs.given.source.as_ref().is_some_and(|it| it.sheet.column(PART).is_ok()) {
        names.insert(0, PART.into());
    }
    (names, is_split || inputs.given.task == Task::Add)
}

impl Colours {
    /// Unless the user says otherwise, runs are coloured by their parts, and earlier ones by their last result.
    fn chosen(&self, (names, has_usual): &(Vec<String>, bool)) -> Option<String> {
        let usual = names.last().filter(|_| *has_usual);
        self.chosen.as_ref().or(usual).filter(|name| names.contains(name)).cloned()
    }

    pub(super) fn colouring(
        &self,
        form: &Form,
        inputs: &Inputs,
        plan: Option<&Plan>,
    ) -> Option<Colouring> {
        let name = self.chosen(&offered(form, inputs, plan))?;
        if name == PART {
            return Colouring::of(name, parts(inputs, plan)?.into(), true);
        }
        let sheet = &inputs.given.source.as_ref()?.sheet;
        let all = results(sheet.cells(sheet.column(&name).ok()?));
        Colouring::of(
            format::shortened(&name),
            inputs.setup.rows().iter().map(|&row| all[row].clone()).collect(),
            false,
        )
    }

    /// The choice of a column to colour by, if there is any.
    pub(super) fn menu(&self, form: &Form, inputs: &Inputs, plan: Option<&Plan>) -> Option<Node> {
        let offered = Some(offered(form, inputs, plan)).filter(|it| !it.0.is_empty())?;
        let named = offered.0.iter().map(|name| (name.clone(), format::shortened(name)));
        let menu = select(
            self.chosen(&offered).unwrap_or_default(),
            [(String::new(), "nothing".to_string())].into_iter().chain(named),
        )
        .attr("id", "colour-by")
        .on_input(|this: &mut Self, name| this.chosen = Some(name));
        Some(
            div("row colour-by")
                .child(text("label", "Colour by").attr("for", "colour-by"))
                .child(menu),
        )
    }
}
