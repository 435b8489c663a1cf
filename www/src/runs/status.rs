//! The buttons that start and stop a run, and the lines that say how it stands.

use web_sys::Event;

use super::form::Form;
use super::{Run, RunResult, Way};
use crate::platform::browser::{document, window};
use crate::platform::fragment::Fragment;
use crate::ui::dom::{Node, control, div};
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

    /// Undo and Redo, where they lead anywhere. They bring a result's settings too.
    pub(crate) fn history_buttons(&self) -> [Node; 2] {
        [Way::Undo, Way::Redo].map(|way| {
            let go = move |run: &mut Self| {
                run.go(way);
                let settings = run.result().map(R::settings).unwrap_or_default();
                update_next(move |form: &mut Form| form.adopt(&settings));
            };
            self.can(way).then(|| history_button(way).on_click(go)).into()
        })
    }
}

pub(crate) fn history_button(way: Way) -> Node {
    let (label, title) = match way {
        Way::Undo => ("Undo", "Back to the result before this"),
        Way::Redo => ("Redo", "On to the result that was undone"),
    };
    button(label).class("quiet").attr("title", title)
}

/// Scrolls a field that is being typed in, with its hint or fault, out from under the sticky buttons.
pub(crate) fn uncover(event: &Event) {
    let field = control(event).closest(".settings .field").ok().flatten();
    let field = field.filter(|_| control(event).matches("[type=text], textarea").unwrap_or(false));
    if let (Some(field), Ok(Some(bar))) = (field, document().query_selector(".actions")) {
        let (field, bar) = (field.get_bounding_client_rect(), bar.get_bounding_client_rect());
        if field.top() < bar.bottom() && field.bottom() > bar.top() {
            window().scroll_by_with_x_and_y(0.0, field.bottom() - bar.top());
        }
    }
}
