//! A study's charts: one panel for each value of the settings that are not on the axis.

use stardisc::internal::SweepExt;
use stardisc::job::{Experiment, SweepRow};

use super::study::{Cell, Study};
use super::{boxes, words};
use crate::paper;
use crate::runs::{RunResult, status};
use crate::ui::dom::{Node, div, text};
use crate::ui::figure::{Figure, Ink, Mark};
use crate::ui::plots::chart::{Chart, ChartAxis, Series, Stroke};

/// The table and the CSV have the rest.
const MAX_PANELS: usize = 12;
/// The paper's rules of thumb: a discrepancy, the points that it takes for each dimension, and a colour.
const PER_DIMENSION: [(f64, usize, usize); 2] = [(0.2, 10, 3), (0.25, 7, 4)];

pub(super) fn panels(study: &Study) -> impl Iterator<Item = Node> {
    let experiment = study.sweep.experiment();
    let mut panels: Vec<(&str, Vec<Cell>)> = Vec::new();
    for (&cell, title) in study.cells.iter().zip(&study.titles) {
        match panels.iter().position(|(other, _)| other == title) {
            Some(at) => {
                let cells = &mut panels[at].1;
                let before = cells.partition_point(|&other| {
                    position(experiment, other) < position(experiment, cell)
                });
                cells.insert(before, cell);
            }
            None if panels.len() < MAX_PANELS => panels.push((title, vec![cell])),
            None => {}
        }
    }
    let aspect = if panels.len() == 1 { 2.2 } else { 1.25 };
    panels.into_iter().zip(1..).map(move |((title, cells), number)| {
        let name = format!("{experiment}-{number}");
        let description = format!("The results for {title}. The table below has the values.");
        let figure: Figure = match experiment {
            Experiment::Starts => boxes::figure(study, cells[0], &name, &description),
            _ if experiment.default("epsilon").is_some() => {
                fewest(study, &cells).figure(&name, &description)
            }
            _ => discrepancies(study, &cells).figure(&name, &description),
        };
        let settings = status::in_words(&study.settings());
        let caption = format!("{} {title}. Settings: {settings}.", words::about(experiment).title);
        div("panel").child(text("h2", title)).child(figure.aspect(aspect).caption(&caption))
    })
}

/// Where the cell lies along the chart.
fn position(experiment: Experiment, cell: Cell) -> f64 {
    match experiment {
        Experiment::FixedK => cell.n as f64,
        Experiment::Inverse => cell.epsilon,
        Experiment::Points | Experiment::Dimension | Experiment::Conjecture => cell.d as f64,
        _ => cell.k as f64,
    }
}

/// A line for each recipe, through the cells where `height` gives one.
fn curves(study: &Study, cells: &[Cell], height: fn(&SweepRow) -> Option<f64>) -> Vec<Series> {
    let curve = |(number, recipe): (usize, &String)| {
        let point = |&cell| {
            Some([position(study.sweep.experiment(), cell), height(study.best(recipe, cell)?)?])
        };
        let points = cells.iter().filter_map(point).collect();
        Series {
            ink: study.ink(number),
            ..Series::new(study.series(number), words::recipe(recipe), points)
        }
    };
    study.recipes.iter().enumerate().map(curve).collect()
}

/// Marks for the paper's figures, unless it has none here.
fn printed(
    name: &str,
    mark: Mark,
    points: impl Iterator<Item = Option<[f64; 2]>>,
) -> Option<Series> {
    let series =
        Series { ink: Ink::TEXT, mark, ..Series::new(0, name, points.flatten().collect()) };
    (!series.points.is_empty()).then(|| series.stroke(Stroke::None))
}

fn discrepancies(study: &Study, cells: &[Cell]) -> Chart {
    let experiment = study.sweep.experiment();
    let mut series = curves(study, cells, |row| row.exact.then_some(row.value));
    for (number, recipe) in study.recipes.iter().enumerate() {
        for row in
            cells.iter().filter_map(|&cell| study.best(recipe, cell)).filter(|row| !row.exact)
        {
            let x = position(experiment, Cell::of(row));
            let ink = study.ink(number).fade(0.6);
            series.push(Series {
                ink,
                ..Series::new(study.series(number), "", vec![[x, row.value], [x, row.upper]])
            });
        }
    }
    let is_estimate =
        cells.iter().any(|&cell| study.printed(cell).is_some_and(|(_, is_bound)| is_bound));
    let name = if is_estimate { "the paper’s best, at least" } else { "the paper’s best" };
    let point = |&cell| Some([position(experiment, cell), study.printed(cell)?.0]);
    series.extend(printed(name, Mark::Ring, cells.iter().map(point)));
    let x = if experiment == Experiment::FixedK {
        "points to choose from, n"
    } else {
        "points chosen, k"
    };
    let x = ChartAxis::linear(x).covering(cells.iter().map(|&cell| position(experiment, cell)));
    Chart { x, y: ChartAxis::linear("star discrepancy"), series }
}

fn fewest(study: &Study, cells: &[Cell]) -> Chart {
    let experiment = study.sweep.experiment();
    let mut series = curves(study, cells, |row| row.is_reached().then_some(row.k as f64));
    // That size is given, and was not found to be needed.
    series.retain(|it| it.name != words::recipe("10d"));
    let table = |pick: fn((usize, usize)) -> usize| {
        cells.iter().map(move |&cell| {
            Some([position(experiment, cell), pick(paper::inverse(cell.d, cell.epsilon)?) as f64])
        })
    };
    series.extend(printed("Table 1: Sobol’", Mark::Cross, table(|counts| counts.0)));
    series.extend(printed("Table 1: subsets", Mark::Ring, table(|counts| counts.1)));
    for (epsilon, factor, number) in PER_DIMENSION {
        let cells = cells.iter().filter(|cell| cell.epsilon == epsilon);
        let points: Vec<_> =
            cells.map(|&cell| [position(experiment, cell), (factor * cell.d) as f64]).collect();
        let stroke = match points.len() {
            0 => continue,
            1 => Stroke::None,
            _ => Stroke::Dashed,
        };
        series.push(
            Series::new(number, format!("the paper’s estimate, {factor}d"), points).stroke(stroke),
        );
    }
    let conjectured =
        cells.iter().filter(|cell| cell.epsilon == 0.25 && experiment != Experiment::Inverse);
    let conjectured = Vec::from_iter(conjectured.map(|cell| [cell.d as f64, 10.0 * cell.d as f64]));
    series.extend((conjectured.len() > 1).then(|| Series {
        ink: Ink::TEXT,
        ..Series::new(0, "the 10d conjecture", conjectured).stroke(Stroke::Dashed)
    }));
    let (x, y) = match experiment {
        Experiment::Inverse => {
            (ChartAxis::linear("discrepancy to reach, ε"), ChartAxis::log("points needed"))
        }
        _ => {
            (ChartAxis::linear("dimension, d"), ChartAxis::linear("points needed").covering([0.0]))
        }
    };
    Chart { x, y, series }
}
