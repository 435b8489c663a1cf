//! A crew of threads, with the system's clock.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

use super::clock::Clock;
use super::crew::Crew;
use super::lane::{Lane, Reply, Task};
use crate::error::Error;

/// Searches recurse, and only the pages that they touch cost memory.
const STACK_BYTES: usize = 64 << 20;
/// How long a stop can go unnoticed while no lane replies.
const POLL: Duration = Duration::from_millis(20);

type Received = Result<(usize, Reply), Error>;

/// A [`Crew`] of threads. Each starts with its first task, and ends when the crew is dropped.
pub struct Threads {
    clock: SystemClock,
    tasks: Vec<Option<Sender<Task>>>,
    reply_to: Sender<Received>,
    replies: Receiver<Received>,
}

#[derive(Clone)]
struct SystemClock {
    start: Instant,
    /// The caller's flag.
    stop: Arc<AtomicBool>,
    /// Set once the crew has stopped or is dropped, whatever becomes of the caller's flag.
    ended: Arc<AtomicBool>,
}

impl Clock for SystemClock {
    fn now(&self) -> f64 {
        self.start.elapsed().as_secs_f64()
    }

    fn stopped(&self) -> bool {
        if self.stop.load(Ordering::Relaxed) {
            self.ended.store(true, Ordering::Relaxed);
        }
        self.ended.load(Ordering::Relaxed)
    }
}

impl Threads {
    /// That many threads (at least one), or one for each core.
    ///
    /// Setting `stop` ends the job with the best that it has. A stopped crew stays stopped.
    pub fn new(count: Option<usize>, stop: Arc<AtomicBool>) -> Self {
        let count = count.unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from));
        let (reply_to, replies) = channel();
        let clock = SystemClock { start: Instant::now(), stop, ended: Arc::default() };
        Self { clock, tasks: vec![None; count.max(1)], reply_to, replies }
    }
}

/// Starts the lane's thread. A failure to start or to finish arrives as a reply.
fn spawn(number: usize, clock: SystemClock, reply_to: &Sender<Received>) -> Sender<Task> {
    let (tasks, inbox) = channel();
    let replies = reply_to.clone();
    let serve = move || {
        // Sending fails only once the crew is dropped, when nobody needs the reply.
        let send = |received| drop(replies.send(received));
        let work = || {
            let mut lane = Lane::default();
            for task in inbox {
                lane.work(task, &clock, &mut |reply| send(Ok((number, reply))));
            }
        };
        if catch_unwind(AssertUnwindSafe(work)).is_err() {
            send(Err(Error::Worker("a thread panicked".into())));
        }
    };
    if let Err(error) = thread::Builder::new().stack_size(STACK_BYTES).spawn(serve) {
        drop(reply_to.send(Err(Error::Worker(format!("cannot start a thread: {error}")))));
    }
    tasks
}

impl Crew for Threads {
    fn lanes(&self) -> usize {
        self.tasks.len()
    }

    fn now(&self) -> f64 {
        self.clock.now()
    }

    fn send(&mut self, lane: usize, task: Task) {
        let start = || spawn(lane, self.clock.clone(), &self.reply_to);
        // A thread that is gone has said so, and `receive` passes that on.
        let _ = self.tasks[lane].get_or_insert_with(start).send(task);
    }

    async fn receive(&mut self) -> Received {
        while !self.clock.stopped() {
            // A lane that has seen the stop ends its task early, which must not pass for finishing.
            if let Ok(received) = self.replies.recv_timeout(POLL)
                && !self.clock.stopped()
            {
                return received;
            }
        }
        Err(Error::Stopped)
    }
}

impl Drop for Threads {
    fn drop(&mut self) {
        self.clock.ended.store(true, Ordering::Relaxed);
    }
}
