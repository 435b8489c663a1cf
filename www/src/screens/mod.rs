//! The page's destinations. None imports another: they meet in links.

pub(crate) mod compare;
pub(crate) mod design;
pub(crate) mod experiments;
pub(crate) mod lessons;
pub(crate) mod workbench;

use crate::import::Offered;
use crate::platform::fragment::Fragment;
use crate::runs::Activity;
use crate::ui::dom::Node;
use crate::ui::runtime::Part;

/// A screen keeps its state, and its work goes on, while another is shown.
pub(crate) trait Screen: Part {
    /// For the browser's tab.
    fn title(&self) -> String;

    /// Follows a link. If part of it is unusable, falls back to defaults and says what was wrong.
    fn open(&mut self, link: &Fragment) -> Result<(), String>;

    /// The link to the present state, which the address bar and the navigation follow. It may change
    /// with every frame.
    fn fragment(&self) -> Fragment;

    /// The contents of `<main>`, with one `<h1>`.
    fn view(&self) -> Node;

    /// Computes what its figure shows, in a frame that has no Run to press.
    fn start_unasked(&mut self) {}

    /// Its work under way, which the navigation shows.
    fn activity(&self) -> Option<Activity> {
        None
    }

    /// Handles a key that no control has taken, and says whether it did.
    fn key(&mut self, _key: &str) -> bool {
        false
    }

    /// Takes what was dropped or pasted on it, and says whether it did.
    fn take(&mut self, _offered: &Offered) -> bool {
        false
    }

    /// The page is about to be hidden or unloaded: the last moment to keep anything.
    fn keep(&self) {}

    /// While this holds, [`tick`](Self::tick) is called before each frame.
    fn is_animating(&self) -> bool {
        false
    }

    fn tick(&mut self, _seconds: f64) {}
}
