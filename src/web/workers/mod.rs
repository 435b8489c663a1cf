//! Computing in Web Workers, one to a core.

mod crew;
mod inside;
mod pool;

use std::rc::Rc;

pub(crate) use crew::Workers;
pub(crate) use inside::Order;
pub(super) use inside::{serve, serve_reader};
pub(super) use pool::warm_up;
pub(crate) use pool::{MOST_WORKERS, cores};

use self::crew::Mailbox;
use super::runtime::{Pace, Part, update_at};

/// Work under way. Dropping it ends the work, and nothing that it still says reaches the state:
/// so a stale result cannot overwrite a newer one.
pub(crate) struct Job(Rc<Mailbox>);

impl Job {
    /// Starts `work`, which passes the crew to [`crate::job::run`] as often as it likes.
    pub(crate) fn spawn(
        lanes: usize,
        work: impl AsyncFnOnce(&mut Workers, &Line) + 'static,
    ) -> Self {
        let mailbox = Rc::<Mailbox>::default();
        let (mut workers, line) = (Workers::new(lanes, &mailbox), Line(Rc::clone(&mailbox)));
        wasm_bindgen_futures::spawn_local(async move { work(&mut workers, &line).await });
        Self(mailbox)
    }

    /// Has the work end at once with the best that it has.
    pub(crate) fn stop(&self) {
        self.0.stop();
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.0.is_abandoned.set(true);
        self.stop();
    }
}

/// A job's way back to the page's state, for as long as its [`Job`] is kept.
pub(crate) struct Line(Rc<Mailbox>);

impl Line {
    /// For progress: it may be called hundreds of times a second, and shows now and then.
    pub(crate) fn report<P: Part>(&self, change: impl FnOnce(&mut P)) {
        if !self.0.is_abandoned.get() {
            update_at(Pace::Leisure, change);
        }
    }

    /// For a result: it shows at once.
    pub(crate) fn update<P: Part>(&self, change: impl FnOnce(&mut P)) {
        if !self.0.is_abandoned.get() {
            update_at(Pace::Now, change);
        }
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.0.is_stopped.get()
    }
}
