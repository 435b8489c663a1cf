//! Nine lessons, each one idea on one screen. Their prose is in www/lessons/.

mod challenge;
mod energy;
mod integration;
mod landscape;
mod local_minimum;
mod one_box;
mod parts;
mod prose;
mod sequences;
mod swaps;
mod trap;
mod view;

use self::parts::editor::Editor;
use crate::web::platform::browser::window;
use crate::web::platform::fragment::{Fragment, unreadable};
use crate::web::platform::storage::{keep_in_tab, kept_in_tab};
use crate::web::screens::Screen;
use crate::web::ui::dom::Node;
use crate::web::ui::figure::Figure;
use crate::web::ui::plots::scene::Scene;
use crate::web::ui::runtime::Part;

/// The large number above a picture, and a sentence or two in the markup of [`prose`].
struct Reading {
    label: &'static str,
    value: f64,
    places: usize,
    words: String,
}

trait Lesson: Part {
    /// Starts from a link, whose missing settings take their defaults.
    fn open(link: &Fragment) -> Result<Self, String>
    where
        Self: Sized;

    /// Adds all that [`open`](Self::open) needs to bring the lesson back, as after a reload.
    fn link(&self, link: Fragment) -> Fragment;

    /// The points on show, for their table and for the workbench.
    fn scene(&self) -> Scene;

    fn reading(&self) -> Reading;

    fn figure(&self) -> Figure;

    fn controls(&self) -> Vec<Node>;

    /// A link to the workbench, if there is a better one than to the scene's points.
    fn workbench(&self) -> Option<Fragment> {
        None
    }

    /// The points that the hand can move.
    fn editor(&mut self) -> Option<&mut Editor> {
        None
    }

    /// The hand has marked, moved or let go of one of the editor's points.
    fn edited(&mut self) {}

    fn is_animating(&self) -> bool {
        false
    }

    fn tick(&mut self, _seconds: f64) {}
}

struct Entry {
    name: &'static str,
    prose: &'static str,
    open: fn(&Fragment) -> Result<Box<dyn Lesson>, String>,
}

macro_rules! entry {
    ($name:literal, $lesson:ty) => {
        Entry {
            name: $name,
            prose: include_str!(concat!("../../../../www/lessons/", $name, ".md")),
            open: |link| Ok(Box::new(<$lesson>::open(link)?)),
        }
    };
}

static COURSE: [Entry; 9] = [
    entry!("box", one_box::OneBox),
    entry!("landscape", landscape::Landscape),
    entry!("sequences", sequences::Sequences),
    entry!("integration", integration::Integration),
    entry!("swaps", swaps::Swaps),
    entry!("local-minimum", local_minimum::LocalMinimum),
    entry!("trap", trap::Trap),
    entry!("energy", energy::Energy),
    entry!("challenge", challenge::Challenge),
];

pub(crate) struct Lessons {
    current: usize,
    /// A lesson keeps its state once opened, so that a stray arrow key loses nothing.
    opened: [Option<Box<dyn Lesson>>; COURSE.len()],
    shows_table: bool,
}

/// With the lessons that this tab had open before a reload.
impl Default for Lessons {
    fn default() -> Self {
        let kept = |entry: &Entry| (entry.open)(&Fragment::read(&kept_in_tab(entry.name)?)).ok();
        Self { current: 0, opened: COURSE.each_ref().map(kept), shows_table: false }
    }
}

impl Lessons {
    fn link_to(&self, number: usize) -> Fragment {
        let link = Fragment::default().with("lesson", COURSE[number].name);
        match &self.opened[number] {
            Some(lesson) => lesson.link(link),
            None => link,
        }
    }

    fn lesson_mut(&mut self) -> Option<&mut dyn Lesson> {
        self.opened[self.current].as_deref_mut()
    }

    fn reset(&mut self) {
        self.opened[self.current] = (COURSE[self.current].open)(&Fragment::default()).ok();
    }

    fn turn_to(&mut self, number: usize) {
        if number != self.current {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
        self.current = number;
        if self.opened[number].is_none() {
            self.reset();
        }
    }
}

impl Part for Lessons {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        self.lesson_mut().map(|lesson| lesson as &mut dyn Part).into_iter().collect()
    }
}

impl<L: Lesson> Part for L {}

impl Screen for Lessons {
    fn title(&self) -> String {
        prose::title(COURSE[self.current].prose).into()
    }

    fn open(&mut self, link: &Fragment) -> Result<(), String> {
        let name = link.get("lesson").unwrap_or_default();
        let Some(number) = COURSE.iter().position(|entry| entry.name == name) else {
            self.turn_to(0);
            return Err(unreadable("lesson", name));
        };
        let mut outcome = Ok(());
        if *link != self.link_to(number) {
            self.opened[number] =
                (COURSE[number].open)(link).map_err(|fault| outcome = Err(fault)).ok();
        }
        self.turn_to(number);
        outcome
    }

    fn fragment(&self) -> Fragment {
        self.link_to(self.current)
    }

    fn view(&self) -> Node {
        self.opened[self.current].as_deref().map(|lesson| view::screen(self, lesson)).into()
    }

    fn key(&mut self, key: &str) -> bool {
        let number = match key {
            "ArrowLeft" => self.current.saturating_sub(1),
            "ArrowRight" => (self.current + 1).min(COURSE.len() - 1),
            _ => return false,
        };
        self.turn_to(number);
        true
    }

    fn keep(&self) {
        for number in (0..COURSE.len()).filter(|&number| self.opened[number].is_some()) {
            keep_in_tab(COURSE[number].name, &self.link_to(number).to_string());
        }
    }

    fn is_animating(&self) -> bool {
        self.opened[self.current].as_ref().is_some_and(|lesson| lesson.is_animating())
    }

    fn tick(&mut self, seconds: f64) {
        if let Some(lesson) = self.lesson_mut() {
            lesson.tick(seconds);
        }
    }
}
