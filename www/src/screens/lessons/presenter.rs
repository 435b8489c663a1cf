//! Presenter mode: the full screen, and a clicker's keys. www/styles/presenter.css enlarges everything.

use web_sys::Element;

use crate::platform::browser::{document, listen};
use crate::ui::dom::{Node, control, div};
use crate::ui::runtime::{Part, update};
use crate::ui::widgets::button;

pub(super) struct Presenter {
    pub(super) is_on: bool,
    pub(super) is_blank: bool,
}

impl Part for Presenter {}

impl Presenter {
    pub(super) fn new() -> Self {
        // In the full screen, the browser keeps Esc to itself.
        listen(&document(), "fullscreenchange", |_| {
            if document().fullscreen_element().is_none() {
                update(|presenter: &mut Self| presenter.set(false));
            }
        });
        Self { is_on: false, is_blank: false }
    }

    pub(super) fn set(&mut self, is_on: bool) {
        if self.is_on && !is_on && document().fullscreen_element().is_some() {
            document().exit_fullscreen();
        }
        (self.is_on, self.is_blank) = (is_on, false);
    }

    /// Browsers give the full screen only for a click or a key, and some never. The mode works without.
    pub(super) fn start(&mut self) {
        self.set(true);
        if let Some(root) =
            document().document_element().filter(|_| document().fullscreen_enabled())
        {
            let _ = root.request_fullscreen();
        }
    }

    pub(super) fn button(&self) -> Node {
        let label = if self.is_on { "Stop presenting" } else { "Present" };
        button(label).on_click(|presenter: &mut Self| {
            if presenter.is_on { presenter.set(false) } else { presenter.start() }
        })
    }

    pub(super) fn around(&self, page: Node) -> Node {
        let course = div("course").child(page);
        if !self.is_on {
            return course;
        }
        let blank = div("blank").on_click(|presenter: &mut Self| presenter.is_blank = false);
        course
            .class("presenting")
            .child(self.is_blank.then_some(blank))
            // Some clickers send arrows, so what the hand lets go of gives those back.
            .listen("pointerup", |event| {
                let control = control(event);
                if matches!(&*control.tag_name(), "INPUT" | "CANVAS") && !takes_text(&control) {
                    let _ = control.blur();
                }
            })
    }
}

pub(super) fn takes_text(control: &Element) -> bool {
    control.get_attribute("type").is_some_and(|kind| kind == "text")
}
