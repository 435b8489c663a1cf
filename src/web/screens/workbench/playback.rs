//! Which state of the points is in the picture: the result, a search's present set, or a film.
//!
//! A descent is often over in a blink, so its movement is played back at a pace the eye can follow.

use super::bench::Bench;
use super::chain::{Chain, Kind};
use crate::PointSet;
use crate::job::Outcome;
use crate::web::platform::browser::prefers_reduced_motion;

const FRAMES_A_SECOND: f64 = 24.0;

impl Bench {
    /// Plays the last step's movement from its start.
    pub(super) fn replay(&mut self) {
        let has_moved = self.last_step().is_some_and(|step| matches!(step.kind, Kind::Refine(_)));
        let is_unasked = self.work.is_some();
        self.playhead = (has_moved && !(is_unasked && prefers_reduced_motion())).then_some(0.0);
    }

    pub(super) fn is_animating(&self) -> bool {
        // Turning the cube would take processor time from the workers.
        let spins =
            |chain: &Chain| self.work.is_none() && self.viewer.is_spinning(self.shown_in(chain).0);
        self.playhead.is_some() || self.chain.as_ref().is_some_and(spins)
    }

    pub(super) fn tick(&mut self, seconds: f64) {
        let frames = self.last_step().map_or(0, |step| step.trace.film.len()) as f64;
        match self.playhead.map(|frame| frame + FRAMES_A_SECOND * seconds) {
            Some(frame) if frame < frames => self.playhead = Some(frame),
            // A film that is only just starting waits for its frames; a long one goes live.
            Some(_) if self.work.is_some() && frames < 2.0 => {}
            Some(_) => self.playhead = None,
            None => self.viewer.spin(seconds),
        }
    }

    /// The points in the picture, the chosen rows among them, and the outcome whose box is drawn.
    pub(super) fn shown_in<'a>(
        &'a self,
        chain: &'a Chain,
    ) -> (&'a PointSet, Option<&'a [usize]>, Option<&'a Outcome>) {
        let Some(step) = chain.steps.last() else { return (&chain.ground, None, None) };
        let frame = self.playhead.and_then(|frame| step.trace.film.get(frame as usize));
        let live = frame.or(self.work.as_ref().and_then(|work| work.current.as_ref()));
        let rows = match live {
            Some(live) => live.selection.as_ref().map(|selection| &selection.indices[..]),
            None => step.rows.as_deref(),
        };
        let outcome = live.or(step.outcome.as_ref());
        match rows.filter(|_| matches!(step.kind, Kind::Select(_))) {
            Some(rows) => (&step.input, Some(rows), outcome),
            None => (live.map_or(&step.points, |live| &live.points), None, outcome),
        }
    }
}
