use std::collections::BTreeMap;

use proptest::prelude::*;
use stardisc::job::{self, Assess, Design, Outcome, Request, Select};
use stardisc::{Criteria, Generate, Goal, Method, PointSet, Report, Source, Variant};

use crate::support::*;

fn counted(d: usize, n: usize, steps: u64) -> Design {
    let mut request = Design::new(d, n);
    (request.goal, request.steps, request.time) = (Goal::Balanced, Some(steps), 1e6);
    request
}

fn design(request: Design) -> Outcome {
    Simulated::new(1).run(&Request::Design(request), |_| {})
}

fn assess(points: &PointSet) -> Report {
    pollster::block_on(Assess::new(points.clone()).run(&mut Simulated::new(1))).unwrap()
}

fn scrambled(d: usize, n: usize) -> PointSet {
    let mut settings = Generate::new(Source::SobolJoeKuo, d, n);
    settings.scramble = true;
    settings.points().unwrap()
}

/// How often each combination of those axes' levels occurs.
fn tally(points: &PointSet, levels: &[usize], axes: &[usize]) -> BTreeMap<Vec<usize>, usize> {
    let mut counts = BTreeMap::new();
    for point in points.iter() {
        let level = |&axis: &usize| (point[axis] * levels[axis] as f64) as usize;
        *counts.entry(axes.iter().map(level).collect()).or_default() += 1;
    }
    counts
}

/// The most uses of a combination of those axes' levels, less the fewest.
fn spread(points: &PointSet, levels: &[usize], axes: &[usize]) -> usize {
    let counts = tally(points, levels, axes);
    let all: usize = axes.iter().map(|&axis| levels[axis]).product();
    let fewest = if counts.len() < all { 0 } else { *counts.values().min().unwrap() };
    counts.values().max().unwrap() - fewest
}

#[test]
fn a_balanced_design_is_a_latin_hypercube_that_beats_sobol_on_every_count() {
    for (d, n) in [(2, 32), (5, 50), (3, 300)] {
        let outcome = design(counted(d, n, 600_000));
        assert_recounts(&outcome);
        assert!(outcome.measurement.is_exact());
        assert!(outcome.measurement.upper < 0.8 * value_by(&scrambled(d, n), Method::Branch));
        let Report { set, sobol, .. } = assess(&outcome.points);
        assert!((set.max_axis_discrepancy - 0.5 / n as f64).abs() < 1e-15);
        assert!(set.centred_l2 < 0.9 * sobol.centred_l2, "{d}, {n}");
        let errors = |of: &Criteria| {
            [of.oscillatory_error, of.gaussian_error, of.kinked_error, of.few_variables_error]
        };
        assert!(
            errors(&set).iter().zip(errors(&sobol)).all(|(&own, usual)| own < usual),
            "{d}, {n}"
        );
    }
}

#[test]
fn five_points_in_the_square_are_as_good_as_any_hypercube() {
    let orders = (0..5_usize.pow(5)).map(|code| [1, 5, 25, 125, 625].map(|unit| code / unit % 5));
    let hypercubes = orders.filter(|order| (0..5).all(|rank| order.contains(&rank))).map(|order| {
        let ranks = order.into_iter().enumerate().flat_map(|(x, y)| [x, y]);
        PointSet::new(2, ranks.map(|rank| (rank as f64 + 0.5) / 5.0).collect()).unwrap()
    });
    let least = hypercubes.map(|points| value_by(&points, Method::Grid)).fold(1.0, f64::min);
    assert!((design(counted(2, 5, 20_000)).measurement.upper - least).abs() < 1e-12);
}

#[test]
fn every_prefix_is_about_as_even_as_sobol_points() {
    let points = design(counted(3, 100, 3_000_000)).points;
    for length in [10, 25, 50, 75, 90] {
        let Report { set, sobol, .. } = assess(&rows(&points, &(0..length).collect::<Vec<_>>()));
        assert!(set.centred_l2 < 1.2 * sobol.centred_l2, "{length}");
    }
}

#[test]
fn steps_repeat_on_any_number_of_lanes_and_seeds_differ() {
    let mut subset = Select::new(sobol(3, 200), 20);
    (subset.goal, subset.steps) = (Goal::Balanced, Some(2000));
    for request in [Request::Design(counted(4, 30, 100_000)), Request::Select(subset)] {
        let alone = run(request.clone()).points;
        assert_eq!(Simulated::new(3).run(&request, |_| {}).points, alone);
    }
    let mut other = counted(4, 30, 100_000);
    other.seed = 2;
    assert_ne!(design(other).points, design(counted(4, 30, 100_000)).points);
}

#[test]
fn a_timed_design_keeps_its_limit_and_a_stopped_one_is_whole() {
    let mut request = Design::new(6, 40);
    (request.goal, request.time) = (Goal::Balanced, 0.3);
    let request = Request::Design(request);
    let outcome = Simulated::new(2).run(&request, |progress| assert_recounts(progress.best));
    assert!(outcome.seconds < 0.32 && !outcome.stopped);
    let mut crew = Simulated::new(2);
    crew.stop_at = 0.05;
    let stopped = crew.run(&request, |_| {});
    assert!(stopped.stopped && stopped.points.len() == 40);
    assert_recounts(&stopped);
}

#[test]
fn new_points_fit_with_fixed_ones_under_either_goal() {
    let first = design(counted(3, 40, 500_000)).points;
    for goal in [Goal::Balanced, Goal::Star] {
        let mut request = counted(3, 15, 200_000);
        (request.fixed, request.goal) = (Some(first.clone()), goal);
        let whole = design(request);
        assert_eq!(rows(&whole.points, &(0..40).collect::<Vec<_>>()), first);
        assert!(whole.measurement.upper < value_by(&scrambled(3, 55), Method::Dem));
        let report = assess(&whole.points);
        assert!(report.set.centred_l2 < report.sobol.centred_l2);
    }
}

#[test]
fn new_points_go_where_a_widened_range_is_empty() {
    let halved = sobol(2, 20).iter().flat_map(|point| [point[0] / 2.0, point[1]]).collect();
    let mut request = counted(2, 20, 20_000);
    request.fixed = Some(PointSet::new(2, halved).unwrap());
    assert!(design(request).points.iter().skip(20).all(|point| point[0] > 0.5));
}

#[test]
fn pairs_of_levels_are_even_to_within_one() {
    // The last two are the orthogonal arrays L9 and L12.
    let cases: [(&[usize], usize); 4] =
        [(&[1000, 1000, 7, 3], 40), (&[4, 3, 2, 5], 24), (&[3; 4], 9), (&[2; 8], 12)];
    for (levels, n) in cases {
        let mut request = counted(levels.len(), n, 3_000_000);
        request.levels = levels.iter().copied().map(Some).collect();
        let points = design(request).points;
        for (a, b) in (0..levels.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            assert!(spread(&points, levels, &[a, b]) <= 1, "{levels:?}: axes {a} and {b}");
        }
    }
}

#[test]
fn a_large_full_factorial_is_found_without_a_search() {
    let (levels, mut request) = ([10, 10, 9], counted(3, 900, 1));
    request.levels = levels.map(Some).into();
    assert_eq!(tally(&design(request).points, &levels, &[0, 1, 2]).len(), 900);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn levels_are_equally_used_and_no_run_repeats_early(
        levels in prop::collection::vec(prop_oneof![4 => 1..6_usize, 1 => 6..80_usize], 1..5),
        n in 1..70_usize,
        more in 1..20_usize,
    ) {
        let mut request = counted(levels.len(), n, 3000);
        request.levels = levels.iter().copied().map(Some).collect();
        let (first, axes) = (design(request.clone()).points, (0..levels.len()).collect::<Vec<_>>());
        for &axis in &axes {
            prop_assert!(spread(&first, &levels, &[axis]) <= 1);
            prop_assert!(first.iter().all(|point| ((point[axis] * levels[axis] as f64).fract() - 0.5).abs() < 1e-9));
        }
        prop_assert!(spread(&first, &levels, &axes) <= 1);
        (request.n, request.fixed) = (more, Some(first));
        prop_assert!(spread(&design(request).points, &levels, &axes) <= 1);
    }

    #[test]
    fn any_set_can_be_extended_or_chosen_from(points in awkward_set(&[12, 12, 12]), n in 1..6_usize) {
        let mut request = counted(points.dimension(), n, 500);
        request.fixed = Some(points.clone());
        let whole = design(request);
        assert_recounts(&whole);
        prop_assert!(whole.points.len() == points.len() + n && points.iter().zip(whole.points.iter()).all(|(a, b)| a == b));

        let mut request = Select::new(points.clone(), n.min(points.len()));
        (request.goal, request.steps, request.keep) = (Goal::Balanced, Some(50), vec![points.len() - 1]);
        let chosen = run(Request::Select(request));
        let indices = &chosen.selection.as_ref().unwrap().indices;
        prop_assert!(indices.is_sorted_by(|a, b| a < b) && indices.ends_with(&[points.len() - 1]));
        prop_assert_eq!((indices.len(), &rows(&points, indices)), (n.min(points.len()), &chosen.points));
    }
}

#[test]
fn a_balanced_subset_integrates_better_than_a_star_one() {
    let mut request = Select::new(Generate::new(Source::Random, 6, 600).points().unwrap(), 40);
    request.steps = Some(3000);
    let star = assess(&run(Request::Select(request.clone())).points).set;
    request.goal = Goal::Balanced;
    let outcome = run(Request::Select(request));
    assert!(outcome.measurement.upper < value_by(&scrambled(6, 40), Method::Branch));
    let Report { set, sobol, .. } = assess(&outcome.points);
    assert!(set.integration_error < 0.6 * star.integration_error);
    assert!(set.integration_error < sobol.integration_error && set.centred_l2 < star.centred_l2);
}

#[test]
fn unusable_settings_name_their_cause() {
    let changed = |change: fn(&mut Design)| {
        let mut request = counted(3, 10, 100);
        change(&mut request);
        Request::Design(request)
    };
    let mut with_variant = Select::new(sobol(2, 10), 5);
    (with_variant.goal, with_variant.variant) = (Goal::Balanced, Variant::DemBf);
    for (request, cause) in [
        (changed(|request| request.levels = vec![None]), "1 axes"),
        (changed(|request| request.levels = vec![None, Some(0), None]), "at least 1 level"),
        (changed(|request| request.fixed = Some(sobol(2, 5))), "dimension 2, not 3"),
        (changed(|request| request.fixed = Some(sobol(3, 9995))), "old and new together"),
        (changed(|request| request.steps = Some(0)), "steps"),
        (Request::Select(with_variant), "dem-bf searches for the star goal"),
    ] {
        let refusal = job::run_here(&request, &|| 0.0).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}
