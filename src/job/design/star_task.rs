//! A lane's part in a design: searching, and measuring its sets now and then.

use std::cell::{Cell, RefCell};

use serde::{Deserialize, Serialize};

use crate::design::star::Host;
use crate::design::{plane, star};
use crate::discrepancy::Measurement;
use crate::job::clock::{Clock, Timer};
use crate::job::lane::{Cache, Work};
use crate::job::measure::{self, Measure};
use crate::job::outcome::Outcome;
use crate::points::PointSet;
use crate::rng::Rng;
use crate::sources::{Generate, Source};

/// The seconds from one preview to the next: at least this, and so many times what the last one took.
const PREVIEW_INTERVAL: f64 = 0.03;
const PREVIEW_RATIO: f64 = 30.0;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct StarTask {
    pub(super) d: usize,
    pub(super) n: usize,
    /// A set to go on from.
    pub(super) known: Option<PointSet>,
    pub(super) seed: u64,
    pub(super) stream: u64,
    pub(super) seconds: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct StarReply {
    pub(super) outcome: Outcome,
    /// Whether the search knows the set's worst boxes, so that the lower bound is close.
    is_settled: bool,
}

impl StarReply {
    /// Whether this set is a better bet than an earlier one.
    pub(super) fn replaces(&self, earlier: &Self) -> bool {
        let (new, old) = (&self.outcome.measurement, &earlier.outcome.measurement);
        match earlier.is_settled {
            true => new.upper < old.value() || (self.is_settled && new.value() < old.value()),
            // A quick look says too little to tell the two apart, and a search tends to gain.
            false => new.value() < old.upper,
        }
    }
}

impl Work for StarTask {
    /// `None` is the last reply.
    type Reply = Option<StarReply>;

    fn work(self, _: &mut Cache, clock: &dyn Clock, reply: &mut dyn FnMut(Self::Reply)) {
        let Self { d, n, known, seed, stream, seconds } = self;
        let host = Reporter {
            clock,
            timer: Timer::new(clock),
            limit: seconds,
            next_preview: Cell::new(0.0),
            reply: RefCell::new(reply),
        };
        if stream == 0 {
            // However short the time, there is a set.
            let source = if d == 2 { Source::Fibonacci } else { Source::SobolJoeKuo };
            Generate::new(source, d, n).points().into_iter().for_each(|set| host.show(set, None));
        }
        let rng = Rng::new(seed, stream);
        match d {
            2 => host.search_square(plane::Search::new(n, rng)),
            _ => star::Search { d, n, rng, host: &host }.run(known.as_ref(), seconds),
        }
        host.reply.into_inner()(None);
    }
}

struct Reporter<'a> {
    clock: &'a dyn Clock,
    timer: Timer<'a>,
    limit: f64,
    next_preview: Cell<f64>,
    reply: RefCell<&'a mut dyn FnMut(Option<StarReply>)>,
}

impl Reporter<'_> {
    fn search_square(&self, mut search: plane::Search) {
        let mut is_new = false;
        loop {
            let now = self.seconds();
            if is_new && (self.wants_preview(now) || now >= self.limit) {
                search.best().into_iter().for_each(|(set, known)| self.show(set, Some(known)));
                is_new = false;
            }
            if now >= self.limit {
                return;
            }
            is_new |= search.step(&|| self.seconds() >= self.limit);
        }
    }
}

impl Host for Reporter<'_> {
    fn seconds(&self) -> f64 {
        if self.clock.stopped() { f64::INFINITY } else { self.timer.elapsed() }
    }

    fn wants_preview(&self, seconds: f64) -> bool {
        (self.next_preview.get()..self.limit).contains(&seconds)
    }

    fn show(&self, points: PointSet, known: Option<Measurement>) {
        let begun = self.timer.elapsed();
        let request =
            Measure { time: Some((self.limit / 100.0).min(0.01)), ..Measure::new(points) };
        let Ok(mut outcome) = measure::here(&request, self.clock) else { return };
        let is_settled = known.is_some();
        if let Some(known) = known {
            outcome.measurement = outcome.measurement.joined(&known);
        }
        self.reply.borrow_mut()(Some(StarReply { outcome, is_settled }));
        let now = self.timer.elapsed();
        self.next_preview.set(now + (PREVIEW_RATIO * (now - begun)).max(PREVIEW_INTERVAL));
    }
}
