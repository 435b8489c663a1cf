//! A screen's result, the work on it, and its saving.

use serde::Serialize;
use serde::de::DeserializeOwned;
use stardisc::Error;
use wasm_bindgen::JsValue;

use super::form::Form;
use super::history::{History, Way};
use super::job::{Job, Line, make_way};
use super::saved;
use crate::platform::browser::{self, listen, now, window};
use crate::platform::fragment::Fragment;
use crate::platform::workers::Workers;
use crate::ui::format;
use crate::ui::runtime::{Part, Redraw, update_at};

/// Work under way is saved this often, or less often if that would take over 5% of the time.
const SECONDS_BETWEEN_SAVES: f64 = 0.5;

/// What a run has given so far, with the inputs that made it. It is stored as it is, so a new field
/// needs `#[serde(default)]`, and large data that never changes belongs in an `Attachment`.
pub(crate) trait RunResult: Serialize + DeserializeOwned + 'static {
    /// The inputs that it depends on, as a form writes them. One that was left unset is empty.
    fn settings(&self) -> Fragment;

    /// Whether it holds nothing that the settings alone would not give back at once.
    fn is_blank(&self) -> bool;

    fn from_format_1(_content: JsValue) -> Option<Self> {
        None
    }
}

/// Work under way.
#[derive(Clone, Copy)]
pub(crate) struct Activity {
    /// The share that is done, where that is known.
    pub(crate) fraction: Option<f64>,
}

pub(crate) struct Run<R> {
    /// Unique in the page. Its jobs find it by this, and its result is stored under it.
    name: &'static str,
    result: Option<R>,
    pub(super) history: History<R>,
    job: Option<Job>,
    pub(crate) fraction: Option<f64>,
    pub(super) failure: Option<String>,
    /// The work only measures what the result already has.
    pub(super) is_narrowing: bool,
    is_unsaved: bool,
    seconds_to_save: f64,
}

impl<R: RunResult> Part for Run<R> {
    fn name(&self) -> &str {
        self.name
    }
}

impl<R: RunResult> Run<R> {
    pub(crate) fn new(name: &'static str) -> Self {
        listen(&window(), "pagehide", move |_| update_at(Redraw::NextFrame, name, Self::save));
        Self {
            name,
            result: None,
            history: History::new(name),
            job: None,
            fraction: None,
            failure: None,
            is_narrowing: false,
            is_unsaved: false,
            seconds_to_save: 0.0,
        }
    }

    pub(super) fn name(&self) -> &'static str {
        self.name
    }

    pub(crate) fn result(&self) -> Option<&R> {
        self.result.as_ref()
    }

    pub(crate) fn is_running(&self) -> bool {
        self.job.is_some()
    }

    pub(crate) fn activity(&self) -> Option<Activity> {
        self.is_running().then_some(Activity { fraction: self.fraction })
    }

    /// Whether the result is for the settings that the form has now.
    pub(crate) fn is_for(&self, form: &Form) -> bool {
        self.result().is_some_and(|result| form.differences(&result.settings()).is_empty())
    }

    /// Brings back the last visit's result after a reload, for a link to its settings, or for a link
    /// that `is_bare` of any, in which case the form takes the result's. Says whether it did.
    pub(crate) fn restore(&mut self, form: &mut Form, is_bare: bool) -> bool {
        self.history.recall();
        let Some((result, saved)) = saved::take(self.name, R::from_format_1) else { return false };
        if result.is_blank() {
            return false;
        } else if is_bare {
            form.adopt(&result.settings());
        }
        let is_wanted = saved.is_reloaded || form.differences(&result.settings()).is_empty();
        if is_wanted {
            self.set_aside();
            self.result = Some(result);
            self.save_soon();
        } else if saved.is_own {
            self.history.push(Way::Undo, result);
        }
        is_wanted
    }

    /// Replaces the result, and keeps the present one for undoing.
    pub(crate) fn show(&mut self, result: R) {
        self.set_aside();
        if !result.is_blank() {
            self.history.clear_redo();
            self.save_soon();
        }
        self.result = Some(result);
    }

    fn set_aside(&mut self) {
        self.history.recall();
        self.save();
        let last_visit = saved::take(self.name, R::from_format_1).filter(|(_, saved)| saved.is_own);
        let old = last_visit.map(|(result, _)| result).into_iter().chain(self.result.take());
        old.filter(|old| !old.is_blank()).for_each(|old| self.history.push(Way::Undo, old));
    }

    /// Changes the result, which is then saved.
    pub(crate) fn amend(&mut self, change: impl FnOnce(&mut R)) {
        if let Some(result) = &mut self.result {
            change(result);
            self.save_soon();
        }
    }

    pub(crate) fn can(&self, way: Way) -> bool {
        self.history.leads(way)
    }

    /// Ends the work, and goes to the result before this one or after it.
    pub(crate) fn go(&mut self, way: Way) {
        self.cancel();
        if let Some(other) = self.history.pop(way) {
            self.replace(other, way);
        }
    }

    /// Takes that result as the next on the way. The other way then leads back.
    pub(super) fn replace(&mut self, result: R, way: Way) {
        let back = if way == Way::Undo { Way::Redo } else { Way::Undo };
        let old = self.result.replace(result).filter(|old| !old.is_blank());
        old.into_iter().for_each(|old| self.history.push(back, old));
        self.save_soon();
    }

    /// Starts work in place of any other. It reaches this run through the line, on whatever screen
    /// the user is: `line.report(|run: &mut Run<R>| run.amend(…))`.
    pub(crate) fn start(
        &mut self,
        lanes: usize,
        work: impl AsyncFnOnce(&mut Workers, &Line) -> Result<(), Error> + 'static,
    ) {
        self.cancel();
        make_way();
        self.job = Some(Job::spawn_for(self.name, lanes, async move |crew, line| {
            let ending = work(crew, line).await;
            line.update(|run: &mut Self| {
                run.job = None;
                run.save();
                ending.unwrap_or_else(|error| run.fail(&error));
            });
        }));
    }

    /// Has the work end at once with the best that it has.
    pub(crate) fn stop(&mut self) {
        self.job.iter().for_each(Job::stop);
    }

    /// Ends the work, and leaves the result as it stands.
    pub(crate) fn cancel(&mut self) {
        (self.job, self.fraction, self.failure, self.is_narrowing) = (None, None, None, false);
    }

    pub(crate) fn fail(&mut self, error: &Error) {
        let cause = format::sentence(&error.to_string());
        self.failure = match error {
            Error::Stopped => None,
            Error::Worker(_) => Some(cause + " It has been replaced, so you can try again."),
            _ => Some(cause),
        };
    }

    fn save_soon(&mut self) {
        let (name, wait) = (self.name, SECONDS_BETWEEN_SAVES.max(20.0 * self.seconds_to_save));
        if !std::mem::replace(&mut self.is_unsaved, true) {
            browser::after(wait, move || update_at(Redraw::Throttled, name, Self::save));
        }
    }

    fn save(&mut self) {
        let start = now();
        if let (true, Some(result)) = (std::mem::take(&mut self.is_unsaved), &self.result) {
            saved::keep(self.name, result);
            self.seconds_to_save = now() - start;
        }
        self.history.save(self.result().is_none_or(R::is_blank));
    }
}
