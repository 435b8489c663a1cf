//! Every pair of a few axes, each in a small square.

use super::scene::Scene;
use super::{axis_name, square};
use crate::web::ui::figure::{Align, Figure, Ink, Pen, Scale};

/// More axes than this would leave the squares too small to read.
pub(crate) const MOST_AXES: usize = 6;

/// The pairs among the axes from `first` on, in the order of the figure's frames.
pub(crate) fn pairs(dimension: usize, first: usize) -> Vec<[usize; 2]> {
    let end = dimension.min(first + MOST_AXES);
    (first..end).flat_map(|up| (first..up).map(move |across| [across, up])).collect()
}

pub(crate) fn figure(name: &str, scene: &Scene, first: usize) -> Figure {
    let (drawn, pointed) = (scene.clone(), scene.clone());
    let pairs = pairs(scene.points.dimension(), first);
    let words = format!("{} Each square shows one pair of axes.", scene.description());
    Figure::new(name, &words, move |pen| draw(pen, &drawn, first)).tip(move |pointer| {
        let axes = *pairs.get(pointer.frame_number)?;
        pointed.tip(pointer, &|point| pointer.frame.at(square::project(point, axes)))
    })
}

fn draw(pen: &mut Pen, scene: &Scene, first: usize) {
    let (font, pairs) = (pen.font_size(), pairs(scene.points.dimension(), first));
    let side = (scene.points.dimension() - first).min(MOST_AXES) - 1;
    let area = scene.legend(pen).inset(1.4 * font, 0.0, 0.0, 1.4 * font).square();
    let gap = area.width() / 90.0;
    for &[across, up] in &pairs {
        let (column, row) = (across - first, up - first - 1);
        let cell = area.cell([column, row], [side; 2]).inset(gap, gap, gap, gap);
        let frame = pen.frame(cell, [Scale::UNIT; 2]);
        let outline = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]];
        pen.line(&outline.map(|corner| frame.at(corner)), Ink::MUTED.fade(0.5), 1.0);
        square::draw(pen, &frame, scene, [across, up], pairs.len());
        let [x, y] = cell.centre();
        if column == 0 {
            pen.text(&axis_name(up), [cell.left - font, y], Align::Upwards, Ink::MUTED);
        }
        if row + 1 == side {
            pen.text(&axis_name(across), [x, cell.bottom + font], Align::Centre, Ink::MUTED);
        }
    }
}
