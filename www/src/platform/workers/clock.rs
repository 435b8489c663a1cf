//! A worker's clock, which also notices that the page has ended the worker.
//!
//! Chromium lets a busy worker run on for 2 s after that, with its core and its memory. It refuses
//! it any further script at once, though, so the clock asks for an empty one now and then.

use std::cell::Cell;

use stardisc::job::Clock;
use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::{Blob, BlobPropertyBag, DedicatedWorkerGlobalScope, Url};

use crate::platform::browser;

#[wasm_bindgen(js_namespace = navigator)]
extern "C" {
    #[wasm_bindgen(thread_local_v2, js_name = userAgent)]
    static USER_AGENT: String;
}

/// Asking takes up to a millisecond.
const SECONDS_BETWEEN_CHECKS: f64 = 0.2;

pub(super) struct WorkerClock {
    scope: DedicatedWorkerGlobalScope,
    /// `None` in other browsers, and where no script can be loaded anyway.
    empty_script: Option<String>,
    next_check: Cell<f64>,
    polls: Cell<u8>,
}

impl WorkerClock {
    pub(super) fn new(scope: DedicatedWorkerGlobalScope) -> Self {
        let is_chromium = USER_AGENT.with(|name| name.contains("Chrome/"));
        let options = BlobPropertyBag::new();
        options.set_type("text/javascript");
        let empty_script = Blob::new_with_str_sequence_and_options(&js_sys::Array::new(), &options)
            .and_then(|blob| Url::create_object_url_with_blob(&blob))
            .ok()
            .filter(|url| is_chromium && scope.import_scripts_1(url).is_ok());
        Self { scope, empty_script, next_check: Cell::new(0.0), polls: Cell::new(0) }
    }

    /// A task begins. Between tasks a worker ends at once, so short ones need no check.
    pub(super) fn restart(&self) -> &Self {
        self.next_check.set(browser::now() + SECONDS_BETWEEN_CHECKS);
        self
    }
}

impl Clock for WorkerClock {
    fn now(&self) -> f64 {
        let now = browser::now();
        if let Some(url) = self.empty_script.as_ref().filter(|_| now >= self.next_check.get()) {
            self.next_check.set(now + SECONDS_BETWEEN_CHECKS);
            if let Err(ended) = self.scope.import_scripts_1(url) {
                wasm_bindgen::throw_val(ended);
            }
        }
        now
    }

    /// Work without a time limit asks only this. It never holds: `now` leaves the task instead.
    fn stopped(&self) -> bool {
        // Reading the time is too slow for every poll.
        if self.polls.replace((self.polls.get() + 1) % 8) == 0 {
            self.now();
        }
        false
    }
}
