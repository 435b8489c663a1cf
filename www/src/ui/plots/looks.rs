//! The ways to look at a set, and the controls that choose one.

use stardisc::internal::FactorExt;

use super::matrix::MOST_AXES;
use super::scene::Scene;
use super::triangle::Triangle;
use crate::ui::dom::{Node, div};
use crate::ui::runtime::Part;
use crate::ui::widgets::{segmented, select};

#[derive(Clone, Copy, PartialEq, Hash)]
pub(super) enum Look {
    Triangle,
    Cube,
    Pair,
    Matrix,
    Parallel,
}

/// What the user has chosen, which may not fit the set on show.
#[derive(Default)]
pub(super) struct Looks {
    /// `None` leaves the choice to the set.
    pub(super) look: Option<Look>,
    pub(super) axes: Option<[usize; 2]>,
    first_axis: usize,
}

impl Part for Looks {}

/// Those that fit the set, with their names.
fn offered(scene: &Scene) -> Vec<(Look, &'static str)> {
    let has_distribution = scene.labels.factors.iter().any(|factor| factor.has_distribution());
    let looks = [
        (Triangle::of(&scene.labels).is_some(), Look::Triangle, "Triangle"),
        (
            scene.points.dimension() == 3 && !has_distribution && scene.labels.forbidden.is_none(),
            Look::Cube,
            "3-D",
        ),
        (true, Look::Pair, "One pair"),
        (true, Look::Matrix, "All pairs"),
        (true, Look::Parallel, "Parallel"),
    ];
    looks.into_iter().filter(|look| look.0).map(|(_, look, name)| (look, name)).collect()
}

impl Looks {
    pub(super) fn look(&self, scene: &Scene) -> Look {
        let offered = offered(scene);
        let chosen = self.look.filter(|&look| offered.iter().any(|other| other.0 == look));
        match (chosen, scene.points.dimension()) {
            (_, 2) if scene.has_factors() => Look::Matrix,
            (_, ..=2) => Look::Pair,
            (Some(look), _) => look,
            _ if offered[0].0 == Look::Triangle => Look::Triangle,
            _ if scene.has_factors() => Look::Matrix,
            (_, 3) => Look::Cube,
            (_, ..=MOST_AXES) => Look::Matrix,
            _ => Look::Parallel,
        }
    }

    /// Of [`Look::Pair`].
    pub(super) fn axes(&self, dimension: usize) -> [usize; 2] {
        let fits = |axes: &[usize; 2]| dimension > 2 && axes.iter().all(|&axis| axis < dimension);
        self.axes.filter(fits).unwrap_or([0, 1])
    }

    /// Of [`Look::Matrix`].
    pub(super) fn first_axis(&self, dimension: usize) -> usize {
        self.first_axis.min(dimension.saturating_sub(MOST_AXES))
    }

    /// `None` if there is only one way to look at the set.
    pub(super) fn controls(&self, scene: &Scene) -> Option<Node> {
        let (look, dimension) =
            (self.look(scene), Some(scene.points.dimension()).filter(|&d| d > 2)?);
        let options = match look {
            Look::Pair => {
                div("row").children([0, 1].map(|side| pick_axis(self.axes(dimension), side, scene)))
            }
            Look::Matrix if dimension > MOST_AXES => {
                pick_first_axis(self.first_axis(dimension), scene)
            }
            _ => Node::default(),
        };
        let looks = segmented("View", look, &offered(scene), |this: &mut Self, look| {
            this.look = Some(look)
        });
        Some(div("row tools").child(looks).child(options))
    }
}

fn pick_axis(axes: [usize; 2], side: usize, scene: &Scene) -> Node {
    let (label, arrow) = [("Axis across", "→"), ("Axis up", "↑")][side];
    let option = |axis| (axis, format!("{arrow} {}", scene.axis_name(axis)));
    let menu = select(axes[side], (0..scene.points.dimension()).map(option));
    menu.attr("aria-label", label).on_input(move |looks: &mut Looks, axis| {
        looks.axes.insert(axes)[side] = axis.parse().unwrap_or(side);
    })
}

fn pick_first_axis(first: usize, scene: &Scene) -> Node {
    let (dimension, axis_name) = (scene.points.dimension(), |axis| scene.axis_name(axis));
    let span = |first| format!("{} to {}", axis_name(first), axis_name(first + MOST_AXES - 1));
    select(first, (0..=dimension - MOST_AXES).map(|first| (first, span(first))))
        .attr("aria-label", "Axes shown")
        .on_input(|looks: &mut Looks, first| looks.first_axis = first.parse().unwrap_or(0))
}
