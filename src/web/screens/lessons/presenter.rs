//! Presenter mode: the full screen, and a clicker's keys. www/presenter.css enlarges everything.

use wasm_bindgen::JsCast;
use web_sys::{Event, KeyboardEvent};

use super::Lessons;
use crate::web::platform::browser::{document, listen};
use crate::web::ui::dom::{Node, control, div};
use crate::web::ui::runtime::update;
use crate::web::ui::widgets::button;

pub(super) struct Presenter {
    pub(super) is_on: bool,
    is_blank: bool,
}

impl Presenter {
    pub(super) fn new() -> Self {
        // In the full screen, the browser keeps Esc to itself.
        listen(&document(), "fullscreenchange", |_| {
            if document().fullscreen_element().is_none() {
                update(|lessons: &mut Lessons| lessons.presenter.set(false));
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
    fn start(&mut self) {
        self.set(true);
        if let Some(root) =
            document().document_element().filter(|_| document().fullscreen_enabled())
        {
            let _ = root.request_fullscreen();
        }
    }

    pub(super) fn button(&self) -> Node {
        let label = if self.is_on { "Stop presenting" } else { "Present" };
        button(label).on_click(|Lessons { presenter, .. }: &mut Lessons| {
            if presenter.is_on { presenter.set(false) } else { presenter.start() }
        })
    }

    pub(super) fn around(&self, page: Node) -> Node {
        let course = div("course").child(page);
        if !self.is_on {
            return course;
        }
        let blank =
            div("blank").on_click(|lessons: &mut Lessons| lessons.presenter.is_blank = false);
        course
            .class("presenting")
            .child(self.is_blank.then_some(blank))
            // A slider or a list with the focus would take the clicker's keys for itself.
            .on("keydown", |lessons: &mut Lessons, event: &Event| {
                let is_field = matches!(&*control(event).tag_name(), "INPUT" | "SELECT");
                if is_field && key(lessons, &event.unchecked_ref::<KeyboardEvent>().key()) {
                    event.prevent_default();
                }
            })
            // Some clickers send arrows, so what the hand lets go of gives those back.
            .listen("pointerup", |event| {
                if matches!(&*control(event).tag_name(), "INPUT" | "CANVAS") {
                    let _ = control(event).blur();
                }
            })
    }
}

/// Handles a key of a clicker, and says whether it did.
pub(super) fn key(lessons: &mut Lessons, key: &str) -> bool {
    match key {
        _ if !lessons.presenter.is_on => return false,
        "PageDown" | "PageUp" if lessons.presenter.is_blank => lessons.presenter.is_blank = false,
        "PageDown" | "PageUp" => lessons.turn(key == "PageDown"),
        "b" | "B" | "." => lessons.presenter.is_blank ^= true,
        "F5" => lessons.presenter.start(),
        "Escape" if lessons.term.is_none() => lessons.presenter.set(false),
        _ => return false,
    }
    true
}
