//! What the browser keeps for the next visit: each screen's last result, and the imported set.
//!
//! Later releases must read what this one writes. No discrepancy is stored: sets are measured again.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen_futures::spawn_local;

use super::bench::Bench;
use super::chain::{Kept, Origin, Step};
use crate::web::platform::browser;
use crate::web::platform::fragment::Fragment;
use crate::web::runs::own::OwnSet;
use crate::web::ui::notice::notify;

const VERSION: u32 = 1;
const OWN_SET: &str = "own";

thread_local! {
    /// The set that is in storage, which can be too large to write again with every result.
    static STORED: RefCell<Weak<OwnSet>> = RefCell::default();
}

#[derive(Serialize, Deserialize)]
struct Record<T> {
    version: u32,
    content: T,
}

#[derive(Serialize, Deserialize)]
pub(super) struct SavedResult {
    /// A URL fragment, which fixes the ground set.
    settings: String,
    pub(super) steps: Vec<Kept>,
}

impl SavedResult {
    pub(super) fn settings(&self) -> Fragment {
        Fragment::read(&self.settings)
    }
}

fn keep(key: &'static str, content: impl Serialize) {
    let Ok(record) = serde_wasm_bindgen::to_value(&Record { version: VERSION, content }) else {
        return;
    };
    let saving = browser::save(key, &record);
    spawn_local(async move {
        // A result can be computed again, but the user should know if their own points are not kept.
        if wasm_bindgen_futures::JsFuture::from(saving).await.is_err() && key == OWN_SET {
            notify(
                "This browser would not store your points, so a reload will not bring them back.",
            );
        }
    });
}

fn find<T: DeserializeOwned>(key: &str) -> Option<T> {
    let record = Some(browser::take_saved(key)).filter(|record| !record.is_undefined())?;
    let record = serde_wasm_bindgen::from_value::<Record<T>>(record).ok();
    let content = record.filter(|record| record.version == VERSION).map(|record| record.content);
    if content.is_none() {
        notify(
            "What was saved on your last visit is damaged or from a newer release, and was left aside.",
        );
    }
    content
}

pub(super) fn keep_result(bench: &Bench) {
    let Some(chain) = &bench.chain else { return };
    if let Origin::Own(own) = &chain.origin
        && !STORED.replace(Rc::downgrade(own)).ptr_eq(&Rc::downgrade(own))
    {
        keep(OWN_SET, own);
    }
    let mut form = bench.form.clone();
    form.adopt(&chain.origin);
    let settings = form.write(Fragment::default()).to_string();
    keep(
        bench.route,
        SavedResult { settings, steps: chain.steps.iter().map(Step::kept).collect() },
    );
}

/// The result that was stored when the page loaded. It is given out once.
pub(super) fn take_result(route: &str) -> Option<SavedResult> {
    find(route)
}

pub(super) fn take_own_set() -> Option<Rc<OwnSet>> {
    find(OWN_SET).inspect(|own| STORED.set(Rc::downgrade(own)))
}
