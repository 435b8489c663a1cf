use proptest::prelude::*;
use stardisc::job::{self, Request};
use stardisc::{Error, Generate, Method, PointSet, Source};

use crate::support::*;

/// The rows of the paper's Sobol' table that have an independent exact value.
fn sobol_references() -> impl Iterator<Item = (usize, usize, f64)> {
    include_str!("../../www/src/paper/sobol-discrepancy.csv").lines().filter_map(|line| {
        let cells: Vec<&str> = line.split(',').collect();
        Some((cells[0].parse().ok()?, cells[1].parse().ok()?, cells[3].parse().ok()?))
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn exact_methods_agree_with_the_grid_to_the_last_bit(points in awkward_set(&[50, 30, 13, 8, 5])) {
        let expected = value_by(&points, Method::Grid);
        for method in [Method::Grid, Method::Dem, Method::Branch, Method::Auto] {
            let outcome = run(Request::Measure(measuring(&points, method)));
            assert_recounts(&outcome);
            prop_assert_eq!((outcome.measurement.value(), outcome.measurement.upper), (expected, expected));
        }
    }

    #[test]
    fn branch_agrees_with_dem_up_to_dimension_7(points in awkward_set(&[500, 300, 120, 60, 40, 30, 25])) {
        prop_assert_eq!(value_by(&points, Method::Branch), value_by(&points, Method::Dem));
    }
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn ta_gives_a_lower_bound_and_says_so(points in awkward_set(&[20, 20, 12, 8])) {
        let outcome = run(Request::Measure(measuring(&points, Method::Ta)));
        assert_recounts(&outcome);
        prop_assert!(outcome.measurement.value() <= value_by(&points, Method::Grid));
        prop_assert_eq!(outcome.measurement.upper, 1.0);
    }
}

/// Even sets have many boxes near the worst, which is where a bound that is too bold would show.
#[test]
fn branch_agrees_with_dem_on_even_sets() {
    for &source in Source::ALL {
        for (d, n) in [(2, 3000), (3, 400), (4, 150), (5, 70), (6, 45), (7, 32)] {
            if let Ok(points) = Generate::new(source, d, n).points() {
                assert_eq!(
                    value_by(&points, Method::Branch),
                    value_by(&points, Method::Dem),
                    "{source} {d}"
                );
            }
        }
    }
}

#[test]
fn one_ulp_decides_among_the_ties_of_a_lattice() {
    let lattice = Generate::new(Source::Hammersley, 2, 64).points().unwrap();
    for moved in 0..128 {
        let mut coords: Vec<f64> = lattice.iter().flatten().copied().collect();
        coords[moved] = coords[moved].next_down().max(0.0);
        let points = PointSet::new(2, coords).unwrap();
        assert_eq!(value_by(&points, Method::Branch), value_by(&points, Method::Grid));
    }
}

#[test]
fn centred_grids_have_their_closed_form() {
    for (d, side) in [(1, 1000_usize), (2, 60), (3, 12), (6, 3), (10, 2)] {
        let coordinate =
            |at: usize| ((at / d / side.pow((at % d) as u32) % side) as f64 + 0.5) / side as f64;
        let points =
            PointSet::new(d, (0..d * side.pow(d as u32)).map(coordinate).collect()).unwrap();
        let expected = 1.0 - (1.0 - 0.5 / side as f64).powi(d as i32);
        assert!((value_by(&points, Method::Branch) - expected).abs() < 1e-12, "{d}");
    }
}

/// Each split peels off one point, so the search outgrows its path and has to take it up afresh.
#[test]
fn coordinates_over_hundreds_of_orders_of_magnitude() {
    let halving = |i: i32| [0.5_f64.powi(i), 1.0 - 0.9_f64.powi(i % 300), 0.5_f64.powi(900 - i)];
    let points = PointSet::new(3, (0..900).flat_map(halving).collect()).unwrap();
    assert_eq!(value_by(&points, Method::Branch), value_by(&points, Method::Dem));
}

#[test]
fn sobol_matches_the_reference_values() {
    assert_eq!(sobol_references().count(), 34);
    for (d, n, expected) in sobol_references() {
        let measurement = run(Request::Measure(measuring(&sobol(d, n), Method::Auto))).measurement;
        assert!(
            measurement.is_exact() && (measurement.value() - expected).abs() < 1e-12,
            "{d}, {n}"
        );
    }
}

#[test]
fn ta_reaches_nine_in_ten_reference_values() {
    let is_reached =
        |(d, n, exact): (usize, usize, f64)| value_by(&sobol(d, n), Method::Ta) > exact - 1e-12;
    let reached: Vec<bool> = sobol_references().filter(|row| row.0 <= 10).map(is_reached).collect();
    assert!(reached.iter().filter(|&&it| it).count() * 10 >= reached.len() * 9, "{reached:?}");
}

#[test]
fn the_bounds_close_in_on_the_value_on_any_number_of_lanes() {
    let (points, exact) = (sobol(8, 500), 0.049_933_489_554);
    for lanes in [1, 2, 5] {
        let mut seen = vec![(0.0, 1.0)];
        let request = Request::Measure(measuring(&points, Method::Auto));
        let outcome = Simulated::new(lanes).run(&request, |progress| {
            seen.push((progress.best.measurement.value(), progress.best.measurement.upper));
        });
        assert!(seen.is_sorted_by(|before, after| before.0 <= after.0 && before.1 >= after.1));
        assert!(seen.iter().all(|&(low, high)| low < exact + 1e-12 && high > exact - 1e-12));
        assert!(seen.iter().any(|&(low, high)| low < high && high < 0.9));
        assert!(outcome.measurement.is_exact());
    }
}

#[test]
fn more_time_gives_a_tighter_interval_around_the_value() {
    let exact = 0.049_933_489_554;
    let uppers = [0.02, 0.1, 0.4].map(|time| {
        let mut request = measuring(&sobol(8, 500), Method::Auto);
        request.time = Some(time);
        let outcome = Simulated::new(1).run(&Request::Measure(request), |_| {});
        assert_recounts(&outcome);
        assert!(!outcome.measurement.is_exact() && outcome.seconds < time + 0.01);
        outcome.measurement.upper
    });
    assert!(uppers[0] > uppers[1] && uppers[1] > uppers[2] && uppers[2] > exact, "{uppers:?}");
}

#[test]
fn no_method_claims_exactness_when_it_is_cut_short() {
    for &method in Method::ALL {
        let mut request = measuring(&sobol(25, 300), method);
        request.time = Some(0.05);
        for stop_at in [0.03, f64::INFINITY] {
            let mut crew = Simulated::new(2);
            crew.stop_at = stop_at;
            let outcome = crew.run(&Request::Measure(request.clone()), |_| {});
            assert_recounts(&outcome);
            assert!(!outcome.measurement.is_exact(), "{method}");
            assert_eq!(outcome.stopped, stop_at < 1.0);
        }
    }
}

/// A node may take longer than the limit, so none can begin, and the time never runs out either.
#[test]
fn a_limit_too_short_for_any_search_ends_on_a_clock_that_stands_still() {
    for (d, n) in [(5, 100_000), (6, 100)] {
        for method in [Method::Auto, Method::Branch] {
            let mut request = measuring(&sobol(d, n), method);
            request.time = Some(1e-6);
            let outcome = run(Request::Measure(request));
            assert_recounts(&outcome);
            assert!(!outcome.measurement.is_exact() && outcome.measurement.upper < 1.0);
        }
    }
}

#[test]
fn a_time_limit_must_be_positive() {
    for time in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        let mut request = measuring(&sobol(2, 5), Method::Auto);
        request.time = Some(time);
        let refusal = job::run_here(&Request::Measure(request), &|| 0.0);
        assert!(matches!(refusal, Err(Error::Input(cause)) if cause.contains("time")));
    }
}
