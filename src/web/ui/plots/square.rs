//! The unit square, with points and a box seen along two axes.

use super::axis_name;
use super::scene::Scene;
use crate::web::ui::figure::{Area, Figure, Frame, Ink, Pen, Scale, Xy};

/// The whole picture, with a legend and coordinates on hover.
pub(crate) fn figure(name: &str, scene: &Scene, axes: [usize; 2]) -> Figure {
    let (drawn, pointed) = (scene.clone(), scene.clone());
    Figure::new(name, &scene.description(), move |pen| {
        let area = drawn.legend(pen);
        let frame = unit_frame(pen, area, [&axis_name(axes[0]), &axis_name(axes[1])]);
        draw(pen, &frame, &drawn, axes, 1);
    })
    .tip(move |pointer| pointed.tip(pointer, &|point| pointer.frame.at(project(point, axes))))
}

/// As [`figure`], for a set of dimension 1: a strip along its one axis.
pub(crate) fn line_figure(name: &str, scene: &Scene) -> Figure {
    let (drawn, pointed) = (scene.clone(), scene.clone());
    Figure::new(name, &scene.description(), move |pen| {
        let (area, font) = (drawn.legend(pen), pen.font_size());
        let margin = (area.height() / 2.0 - 4.0 * font).max(0.0);
        let strip = area.inset(font, margin, font, margin + 3.0 * font);
        let frame = pen.frame(strip, [Scale::UNIT; 2]);
        pen.axis_across(strip, Scale::UNIT, &axis_name(0));
        pen.line(&[frame.at([0.0, 0.5]), frame.at([1.0, 0.5])], Ink::MUTED.fade(0.7), 1.0);
        if let Some(witness) = &drawn.witness {
            let end = [0.0, 1.0].map(|y| frame.at([witness.region.corner[0], y]));
            pen.rectangle(frame.at([0.0, 0.0]), end[1], drawn.box_ink().fade(0.12));
            drawn.box_line(pen, &end, 2.5);
        }
        drawn.draw_points(pen, strip, 1, &|point| frame.at([point[0], 0.5]));
    })
    .tip(move |pointer| pointed.tip(pointer, &|point| pointer.frame.at([point[0], 0.5])))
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
        let [x, y] = project(&witness.region.corner, axes);
        pen.rectangle(frame.at([0.0, 0.0]), frame.at([x, y]), scene.box_ink().fade(0.12));
        let faces = [[0.0, y], [x, y], [x, 0.0]].map(|corner| frame.at(corner));
        scene.box_line(pen, &faces, (frame.area.width() / 200.0).clamp(1.25, 2.5));
    }
    scene.draw_points(pen, frame.area, panels, &|point| frame.at(project(point, axes)));
}

pub(crate) fn project(point: &[f64], axes: [usize; 2]) -> Xy {
    axes.map(|axis| point[axis])
}
