//! The large picture of a set, the ways to look at it, and its points as a table.

use std::cell::RefCell;

use stardisc::{PointSet, Witness};
use web_sys::KeyboardEvent;

use crate::platform::browser::prefers_reduced_motion;
use crate::ui::dom::{Node, div, text};
use crate::ui::figure::{Figure, Phase, Pointer, Xy};
use crate::ui::plots::cube::{self, Turn};
use crate::ui::plots::dragged_box::DraggedBox;
use crate::ui::plots::highlight::Highlight;
use crate::ui::plots::labels::Labels;
use crate::ui::plots::looks::{Look, Looks};
use crate::ui::plots::point_table::PointTable;
use crate::ui::plots::scene::Scene;
use crate::ui::plots::triangle::Triangle;
use crate::ui::plots::{matrix, parallel, square};
use crate::ui::runtime::Part;
use crate::ui::widgets::{bring_into_view, checkbox};

const NAME: &str = "points";
const MOST_POINTS_TO_SPIN: usize = 2000;
const RADIANS_A_SECOND: f64 = 0.18;

/// A scene and what it was made from, since making one visits every coordinate.
struct Staged {
    scene: Scene,
    rows: Option<Vec<usize>>,
    highlight: Option<Highlight>,
    revision: u64,
}

pub(crate) struct Viewer {
    /// Called with a box that the user has dragged over two axes. Without it, none can be.
    pub(crate) on_box: Option<fn(Highlight)>,
    dragged_box: Option<DraggedBox>,
    looks: Looks,
    turn: Turn,
    spins: bool,
    dragged_from: Option<Xy>,
    table: PointTable,
    staged: RefCell<Option<Staged>>,
}

impl Default for Viewer {
    fn default() -> Self {
        Self {
            on_box: None,
            dragged_box: None,
            looks: Looks::default(),
            turn: Turn::default(),
            spins: !prefers_reduced_motion(),
            dragged_from: None,
            table: PointTable::default(),
            staged: RefCell::default(),
        }
    }
}

impl Part for Viewer {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        vec![&mut self.table, &mut self.looks]
    }
}

impl Viewer {
    pub(crate) fn show_pair(&mut self, axes: [usize; 2]) {
        (self.looks.look, self.looks.axes) = (Some(Look::Pair), Some(axes));
    }

    /// Shows that part of the set until the set changes, or until it is pointed out again.
    pub(crate) fn point_out(&mut self, highlight: Highlight) {
        let Some(staged) = self.staged.get_mut() else { return };
        staged.revision += 1;
        if staged.highlight.take().as_ref() == Some(&highlight) {
            return;
        }
        let fits_matrix = staged.scene.points.dimension() <= matrix::MOST_AXES;
        let pair = highlight.pair().filter(|_| highlight.axes.len() <= 2 || !fits_matrix);
        staged.highlight = Some(highlight);
        match pair {
            Some(pair) => self.show_pair(pair),
            None => self.looks.look = Some(Look::Matrix),
        }
        bring_into_view("#points");
    }

    pub(crate) fn is_spinning(&self) -> bool {
        self.staged.borrow().as_ref().map(|staged| &staged.scene).is_some_and(|scene| {
            self.spins
                && scene.points.len() <= MOST_POINTS_TO_SPIN
                && self.looks.look(scene) == Look::Cube
        })
    }

    /// Whether a box can be dragged in the picture as it is now.
    pub(crate) fn takes_a_box(&self) -> bool {
        let has_pairs = |scene: &Scene| {
            scene.points.dimension() > 1
                && matches!(self.looks.look(scene), Look::Pair | Look::Matrix)
        };
        self.on_box.is_some()
            && self.staged.borrow().as_ref().is_some_and(|it| has_pairs(&it.scene))
    }

    pub(crate) fn spin(&mut self, seconds: f64) {
        self.turn.by([RADIANS_A_SECOND * seconds, 0.0]);
    }

    /// The scene for [`view`](Self::view).
    pub(crate) fn stage(
        &self,
        points: &PointSet,
        rows: Option<&[usize]>,
        witness: Option<&Witness>,
        labels: &Labels,
    ) -> Scene {
        let mut staged = self.staged.borrow_mut();
        let revision = staged.as_ref().map_or(0, |old| old.revision + 1);
        staged.take_if(|old| {
            !std::ptr::eq(old.scene.points.coords(), points.coords()) && old.scene.points != *points
                || old.rows.as_deref() != rows
                || old.scene.witness.as_ref() != witness
                || old.scene.labels != *labels
        });
        let staged = staged.get_or_insert_with(|| Staged {
            scene: Scene::new(points, rows, witness).plain().labelled(labels),
            rows: rows.map(Vec::from),
            highlight: None,
            revision,
        });
        staged.scene.clone()
    }

    /// With a sentence above the picture, and a fuller one for below it when it is saved.
    pub(crate) fn view(&self, scene: &Scene, caption: &str, saved_caption: &str) -> Node {
        let card = div("card viewer results").child(text("p", caption).class("caption"));
        card.children(self.picture(scene, saved_caption)).child(self.table.view(scene))
    }

    /// The choice of a view, the figure, and a note on how to read it.
    pub(crate) fn picture(&self, scene: &Scene, saved_caption: &str) -> [Node; 3] {
        let staged = self.staged.borrow();
        let revision = staged.as_ref().map(|staged| staged.revision);
        let highlight = staged.as_ref().and_then(|staged| staged.highlight.as_ref());
        let scene = &highlight.map_or_else(|| scene.clone(), |part| scene.highlighted(part));
        let dimension = scene.points.dimension();
        let look = self.looks.look(scene);
        let (axes, first) = (self.looks.axes(dimension), self.looks.first_axis(dimension));
        let triangle = Triangle::of(&scene.labels).filter(|_| look == Look::Triangle);
        let figure = match (look, triangle) {
            (_, Some(triangle)) => triangle.figure(NAME, scene),
            (Look::Pair, _) if dimension == 1 => square::line_figure(NAME, scene),
            (Look::Pair, _) => self.draggable(square::figure(NAME, scene, axes), vec![axes]),
            (Look::Cube, _) => cube::figure(NAME, scene, self.turn)
                .on_pointer(Self::drag)
                .on_key(Self::turn_by_key),
            (Look::Matrix | Look::Triangle, _) => {
                let pairs =
                    matrix::pairs(matrix::MOST_AXES).map(|pair| pair.map(|axis| first + axis));
                self.draggable(matrix::figure(NAME, scene, first), pairs.collect())
            }
            (Look::Parallel, _) => parallel::figure(NAME, scene),
        };
        let figure: Figure =
            figure.version((revision, look, axes, first, self.turn.bits())).caption(saved_caption);
        let rotate = (look == Look::Cube && scene.points.len() <= MOST_POINTS_TO_SPIN).then(|| {
            checkbox("Rotate", self.spins, |viewer: &mut Self, spins| viewer.spins = spins)
        });
        let tools = self.looks.controls(scene).map(|tools| tools.child(rotate));
        let note = (look != Look::Cube && dimension > 2 && scene.witness.is_some()).then(|| {
            let words = match look {
                Look::Parallel => "A point is in the box if its line stays below the corner’s on every axis.".into(),
                _ => format!("Diamonds are in the box on all {dimension} axes. A dot in the shading is outside on another."),
            };
            text("p", words).class("hint")
        });
        [tools.into(), figure.into(), note.into()]
    }

    /// `pairs` are the axes of the figure's frames.
    fn draggable(&self, figure: Figure, pairs: Vec<[usize; 2]>) -> Figure {
        let Some(on_box) = self.on_box else { return figure };
        figure.on_pointer(move |this: &mut Self, pointer| {
            let Some(staged) = this.staged.get_mut() else { return };
            let Some(dragged) = &mut this.dragged_box else {
                this.dragged_box = pairs
                    .get(pointer.frame_number)
                    .and_then(|&axes| DraggedBox::begin(&pointer, axes));
                return;
            };
            if pointer.phase == Phase::Drag {
                dragged.stretch_to(pointer.pixel);
            }
            staged.highlight = dragged.sides(&staged.scene.labels.factors);
            staged.revision += 1;
            if pointer.phase != Phase::Drag {
                this.dragged_box = None;
                staged
                    .highlight
                    .take()
                    .filter(|_| pointer.phase == Phase::Up)
                    .into_iter()
                    .for_each(on_box);
            }
        })
    }

    fn drag(&mut self, pointer: Pointer) {
        if let (Phase::Drag, Some(from)) = (pointer.phase, self.dragged_from) {
            self.turn.by([0, 1].map(|axis| (pointer.pixel[axis] - from[axis]) / 150.0));
            self.spins = false;
        }
        self.dragged_from = Some(pointer.pixel);
    }

    fn turn_by_key(&mut self, event: &KeyboardEvent) -> bool {
        self.turn.by(match &*event.key() {
            "ArrowLeft" => [-0.1, 0.0],
            "ArrowRight" => [0.1, 0.0],
            "ArrowUp" => [0.0, -0.1],
            "ArrowDown" => [0.0, 0.1],
            _ => return false,
        });
        self.spins = false;
        true
    }
}
