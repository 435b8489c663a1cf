//! The points, their descent, and the step on show.

use stardisc::{Objective, PointSet, Source};

use super::history::History;
use crate::screens::lessons::shared::editor::Editor;
use crate::screens::lessons::shared::{gap, generate};

pub(super) const POINTS: usize = 30;
pub(super) const MOST_POINTS: usize = 60;
/// The most of a frame, in seconds, that goes to the descent.
pub(super) const SLICE: f64 = 0.005;
pub(super) const STARTS: [(Source, &str); 3] =
    [(Source::Random, "Random"), (Source::Sobol, "Sobol’"), (Source::Fibonacci, "Fibonacci")];

pub(super) const DESCENTS: [(Objective, &str); 2] =
    [(Objective::Energy, "Blurred"), (Objective::PlainEnergy, "Plain")];

pub(crate) struct Energy {
    pub(super) source: Source,
    pub(super) seed: usize,
    pub(super) editor: Editor,
    pub(super) history: History,
    /// The step on show.
    pub(super) shown: usize,
    /// While playing: how much of the way to the next step is done.
    pub(super) playing: Option<f64>,
    /// The hand was the last to move a point.
    pub(super) is_edited: bool,
    /// The discrepancy at which the other descent ended from this start, if it was run.
    pub(super) other_end: Option<f64>,
}

impl Energy {
    pub(super) fn new(source: Source, seed: usize, objective: Objective) -> Self {
        Self::starting_at(&generate(source, POINTS, seed), source, seed, objective)
    }

    pub(super) fn starting_at(
        points: &PointSet,
        source: Source,
        seed: usize,
        objective: Objective,
    ) -> Self {
        let (editor, history) = (Editor::new(points, MOST_POINTS), History::new(points, objective));
        Self {
            source,
            seed,
            editor,
            history,
            shown: 0,
            playing: None,
            is_edited: false,
            other_end: None,
        }
    }

    /// Goes back to the start, with the other descent.
    pub(super) fn descend_by(&mut self, objective: Objective) {
        let History { scenes, has_ended, .. } = &self.history;
        if objective != self.history.objective {
            let other_end = scenes.last().filter(|_| *has_ended).map(gap);
            *self = Self {
                other_end,
                ..Self::starting_at(&scenes[0].points, self.source, self.seed, objective)
            };
        }
    }

    pub(super) fn is_at_rest(&self) -> bool {
        self.history.has_ended && self.shown + 1 == self.history.scenes.len()
    }

    /// Shows that step, or the last if the descent ends sooner.
    pub(super) fn stop_at(&mut self, step: usize) {
        // Only the next step tells whether this one is the last.
        self.history.reaches(step.saturating_add(usize::from(step > 0)));
        self.shown = step.min(self.history.scenes.len() - 1);
        self.editor.scene = self.history.scenes[self.shown].clone();
        self.playing = None;
    }

    /// Pauses, goes on, or plays the descent again.
    pub(super) fn play(&mut self) {
        let was_playing = self.playing.is_some();
        self.stop_at(if self.is_at_rest() { 0 } else { self.shown });
        self.playing = (!was_playing).then_some(0.0);
    }
}

/// By enough to show in four decimals.
pub(super) fn rose(before: f64, after: f64) -> bool {
    after - before >= 1e-4
}
