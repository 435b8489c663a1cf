//! Parallel coordinates: each point is a line across the axes, and so is the box's corner.

use stardisc::internal::PointSetExt;

use super::axes;
use super::scene::{Role, Scene};
use crate::ui::figure::{Align, Area, Figure, Frame, Ink, Mark, Pen, Scale, Swatch, Xy};
use crate::ui::format;

/// More line segments than this are slow to draw, and show nothing new.
const MOST_SEGMENTS: usize = 4000;

pub(crate) fn figure(name: &str, scene: &Scene) -> Figure {
    let (drawn, pointed) = (scene.clone(), scene.clone());
    let words = format!(
        "{} Each point is a line across the axes. Those in the box stay below its corner's line.",
        scene.description()
    );
    Figure::new(name, &words, move |pen| draw(pen, pen.area(), &drawn)).tip(move |pointer| {
        let axis = (pointer.at[0].round() as usize).min(pointed.points.dimension() - 1);
        pointed.tip(pointer, &|point| pointer.frame.at([axis as f64, point[axis]]))
    })
}

fn path(frame: &Frame, point: &[f64]) -> Vec<Xy> {
    point.iter().enumerate().map(|(axis, &x)| frame.at([axis as f64, x])).collect()
}

pub(crate) fn draw(pen: &mut Pen, area: Area, scene: &Scene) {
    let dimension = scene.points.dimension();
    let chosen: Vec<usize> = scene.chosen_rows().collect();
    let shown = &chosen[..chosen.len().min(MOST_SEGMENTS / dimension)];
    let label = if shown.len() < chosen.len() {
        format!("the first {} of {}", shown.len(), format::points(chosen.len()))
    } else {
        "a point".into()
    };
    let ink_of = |role| if scene.labels.nouns.is_some() { scene.style(role).1 } else { Ink::MUTED };
    let mut entries = vec![(Swatch::Line(None), ink_of(Role::Outside).fade(0.5), &*label)];
    if let (Some([_, earlier]), 1..) = (scene.labels.nouns, scene.labels.earlier.len()) {
        entries.push((Swatch::Line(None), ink_of(Role::Earlier).fade(0.5), earlier));
    }
    if scene.witness.is_some() {
        entries.push((Swatch::Line(None), scene.box_ink().fade(0.5), "in the box"));
        entries.push((Swatch::Line(Some(Mark::Square)), scene.box_ink(), "the box’s corner"));
    }
    let frame = draw_axes(pen, area, &entries, scene);
    let opacity = (2.6 / (shown.len() as f64).sqrt()).clamp(0.08, 0.6);
    for (role, ink) in [
        (Role::Earlier, ink_of(Role::Earlier)),
        (Role::Outside, ink_of(Role::Outside).fade(0.8)),
        (Role::Inside, scene.box_ink().fade(1.4)),
    ] {
        for &row in shown.iter().filter(|&&row| scene.role(row) == role) {
            pen.line(&path(&frame, scene.points.point(row)), ink.fade(opacity), 1.0);
        }
    }
    if let Some(witness) = &scene.witness {
        let corner = path(&frame, &witness.region.corner);
        let floor = [frame.at([dimension as f64 - 1.0, 0.0]), frame.at([0.0, 0.0])];
        pen.fill(&[&corner[..], &floor].concat(), scene.box_ink().fade(0.07));
        pen.line(&corner, Ink::SURFACE.fade(0.85), 6.0);
        scene.box_line(pen, &corner, 3.0);
        let radius = (frame.area.width() / dimension as f64 / 3.0).min(5.5);
        corner.iter().for_each(|&at| pen.mark(Mark::Square, at, radius, scene.box_ink()));
    }
}

fn draw_axes(pen: &mut Pen, area: Area, legend: &[(Swatch, Ink, &str)], scene: &Scene) -> Frame {
    let (font, dimension) = (pen.font_size(), scene.points.dimension());
    let margins = if scene.has_factors() { [3.0, 1.8, 3.0, 3.0] } else { [2.3, 1.0, 1.2, 1.8] };
    let [left, top, right, bottom] = margins.map(|margin| margin * font);
    let area = pen.legend(area, legend).inset(left, top, right, bottom);
    let frame = pen.frame(area, [Scale::linear(0.0, dimension as f64 - 1.0), Scale::UNIT]);
    let label_width = if scene.has_factors() { 4.0 * font } else { 2.2 * font };
    let stride = (label_width * dimension as f64 / area.width()).ceil().max(1.0) as usize;
    for axis in 0..dimension {
        let [bottom, top] = [0.0, 1.0].map(|x| frame.at([axis as f64, x]));
        pen.line(&[bottom, top], Ink::MUTED.fade(0.45), 1.0);
        if axis % stride != 0 {
            continue;
        }
        let room = (stride as f64 * area.width() / dimension as f64).min(6.0 * font);
        let mut write = |words: &str, y: f64| {
            pen.text(&axes::fitted(pen, words, room), [bottom[0], y], Align::Centre, Ink::MUTED);
        };
        write(&scene.axis_name(axis), bottom[1] + (margins[3] - 0.8) * font);
        if let Some(factor) = scene.labels.factors.get(axis) {
            write(&axes::value(factor, 0.0), bottom[1] + 0.9 * font);
            write(&axes::value(factor, 1.0), top[1] - 0.9 * font);
        }
    }
    for (x, label) in
        [(0.0, "0"), (0.5, "0.5"), (1.0, "1")].into_iter().filter(|_| !scene.has_factors())
    {
        pen.text(label, [area.left - 0.6 * font, frame.at([0.0, x])[1]], Align::Right, Ink::MUTED);
    }
    frame
}
