//! Workers that wait for a job.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::EventListener;
use web_sys::Worker;

use crate::platform::browser::{spawn_worker, window};

/// Each worker holds its own copy of the points, so their number is capped.
pub(crate) const MOST_WORKERS: usize = 32;

thread_local! {
    static IDLE: RefCell<Vec<Member>> = RefCell::default();
    /// Idle or at work.
    static ALIVE: Cell<usize> = const { Cell::new(0) };
}

/// A worker, which ends when this is dropped.
pub(super) struct Member {
    pub(super) worker: Worker,
    has_failed: Rc<Cell<bool>>,
    _watch: EventListener,
}

impl Member {
    fn spawn() -> Option<Self> {
        Self::running("worker")
    }

    pub(super) fn running(module: &str) -> Option<Self> {
        let worker = spawn_worker(module).ok()?;
        let has_failed = Rc::new(Cell::new(false));
        let flag = Rc::clone(&has_failed);
        let _watch = EventListener::new(&worker, "error", move |_| flag.set(true));
        ALIVE.set(ALIVE.get() + 1);
        Some(Self { worker, has_failed, _watch })
    }
}

impl Drop for Member {
    fn drop(&mut self) {
        self.worker.terminate();
        ALIVE.set(ALIVE.get() - 1);
    }
}

/// How many workers a job should use.
pub(crate) fn cores() -> usize {
    (window().navigator().hardware_concurrency() as usize).clamp(1, MOST_WORKERS)
}

/// One more than there are cores, for small errands beside a job.
fn reserve() -> usize {
    cores() + 1
}

/// Starts workers until there are enough. Those at work count, since a browser has room for only
/// about a hundred WebAssembly memories.
pub(crate) fn warm_up() {
    IDLE.with_borrow_mut(|idle| {
        let missing = reserve().saturating_sub(ALIVE.get());
        idle.extend((0..missing).map_while(|_| Member::spawn()));
    });
}

/// `None` if the browser will start no more workers.
pub(super) fn hire() -> Option<Member> {
    IDLE.with_borrow_mut(|idle| {
        idle.retain(|member| !member.has_failed.get());
        idle.pop().or_else(Member::spawn)
    })
}

/// Takes back a worker that has nothing left to do.
pub(super) fn release(member: Member) {
    IDLE.with_borrow_mut(|idle| {
        if idle.len() < reserve() {
            idle.push(member);
        }
    });
}
