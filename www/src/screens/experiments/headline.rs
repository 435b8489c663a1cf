//! The line above an experiment's results: how far it is, and its buttons.

use crate::runs::form::Form;
use crate::runs::{Run, RunResult, longer};
use crate::ui::dom::{Node, div, text};
use crate::ui::runtime::Part;
use crate::ui::widgets::button;

pub(super) struct Headline<P> {
    /// The rows done, or `None` before the first run.
    pub(super) done: Option<usize>,
    pub(super) total: usize,
    pub(super) words: String,
    /// `None` if no row is an interval.
    pub(super) measure_longer: Option<fn(&mut P)>,
    pub(super) save: fn(&mut P),
}

impl<P: Part> Headline<P> {
    pub(super) fn view<R: RunResult>(self, run: &Run<R>, form: &Form) -> Node {
        let Self { done, total, words, measure_longer, save } = self;
        let (state, words) = match done {
            None => ("idle", words),
            _ if run.is_measuring_longer() => ("running", "Measuring longer…".into()),
            _ if run.is_running() => ("running", words),
            _ => ("done", words),
        };
        let can_go_on = state == "done" && done < Some(total) && run.is_for(form);
        let status = text("p", "")
            .class("muted")
            .child(text("span", words).attr("id", "runs").attr("data-state", state))
            .child(can_go_on.then_some(" Run goes on from there."));
        let measure_longer = measure_longer.filter(|_| !run.is_running());
        div("row headline")
            .child(status)
            .children(run.history_buttons())
            .child(measure_longer.map(|measure| longer::button().on_click(measure)))
            .child(button("Download CSV").flag("disabled", done.unwrap_or(0) == 0).on_click(save))
    }
}
