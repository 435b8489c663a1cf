//! The paper's Appendix A: a subset that only a swap of all its points improves.

mod construction;
mod picture;

use std::rc::Rc;

use self::construction::alpha;
use super::parts::survey::Survey;
use super::parts::{gap, measured, settings, sketch, subsets};
use super::{Lesson, Reading};
use crate::PointSet;
use crate::web::platform::fragment::Fragment;
use crate::web::ui::dom::{Node, div, text};
use crate::web::ui::figure::{Figure, Ink, Phase, Xy};
use crate::web::ui::format::count;
use crate::web::ui::plots::chart::{Axis, Chart, Series, Stroke};
use crate::web::ui::plots::scene::Scene;
use crate::web::ui::widgets::button;

const LARGEST_K: usize = 7;
const CLOSEST: usize = 100;
/// A's empty boxes have the same area, but only up to rounding.
const ROUNDING: f64 = 1e-12;

pub(super) struct Trap {
    points: PointSet,
    /// For each point of A, whether its partner stands in for it.
    swapped: Vec<bool>,
    /// From 0, the whole square, to [`CLOSEST`].
    zoom: usize,
    /// For every subset of k points, how many of them are B's.
    distances: Vec<usize>,
    survey: Survey,
}

impl Trap {
    fn new(k: usize, zoom: usize) -> Self {
        let (points, all) = (construction::points(k), subsets(2 * k, k));
        let distances =
            all.iter().map(|rows| rows.iter().filter(|&&row| row >= k).count()).collect();
        let survey = Survey::start(all.iter().map(|rows| points.subset(rows)).collect());
        Self { points, swapped: vec![false; k], zoom, distances, survey }
    }

    fn k(&self) -> usize {
        self.swapped.len()
    }

    fn swaps(&self) -> usize {
        self.swapped.iter().filter(|&&is_swapped| is_swapped).count()
    }

    fn trapped_value(&self) -> f64 {
        gap(&measured(&self.points, Some(&(0..self.k()).collect::<Vec<_>>())))
    }

    /// How much of each axis is in view.
    fn span(&self) -> f64 {
        let closest = alpha(self.k()) * (1.0 + 1.3 / self.k() as f64);
        libm::pow(closest, self.zoom as f64 / CLOSEST as f64)
    }

    /// What the exhaustive check has found so far.
    fn finding(&self) -> String {
        let (boxes, trapped) = (self.survey.boxes(), self.trapped_value());
        let (done, all) = (count(boxes.len() as u64), count(self.distances.len() as u64));
        if boxes.len() < self.distances.len() {
            return format!("Checking every subset: {done} of {all}…");
        }
        let subsets = boxes.iter().zip(&self.distances);
        let better = subsets.filter(|(worst, _)| worst.value < trapped - ROUNDING);
        match better.map(|(_, &distance)| distance).min() {
            Some(least) => format!(
                "Of all {all} subsets, none beats A with fewer than **{least} points** swapped."
            ),
            None => format!("Of all {all} subsets, none beats A."),
        }
    }

    fn chart(&self) -> Chart {
        let (mut seen, mut best) = (Vec::<Xy>::new(), Vec::<Xy>::new());
        let boxes = self.survey.boxes();
        for distance in 0..=self.k() {
            let (first, mut least) = (seen.len(), f64::INFINITY);
            for (worst, _) in boxes.iter().zip(&self.distances).filter(|(_, d)| **d == distance) {
                least = least.min(worst.value);
                // Thousands of subsets share a few heights, and one mark will do for each.
                if !seen[first..].iter().any(|at| (at[1] - worst.value).abs() < 1e-4) {
                    seen.push([distance as f64, worst.value]);
                }
            }
            best.extend(least.is_finite().then_some([distance as f64, least]));
        }
        let others = Series::new(0, "others", seen).stroke(Stroke::None);
        Chart {
            x: Axis::linear("points swapped").covering([-0.3, self.k().max(4) as f64 + 0.3]),
            y: Axis::linear("star discrepancy"),
            series: vec![
                Series { ink: Ink::MUTED.fade(0.4), ..others },
                Series::new(0, "best", best),
            ],
        }
    }
}

impl Lesson for Trap {
    fn open(link: &Fragment) -> Result<Self, String> {
        Ok(Self::new(settings::number(link, "k", 2..=LARGEST_K, 4)?, CLOSEST))
    }

    fn link(&self, link: Fragment) -> Fragment {
        link.with("k", self.k())
    }

    fn scene(&self) -> Scene {
        let k = self.k();
        let rows: Vec<usize> =
            (0..2 * k).filter(|row| self.swapped[row % k] == (*row >= k)).collect();
        measured(&self.points, Some(&rows))
    }

    fn reading(&self) -> Reading {
        let (value, trapped) = (gap(&self.scene()), self.trapped_value());
        let standing = match self.swaps() {
            0 => "This is subset A.".into(),
            _ if value < trapped - ROUNDING => format!("**Free!** This beats A’s {trapped:.6}."),
            swaps => format!("With {swaps} swapped it is **no better** than A."),
        };
        let words = format!("{standing} {}", self.finding());
        Reading { label: "Star discrepancy", value, places: 6, words }
    }

    fn figure(&self) -> Figure {
        let (span, scene, chart) = (self.span(), self.scene(), self.chart());
        let you = [self.swaps() as f64, gap(&scene)];
        let mut words = format!("{} The best discrepancy, by points swapped:", scene.description());
        for [swaps, value] in &chart.series[1].points {
            words += &format!(" {swaps}: {value:.6}.");
        }
        let drawn = Rc::new(([scene], chart));
        let pointed = Rc::clone(&drawn);
        Figure::new("trap", &words, move |pen| {
            let [first, second] = sketch::square_and_chart(pen, 0.65);
            picture::draw(pen, first, &drawn.0[0], span);
            let frame = drawn.1.draw(pen, second);
            if drawn.1.series[1].points.len() > you[0] as usize {
                sketch::halo(pen, frame.at(you));
            }
        })
        .aspect(0.56)
        .tip(move |pointer| match pointer.frame_number {
            0 => sketch::tip(&pointed.0, pointer),
            _ => pointed.1.tip(pointer),
        })
        .on_pointer(|lesson: &mut Self, pointer| {
            if (pointer.phase, pointer.frame_number) == (Phase::Down, 0)
                && let Some(row) = sketch::row_at(&lesson.scene(), &pointer)
            {
                let pair = row % lesson.k();
                lesson.swapped[pair] ^= true;
            }
        })
    }

    fn controls(&self) -> Vec<Node> {
        let pairs = self.swapped.iter().enumerate().map(|(pair, is_swapped)| {
            button(&(pair + 1).to_string())
                .attr("aria-label", format!("Swap pair {}", pair + 1))
                .attr("aria-pressed", is_swapped)
                .on_click(move |lesson: &mut Self| lesson.swapped[pair] ^= true)
        });
        let (k, zoom) = (self.k(), format!("{:.0}×", 1.0 / self.span()));
        vec![
            settings::labelled(text("span", "Swap"), div("toggles").children(pairs)),
            settings::dial("Size k", &k.to_string(), k, 2..=LARGEST_K, |lesson: &mut Self, k| {
                *lesson = Self::new(k, lesson.zoom);
            }),
            settings::dial("Zoom", &zoom, self.zoom, 0..=CLOSEST, |it: &mut Self, zoom| {
                it.zoom = zoom
            }),
        ]
    }
}
