//! Chosen rows beside their table, as text.

use stardisc::internal::to_digits;
use stardisc::io::decimal;
use stardisc::plan::{Balance, ColumnBalance};

use crate::console::printable;

const NAME_WIDTH: usize = 22;

/// A sentence for all rows and for each part. The columns are those of all rows, or of the worst part.
pub fn lines(all: &[Balance]) -> Vec<String> {
    let worst = all.iter().max_by(|a, b| a.error.total_cmp(&b.error));
    let Some(shown) = all.iter().find(|it| it.part.is_none()).or(worst) else { return Vec::new() };
    let line = |name: &str, whose: &str, cells: Vec<String>| {
        let name = String::from_iter(name.chars().take(NAME_WIDTH));
        printable(format!(
            "{name:NAME_WIDTH$} {whose:7}{}",
            String::from_iter(cells.iter().map(|it| format!(" {it:>9}")))
        ))
    };
    let number = |x: f64, digits| decimal(to_digits(x, digits));
    let rows = shown.part.map_or("rows".into(), |part| format!("part {part}"));
    let of_column = |it: &ColumnBalance| {
        let figures = |side: usize| {
            let quantiles = it.quantiles.iter().flat_map(|both| both[side]);
            Vec::from_iter([it.means[side]].into_iter().chain(quantiles).map(|x| number(x, 4)))
        };
        let random = format!("±{}", number(it.random_error, 2));
        [
            line(&it.name, &rows, figures(0)),
            line("", "table", figures(1)),
            line("", "random", vec![random]),
        ]
    };
    let head =
        line("", "", ["mean", "10%", "25%", "median", "75%", "90%"].map(String::from).into());
    let sentences = all.iter().map(Balance::summary);
    sentences
        .chain([String::new(), head])
        .chain(shown.columns.iter().flat_map(of_column))
        .chain([String::new()])
        .collect()
}
