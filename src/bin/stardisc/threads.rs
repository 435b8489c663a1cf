//! A crew of threads, stopped by Ctrl-C or by a scheduler's SIGTERM.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};
use stardisc::Error;
use stardisc::job::{Clock, Crew, Lane, Reply, Task};

use crate::failure::Failure;

/// Searches recurse, and only the pages that they touch cost memory.
const STACK_BYTES: usize = 64 << 20;
/// How long a signal can go unnoticed while no lane replies.
const POLL: Duration = Duration::from_millis(20);

type Word = Result<(usize, Reply), Error>;

pub struct Threads {
    watch: Watch,
    tasks: Vec<Sender<Task>>,
    replies: Receiver<Word>,
}

#[derive(Clone)]
struct Watch {
    start: Instant,
    stop: Arc<AtomicBool>,
}

impl Clock for Watch {
    fn now(&self) -> f64 {
        self.start.elapsed().as_secs_f64()
    }

    fn stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }
}

impl Threads {
    /// Starts that many threads, or one for each core.
    pub fn start(count: Option<u16>) -> Result<Self, Failure> {
        let watch = Watch { start: Instant::now(), stop: Arc::default() };
        for signal in [SIGINT, SIGTERM] {
            signal_hook::flag::register(signal, watch.stop.clone()).map_err(Failure::other)?;
        }
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        let (reply, replies) = channel();
        let mut tasks = Vec::new();
        for number in 0..count.map_or_else(cores, usize::from) {
            let (sender, inbox) = channel();
            let (watch, reply) = (watch.clone(), reply.clone());
            thread::Builder::new()
                .stack_size(STACK_BYTES)
                .spawn(move || serve(number, &inbox, &watch, &reply))
                .map_err(|error| Failure::other(format!("cannot start a thread: {error}")))?;
            tasks.push(sender);
        }
        Ok(Self { watch, tasks, replies })
    }
}

fn serve(number: usize, inbox: &Receiver<Task>, watch: &Watch, replies: &Sender<Word>) {
    // Sending fails only once the job is over, when nobody needs the word.
    let send = |word| drop(replies.send(word));
    let work = || {
        let mut lane = Lane::default();
        for task in inbox {
            lane.work(task, watch, &mut |reply| send(Ok((number, reply))));
        }
    };
    if catch_unwind(AssertUnwindSafe(work)).is_err() {
        send(Err(Error::Worker("a thread panicked".into())));
    }
}

impl Crew for Threads {
    fn lanes(&self) -> usize {
        self.tasks.len()
    }

    fn now(&self) -> f64 {
        self.watch.now()
    }

    fn send(&mut self, lane: usize, task: Task) {
        // A thread that is gone has said so, and `receive` passes that on.
        let _ = self.tasks[lane].send(task);
    }

    async fn receive(&mut self) -> Word {
        while !self.watch.stopped() {
            // A lane that has seen the signal ends its task early, which must not pass for finishing.
            if let Ok(word) = self.replies.recv_timeout(POLL)
                && !self.watch.stopped()
            {
                return word;
            }
        }
        Err(Error::Stopped)
    }
}

impl Drop for Threads {
    fn drop(&mut self) {
        self.watch.stop.store(true, Ordering::Relaxed);
    }
}
