//! The state of the whole page, and which of its screens a URL opens.

use super::browser::window;
use super::dom::Node;
use super::experiments::Experiments;
use super::fragment::Fragment;
use super::lessons::Lessons;
use super::runtime::{Part, update_next};
use super::workbench::{Best, Compare, Workbench};

/// One of the page's destinations. It keeps its state while another is shown.
pub(crate) trait Screen {
    /// For the browser's tab.
    fn title(&self) -> String;

    /// Follows a link. If part of it is unusable, falls back to defaults and says what was wrong.
    fn open(&mut self, fragment: &Fragment) -> Result<(), String>;

    /// The link to the present state, which the address bar and the navigation follow.
    fn fragment(&self) -> Fragment;

    /// The contents of `<main>`, with one `<h1>`.
    fn view(&self) -> Node;

    /// The user has changed the setting that links call `name`.
    fn edit(&mut self, _name: &str, _value: String) {}

    /// Another screen is about to be shown, so any job should stop.
    fn leave(&mut self) {}

    /// Handles a key that no control has taken, and says whether it did.
    fn key(&mut self, _key: &str) -> bool {
        false
    }

    /// While this holds, [`tick`](Self::tick) is called before each frame.
    fn is_animating(&self) -> bool {
        false
    }

    fn tick(&mut self, _seconds: f64) {}
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Route {
    #[default]
    Workbench,
    Compare,
    Best,
    Experiments,
    Lessons,
}

impl Route {
    pub(crate) const ALL: [(Self, &str); 5] = [
        (Self::Workbench, "Workbench"),
        (Self::Compare, "Compare"),
        (Self::Best, "Best set"),
        (Self::Experiments, "Experiments"),
        (Self::Lessons, "Lessons"),
    ];

    fn of(fragment: &Fragment) -> Self {
        match fragment.get("view") {
            _ if fragment.get("lesson").is_some() => Self::Lessons,
            _ if fragment.get("experiment").is_some() => Self::Experiments,
            Some("compare") => Self::Compare,
            Some("best") => Self::Best,
            _ => Self::Workbench,
        }
    }
}

#[derive(Default)]
pub(crate) struct Page {
    pub(super) route: Route,
    pub(super) notice: Option<String>,
    pub(super) workbench: Workbench,
    pub(super) compare: Compare,
    pub(super) best: Best,
    pub(super) experiments: Experiments,
    pub(super) lessons: Lessons,
}

impl Page {
    pub(super) fn screen_at(&self, route: Route) -> &dyn Screen {
        match route {
            Route::Workbench => &self.workbench,
            Route::Compare => &self.compare,
            Route::Best => &self.best,
            Route::Experiments => &self.experiments,
            Route::Lessons => &self.lessons,
        }
    }

    pub(super) fn screen(&self) -> &dyn Screen {
        self.screen_at(self.route)
    }

    pub(super) fn screen_mut(&mut self) -> &mut dyn Screen {
        match self.route {
            Route::Workbench => &mut self.workbench,
            Route::Compare => &mut self.compare,
            Route::Best => &mut self.best,
            Route::Experiments => &mut self.experiments,
            Route::Lessons => &mut self.lessons,
        }
    }

    /// As following the screen's link in the navigation does.
    pub(super) fn go_to(&self, route: Route) {
        if route != self.route {
            let _ = window().location().set_hash(&self.screen_at(route).fragment().to_string());
        }
    }

    pub(super) fn open(&mut self, fragment: &Fragment) {
        let route = Route::of(fragment);
        if route != self.route {
            self.screen_mut().leave();
            self.route = route;
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
        self.compare.share_points(&self.workbench);
        let fault = self.screen_mut().open(fragment).err();
        self.notice = fault.map(|fault| {
            format!("This link is damaged: {}. Defaults stand in.", fault.trim_end_matches('.'))
        });
    }
}

impl Part for Page {
    fn of(page: &mut Page) -> Option<&mut Self> {
        Some(page)
    }
}

/// Shows a message across the top of the page, until it is dismissed or a link is followed.
pub(crate) fn notify(message: impl Into<String>) {
    let message = message.into();
    update_next(|page: &mut Page| page.notice = Some(message));
}
