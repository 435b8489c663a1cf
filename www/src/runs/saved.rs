//! Stored records and their format. Later releases must read what this one writes.

use std::cell::Cell;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use crate::platform::storage::{self, Saved, Unread};
use crate::ui::notice::notify;

const VERSION: u32 = 2;

thread_local! {
    static IS_OFF: Cell<bool> = const { Cell::new(false) };
    static IS_FAILING: Cell<bool> = const { Cell::new(false) };
}

#[derive(Serialize, Deserialize)]
struct Record<T> {
    version: u32,
    content: T,
}

/// For a page within another site's page, which should neither show nor replace the user's work.
pub(crate) fn keep_nothing() {
    IS_OFF.set(true);
}

pub(crate) fn keep(name: &str, content: &impl Serialize) {
    if IS_OFF.get() {
        return;
    }
    storage::save(name, &Record { version: VERSION, content }, |is_saved| {
        if !IS_FAILING.replace(!is_saved) && !is_saved {
            notify("This browser would not store your work, so a reload will not bring it back.");
        }
    });
}

/// What was stored under the name when the page loaded, once. `migrate` reads format 1.
pub(super) fn take<T: DeserializeOwned>(
    name: &str,
    migrate: fn(JsValue) -> Option<T>,
) -> Option<(T, Saved)> {
    let saved = storage::take(name).filter(|_| !IS_OFF.get())?;
    let content = match read(saved.record.clone()) {
        Some(Record { version: 1, content: Unread(content) }) => migrate(content),
        Some(Record { version: VERSION, content: Unread(content) }) => read(content),
        _ => None,
    };
    if content.is_none() {
        notify(
            "What was saved on your last visit is damaged or from a newer release, and was left aside.",
        );
    }
    Some((content?, saved))
}

pub(super) fn read<T: DeserializeOwned>(content: JsValue) -> Option<T> {
    serde_wasm_bindgen::from_value(content).ok()
}
