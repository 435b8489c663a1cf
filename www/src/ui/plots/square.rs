//! The unit square, with points and a box seen along two axes.

use std::collections::BTreeMap;

use stardisc::PointSet;
use stardisc::internal::{FactorExt, level_of};

use super::axes::{self, Direction, FactorAxis};
use super::scene::{Role, Scene};
use crate::ui::figure::{Area, Figure, Frame, Ink, Pen, Pointer, Scale, Xy};

/// The whole picture, with a legend and coordinates on hover.
pub(crate) fn figure(name: &str, scene: &Scene, axes: [usize; 2]) -> Figure {
    let (drawn, pointed) = (scene.clone(), scene.clone());
    Figure::new(name, &scene.description(), move |pen| {
        let (area, font) = (drawn.legend(pen), pen.font_size());
        let length = area.width().min(area.height()) - 5.0 * font;
        let across = FactorAxis::new(pen, &drawn.factor(axes[0]), Direction::Across, length);
        let up = FactorAxis::new(pen, &drawn.factor(axes[1]), Direction::Up, length);
        let square = area.inset(up.depth(pen), 0.8 * font, font, across.depth(pen)).square();
        let frame = pen.frame(square, [Scale::UNIT; 2]);
        for axis in [across, up] {
            axis.draw_grid(pen, square);
            axis.draw_labels(pen, square, axis.depth(pen), font);
        }
        outline(pen, &frame);
        draw(pen, &frame, &drawn, axes, 1);
    })
    .tip(move |pointer| tip(&pointed, pointer, axes))
}

/// As [`figure`], for a set of dimension 1: a strip along its one axis.
pub(crate) fn line_figure(name: &str, scene: &Scene) -> Figure {
    let (drawn, pointed) = (scene.clone(), scene.clone());
    Figure::new(name, &scene.description(), move |pen| {
        let (area, font) = (drawn.legend(pen), pen.font_size());
        let margin = (area.height() / 2.0 - 4.0 * font).max(0.0);
        let strip = area.inset(font, margin, font, margin + 3.0 * font);
        let frame = pen.frame(strip, [Scale::UNIT; 2]);
        let axis = FactorAxis::new(pen, &drawn.factor(0), Direction::Across, strip.width());
        axis.draw_grid(pen, strip);
        axis.draw_labels(pen, strip, axis.depth(pen), font);
        pen.line(&[frame.at([0.0, 0.5]), frame.at([1.0, 0.5])], Ink::MUTED.fade(0.7), 1.0);
        if drawn.factor(0).has_distribution() {
            let above = Area {
                top: area.top.max(strip.top - 6.0 * font),
                bottom: strip.top - 4.0,
                ..strip
            };
            super::histogram::draw(pen, above, &drawn, 0, Direction::Across);
        }
        drawn
            .outlines()
            .for_each(|(part, ink, _)| part.draw(pen, &frame, &drawn.labels.factors, [0, 1], ink));
        if let Some(witness) = &drawn.witness {
            let end = [0.0, 1.0].map(|y| frame.at([witness.region.corner[0], y]));
            pen.rectangle(frame.at([0.0, 0.0]), end[1], drawn.box_ink().fade(0.12));
            drawn.box_line(pen, &end, 2.5);
        }
        drawn.draw_points(pen, strip, 1, &|point| frame.at([place(&drawn, point, [0; 2])[0], 0.5]));
    })
    .tip(move |pointer| {
        pointed.tip(pointer, &|point| pointer.frame.at([place(&pointed, point, [0; 2])[0], 0.5]))
    })
}

pub(super) fn tip(scene: &Scene, pointer: &Pointer, axes: [usize; 2]) -> Option<String> {
    let shown = clustered(scene, axes, pointer.frame.area.width());
    let row = shown.row_at(pointer, &|point| pointer.frame.at(place(scene, point, axes)))?;
    Some(scene.row_in_words(row))
}

pub(super) fn outline(pen: &mut Pen, frame: &Frame) {
    let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]];
    pen.line(&corners.map(|corner| frame.at(corner)), Ink::MUTED.fade(0.6), 1.0);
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
    if let Some(forbidden) = scene.labels.forbidden.as_ref().filter(|_| axes[0] != axes[1]) {
        forbidden.shade_square(pen, frame.area, axes);
    }
    scene
        .outlines()
        .for_each(|(part, ink, _)| part.draw(pen, frame, &scene.labels.factors, axes, ink));
    if let Some(witness) = &scene.witness {
        let [x, y] = project(&witness.region.corner, axes);
        pen.rectangle(frame.at([0.0, 0.0]), frame.at([x, y]), scene.box_ink().fade(0.12));
        let faces = [[0.0, y], [x, y], [x, 0.0]].map(|corner| frame.at(corner));
        scene.box_line(pen, &faces, (frame.area.width() / 200.0).clamp(1.25, 2.5));
    }
    let shown = clustered(scene, axes, frame.area.width());
    shown.draw_points(pen, frame.area, panels, &|point| frame.at(place(scene, point, axes)));
}

/// Where both axes have levels, runs would hide each other, so those of a cell are set around its middle.
fn clustered(scene: &Scene, axes: [usize; 2], width: f64) -> Scene {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    let levels = axes.map(|axis| scene.labels.factors.get(axis)?.levels());
    let [Some(columns), Some(rows)] = levels else { return scene.clone() };
    let mut cells: BTreeMap<[usize; 2], Vec<usize>> = BTreeMap::new();
    for (row, point) in scene.points.iter().enumerate() {
        let [x, y] = project(point, axes);
        cells.entry([level_of(x, columns), level_of(y, rows)]).or_default().push(row);
    }
    let (mut coords, dimension) = (scene.points.coords().to_vec(), scene.points.dimension());
    for members in cells.values_mut().filter(|members| members.len() > 1) {
        members.sort_by_key(|&row| scene.role(row) == Role::LeftOut);
        let count = members.len() as f64;
        for (at, &row) in members.iter().enumerate() {
            // A few stand in a ring, and more like the seeds of a sunflower.
            let (angle, reach) = match members.len() {
                ..=5 => (std::f64::consts::TAU * (at as f64 / count + 0.25), 0.7),
                _ => (at as f64 * GOLDEN_ANGLE, ((at as f64 + 0.5) / count).sqrt()),
            };
            let radius = (0.016 + 1.3 / width) * count.sqrt();
            for (axis, levels, way) in
                [(axes[0], columns, libm::cos(angle)), (axes[1], rows, libm::sin(angle))]
            {
                let x = &mut coords[row * dimension + axis];
                *x = (*x + way * reach * radius.min(0.42 / levels as f64)).clamp(0.0, 1.0);
            }
        }
    }
    let mut shown = scene.clone();
    shown.points = PointSet::new(dimension, coords).expect("the coordinates were clamped");
    shown
}

fn place(scene: &Scene, point: &[f64], axes: [usize; 2]) -> Xy {
    let factor = |axis: usize| scene.labels.factors.get(axis);
    axes.map(|axis| factor(axis).map_or(point[axis], |factor| axes::place(factor, point[axis])))
}

pub(crate) fn project(point: &[f64], axes: [usize; 2]) -> Xy {
    axes.map(|axis| point[axis])
}
