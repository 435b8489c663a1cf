//! Points that the hand adds, drags and removes, measured again at every change.

use stardisc::{PointSet, Source};
use web_sys::KeyboardEvent;

use super::handle::rounded;
use super::{drawing, generate, measured, settings};
use crate::platform::browser;
use crate::ui::dom::Node;
use crate::ui::figure::{Figure, Frame, Pen, Phase, Pointer, Xy, distance};
use crate::ui::plots::scene::Scene;
use crate::ui::runtime::Part;
use crate::ui::widgets::button;

/// A second click this many seconds after the one that added a point does not remove it.
const DOUBLE_CLICK: f64 = 0.8;

/// Its first points are clear of the border and of each other’s lines.
const SEED: usize = 3336;

const KEYS: &str = "Arrows move the marked point, finely with Shift. Space marks the next, \
                    Enter adds one, Delete removes it, Esc leaves.";

#[derive(Clone)]
pub(crate) struct Editor {
    pub(crate) scene: Scene,
    most: usize,
    marked: usize,
    /// During a drag: the frame it began in, and how far the point is from the pointer.
    grip: Option<(Frame, Xy)>,
    added_at: f64,
}

impl Editor {
    pub(crate) fn new(points: &PointSet, most: usize) -> Self {
        Self { scene: measured(points, None), most, marked: 0, grip: None, added_at: f64::MIN }
    }

    /// Random points, for the hand to improve on.
    pub(crate) fn starters(n: usize) -> PointSet {
        let coords = generate(Source::Random, n, SEED)
            .coords()
            .as_chunks()
            .0
            .iter()
            .copied()
            .flat_map(rounded)
            .collect();
        PointSet::new(2, coords).expect("rounding keeps the points in the square")
    }

    pub(crate) fn len(&self) -> usize {
        self.scene.points.len()
    }

    pub(crate) fn is_dragging(&self) -> bool {
        self.grip.is_some()
    }

    /// Does nothing if that would leave no points, or too many.
    fn change(&mut self, change: &dyn Fn(&mut Vec<Xy>)) {
        let mut points = self.scene.points.coords().as_chunks().0.to_vec();
        change(&mut points);
        if let Ok(points) = PointSet::new(2, points.into_flattened())
            && points.len() <= self.most
        {
            self.marked = self.marked.min(points.len() - 1);
            self.scene = measured(&points, None);
        }
    }

    fn place_marked(&mut self, at: Xy) {
        let marked = self.marked;
        self.change(&|points| points[marked] = rounded(at));
    }

    fn remove_marked(&mut self) {
        let marked = self.marked;
        self.change(&|points| _ = points.remove(marked));
    }

    /// Drops the last points, or adds the first random points that the set lacks.
    fn resize(&mut self, n: usize) {
        let spares = Self::starters(n);
        self.change(&|points| {
            points.truncate(n);
            for spare in spares.coords().as_chunks().0 {
                if points.len() < n && !points.contains(spare) {
                    points.push(*spare);
                }
            }
        });
        self.marked = self.len() - 1;
    }

    fn press(&mut self, pointer: &Pointer) {
        let frame = pointer.frame;
        if let Some(row) = drawing::row_at(&self.scene, pointer) {
            self.marked = row;
        } else if self.len() < self.most && distance(frame.at(pointer.at), pointer.pixel) < 4.0 {
            self.change(&|points| points.push(rounded(pointer.at)));
            (self.marked, self.added_at) = (self.len() - 1, browser::now());
        } else {
            return;
        }
        let [x, y] = frame.at(drawing::xy(&self.scene, self.marked));
        self.grip = Some((frame, [x - pointer.pixel[0], y - pointer.pixel[1]]));
    }

    fn follow(&mut self, pointer: &Pointer) {
        match (pointer.phase, self.grip) {
            (Phase::Down, _) if pointer.frame_number == 0 => self.press(pointer),
            (Phase::Drag, Some((frame, [across, down]))) => {
                let [x, y] = pointer.pixel;
                self.place_marked(frame.data_at([x + across, y + down]));
            }
            (Phase::Up, _) => self.grip = None,
            (Phase::DoubleClick, _)
                if pointer.frame_number == 0
                    && browser::now() - self.added_at > DOUBLE_CLICK
                    && drawing::row_at(&self.scene, pointer) == Some(self.marked) =>
            {
                self.remove_marked();
            }
            _ => {}
        }
    }

    fn key(&mut self, event: &KeyboardEvent) -> bool {
        let (n, [x, y]) = (self.len(), drawing::xy(&self.scene, self.marked));
        match (&*event.key(), drawing::arrow_key(event)) {
            (_, Some([across, up])) => self.place_marked([x + across, y + up]),
            (" ", _) => self.marked = (self.marked + if event.shift_key() { n - 1 } else { 1 }) % n,
            ("Enter", _) => self.resize(n + 1),
            ("Delete" | "Backspace", _) => self.remove_marked(),
            _ => return false,
        }
        true
    }

    /// A figure that edits the open lesson's points. The first frame that `draw` makes holds them.
    pub(crate) fn figure<L: Editing>(
        &self,
        name: &str,
        about: &str,
        draw: impl Fn(&mut Pen) + 'static,
    ) -> Figure {
        let [x, y] = drawing::xy(&self.scene, self.marked);
        let points = self.scene.description();
        let words = format!("{about} {points} The marked point is at {x:.3}, {y:.3}.");
        drawing::with_keys(
            Figure::new(name, &format!("{words} {KEYS}"), draw),
            |lesson: &mut L, event| edit(lesson, &|editor| editor.key(event)),
        )
        .on_pointer(|lesson: &mut L, pointer| edit(lesson, &|editor| editor.follow(&pointer)))
    }

    /// Goes under the points.
    pub(crate) fn draw_mark(&self, pen: &mut Pen, frame: &Frame) {
        drawing::halo(pen, frame.at(drawing::xy(&self.scene, self.marked)));
    }

    pub(crate) fn slider<L: Editing>(&self) -> Node {
        settings::slider(
            "Points",
            &self.len().to_string(),
            self.len(),
            1..=self.most,
            |lesson: &mut L, n| {
                edit(lesson, &|editor| editor.resize(n));
            },
        )
    }

    pub(crate) fn remove_button<L: Editing>(&self) -> Node {
        button("Remove the marked point")
            .flag("disabled", self.len() == 1)
            .on_click(|lesson: &mut L| edit(lesson, &Self::remove_marked))
    }

    pub(crate) fn keys_hint() -> Node {
        drawing::keys_hint(KEYS)
    }
}

/// A lesson whose points the hand can move.
pub(crate) trait Editing: Part {
    fn editor(&mut self) -> &mut Editor;

    /// The hand has marked, moved or let go of one of the points.
    fn edited(&mut self) {}
}

fn edit<T>(lesson: &mut impl Editing, change: &dyn Fn(&mut Editor) -> T) -> T {
    let editor = lesson.editor();
    let before = editor.clone();
    let answer = change(editor);
    if editor.scene.points != before.scene.points
        || editor.marked != before.marked
        || editor.is_dragging() != before.is_dragging()
    {
        lesson.edited();
    }
    answer
}
