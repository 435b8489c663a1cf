//! A point set as it is shown: which points are chosen, and how each stands to the worst box.

use std::rc::Rc;

use super::highlight::Highlight;
use super::labels::Labels;
use crate::web::ui::figure::{Area, Ink, Mark, Pen, Pointer, Swatch, Xy, distance};
use crate::{AnchoredBox, PointSet, Witness};

/// Past this many marks in a figure, points are painted as the pixels of one image.
const MOST_MARKS: usize = 4000;
const HIGHLIGHT: Ink = Ink::OVER;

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
    highlight: Highlight,
    roles: Rc<[Role]>,
    /// The chosen rows that lie on a face of the box.
    edges: Rc<[usize]>,
    chosen_count: usize,
    marks_inside: bool,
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
        let empty = self.labels.empty_box.iter().map(|empty| Highlight::of_box(&empty.sides));
        let all = empty.map(|part| (part, Ink::OVER, "no candidates"));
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

    /// Draws the key along the bottom of the figure, and returns the area above it.
    pub(crate) fn legend(&self, pen: &mut Pen) -> Area {
        self.legend_in(pen, pen.area())
    }

    pub(crate) fn legend_in(&self, pen: &mut Pen, area: Area) -> Area {
        let entry = |role, label| {
            let (mark, ink) = self.style(role);
            (Swatch::Mark(mark), ink, label)
        };
        let plain = if self.is_subset() { "chosen" } else { "point" };
        let [noun, earlier] = self.labels.nouns.unwrap_or([plain, ""]);
        let mut entries = Vec::new();
        entries.extend((!self.labels.earlier.is_empty()).then(|| entry(Role::Earlier, earlier)));
        entries.extend(
            (self.labels.earlier.len() < self.chosen_count).then(|| entry(Role::Outside, noun)),
        );
        if self.is_subset() {
            entries.push(entry(Role::LeftOut, "left out"));
        }
        if let Some(witness) = &self.witness {
            let line = if witness.region.closed { Swatch::Line(None) } else { Swatch::Dashed };
            let label = if self.is_overfull() { "overfull box" } else { "underfull box" };
            entries.push((line, self.box_ink(), label));
            entries.extend(self.marks_inside.then(|| entry(Role::Inside, "in it")));
            entries.push((Swatch::Mark(Mark::Ring), self.box_ink(), "on its edge"));
        }
        entries.extend(self.outlines().map(|(_, ink, label)| (Swatch::Dashed, ink, label)));
        pen.legend(area, &entries)
    }

    /// Draws each point where `place` puts it, in one of the figure's `panels` such areas.
    pub(crate) fn draw_points(
        &self,
        pen: &mut Pen,
        area: Area,
        panels: usize,
        place: &dyn Fn(&[f64]) -> Xy,
    ) {
        let radius_among = |count: usize| {
            let crowded = 0.085 * area.width() / (count as f64).sqrt() + 0.6;
            (area.width() / 80.0 + 1.0).min(crowded).min(9.0)
        };
        // Each kind is sized by its own number, so that a few chosen points stand out among many.
        let is_few_runs = self.labels.nouns.is_some() && self.chosen_count <= 100;
        let radius = radius_among(self.chosen_count).max(if is_few_runs { 2.4 } else { 0.0 });
        let left_out = 0.62 * radius_among(self.chosen_count.max(self.points.len() / 4));
        let layers = [
            (Role::LeftOut, left_out),
            (Role::Earlier, 0.75 * radius),
            (Role::Outside, radius),
            (Role::Inside, radius),
        ];
        let (as_pixels, as_marks) = layers.split_at(match () {
            () if self.chosen_count * panels > MOST_MARKS => layers.len(),
            () => usize::from(self.points.len() * panels > MOST_MARKS),
        });
        if !as_pixels.is_empty() {
            self.draw_pixels(pen, area.inset(-4.0, -4.0, -4.0, -4.0), as_pixels, place);
        }
        for &(role, radius) in as_marks {
            let (mark, ink) = self.style(role);
            for (point, _) in self.points.iter().zip(&*self.roles).filter(|(_, r)| **r == role) {
                pen.mark(mark, place(point), radius, ink);
            }
        }
        let chosen: Vec<usize> = self.chosen_rows().collect();
        let pointed =
            self.highlight.rows.iter().filter_map(|&at| Some((*chosen.get(at)?, HIGHLIGHT)));
        let ringed = self.edges.iter().map(|&row| (row, self.box_ink())).chain(pointed);
        for (row, ink) in ringed.take(MOST_MARKS / 4 / panels) {
            pen.mark(Mark::Ring, place(self.points.point(row)), 1.5 * radius + 3.0, ink);
        }
    }

    fn draw_pixels(
        &self,
        pen: &mut Pen,
        area: Area,
        layers: &[(Role, f64)],
        place: &dyn Fn(&[f64]) -> Xy,
    ) {
        const DENSITY: f64 = 2.0;
        let [columns, rows] =
            [area.width(), area.height()].map(|side| (side * DENSITY).max(1.0) as usize);
        let mut pixels = vec![[0; 4]; columns * rows];
        for &(role, radius) in layers {
            let opacity = if role == Role::LeftOut { 0.55 } else { 1.0 };
            let (colour, reach) =
                (pen.rgba(self.style(role).1.fade(opacity)), 0.8 * DENSITY * radius);
            let span = |centre: f64, end: usize| {
                (centre - reach) as usize..end.min((centre + reach) as usize + 1)
            };
            for (point, _) in self.points.iter().zip(&*self.roles).filter(|(_, r)| **r == role) {
                let [x, y] = place(point);
                let centre = [(x - area.left) * DENSITY, (y - area.top) * DENSITY];
                for row in span(centre[1], rows) {
                    for column in span(centre[0], columns) {
                        if distance([column as f64 + 0.5, row as f64 + 0.5], centre) <= reach {
                            pixels[row * columns + column] = colour;
                        }
                    }
                }
            }
        }
        pen.image(area, columns, pixels.into_flattened());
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
