//! The paper's Figure 1: the signed local discrepancy of every box at once.

mod map;

use stardisc::{AnchoredBox, PointSet};

use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::editor::{Editing, Editor};
use crate::screens::lessons::shared::{
    between, box_sentence, drawing, gap, handle, measured, settings, with_box,
};
use crate::ui::dom::{Node, div};
use crate::ui::figure::{Figure, Frame, Ink, Mark, Pen, Pointer, Swatch, Xy};
use crate::ui::format;
use crate::ui::plots::scene::Scene;
use crate::ui::plots::square;

const POINTS: usize = 15;
/// So few that the cells are large.
const POINTS_FOR_CELLS: usize = 6;
const MOST_POINTS: usize = 200;
const FIRST_CORNER: Xy = [0.55, 0.6];
const KEYS: &str = "Arrows move the corner. Esc leaves.";

#[derive(Clone)]
pub(crate) struct Landscape {
    editor: Editor,
    /// Of the box that shows what happens within a cell.
    corner: Xy,
}

impl Editing for Landscape {
    fn editor(&mut self) -> &mut Editor {
        &mut self.editor
    }
}

impl Lesson for Landscape {
    fn open(link: &Fragment, _: &str) -> Result<Self, String> {
        let points = Editor::starters(settings::number(link, "n", 1..=MOST_POINTS, POINTS)?);
        let points = settings::points(link, "at", MOST_POINTS)?.unwrap_or(points);
        let corner = settings::place(link, "corner")?.unwrap_or(FIRST_CORNER);
        Ok(Self { editor: Editor::new(&points, MOST_POINTS), corner })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let scene = measured(&Editor::starters(between(1, 19, share)), None);
        map::draw(pen, frame, &scene, false, false);
        drawing::dots(pen, frame, &scene, Ink::POINT, 0.0);
    }

    /// Points that the hand has changed stay as they are.
    fn turn_to(&mut self, slide: &str) {
        let [from, to] =
            if slide == "cell" { [POINTS, POINTS_FOR_CELLS] } else { [POINTS_FOR_CELLS, POINTS] };
        if self.editor.scene.points == Editor::starters(from) {
            self.editor = Editor::new(&Editor::starters(to), MOST_POINTS);
        }
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { editor, corner } = self;
        let link = settings::with_place(link.with("n", editor.len()), "corner", *corner);
        let points = &editor.scene.points;
        if *points == Editor::starters(points.len()) {
            link
        } else {
            settings::with_list(link, "at", points.coords())
        }
    }

    fn scene(&self) -> Scene {
        self.editor.scene.clone()
    }

    fn readout(&self, slide: &str) -> Readout {
        let (scene, n) = (&self.editor.scene, self.editor.len());
        let mut words = box_sentence("The worst box", scene);
        if slide == "cell" {
            let [low, high] = self.cell();
            let count = AnchoredBox { corner: low.to_vec(), closed: true }.count(&scene.points);
            let surplus = |[x, y]: Xy| count as f64 / n as f64 - x * y;
            let words = format!(
                "Every box inside this cell holds {count} of {}. Share less area falls from \
                 **{:+.3}** at its lower left to **{:+.3}** at its upper right.",
                format::points(n),
                surplus(low),
                surplus(high)
            );
            return Readout::new(
                "Share less area",
                surplus(self.corner),
                3,
                words.replace('-', "−"),
            );
        } else if slide == "critical" {
            let mut critical = 0;
            map::each_critical_corner(&scene.points, &mut |_| critical += 1);
            words += &format!(" It is one of {} critical boxes.", format::count(critical));
        }
        Readout::new("Star discrepancy", gap(scene), 4, words)
    }

    fn figure(&self, slide: &str) -> Figure {
        let (drawn, pointed, name) = (self.clone(), [self.scene()], slide.to_string());
        let draw = move |pen: &mut Pen| drawn.draw(pen, &name);
        let about = "A heat map of every box’s share of the points less its area.";
        if slide == "cell" {
            let [x, y] = self.corner;
            let words = format!("{about} One box’s corner is at {x:.3}, {y:.3}. {KEYS}");
            let figure = Figure::new("landscape", &words, draw).aspect(0.82);
            return handle::attach(figure, self.corner, |it: &mut Self, at| it.corner = at);
        }
        self.editor.figure::<Self>("landscape", about, draw).aspect(0.82).tip(move |pointer| {
            drawing::tip(&pointed, pointer).or_else(|| box_tip(&pointed[0].points, pointer))
        })
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        if slide == "cell" {
            return vec![self.editor.slider::<Self>(), drawing::keys_hint(KEYS)];
        }
        vec![
            self.editor.slider::<Self>(),
            div("row").child(self.editor.remove_button::<Self>()),
            Editor::keys_hint(),
        ]
    }

    fn check(&self, _: &str) -> Verdict {
        let (n, count) =
            (self.editor.len(), self.editor.scene.witness.as_ref().map_or(0, |it| it.count));
        Verdict(
            n >= 5 && count == 0,
            format!("The worst box holds {count} of {}.", format::points(n)),
        )
    }
}

impl Landscape {
    /// The lower left and the upper right of the grid's cell that the corner is in.
    fn cell(&self) -> [Xy; 2] {
        let mut cell = [[0.0; 2], [1.0; 2]];
        for point in self.editor.scene.points.iter() {
            for (axis, &line) in point.iter().enumerate() {
                if line <= self.corner[axis] {
                    cell[0][axis] = line.max(cell[0][axis]);
                } else {
                    cell[1][axis] = line.min(cell[1][axis]);
                }
            }
        }
        cell
    }

    fn draw(&self, pen: &mut Pen, slide: &str) {
        let (scene, font) = (&self.editor.scene, pen.font_size());
        let is_closed = scene.witness.as_ref().is_some_and(|worst| worst.region.closed);
        let mut entries = vec![(Swatch::Mark(Mark::Dot), Ink::POINT, "point")];
        if slide == "cell" {
            entries.push((Swatch::Mark(Mark::Square), Ink::OVER, "most overfull in the cell"));
            entries.push((Swatch::Mark(Mark::Diamond), Ink::UNDER, "most underfull"));
        } else {
            entries.push((
                if is_closed { Swatch::Line(None) } else { Swatch::Dashed },
                Ink::TEXT,
                "worst box",
            ));
            entries.extend((slide == "critical").then_some((
                Swatch::Mark(Mark::Plus),
                Ink::TEXT,
                "critical corner",
            )));
        }
        let area = pen.legend(pen.area(), &entries);
        let [right, below] =
            if drawing::is_wide(pen) { [7.5 * font, 0.0] } else { [0.0, 3.0 * font] };
        let frame = square::unit_frame(pen, area.inset(0.0, 4.0, right, below), ["", ""]);
        map::draw(pen, &frame, scene, slide != "map", slide == "critical");
        if slide == "cell" {
            self.draw_cell(pen, &frame);
        } else {
            drawing::box_sides(pen, &frame, scene, Ink::TEXT, 3.0);
            pen.mark(Mark::Square, frame.at(drawing::corner(scene)), 0.3 * font, Ink::TEXT);
            self.editor.draw_mark(pen, &frame);
        }
        let rim = if self.editor.len() <= map::FEW { 2.0 } else { 0.0 };
        drawing::dots(pen, &frame, scene, Ink::POINT, rim);
        map::draw_key(pen, &frame, scene);
    }

    fn draw_cell(&self, pen: &mut Pen, frame: &Frame) {
        let ([low, high], font) = (self.cell().map(|at| frame.at(at)), pen.font_size());
        let scene = with_box(&self.editor.scene.points, self.corner, true);
        drawing::box_sides(pen, frame, &scene, Ink::ACCENT, 2.0);
        drawing::rectangle(pen, low, high, Ink::TEXT, 3.0);
        pen.mark(Mark::Dot, frame.at(self.corner), 0.3 * font, Ink::ACCENT);
        for (mark, at, ink) in [(Mark::Square, low, Ink::OVER), (Mark::Diamond, high, Ink::UNDER)] {
            pen.mark(mark, at, 0.55 * font, Ink::SURFACE);
            pen.mark(mark, at, 0.4 * font, ink);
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
