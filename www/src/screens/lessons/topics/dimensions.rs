//! What grows with the dimension: the discrepancy, the boxes to try, and the points needed.

use std::ops::RangeInclusive;

use stardisc::job::{Experiment, Sweep, SweepRow};
use stardisc::{Generate, PointSet, Source, Witness};

use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::background::Background;
use crate::screens::lessons::shared::{between, drawing, gap, handle, settings};
use crate::ui::dom::Node;
use crate::ui::figure::{Figure, Frame, Ink, Pen, Phase, Xy};
use crate::ui::format;
use crate::ui::plots::chart::{Chart, ChartAxis, Series, Stroke};
use crate::ui::plots::parallel;
use crate::ui::plots::scene::Scene;

const POINTS: usize = 50;
const LEAST: usize = 2;
const MOST: usize = 10;
const DIMENSIONS: RangeInclusive<usize> = LEAST..=MOST;
const KINDS: [(Source, usize, &str); 2] =
    [(Source::Sobol, 2, "Sobol’"), (Source::Random, 0, "random")];
/// The discrepancy for which the points needed are counted.
const EPSILON: f64 = 0.25;
const CORNERS_A_SECOND: f64 = 1e9;
const DAY: f64 = 86_400.0;

pub(crate) struct Dimensions {
    d: usize,
    /// By dimension, in the order of [`KINDS`].
    worst_boxes: Background<Witness>,
    /// Once they are asked about: the fewest Sobol' points that reach [`EPSILON`], by dimension.
    fewest: Option<Background<SweepRow>>,
}

fn points(source: Source, d: usize, n: usize) -> PointSet {
    Generate::new(source, d, n).points().expect("these are small sets")
}

fn corners(d: usize) -> f64 {
    (POINTS as f64 + 1.0).powi(d as i32)
}

/// The rows on each axis of the smallest centred grid that reaches [`EPSILON`].
fn grid_rows(d: usize) -> u64 {
    let reaches = |&rows: &u64| 1.0 - (1.0 - 0.5 / rows as f64).powi(d as i32) <= EPSILON;
    (1..).find(reaches).expect("a fine enough grid does")
}

fn duration(seconds: f64) -> String {
    let units = [
        (365.25 * DAY, "years"),
        (DAY, "days"),
        (3600.0, "hours"),
        (60.0, "min"),
        (1.0, "s"),
        (1e-3, "ms"),
    ];
    let (length, unit) =
        units.into_iter().find(|&(length, _)| seconds >= length).unwrap_or((1e-6, "µs"));
    format!("{} {unit}", format::significant(seconds / length, 2))
}

fn count_fewest() -> Background<SweepRow> {
    Background::start(async |crew, keep| {
        let mut sweep = Sweep::new(Experiment::Dimension);
        sweep.set("d", &format!("{LEAST}...{MOST}"))?;
        sweep.set("epsilon", &EPSILON.to_string())?;
        sweep.set("recipes", "sobol")?;
        sweep.run(crew, &mut |row| keep(row.clone())).await.map(drop)
    })
}

impl Dimensions {
    fn worst_box(&self, kind: usize, d: usize) -> Option<Witness> {
        self.worst_boxes.results().get((d - LEAST) * KINDS.len() + kind).cloned()
    }

    fn value(&self, kind: usize, d: usize) -> Option<f64> {
        Some(self.worst_box(kind, d)?.value)
    }

    fn needed(&self, d: usize) -> Option<usize> {
        self.fewest
            .as_ref()?
            .results()
            .iter()
            .find(|row| row.d == d && row.is_reached())
            .map(|row| row.k)
    }

    /// As far as the dimension on show.
    fn curve(&self, height: impl Fn(usize) -> Option<f64>) -> Vec<Xy> {
        (LEAST..=self.d).filter_map(|d| Some([d as f64, height(d)?])).collect()
    }

    fn charts(&self, slide: &str) -> Vec<Chart> {
        let x = ChartAxis::linear("dimension, d").covering([LEAST as f64, MOST as f64]);
        let chart = |y, series| Chart { x: x.clone(), y, series };
        let grid = |d: usize| grid_rows(d).pow(d as u32) as f64;
        match slide {
            "boxes" | "day" => vec![chart(
                ChartAxis::log("corners on the grid").covering([LEAST, MOST].map(corners)),
                vec![Series::new(1, "", self.curve(|d| Some(corners(d))))],
            )],
            "points" => {
                let line = [LEAST, MOST].map(|d| [d as f64, 7.0 * d as f64]).to_vec();
                let line =
                    Series { ink: Ink::MUTED, ..Series::new(0, "7d", line).stroke(Stroke::Dashed) };
                let sobol = Series::new(2, "Sobol’", self.curve(|d| Some(self.needed(d)? as f64)));
                vec![
                    chart(ChartAxis::linear("points needed").covering([0.0]), vec![sobol, line]),
                    chart(
                        ChartAxis::log("points needed").covering([LEAST, MOST].map(grid)),
                        vec![Series::new(1, "regular grid", self.curve(|d| Some(grid(d))))],
                    ),
                ]
            }
            _ => {
                let series = KINDS.into_iter().enumerate();
                let series = series.map(|(kind, (_, ink, name))| {
                    Series::new(ink, name, self.curve(|d| self.value(kind, d)))
                });
                vec![chart(
                    ChartAxis::linear("star discrepancy").covering([0.0, 0.4]),
                    series.collect(),
                )]
            }
        }
    }
}

impl Lesson for Dimensions {
    fn open(link: &Fragment, slide: &str) -> Result<Self, String> {
        let d = settings::number(link, "d", DIMENSIONS, 3)?;
        let sets = DIMENSIONS.flat_map(|d| KINDS.map(|(source, ..)| points(source, d, POINTS)));
        let worst_boxes = Background::measure(sets.collect());
        Ok(Self { d, worst_boxes, fewest: (slide == "points").then(count_fewest) })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let d = between(LEAST, 8, share);
        for (row, point) in points(Source::Sobol, d, 9).iter().enumerate() {
            let path = point
                .iter()
                .enumerate()
                .map(|(axis, &x)| frame.at([axis as f64 / (d - 1) as f64, x]));
            pen.line(
                &path.collect::<Vec<_>>(),
                if row == 8 { Ink::OVER } else { Ink::MUTED.fade(0.5) },
                1.5,
            );
        }
        drawing::cells(pen, frame, [d - 1, 1], Ink::MUTED);
    }

    fn turn_to(&mut self, slide: &str) {
        self.d = 3;
        if slide == "points" {
            self.fewest.get_or_insert_with(count_fewest);
        }
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { d, worst_boxes: _, fewest: _ } = self;
        link.with("d", d)
    }

    fn scene(&self) -> Scene {
        Scene::new(&points(Source::Sobol, self.d, POINTS), None, self.worst_box(0, self.d).as_ref())
    }

    fn readout(&self, slide: &str) -> Readout {
        let d = self.d;
        match (slide, self.needed(d), self.value(0, d).zip(self.value(1, d))) {
            ("boxes" | "day", ..) => {
                let (seconds, all) =
                    (corners(d) / CORNERS_A_SECOND, (POINTS as u64 + 1).pow(d as u32));
                let words = format!(
                    "{POINTS} points in {d} dimensions have **{}** corners. That is the time for a \
                     billion a second.",
                    format::count(all)
                );
                Readout {
                    shown: duration(seconds),
                    ..Readout::new("To try them all", seconds, 0, words)
                }
            }
            ("points", Some(needed), _) => {
                let (rows, all) = (grid_rows(d), format::count(grid_rows(d).pow(d as u32)));
                let words = format!(
                    "In {d} dimensions, {needed} Sobol’ points reach {EPSILON}. A grid needs {rows} on \
                     each axis, or **{all}** in all."
                );
                Readout::new("Points needed", needed as f64, 0, words)
            }
            ("points", None, _) => Readout::waiting("Points needed"),
            (_, _, Some((sobol, random))) => {
                let words = format!(
                    "These are {POINTS} Sobol’ points in {d} dimensions. As many random ones have \
                     {random:.4}, which is **{:.1} times** as much.",
                    random / sobol
                );
                Readout::new("Star discrepancy", sobol, 4, words)
            }
            _ => Readout::waiting("Star discrepancy"),
        }
    }

    fn figure(&self, slide: &str) -> Figure {
        let (scene, charts) = (self.scene(), self.charts(slide));
        let first_chart = 2 - charts.len();
        let words = format!("{} A chart runs against the dimension.", scene.description());
        Figure::new("dimensions", &words, move |pen| {
            let areas = drawing::cut(
                pen.area(),
                drawing::is_wide(pen),
                if first_chart == 0 { 0.5 } else { 0.55 },
            );
            if first_chart == 1 {
                parallel::draw(pen, areas[0], &scene);
            }
            for (chart, &area) in charts.iter().zip(&areas[first_chart..]) {
                chart.draw(pen, area);
            }
        })
        .aspect(0.6)
        .on_pointer(move |lesson: &mut Self, pointer| {
            // A finger that moves is scrolling the page.
            let is_dragged = handle::is_pressed(&pointer) && !pointer.is_finger;
            if (is_dragged || pointer.phase == Phase::Tap) && pointer.frame_number >= first_chart {
                lesson.d = (pointer.at[0].round() as usize).clamp(LEAST, MOST);
            }
        })
    }

    fn controls(&self, _: &str) -> Vec<Node> {
        vec![settings::slider(
            "Dimension",
            &self.d.to_string(),
            self.d,
            DIMENSIONS,
            |it: &mut Self, d| it.d = d,
        )]
    }

    fn check(&self, slide: &str) -> Verdict {
        let d = self.d;
        if slide == "day" {
            let [before, here] = [d - 1, d].map(|d| corners(d) / CORNERS_A_SECOND);
            let words =
                format!("It takes {}, and {} with one less.", duration(here), duration(before));
            return Verdict(before <= DAY && DAY < here, words);
        }
        let Some(next) = self.value(0, (d + 1).min(MOST)) else { return Verdict::waiting() };
        let here = gap(&self.scene());
        let more = if next <= 0.2 { " A higher one will do too." } else { "" };
        Verdict(here <= 0.2 && 0.2 < next, format!("In {d} dimensions they have {here:.4}.{more}"))
    }
}
