//! A point set as it is shown: which points are chosen, and how each stands to the worst box.

use std::rc::Rc;

use stardisc::internal::PointSetExt;
use stardisc::{AnchoredBox, PointSet, Witness};

use super::highlight::Highlight;
use super::labels::Labels;
use crate::ui::figure::{Ink, Mark, Pen, Pointer, Xy, distance};

pub(super) const HIGHLIGHT: Ink = Ink::OVER;

/// In the order of drawing.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    LeftOut,
    /// There before the others, and outside the box.
    Earlier,
    Outside,
    /// In the box on every axis.
    Inside,
}

/// Cheap to clone.
#[derive(Clone)]
pub(crate) struct Scene {
    pub(crate) points: PointSet,
    pub(crate) witness: Option<Witness>,
    pub(crate) labels: Labels,
    pub(super) highlight: Highlight,
    roles: Rc<[Role]>,
    /// The chosen rows that lie on a face of the box.
    edges: Rc<[usize]>,
    chosen_count: usize,
    pub(super) marks_inside: bool,
}

impl Scene {
    /// Without `chosen` rows, all the points count.
    pub(crate) fn new(
        points: &PointSet,
        chosen: Option<&[usize]>,
        witness: Option<&Witness>,
    ) -> Self {
        let all: Vec<usize> = (0..points.len()).collect();
        let chosen = chosen.unwrap_or(&all);
        let (mut roles, mut edges) = (vec![Role::LeftOut; points.len()], Vec::new());
        for &row in chosen {
            let (point, region) = (points.point(row), witness.map(|witness| &witness.region));
            let is_inside = region.is_some_and(|region| region.contains(point));
            roles[row] = if is_inside { Role::Inside } else { Role::Outside };
            if region.is_some_and(|region| is_on_a_face(region, point)) {
                edges.push(row);
            }
        }
        Self {
            points: points.clone(),
            witness: witness.cloned(),
            labels: Labels::default(),
            highlight: Highlight::default(),
            roles: roles.into(),
            edges: edges.into(),
            chosen_count: chosen.len(),
            marks_inside: true,
        }
    }

    pub(crate) fn labelled(self, labels: &Labels) -> Self {
        let mut roles = self.roles.to_vec();
        for &row in
            labels.earlier.iter().filter(|&&row| self.roles.get(row) == Some(&Role::Outside))
        {
            roles[row] = Role::Earlier;
        }
        Self { labels: labels.clone(), roles: roles.into(), ..self }
    }

    /// Draws the points in the box like the others, where the picture hides no axis.
    pub(crate) fn plain(self) -> Self {
        Self { marks_inside: self.points.dimension() > 2, ..self }
    }

    /// The worst box gives way to it, since two boxes would be hard to tell apart.
    pub(super) fn highlighted(&self, highlight: &Highlight) -> Self {
        let plain = Self::new(&self.points, Some(&self.chosen_rows().collect::<Vec<_>>()), None);
        Self { highlight: highlight.clone(), ..plain.labelled(&self.labels) }
    }

    /// The boxes other than the worst, each with its ink and its words in the legend.
    pub(super) fn outlines(&self) -> impl Iterator<Item = (Highlight, Ink, &'static str)> {
        let all =
            self.labels.empty_box.iter().map(|part| (part.clone(), Ink::OVER, "no candidates"));
        all.chain([(self.highlight.clone(), HIGHLIGHT, "the box in question")])
            .filter(|(part, ..)| !part.sides.is_empty())
    }

    pub(super) fn chosen_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.points.len()).filter(|&row| self.role(row) != Role::LeftOut)
    }

    pub(crate) fn role(&self, row: usize) -> Role {
        self.roles[row]
    }

    pub(crate) fn edges(&self) -> &[usize] {
        &self.edges
    }

    pub(crate) fn chosen_count(&self) -> usize {
        self.chosen_count
    }

    pub(super) fn is_subset(&self) -> bool {
        self.chosen_count < self.points.len()
    }

    /// Whether the box holds more than its share of the points.
    pub(crate) fn is_overfull(&self) -> bool {
        let surplus = |box_: &Witness| box_.count as f64 > box_.volume * self.chosen_count as f64;
        self.witness.as_ref().is_some_and(surplus)
    }

    pub(crate) fn box_ink(&self) -> Ink {
        if self.is_overfull() { Ink::OVER } else { Ink::UNDER }
    }

    pub(crate) fn style(&self, role: Role) -> (Mark, Ink) {
        match role {
            Role::LeftOut => (Mark::Ring, Ink::MUTED.fade(0.6)),
            Role::Inside if self.marks_inside => (Mark::Diamond, self.box_ink()),
            // Colours then stand for results alone.
            Role::Earlier if self.labels.colouring.is_some() => (Mark::Square, Ink::MUTED),
            _ if self.labels.colouring.is_some() => (Mark::Ring, Ink::TEXT),
            Role::Earlier => (Mark::Square, Ink::series(4)),
            _ if self.labels.nouns.is_some() => (Mark::Dot, Ink::ACCENT),
            Role::Inside | Role::Outside => (Mark::Dot, Ink::POINT),
        }
    }

    /// Draws a line of the box: solid if it is closed and dashed if it is open.
    pub(crate) fn box_line(&self, pen: &mut Pen, path: &[Xy], width: f64) {
        match &self.witness {
            Some(witness) if witness.region.closed => pen.line(path, self.box_ink(), width),
            _ => pen.dashed(path, self.box_ink(), width),
        }
    }

    /// The row of the point under the pointer.
    pub(crate) fn row_at(&self, pointer: &Pointer, place: &dyn Fn(&[f64]) -> Xy) -> Option<usize> {
        let distances = self.points.iter().map(|point| distance(place(point), pointer.pixel));
        let nearest = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        nearest.filter(|&(_, away)| away <= pointer.reach).map(|(row, _)| row)
    }

    /// The words for the point under the pointer.
    pub(crate) fn tip(&self, pointer: &Pointer, place: &dyn Fn(&[f64]) -> Xy) -> Option<String> {
        Some(self.row_in_words(self.row_at(pointer, place)?))
    }
}

/// Whether the point is in the closed box and not in the open one.
fn is_on_a_face(region: &AnchoredBox, point: &[f64]) -> bool {
    let sides = || point.iter().zip(&region.corner);
    sides().all(|(x, side)| x <= side) && sides().any(|(x, side)| x == side)
}
