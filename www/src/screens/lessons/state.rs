//! The page of the course that is open, and what the student has done so far.

use super::lesson::{Lesson, Verdict};
use super::markup::ShownTerm;
use super::page::{Page, has_settings};
use super::paths::Path;
use super::presenter::Presenter;
use super::prose::Slide;
use super::sums::Sum;
use super::topics::COURSE;
use crate::platform::browser::{document, window};
use crate::platform::fragment::Fragment;
use crate::platform::storage::kept_in_tab;
use crate::ui::runtime::Part;

/// Where the tab keeps the questions that were answered.
pub(super) const ANSWERED: &str = "answered";

/// A frame in another page shows one slide's figure, whatever the tab has seen before.
pub(super) fn is_embedded() -> bool {
    document().document_element().is_some_and(|root| root.has_attribute("data-embedded"))
}

/// A lesson keeps its state once opened, so that a stray arrow key loses nothing.
pub(super) struct Opened {
    pub(super) lesson: Box<dyn Lesson>,
    pub(super) slide: usize,
}

impl Opened {
    pub(super) fn new(number: usize, slide: usize, link: &Fragment) -> Result<Self, String> {
        let name = COURSE[number].prose.slide(slide).name;
        let mut lesson = (COURSE[number].open)(link, name)?;
        if !has_settings(link) {
            lesson.turn_to(name);
        }
        Ok(Self { lesson, slide })
    }

    /// As this tab had it before a reload.
    pub(super) fn kept(number: usize) -> Option<Self> {
        let link = Fragment::read(&kept_in_tab(COURSE[number].name).filter(|_| !is_embedded())?);
        let Ok(Page::Slide(_, slide)) = Page::of(&link) else { return None };
        Self::new(number, slide, &link).ok()
    }
}

pub(crate) struct Lessons {
    pub(super) page: Page,
    pub(super) path: Path,
    /// The answer to a question that asks for a number.
    pub(super) typed: String,
    pub(super) opened: [Option<Opened>; COURSE.len()],
    /// The questions that were answered, as `lesson/slide`.
    pub(super) answered: Vec<String>,
    /// What Check last said on this slide.
    pub(super) verdict: Option<Verdict>,
    pub(super) term: ShownTerm,
    pub(super) shows_table: bool,
    /// How far across each thumbnail the pointer last was.
    pub(super) pointed: [f64; COURSE.len()],
    pub(super) presenter: Presenter,
}

impl Default for Lessons {
    fn default() -> Self {
        let answered = kept_in_tab(ANSWERED).unwrap_or_default();
        Self {
            page: Page::Contents,
            path: Path::Whole,
            typed: String::new(),
            opened: Default::default(),
            answered: answered.split_whitespace().map(Into::into).collect(),
            verdict: None,
            term: ShownTerm::default(),
            shows_table: false,
            pointed: [0.5; COURSE.len()],
            presenter: Presenter::new(),
        }
    }
}

impl Lessons {
    /// It has no settings, so the lesson goes on as this tab has it.
    pub(super) fn link_to(&self, page: Page) -> Fragment {
        let link = match page {
            Page::Contents => Fragment::default().with("lesson", "contents"),
            Page::Recap => Fragment::default().with("lesson", "recap"),
            Page::Sheet(sheet) => Fragment::default().with("lesson", sheet),
            Page::Slide(number, slide) => {
                let link = Fragment::default().with("lesson", COURSE[number].name);
                link.with("slide", COURSE[number].prose.slide(slide).name)
            }
        };
        let link = self.path.name().into_iter().fold(link, |link, path| link.with("path", path));
        if self.presenter.is_on { link.with("present", 1) } else { link }
    }

    /// For the address, the embedding and the tab's store alike.
    pub(super) fn link_with_state(&self, page: Page) -> Fragment {
        let Page::Slide(number, _) = page else { return self.link_to(page) };
        self.opened[number].iter().fold(self.link_to(page), |link, it| it.lesson.link(link))
    }

    /// The lesson on show, with its place in the course and its slide.
    pub(super) fn shown(&self) -> Option<(usize, &dyn Lesson, Slide)> {
        let Page::Slide(number, slide) = self.page else { return None };
        Some((number, &*self.opened[number].as_ref()?.lesson, COURSE[number].prose.slide(slide)))
    }

    pub(super) fn lesson_mut(&mut self) -> Option<&mut dyn Lesson> {
        let Page::Slide(number, _) = self.page else { return None };
        Some(&mut *self.opened[number].as_mut()?.lesson)
    }

    pub(super) fn turn_to(&mut self, page: Page) {
        if std::mem::replace(&mut self.page, page) != page {
            (self.verdict, self.term, self.typed) = Default::default();
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
        let Page::Slide(number, slide) = page else { return };
        let opened = self.opened[number].take().or_else(|| Opened::kept(number));
        self.opened[number] =
            opened.or_else(|| Opened::new(number, slide, &Fragment::default()).ok());
        if let Some(opened) = self.opened[number].as_mut().filter(|opened| opened.slide != slide) {
            opened.slide = slide;
            opened.lesson.turn_to(COURSE[number].prose.slide(slide).name);
        }
    }

    /// Behind a blank screen, it only brings the slide back.
    pub(super) fn turn(&mut self, is_forward: bool) {
        if !std::mem::take(&mut self.presenter.is_blank) {
            self.turn_to(self.page.neighbour(is_forward, self.path).unwrap_or(self.page));
        }
    }

    /// Handles a key of a clicker, and says whether it did.
    pub(super) fn clicker_key(&mut self, key: &str) -> bool {
        let presenter = &mut self.presenter;
        match key {
            _ if !presenter.is_on => return false,
            "PageDown" | "PageUp" => self.turn(key == "PageDown"),
            "b" | "B" | "." => presenter.is_blank ^= true,
            "F5" => presenter.start(),
            "Escape" if self.term.0.is_none() => presenter.set(false),
            _ => return false,
        }
        true
    }

    pub(super) fn reset(&mut self) {
        let Page::Slide(number, slide) = self.page else { return };
        (self.opened[number], self.verdict) =
            (Opened::new(number, slide, &Fragment::default()).ok(), None);
    }

    pub(super) fn is_answered(&self, number: usize, slide: Slide) -> bool {
        self.answered.contains(&question_name(number, slide))
    }

    /// Judges the typed number, or else the picture.
    pub(super) fn judge(&self, number: usize, lesson: &dyn Lesson, slide: Slide) -> Verdict {
        let sum = Sum::of(COURSE[number].name, slide.name);
        sum.map_or_else(|| lesson.check(slide.name), |sum| sum.check(&self.typed))
    }

    pub(super) fn check(&mut self) {
        let Some((number, lesson, slide)) = self.shown() else { return };
        let verdict = self.judge(number, lesson, slide);
        if verdict.0 && !self.is_answered(number, slide) {
            self.answered.push(question_name(number, slide));
        }
        self.verdict = Some(verdict);
    }
}

pub(super) fn question_name(number: usize, slide: Slide) -> String {
    format!("{}/{}", COURSE[number].name, slide.name)
}

impl Part for Lessons {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        let mut parts: Vec<&mut dyn Part> = vec![&mut self.term, &mut self.presenter];
        if let Page::Slide(number, _) = self.page {
            parts.extend(self.opened[number].as_mut().map(|it| &mut *it.lesson as &mut dyn Part));
        }
        parts
    }
}
