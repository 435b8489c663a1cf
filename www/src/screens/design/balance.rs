//! Chosen rows beside their table: each column's quantiles and mean, and what random rows would give.

use stardisc::plan::{Balance, ColumnBalance};

use crate::ui::dom::{Node, div, el, text};
use crate::ui::figure::{Align, Area, Figure, Ink, Mark, Pen, Scale, Swatch};
use crate::ui::format;
use crate::ui::widgets::{disclosure, table};

const MOST_DRAWN: usize = 24;
/// In so many standard errors lie the means of 95% of random choices.
const REACH: f64 = 1.96;

/// The quantiles are those of all chosen rows, or of the worst part. Each part has its means.
pub(super) fn view(all: &[Balance]) -> Option<Node> {
    let worst = all.iter().max_by(|a, b| a.error.total_cmp(&b.error))?;
    let shown = all.iter().find(|it| it.part.is_none()).unwrap_or(worst);
    let rows = shown.part.map_or("chosen rows".into(), |part| format!("part {part}"));
    let mut words = shown.summary();
    if all.len() > 1 {
        words += &if shown == worst {
            " That is the worst part.".into()
        } else {
            format!(" The worst part has {:.4}.", worst.error)
        };
    }
    let words = words.replace('\'', "’");
    let (drawn, lines) =
        ((shown.clone(), all.to_vec(), rows.clone()), shown.columns.len().min(MOST_DRAWN));
    let figure = Figure::new("balance", &words, move |pen| draw(pen, &drawn.0, &drawn.1, &drawn.2))
        .caption(&words);
    Some(
        el("section")
            .class("balance")
            .attr("aria-label", "Beside the table")
            .attr("style", format!("--lines:{lines}"))
            .child(text("p", &words))
            .child(figure)
            .child(div("folders").child(
                disclosure("The means and quantiles in numbers").child(numbers(shown, &rows)),
            )),
    )
}

fn numbers(shown: &Balance, rows: &str) -> Node {
    let headings =
        ["Column", "Of", "Mean", "10%", "25%", "Median", "75%", "90%", "Random rows’ mean"];
    let line = |it: &ColumnBalance, side: usize| {
        let quantiles = (0..5).map(|at| {
            it.quantiles.map_or(String::new(), |both| format::significant(both[side][at], 4))
        });
        let random =
            [String::new(), format!("± {}", format::significant(it.random_error, 2))][side].clone();
        let start = [
            format::shortened(&it.name),
            [rows, "table"][side].into(),
            format::significant(it.means[side], 4),
        ];
        Vec::from_iter(start.into_iter().chain(quantiles).chain([random]))
    };
    table(
        "Means and quantiles",
        headings,
        shown.columns.iter().flat_map(|it| [line(it, 0), line(it, 1)]),
    )
}

fn draw(pen: &mut Pen, shown: &Balance, all: &[Balance], rows: &str) {
    let (columns, font) = (&shown.columns[..shown.columns.len().min(MOST_DRAWN)], pen.font_size());
    let (line, random) = (Swatch::Line(None), Ink::MUTED.fade(0.25));
    let mut keys = vec![
        (line, Ink::ACCENT, rows),
        (line, Ink::MUTED, "table"),
        (Swatch::Mark(Mark::Square), random, "95% of random choices"),
    ];
    keys.extend((all.len() > 1).then_some((Swatch::Mark(Mark::Ring), Ink::TEXT, "a part")));
    let area = pen.legend(pen.area(), &keys).inset(0.0, 0.3 * font, 0.8 * font, 3.0 * font);
    let most_letters = (0.25 * area.width() / (0.55 * font)) as usize;
    let names = Vec::from_iter(
        columns.iter().map(|it| String::from_iter(it.name.chars().take(most_letters))),
    );
    let left = names.iter().map(|name| pen.text_width(name)).fold(0.0, f64::max) + font;
    let middle = left.midpoint(area.right);
    let panels =
        [Area { left, right: middle - font, ..area }, Area { left: middle + font, ..area }];
    let standard = |it: &ColumnBalance, x: f64| (x - it.means[1]) / it.deviation;
    let errors = all.iter().flat_map(|it| &it.columns).map(|it| standard(it, it.means[0]).abs());
    let reaches = [
        columns
            .iter()
            .flat_map(|it| {
                it.quantiles.into_iter().flatten().flatten().map(|x| standard(it, x).abs())
            })
            .fold(1.0, f64::max),
        errors
            .chain(columns.iter().map(|it| REACH * it.random_error / it.deviation))
            .fold(1e-4, f64::max),
    ];
    let scales = reaches.map(|reach| Scale::linear(-1.05 * reach, 1.05 * reach));
    let is_narrow = panels[0].width() < 17.0 * font;
    pen.axis_across(
        panels[0],
        scales[0],
        if is_narrow { "quantiles (SD)" } else { "10% to 90%, in standard deviations" },
    );
    pen.axis_across(
        panels[1],
        scales[1],
        if is_narrow { "mean’s error (SD)" } else { "error of the mean, in the same" },
    );
    let height = area.height() / columns.len() as f64;
    for (at, column) in columns.iter().enumerate() {
        let y = area.top + (at as f64 + 0.5) * height;
        let x = |panel: usize, value: f64| {
            panels[panel].left
                + panels[panel].width() * scales[panel].share(standard(column, value))
        };
        pen.text(&names[at], [left - 0.6 * font, y], Align::Right, Ink::TEXT);
        match column.quantiles {
            Some(both) => {
                for (quantiles, (y, ink)) in both
                    .iter()
                    .zip([(y - 0.17 * height, Ink::ACCENT), (y + 0.17 * height, Ink::MUTED)])
                {
                    let [low, lower, median, upper, high] = quantiles.map(|value| [x(0, value), y]);
                    pen.line(&[low, high], ink, 1.2);
                    pen.line(&[lower, upper], ink, 5.0);
                    pen.mark(Mark::Dot, median, 1.8, Ink::SURFACE);
                }
            }
            None => {
                let [own, table] = column.means.map(|share| format!("{:.1}%", 100.0 * share));
                pen.text(
                    &format!("{own} for {table}"),
                    [panels[0].centre()[0], y],
                    Align::Centre,
                    Ink::MUTED,
                );
            }
        }
        let [low, high] =
            [-REACH, REACH].map(|reach| x(1, column.means[1] + reach * column.random_error));
        pen.rectangle([low, y - 0.3 * height], [high, y + 0.3 * height], random);
        for own in all
            .iter()
            .filter(|it| *it != shown)
            .filter_map(|it| it.columns.iter().find(|it| it.name == column.name))
        {
            pen.mark(Mark::Ring, [x(1, own.means[0]), y], 3.0, Ink::TEXT);
        }
        pen.mark(Mark::Dot, [x(1, column.means[0]), y], 4.0, Ink::ACCENT);
    }
}
