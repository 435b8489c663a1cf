use std::cell::Cell;

use pollster::block_on;

use super::*;
use crate::discrepancy::exact;
use crate::job::checkpoint::Checkpoint;
use crate::sources::{Generate, Source};

/// Moves on by 0.1 ms each time that it is read, and stops at a given time.
struct Ticks {
    now: Cell<f64>,
    stop_at: f64,
}

fn ticks(stop_at: f64) -> Ticks {
    Ticks { now: Cell::new(0.0), stop_at }
}

impl Clock for Ticks {
    fn now(&self) -> f64 {
        self.now.replace(self.now.get() + 1e-4)
    }

    fn stopped(&self) -> bool {
        self.now.get() >= self.stop_at
    }
}

fn set(seed: u64) -> PointSet {
    Generate { seed, scramble: true, ..Generate::new(Source::Sobol, 8, 250) }.points().unwrap()
}

fn after(seconds: f64, points: PointSet) -> Outcome {
    here(&Measure { time: Some(seconds), ..Measure::new(points) }, &ticks(f64::INFINITY)).unwrap()
}

fn go_on(outcome: &Outcome, seconds: f64, stop_at: f64) -> Outcome {
    block_on(longer(outcome, seconds, &mut Solo::new(&ticks(stop_at)), &mut |_| {})).unwrap()
}

#[test]
fn short_turns_add_up_to_the_exact_value_whether_they_end_or_are_stopped() {
    let whole = after(100.0, set(1));
    let turn = whole.seconds / 10.0;
    for (seconds, stop_at) in [(turn, f64::INFINITY), (100.0, turn)] {
        let (mut outcome, mut turns) = (after(turn, set(1)), 1);
        while !outcome.measurement.is_exact() {
            let next = go_on(&outcome, seconds, stop_at);
            assert!(next.measurement.value() >= outcome.measurement.value());
            assert!(next.measurement.upper <= outcome.measurement.upper);
            assert!(next.seconds > outcome.seconds && turns < 20);
            (outcome, turns) = (next, turns + 1);
        }
        assert!(turns > 4);
        assert_eq!(outcome.measurement.value(), exact(&set(1)).value());
    }
}

#[test]
fn a_checkpoint_that_is_lost_or_does_not_fit_costs_only_time() {
    let begun = after(0.001, set(2));
    let nearly_done = |seed| after(0.9 * after(100.0, set(seed)).seconds, set(seed)).checkpoint;
    for checkpoint in [Checkpoint::default(), nearly_done(1), nearly_done(2)] {
        let outcome = go_on(&Outcome { checkpoint, ..begun.clone() }, 100.0, f64::INFINITY);
        assert_eq!(outcome.measurement.upper, exact(&set(2)).value());
    }
}

#[test]
fn a_small_set_is_measured_though_its_lane_stalls() {
    let points = Generate::new(Source::Sobol, 2, 8).points().unwrap();
    assert_eq!(after(1e-6, points).measurement.upper, 0.3125);
}
