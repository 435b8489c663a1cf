//! A lane's part in a selection: one whole search.

use std::cell::{Cell, RefCell};

use serde::{Deserialize, Serialize};

use super::Select;
use crate::discrepancy::ranked::Corner;
use crate::job::clock::{Clock, Timer};
use crate::job::lane::{Cache, Work};
use crate::rng::Rng;
use crate::select::{Candidate, Find, Monitor, Variant, pool, random, swap};

/// The effort of each `pool` search when no limit is given.
const POOL_SECONDS: f64 = 1.5;
/// The same for those that come before a proof.
const OPTIMAL_SECONDS: f64 = 1.0;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct SelectTask {
    pub(super) request: Select,
    /// Which of the request's searches this is.
    pub(super) number: usize,
    /// This search's part of the request's steps.
    pub(super) steps: Option<u64>,
    /// The seconds left to the job.
    pub(super) remaining: Option<f64>,
    /// Those of them to leave for measuring, if the search has no exact value.
    pub(super) reserve: f64,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct SelectReply {
    pub(super) number: usize,
    /// Subsets judged by this search so far.
    pub(super) evaluations: u64,
    pub(super) event: Event,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Event {
    Found(Candidate),
    /// The boxes that mattered to the search, for a proof to start from.
    Boxes(Vec<Corner>),
    Done,
}

impl Work for SelectTask {
    type Reply = SelectReply;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(SelectReply)) {
        search(&self, clock, reply);
    }
}

fn search(task: &SelectTask, clock: &dyn Clock, reply: &mut dyn FnMut(SelectReply)) {
    let SelectTask { request, number, steps, remaining, reserve } = task;
    let (timer, reply) = (Timer::new(clock), RefCell::new(reply));
    let send = |evaluations, event| {
        reply.borrow_mut()(SelectReply { number: *number, evaluations, event })
    };
    // Between sendings only the newest exact find matters, and an inexact one that came after it.
    let unsent = [Cell::new(None), Cell::new(None)];
    let flush = || {
        for Find { candidate, evaluations } in unsent.iter().filter_map(Cell::take) {
            send(evaluations, Event::Found(candidate));
        }
    };
    let has_exact = Cell::new(false);
    let listener = |find: Find| {
        let is_exact = find.candidate.measurement.is_exact();
        let is_first_exact = is_exact && !has_exact.replace(true);
        unsent[1].set(None);
        unsent[usize::from(!is_exact)].set(Some(find));
        if is_first_exact || timer.report_is_due() {
            flush();
        }
    };
    let stop = || {
        if timer.report_is_due() {
            flush();
        }
        timer.is_over(remaining.map(|left| if has_exact.get() { left } else { left - reserve }))
    };
    let time_used =
        || request.time.zip(*remaining).map(|(time, left)| 1.0 - (left - timer.elapsed()) / time);
    let monitor = Monitor::new(&stop, &listener).timed(&time_used);
    let ground = request.ground();
    let (seed, stream) = (request.seed, *number as u64);
    match request.variant {
        Variant::Pool => {
            let budget = match (*steps, *remaining) {
                (Some(steps), _) => pool::Budget::Steps(steps),
                (None, Some(seconds)) => pool::Budget::Seconds(seconds),
                (None, None) => pool::Budget::Effort(POOL_SECONDS),
            };
            pool::search(&ground, budget, Rng::new(seed, stream), &monitor);
        }
        Variant::Optimal => {
            let seconds = request.time.map_or(OPTIMAL_SECONDS, |time| (time / 4.0).min(5.0));
            let (budget, rng) = (pool::Budget::Effort(seconds), Rng::new(seed, stream));
            let boxes = pool::search_and_prove(&ground, budget, rng, &monitor);
            flush();
            send(monitor.evaluations(), Event::Boxes(boxes));
        }
        Variant::Random => {
            random::draw(&ground, steps.unwrap_or(u64::MAX), Rng::new(seed, stream), &monitor)
        }
        variant => {
            let rules = swap::Rules {
                method: request.method(),
                brute_force: matches!(variant, Variant::DemBf | Variant::TaBf),
                depth_first: request.depth_first,
                plateau: request.plateau,
            };
            swap::descend(&ground, rules, seed, stream, &monitor);
        }
    }
    flush();
    send(monitor.evaluations(), Event::Done);
}
