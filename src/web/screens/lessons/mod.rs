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
mod sums;
mod topics;
mod view;

use self::lesson::{Lesson, Verdict};
use self::page::{Page, has_settings};
use self::paths::Path;
use self::presenter::Presenter;
use self::prose::Slide;
use self::topics::COURSE;
use crate::web::platform::browser::{document, window};
use crate::web::platform::fragment::Fragment;
use crate::web::platform::storage::{keep_in_tab, kept_in_tab};
use crate::web::screens::Screen;
use crate::web::ui::dom::Node;
use crate::web::ui::runtime::Part;

/// Where the tab keeps the questions that were answered.
const ANSWERED: &str = "answered";

/// A frame in another page shows one slide's figure, whatever the tab has seen before.
fn is_embedded() -> bool {
    document().document_element().is_some_and(|root| root.has_attribute("data-embedded"))
}

/// A lesson keeps its state once opened, so that a stray arrow key loses nothing.
struct Opened {
    lesson: Box<dyn Lesson>,
    slide: usize,
}

impl Opened {
    fn new(number: usize, slide: usize, link: &Fragment) -> Result<Self, String> {
        let name = COURSE[number].prose.slide(slide).name;
        let mut lesson = (COURSE[number].open)(link, name)?;
        if !has_settings(link) {
            lesson.turn_to(name);
        }
        Ok(Self { lesson, slide })
    }

    /// As this tab had it before a reload.
    fn kept(number: usize) -> Option<Self> {
        let link = Fragment::read(&kept_in_tab(COURSE[number].name).filter(|_| !is_embedded())?);
        let Ok(Page::Slide(_, slide)) = Page::of(&link) else { return None };
        Self::new(number, slide, &link).ok()
    }
}

pub(crate) struct Lessons {
    page: Page,
    path: Path,
    /// The answer to a question that asks for a number.
    typed: String,
    opened: [Option<Opened>; COURSE.len()],
    /// The questions that were answered, as `lesson/slide`.
    answered: Vec<String>,
    /// What Check last said on this slide.
    verdict: Option<Verdict>,
    /// The lines of the definition or theorem on show.
    term: Option<&'static str>,
    shows_table: bool,
    /// How far across each thumbnail the pointer last was.
    pointed: [f64; COURSE.len()],
    presenter: Presenter,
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
            term: None,
            shows_table: false,
            pointed: [0.5; COURSE.len()],
            presenter: Presenter::new(),
        }
    }
}

impl Lessons {
    fn link_to(&self, page: Page) -> Fragment {
        let link = match page {
            Page::Contents => Fragment::default().with("lesson", "contents"),
            Page::Recap => Fragment::default().with("lesson", "recap"),
            Page::Sheet(sheet) => Fragment::default().with("lesson", sheet),
            Page::Slide(number, slide) => {
                let link = Fragment::default().with("lesson", COURSE[number].name);
                let link = link.with("slide", COURSE[number].prose.slide(slide).name);
                self.opened[number].iter().fold(link, |link, opened| opened.lesson.link(link))
            }
        };
        let link = self.path.name().into_iter().fold(link, |link, path| link.with("path", path));
        if self.presenter.is_on { link.with("present", 1) } else { link }
    }

    /// The lesson on show, with its place in the course and its slide.
    fn shown(&self) -> Option<(usize, &dyn Lesson, Slide)> {
        let Page::Slide(number, slide) = self.page else { return None };
        Some((number, &*self.opened[number].as_ref()?.lesson, COURSE[number].prose.slide(slide)))
    }

    fn lesson_mut(&mut self) -> Option<&mut dyn Lesson> {
        let Page::Slide(number, _) = self.page else { return None };
        Some(&mut *self.opened[number].as_mut()?.lesson)
    }

    fn turn_to(&mut self, page: Page) {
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

    fn turn(&mut self, is_forward: bool) {
        self.turn_to(self.page.neighbour(is_forward, self.path).unwrap_or(self.page));
    }

    fn reset(&mut self) {
        let Page::Slide(number, slide) = self.page else { return };
        (self.opened[number], self.verdict) =
            (Opened::new(number, slide, &Fragment::default()).ok(), None);
    }

    fn is_answered(&self, number: usize, slide: Slide) -> bool {
        self.answered.contains(&question_name(number, slide))
    }

    /// Judges the typed number, or else the picture.
    fn judge(&self, number: usize, lesson: &dyn Lesson, slide: Slide) -> Verdict {
        let answer = sums::answer(COURSE[number].name, slide.name);
        answer.map_or_else(|| lesson.check(slide.name), |answer| sums::check(&self.typed, answer))
    }

    fn check(&mut self) {
        let Some((number, lesson, slide)) = self.shown() else { return };
        let verdict = self.judge(number, lesson, slide);
        if verdict.0 && !self.is_answered(number, slide) {
            self.answered.push(question_name(number, slide));
        }
        self.verdict = Some(verdict);
    }
}

fn question_name(number: usize, slide: Slide) -> String {
    format!("{}/{}", COURSE[number].name, slide.name)
}

impl Part for Lessons {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        self.lesson_mut().map(|lesson| lesson as &mut dyn Part).into_iter().collect()
    }
}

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
            && *link != self.link_to(page)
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
        self.link_to(self.page)
    }

    fn view(&self) -> Node {
        self.presenter.around(match (self.shown(), self.page) {
            (Some((number, lesson, slide)), _) => view::slide(self, number, lesson, slide),
            (_, Page::Recap) => contents::recap(self),
            (_, Page::Sheet(sheet)) => sheets::view(sheet, self.path, contents::button_to(self)),
            _ => contents::contents(self),
        })
    }

    fn key(&mut self, key: &str) -> bool {
        match key {
            _ if is_embedded() => return false,
            "ArrowLeft" | "ArrowRight" => self.turn(key == "ArrowRight"),
            _ => return presenter::key(self, key),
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
                let link = self.link_to(Page::Slide(number, *slide));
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
