//! The address bar, which follows the page no faster than browsers allow.
//!
//! Past its allowance a browser ignores links too. Safari's is the least: 100 changes in 30 s.

use std::cell::RefCell;

use wasm_bindgen::JsValue;

use super::browser::{self, now, window};
use super::fragment::Fragment;
use super::storage::{keep_in_tab, kept_in_tab};

/// This many changes show at once, and further ones at this interval: at most 70 in 30 s.
const BURST: f64 = 20.0;
const SECONDS_A_CHANGE: f64 = 0.6;
/// The address as it stood and as it should, for a reload in between. This outlasts the catching
/// up, since a reload that is already under way keeps the address that it began with.
const OVERDUE: &str = "address";

#[derive(Default)]
struct Address {
    seen: String,
    overdue: Option<String>,
    /// When the changes so far will have been made up for.
    rested_at: f64,
    is_timer_set: bool,
}

thread_local! {
    static ADDRESS: RefCell<Address> = RefCell::default();
}

fn present() -> String {
    window().location().hash().unwrap_or_default()
}

/// The link that the page was opened with, or that was just followed.
pub(crate) fn read() -> Fragment {
    let (present, overdue) = (present(), kept_in_tab(OVERDUE).unwrap_or_default());
    let is_opening = ADDRESS.with_borrow(|address| address.seen.is_empty());
    let wanted = overdue.split_once(' ').filter(|(stood, _)| is_opening && *stood == present);
    let link = Fragment::read(wanted.map_or(&present, |(_, wanted)| wanted));
    keep_in_tab(OVERDUE, "");
    ADDRESS.with_borrow_mut(|address| (address.seen, address.overdue) = (present, None));
    link
}

/// Shows the link in the address bar, now or soon, without an entry in the history.
pub(crate) fn write(link: &Fragment) {
    ADDRESS.with_borrow_mut(|address| {
        let wanted = link.to_string();
        if wanted == *address.overdue.as_ref().unwrap_or(&address.seen) {
            return;
        }
        let wait = address.rested_at - now() - BURST * SECONDS_A_CHANGE;
        let lag = if wait > 0.0 { format!("{} {wanted}", address.seen) } else { String::new() };
        keep_in_tab(OVERDUE, &lag);
        address.overdue = Some(wanted);
        if wait <= 0.0 {
            address.catch_up();
        } else if !std::mem::replace(&mut address.is_timer_set, true) {
            browser::after(wait, || {
                ADDRESS.with_borrow_mut(|address| address.is_timer_set = false);
                catch_up();
            });
        }
    });
}

/// Writes what is overdue. Before a link is followed, this gives Back the right place to return to.
pub(crate) fn catch_up() {
    ADDRESS.with_borrow_mut(Address::catch_up);
}

/// As a click on the link does.
pub(crate) fn follow(link: &Fragment) {
    catch_up();
    let _ = window().location().set_hash(&link.to_string());
}

/// The link as a whole URL.
pub(crate) fn url_of(link: &Fragment) -> String {
    let here = window().location().href().unwrap_or_default();
    format!("{}{link}", here.split('#').next().unwrap_or_default())
}

impl Address {
    fn catch_up(&mut self) {
        let Some(wanted) = self.overdue.take() else { return };
        // If the address is not the one last seen, a link was followed and its event is on the way.
        if let (true, Ok(history)) = (self.seen == present(), window().history()) {
            let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&wanted));
            self.seen = present();
            self.rested_at = self.rested_at.max(now()) + SECONDS_A_CHANGE;
        }
    }
}
