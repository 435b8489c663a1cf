//! The trap on its first two axes.

use crate::paper::trap::Trap;
use crate::screens::lessons::shared::drawing;
use crate::ui::figure::{Align, Area, Frame, Ink, Mark, Pen, Scale, Swatch, Xy};
use crate::ui::plots::scene::{Role, Scene};

/// The colour of the curve, among those of series.
const CURVE: usize = 2;
/// A's empty boxes have the same area, but only up to rounding.
pub(super) const ROUNDING: f64 = 1e-12;

/// The whole axis at first, and then only the end where the points are.
pub(super) fn scale(trap: Trap, slide: &str) -> Scale {
    let span = if slide == "stairs" { 1.0 } else { trap.alpha * (1.0 + 1.1 / trap.k as f64) };
    Scale::linear(1.0 - span, 1.0)
}

/// From the top side to the right one, along the chosen points. Every empty box lies under it.
fn stairs(scene: &Scene, low: f64) -> Vec<Xy> {
    let rows = (0..scene.points.len()).filter(|&row| scene.role(row) != Role::LeftOut);
    let mut chosen: Vec<Xy> = rows.map(|row| drawing::xy(scene, row)).collect();
    chosen.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let mut stairs = vec![[low, 1.0]];
    for [x, y] in chosen.into_iter().chain([[1.0, low]]) {
        stairs.extend([[x, stairs[stairs.len() - 1][1]], [x, y]]);
    }
    stairs
}

pub(super) fn corners_on_the_curve(trap: Trap, scene: &Scene) -> Vec<Xy> {
    let is_on = |[x, y]: &Xy| (x * y - (1.0 - trap.alpha)).abs() < ROUNDING;
    stairs(scene, 0.0).into_iter().filter(is_on).collect()
}

pub(super) fn draw(pen: &mut Pen, area: Area, trap: Trap, scene: &Scene, slide: &str) {
    let (has_partners, curve) = (slide != "stairs", format!("area {:.4}", 1.0 - trap.alpha));
    let mut entries = vec![(Swatch::Mark(Mark::Square), Ink::POINT, "A")];
    if has_partners {
        entries.push((Swatch::Mark(Mark::Dot), Ink::ACCENT, "B"));
        let spare = (Swatch::Mark(Mark::Triangle), Ink::MUTED, "spare");
        entries.extend((trap.n > trap.k + trap.depth()).then_some(spare));
        entries.push((Swatch::Mark(Mark::Ring), Ink::MUTED, "hollow: not chosen"));
    }
    entries.push((Swatch::Dashed, Ink::UNDER, "a worst box"));
    entries.push((
        Swatch::Line(Some(Mark::Diamond)),
        Ink::series(CURVE),
        curve.trim_end_matches('0'),
    ));
    let area = pen.legend(area, &entries);
    let (area, scale) = (drawing::above_label(pen, area), scale(trap, slide));
    let frame = pen.axes(pen.inside_axes(area, scale, ["", ""]).square(), [scale; 2], ["", ""]);
    drawing::outline(pen, frame.area);
    drawing::box_sides(pen, &frame, scene, Ink::UNDER, 2.5);
    draw_stairs(pen, &frame, trap, scene, has_partners);
}

pub(super) fn draw_stairs(
    pen: &mut Pen,
    frame: &Frame,
    trap: Trap,
    scene: &Scene,
    has_partners: bool,
) {
    let (Trap { k, alpha, .. }, low, curve) = (trap, frame.scales[0].range[0], Ink::series(CURVE));
    let apart = frame.area.width() * alpha / (1.0 - low) / k as f64;
    let (radius, corners) = ((0.17 * apart).clamp(2.5, 10.0), corners_on_the_curve(trap, scene));
    for &corner in &corners {
        pen.rectangle(frame.at([low; 2]), frame.at(corner), Ink::UNDER.fade(0.3 / (k + 1) as f64));
        let sides = [[low, corner[1]], corner, [corner[0], low]];
        pen.line(&sides.map(|at| frame.at(at)), Ink::UNDER.fade(0.5), 1.0);
    }
    pen.line(
        &Vec::from_iter(stairs(scene, low).into_iter().map(|at| frame.at(at))),
        Ink::MUTED,
        1.25,
    );
    let along = (0..=24).map(|i| 1.0 - alpha * f64::from(i) / 24.0);
    pen.line(
        &Vec::from_iter(along.map(|x| frame.at([x, (1.0 - alpha) / x]))),
        curve,
        0.2 * radius + 1.0,
    );
    corners.into_iter().for_each(|at| pen.mark(Mark::Diamond, frame.at(at), 0.75 * radius, curve));

    let (font, depth) = (pen.font_size(), trap.depth());
    for row in 0..if has_partners { trap.n } else { k } {
        let at = frame.at(drawing::xy(scene, row));
        let (mark, ink) = match row {
            _ if row < depth => (Mark::Square, Ink::POINT),
            _ if row < k + depth => (Mark::Dot, Ink::ACCENT),
            _ => (Mark::Triangle, Ink::MUTED),
        };
        pen.mark(mark, at, radius, ink);
        if scene.role(row) == Role::LeftOut {
            pen.mark(mark, at, 0.75 * radius, Ink::SURFACE);
        }
        if (k..k + depth).contains(&row) && apart > 1.5 * font {
            let away = radius + 0.45 * font;
            let number = (row - k + 1).to_string();
            pen.text(&number, [at[0] - away, at[1] + 0.8 * away], Align::Centre, Ink::TEXT);
        }
    }
}
