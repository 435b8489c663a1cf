//! The state of the whole page, and which of its screens a link opens.

use std::cell::RefCell;

use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::{Element, Event, KeyboardEvent};

use super::import::{self, Offered};
use super::platform::browser::{document, listen, window};
use super::platform::fragment::Fragment;
use super::platform::{address, workers};
use super::runs;
use super::screens::Screen;
use super::screens::compare::Compare;
use super::screens::design::Designer;
use super::screens::experiments::Experiments;
use super::screens::lessons::Lessons;
use super::screens::workbench::Workbench;
use super::shell;
use super::ui::dom::{self, Mounted};
use super::ui::notice::Notice;
use super::ui::runtime::{self, Part, Root, update};

const EMBED: &str = "embed";
const WORKBENCH: usize = 0;
/// The screens' names in the navigation, in the order of [`App::screens`].
const NAMES: [&str; 5] = ["Workbench", "Compare", "Design", "Experiments", "Lessons"];

fn route(link: &Fragment) -> usize {
    match link.get("view") {
        _ if link.get("lesson").is_some() => 4,
        _ if link.get("experiment").is_some() => 3,
        Some("design" | "best") => 2,
        Some("compare") => 1,
        _ => WORKBENCH,
    }
}

struct App {
    screens: [Box<dyn Screen>; NAMES.len()],
    shown: usize,
    notice: Notice,
    /// The screen stands alone, for a frame in another page.
    is_embedded: bool,
    element: Element,
    mounted: RefCell<Vec<Mounted>>,
}

impl App {
    fn open(&mut self, link: &Fragment) {
        self.is_embedded |= link.get(EMBED) == Some("1");
        if self.is_embedded {
            runs::keep_nothing();
            let _ =
                document().document_element().map(|root| root.set_attribute("data-embedded", ""));
        }
        let link = &link.clone().without(EMBED);
        if std::mem::replace(&mut self.shown, route(link)) != self.shown {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
        self.notice.0 = self.screens[self.shown].open(link).err().map(|fault| {
            format!("This link is damaged: {}. Defaults stand in.", fault.trim_end_matches('.'))
        });
        if self.is_embedded {
            self.screens[self.shown].start_unasked();
        }
    }

    /// A file that the screen on show has no use for goes to the workbench.
    fn take(&mut self, offered: &Offered) -> bool {
        if self.screens[self.shown].take(offered) {
            return true;
        }
        let is_taken = offered.is_file && self.screens[WORKBENCH].take(offered);
        if is_taken {
            address::follow(&self.screens[WORKBENCH].fragment());
        }
        is_taken
    }
}

impl Part for App {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        let screens = self.screens.iter_mut().map(|screen| &mut **screen as &mut dyn Part);
        let mut parts: Vec<_> = screens.collect();
        parts.swap(0, self.shown);
        parts.push(&mut self.notice);
        parts
    }
}

impl Root for App {
    fn draw(&self) {
        let screen = &self.screens[self.shown];
        let links = NAMES.iter().zip(&self.screens).enumerate();
        let links =
            links.map(|(at, (name, screen))| shell::link(name, &**screen, at == self.shown));
        let nodes = shell::view(
            (!self.is_embedded).then(|| links.collect()),
            self.notice.view(),
            screen.view(),
        );
        dom::patch(&self.element, &mut self.mounted.borrow_mut(), nodes);
        let title = format!("{} · stardisc", screen.title());
        if document().title() != title {
            document().set_title(&title);
        }
        let link = screen.fragment();
        address::write(&if self.is_embedded { link.with(EMBED, 1) } else { link });
    }

    fn is_animating(&self) -> bool {
        self.screens[self.shown].is_animating()
    }

    fn tick(&mut self, seconds: f64) {
        self.screens[self.shown].tick(seconds);
    }
}

fn follow_address() {
    update(|app: &mut App| app.open(&address::read()));
}

fn press_key(event: &Event) {
    let key: &KeyboardEvent = event.unchecked_ref();
    let is_typing = matches!(&*dom::control(event).tag_name(), "INPUT" | "SELECT" | "TEXTAREA");
    if is_typing || key.default_prevented() || key.alt_key() || key.ctrl_key() || key.meta_key() {
        return;
    }
    update(|app: &mut App| {
        if app.screens[app.shown].key(&key.key()) {
            event.prevent_default();
        }
    });
}

fn receive(event: &Event) {
    let Some(offered) = import::offered_by(event) else { return };
    update(|app: &mut App| {
        if app.take(&offered) {
            event.prevent_default();
        }
    });
}

pub(super) fn start() {
    workers::warm_up();
    let element = document().get_element_by_id("page").unwrap_throw();
    element.set_text_content(None);
    let screens: [Box<dyn Screen>; NAMES.len()] = [
        Box::<Workbench>::default(),
        Box::<Compare>::default(),
        Box::<Designer>::default(),
        Box::<Experiments>::default(),
        Box::<Lessons>::default(),
    ];
    let (notice, is_embedded, mounted) = Default::default();
    runtime::mount(App { screens, shown: WORKBENCH, notice, is_embedded, element, mounted });
    listen(&window(), "hashchange", |_| follow_address());
    listen(&window(), "keydown", press_key);
    listen(&window(), "dragover", Event::prevent_default);
    listen(&window(), "drop", receive);
    listen(&window(), "paste", receive);
    for event in ["focusin", "input"] {
        listen(&window(), event, runs::status::uncover);
    }
    listen(&window(), "click", |event| {
        if dom::control(event).closest("a").is_ok_and(|link| link.is_some()) {
            address::catch_up();
        }
    });
    for event in ["pagehide", "visibilitychange"] {
        listen(&window(), event, |_| {
            update(|app: &mut App| app.screens.iter().for_each(|it| it.keep()))
        });
    }
    follow_address();
}
