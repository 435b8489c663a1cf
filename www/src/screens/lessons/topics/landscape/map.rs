//! The heat map of all boxes, with the grid and the critical corners on it.

use stardisc::PointSet;

use crate::screens::lessons::shared::heat::{self, Heat};
use crate::screens::lessons::shared::{drawing, gap};
use crate::ui::figure::{Area, Frame, Ink, Mark, Pen, Xy};
use crate::ui::plots::scene::Scene;

/// With more points than this the picture is crowded: it gets fainter lines and smaller marks.
pub(super) const FEW: usize = 32;
const DEPTH: f32 = 0.9;

pub(super) fn draw(
    pen: &mut Pen,
    frame: &Frame,
    scene: &Scene,
    shows_grid: bool,
    shows_critical: bool,
) {
    let points = &scene.points;
    let is_crowded = points.len() > FEW;
    let side = frame.area.width().clamp(300.0, if is_crowded { 400.0 } else { 600.0 });
    let mut map = heat_map(pen, scene, side as usize);
    if shows_critical && is_crowded {
        let tint = pen.rgba(Ink::TEXT);
        each_critical_corner(points, &mut |[x, y]| map.prick(x, y, tint));
    }
    map.draw(pen, frame.area);
    drawing::outline(pen, frame.area);
    if shows_grid {
        let ink = Ink::TEXT.fade(if is_crowded { 0.05 } else { 0.25 });
        for &[x, y] in points.coords().as_chunks().0 {
            pen.line(&[frame.at([x, 0.0]), frame.at([x, 1.0])], ink, 1.0);
            pen.line(&[frame.at([0.0, y]), frame.at([1.0, y])], ink, 1.0);
        }
    }
    if shows_critical && !is_crowded {
        let radius = frame.area.width() / 200.0 + 1.5;
        each_critical_corner(points, &mut |at| {
            pen.mark(Mark::Plus, frame.at(at), radius, Ink::TEXT);
        });
    }
}

/// The colour scale, beside the map or below it.
pub(super) fn draw_key(pen: &mut Pen, frame: &Frame, scene: &Scene) {
    let (Area { right, bottom, .. }, font) = (frame.area, pen.font_size());
    let bar = if drawing::is_wide(pen) {
        Area { left: right + 1.8 * font, right: right + 3.0 * font, ..frame.area }
    } else {
        Area { top: bottom + 2.0 * font, bottom: bottom + 2.8 * font, ..frame.area }
    };
    let [low, high] = ["−", "+"].map(|sign| format!("{sign}{:.3}", gap(scene)));
    heat::key(pen, bar, DEPTH, [[&low, "too few"], [&high, "too many"]]);
}

/// Sweeps upwards, and keeps for each column the share of the points below and to its left.
fn heat_map(pen: &Pen, scene: &Scene, side: usize) -> Heat {
    let scale = (1.0 / gap(scene)) as f32;
    let (each, mut shares) = (scale / scene.points.len() as f32, vec![0.0_f32; side]);
    let mut swept = -1.0;
    Heat::new(pen, side, DEPTH, &mut |y, values| {
        for point in scene.points.coords().as_chunks::<2>().0 {
            if swept < point[1] && point[1] <= y {
                let first = (point[0] * side as f64 + 0.5) as usize;
                shares[first..].iter_mut().for_each(|share| *share += each);
            }
        }
        swept = y;
        let strip = scale * y as f32 / side as f32;
        let mut area = strip / 2.0;
        for (value, share) in values.iter_mut().zip(&shares) {
            *value = share - area;
            area += strip;
        }
    })
}

/// Visits the corner of each box whose two far sides each touch a point or lie at 1.
pub(super) fn each_critical_corner(points: &PointSet, visit: &mut dyn FnMut(Xy)) {
    // For each distinct coordinate: how long a side there must be to touch a point.
    let [uprights, levels] = [0, 1].map(|axis| {
        let mut lines = vec![[1.0, 0.0_f64]];
        for point in points.coords().as_chunks::<2>().0 {
            match lines.iter_mut().find(|line| line[0] == point[axis]) {
                Some(line) => line[1] = line[1].min(point[1 - axis]),
                None => lines.push([point[axis], point[1 - axis]]),
            }
        }
        lines
    });
    for &[x, least_y] in &uprights {
        for &[y, least_x] in &levels {
            if least_y <= y && least_x <= x {
                visit([x, y]);
            }
        }
    }
}
