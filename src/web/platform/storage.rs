//! What the browser keeps over a reload.

use super::browser::window;

/// Keeps a short text for as long as the tab is open. No other tab sees it.
pub(crate) fn keep_in_tab(name: &str, text: &str) {
    if let Ok(Some(storage)) = window().session_storage() {
        let _ = storage.set_item(&format!("stardisc-{name}"), text);
    }
}

pub(crate) fn kept_in_tab(name: &str) -> Option<String> {
    window().session_storage().ok()??.get_item(&format!("stardisc-{name}")).ok()?
}
