//! Descent on Steinerberger's energy, with the discrepancy measured at every step.

mod run;

use self::run::Run;
use super::parts::editor::Editor;
use super::parts::{gap, generate, settings, sketch};
use super::{Lesson, Reading};
use crate::Source;
use crate::web::platform::browser::{now, prefers_reduced_motion};
use crate::web::platform::fragment::Fragment;
use crate::web::ui::dom::{Node, div};
use crate::web::ui::figure::{Figure, Frame, Ink, Mark, Pen, Xy, distance};
use crate::web::ui::plots::chart::{Axis, Chart, Series, Stroke};
use crate::web::ui::plots::scene::Scene;
use crate::web::ui::plots::square;
use crate::web::ui::widgets::{button, segmented};

const POINTS: usize = 30;
const MOST_POINTS: usize = 60;
/// The most of a frame, in seconds, that goes to the descent.
const SLICE: f64 = 0.005;
const STARTS: [(Source, &str); 3] =
    [(Source::Random, "Random"), (Source::Sobol, "Sobol’"), (Source::Fibonacci, "Fibonacci")];

pub(super) struct Energy {
    source: Source,
    seed: usize,
    editor: Editor,
    run: Run,
    /// The step on show.
    shown: usize,
    /// While playing: how much of the way to the next step is done.
    playing: Option<f64>,
    /// The hand was the last to move a point.
    is_edited: bool,
}

impl Energy {
    fn new(source: Source, seed: usize) -> Self {
        let points = generate(source, POINTS, seed);
        let (editor, run) = (Editor::new(&points, MOST_POINTS), Run::new(&points));
        Self { source, seed, editor, run, shown: 0, playing: None, is_edited: false }
    }

    fn is_at_rest(&self) -> bool {
        self.run.has_ended && self.shown + 1 == self.run.scenes.len()
    }

    /// Shows that step, or the last if the descent ends sooner.
    fn stop_at(&mut self, step: usize) {
        self.shown = if self.run.reaches(step) { step } else { self.run.scenes.len() - 1 };
        self.editor.scene = self.run.scenes[self.shown].clone();
        self.playing = None;
    }

    /// Pauses, goes on, or plays the descent again.
    fn play(&mut self) {
        let was_playing = self.playing.is_some();
        self.stop_at(if self.is_at_rest() { 0 } else { self.shown });
        self.playing = (!was_playing).then_some(0.0);
    }

    fn charts(&self) -> [Chart; 2] {
        let shown = &self.run.scenes[..=self.shown];
        let numbered = |(step, value)| [step as f64, value];
        let energies = self.run.energies.iter().copied().take(shown.len());
        let gaps: Vec<Xy> = shown.iter().map(gap).enumerate().map(numbered).collect();
        let rises = gaps.windows(2).filter(|pair| rose(pair[0][1], pair[1][1])).map(|pair| pair[1]);
        let rises = Series::new(1, "it rose", rises.collect()).stroke(Stroke::None);
        let line = |number, points| Series {
            mark: Mark::Dot,
            ..Series::new(number, "", points).stroke(Stroke::Steps)
        };
        let chart = |x, y, series| Chart {
            x: Axis::linear(x).covering([10.0]),
            y: Axis::linear(y),
            series,
        };
        [
            chart("", "energy", vec![line(2, energies.enumerate().map(numbered).collect())]),
            chart(
                "step",
                "discrepancy",
                vec![line(0, gaps), Series { mark: Mark::Triangle, ..rises }],
            ),
        ]
    }
}

/// By enough to show in four decimals.
fn rose(before: f64, after: f64) -> bool {
    after - before >= 1e-4
}

impl Lesson for Energy {
    fn open(link: &Fragment) -> Result<Self, String> {
        let start = settings::choice(link, "source", &STARTS.map(|(source, _)| source.name()), 0)?;
        let mut lesson = Self::new(STARTS[start].0, settings::seed(link, 1)?);
        if let Some(points) = settings::points(link, MOST_POINTS)? {
            (lesson.editor, lesson.run) = (Editor::new(&points, MOST_POINTS), Run::new(&points));
        }
        Ok(lesson)
    }

    fn link(&self, link: Fragment) -> Fragment {
        let link = link.with("source", self.source).with("seed", self.seed);
        let start = &self.run.scenes[0].points;
        if *start == generate(self.source, POINTS, self.seed) {
            link
        } else {
            settings::with_points(link, start)
        }
    }

    fn scene(&self) -> Scene {
        self.editor.scene.clone()
    }

    fn reading(&self) -> Reading {
        let (Run { scenes, energies, .. }, steps) = (&self.run, self.shown);
        let rises =
            scenes[..=steps].windows(2).filter(|pair| rose(gap(&pair[0]), gap(&pair[1]))).count();
        let (first, value) = (gap(&scenes[0]), gap(&scenes[steps]));
        let words = match steps {
            0 => format!(
                "The energy is {:.2}. Let go, and the points push each other apart.",
                energies[0]
            ),
            _ => format!(
                "{} {steps} step{}, the energy is down from {:.2} to {:.2}. The discrepancy \
                 **rose in {rises}** of them, and is {} its starting {first:.4}.",
                if self.is_at_rest() { "At rest after" } else { "After" },
                if steps == 1 { "" } else { "s" },
                energies[0],
                energies[steps],
                if value > first { "**above**" } else { "below" },
            ),
        };
        Reading { label: "Star discrepancy", value, places: 4, words }
    }

    fn figure(&self) -> Figure {
        let (editor, charts, pointed) = (self.editor.clone(), self.charts(), [self.scene()]);
        let (start, is_edited) = (self.run.scenes[0].clone(), self.is_edited);
        let about = "Points that repel, with charts of their energy and discrepancy by step.";
        let figure = self
            .editor
            .figure("energy", about, move |pen| draw(pen, &editor, is_edited, &start, &charts));
        figure.aspect(0.5).tip(move |pointer| sketch::tip(&pointed, pointer))
    }

    fn controls(&self) -> Vec<Node> {
        let play = button(if self.playing.is_some() { "Pause" } else { "Let go" }).class("steady");
        let step = button("Step").attr("aria-disabled", self.is_at_rest());
        let step = step.on_click(|lesson: &mut Self| lesson.stop_at(lesson.shown + 1));
        let renew = button("New random points")
            .on_click(|lesson: &mut Self| *lesson = Self::new(Source::Random, lesson.seed + 1));
        let last = self.run.scenes.len() - 1;
        vec![
            segmented("Start from", self.source, &STARTS, |lesson: &mut Self, source| {
                *lesson = Self::new(source, lesson.seed);
            }),
            div("row").child(play.on_click(Self::play)).child(step).child(renew),
            settings::dial("Rewind", &self.shown.to_string(), self.shown, 0..=last, Self::stop_at),
            Editor::keys_hint(),
        ]
    }

    fn editor(&mut self) -> Option<&mut Editor> {
        Some(&mut self.editor)
    }

    fn edited(&mut self) {
        (self.run, self.shown) = (Run::new(&self.editor.scene.points), 0);
        (self.playing, self.is_edited) = (self.playing.and(Some(0.0)), true);
    }

    fn is_animating(&self) -> bool {
        self.playing.is_some() && !self.editor.is_dragging()
    }

    /// Speeds up as the steps get smaller. With reduced motion, only the end is shown.
    fn tick(&mut self, seconds: f64) {
        self.is_edited = false;
        if prefers_reduced_motion() {
            let end = now() + SLICE;
            while now() < end && self.run.reaches(self.run.scenes.len()) {}
            if self.run.has_ended {
                self.stop_at(self.run.scenes.len());
            }
            return;
        }
        let pace = (3.0 + 0.5 * self.shown as f64).min(60.0);
        let due = self.playing.unwrap_or(0.0) + pace * seconds;
        let step = self.shown + due as usize;
        if !self.run.reaches(step + 1) {
            return self.stop_at(step);
        }
        (self.shown, self.playing) = (step, Some(due.fract()));
        self.editor.scene = self.run.between(step, due.fract());
    }
}

fn draw(pen: &mut Pen, editor: &Editor, is_edited: bool, start: &Scene, charts: &[Chart; 2]) {
    let [first, rest] = sketch::square_and_chart(pen, 0.64);
    let frame = sketch::unit_frame(pen, first, &editor.scene);
    draw_trails(pen, &frame, start, &editor.scene);
    if is_edited {
        editor.draw_mark(pen, &frame);
    }
    square::draw(pen, &frame, &editor.scene, [0, 1], 1);
    Chart::draw_stack(charts, pen, rest);
}

/// From where each point began, unless it has gone round the torus.
fn draw_trails(pen: &mut Pen, frame: &Frame, start: &Scene, scene: &Scene) {
    for row in 0..scene.points.len() {
        let ends = [sketch::xy(start, row), sketch::xy(scene, row)];
        if distance(ends[0], ends[1]) < 0.5 {
            pen.line(&ends.map(|at| frame.at(at)), Ink::MUTED.fade(0.5), 1.5);
        }
    }
}
