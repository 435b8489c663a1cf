//! The large picture of a set, the ways to look at it, and its points as a table.

use std::cell::RefCell;

use web_sys::KeyboardEvent;

use crate::web::platform::browser::prefers_reduced_motion;
use crate::web::ui::dom::{Node, div, text};
use crate::web::ui::figure::{Figure, Phase, Pointer, Xy};
use crate::web::ui::plots::cube::{self, Turn};
use crate::web::ui::plots::highlight::Highlight;
use crate::web::ui::plots::labels::Labels;
use crate::web::ui::plots::point_table::PointTable;
use crate::web::ui::plots::scene::Scene;
use crate::web::ui::plots::{matrix, parallel, square};
use crate::web::ui::runtime::Part;
use crate::web::ui::widgets::{bring_into_view, checkbox, segmented, select};
use crate::{PointSet, Witness};

const NAME: &str = "points";
const MOST_POINTS_TO_SPIN: usize = 2000;
const RADIANS_A_SECOND: f64 = 0.18;

#[derive(Clone, Copy, PartialEq, Hash)]
enum Look {
    Cube,
    Pair,
    Matrix,
    Parallel,
}

/// A scene and what it was made from, since making one visits every coordinate.
struct Staged {
    scene: Scene,
    rows: Option<Vec<usize>>,
    highlight: Option<Highlight>,
    revision: u64,
}

pub(crate) struct Viewer {
    /// `None` leaves the choice to the dimension.
    look: Option<Look>,
    axes: [usize; 2],
    first_axis: usize,
    turn: Turn,
    spins: bool,
    dragged_from: Option<Xy>,
    table: PointTable,
    staged: RefCell<Option<Staged>>,
}

impl Default for Viewer {
    fn default() -> Self {
        Self {
            look: None,
            axes: [0, 1],
            first_axis: 0,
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
        vec![&mut self.table]
    }
}

impl Viewer {
    fn look(&self, scene: &Scene) -> Look {
        match (self.look, scene.points.dimension()) {
            (_, 2) | (None, 3..) if scene.has_factors() => Look::Matrix,
            (_, ..=2) => Look::Pair,
            (None | Some(Look::Cube), 3) => Look::Cube,
            (None | Some(Look::Cube), ..=matrix::MOST_AXES) => Look::Matrix,
            (None | Some(Look::Cube), _) => Look::Parallel,
            (Some(look), _) => look,
        }
    }

    pub(crate) fn show_pair(&mut self, axes: [usize; 2]) {
        (self.look, self.axes) = (Some(Look::Pair), axes);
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
            None => self.look = Some(Look::Matrix),
        }
        bring_into_view("#points");
    }

    pub(crate) fn is_spinning(&self) -> bool {
        self.staged.borrow().as_ref().map(|staged| &staged.scene).is_some_and(|scene| {
            self.spins
                && scene.points.len() <= MOST_POINTS_TO_SPIN
                && self.look(scene) == Look::Cube
        })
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
        let look = self.look(scene);
        let fits = dimension > 2 && self.axes.iter().all(|&axis| axis < dimension);
        let axes = if fits { self.axes } else { [0, 1] };
        let first = self.first_axis.min(dimension.saturating_sub(matrix::MOST_AXES));
        let figure = match look {
            Look::Pair if dimension == 1 => square::line_figure(NAME, scene),
            Look::Pair => square::figure(NAME, scene, axes),
            Look::Cube => cube::figure(NAME, scene, self.turn)
                .on_pointer(Self::drag)
                .on_key(Self::turn_by_key),
            Look::Matrix => matrix::figure(NAME, scene, first),
            Look::Parallel => parallel::figure(NAME, scene),
        };
        let figure: Figure =
            figure.version((revision, look, axes, first, self.turn.bits())).caption(saved_caption);
        let tools = (dimension > 2).then(|| {
            let options = match look {
                Look::Pair => div("row").children([0, 1].map(|side| pick_axis(axes, side, scene))),
                Look::Cube if scene.points.len() <= MOST_POINTS_TO_SPIN => {
                    checkbox("Rotate", self.spins, |viewer: &mut Self, spins| viewer.spins = spins)
                }
                Look::Matrix if dimension > matrix::MOST_AXES => pick_first_axis(first, scene),
                _ => Node::default(),
            };
            div("row tools").child(pick_look(look, dimension)).child(options)
        });
        let note = (look != Look::Cube && dimension > 2 && scene.witness.is_some()).then(|| {
            let words = match look {
                Look::Parallel => "A point is in the box if its line stays below the corner’s on every axis.".into(),
                _ => format!("Diamonds are in the box on all {dimension} axes. A dot in the shading is outside on another."),
            };
            text("p", words).class("hint")
        });
        [tools.into(), figure.into(), note.into()]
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

fn pick_look(look: Look, dimension: usize) -> Node {
    let looks = [
        (Look::Cube, "3-D"),
        (Look::Pair, "One pair"),
        (Look::Matrix, "All pairs"),
        (Look::Parallel, "Parallel"),
    ];
    let looks = &looks[usize::from(dimension != 3)..];
    segmented("View", look, looks, |viewer: &mut Viewer, look| viewer.look = Some(look))
}

fn pick_axis(axes: [usize; 2], side: usize, scene: &Scene) -> Node {
    let (label, arrow) = [("Axis across", "→"), ("Axis up", "↑")][side];
    select(
        axes[side],
        (0..scene.points.dimension())
            .map(|axis| (axis, format!("{arrow} {}", scene.axis_name(axis)))),
    )
    .attr("aria-label", label)
    .on_input(move |viewer: &mut Viewer, axis| {
        viewer.axes = axes;
        viewer.axes[side] = axis.parse().unwrap_or(side);
    })
}

fn pick_first_axis(first: usize, scene: &Scene) -> Node {
    let (dimension, axis_name) = (scene.points.dimension(), |axis| scene.axis_name(axis));
    let span =
        |first| format!("{} to {}", axis_name(first), axis_name(first + matrix::MOST_AXES - 1));
    select(first, (0..=dimension - matrix::MOST_AXES).map(|first| (first, span(first))))
        .attr("aria-label", "Axes shown")
        .on_input(|viewer: &mut Viewer, first| viewer.first_axis = first.parse().unwrap_or(0))
}
