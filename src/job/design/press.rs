//! A lane's part in a design: pressing the set, and measuring it now and then.

use serde::{Deserialize, Serialize};

use crate::job::pace::Pace;
use crate::job::{Clock, Measure, Outcome, Request, run_here};
use crate::points::PointSet;
use crate::refine::press::Press;
use crate::rng::Rng;

/// The part of its time that a lane presses for, if the set is quick to measure and if it is not.
const QUICK_END: f64 = 0.97;
const SLOW_END: f64 = 0.75;

#[derive(Debug, Serialize, Deserialize)]
pub(in crate::job) struct Task {
    pub(super) points: PointSet,
    pub(super) seed: u64,
    pub(super) number: usize,
    pub(super) seconds: f64,
}

/// The set as it stands, measured. `None` is the last reply.
pub(in crate::job) type Reply = Option<Box<Outcome>>;

pub(in crate::job) fn work(task: &Task, clock: &dyn Clock, reply: &mut dyn FnMut(Reply)) {
    let pace = Pace::new(clock);
    let mut press = Press::new(&task.points, Rng::new(task.seed, task.number as u64));
    let (mut end, mut next_look) = (task.seconds * QUICK_END, 0.0);
    while !clock.stopped() {
        let now = pace.elapsed();
        if now < next_look && now < end {
            for _ in 0..1 + 2000 / task.points.coords().len() {
                press.step(now / end);
            }
            continue;
        }
        let look = Measure { time: Some(task.seconds / 50.0), ..Measure::new(press.points()) };
        let Ok(outcome) = run_here(&Request::Measure(look), clock) else { break };
        if !outcome.measurement.is_exact() {
            end = task.seconds * SLOW_END;
        }
        // Measuring gets a tenth of the time at most.
        next_look = pace.elapsed() + (9.0 * outcome.seconds).max(0.03);
        reply(Some(outcome.into()));
        if now >= end {
            break;
        }
    }
    reply(None);
}
