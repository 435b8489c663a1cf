//! A study's table.

use stardisc::internal::{SweepExt, SweepRowExt};
use stardisc::job::{Experiment, SweepRow};

use super::study::{Cell, Study};
use super::words;
use crate::paper;
use crate::platform::browser::download;
use crate::ui::dom::Node;
use crate::ui::{format, widgets};

/// The CSV has them all.
const MAX_CELLS: usize = 200;

type Line = Vec<Option<Node>>;
/// A heading, and what stands under it for a cell.
type Column<'a> = (&'a str, &'a dyn Fn(Cell) -> Option<String>);

pub(super) fn table(study: &Study) -> Node {
    let cells = &study.cells[..study.cells.len().min(MAX_CELLS)];
    let (headings, mut lines) = match study.sweep.experiment() {
        Experiment::Starts => spreads(study, cells),
        experiment if experiment.default("epsilon").is_some() => fewest(study, cells),
        _ => discrepancies(study, cells),
    };
    lines.extend((cells.len() < study.cells.len()).then(|| vec![Some("The CSV has more.".into())]));
    let filled =
        |line: Line| line.into_iter().map(|cell| cell.unwrap_or_else(|| "–".into())).collect();
    widgets::table("Results", headings, lines.into_iter().map(filled))
}

/// A line for each cell: its `label`, each recipe's best row, then the paper's `figures` if it has any.
fn by_recipe(
    study: &Study,
    cells: &[Cell],
    label: (&str, fn(Cell) -> String),
    entry: &dyn Fn(&SweepRow) -> Node,
    figures: &[Column],
) -> (Vec<String>, Vec<Line>) {
    let figures =
        figures.iter().filter(|(_, figure)| cells.iter().any(|&cell| figure(cell).is_some()));
    let mut headings = vec![label.0.to_string()];
    headings.extend(study.recipes.iter().map(|recipe| words::recipe(recipe)));
    headings.extend(figures.clone().map(|(heading, _)| heading.to_string()));
    let line = |&cell| {
        let mut line = vec![Some(label.1(cell).into())];
        line.extend(study.recipes.iter().map(|recipe| study.best(recipe, cell).map(entry)));
        line.extend(figures.clone().map(|(_, figure)| figure(cell).map(Node::from)));
        line
    };
    (headings, cells.iter().map(line).collect())
}

fn size(cell: Cell) -> String {
    format!("{} of {}, d = {}", cell.k, cell.n, cell.d)
}

fn discrepancies(study: &Study, cells: &[Cell]) -> (Vec<String>, Vec<Line>) {
    let entry = |row: &SweepRow| {
        Node::from(if row.exact {
            format::decimal(row.value)
        } else {
            format::interval(row.value, row.upper)
        })
    };
    let printed = |cell| {
        let (value, is_bound) = study.printed(cell)?;
        Some(format!("{}{value}", if is_bound { "at least " } else { "" }))
    };
    by_recipe(study, cells, ("Points", size), &entry, &[("The paper’s best", &printed)])
}

fn fewest(study: &Study, cells: &[Cell]) -> (Vec<String>, Vec<Line>) {
    let target = |cell: Cell| format!("d = {}, ε = {}", cell.d, cell.epsilon);
    let entry = |row: &SweepRow| {
        let count =
            if row.is_reached() { format::count(row.k as u64) } else { "none proven".into() };
        let Some(set) = study.set_of(row).cloned() else { return count.into() };
        let (name, label) =
            (row.file_name(), format!("Download these {} as CSV", format::points(row.k)));
        let save = widgets::button(&count)
            .class("quiet set")
            .attr("title", &label)
            .attr("aria-label", &label);
        save.listen("click", move |_| download(&name, "text/csv", stardisc::io::csv(&set)))
    };
    let sobol = |cell: Cell| Some(paper::inverse(cell.d, cell.epsilon)?.0.to_string());
    let subsets = |cell: Cell| Some(paper::inverse(cell.d, cell.epsilon)?.1.to_string());
    by_recipe(
        study,
        cells,
        ("Target", target),
        &entry,
        &[("Table 1: Sobol’", &sobol), ("Table 1: subsets", &subsets)],
    )
}

fn spreads(study: &Study, cells: &[Cell]) -> (Vec<String>, Vec<Line>) {
    let headings =
        ["Recipe", "Starts", "Least", "Lower quartile", "Median", "Upper quartile", "Greatest"];
    let line = |cell: Cell, recipe: &String| {
        let name = words::recipe(recipe);
        let name = if cells.len() > 1 { format!("{}: {name}", size(cell)) } else { name };
        let quartiles = study.quartiles(recipe, cell);
        let mut line = vec![Some(name), Some(study.rows_of(recipe, cell).count().to_string())];
        line.extend((0..5).map(|at| quartiles.map(|values| format::decimal(values[at]))));
        line.into_iter().map(|cell| cell.map(Node::from)).collect()
    };
    let lines =
        cells.iter().flat_map(|&cell| study.recipes.iter().map(move |recipe| line(cell, recipe)));
    (headings.map(String::from).into(), lines.collect())
}
