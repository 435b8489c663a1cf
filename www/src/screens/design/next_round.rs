//! Looking at results in the picture, and narrowing the bounds for the next round.

use std::collections::BTreeSet;
use std::rc::Rc;

use stardisc::internal::{
    ColumnRole, FactorExt, Field, Kind, SetupExt, SheetExt, SpecExt, magnitude, to_digits, to_place,
};
use stardisc::plan::{Factor, Spec};
use stardisc::table::Cell;

use super::inputs::Inputs;
use super::roles;
use super::settings::Task;
use super::source::Source;
use crate::runs::form::Form;
use crate::ui::dom::{Node, div, text};
use crate::ui::format;
use crate::ui::plots::colouring::Colouring;
use crate::ui::plots::highlight::Highlight;
use crate::ui::runtime::Part;
use crate::ui::widgets::select;

/// The ends of a dragged box are rounded to about this share of its side.
const PRECISION: f64 = 0.1;

#[derive(Default)]
pub(super) struct NextRound {
    /// The column that the user chose to colour by, or `Some(None)` for no colours.
    column: Option<Option<usize>>,
    /// What the picture was of when a box was dragged in it.
    pub(super) before: Option<Rc<Inputs>>,
}

impl Part for NextRound {}

/// The results that have any value.
fn result_columns(form: &Form, inputs: &Inputs, source: &Source) -> Vec<usize> {
    let roles = roles::of(form, source, inputs.setup.factors().iter().map(Factor::name));
    let has_values = |column: usize| source.sheet.cells(column).any(|cell| !cell.is_empty());
    (0..roles.len()).filter(|&at| roles[at] == ColumnRole::Result && has_values(at)).collect()
}

/// Each cell's number and text. Where most are words, such as pass and fail, their order stands in.
fn results<'a>(cells: impl Iterator<Item = &'a Cell> + Clone) -> Vec<Option<(f64, String)>> {
    let filled = cells.clone().filter(|cell| !cell.is_empty());
    let has_numbers = 2 * filled.clone().filter(|cell| cell.number().is_some()).count() >= filled.clone().count();
    let words = Vec::from_iter(BTreeSet::from_iter(filled.filter(|_| !has_numbers).map(|cell| cell.text().trim())));
    let result = |cell: &Cell| {
        let place = words.binary_search(&cell.text().trim()).ok().map(|place| place as f64);
        Some((if has_numbers { cell.number() } else { place }?, cell.text().trim().to_string()))
    };
    cells.map(result).collect()
}

impl NextRound {
    /// Unless the user says otherwise, earlier runs are coloured by their last column of results.
    fn column(&self, inputs: &Inputs, columns: &[usize]) -> Option<usize> {
        let usual = columns.last().copied().filter(|_| inputs.given.task == Task::Add);
        self.column.unwrap_or(usual).filter(|column| columns.contains(column))
    }

    pub(super) fn colouring(&self, form: &Form, inputs: &Inputs) -> Option<Colouring> {
        let source = inputs.given.source.as_ref()?;
        let column = self.column(inputs, &result_columns(form, inputs, source))?;
        let all = results(source.sheet.cells(column));
        let results: Rc<[_]> = inputs.setup.rows().iter().map(|&row| all[row].clone()).collect();
        let order = |a: &&(f64, String), b: &&(f64, String)| a.0.total_cmp(&b.0);
        let ends = [
            all.iter().flatten().min_by(order)?.clone(),
            all.iter().flatten().max_by(order)?.clone(),
        ];
        Some(Colouring { name: format::shortened(&source.sheet.label(column)), results, ends })
    }

    /// The choice of a column to colour by, if there is any.
    pub(super) fn menu(&self, form: &Form, inputs: &Inputs) -> Option<Node> {
        let source = inputs.given.source.as_ref()?;
        let columns = Some(result_columns(form, inputs, source)).filter(|columns| !columns.is_empty())?;
        let named = columns
            .iter()
            .map(|&column| (column.to_string(), format::shortened(&source.sheet.label(column))));
        let options = [(String::new(), "nothing".to_string())].into_iter().chain(named);
        let chosen = self.column(inputs, &columns).map(|column| column.to_string());
        let menu = select(chosen.unwrap_or_default(), options)
            .attr("id", "colour-by")
            .on_input(|this: &mut Self, column| this.column = Some(column.parse().ok()));
        Some(
            div("row colour-by")
                .child(text("label", "Colour by").attr("for", "colour-by"))
                .child(menu),
        )
    }
}

/// Gives the factors the box's sides as their bounds. `axes` are the factors in the picture.
pub(super) fn narrow(specs: &mut [Spec], axes: &[Factor], dragged: &Highlight) {
    for (factor, &side) in dragged.axes.iter().map(|&axis| &axes[axis]).zip(&dragged.sides) {
        let Some(spec) = specs.iter_mut().find(|spec| spec.name().trim() == factor.name()) else {
            continue;
        };
        let levels = factor.levels().unwrap_or(0);
        let middles = (0..levels).map(|level| (level as f64 + 0.5) / levels as f64);
        let inside: Vec<f64> = middles.filter(|x| (side[0]..=side[1]).contains(x)).collect();
        let ends = match (spec.kind(), &inside[..]) {
            (Kind::Range | Kind::Log | Kind::Normal | Kind::Lognormal, _) => {
                round_ends(factor, side)
            }
            (Kind::Whole, &[first, .., last]) => [first, last].map(|x| factor.number(x)),
            (Kind::Whole, &[only]) => [factor.number(only); 2],
            (Kind::Categories, [_, ..]) => {
                let kept =
                    Factor::categories(factor.name(), inside.iter().map(|&x| factor.short(x)));
                if let Ok(kept) = kept {
                    spec.set(Field::Categories, kept.spec().text(Field::Categories).into());
                }
                continue;
            }
            // The box holds no level, or the kind has no bounds to move.
            _ => continue,
        };
        if ends[0] < ends[1] || spec.kind() == Kind::Whole {
            spec.set(Field::Low, factor.text(ends[0]));
            spec.set(Field::High, factor.text(ends[1]));
        }
    }
}

fn round_ends(factor: &Factor, side: [f64; 2]) -> [f64; 2] {
    let ([low, high], bounds) = (side.map(|x| factor.number(x)), factor.bounds());
    let round = |x: f64| match factor.spec().kind() {
        // A log scale's low end would be lost in the width of the whole.
        Kind::Log if high > 3.0 * low => to_digits(x, 2),
        _ => to_place(x, magnitude(PRECISION * (high - low))),
    };
    [low, high]
        .map(|end| if bounds.contains(&end) { end } else { round(end).clamp(bounds[0], bounds[1]) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dragged_box_gives_round_bounds_and_whole_levels() {
        let narrowed = |text: &str, side: [f64; 2]| {
            let mut specs = [text.parse::<Spec>().unwrap()];
            let dragged = Highlight { axes: vec![0], sides: vec![side], rows: Vec::new() };
            narrow(&mut specs, &[text.parse().unwrap()], &dragged);
            specs[0].to_string()
        };
        assert_eq!(narrowed("heat=100..200", [0.2234, 0.6181]), "heat=122..162");
        assert_eq!(narrowed("heat=100.25..200", [0.0, 0.5]), "heat=100.25..150");
        assert_eq!(narrowed("dose=1..1000:log", [0.1, 0.9]), "dose=2..500:log");
        assert_eq!(narrowed("stages=1..10:int", [0.22, 0.61]), "stages=3..6:int");
        assert_eq!(narrowed("gas=A,B,C,D", [0.3, 0.7]), "gas=B,C");
        assert_eq!(narrowed("gas=A,B,C,D", [0.3, 0.4]), "gas=\"B\"");
        assert_eq!(narrowed("stages=1..10:int", [0.22, 0.28]), "stages=3..3:int");
    }
}
