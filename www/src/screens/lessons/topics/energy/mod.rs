//! Descent on Steinerberger's energy, with the discrepancy measured at every step.

mod history;
mod picture;
mod state;

use stardisc::{Objective, Source};

use self::history::History;
pub(crate) use self::state::Energy;
use self::state::{DESCENTS, MOST_POINTS, POINTS, SLICE, STARTS, rose};
use crate::platform::browser::{now, prefers_reduced_motion};
use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::editor::{Editing, Editor};
use crate::screens::lessons::shared::{between, drawing, gap, generate, settings};
use crate::ui::dom::{Node, div};
use crate::ui::figure::{Figure, Frame, Ink, Pen};
use crate::ui::plots::scene::Scene;
use crate::ui::widgets::{button, segmented};

impl Editing for Energy {
    fn editor(&mut self) -> &mut Editor {
        &mut self.editor
    }

    fn edited(&mut self) {
        self.history = History::new(&self.editor.scene.points, self.history.objective);
        (self.shown, self.other_end) = (0, None);
        (self.playing, self.is_edited) = (self.playing.and(Some(0.0)), true);
    }
}

impl Lesson for Energy {
    fn open(link: &Fragment, _: &str) -> Result<Self, String> {
        let start = settings::choice(link, "source", &STARTS.map(|(source, _)| source.name()), 0)?;
        let (source, seed) = (STARTS[start].0, settings::seed(link, 1)?);
        let descent = settings::choice(link, "method", &DESCENTS.map(|(it, _)| it.name()), 0)?;
        let points = settings::points(link, "at", MOST_POINTS)?;
        let points = points.unwrap_or_else(|| generate(source, POINTS, seed));
        let is_compared = settings::is_on(link, "compared")?;
        let first = DESCENTS[descent ^ usize::from(is_compared)].0;
        let mut lesson = Self::starting_at(&points, source, seed, first);
        if is_compared {
            lesson.stop_at(usize::MAX);
            lesson.descend_by(DESCENTS[descent].0);
        }
        lesson.stop_at(settings::number(link, "step", 0..=usize::MAX, 0)?);
        Ok(lesson)
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let mut history = History::new(&generate(Source::Random, POINTS / 2, 1), Objective::Energy);
        history.reaches(between(0, 16, share));
        let [start, scene] = [0, history.scenes.len() - 1].map(|step| &history.scenes[step]);
        picture::draw_trails(pen, frame, start, scene);
        drawing::dots(pen, frame, scene, Ink::series(2), 0.0);
    }

    fn turn_to(&mut self, slide: &str) {
        self.descend_by(if slide == "plain" { Objective::PlainEnergy } else { Objective::Energy });
        self.other_end = self.other_end.filter(|_| slide == "plain");
        self.stop_at(0);
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { source, seed, history, shown, other_end, editor: _, playing: _, is_edited: _ } =
            self;
        let link = link.with("source", source).with("seed", seed).with("method", history.objective);
        let link = settings::with_switch(link.with("step", shown), "compared", other_end.is_some());
        match &history.scenes[0].points {
            start if *start == generate(*source, POINTS, *seed) => link,
            start => settings::with_list(link, "at", start.coords()),
        }
    }

    fn scene(&self) -> Scene {
        self.editor.scene.clone()
    }

    fn readout(&self, _: &str) -> Readout {
        let (History { scenes, energies, .. }, steps) = (&self.history, self.shown);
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
        Readout::new("Star discrepancy", value, 4, words)
    }

    fn figure(&self, _: &str) -> Figure {
        let (editor, charts, pointed) =
            (self.editor.clone(), picture::charts(self), [self.scene()]);
        let (start, is_edited) = (self.history.scenes[0].clone(), self.is_edited);
        let about = "Points that repel, with charts of their energy and discrepancy by step.";
        let figure = self.editor.figure::<Self>("energy", about, move |pen| {
            picture::draw(pen, &editor, is_edited, &start, &charts)
        });
        figure.aspect(0.5).tip(move |pointer| drawing::tip(&pointed, pointer))
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        let play = button(if self.playing.is_some() { "Pause" } else { "Let go" }).class("steady");
        let step = button("Step").attr("aria-disabled", self.is_at_rest());
        let step = step.on_click(|lesson: &mut Self| lesson.stop_at(lesson.shown + 1));
        let renew = button("New random points").on_click(|lesson: &mut Self| {
            *lesson = Self::new(Source::Random, lesson.seed + 1, lesson.history.objective)
        });
        let last = self.history.scenes.len() - 1;
        let choice = match slide {
            "plain" => segmented("Descent", self.history.objective, &DESCENTS, Self::descend_by),
            _ => segmented("Start from", self.source, &STARTS, |lesson: &mut Self, source| {
                *lesson = Self::new(source, lesson.seed, lesson.history.objective);
            }),
        };
        vec![
            choice,
            div("row").child(play.on_click(Self::play)).child(step).child(renew),
            settings::slider(
                "Rewind",
                &self.shown.to_string(),
                self.shown,
                0..=last,
                Self::stop_at,
            ),
            Editor::keys_hint(),
        ]
    }

    fn check(&self, _: &str) -> Verdict {
        let (History { scenes, .. }, step) = (&self.history, self.shown);
        if step == 0 {
            return Verdict(false, "Take some steps first.".into());
        }
        let [before, after] = [step - 1, step].map(|step| gap(&scenes[step]));
        let words = format!(
            "Step {step} lowered the energy, and took the discrepancy from {before:.4} to {after:.4}."
        );
        Verdict(rose(before, after), words)
    }

    fn is_animating(&self) -> bool {
        self.playing.is_some() && !self.editor.is_dragging()
    }

    /// Speeds up as the steps get smaller. With reduced motion, only the end is shown.
    fn tick(&mut self, seconds: f64) {
        self.is_edited = false;
        if prefers_reduced_motion() {
            let end = now() + SLICE;
            while now() < end && self.history.reaches(self.history.scenes.len()) {}
            if self.history.has_ended {
                self.stop_at(self.history.scenes.len());
            }
            return;
        }
        let pace = (3.0 + 0.5 * self.shown as f64).min(60.0);
        let due = self.playing.unwrap_or(0.0) + pace * seconds;
        let step = self.shown + due as usize;
        if !self.history.reaches(step + 1) {
            return self.stop_at(step);
        }
        (self.shown, self.playing) = (step, Some(due.fract()));
        self.editor.scene = self.history.between(step, due.fract());
    }
}
