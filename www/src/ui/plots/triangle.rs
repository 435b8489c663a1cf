//! A mixture of three as a triangle, in which each corner is as much of one share as can be.

use stardisc::internal::{FactorExt, to_digits};
use stardisc::plan::Factor;

use super::labels::Labels;
use super::scene::Scene;
use crate::ui::figure::{Align, Area, Figure, Frame, Ink, Pen, Scale, Xy};

const CORNERS: [Xy; 3] = [[0.0, 0.0], [1.0, 0.0], [0.5, 1.0]];
const HEIGHT_TO_SIDE: f64 = 0.866;
const MOST_TICKS: usize = 6;
/// The part of a side that is left to the name at each corner.
const CORNER: f64 = 0.08;

#[derive(Clone)]
pub(crate) struct Triangle {
    axes: [usize; 3],
    shares: [Factor; 3],
    /// What is left of the total once each share has its least.
    spare: f64,
}

impl Triangle {
    /// For the first mixture that has three shares.
    pub(crate) fn of(labels: &Labels) -> Option<Self> {
        let region = &labels.forbidden.as_ref()?.region;
        let of_three = |(axes, total): (&[usize], f64)| Some((axes.try_into().ok()?, total));
        let (axes, total): ([usize; 3], f64) = region.mixtures().find_map(of_three)?;
        let shares = axes.map(|axis| region.axes()[axis].clone());
        let spare = total - shares.iter().map(|share| share.bounds()[0]).sum::<f64>();
        (spare > 0.0).then_some(Self { axes, shares, spare })
    }

    fn amount(&self, share: usize, weight: f64) -> f64 {
        self.shares[share].bounds()[0] + weight * self.spare
    }

    fn place(&self, point: &[f64]) -> Xy {
        between_corners([0, 1, 2].map(|at| {
            (self.shares[at].number(point[self.axes[at]]) - self.amount(at, 0.0)) / self.spare
        }))
    }

    fn coordinates(&self, [x, y]: Xy) -> Option<Vec<f64>> {
        let weights = [1.0 - x - y / 2.0, x - y / 2.0, y];
        let coordinate = |at: usize| self.shares[at].coordinate(self.amount(at, weights[at]));
        weights.iter().all(|&weight| weight >= 0.0).then(|| (0..3).map(coordinate).collect())
    }

    pub(super) fn figure(self, name: &str, scene: &Scene) -> Figure {
        let (drawn, pointed, triangle) = (scene.clone(), scene.clone(), self.clone());
        let words =
            format!("{} The triangle shows the mixture's three shares.", scene.description());
        Figure::new(name, &words, move |pen| {
            let area = drawn.legend(pen);
            let frame = triangle.draw(pen, area, &drawn.labels);
            drawn.draw_points(pen, frame.area, 1, &|point| frame.at(triangle.place(point)));
        })
        .tip(move |pointer| pointed.tip(pointer, &|point| pointer.frame.at(self.place(point))))
    }

    /// The triangle with no runs in it yet.
    pub(crate) fn blank(self, name: &str, labels: &Labels) -> Figure {
        let labels = labels.clone();
        Figure::new(name, "An empty triangle for the mixture.", move |pen| {
            self.draw(pen, pen.area(), &labels);
        })
    }

    fn draw(&self, pen: &mut Pen, area: Area, labels: &Labels) -> Frame {
        let font = pen.font_size();
        let room = area.inset(1.5 * font, 1.8 * font, 1.5 * font, 3.0 * font);
        let side = room.width().min(room.height() / HEIGHT_TO_SIDE);
        let [across, down] = [room.width() - side, room.height() - side * HEIGHT_TO_SIDE];
        let frame = pen.frame(
            room.inset(across / 2.0, down / 2.0, across / 2.0, down / 2.0),
            [Scale::UNIT; 2],
        );
        if let Some(forbidden) = &labels.forbidden {
            forbidden.shade(pen, frame.area, &self.axes, &|place| self.coordinates(place));
        }
        for share in 0..3 {
            self.draw_scale(pen, &frame, share);
        }
        pen.line(&[0, 1, 2, 0].map(|at| frame.at(CORNERS[at])), Ink::MUTED.fade(0.7), 1.0);
        let names = [
            (-font, 2.2 * font, Align::Left),
            (font, 2.2 * font, Align::Right),
            (0.0, -font, Align::Centre),
        ];
        for (share, (right, down, align)) in names.into_iter().enumerate() {
            let [x, y] = frame.at(CORNERS[share]);
            let words = format!("{} {}", self.shares[share].name(), self.label(share, 1.0));
            pen.text(
                &super::axes::fitted(pen, &words, side / 2.0),
                [x + right, y + down],
                align,
                Ink::TEXT,
            );
        }
        frame
    }

    /// A share's grid lines, labelled along the side that leads to its corner anticlockwise.
    fn draw_scale(&self, pen: &mut Pen, frame: &Frame, share: usize) {
        let font = pen.font_size();
        let (right, down, align) =
            [(-0.4, -0.2, Align::Right), (0.0, 0.9, Align::Centre), (0.4, -0.2, Align::Left)]
                [share];
        let least = self.amount(share, 0.0);
        let ticks = Scale::linear(least, least + self.spare).ticks(MOST_TICKS);
        let weights = ticks.into_iter().map(|tick| (tick - least) / self.spare);
        for weight in weights.filter(|weight| (CORNER..1.0 - CORNER).contains(weight)) {
            let ends = [2, 1].map(|other| {
                let mut weights = [0.0; 3];
                (weights[share], weights[(share + other) % 3]) = (weight, 1.0 - weight);
                frame.at(between_corners(weights))
            });
            pen.line(&ends, Ink::RULE.fade(0.7), 1.0);
            let at = [ends[0][0] + right * font, ends[0][1] + down * font];
            pen.text(&self.label(share, weight), at, align, Ink::MUTED);
        }
    }

    fn label(&self, share: usize, weight: f64) -> String {
        self.shares[share].text(to_digits(self.amount(share, weight), 4))
    }
}

fn between_corners(weights: [f64; 3]) -> Xy {
    [0, 1].map(|side| (0..3).map(|at| weights[at] * CORNERS[at][side]).sum())
}
