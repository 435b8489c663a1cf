//! The corner of the unit square where the trap lies.

use super::ROUNDING;
use super::construction::alpha;
use crate::web::screens::lessons::parts::sketch;
use crate::web::ui::figure::{Align, Area, Ink, Mark, Pen, Scale, Swatch, Xy};
use crate::web::ui::plots::scene::{Role, Scene};

/// Shows `span` of each axis, up to 1.
pub(super) fn draw(pen: &mut Pen, area: Area, scene: &Scene, span: f64) {
    let (k, font, curve) = (scene.chosen_count(), pen.font_size(), Ink::series(2));
    let entries = [
        (Swatch::Mark(Mark::Square), Ink::POINT, "A"),
        (Swatch::Mark(Mark::Dot), Ink::ACCENT, "B"),
        (Swatch::Dashed, Ink::UNDER, "largest empty box"),
        (Swatch::Line(Some(Mark::Diamond)), curve, &format!("area {:.4}", 1.0 - alpha(k))),
    ];
    let area = pen.legend(area, &entries);
    let (area, low) = (sketch::above_label(pen, area), 1.0 - span);
    let scale = Scale::linear(low, 1.0);
    let frame = pen.axes(pen.inside_axes(area, scale, ["", ""]).square(), [scale; 2], ["", ""]);
    sketch::outline(pen, frame.area);

    // Under this staircase lies every empty box.
    let mut stairs: Vec<Xy> = vec![[low, low], [low, 1.0]];
    for pair in 0..k {
        let row = if scene.role(pair) == Role::LeftOut { k + pair } else { pair };
        let [x, y] = sketch::xy(scene, row);
        stairs.extend([[x, stairs[stairs.len() - 1][1]], [x, y]]);
    }
    stairs.extend([[1.0, stairs[stairs.len() - 1][1]], [1.0, low]]);
    let on_the_curve = |[x, y]: &Xy| (x * y - (1.0 - alpha(k))).abs() < ROUNDING;
    let touches: Vec<Xy> = stairs.iter().copied().filter(on_the_curve).collect();
    let stairs: Vec<Xy> = stairs.into_iter().map(|at| frame.at(at)).collect();
    pen.fill(&stairs, Ink::MUTED.fade(0.1));
    pen.line(&stairs[2..stairs.len() - 1], Ink::MUTED, 1.25);
    sketch::shade_box(pen, &frame, scene, Ink::UNDER, 2.5);
    let along = (0..=16).map(|i| 1.0 - alpha(k) * f64::from(i) / 16.0);
    let path: Vec<Xy> = along.map(|x| frame.at([x, (1.0 - alpha(k)) / x])).collect();
    pen.line(&path, curve, 2.5);

    let apart = frame.area.width() * alpha(k) / span / k as f64;
    let radius = (0.17 * apart).clamp(2.0, 10.0);
    touches.into_iter().for_each(|at| pen.mark(Mark::Diamond, frame.at(at), 0.6 * radius, curve));
    for row in 0..2 * k {
        let at = frame.at(sketch::xy(scene, row));
        let (mark, ink) =
            if row < k { (Mark::Square, Ink::POINT) } else { (Mark::Dot, Ink::ACCENT) };
        pen.mark(mark, at, radius, ink);
        if scene.role(row) == Role::LeftOut {
            pen.mark(mark, at, 0.8 * radius, Ink::SURFACE);
        }
        if row >= k && apart > 1.5 * font {
            let away = radius + 0.45 * font;
            let number = (row - k + 1).to_string();
            pen.text(&number, [at[0] - away, at[1] + 0.8 * away], Align::Centre, Ink::TEXT);
        }
    }
}
