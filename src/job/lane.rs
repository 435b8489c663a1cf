//! The computing side of a job: what runs in a thread or a worker.
//!
//! Nothing here names a kind of task. To add one, implement [`Work`] and list it in `kinds.rs`.

use std::any::Any;
use std::fmt::{self, Debug, Formatter};
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::clock::Clock;

/// A kind of task.
pub(crate) trait Work: Message + Listed {
    /// What the lane sends back, any number of times. The last must tell the job that it is the last.
    type Reply: Message;

    /// Does the task on a lane.
    fn work(self, cache: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply));
}

/// Can cross to a worker.
#[diagnostic::on_unimplemented(message = "add `{Self}` to the list in src/job/kinds.rs")]
pub(crate) trait Listed {}

/// Can cross to a thread.
pub(crate) trait Message: Any + Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Any + Send + Sync + UnwindSafe + RefUnwindSafe> Message for T {}

/// Messages are private to a release, and showing them would link every task's formatting code.
impl Debug for dyn Message {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        formatter.write_str("..")
    }
}

/// Does a task whose kind it knows.
type Handler = fn(Box<dyn Any>, &mut Cache, &dyn Clock, &mut dyn FnMut(Reply));

/// A piece of a job. Its serialised form is only for a [`Lane`] of the same release.
#[derive(Debug)]
pub struct Task(Box<dyn Message>, Option<Handler>);

impl Task {
    pub(super) fn new<W: Work>(work: W) -> Self {
        let handler: Handler = |work, cache, clock, reply| {
            let work = work.downcast::<W>().expect("a task keeps its kind");
            work.work(cache, clock, &mut |message| reply(Reply::new(message)));
        };
        Self(Box::new(work), Some(handler))
    }

    /// One that can only be serialised, so that its sender does not link the code that does it.
    pub(super) fn to_serialise(work: impl Work) -> Self {
        Self(Box::new(work), None)
    }

    pub(super) fn content(&self) -> &dyn Any {
        &*self.0
    }
}

/// A lane's answer to a [`Task`], which may have any number of them.
#[derive(Debug)]
pub struct Reply(Box<dyn Message>);

impl Reply {
    pub(super) fn new(message: impl Message) -> Self {
        Self(Box::new(message))
    }

    pub(super) fn content(&self) -> &dyn Any {
        &*self.0
    }

    /// The reply, if it answers that kind of task.
    pub(super) fn to<W: Work>(self) -> Option<W::Reply> {
        (self.0 as Box<dyn Any>).downcast().ok().map(|reply| *reply)
    }
}

/// What tasks leave on a lane for later ones: at most one value of each type.
#[derive(Default)]
pub(crate) struct Cache(Vec<Box<dyn Any + Send + Sync + UnwindSafe + RefUnwindSafe>>);

impl Cache {
    pub(crate) fn get<T>(&mut self) -> &mut T
    where
        T: Any + Default + Send + Sync + UnwindSafe + RefUnwindSafe,
    {
        let place = self.0.iter().position(|value| <dyn Any>::is::<T>(&**value));
        let place = place.unwrap_or_else(|| {
            self.0.push(Box::<T>::default());
            self.0.len() - 1
        });
        <dyn Any>::downcast_mut(&mut *self.0[place]).expect("it was found by its type")
    }
}

/// What one thread or worker keeps from task to task.
#[derive(Default)]
pub struct Lane {
    cache: Cache,
}

impl Lane {
    /// Does the task, calling `reply` along the way and at the end.
    pub fn work(&mut self, task: Task, clock: &dyn Clock, reply: &mut dyn FnMut(Reply)) {
        let handler = task.1.expect("a crew that says it serialises its tasks must do so");
        handler(task.0, &mut self.cache, clock, reply);
    }
}
