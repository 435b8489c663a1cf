//! The computing side of a job: what runs in a thread or a worker.

use serde::{Deserialize, Serialize};

use super::{Clock, measure};

/// A piece of a job. Its serialised form is only for a [`Lane`] of the same release.
#[derive(Debug, Serialize, Deserialize)]
pub struct Task(pub(super) TaskKind);

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum TaskKind {
    Measure(measure::Task),
}

/// A lane's word on a [`Task`], which may have any number of them.
#[derive(Debug, Serialize, Deserialize)]
pub struct Reply(pub(super) ReplyKind);

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum ReplyKind {
    Measure(measure::Reply),
}

/// What one thread or worker keeps from task to task.
#[derive(Default)]
pub struct Lane {
    measure: measure::Desk,
}

impl Lane {
    /// Does the task, calling `reply` along the way and at the end.
    pub fn work(&mut self, task: Task, clock: &dyn Clock, reply: &mut dyn FnMut(Reply)) {
        match task.0 {
            TaskKind::Measure(task) => {
                self.measure.work(task, clock, &mut |word| reply(Reply(ReplyKind::Measure(word))));
            }
        }
    }
}
