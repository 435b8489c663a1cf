//! Even points in 30 dimensions: their pairs of axes, and a function that few axes carry.

use stardisc::internal::updated;
use stardisc::{Generate, PointSet, Source};

use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::{
    between, box_sentence, drawing, gap, measured, scrambled, settings,
};
use crate::ui::dom::Node;
use crate::ui::figure::{Figure, Frame, Ink, Pen, Xy};
use crate::ui::plots::chart::{Chart, ChartAxis, Series};
use crate::ui::plots::scene::Scene;
use crate::ui::plots::square;

const D: usize = 30;
const POINTS: usize = 256;
const TRIALS: usize = 40;
/// The weight of an axis that matters little, beside 1.
const MINOR: f64 = 0.05;
const POOR: f64 = 0.04;
const LEAD: f64 = 3.0;

pub(crate) struct Projections {
    /// From 1.
    pair: [usize; 2],
    /// How many of the first axes matter.
    carrying: usize,
    points: PointSet,
    /// Against that number, the typical error of random points and of even ones.
    errors: [Vec<Xy>; 2],
}

fn is_projecting(slide: &str) -> bool {
    matches!(slide, "pairs" | "poor")
}

fn sobol() -> PointSet {
    Generate::new(Source::SobolJoeKuo, D, POINTS).points().expect("it is a small set")
}

fn projected(points: &PointSet, pair: [usize; 2]) -> PointSet {
    let coords = points.iter().flat_map(|point| pair.map(|axis| point[axis - 1])).collect();
    PointSet::new(2, coords).expect("a projection stays in the square")
}

/// For each number of axes that matter, the typical error of such sets.
fn errors(set: fn(usize) -> PointSet) -> Vec<Xy> {
    let mut squares = [0.0; D];
    for points in (1..=TRIALS).map(set) {
        let mut sums = [0.0; D];
        for point in points.iter() {
            let mut height: f64 = point.iter().map(|x| 1.0 + MINOR * (x - 0.5)).product();
            for (sum, x) in sums.iter_mut().zip(point) {
                height *= (0.5 + x) / (1.0 + MINOR * (x - 0.5));
                *sum += height;
            }
        }
        for (square, sum) in squares.iter_mut().zip(sums) {
            *square += (sum / POINTS as f64 - 1.0).powi(2) / TRIALS as f64;
        }
    }
    (1..=D).map(|carrying| [carrying as f64, squares[carrying - 1].sqrt()]).collect()
}

impl Projections {
    fn lead(&self, carrying: usize) -> f64 {
        self.errors[0][carrying - 1][1] / self.errors[1][carrying - 1][1]
    }
}

impl Lesson for Projections {
    fn open(link: &Fragment, _: &str) -> Result<Self, String> {
        let random = |seed: usize| {
            let settings = updated!(Generate {
                seed: seed as u64,
                ..Generate::new(Source::Random, D, POINTS)
            });
            settings.points().expect("it is a small set")
        };
        Ok(Self {
            pair: [
                settings::number(link, "across", 1..=D, 1)?,
                settings::number(link, "up", 1..=D, 2)?,
            ],
            carrying: settings::number(link, "axes", 1..=D, 3)?,
            points: sobol(),
            errors: [errors(random), errors(|seed| scrambled(D, POINTS, seed))],
        })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let points = projected(&sobol(), [between(2, 14, share), 15]);
        drawing::dots(pen, frame, &Scene::new(&points, None, None), Ink::series(2), 0.0);
    }

    fn turn_to(&mut self, _: &str) {
        (self.pair, self.carrying) = ([1, 2], 3);
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { pair: [across, up], carrying, points: _, errors: _ } = self;
        link.with("across", across).with("up", up).with("axes", carrying)
    }

    fn scene(&self) -> Scene {
        measured(&projected(&self.points, self.pair), None).plain()
    }

    fn readout(&self, slide: &str) -> Readout {
        if is_projecting(slide) {
            let (scene, [across, up]) = (self.scene(), self.pair);
            let words = format!(
                "This is axis {up} against axis {across}. {}",
                box_sentence("The worst box", &scene)
            );
            return Readout::new("Star discrepancy", gap(&scene), 4, words);
        }
        let [random, even] = [0, 1].map(|kind| self.errors[kind][self.carrying - 1][1]);
        let words = format!(
            "With {} of {D} axes that matter, {POINTS} random points are typically off by \
             **{random:.4}**, and even ones by **{even:.4}**.",
            self.carrying
        );
        Readout::new("Lead of even points", random / even, 1, words)
    }

    fn figure(&self, slide: &str) -> Figure {
        if is_projecting(slide) {
            let (scene, names) = (self.scene(), self.pair.map(|axis| format!("axis {axis}")));
            let figure = Figure::new("projections", &scene.description(), move |pen| {
                let area = scene.legend_in(pen, pen.area());
                let frame = square::unit_frame(pen, area, [&names[0], &names[1]]);
                square::draw(pen, &frame, &scene, [0, 1], 1);
            });
            return figure.aspect(0.85);
        }
        let kinds = [(0, "random"), (2, "scrambled Sobol’")].into_iter().zip(&self.errors);
        let chart = Chart {
            x: ChartAxis::linear("axes that matter"),
            y: ChartAxis::log("typical error"),
            series: kinds
                .map(|((ink, name), errors)| Series::new(ink, name, errors.clone()))
                .collect(),
        };
        let here = self.errors.each_ref().map(|errors| errors[self.carrying - 1]);
        let words =
            "The errors of random and of even points, against the number of axes that matter.";
        let figure = Figure::new("projections", words, move |pen| {
            let frame = chart.draw(pen, pen.area());
            pen.line(&here.map(|at| frame.at(at)), Ink::ACCENT, 2.0);
            drawing::halo(pen, frame.at(here[1]));
        });
        figure.aspect(0.9)
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        let slider = |label, value: usize, change: fn(&mut Self, usize)| {
            settings::slider(label, &value.to_string(), value, 1..=D, change)
        };
        match is_projecting(slide) {
            true => vec![
                slider("Across", self.pair[0], |it, axis| it.pair[0] = axis),
                slider("Up", self.pair[1], |it, axis| it.pair[1] = axis),
            ],
            false => vec![slider("Axes", self.carrying, |it, carrying| it.carrying = carrying)],
        }
    }

    fn check(&self, slide: &str) -> Verdict {
        if is_projecting(slide) {
            let value = gap(&self.scene());
            return match self.pair[0] == self.pair[1] {
                true => Verdict(false, "That is one axis twice.".into()),
                false => Verdict(value > POOR, format!("This pair has {value:.4}.")),
            };
        }
        let words = format!("Here the lead is {:.2}.", self.lead(self.carrying));
        match (1..self.carrying).any(|fewer| self.lead(fewer) < LEAD) {
            true => Verdict(false, words + " Fewer will do."),
            false => Verdict(self.lead(self.carrying) < LEAD, words),
        }
    }
}
