//! A subset with its worst box, beside another or beside the graph of all subsets.

use super::state::LocalMinimum;
use crate::screens::lessons::shared::{drawing, swap};
use crate::ui::figure::{Align, Area, Frame, Ink, Mark, Pen, Scale};
use crate::ui::plots::scene::Scene;

pub(super) fn draw(pen: &mut Pen, lesson: &LocalMinimum, slide: &str) {
    let (area, is_wide, [yours, other]) =
        (swap::legend(pen), drawing::is_wide(pen), lesson.scenes());
    let shows_graph = !matches!(slide, "stuck" | "best");
    let [first, second] = drawing::cut(area, is_wide, if shows_graph { 0.45 } else { 0.5 });
    let frame = draw_subset(pen, first, "Yours", &yours, lesson);
    if shows_graph {
        pen.frame(frame.area, frame.scales);
        draw_graph(pen, second, lesson);
    } else if lesson.tried.is_some() {
        let frame = draw_subset(pen, second, "After the swap", &other, lesson);
        swap::draw_old_box(pen, &frame, &yours);
    } else if slide == "best" {
        draw_subset(pen, second, "The best", &other, lesson);
    } else {
        let frame = drawing::panel(pen, second, ["After the swap", ""], Ink::MUTED);
        pen.text("Tap a point of yours.", frame.area.centre(), Align::Centre, Ink::MUTED);
    }
}

fn draw_subset(
    pen: &mut Pen,
    area: Area,
    caption: &str,
    scene: &Scene,
    lesson: &LocalMinimum,
) -> Frame {
    let frame = swap::panel(pen, area, caption, scene, 6);
    (0..scene.points.len()).for_each(|row| drawing::number(pen, &frame, scene, row, Ink::TEXT));
    if let Some((tried, _)) = lesson.tried {
        tried.draw(pen, &frame, scene);
    }
    frame
}

fn draw_graph(pen: &mut Pen, area: Area, lesson: &LocalMinimum) {
    let (subsets, font) = (&lesson.graph.subsets, pen.font_size());
    let low = subsets[lesson.best()].value;
    let high = subsets.iter().fold(low, |high, subset| high.max(subset.value));
    let up = Scale::linear(low - 0.12 * (high - low), high + 0.05 * (high - low));
    let labels = ["", "star discrepancy"];
    // A scale that runs backwards gets no ticks, and across means nothing here.
    let frame = pen.axes(pen.inside_axes(area, up, labels), [Scale::linear(1.0, 0.0), up], labels);
    let at = |subset: usize| frame.at([subsets[subset].across, subsets[subset].value]);
    let caption = format!("all {} subsets, joined by swaps", subsets.len());
    pen.text(
        &caption,
        [frame.area.centre()[0], frame.area.bottom + font],
        Align::Centre,
        Ink::MUTED,
    );

    for (from, subset) in subsets.iter().enumerate() {
        for &(_, to) in subset.swaps.iter().filter(|&&(_, to)| from < to) {
            pen.line(&[at(from), at(to)], Ink::MUTED.fade(0.07), 1.0);
        }
        if let Some(to) = subset.downhill {
            pen.line(&[at(from), at(to)], Ink::MUTED.fade(0.55), 1.25);
        }
    }
    let here = &subsets[lesson.here];
    for &(_, to) in &here.swaps {
        pen.line(
            &[at(lesson.here), at(to)],
            Ink::ACCENT.fade(if lesson.tried.is_some() { 0.2 } else { 0.6 }),
            1.75,
        );
    }
    drawing::halo(pen, at(lesson.here));
    let radius = frame.area.width() / 110.0 + 1.5;
    for (number, subset) in subsets.iter().enumerate() {
        let is_near = number == lesson.here || here.swaps.iter().any(|&(_, to)| to == number);
        let ink = if is_near { Ink::ACCENT } else { Ink::MUTED };
        if subset.downhill.is_some() {
            pen.mark(Mark::Dot, at(number), radius, ink);
        } else {
            let [x, y] = at(number);
            pen.mark(Mark::Square, [x, y], 1.6 * radius, if is_near { ink } else { Ink::TEXT });
            let x = x.max(frame.area.left + 2.2 * font);
            pen.text(
                &format!("{:.6}", subset.value),
                [x, y + 1.7 * font],
                Align::Centre,
                Ink::TEXT,
            );
        }
    }
    if let Some((_, to)) = lesson.tried {
        pen.mark(Mark::Ring, at(to), 2.0 * radius, Ink::ACCENT);
        drawing::arrow(pen, at(lesson.here), at(to), 2.0 * radius);
    }
}
