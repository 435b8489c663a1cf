//! Work in the workers, and its way back to the page's state.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use crate::platform::workers::{Mailbox, Workers};
use crate::ui::runtime::{Part, Redraw, update_at};

thread_local! {
    static GIVING_WAY: RefCell<Vec<Weak<Mailbox>>> = RefCell::default();
}

/// Stops every job that is [`giving_way`](Job::giving_way), on whatever screen.
pub(super) fn make_way() {
    GIVING_WAY.take().iter().filter_map(Weak::upgrade).for_each(|mailbox| mailbox.stop());
}

/// Work under way. Dropping it ends the work, and nothing that it still says reaches the state:
/// so a stale result cannot overwrite a newer one.
pub(crate) struct Job(Rc<Mailbox>);

impl Job {
    /// Starts `work`, which passes the crew to [`stardisc::job::run`] as often as it likes.
    pub(crate) fn spawn(
        lanes: usize,
        work: impl AsyncFnOnce(&mut Workers, &Line) + 'static,
    ) -> Self {
        Self::spawn_for("", lanes, work)
    }

    /// As [`spawn`](Self::spawn), for the part of that [`name`](Part::name).
    pub(crate) fn spawn_for(
        name: &'static str,
        lanes: usize,
        work: impl AsyncFnOnce(&mut Workers, &Line) + 'static,
    ) -> Self {
        let mailbox = Rc::<Mailbox>::default();
        let mut workers = Workers::new(lanes, &mailbox);
        let line = Line { mailbox: Rc::clone(&mailbox), name };
        wasm_bindgen_futures::spawn_local(async move { work(&mut workers, &line).await });
        Self(mailbox)
    }

    /// Has it stop as soon as any run starts.
    pub(super) fn giving_way(self) -> Self {
        GIVING_WAY.with_borrow_mut(|jobs| jobs.push(Rc::downgrade(&self.0)));
        self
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
pub(crate) struct Line {
    mailbox: Rc<Mailbox>,
    name: &'static str,
}

impl Line {
    /// For progress: it may be called hundreds of times a second, and shows now and then.
    pub(crate) fn report<P: Part>(&self, change: impl FnOnce(&mut P)) {
        if !self.mailbox.is_abandoned.get() {
            update_at(Redraw::Throttled, self.name, change);
        }
    }

    /// For a result: it shows at once.
    pub(crate) fn update<P: Part>(&self, change: impl FnOnce(&mut P)) {
        if !self.mailbox.is_abandoned.get() {
            update_at(Redraw::Now, self.name, change);
        }
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.mailbox.is_stopped.get()
    }
}
