//! The computing side of a job: what runs in a thread or a worker.
//!
//! Nothing here names a kind of task. To add one, implement [`Work`] and list it in `kinds.rs`.

use std::any::Any;
use std::fmt::Debug;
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
pub(crate) trait Message: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe> Message for T {}

/// [`Work`] of any kind.
trait AnyWork: Message {
    fn work(self: Box<Self>, cache: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Reply));
}

impl<W: Work> AnyWork for W {
    fn work(self: Box<Self>, cache: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Reply)) {
        Work::work(*self, cache, clock, &mut |message| reply(Reply::new(message)));
    }
}

/// A piece of a job. Its serialised form is only for a [`Lane`] of the same release.
#[derive(Debug)]
pub struct Task(Box<dyn AnyWork>);

impl Task {
    pub(crate) fn new(work: impl Work) -> Self {
        Self(Box::new(work))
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
        task.0.work(&mut self.cache, clock, reply);
    }
}
