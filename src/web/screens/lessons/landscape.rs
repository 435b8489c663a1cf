//! The paper's Figure 1: the signed local discrepancy of every box at once.

use super::parts::editor::Editor;
use super::parts::heat::{self, Heat};
use super::parts::{gap, settings, sketch, tally};
use super::{Lesson, Reading};
use crate::web::platform::fragment::Fragment;
use crate::web::ui::dom::{Node, div};
use crate::web::ui::figure::{Area, Figure, Frame, Ink, Mark, Pen, Pointer, Swatch, Xy};
use crate::web::ui::plots::scene::Scene;
use crate::web::ui::plots::square;
use crate::web::ui::widgets::checkbox;
use crate::{AnchoredBox, PointSet};

const MOST_POINTS: usize = 200;
/// With more points than this the picture is crowded: it gets fainter lines and smaller marks.
const FEW: usize = 32;
const DEPTH: f32 = 0.9;

#[derive(Clone)]
pub(super) struct Landscape {
    editor: Editor,
    shows_grid: bool,
    shows_critical: bool,
}

impl Lesson for Landscape {
    fn open(link: &Fragment) -> Result<Self, String> {
        let points = Editor::starters(settings::number(link, "n", 1..=MOST_POINTS, 15)?);
        let points = settings::points(link, MOST_POINTS)?.unwrap_or(points);
        let editor = Editor::new(&points, MOST_POINTS);
        Ok(Self { editor, shows_grid: true, shows_critical: true })
    }

    fn link(&self, link: Fragment) -> Fragment {
        let (link, points) = (link.with("n", self.editor.len()), &self.editor.scene.points);
        if *points == Editor::starters(points.len()) {
            link
        } else {
            settings::with_points(link, points)
        }
    }

    fn scene(&self) -> Scene {
        self.editor.scene.clone()
    }

    fn reading(&self) -> Reading {
        let scene = &self.editor.scene;
        let mut critical = 0;
        each_critical_corner(&scene.points, &mut |_| critical += 1);
        let words = format!(
            "{} It is one of {} critical boxes.",
            tally("The worst box", scene),
            crate::web::ui::format::count(critical)
        );
        Reading { label: "Star discrepancy", value: gap(scene), places: 4, words }
    }

    fn figure(&self) -> Figure {
        let (drawn, pointed) = (self.clone(), [self.scene()]);
        let about = "A heat map of every box’s share of the points less its area.";
        let figure = self.editor.figure("landscape", about, move |pen| drawn.draw(pen));
        figure.aspect(0.82).tip(move |pointer| {
            sketch::tip(&pointed, pointer).or_else(|| box_tip(&pointed[0].points, pointer))
        })
    }

    fn controls(&self) -> Vec<Node> {
        let grid = checkbox("Grid", self.shows_grid, |it: &mut Self, on| it.shows_grid = on);
        let critical = checkbox("Critical corners", self.shows_critical, |it: &mut Self, on| {
            it.shows_critical = on;
        });
        vec![
            self.editor.dial(),
            div("row checks").child(grid).child(critical),
            div("row").child(self.editor.remove_button()),
            Editor::keys_hint(),
        ]
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        Some(&mut self.editor)
    }
}

impl Landscape {
    fn draw(&self, pen: &mut Pen) {
        let (scene, font) = (&self.editor.scene, pen.font_size());
        let is_closed = scene.witness.as_ref().is_some_and(|worst| worst.region.closed);
        let entries = [
            (Swatch::Mark(Mark::Dot), Ink::POINT, "point"),
            (if is_closed { Swatch::Line(None) } else { Swatch::Dashed }, Ink::TEXT, "worst box"),
            (Swatch::Mark(Mark::Plus), Ink::TEXT, "critical corner"),
        ];
        let area = pen.legend(pen.area(), &entries[..2 + usize::from(self.shows_critical)]);
        let is_wide = sketch::is_wide(pen);
        let [right, below] = if is_wide { [7.5 * font, 0.0] } else { [0.0, 3.0 * font] };
        let frame = square::unit_frame(pen, area.inset(0.0, 4.0, right, below), ["", ""]);
        self.draw_map(pen, &frame);
        sketch::box_sides(pen, &frame, scene, Ink::TEXT, 3.0);
        pen.mark(Mark::Square, frame.at(sketch::corner(scene)), 0.3 * font, Ink::TEXT);
        self.editor.draw_mark(pen, &frame);
        sketch::dots(
            pen,
            &frame,
            scene,
            Ink::POINT,
            if self.editor.len() <= FEW { 2.0 } else { 0.0 },
        );

        let Area { right, bottom, .. } = frame.area;
        let bar = if is_wide {
            Area { left: right + 1.8 * font, right: right + 3.0 * font, ..frame.area }
        } else {
            Area { top: bottom + 2.0 * font, bottom: bottom + 2.8 * font, ..frame.area }
        };
        let [low, high] = ["−", "+"].map(|sign| format!("{sign}{:.3}", gap(scene)));
        heat::key(pen, bar, DEPTH, [[&low, "too few"], [&high, "too many"]]);
    }

    fn draw_map(&self, pen: &mut Pen, frame: &Frame) {
        let points = &self.editor.scene.points;
        let is_crowded = points.len() > FEW;
        let side = frame.area.width().clamp(300.0, if is_crowded { 400.0 } else { 600.0 });
        let mut map = heat_map(pen, &self.editor.scene, side as usize);
        if self.shows_critical && is_crowded {
            let tint = pen.rgba(Ink::TEXT);
            each_critical_corner(points, &mut |[x, y]| map.prick(x, y, tint));
        }
        map.draw(pen, frame.area);
        sketch::outline(pen, frame.area);
        if self.shows_grid {
            let ink = Ink::TEXT.fade(if is_crowded { 0.05 } else { 0.25 });
            for &[x, y] in points.coords().as_chunks().0 {
                pen.line(&[frame.at([x, 0.0]), frame.at([x, 1.0])], ink, 1.0);
                pen.line(&[frame.at([0.0, y]), frame.at([1.0, y])], ink, 1.0);
            }
        }
        if self.shows_critical && !is_crowded {
            let radius = frame.area.width() / 200.0 + 1.5;
            each_critical_corner(points, &mut |at| {
                pen.mark(Mark::Plus, frame.at(at), radius, Ink::TEXT);
            });
        }
    }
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
fn each_critical_corner(points: &PointSet, visit: &mut dyn FnMut(Xy)) {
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

fn box_tip(points: &PointSet, pointer: &Pointer) -> Option<String> {
    let region = AnchoredBox { corner: pointer.at.to_vec(), closed: true };
    let (count, area) = (region.count(points), region.volume());
    let surplus = count as f64 / points.len() as f64 - area;
    let is_on_the_map = pointer.at.iter().all(|&x| 0.0 < x && x < 1.0);
    let words = format!("{count}/{} − {area:.3} = {surplus:+.3}", points.len());
    is_on_the_map.then(|| words.replace('-', "−"))
}
