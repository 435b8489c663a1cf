//! Drawing a scene's points, and their key.

use stardisc::internal::PointSetExt;

use super::colouring::Colouring;
use super::forbidden;
use super::scene::{HIGHLIGHT, Role, Scene};
use crate::ui::figure::{Area, Ink, Mark, Pen, Swatch, Xy, distance};

/// Past this many marks in a figure, points are painted as the pixels of one image.
const MOST_MARKS: usize = 4000;

impl Scene {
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
        let colours = self.labels.colouring.as_ref().map(Colouring::legend).unwrap_or_default();
        let mut entries = Vec::from_iter(
            colours.iter().map(|(mark, ink, words)| (Swatch::Mark(*mark), *ink, &**words)),
        );
        let has_plain = |role| self.styled(role).any(|(_, result)| result.is_none());
        entries.extend(has_plain(Role::Earlier).then(|| entry(Role::Earlier, earlier)));
        let has_others = has_plain(Role::Outside) || has_plain(Role::Inside);
        entries.extend(has_others.then(|| entry(Role::Outside, noun)));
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
        if self.labels.forbidden.as_ref().is_some_and(|it| it.has_rules()) {
            entries.push((Swatch::Mark(Mark::Square), forbidden::INK, "not allowed"));
        }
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
        let is_few_runs = self.labels.nouns.is_some() && self.chosen_count() <= 100;
        let radius = radius_among(self.chosen_count()).max(if is_few_runs { 2.4 } else { 0.0 });
        let left_out = 0.62 * radius_among(self.chosen_count().max(self.points.len() / 4));
        let plain = radius;
        let layers = [
            (Role::LeftOut, left_out),
            (Role::Earlier, 0.75 * radius),
            (Role::Outside, radius),
            (Role::Inside, radius),
        ];
        let (as_pixels, as_marks) = layers.split_at(match () {
            () if self.chosen_count() * panels > MOST_MARKS => layers.len(),
            () => usize::from(self.points.len() * panels > MOST_MARKS),
        });
        if !as_pixels.is_empty() {
            self.draw_pixels(pen, area.inset(-4.0, -4.0, -4.0, -4.0), as_pixels, place);
        }
        for &(role, radius) in as_marks {
            let (mark, ink) = self.style(role);
            for (point, result) in self.styled(role) {
                match result {
                    Some((mark, ink, size)) => pen.mark(mark, place(point), size * plain, ink),
                    None => pen.mark(mark, place(point), radius, ink),
                }
            }
        }
        let chosen: Vec<usize> = self.chosen_rows().collect();
        let pointed =
            self.highlight.rows.iter().filter_map(|&at| Some((*chosen.get(at)?, HIGHLIGHT)));
        let ringed = self.edges().iter().map(|&row| (row, self.box_ink())).chain(pointed);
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
            for (point, result) in self.styled(role) {
                let colour = result.map_or(colour, |(_, ink, _)| pen.rgba(ink));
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

    /// The points that have the role, each with the ink and the size that its result gives it, if any.
    fn styled(&self, role: Role) -> impl Iterator<Item = (&[f64], Option<(Mark, Ink, f64)>)> {
        (0..self.points.len()).filter(move |&row| self.role(row) == role).map(move |row| {
            let colouring = self.labels.colouring.as_ref().filter(|_| role != Role::LeftOut);
            (self.points.point(row), colouring.and_then(|colouring| colouring.style(row)))
        })
    }
}
