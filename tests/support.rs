//! Independent answers, awkward sets, and a crew whose time is counted rather than measured.

use std::cell::Cell;
use std::collections::VecDeque;

use proptest::prelude::*;
use stardisc::job::{self, Clock, Crew, Lane, Measure, Outcome, Progress, Reply, Request, Task};
use stardisc::{Error, Generate, Method, PointSet, Source};

pub fn sobol(d: usize, n: usize) -> PointSet {
    Generate::new(Source::Sobol, d, n).points().unwrap()
}

pub fn rows(points: &PointSet, rows: &[usize]) -> PointSet {
    let all: Vec<&[f64]> = points.iter().collect();
    PointSet::new(points.dimension(), rows.iter().flat_map(|&row| all[row]).copied().collect())
        .unwrap()
}

/// On one lane, with a clock that stands still.
pub fn run(request: Request) -> Outcome {
    job::run_here(&request, &|| 0.0).unwrap()
}

pub fn measuring(points: &PointSet, method: Method) -> Measure {
    let mut request = Measure::new(points.clone());
    request.method = method;
    request
}

pub fn value_by(points: &PointSet, method: Method) -> f64 {
    run(Request::Measure(measuring(points, method))).measurement.value()
}

/// Checks that the outcome's box holds what it says, by a count of its own.
pub fn assert_recounts(outcome: &Outcome) {
    let witness = &outcome.measurement.witness;
    let (corner, closed) = (&witness.region.corner, witness.region.closed);
    let inside = |point: &&[f64]| {
        point.iter().zip(corner).all(|(x, side)| x < side || (closed && x == side))
    };
    let count = outcome.points.iter().filter(inside).count();
    let overfill = count as f64 / outcome.points.len() as f64 - corner.iter().product::<f64>();
    assert_eq!(count, witness.count);
    assert_eq!(if closed { overfill } else { -overfill }, witness.value);
}

/// Coordinates that tie, are 0 or 1, are tiny, or differ in their last bit.
fn awkward_coordinate() -> impl Strategy<Value = f64> {
    let quarter = || (0..=4).prop_map(|quarters| f64::from(quarters) / 4.0);
    prop_oneof![
        4 => 0.0..1.0,
        2 => 0.8..1.0,
        3 => quarter(),
        1 => quarter().prop_map(|x| x.next_up().min(1.0)),
        1 => quarter().prop_map(|x| x.next_down().max(0.0)),
        1 => (0.0..1.0).prop_map(|x| x * 1e-300),
    ]
}

/// Sets of at most `most_points[d - 1]` points in dimension d, some of them repeated.
pub fn awkward_set(most_points: &'static [usize]) -> impl Strategy<Value = PointSet> {
    (1..=most_points.len()).prop_flat_map(move |d| {
        let point = (prop::collection::vec(awkward_coordinate(), d), prop::bool::weighted(0.1));
        prop::collection::vec(point, 1..=most_points[d - 1]).prop_map(move |points| {
            let coords = (0..points.len())
                .flat_map(|row| points[if points[row].1 { row / 2 } else { row }].0.clone());
            PointSet::new(d, coords.collect()).unwrap()
        })
    })
}

pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(2306);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Moves on by 0.1 ms each time that it is read.
#[derive(Default)]
struct Ticks(Cell<u64>);

impl Clock for Ticks {
    fn now(&self) -> f64 {
        self.0.replace(self.0.get() + 1) as f64 * 1e-4
    }
}

/// Replies, each with the tick at which it was sent.
type Outbox = VecDeque<(u64, Reply)>;

/// Lanes that each keep their own time, and whose replies arrive in the order of that time.
pub struct Simulated {
    lanes: Vec<(Lane, Ticks, Outbox)>,
    ticks: u64,
    /// When the user presses Stop, in seconds.
    pub stop_at: f64,
}

impl Simulated {
    pub fn new(lanes: usize) -> Self {
        Self {
            lanes: (0..lanes).map(|_| Default::default()).collect(),
            ticks: 0,
            stop_at: f64::INFINITY,
        }
    }

    pub fn run(&mut self, request: &Request, mut watch: impl FnMut(Progress)) -> Outcome {
        pollster::block_on(job::run(request, self, &mut watch)).unwrap()
    }
}

impl Crew for Simulated {
    fn lanes(&self) -> usize {
        self.lanes.len()
    }

    fn now(&self) -> f64 {
        self.ticks as f64 * 1e-4
    }

    fn send(&mut self, lane: usize, task: Task) {
        let (lane, clock, replies) = &mut self.lanes[lane];
        clock.0.set(clock.0.get().max(self.ticks));
        lane.work(task, clock, &mut |reply| replies.push_back((clock.0.get(), reply)));
    }

    async fn receive(&mut self) -> Result<(usize, Reply), Error> {
        let due = |lane: usize| self.lanes[lane].2.front().map(|reply| (reply.0, lane));
        let (ticks, lane) =
            (0..self.lanes.len()).filter_map(due).min().expect("a job waits for nothing");
        self.ticks = self.ticks.max(ticks);
        if self.now() >= self.stop_at {
            return Err(Error::Stopped);
        }
        Ok((lane, self.lanes[lane].2.pop_front().unwrap().1))
    }
}
