//! The questions that are worked out by hand. The page works each answer out too, and compares.

use stardisc::internal::{PointSetExt, magnitude, typed_number};
use stardisc::{PointSet, Source};

use super::lesson::{Readout, Verdict};
use super::shared::{drawing, generate, subsets, swap, worst_box};
use crate::ui::figure::{Figure, Ink, Xy};
use crate::ui::plots::chart::{Chart, ChartAxis, Series};
use crate::ui::plots::scene::Scene;
use crate::ui::plots::square;

pub(super) struct Sum {
    answer: f64,
    /// The answer must then be exact. Any other needs two significant digits.
    is_count: bool,
    /// What it is about, if the lesson's own picture does not show that.
    pub(super) given: Option<Given>,
}

/// A problem's picture, which gives nothing of the answer away.
pub(super) struct Given {
    /// What is asked for.
    label: &'static str,
    words: &'static str,
    picture: Picture,
}

enum Picture {
    /// With so many cells on each axis.
    Points(Scene, usize),
    Subset(Scene),
    Curve(Vec<Xy>),
}

impl Sum {
    /// `None` if that slide asks for no number.
    pub(super) fn of(lesson: &str, slide: &str) -> Option<Self> {
        let number = |answer| Self { answer, is_count: false, given: None };
        let count = |answer: f64| Self { is_count: true, ..number(answer.round()) };
        let star = |coords: Vec<f64>, cells, words| {
            let points = PointSet::new(2, coords).ok()?;
            let picture = Picture::Points(Scene::new(&points, None, None), cells);
            Some(number(worst_box(&points).value).about("Star discrepancy", words, picture))
        };
        match (lesson, slide) {
            ("why", "budget") => Some(count(100.0 * (0.03_f64 / 0.003).powi(2))),
            ("box", "two") => star(vec![0.25, 0.75, 0.75, 0.25], 4, "These are the two points."),
            ("grid", "twenty") => {
                let cells = (0..400).flat_map(|at| [at / 20, at % 20]);
                let coords = cells.map(|cell| (f64::from(cell) + 0.5) / 20.0).collect();
                star(coords, 20, "This is the grid of 20 by 20 points.")
            }
            // The source leaves out the origin, so the last of 100 points is number 100.
            ("digits", "hundred") => Some(number(generate(Source::Halton, 100, 0).point(99)[0])),
            ("sequences", "golden") => {
                Some(number(generate(Source::Fibonacci, 100, 0).point(40)[1]))
            }
            ("integration", "zigzag") => {
                let curve: Vec<Xy> = vec![[0.0, 0.0], [0.4, 3.0], [0.7, 1.0], [1.0, 2.0]];
                let variation: f64 = curve.windows(2).map(|it| (it[1][1] - it[0][1]).abs()).sum();
                let words = "This is the curve. It goes from 0 to 3, to 1, and to 2.";
                Some(number(variation * 0.005).about("Error at most", words, Picture::Curve(curve)))
            }
            ("local-minimum", "count") => {
                let (all, chosen) = (subsets(12, 9), [0, 1, 2, 4, 5, 7, 8, 9, 11]);
                let strangers =
                    |rows: &[usize]| rows.iter().filter(|it| !chosen.contains(it)).count();
                let swaps = all.iter().filter(|rows| strangers(rows) == 1).count();
                let scene = Scene::new(&generate(Source::Sobol, 12, 0), Some(&chosen), None);
                let words = "These are 9 of 12 points. The rings are left out.";
                Some(count(swaps as f64).about("Swaps to try", words, Picture::Subset(scene)))
            }
            _ => None,
        }
    }

    fn about(self, label: &'static str, words: &'static str, picture: Picture) -> Self {
        Self { given: Some(Given { label, words, picture }), ..self }
    }

    pub(super) fn precision(&self) -> &'static str {
        match self.is_count {
            true => "Give the exact whole number.",
            false => "Give a fraction, or two significant digits or more.",
        }
    }

    pub(super) fn check(&self, typed: &str) -> Verdict {
        let second_digit = 10_f64.powi(magnitude(self.answer) - 1);
        let tolerance = if self.is_count { 0.0 } else { 0.5 * second_digit };
        match typed_number(typed).map(|x| x - self.answer) {
            None => Verdict(false, "Type a number, such as 0.25 or 1/4.".into()),
            Some(error) if error.abs() <= tolerance => Verdict(true, String::new()),
            Some(error) => {
                let side = if error < 0.0 { "low" } else { "high" };
                Verdict(false, format!("That is too {side}. {}", self.precision()))
            }
        }
    }
}

impl Given {
    pub(super) fn scene(&self) -> Option<Scene> {
        match &self.picture {
            Picture::Points(scene, _) | Picture::Subset(scene) => Some(scene.clone()),
            Picture::Curve(_) => None,
        }
    }

    pub(super) fn readout(&self) -> Readout {
        Readout { shown: "?".into(), ..Readout::new(self.label, f64::NAN, 0, self.words.into()) }
    }

    pub(super) fn figure(&self, name: &str) -> Figure {
        let figure = match &self.picture {
            Picture::Points(scene, cells) => {
                let (scene, cells) = (scene.clone(), *cells);
                Figure::new(name, self.words, move |pen| {
                    let frame = square::unit_frame(pen, pen.area(), ["", ""]);
                    drawing::cells(pen, &frame, [cells; 2], Ink::RULE);
                    drawing::dots(pen, &frame, &scene, Ink::POINT, 0.0);
                })
            }
            Picture::Subset(scene) => {
                let scene = scene.clone();
                Figure::new(name, self.words, move |pen| {
                    let frame = square::unit_frame(pen, pen.area(), ["", ""]);
                    swap::draw_points(pen, &frame, &scene);
                })
            }
            Picture::Curve(curve) => {
                let (x, y) = (ChartAxis::linear("x"), ChartAxis::linear("g(x)"));
                let series = vec![Series::new(0, "", curve.clone())];
                Chart { x, y, series }.figure(name, self.words)
            }
        };
        figure.aspect(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_count_must_be_exact_and_any_other_answer_right_to_two_digits() {
        for (lesson, slide, right, wrong) in [
            ("why", "budget", "10,000 1e4", "1000 10050"),
            ("box", "two", "9/16 0.56 0.563", "7/16 0.57 0.6"),
            ("grid", "twenty", "0,0494 0.049", "0.025 0.05"),
            ("digits", "hundred", "19/128 0.15 0.148", "100/128 0.14"),
            ("sequences", "golden", "0.72", "0.4 0.7"),
            ("integration", "zigzag", "3% 0.03", "0.01"),
            ("local-minimum", "count", "27", "220 27.2"),
        ] {
            let sum = Sum::of(lesson, slide).unwrap();
            assert!(right.split(' ').all(|typed| sum.check(typed).0), "{slide}");
            assert!(!wrong.split(' ').chain(["x"]).any(|typed| sum.check(typed).0), "{slide}");
        }
    }
}
