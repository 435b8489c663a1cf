//! Box plots of one cell's starts, a row for each recipe.

use super::study::{Cell, Study};
use super::words;
use crate::ui::figure::{Align, Figure, Ink, Mark, Pen, Scale};

struct Spread {
    name: String,
    ink: Ink,
    values: Vec<f64>,
    quartiles: Option<[f64; 5]>,
}

pub(super) fn figure(study: &Study, cell: Cell, name: &str, description: &str) -> Figure {
    let spread = |(number, recipe): (usize, &String)| Spread {
        name: words::recipe(recipe),
        ink: study.ink(number),
        values: study.rows_of(recipe, cell).map(|row| row.upper).collect(),
        quartiles: study.quartiles(recipe, cell),
    };
    let spreads: Vec<Spread> = study.recipes.iter().enumerate().map(spread).collect();
    let baseline = study.best("sobol", cell).map(|row| row.upper);
    Figure::new(name, description, move |pen| draw(pen, &spreads, baseline))
}

fn draw(pen: &mut Pen, spreads: &[Spread], baseline: Option<f64>) {
    let greatest = spreads.iter().filter_map(|spread| Some(spread.quartiles?[4])).reduce(f64::max);
    let across = Scale::linear(0.0, 1.05 * greatest.unwrap_or(0.3));
    let up = Scale::linear(spreads.len() as f64 - 0.5, -0.5);
    let size = pen.font_size();
    let margin = spreads.iter().map(|spread| pen.text_width(&spread.name)).fold(0.0, f64::max);
    let area = pen.area().inset(
        (margin + size).min(0.45 * pen.area().width()),
        0.5 * size,
        size,
        3.4 * size,
    );
    let frame = pen.frame(area, [across, up]);
    pen.axis_across(area, across, "star discrepancy");
    if let Some(baseline) = baseline {
        pen.dashed(&up.range.map(|y| frame.at([baseline, y])), Ink::MUTED, 1.5);
    }
    for (Spread { name, ink, values, quartiles }, row) in spreads.iter().zip(0..) {
        let at = |x, offset: f64| frame.at([x, f64::from(row) + offset]);
        pen.text(name, [area.left - 0.6 * size, at(0.0, 0.0)[1]], Align::Right, Ink::TEXT);
        let Some([least, low, median, high, greatest]) = *quartiles else { continue };
        let [top, bottom] = [-0.28, 0.28];
        pen.rectangle(at(low, top), at(high, bottom), ink.fade(0.2));
        pen.line(
            &[at(low, top), at(high, top), at(high, bottom), at(low, bottom), at(low, top)],
            *ink,
            1.5,
        );
        pen.line(&[at(least, 0.0), at(low, 0.0)], *ink, 1.5);
        pen.line(&[at(high, 0.0), at(greatest, 0.0)], *ink, 1.5);
        pen.line(&[at(median, top), at(median, bottom)], *ink, 3.0);
        for (&value, number) in values.iter().zip(0..).filter(|_| least < greatest) {
            // Multiples of the golden ratio spread the dots evenly over the box's height.
            let offset = 0.4 * ((0.618 * f64::from(number) + 0.5).fract() - 0.5);
            pen.mark(Mark::Dot, at(value, offset), 0.14 * size, ink.fade(0.6));
        }
    }
}
