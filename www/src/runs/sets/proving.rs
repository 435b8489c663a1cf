//! Asking only whether a set meets a level, where its exact value is out of reach.

use stardisc::internal::{check_level, prove, typed_number, updated};
use stardisc::job::Outcome;

use super::SetRun;
use crate::platform::workers::cores;
use crate::runs::longer::is_interval;
use crate::ui::dom::{Node, div, text};
use crate::ui::format;
use crate::ui::widgets::{button, number_input};

/// The level of Novak and Woźniakowski's conjecture.
const USUAL_LEVEL: f64 = 0.25;

fn goes_on(outcome: &Outcome, level: f64) -> bool {
    outcome.proof.is_some_and(|proof| proof.holds.is_none() && proof.level == level)
}

impl SetRun {
    /// The typed level, or else the one that was last asked about.
    fn level(&self, outcome: &Outcome) -> Result<f64, String> {
        let level = match self.level.trim() {
            "" => outcome.proof.map_or(USUAL_LEVEL, |proof| proof.level),
            typed => typed_number(typed).ok_or("the level must be a number")?,
        };
        check_level(level).map(|()| level).map_err(|error| error.to_string())
    }

    /// Goes on from all that is known of the set, until it is decided or stopped.
    fn prove(&mut self) {
        let (Some(chain), Some(outcome)) =
            (self.chain(), self.step().and_then(|it| it.outcome.clone()))
        else {
            return;
        };
        let (Ok(level), points) = (self.level(&outcome), chain.points()) else { return };
        if !goes_on(&outcome, level) {
            self.mark_for_undo();
        }
        self.work(None, cores(), async move |crew, report| {
            let proven =
                prove(&updated!(Outcome { points, ..outcome.clone() }), level, None, crew, report)
                    .await?;
            // The proof says itself that it is undecided. The set is as finished as it was.
            Ok(updated!(Outcome { stopped: outcome.stopped, ..proven }))
        });
    }

    pub(super) fn proof(&self, outcome: &Outcome) -> Option<Node> {
        let (is_busy, level) = (self.is_busy(), self.level(outcome));
        let answer = outcome.proof.map(|proof| {
            let holds = proof.holds.map_or("undecided".into(), |holds| holds.to_string());
            text("p", format::sentence(&proof.to_string()))
                .attr("id", "proof")
                .attr("data-holds", holds)
                .attr("role", "status")
        });
        let goes_on = level.as_ref().is_ok_and(|&level| goes_on(outcome, level));
        let question = (is_interval(outcome) && !is_busy).then(|| {
            let input = number_input(&self.level)
                .attr("id", "level")
                .attr("placeholder", outcome.proof.map_or(USUAL_LEVEL, |proof| proof.level))
                .attr("aria-invalid", level.is_err())
                .on_input(|this: &mut Self, typed| this.level = typed)
                .on_enter(Self::prove);
            let start =
                button(if goes_on { "Go on" } else { "Prove" }).flag("disabled", level.is_err());
            div("row level")
                .child(text("label", "Is it at most").attr("for", "level"))
                .child(input)
                .child(start.on_click(Self::prove))
        });
        let fault = level
            .err()
            .filter(|_| question.is_some())
            .map(|it| text("p", format::sentence(&it)).class("fault"));
        (question.is_some() || answer.is_some())
            .then(|| div("field").child(question).child(fault).child(answer))
    }
}
