//! A course of lessons, each a few slides of prose beside one picture. The prose is in www/lessons/.

mod contents;
mod lesson;
mod markup;
mod math;
mod page;
mod paths;
mod presenter;
mod prose;
mod shared;
mod sheets;
mod state;
mod sums;
mod topics;
mod view;

use wasm_bindgen::JsCast;
use web_sys::{Event, KeyboardEvent};

use self::page::{Page, has_settings};
use self::paths::Path;
use self::presenter::takes_text;
pub(crate) use self::state::Lessons;
use self::state::{ANSWERED, Opened, is_embedded};
use self::topics::COURSE;
use crate::platform::fragment::Fragment;
use crate::platform::storage::keep_in_tab;
use crate::screens::Screen;
use crate::ui::dom::{Node, control};

impl Screen for Lessons {
    fn title(&self) -> String {
        match self.page {
            Page::Contents => "Lessons".into(),
            Page::Slide(number, _) => COURSE[number].prose.title().into(),
            Page::Recap => "Recap".into(),
            Page::Sheet(sheet) => sheet.title().into(),
        }
    }

    fn open(&mut self, link: &Fragment) -> Result<(), String> {
        self.presenter.set(link.get("present") == Some("1"));
        self.path = Path::ALL
            .into_iter()
            .map(|it| it.0)
            .find(|it| it.name() == link.get("path"))
            .unwrap_or(Path::Whole);
        let page = Page::of(link);
        let mut outcome = page.as_ref().map(drop).map_err(Clone::clone);
        let page =
            page.or_else(|_| Page::of(&link.clone().without("slide"))).unwrap_or(Page::Contents);
        if let Page::Slide(number, slide) = page
            && has_settings(link)
            && *link != self.link_with_state(page)
        {
            let opened = Opened::new(number, slide, link).or_else(|fault| {
                outcome = Err(fault);
                Opened::new(number, slide, &Fragment::default())
            });
            (self.opened[number], self.verdict) = (opened.ok(), None);
        }
        self.turn_to(page);
        outcome
    }

    fn fragment(&self) -> Fragment {
        self.link_with_state(self.page)
    }

    fn view(&self) -> Node {
        let course = self.presenter.around(match (self.shown(), self.page) {
            (Some((number, lesson, slide)), _) => view::slide(self, number, lesson, slide),
            (_, Page::Recap) => contents::recap(self),
            (_, Page::Sheet(sheet)) => sheets::view(sheet, self.path, contents::button_to(self)),
            _ => contents::contents(self),
        });
        // A field with the focus would take all of the clicker's keys for itself.
        course.on("keydown", |lessons: &mut Self, event: &Event| {
            let (field, key) = (control(event), event.unchecked_ref::<KeyboardEvent>().key());
            match &*field.tag_name() {
                "INPUT" if takes_text(&field) && key == "Escape" => drop(field.blur()),
                "INPUT" if takes_text(&field) && key.chars().count() == 1 => {}
                "INPUT" | "SELECT" if lessons.clicker_key(&key) => event.prevent_default(),
                _ => {}
            }
        })
    }

    fn key(&mut self, key: &str) -> bool {
        match key {
            _ if is_embedded() => return false,
            "ArrowLeft" | "ArrowRight" => self.turn(key == "ArrowRight"),
            _ => return self.clicker_key(key),
        }
        true
    }

    fn keep(&self) {
        if is_embedded() {
            return;
        }
        keep_in_tab(ANSWERED, &self.answered.join(" "));
        for (number, opened) in self.opened.iter().enumerate() {
            if let Some(Opened { slide, .. }) = opened {
                let link = self.link_with_state(Page::Slide(number, *slide));
                keep_in_tab(COURSE[number].name, &link.to_string());
            }
        }
    }

    fn is_animating(&self) -> bool {
        self.shown().is_some_and(|(_, lesson, _)| lesson.is_animating())
    }

    fn tick(&mut self, seconds: f64) {
        if let Some(lesson) = self.lesson_mut() {
            lesson.tick(seconds);
        }
    }
}
