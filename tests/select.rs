use proptest::prelude::*;
use stardisc::job::{self, Outcome, Request, Select};
use stardisc::{Evaluator, Method, PointSet, Variant};

use crate::support::*;

fn selecting(points: &PointSet, k: usize, variant: Variant) -> Select {
    let mut request = Select::new(points.clone(), k);
    (request.variant, request.restarts) = (variant, Some(2));
    request
}

fn indices(outcome: &Outcome) -> &[usize] {
    &outcome.selection.as_ref().unwrap().indices
}

/// Checks that the outcome is k distinct rows of the ground set, with their true discrepancy.
fn assert_sound(outcome: &Outcome, points: &PointSet, k: usize) {
    assert!(indices(outcome).len() == k && indices(outcome).is_sorted_by(|a, b| a < b));
    assert_eq!(outcome.points, rows(points, indices(outcome)));
    assert_recounts(outcome);
    let exact = value_by(&outcome.points, Method::Dem);
    assert_eq!((outcome.measurement.value(), outcome.measurement.upper), (exact, exact));
}

fn best_of_all_subsets(points: &PointSet, k: usize, keep: &[usize]) -> f64 {
    let masks = (0_u32..1 << points.len()).filter(|mask| mask.count_ones() as usize == k);
    let masks = masks.filter(|mask| keep.iter().all(|row| mask >> row & 1 == 1));
    let subsets =
        masks.map(|mask| (0..points.len()).filter(|row| mask >> row & 1 == 1).collect::<Vec<_>>());
    subsets.map(|subset| value_by(&rows(points, &subset), Method::Dem)).fold(1.0, f64::min)
}

fn instance(most_points: &'static [usize]) -> impl Strategy<Value = (PointSet, usize)> {
    awkward_set(most_points)
        .prop_flat_map(|points| (1..=points.len(), Just(points)))
        .prop_map(|(k, points)| (points, k))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_finished_brute_force_run_survives_every_swap(
        (points, k) in instance(&[20, 20, 16, 14]), depth_first: bool, plateau: bool, seed: u64
    ) {
        let mut request = selecting(&points, k, Variant::DemBf);
        (request.depth_first, request.plateau, request.seed) = (depth_first, plateau, seed);
        let outcome = run(Request::Select(request));
        assert_sound(&outcome, &points, k);
        for place in 0..k {
            for entering in (0..points.len()).filter(|row| !indices(&outcome).contains(row)) {
                let mut swapped = indices(&outcome).to_vec();
                swapped[place] = entering;
                prop_assert!(value_by(&rows(&points, &swapped), Method::Dem) >= outcome.measurement.value());
            }
        }
    }

    #[test]
    fn optimal_matches_the_enumeration_of_all_subsets((points, k) in instance(&[12, 13, 12, 11]), seed: u64) {
        let mut request = selecting(&points, k, Variant::Optimal);
        request.seed = seed;
        let outcome = run(Request::Select(request));
        assert_sound(&outcome, &points, k);
        prop_assert!(outcome.selection.unwrap().optimal);
        prop_assert_eq!(outcome.measurement.value(), best_of_all_subsets(&points, k, &[]));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_variant_gives_a_subset_with_its_true_value((points, k) in instance(&[30, 30, 20, 14])) {
        for variant in [Variant::Pool, Variant::DemNbf, Variant::TaBf, Variant::TaNbf, Variant::Random] {
            let mut request = selecting(&points, k, variant);
            request.steps = Some(200);
            let outcome = run(Request::Select(request));
            assert_sound(&outcome, &points, k);
            prop_assert_eq!(outcome.selection.unwrap().optimal, k == points.len());
        }
    }

    #[test]
    fn every_variant_keeps_the_kept_rows(
        (points, k) in instance(&[12, 12, 11, 10]),
        mut keep in Just((0..12_usize).collect::<Vec<_>>()).prop_shuffle(),
        share in 0.0..1.0,
    ) {
        keep.retain(|&row| row < points.len());
        keep.truncate(1 + (share * k as f64) as usize);
        let optimum = best_of_all_subsets(&points, k, &keep);
        for &variant in Variant::ALL {
            let mut request = selecting(&points, k, variant);
            (request.keep, request.steps) = (keep.clone(), Some(2000));
            let outcome = run(Request::Select(request));
            assert_sound(&outcome, &points, k);
            prop_assert!(keep.iter().all(|row| indices(&outcome).contains(row)));
            if matches!(variant, Variant::Pool | Variant::Optimal) {
                prop_assert_eq!(outcome.measurement.value(), optimum);
            }
            let is_proven = variant == Variant::Optimal || k == keep.len() || k == points.len();
            prop_assert_eq!(outcome.selection.unwrap().optimal, is_proven);
        }
    }
}

/// Proven with the MILP solver HiGHS.
const OPTIMA: [(usize, usize, usize, f64); 4] = [
    (2, 10, 8, 0.203125),
    (2, 40, 20, 0.0833984375),
    (3, 30, 20, 0.13668212890625),
    (4, 30, 20, 0.17749481201172),
];

#[test]
fn optimal_proves_the_known_optima_and_pool_finds_them() {
    for (d, n, k, optimum) in OPTIMA {
        for variant in [Variant::Optimal, Variant::Pool] {
            let outcome = run(Request::Select(selecting(&sobol(d, n), k, variant)));
            assert!((outcome.measurement.value() - optimum).abs() < 1e-12, "{variant} {d} {n}");
            assert_eq!(outcome.selection.unwrap().optimal, variant == Variant::Optimal);
        }
    }
}

/// Each takes several rounds, and the second is beyond the relaxation alone.
#[test]
fn a_long_proof_ends_alike_on_any_number_of_lanes() {
    for (d, n, k) in [(3, 44, 28), (2, 100, 50)] {
        let mut request = selecting(&sobol(d, n), k, Variant::Optimal);
        request.restarts = Some(1);
        let request = Request::Select(request);
        let [one, three] = [1, 3].map(|lanes| Simulated::new(lanes).run(&request, |_| {}));
        assert_sound(&one, &sobol(d, n), k);
        assert!(one.selection == three.selection && one.selection.unwrap().optimal);
    }
}

#[test]
fn optimal_gives_a_lower_bound_when_time_runs_out() {
    let (points, mut request) = (sobol(4, 100), selecting(&sobol(4, 100), 60, Variant::Optimal));
    request.time = Some(0.5);
    let outcome = Simulated::new(1).run(&Request::Select(request), |_| {});
    assert_sound(&outcome, &points, 60);
    let selection = outcome.selection.unwrap();
    assert!(!selection.optimal);
    assert!((0.02..outcome.measurement.value()).contains(&selection.lower_bound.unwrap()));
}

#[test]
fn swaps_end_in_each_of_the_three_local_minima_of_the_papers_example() {
    let mut ends: Vec<f64> = (0..60)
        .map(|seed| {
            let mut request = selecting(&sobol(2, 10), 8, Variant::DemBf);
            (request.seed, request.restarts) = (seed, Some(1));
            run(Request::Select(request)).measurement.value()
        })
        .collect();
    ends.sort_by(f64::total_cmp);
    ends.dedup();
    assert_eq!(ends, [0.203125, 0.20703125, 0.234375]);
}

#[test]
fn remembered_boxes_change_no_decision() {
    for (seed, variant) in (0..12).zip([Variant::DemBf, Variant::DemNbf].into_iter().cycle()) {
        let [by_branch, by_dem] = [Evaluator::Branch, Evaluator::Dem].map(|evaluator| {
            let mut request = selecting(&sobol(2 + seed as usize % 3, 40), 28, variant);
            (request.seed, request.evaluator) = (seed, evaluator);
            run(Request::Select(request))
        });
        assert_eq!(by_branch.selection, by_dem.selection);
        assert_eq!((by_branch.method, by_dem.method), (Method::Branch, Method::Dem));
    }
}

#[test]
fn a_seed_gives_the_same_subset_on_any_number_of_lanes() {
    for &variant in Variant::ALL {
        let mut request = selecting(&sobol(3, 30), 20, variant);
        (request.restarts, request.steps) = (Some(5), Some(500));
        let request = Request::Select(request);
        let [one, three] = [1, 3].map(|lanes| Simulated::new(lanes).run(&request, |_| {}));
        assert_eq!(
            (one.selection, one.measurement),
            (three.selection, three.measurement),
            "{variant}"
        );
    }
}

#[test]
fn pool_beats_the_paper_and_gains_from_a_larger_ground_set() {
    let [small, large] = [100, 1000].map(|n| {
        let mut request = selecting(&sobol(6, n), 80, Variant::Pool);
        (request.restarts, request.steps) = (Some(1), Some(20_000));
        run(Request::Select(request)).measurement.upper
    });
    assert!(small < 0.109_108 && large < small, "{small} {large}");
}

#[test]
fn pool_is_never_worse_than_the_first_k_points() {
    for (d, n, k) in [(2, 5000, 2048), (3, 2000, 512), (4, 300, 256)] {
        let mut request = selecting(&sobol(d, n), k, Variant::Pool);
        request.steps = Some(3);
        let leading = value_by(&sobol(d, k), Method::Auto);
        assert!(run(Request::Select(request)).measurement.upper <= leading, "{d}");
    }
}

#[test]
fn pool_gains_on_the_first_k_points_when_k_is_in_the_thousands() {
    let mut request = selecting(&sobol(2, 8000), 3500, Variant::Pool);
    request.restarts = Some(1);
    let leading = value_by(&sobol(2, 3500), Method::Auto);
    assert!(run(Request::Select(request)).measurement.upper < 0.85 * leading);
}

#[test]
fn a_subset_too_hard_to_measure_is_given_as_an_interval() {
    for &variant in Variant::ALL {
        let mut request = selecting(&sobol(30, 400), 350, variant);
        request.time = Some(0.05);
        let outcome = Simulated::new(2).run(&Request::Select(request), |_| {});
        assert_recounts(&outcome);
        assert!(
            !outcome.measurement.is_exact() && !outcome.selection.unwrap().optimal,
            "{variant}"
        );
    }
}

#[test]
fn stop_keeps_the_best_subset_that_was_reported() {
    let points = sobol(4, 100);
    let (mut crew, mut values) = (Simulated::new(2), Vec::new());
    crew.stop_at = 0.01;
    let outcome = crew.run(&Request::Select(selecting(&points, 80, Variant::DemBf)), |progress| {
        values.push(progress.best.measurement.upper);
    });
    assert_sound(&outcome, &points, 80);
    assert!(outcome.stopped && values.is_sorted_by(|before, after| before >= after));
    assert_eq!(values.last(), Some(&outcome.measurement.value()));
}

#[test]
fn bad_settings_are_refused_by_name() {
    let refusal = |points: PointSet, change: fn(&mut Select)| {
        let mut request = Select::new(points, 3);
        change(&mut request);
        job::run_here(&Request::Select(request), &|| 0.0).unwrap_err().to_string()
    };
    assert!(refusal(sobol(2, 5), |it| it.k = 0).contains("k must"));
    assert!(refusal(sobol(2, 5), |it| it.k = 6).contains("n = 5"));
    assert!(refusal(sobol(2, 5), |it| it.restarts = Some(0)).contains("restarts"));
    assert!(refusal(sobol(2, 5), |it| it.steps = Some(0)).contains("steps"));
    assert!(refusal(sobol(2, 5), |it| it.keep = vec![5]).contains("0 to 4, not 5"));
    assert!(refusal(sobol(2, 5), |it| it.keep = vec![1, 1]).contains("1 is kept twice"));
    assert!(refusal(sobol(2, 5), |it| it.keep = vec![0, 1, 2, 3]).contains("at least 4, not 3"));
    assert!(refusal(sobol(2, 10_001), |_| {}).contains("10000"));
}
