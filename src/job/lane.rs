//! The computing side of a job: what runs in a thread or a worker.

use serde::{Deserialize, Serialize};

use super::{Clock, Refine, design, l2, measure, refine, select, sweep};

/// A piece of a job. Its serialised form is only for a [`Lane`] of the same release.
#[derive(Debug, Serialize, Deserialize)]
pub struct Task(pub(super) TaskKind);

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum TaskKind {
    L2(l2::Task),
    Measure(measure::Task),
    Press(design::press::Task),
    Refine(Refine),
    Select(select::Task),
    Sweep(sweep::Run),
}

/// A lane's word on a [`Task`], which may have any number of them.
#[derive(Debug, Serialize, Deserialize)]
pub struct Reply(pub(super) ReplyKind);

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum ReplyKind {
    L2(Option<f64>),
    Measure(measure::Reply),
    Press(design::press::Reply),
    Refine(refine::Reply),
    Select(select::Reply),
    Sweep(Result<sweep::SweepRow, crate::Error>),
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
            TaskKind::L2(task) => reply(Reply(ReplyKind::L2(l2::work(task, clock)))),
            TaskKind::Sweep(run) => reply(Reply(ReplyKind::Sweep(run.row(clock)))),
            TaskKind::Refine(task) => {
                refine::work(&task, clock, &mut |word| reply(Reply(ReplyKind::Refine(word))));
            }
            TaskKind::Press(task) => {
                design::press::work(&task, clock, &mut |word| reply(Reply(ReplyKind::Press(word))));
            }
            TaskKind::Select(task) => {
                select::work(&task, clock, &mut |word| reply(Reply(ReplyKind::Select(word))));
            }
            TaskKind::Measure(task) => {
                self.measure.work(task, clock, &mut |word| reply(Reply(ReplyKind::Measure(word))));
            }
        }
    }
}
