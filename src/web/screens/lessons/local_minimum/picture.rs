//! Two subsets with their worst boxes, beside the terrain of all subsets.

use super::LocalMinimum;
use crate::web::screens::lessons::parts::{sketch, swap};
use crate::web::ui::figure::{Align, Area, Ink, Mark, Pen, Scale};

/// The terrain's frame comes after those of the two subsets.
pub(super) const TERRAIN: usize = 2;

pub(super) fn draw(pen: &mut Pen, lesson: &LocalMinimum) {
    let (area, is_wide) = (swap::legend(pen), sketch::is_wide(pen));
    let [panels, rest] = sketch::cut(area, is_wide, if is_wide { 0.35 } else { 0.39 });
    let captions = ["Yours", if lesson.tried.is_some() { "Swapped" } else { "The best" }];
    let cells = sketch::cut(panels, !is_wide, 0.5);
    for (number, scene) in lesson.scenes().iter().enumerate() {
        let frame = swap::panel(pen, cells[number], captions[number], scene, 6);
        (0..scene.points.len()).for_each(|row| sketch::number(pen, &frame, scene, row, Ink::MUTED));
        if let Some((tried, _)) = lesson.tried {
            if number == 1 {
                swap::draw_old_box(pen, &frame, &lesson.place().scene);
            }
            tried.draw(pen, &frame, scene);
        }
    }
    draw_terrain(pen, rest, lesson);
}

fn draw_terrain(pen: &mut Pen, area: Area, lesson: &LocalMinimum) {
    let (places, font) = (&lesson.terrain.places, pen.font_size());
    let low = places[lesson.best()].value;
    let high = places.iter().fold(low, |high, place| high.max(place.value));
    let up = Scale::linear(low - 0.12 * (high - low), high + 0.05 * (high - low));
    let labels = ["", "star discrepancy"];
    // A scale that runs backwards gets no ticks, and across means nothing here.
    let frame = pen.axes(pen.inside_axes(area, up, labels), [Scale::linear(1.0, 0.0), up], labels);
    let at = |place: usize| frame.at([places[place].across, places[place].value]);
    let caption = format!("all {} subsets, joined by swaps", places.len());
    pen.text(
        &caption,
        [frame.area.centre()[0], frame.area.bottom + font],
        Align::Centre,
        Ink::MUTED,
    );

    for (from, place) in places.iter().enumerate() {
        for &(_, to) in place.swaps.iter().filter(|&&(_, to)| from < to) {
            pen.line(&[at(from), at(to)], Ink::MUTED.fade(0.07), 1.0);
        }
        if let Some(to) = place.downhill {
            pen.line(&[at(from), at(to)], Ink::MUTED.fade(0.55), 1.25);
        }
    }
    let here = &places[lesson.here];
    for &(_, to) in &here.swaps {
        pen.line(
            &[at(lesson.here), at(to)],
            Ink::ACCENT.fade(if lesson.tried.is_some() { 0.2 } else { 0.6 }),
            1.75,
        );
    }
    sketch::halo(pen, at(lesson.here));
    let radius = frame.area.width() / 130.0 + 1.5;
    for (number, place) in places.iter().enumerate() {
        let is_near = number == lesson.here || here.swaps.iter().any(|&(_, to)| to == number);
        let ink = if is_near { Ink::ACCENT } else { Ink::MUTED };
        if place.downhill.is_some() {
            pen.mark(Mark::Dot, at(number), radius, ink);
        } else {
            let [x, y] = at(number);
            pen.mark(Mark::Square, [x, y], 1.6 * radius, if is_near { ink } else { Ink::TEXT });
            let x = x.max(frame.area.left + 2.2 * font);
            pen.text(&format!("{:.6}", place.value), [x, y + 1.7 * font], Align::Centre, Ink::TEXT);
        }
    }
    if let Some((_, to)) = lesson.tried {
        pen.mark(Mark::Ring, at(to), 2.0 * radius, Ink::ACCENT);
        sketch::arrow(pen, at(lesson.here), at(to), 2.0 * radius);
    }
}
