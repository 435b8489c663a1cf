//! The reason for even points: an average that they get right, and random ones do not.

use std::f64::consts::PI;

use stardisc::{PointSet, Source};

use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::heat::Heat;
use crate::screens::lessons::shared::{
    between, drawing, generate, root_mean_square, scrambled, settings,
};
use crate::ui::dom::{Node, div};
use crate::ui::figure::{Figure, Frame, Ink, Pen, Scale};
use crate::ui::format;
use crate::ui::plots::scene::Scene;
use crate::ui::widgets::button;

/// The sets have from 2^4 to 2^10 points.
const POWERS: std::ops::RangeInclusive<usize> = 4..=10;
const TRIALS: usize = 30;
const NAMES: [&str; 2] = ["Random", "Even"];
const INTEGRAL: f64 = 4.0 / (PI * PI);
/// The dot plot reaches this far to each side of the integral.
const REACH: f64 = 0.2;

pub(crate) struct Why {
    power: usize,
    seed: usize,
}

fn height(x: f64, y: f64) -> f64 {
    libm::sin(PI * x) * libm::sin(PI * y)
}

fn average(points: &PointSet) -> f64 {
    points.iter().map(|point| height(point[0], point[1])).sum::<f64>() / points.len() as f64
}

impl Why {
    fn sets(&self, trial: usize) -> [PointSet; 2] {
        let (n, seed) = (1 << self.power, self.seed + trial);
        [generate(Source::Random, n, seed), scrambled(2, n, seed)]
    }

    /// Each kind's averages: of the trial on show, and on later slides of the next ones too.
    fn averages(&self, slide: &str) -> [Vec<f64>; 2] {
        let trials = 0..if slide == "average" { 1 } else { TRIALS };
        let both = trials.map(|trial| self.sets(trial).each_ref().map(average));
        both.map(|[random, even]| (random, even)).unzip::<_, _, Vec<_>, Vec<_>>().into()
    }
}

fn typical_error(averages: &[f64]) -> f64 {
    root_mean_square(&Vec::from_iter(averages.iter().map(|x| x - INTEGRAL)))
}

impl Lesson for Why {
    fn open(link: &Fragment, _: &str) -> Result<Self, String> {
        let n = settings::number(link, "n", 1 << POWERS.start()..=1 << POWERS.end(), 64)?;
        Ok(Self { power: n.next_power_of_two().ilog2() as usize, seed: settings::seed(link, 1)? })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        draw_hill(pen, frame, &generate(Source::Sobol, between(3, 63, share), 0));
    }

    fn turn_to(&mut self, slide: &str) {
        if slide == "enough" {
            self.power = *POWERS.start();
        }
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { power, seed } = self;
        link.with("n", 1 << power).with("seed", seed)
    }

    fn scene(&self) -> Scene {
        Scene::new(&self.sets(0)[1], None, None)
    }

    fn readout(&self, slide: &str) -> Readout {
        let averages = self.averages(slide);
        let [random, even] = averages.each_ref().map(|it| typical_error(it));
        let words = match slide {
            "average" => format!(
                "The true average is {INTEGRAL:.4}. Random points give **{:.4}**, and even ones **{:.4}**.",
                averages[0][0], averages[1][0]
            ),
            _ => format!(
                "Over {TRIALS} trials, random points are typically off by **{random:.4}**, which is **{:.0} times** as much.",
                random / even
            ),
        };
        Readout::new("Error of even points", even, 4, words)
    }

    fn figure(&self, slide: &str) -> Figure {
        let (sets, averages) = (self.sets(0), self.averages(slide));
        let words = "A hill, sampled at random and at even points, and a line with each one’s average beside the true one.";
        let figure = Figure::new("why", words, move |pen| {
            let [panels, below] =
                drawing::cut(pen.area(), false, if drawing::is_wide(pen) { 0.68 } else { 0.55 });
            for (kind, points) in sets.iter().enumerate() {
                let captions = [NAMES[kind], &format!("{:.4}", averages[kind][0])];
                let frame =
                    drawing::panel(pen, panels.cell([kind, 0], [2, 1]), captions, ink(kind));
                draw_hill(pen, &frame, points);
            }
            let rows = [0, 1].map(|kind| (NAMES[kind], ink(kind), &averages[kind][..]));
            let across = Scale::linear(INTEGRAL - REACH, INTEGRAL + REACH);
            let label = "average height at the points";
            drawing::trials(pen, below, (across, label), (INTEGRAL, "true"), &rows);
        });
        figure.aspect(0.95)
    }

    fn controls(&self, _: &str) -> Vec<Node> {
        let shown = format::count(1 << self.power);
        vec![
            settings::slider("Points", &shown, self.power, POWERS, |it: &mut Self, power| {
                it.power = power
            }),
            div("row").child(button("New points").on_click(|it: &mut Self| it.seed += 1)),
        ]
    }

    fn check(&self, slide: &str) -> Verdict {
        let [_, even] = self.averages(slide).map(|it| typical_error(&it));
        let [random, _] =
            Self { power: *POWERS.end(), ..*self }.averages(slide).map(|it| typical_error(&it));
        let n = 1 << self.power;
        let words =
            format!("{n} even points are off by {even:.4}, and 1,024 random ones by {random:.4}.");
        Verdict(even <= random && n <= 128, words)
    }
}

fn ink(kind: usize) -> Ink {
    Ink::series(2 * kind)
}

fn draw_hill(pen: &mut Pen, frame: &Frame, points: &PointSet) {
    const SIDE: usize = 96;
    let map = Heat::new(pen, SIDE, 0.55, &mut |y, values| {
        for (column, value) in values.iter_mut().enumerate() {
            *value = height((column as f64 + 0.5) / SIDE as f64, y) as f32;
        }
    });
    map.draw(pen, frame.area);
    drawing::outline(pen, frame.area);
    drawing::dots(pen, frame, &Scene::new(points, None, None), Ink::POINT, 0.0);
}
