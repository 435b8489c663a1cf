use stardisc::job::{self, Design, RecordRow, Records, Refine, Request, Standing};
use stardisc::{Method, Objective};

use crate::support::*;

fn design(d: usize, n: usize, time: f64) -> Request {
    let mut request = Design::new(d, n);
    request.time = time;
    Request::Design(request)
}

#[test]
fn a_design_beats_l2_descent_and_says_how() {
    let outcome = Simulated::new(2).run(&design(4, 30, 0.5), |_| {});
    assert_recounts(&outcome);
    assert_eq!(
        (outcome.points.dimension(), outcome.points.len(), outcome.recipe.len()),
        (4, 30, 3)
    );
    assert_eq!(outcome.measurement.upper, value_by(&outcome.points, Method::Dem));
    let descended = run(Request::Refine(Refine::new(sobol(4, 30), Objective::L2)));
    assert!(outcome.measurement.upper < descended.measurement.value());
}

#[test]
fn the_line_and_a_single_point_have_closed_forms() {
    let value = |d, n| Simulated::new(1).run(&design(d, n, 0.05), |_| {}).measurement.upper;
    assert!((value(1, 7) - 1.0 / 14.0).abs() < 1e-15);
    // One point is best where its own box is off by as much as its side.
    for (d, precision) in [(2, 1e-11), (3, 1e-4), (6, 1e-4)] {
        let side = value(d, 1);
        assert!((1.0 - side.powi(d as i32) - side).abs() < precision, "{d}: {side}");
    }
}

#[test]
fn every_kind_of_start_ends_exactly_and_well_below_sobol() {
    for (d, n, start) in [(2, 400, "lattices"), (3, 400, "net or a lattice"), (10, 15, "Sobol'")] {
        let outcome = Simulated::new(2).run(&design(d, n, 0.2), |_| {});
        assert!(outcome.recipe[0].contains(start), "{:?}", outcome.recipe);
        assert_recounts(&outcome);
        let excess = outcome.measurement.upper - value_by(&outcome.points, Method::Dem);
        assert!(outcome.measurement.is_exact() && (0.0..1e-12).contains(&excess), "{d}: {excess}");
        assert!(outcome.measurement.upper < 0.7 * value_by(&sobol(d, n), Method::Dem));
    }
}

#[test]
fn a_large_set_in_the_square_is_exact_with_no_time_to_measure_it() {
    let outcome = Simulated::new(1).run(&design(2, 5000, 0.02), |_| {});
    let excess = outcome.measurement.upper - value_by(&outcome.points, Method::Dem);
    assert!(outcome.measurement.is_exact() && (0.0..1e-12).contains(&excess), "{excess}");
    assert!(outcome.measurement.upper < 2.6 / 5000.0);
}

#[test]
fn a_design_ends_exactly_if_measuring_takes_under_half_its_time() {
    let mut is_tight = false;
    for time in [0.2, 0.4, 0.8] {
        let outcome = Simulated::new(2).run(&design(10, 80, time), |_| {});
        let again = Request::Measure(measuring(&outcome.points, Method::Auto));
        let seconds = Simulated::new(2).run(&again, |_| {}).seconds;
        assert!(outcome.measurement.is_exact() || seconds > time / 2.0, "{time}: {seconds}");
        assert!(outcome.seconds < 1.05 * time, "{time}: {}", outcome.seconds);
        is_tight |= (0.1..0.5).contains(&(seconds / time));
    }
    assert!(is_tight, "no case needed much of its time for measuring");
}

#[test]
fn a_design_that_is_stopped_or_has_no_time_gives_a_whole_set() {
    for (d, n) in [(2, 50), (2, 3000), (3, 20), (4, 1500), (64, 2)] {
        for (time, stop_at) in [(1e-9, f64::INFINITY), (0.04, 0.02)] {
            let mut crew = Simulated::new(2);
            crew.stop_at = stop_at;
            let outcome = crew.run(&design(d, n, time), |_| {});
            assert_eq!((outcome.points.len(), outcome.stopped), (n, stop_at < time), "{d}, {n}");
            assert_recounts(&outcome);
        }
    }
}

fn records(crew: &mut Simulated, d: &str, n: &str) -> Vec<RecordRow> {
    let mut records = Records::default();
    for (name, text) in [("d", d), ("n", n), ("time", "0.05")] {
        records.set(name, text).unwrap();
    }
    pollster::block_on(records.run(crew, &mut |_| {})).unwrap()
}

#[test]
fn records_fall_and_other_methods_confirm_the_values() {
    let mut rows = records(&mut Simulated::new(2), "2", "9,12,25,40,64,128,1020");
    rows.extend(records(&mut Simulated::new(2), "3", "2..6,12,16,50"));
    assert_eq!(rows.len(), 14);
    for RecordRow { design, outcome, published, standing, basis, .. } in rows {
        let value =
            value_by(&outcome.points, if design.n < 200 { Method::Grid } else { Method::Dem });
        assert!((outcome.measurement.upper - value).abs() < 1e-12, "{design:?}");
        if basis == "optimal" {
            let precision = if design.d == 2 { 1e-6 } else { 5e-5 };
            assert!(
                standing == Standing::Matched && (value - published).abs() < precision,
                "{design:?}"
            );
        } else {
            assert!(standing == Standing::Beaten && value < published, "{design:?}");
        }
    }
}

#[test]
fn stopped_records_keep_the_finished_rows_only() {
    let mut crew = Simulated::new(2);
    crew.stop_at = 0.125;
    let sizes: Vec<_> = records(&mut crew, "2", "1..5").iter().map(|row| row.design.n).collect();
    assert_eq!(sizes, [1, 2]);
}

#[test]
fn sizes_past_the_limits_are_refused() {
    for (d, n, cause) in
        [(0, 5, "dimension"), (65, 5, "dimension"), (2, 0, "points"), (2, 10_001, "10000")]
    {
        let refusal = job::run_here(&design(d, n, 1.0), &|| 0.0).unwrap_err();
        assert!(refusal.to_string().contains(cause), "{refusal}");
    }
}

#[test]
fn a_leaning_design_is_the_plain_one_raised_to_a_power_and_measured_again() {
    let made = |lean| {
        let mut request = Design::new(3, 12);
        (request.steps, request.time, request.lean) = (Some(2000), f64::MAX, lean);
        job::run_here(&Request::Design(request), &|| 0.0)
    };
    let [plain, leaning] = [0.0, 0.25].map(|lean| made(lean).unwrap());
    let mut pairs = plain.points.iter().flatten().zip(leaning.points.iter().flatten());
    assert!(pairs.all(|(x, y)| (x.powf(0.75) - y).abs() < 1e-15));
    assert_eq!(leaning.measurement.upper, value_by(&leaning.points, Method::Grid));
    assert!(made(0.6).unwrap_err().to_string().contains("lean"));
}
