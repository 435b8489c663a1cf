//! Proving a level. Most tests use `branch`, which has no climbs to find a box that it wrongly prunes.

use proptest::prelude::*;
use stardisc::job::{self, Measure, Outcome, Refine, Request};
use stardisc::{Error, Generate, Method, Objective, PointSet, Source};

use crate::support::*;

fn proving(points: &PointSet, level: f64, method: Method) -> Measure {
    let mut request = measuring(points, method);
    request.prove = Some(level);
    request
}

/// What a verdict allows for.
const ROUNDING: f64 = 1e-14;

/// The verdict, after a check of what it rests on.
#[track_caller]
fn verdict(outcome: &Outcome) -> Option<bool> {
    let (proof, measurement) = (outcome.proof.unwrap(), &outcome.measurement);
    assert_recounts(outcome);
    assert_eq!(proof.holds == Some(true), measurement.upper <= proof.level + ROUNDING);
    assert_eq!(proof.holds == Some(false), measurement.value() > proof.level + ROUNDING);
    proof.holds
}

/// Just below the value, only the very worst box refutes the level.
#[track_caller]
fn assert_decided_to_within_rounding(points: &PointSet, value: f64) {
    for (level, holds) in [(value - 2.0 * ROUNDING, false), (value.next_down(), true)] {
        let outcome = run(Request::Measure(proving(points, level, Method::Branch)));
        assert_eq!(verdict(&outcome), Some(holds), "at {level}");
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn sets_with_ties_are_decided_to_within_rounding(points in awkward_set(&[50, 30, 13, 8, 5])) {
        assert_decided_to_within_rounding(&points, value_by(&points, Method::Grid));
    }
}

#[test]
fn even_and_tuned_sets_are_decided_to_within_rounding() {
    for (d, n) in [(2, 200), (3, 90), (4, 50), (5, 30), (6, 24)] {
        let sets = Source::ALL.iter().flat_map(|&source| Generate::new(source, d, n).points());
        for points in sets {
            let mut descent = Refine::new(points.clone(), Objective::L2);
            descent.steps = Some(15);
            for points in [points, run(Request::Refine(descent)).points] {
                assert_decided_to_within_rounding(&points, value_by(&points, Method::Dem));
            }
        }
    }
}

/// The box has a short side on every axis, so no few of them give it away.
#[test]
fn a_box_planted_in_a_high_dimension_is_found() {
    for (d, closed) in [(16, true), (16, false), (28, true), (28, false), (40, true), (40, false)] {
        let (n, volume) = (2 * d, if closed { 0.1 } else { 0.6_f64 });
        let side = volume.powf(1.0 / d as f64);
        let mut coords = sobol(d, n).iter().flatten().copied().collect::<Vec<_>>();
        for (row, point) in coords.chunks_mut(d).enumerate() {
            match closed {
                true if row % 2 == 0 => point.iter_mut().for_each(|x| *x *= side),
                false if row % 4 > 0 => point[row / 4 % d] = point[row / 4 % d].max(side),
                _ => {}
            }
        }
        let points = PointSet::new(d, coords).unwrap();
        let inside = points.iter().filter(|point| point.iter().all(|&x| x < side)).count();
        let level = (inside as f64 / n as f64 - volume).abs() - 1e-12;
        assert!(level > 0.35, "{level}");
        let outcome = run(Request::Measure(proving(&points, level, Method::Branch)));
        assert_eq!(verdict(&outcome), Some(false), "{d}, {closed}");
    }
}

#[test]
fn every_method_gives_the_verdict_that_it_can() {
    for &method in Method::ALL {
        let at = |level| verdict(&run(Request::Measure(proving(&sobol(2, 8), level, method))));
        assert_eq!([at(1e-9), at(0.31), at(1.0)], [Some(false), Some(false), Some(true)]);
        assert_eq!(at(0.3125), (method != Method::Ta).then_some(true), "{method}");
    }
}

#[test]
fn a_level_must_be_above_0_and_at_most_1() {
    for level in [0.0, -0.25, 25.0, f64::NAN] {
        let request = Request::Measure(proving(&sobol(2, 5), level, Method::Auto));
        let refusal = job::run_here(&request, &|| 0.0);
        assert!(matches!(refusal, Err(Error::Input(cause)) if cause.contains("level")));
    }
}

/// Proving it takes long enough for the search to be divided and sampled.
fn lengthy() -> (PointSet, f64) {
    let points = sobol(10, 500);
    let value = value_by(&points, Method::Branch);
    (points, value)
}

#[test]
fn a_proof_goes_on_from_its_state_after_a_limit_or_a_stop() {
    let (points, value) = lengthy();
    let prove = |level| proving(&points, level, Method::Branch);
    let whole = Simulated::new(1).run(&Request::Measure(prove(value)), |_| {}).seconds;
    for (level, holds) in [(value, true), (value - 2.0 * ROUNDING, false)] {
        let (mut request, mut spent, mut last) = (prove(level), 0.0, None::<Outcome>);
        for turn in 0.. {
            let lanes = 1 + turn % 3;
            let (mut crew, seconds) = (Simulated::new(lanes), whole / 5.0 / lanes as f64);
            (request.time, crew.stop_at) =
                if turn % 2 == 0 { (Some(seconds), f64::INFINITY) } else { (None, seconds) };
            let outcome = crew.run(&Request::Measure(request.clone()), |_| {});
            assert!(last.is_none_or(|last| last.seconds < outcome.seconds));
            spent += whole / 5.0;
            assert!(spent < 2.5 * whole, "it starts over");
            request.state = outcome.state();
            if let Some(verdict) = verdict(&outcome) {
                assert_eq!(verdict, holds);
                assert!(!holds || turn > 2);
                break;
            }
            last = Some(outcome);
        }
        let mut crew = Simulated::new(1);
        let again = crew.run(&Request::Measure(request), |_| panic!("nothing is left to do"));
        assert_eq!(verdict(&again), Some(holds));
    }
}

#[test]
fn the_time_left_is_estimated_within_a_factor_of_three() {
    let (points, value) = lengthy();
    let (mut seen, mut fractions) = (Vec::new(), Vec::new());
    let request = Request::Measure(proving(&points, value, Method::Auto));
    let outcome = Simulated::new(2).run(&request, |progress| {
        let left = progress.best.proof.unwrap().seconds_left;
        seen.extend(left.map(|left| (progress.best.seconds, left)));
        fractions.extend(progress.fraction);
    });
    assert_eq!((verdict(&outcome), outcome.proof.unwrap().seconds_left), (Some(true), None));
    assert!(fractions.is_sorted_by(|a, b| *a <= b + 1e-9) && fractions.last() == Some(&1.0));
    seen.retain(|&(at, _)| at < 0.8 * outcome.seconds);
    let ratios: Vec<f64> = seen.iter().map(|(at, left)| left / (outcome.seconds - at)).collect();
    assert!(ratios.len() > 3 && ratios.iter().all(|it| (0.33..3.0).contains(it)), "{ratios:?}");
}

#[test]
fn a_state_is_refused_for_other_points_another_level_or_damage() {
    let mut request = proving(&sobol(12, 60), 0.3, Method::Auto);
    request.time = Some(0.005);
    let state = Simulated::new(1).run(&Request::Measure(request.clone()), |_| {}).state().unwrap();
    let refusal = |change: &dyn Fn(&mut Measure, &mut Vec<u8>)| {
        let (mut request, mut state) = (request.clone(), state.clone());
        change(&mut request, &mut state);
        request.state = Some(state);
        job::run_here(&Request::Measure(request), &|| 0.0).unwrap_err().to_string()
    };
    let mut coords: Vec<f64> = request.points.iter().flatten().copied().collect();
    coords[100] = coords[100].next_up();
    for other in [PointSet::new(12, coords).unwrap(), sobol(12, 59), sobol(11, 60)] {
        assert!(refusal(&|request, _| request.points = other.clone()).contains("other points"));
    }
    assert!(refusal(&|request, _| request.prove = Some(0.31)).contains("level 0.3, not 0.31"));
    assert!(refusal(&|request, _| request.prove = None).contains("level"));
    for at in 0..state.len() {
        let cause = if at < 23 { "not that of a proof" } else { "damaged" };
        assert!(refusal(&|_, state| state[at] ^= 1 << (at % 8)).contains(cause));
        assert!(refusal(&|_, state| state.truncate(at)).contains(cause));
    }
}
