//! What a job needs of its surroundings: lanes to compute on, and the time.

use std::collections::VecDeque;

use super::clock::Clock;
use super::lane::{Lane, Reply, Task, Work};
use crate::error::Error;

/// Carries tasks to [`Lane`]s and their replies back, in order for each lane.
pub trait Crew {
    /// Whether each task is serialised on its way to a lane.
    #[doc(hidden)]
    const SERIALISES: bool = false;

    /// How many lanes there are: at least one.
    fn lanes(&self) -> usize;

    /// Seconds since any fixed moment.
    fn now(&self) -> f64;

    /// Has the lane pass the task to [`Lane::work`], after those it already has.
    fn send(&mut self, lane: usize, task: Task);

    /// The next reply from any lane, and that lane's number.
    ///
    /// Once the user has asked to stop, this and every later call gives [`Error::Stopped`] without
    /// waiting; the crew must then keep that job's replies from any later job.
    fn receive(&mut self) -> impl Future<Output = Result<(usize, Reply), Error>>;
}

/// Has the lane do that work, after what it already has.
pub(crate) fn send<C: Crew>(crew: &mut C, lane: usize, work: impl Work) {
    crew.send(lane, if C::SERIALISES { Task::to_serialise(work) } else { Task::new(work) });
}

/// The next reply to a task of that kind, and its lane's number.
pub(crate) async fn receive<W: Work>(crew: &mut impl Crew) -> Result<(usize, W::Reply), Error> {
    loop {
        let (lane, reply) = crew.receive().await?;
        if let Some(reply) = reply.to::<W>() {
            return Ok((lane, reply));
        }
    }
}

/// A crew of one lane, which computes on the calling thread.
pub struct Solo<'a> {
    clock: &'a dyn Clock,
    lane: Lane,
    replies: VecDeque<Reply>,
}

impl<'a> Solo<'a> {
    /// A crew that reads time and stop off `clock`.
    pub fn new(clock: &'a dyn Clock) -> Self {
        Self { clock, lane: Lane::default(), replies: VecDeque::new() }
    }
}

impl Crew for Solo<'_> {
    fn lanes(&self) -> usize {
        1
    }

    fn now(&self) -> f64 {
        self.clock.now()
    }

    fn send(&mut self, _: usize, task: Task) {
        if !self.clock.stopped() {
            self.lane.work(task, self.clock, &mut |reply| self.replies.push_back(reply));
        }
    }

    async fn receive(&mut self) -> Result<(usize, Reply), Error> {
        self.replies.pop_front().map(|reply| (0, reply)).ok_or(Error::Stopped)
    }
}
