use stardisc::job::{self, Design, Refine, Request};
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
fn one_point_in_the_square_goes_to_the_golden_section() {
    let outcome = Simulated::new(1).run(&design(2, 1, 0.05), |_| {});
    assert!((outcome.measurement.value() - (5_f64.sqrt() - 1.0) / 2.0).abs() < 5e-3);
}

#[test]
fn high_dimensions_start_from_a_selection() {
    let outcome = Simulated::new(2).run(&design(10, 15, 0.1), |_| {});
    assert!(outcome.recipe[1].contains("pool") && outcome.selection.is_none());
    assert!(outcome.measurement.upper < value_by(&sobol(10, 15), Method::Dem));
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
