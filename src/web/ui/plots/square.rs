//! The unit square, with points and a box seen along two axes.

use super::scene::Scene;
use crate::web::ui::figure::{Area, Figure, Frame, Ink, Pen, Scale, Xy};

/// The whole picture, with a legend and coordinates on hover. `labels` name the two axes.
pub(crate) fn figure(name: &str, scene: &Scene, axes: [usize; 2], labels: [String; 2]) -> Figure {
    let (drawn, pointed) = (scene.clone(), scene.clone());
    Figure::new(name, &scene.description(), move |pen| {
        let area = drawn.legend(pen);
        let frame = unit_frame(pen, area, [&labels[0], &labels[1]]);
        draw(pen, &frame, &drawn, axes, 1);
    })
    .tip(move |pointer| pointed.tip(pointer, &|point| pointer.frame.at(project(point, axes))))
}

/// Draws the axes of the unit square, as large as the area allows. Labels may be empty.
pub(crate) fn unit_frame(pen: &mut Pen, area: Area, labels: [&str; 2]) -> Frame {
    let area = pen.inside_axes(area, Scale::UNIT, labels).square();
    let frame = pen.axes(area, [Scale::UNIT; 2], labels);
    let far_sides = [[0.0, 1.0], [1.0, 1.0], [1.0, 0.0]].map(|corner| frame.at(corner));
    pen.line(&far_sides, Ink::MUTED.fade(0.7), 1.0);
    frame
}

/// Draws the box and then the points, in one of a figure's `panels` frames.
pub(crate) fn draw(pen: &mut Pen, frame: &Frame, scene: &Scene, axes: [usize; 2], panels: usize) {
    if let Some(witness) = &scene.witness {
        let [x, y] = axes.map(|axis| witness.region.corner.get(axis).copied().unwrap_or(1.0));
        pen.rectangle(frame.at([0.0, 0.0]), frame.at([x, y]), scene.box_ink().fade(0.12));
        let faces = [[0.0, y], [x, y], [x, 0.0]].map(|corner| frame.at(corner));
        scene.box_line(pen, &faces, (frame.area.width() / 200.0).clamp(1.25, 2.5));
    }
    scene.draw_points(pen, frame.area, panels, &|point| frame.at(project(point, axes)));
}

/// A set of dimension 1 lies along the middle.
pub(crate) fn project(point: &[f64], axes: [usize; 2]) -> Xy {
    axes.map(|axis| point.get(axis).copied().unwrap_or(0.5))
}
