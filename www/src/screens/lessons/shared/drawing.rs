//! Small pieces of the lessons' figures.

use web_sys::KeyboardEvent;

use stardisc::internal::PointSetExt;

use crate::ui::dom::{Node, control, text};
use crate::ui::figure::{Align, Area, Figure, Frame, Ink, Mark, Pen, Pointer, Scale, Xy, distance};
use crate::ui::plots::scene::Scene;
use crate::ui::plots::square;
use crate::ui::runtime::Part;

pub(crate) fn is_wide(pen: &Pen) -> bool {
    pen.area().width() > pen.area().height()
}

/// Cuts an area in two, side by side or one above the other. The first part gets the `share`.
pub(crate) fn cut(area: Area, side_by_side: bool, share: f64) -> [Area; 2] {
    if side_by_side {
        let x = area.left + share * area.width();
        [Area { right: x, ..area }, Area { left: x, ..area }]
    } else {
        let y = area.top + share * area.height();
        [Area { bottom: y, ..area }, Area { top: y, ..area }]
    }
}

/// Room for a square with ticks and a legend, and for a chart beside or below it. Side by side
/// they are of one height, so that their axes line up. The square gets that `share` of the width.
pub(crate) fn square_and_chart(pen: &Pen, share: f64) -> [Area; 2] {
    let (area, font) = (pen.area(), pen.font_size());
    if !is_wide(pen) {
        return cut(area, false, ((area.width() + 3.0 * font) / area.height()).min(0.64));
    }
    let spare = (area.height() - share * area.width() - 2.4 * font).max(0.0) / 2.0;
    cut(area.inset(0.0, spare, 0.0, spare), true, share)
}

/// The unit square's axes and the scene's legend, in the first area of [`square_and_chart`].
pub(crate) fn unit_frame(pen: &mut Pen, area: Area, scene: &Scene) -> Frame {
    let area = scene.legend_in(pen, area);
    square::unit_frame(pen, above_label(pen, area), ["", ""])
}

/// Leaves free the line on which a chart alongside has the label of its axis.
pub(crate) fn above_label(pen: &Pen, area: Area) -> Area {
    area.inset(0.0, 0.0, 0.0, if is_wide(pen) { 1.4 * pen.font_size() } else { 0.0 })
}

/// A unit square without ticks, with a caption at each end of its top side.
pub(crate) fn panel(pen: &mut Pen, area: Area, captions: [&str; 2], ink: Ink) -> Frame {
    let font = pen.font_size();
    let area = area.inset(0.55 * font, 1.8 * font, 0.55 * font, 0.6 * font).square();
    let frame = pen.frame(area, [Scale::UNIT; 2]);
    let y = area.top - 0.95 * font;
    // On a projector the type is large. A caption then keeps only its last word, which tells most.
    let fits = pen.text_width(&captions.join("  ")) <= area.width();
    let caption =
        if fits { captions[0] } else { captions[0].rsplit(' ').next().unwrap_or_default() };
    pen.text(caption, [area.left, y], Align::Left, ink);
    pen.text(captions[1], [area.right, y], Align::Right, ink);
    outline(pen, area);
    frame
}

pub(crate) fn outline(pen: &mut Pen, Area { left, top, right, bottom }: Area) {
    rectangle(pen, [left, top], [right, bottom], Ink::MUTED.fade(0.7), 1.0);
}

/// The far sides of the scene's box in any ink: solid if it is closed and dashed if it is open.
pub(crate) fn box_sides(pen: &mut Pen, frame: &Frame, scene: &Scene, ink: Ink, width: f64) {
    let Some(witness) = &scene.witness else { return };
    let ([x, y], low) = (corner(scene), frame.scales[0].range[0]);
    let sides = [[low, y], [x, y], [x, low]].map(|at| frame.at(at));
    if witness.region.closed {
        pen.line(&sides, ink, width)
    } else {
        pen.dashed(&sides, ink, width)
    }
}

pub(crate) fn shade_box(pen: &mut Pen, frame: &Frame, scene: &Scene, ink: Ink, width: f64) {
    let origin = frame.at([frame.scales[0].range[0]; 2]);
    pen.rectangle(origin, frame.at(corner(scene)), ink.fade(0.12));
    box_sides(pen, frame, scene, ink, width);
}

pub(crate) fn corner(scene: &Scene) -> Xy {
    [0, 1].map(|axis| scene.witness.as_ref().map_or(1.0, |witness| witness.region.corner[axis]))
}

pub(crate) fn xy(scene: &Scene, row: usize) -> Xy {
    [0, 1].map(|axis| scene.points.point(row)[axis])
}

/// Every point as a dot. A `rim` of the background keeps it clear on a heat map.
pub(crate) fn dots(pen: &mut Pen, frame: &Frame, scene: &Scene, ink: Ink, rim: f64) {
    let (side, n) = (frame.area.width(), scene.points.len());
    let radius = (0.07 * side / (n as f64).sqrt() + 0.8).min(side / 70.0 + 2.0);
    for row in 0..n {
        let at = frame.at(xy(scene, row));
        if rim > 0.0 {
            pen.mark(Mark::Dot, at, radius + rim, Ink::SURFACE);
        }
        pen.mark(Mark::Dot, at, radius, ink);
    }
}

/// The scene's box and its points, with nothing else: for small pictures.
pub(crate) fn box_and_dots(pen: &mut Pen, frame: &Frame, scene: &Scene) {
    shade_box(pen, frame, scene, scene.box_ink(), (frame.area.width() / 150.0).max(1.5));
    dots(pen, frame, scene, Ink::POINT, 0.0);
}

/// The outline of the rectangle between two opposite corners, in pixels.
pub(crate) fn rectangle(pen: &mut Pen, [x0, y0]: Xy, [x1, y1]: Xy, ink: Ink, width: f64) {
    pen.line(&[[x0, y0], [x1, y0], [x1, y1], [x0, y1], [x0, y0]], ink, width);
}

/// Lines that cut the unit square into so many equal columns and rows.
pub(crate) fn cells(pen: &mut Pen, frame: &Frame, [columns, rows]: [usize; 2], ink: Ink) {
    for x in (1..columns).map(|column| column as f64 / columns as f64) {
        pen.line(&[frame.at([x, 0.0]), frame.at([x, 1.0])], ink, 1.0);
    }
    for y in (1..rows).map(|row| row as f64 / rows as f64) {
        pen.line(&[frame.at([0.0, y]), frame.at([1.0, y])], ink, 1.0);
    }
}

/// A point's number, above it and to the right, or as near that as the frame allows.
pub(crate) fn number(pen: &mut Pen, frame: &Frame, scene: &Scene, row: usize, ink: Ink) {
    let ([x, y], font) = (frame.at(xy(scene, row)), pen.font_size());
    let away = 0.35 * font + frame.area.width() / 38.0;
    let x = if x + away + 0.5 * font > frame.area.right { x - away } else { x + away };
    let y = if y - away - 0.4 * font < frame.area.top { y + away } else { y - away };
    pen.text(&row.to_string(), [x, y], Align::Centre, ink);
}

/// Marks what the hand or the keys will move.
pub(crate) fn halo(pen: &mut Pen, at: Xy) {
    let radius = 1.05 * pen.font_size();
    pen.mark(Mark::Dot, at, radius, Ink::ACCENT.fade(0.22));
    pen.mark(Mark::Ring, at, radius, Ink::ACCENT);
}

/// From one point to another, stopping `clearance` short of both. It bows, since Sobol' points
/// often lie in a line and a straight arrow would run through the others.
pub(crate) fn arrow(pen: &mut Pen, from: Xy, to: Xy, clearance: f64) {
    let length = distance(from, to).max(1.0);
    let [across, down] = [0, 1].map(|axis| (to[axis] - from[axis]) / length);
    let at = |along: f64, aside: f64| {
        let aside = aside + 0.4 * along * (1.0 - along / length);
        [from[0] + along * across - aside * down, from[1] + along * down + aside * across]
    };
    let start = clearance.min(length / 4.0);
    let (tip, head) = (length - start, (0.85 * pen.font_size()).min(length / 2.5));
    let shaft = tip - 0.9 * head - start;
    let path: Vec<Xy> = (0..=16).map(|i| at(start + shaft * f64::from(i) / 16.0, 0.0)).collect();
    pen.line(&path, Ink::ACCENT, 0.2 * head);
    let barbs = [0.45, -0.45].map(|side| at(tip - head, side * head));
    pen.fill(&[at(tip, 0.0), barbs[0], barbs[1]], Ink::ACCENT);
}

pub(crate) fn row_at(scene: &Scene, pointer: &Pointer) -> Option<usize> {
    scene.row_at(pointer, &|point| pointer.frame.at([point[0], point[1]]))
}

/// The coordinates of the point under the pointer, where each scene has the frame of its number.
pub(crate) fn tip(scenes: &[Scene], pointer: &Pointer) -> Option<String> {
    scenes.get(pointer.frame_number)?.tip(pointer, &|point| pointer.frame.at([point[0], point[1]]))
}

/// How far an arrow key moves something in the unit square.
pub(crate) fn arrow_key(event: &KeyboardEvent) -> Option<Xy> {
    let step = if event.shift_key() { 0.001 } else { 0.01 };
    match &*event.key() {
        "ArrowLeft" => Some([-step, 0.0]),
        "ArrowRight" => Some([step, 0.0]),
        "ArrowDown" => Some([0.0, -step]),
        "ArrowUp" => Some([0.0, step]),
        _ => None,
    }
}

/// Gives a focused figure the keys. Escape hands the arrows back to Next and Back.
pub(crate) fn with_keys<P: Part>(
    figure: Figure,
    key: impl Fn(&mut P, &KeyboardEvent) -> bool + 'static,
) -> Figure {
    figure.on_key(move |part, event| {
        if event.key() == "Escape" {
            let _ = control(event).blur();
            return true;
        }
        !(event.alt_key() || event.ctrl_key() || event.meta_key()) && key(part, event)
    })
}

/// Shows while the figure has the focus. Its text equivalent says the same.
pub(crate) fn keys_hint(keys: &str) -> Node {
    text("p", keys).class("keys").attr("aria-hidden", true)
}

/// A named row of dots for each kind of trial, along an axis with its label and one marked value. The
/// first of a row is the trial on show.
pub(crate) fn trials(
    pen: &mut Pen,
    area: Area,
    (across, label): (Scale, &str),
    (mark, mark_name): (f64, &str),
    rows: &[(&str, Ink, &[f64])],
) {
    let (font, [low, high]) = (pen.font_size(), across.range);
    let area = area.inset(4.6 * font, 1.6 * font, font, 3.0 * font);
    let frame = Frame { area, scales: [across, Scale::UNIT] };
    pen.axis_across(area, across, label);
    let [foot, [x, top]] = [0.0, 1.0].map(|y| frame.at([mark, y]));
    pen.dashed(&[foot, [x, top]], Ink::TEXT, 1.25);
    pen.text(mark_name, [x, top - 0.7 * font], Align::Centre, Ink::TEXT);
    for (row, &(name, ink, values)) in rows.iter().enumerate() {
        let at =
            |x: f64| frame.at([x.clamp(low, high), 1.0 - (row as f64 + 0.5) / rows.len() as f64]);
        pen.text(name, [area.left - 0.5 * font, at(low)[1]], Align::Right, ink);
        for (number, &x) in values.iter().enumerate().rev() {
            let (radius, ink) = if number == 0 { (0.42, ink) } else { (0.28, ink.fade(0.35)) };
            // Each keeps a height of its own, or many would hide each other.
            let ([x, y], turn) = (at(x), ((values.len() - number) as f64 * 0.618).fract() - 0.5);
            let room = (0.5 * area.height() / rows.len() as f64).min(4.0 * font);
            pen.mark(Mark::Dot, [x, y + turn * room], radius * font, ink);
        }
    }
}

/// A tick on each axis for each point.
pub(crate) fn shadows(pen: &mut Pen, frame: &Frame, scene: &Scene) {
    let (area, length) = (frame.area, 0.5 * pen.font_size());
    for row in 0..scene.points.len() {
        let [x, y] = frame.at(xy(scene, row));
        pen.line(&[[x, area.bottom], [x, area.bottom + length]], Ink::ACCENT, 2.0);
        pen.line(&[[area.left - length, y], [area.left, y]], Ink::ACCENT, 2.0);
    }
}
