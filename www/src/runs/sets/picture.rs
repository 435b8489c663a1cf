//! The set on show, and its picture. The headline, the box and a saved picture all describe it.
//!
//! A descent is often over in a blink, so its movement is replayed at a pace the eye can follow.

use stardisc::job::Outcome;

use super::step::Kind;
use super::{Chain, SetRun};
use crate::runs::origin::Origin;
use crate::runs::{RunResult, status};
use crate::ui::dom::{Node, div};
use crate::ui::format;
use crate::ui::plots::labels::Labels;
use crate::ui::plots::scene::Scene;

const FRAMES_A_SECOND: f64 = 30.0;

impl SetRun {
    fn film(&self) -> &[Outcome] {
        self.step().map_or(&[], |step| &step.trace.film)
    }

    pub(crate) fn can_replay(&self) -> bool {
        !self.run.is_running() && self.film().len() > 1
    }

    pub(crate) fn replay(&mut self) {
        self.playhead = Some(0.0);
    }

    /// The set on the way that a replay has reached.
    pub(super) fn frame(&self) -> Option<&Outcome> {
        self.film().get(self.playhead? as usize)
    }

    /// That of the set on show.
    pub(super) fn outcome(&self) -> Option<&Outcome> {
        self.frame().or(self.step()?.outcome.as_ref())
    }

    pub(crate) fn is_animating(&self) -> bool {
        // Turning the cube would take processor time from the workers.
        self.playhead.is_some() || !self.run.is_running() && self.viewer.is_spinning()
    }

    pub(crate) fn tick(&mut self, seconds: f64) {
        let frames = self.film().len() as f64;
        match self.playhead.map(|frame| frame + FRAMES_A_SECOND * seconds) {
            Some(frame) if frame < frames => self.playhead = Some(frame),
            // A film that is only just starting waits for its frames; a long one goes live.
            Some(_) if self.run.is_running() && frames < 2.0 => {}
            Some(_) => self.playhead = None,
            None => self.viewer.spin(seconds),
        }
    }

    pub(super) fn scene(&self) -> Option<Scene> {
        let chain = self.chain()?;
        let witness = self.outcome().map(|outcome| &outcome.measurement.witness);
        let rows = chain.steps.last().and_then(|step| step.rows.as_deref());
        let points = match (self.frame(), rows) {
            (Some(frame), _) => frame.points.clone(),
            (None, Some(_)) => chain.input(chain.steps.len() - 1),
            (None, None) => chain.points(),
        };
        Some(self.viewer.stage(&points, rows, witness, &self.labels(&chain.origin)))
    }

    /// They are kept, since finding a file's ranges visits every number.
    pub(super) fn labels(&self, origin: &Origin) -> Labels {
        let mut known = self.labels.borrow_mut();
        known.take_if(|(other, _)| other != origin);
        let factors = || origin.factors().into();
        let found = || (origin.clone(), Labels { factors: factors(), ..Labels::default() });
        known.get_or_insert_with(found).1.clone()
    }

    pub(super) fn picture(&self, scene: Option<&Scene>) -> Node {
        let (Some(chain), Some(scene)) = (self.chain(), scene) else {
            return div("card viewer results blank");
        };
        let caption = self.caption(chain, scene);
        let value = self
            .outcome()
            .map(|it| format!(" Star discrepancy {}.", format::measurement(&it.measurement)));
        let settings = status::in_words(&chain.settings().given().without("set"));
        self.viewer.view(
            scene,
            &caption,
            &format!("{caption}{} Settings: {settings}.", value.unwrap_or_default()),
        )
    }

    /// One sentence on what the picture shows.
    fn caption(&self, chain: &Chain, scene: &Scene) -> String {
        let (chosen, all) = (scene.chosen_count(), format::points(scene.points.len()));
        let has = |wanted: fn(Kind) -> bool| chain.steps.iter().any(|step| wanted(step.kind));
        let points = match self.frame().and_then(|frame| frame.refinement.as_ref()) {
            Some(descent) => format!("{all} after {} steps of the descent", descent.steps),
            _ if has(|kind| matches!(kind, Kind::Refine(_))) => all.replace(' ', " moved "),
            _ if has(|kind| kind == Kind::Design) => all.replace(' ', " designed "),
            _ => chain.origin.describe(&all),
        };
        let worst = if scene.witness.is_some() { ", with the worst box marked" } else { "" };
        match chosen < scene.points.len() {
            true => format!("{chosen} chosen out of {points}{worst}."),
            false => format!("{points}{worst}."),
        }
    }
}
