//! The newest point's digits, beside the ever smaller cells that they pick. Each place has a colour.

use super::sequence::{Sequence, digits};
use super::state::Digits;
use crate::screens::lessons::shared::drawing;
use crate::ui::figure::{Align, Area, Frame, Ink, Mark, Pen, Scale, Xy};
use crate::ui::plots::scene::Scene;

pub(super) fn draw(pen: &mut Pen, lesson: &Digits, is_guessing: bool) {
    let (sequence, number, shown) = (lesson.sequence, lesson.newest, lesson.shown_digits());
    let columns = 2.0 * digits(number, 2).len().max(4) as f64 + 1.5;
    if sequence == Sequence::VanDerCorput {
        let [above, below] = drawing::cut(pen.area(), false, 0.3);
        let size = (0.42 * above.height()).min(above.width() / columns);
        draw_mirror(pen, above.centre(), size, lesson, 0);
        return draw_intervals(pen, below, number, shown);
    }
    let is_wide = drawing::is_wide(pen);
    let [first, second] = drawing::cut(pen.area(), is_wide, if is_wide { 0.58 } else { 0.5 });
    let frame = drawing::panel(pen, first, ["", ""], Ink::TEXT);
    let cells = if sequence == Sequence::Halton { [2, 3] } else { [4, 4] };
    drawing::cells(pen, &frame, cells, Ink::MUTED.fade(0.5));
    if !is_guessing {
        draw_nested_cells(pen, &frame, sequence, number, shown);
    }
    let radius = frame.area.width() / 80.0 + 1.5;
    let scene = Scene::new(&sequence.points(number + 1), None, None);
    for row in 0..number {
        pen.mark(Mark::Dot, frame.at(drawing::xy(&scene, row)), radius, Ink::POINT);
    }
    let newest = [0, 1].map(|axis| interval(sequence, number, axis, shown)[0]);
    pen.mark(Mark::Dot, frame.at(newest), 1.5 * radius, Ink::ACCENT);
    if is_guessing {
        drawing::halo(pen, frame.at(lesson.guess));
        pen.mark(Mark::Plus, frame.at(lesson.guess), radius, Ink::ACCENT);
    }

    let size = second.width() / columns;
    let [across, up] =
        drawing::cut(second, false, if sequence == Sequence::Halton { 0.5 } else { 0.36 });
    draw_mirror(pen, across.centre(), size, lesson, 0);
    match sequence {
        Sequence::Halton => draw_mirror(pen, up.centre(), size, lesson, 1),
        _ => draw_sum(pen, up, size.min(up.height() / (columns / 2.0 + 2.6)), number, shown),
    }
}

/// The stretch of an axis that the first digits pick.
fn interval(sequence: Sequence, number: usize, axis: usize, places: usize) -> Xy {
    let [part, whole] = sequence.leading(number, axis, places);
    [part, part + 1].map(|end| end as f64 / whole as f64)
}

pub(super) fn draw_nested_cells(
    pen: &mut Pen,
    frame: &Frame,
    sequence: Sequence,
    number: usize,
    places: usize,
) {
    for place in 0..places {
        let [x, y] = [0, 1].map(|axis| interval(sequence, number, axis, place + 1));
        let [low, high] = [0, 1].map(|end| frame.at([x[end], y[end]]));
        pen.rectangle(low, high, Ink::series(place).fade(0.14));
        drawing::rectangle(pen, low, high, Ink::series(place), 2.0);
    }
}

/// A row for each digit, halved again and again, above the line with all points so far.
fn draw_intervals(pen: &mut Pen, area: Area, number: usize, shown: usize) {
    let (font, all) = (pen.font_size(), digits(number, 2));
    let area = area.inset(font, 0.0, font, 2.6 * font);
    let frame = pen.frame(area, [Scale::UNIT; 2]);
    let (across, height) =
        (|x: f64| frame.at([x, 0.0])[0], area.height() / (all.len().max(4) as f64 + 0.6));
    for (place, digit) in all.iter().enumerate() {
        let (top, parts) = (area.top + place as f64 * height, 2 << place);
        let bottom = top + 0.72 * height;
        for part in 0..parts {
            let [left, right] =
                [part, part + 1].map(|end| across(f64::from(end) / f64::from(parts)));
            drawing::rectangle(pen, [left, top], [right, bottom], Ink::MUTED.fade(0.4), 1.0);
        }
        if place < shown {
            let [left, right] = interval(Sequence::VanDerCorput, number, 0, place + 1).map(across);
            pen.rectangle([left, top], [right, bottom], Ink::series(place));
            let middle = [left.midpoint(right), top.midpoint(bottom)];
            pen.sized_text(
                &digit.to_string(),
                middle,
                (0.5 * height).min(1.6 * (right - left)),
                Ink::SURFACE,
            );
        }
    }
    pen.line(&[frame.at([0.0, 0.0]), frame.at([1.0, 0.0])], Ink::MUTED, 1.5);
    for (x, label) in [(0.0, "0"), (0.25, "1/4"), (0.5, "1/2"), (0.75, "3/4"), (1.0, "1")] {
        pen.text(label, [across(x), area.bottom + 1.6 * font], Align::Centre, Ink::MUTED);
    }
    let radius = (area.width() / (number + 1) as f64 / 4.0).clamp(2.0, 0.45 * font);
    for point in Sequence::VanDerCorput.points(number + 1).iter().take(number) {
        pen.mark(Mark::Dot, frame.at([point[0], 0.0]), radius, Ink::POINT);
    }
    let x = across(interval(Sequence::VanDerCorput, number, 0, shown)[0]);
    let top = area.top + (shown.max(1) as f64 - 0.28) * height;
    pen.dashed(&[[x, top], [x, area.bottom]], Ink::ACCENT, 1.5);
    pen.mark(Mark::Dot, [x, area.bottom], 0.6 * font, Ink::ACCENT);
}

fn draw_digit(pen: &mut Pen, [x, y]: Xy, size: f64, digit: usize, ink: Ink) {
    let half = 0.45 * size;
    pen.rectangle([x - half, y - half], [x + half, y + half], ink);
    pen.sized_text(&digit.to_string(), [x, y], 0.7 * size, Ink::SURFACE);
}

/// The number's digits to the left of the point, and their mirror image to its right.
fn draw_mirror(pen: &mut Pen, [x, y]: Xy, size: f64, lesson: &Digits, axis: usize) {
    let (number, base, font) = (lesson.newest, lesson.sequence.bases()[axis], pen.font_size());
    let all = digits(number, base);
    for (place, &digit) in all.iter().enumerate() {
        let away = (place as f64 + 0.75) * size;
        draw_digit(pen, [x - away, y], size, digit, Ink::series(place));
        if place < lesson.shown_digits() {
            draw_digit(pen, [x + away, y], size, digit, Ink::series(place));
        }
    }
    pen.mark(Mark::Dot, [x, y + 0.35 * size], 0.09 * size, Ink::TEXT);
    let way =
        if lesson.sequence == Sequence::VanDerCorput { "" } else { ["Across: ", "Up: "][axis] };
    pen.text(&format!("{way}base {base}"), [x, y - 0.5 * size - font], Align::Centre, Ink::MUTED);
    let (below, fraction) = (y + 0.5 * size + 0.9 * font, lesson.sequence.fraction(number, axis));
    let middle = (all.len() as f64 / 2.0 + 0.25) * size;
    pen.sized_text(&number.to_string(), [x - middle, below], 1.3 * font, Ink::TEXT);
    if all.len() <= lesson.shown_digits() {
        pen.sized_text(&fraction, [x + middle, below], 1.3 * font, Ink::TEXT);
    }
}

/// The direction numbers that the number's digits switch on, and their sum without carrying.
fn draw_sum(pen: &mut Pen, area: Area, size: f64, number: usize, shown: usize) {
    let ([x, _], all) = (area.centre(), digits(number, 2));
    let at =
        |column: usize, row: f64| [x + (column as f64 - 1.5) * size, area.top + (row + 1.9) * size];
    pen.text("Up: add without carrying", [x, area.top + 0.6 * size], Align::Centre, Ink::MUTED);
    let write = |pen: &mut Pen, row: f64, digits: Vec<usize>, ink: Ink| {
        pen.sized_text("0.", at(0, row), 0.7 * size, ink);
        for (column, digit) in digits.iter().enumerate() {
            pen.sized_text(&digit.to_string(), at(column + 1, row), 0.7 * size, ink);
        }
    };
    for (place, &digit) in all.iter().enumerate() {
        let ([left, y], direction) =
            (at(0, place as f64), Sequence::Sobol.fraction_digits(1 << place, 1, place + 1));
        draw_digit(pen, [left - 1.5 * size, y], size, digit, Ink::series(place));
        write(
            pen,
            place as f64,
            direction,
            if digit == 1 { Ink::TEXT } else { Ink::MUTED.fade(0.4) },
        );
    }
    let row = all.len() as f64 + 0.2;
    let [[left, y], [right, _]] = [at(0, row - 0.6), at(all.len(), row)];
    pen.line(&[[left - 0.5 * size, y], [right + 0.5 * size, y]], Ink::TEXT, 1.5);
    write(pen, row, Sequence::Sobol.fraction_digits(number, 1, shown), Ink::ACCENT);
}
