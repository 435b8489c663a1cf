//! The buttons that start and stop a run, and the lines that say how it stands.

use web_sys::Event;

use super::form::Form;
use super::{Run, RunResult};
use crate::platform::browser::{document, window};
use crate::platform::fragment::Fragment;
use crate::ui::dom::{Node, div};
use crate::ui::runtime::{Part, update_next};
use crate::ui::widgets::{Tone, button, notice, progress};

/// "Run" or its like, then "Stop". Further buttons can follow as children.
pub(crate) fn actions<P: Part>(start: Node, is_running: bool, stop: fn(&mut P)) -> Node {
    let stop = button("Stop").flag("disabled", !is_running).on_click(stop);
    div("actions").child(start.class("primary")).child(stop).listen("click", reveal)
}

/// After a click that has started work out of sight, as on a phone, scrolls to the class `results`.
pub(crate) fn reveal(_: &Event) {
    let find = |selector| document().query_selector(selector).ok().flatten();
    let height = window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(0.0);
    if let (Some(bar), Some(results)) = (find(".bar progress"), find(".results"))
        && !(0.0..0.7 * height).contains(&bar.get_bounding_client_rect().top())
    {
        results.scroll_into_view();
    }
}

/// Settings in words: "d = 4, k = 80, no time limit".
pub(crate) fn in_words(settings: &Fragment) -> String {
    let words = settings.pairs().map(|pair| match pair {
        ("set", _) => "other points".into(),
        ("factors", _) => "other factors".into(),
        ("where", _) => "other rules".into(),
        ("done", _) => "other runs already made".into(),
        ("goal", "") => "the goal that suited the table".into(),
        ("keep", _) => "other rows already run".into(),
        ("time", "") => "no time limit".into(),
        (name, "") => format!("no {name}"),
        (name, value) => format!("{name} = {value}"),
    });
    words.collect::<Vec<String>>().join(", ")
}

impl<R: RunResult> Run<R> {
    /// For the top of the result: its progress, a failure, and a mark if the form has moved on.
    pub(crate) fn status(&self, form: &Form) -> Node {
        let settings = self.result().filter(|result| !result.is_blank()).map(R::settings);
        let other = settings.map(|settings| form.differences(&settings));
        let mark = other.filter(|other| !other.is_empty()).map(|other| {
            let words = format!("This result is for other settings: {}.", in_words(&other));
            let adopt = button("Use them").class("quiet");
            notice(Tone::Caution, &words)
                .attr("id", "other-settings")
                .attr("role", "status")
                .child(adopt.on_click(move |form: &mut Form| form.adopt(&other)))
        });
        div("status")
            .child(div("bar").child(self.activity().map(|activity| progress(activity.fraction))))
            .child(self.failure.as_ref().map(|failure| notice(Tone::Fault, failure)))
            .child(mark)
    }

    /// Goes back to the result that this one replaced, and to its settings.
    pub(crate) fn undo_button(&self) -> Option<Node> {
        let undo = button("Undo").class("quiet").attr("title", "Back to the result before this");
        self.can_undo().then(|| {
            undo.on_click(|run: &mut Self| {
                run.undo();
                let settings = run.result().map(R::settings).unwrap_or_default();
                update_next(move |form: &mut Form| form.adopt(&settings));
            })
        })
    }
}
