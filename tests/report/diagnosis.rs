//! What the report says of a set's weaknesses, against counts made here.

use proptest::prelude::*;
use stardisc::job::Assess;
use stardisc::{Method, PointSet, Report, Weakness, WeaknessKind as Kind};

use crate::support::*;

fn report(request: &Assess) -> Report {
    pollster::block_on(request.run(&mut Simulated::new(2))).unwrap()
}

fn on(points: PointSet) -> Report {
    report(&Assess::new(points))
}

fn kinds(report: &Report) -> Vec<Kind> {
    report.weaknesses.iter().map(|weakness| weakness.kind).collect()
}

fn mapped(points: &PointSet, change: impl Fn(&[f64]) -> Vec<f64>) -> PointSet {
    let rows: Vec<_> = points.iter().map(change).collect();
    PointSet::new(rows[0].len(), rows.concat()).unwrap()
}

fn held(points: &PointSet, Weakness { axes, sides, .. }: &Weakness) -> usize {
    let is_in = |x: f64, [low, high]: [f64; 2]| low <= x && (x < high || high == 1.0);
    points
        .iter()
        .filter(|it| axes.iter().zip(sides).all(|(&axis, &side)| is_in(it[axis], side)))
        .count()
}

fn fits(report: &Report) -> [Option<bool>; 3] {
    [report.models.linear, report.models.interactions, report.models.quadratic]
}

#[test]
fn three_runs_over_four_axes_are_too_few_and_tied() {
    let report = on(sobol(4, 3));
    assert_eq!(kinds(&report)[..2], [Kind::TooFewRuns, Kind::Correlation]);
    assert!(
        report.verdict.starts_with("A linear model needs at least 5 points, and this set has 3.")
    );
    assert!(report.weaknesses[1].text.contains("1.00, so their effects cannot be told apart"));
    assert_eq!(fits(&report), [Some(false); 3]);
}

#[test]
fn the_half_empty_pair_of_sobol_points_is_named_with_its_exact_discrepancy() {
    let points = sobol(20, 1000);
    let report = on(points.clone());
    assert_eq!(kinds(&report), [Kind::Pair, Kind::Hole], "{:#?}", report.weaknesses);
    assert!(report.weaknesses.iter().all(|weakness| weakness.axes == [9, 17]));
    let exact = value_by(&mapped(&points, |point| vec![point[9], point[17]]), Method::Dem);
    assert!(report.weaknesses[0].text.contains(&format!("a discrepancy of {exact:.3}")));
    assert_eq!(held(&points, &report.weaknesses[1]), 0);
}

#[test]
fn a_model_fits_from_as_many_points_as_it_has_terms() {
    let points = stardisc::Generate::new(stardisc::Source::Random, 3, 10).points().unwrap();
    for n in 1..=10 {
        let report = on(rows(&points, &(0..n).collect::<Vec<_>>()));
        assert_eq!(fits(&report), [4, 7, 10].map(|terms| Some(n >= terms)), "{n}");
    }
}

#[test]
fn the_corners_fit_no_squares_unless_they_are_all_the_levels() {
    let corners =
        (0..16).flat_map(|at| (0..4).map(move |bit| 0.25 + 0.5 * f64::from(at >> bit & 1)));
    let mut request = Assess::new(PointSet::new(4, corners.collect()).unwrap());
    assert_eq!(fits(&report(&request)), [Some(true), Some(true), Some(false)]);
    request.levels = vec![Some(2); 4];
    assert_eq!(fits(&report(&request)), [Some(true); 3]);
    assert_eq!(kinds(&report(&request)), []);
}

#[test]
fn an_axis_that_follows_from_others_fits_no_model() {
    let sum = |x: &[f64]| vec![x[0], x[1], x[2], x[3], x[4], x.iter().sum::<f64>() / 5.0];
    let report = on(mapped(&sobol(5, 100), sum));
    assert_eq!(report.models.linear, Some(false));
    assert!(report.verdict.contains("cannot fit a linear model"), "{}", report.verdict);
}

#[test]
fn repeats_count_only_while_a_setting_is_free() {
    let cell = |at: usize| [at % 3, at / 3].map(|level| (level as f64 + 0.5) / 3.0);
    let of = |cells: Vec<usize>| {
        let mut request =
            Assess::new(PointSet::new(2, cells.into_iter().flat_map(cell).collect()).unwrap());
        request.levels = vec![Some(3); 2];
        report(&request)
    };
    assert_eq!(kinds(&of((0..18).map(|at| at % 9).collect())), []);
    let wasteful = of(vec![0, 1, 2, 3, 4, 5, 6, 7, 0]);
    let repeats = wasteful.weaknesses.iter().find(|it| it.kind == Kind::Repeats).unwrap();
    assert_eq!(repeats.rows, [0, 8]);
}

#[test]
fn rows_are_judged_against_their_table() {
    let skewed = |x: &[f64]| vec![x[0] * x[0], (x[0] + x[1] / 2.0) / 1.5];
    let mut request = Assess::new(mapped(&sobol(2, 63), skewed));
    assert!(kinds(&report(&request)).contains(&Kind::Correlation));
    request.table = Some(mapped(&sobol(2, 2000), skewed));
    let against_table = report(&request);
    assert_eq!(kinds(&against_table), []);
    assert!(against_table.set.integration_error < against_table.random.integration_error);
    request.points = sobol(2, 63);
    assert!(report(&request).weaknesses.iter().any(|it| it.text.contains("is to be expected")));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_sentence_on_a_box_has_its_true_count(points in awkward_set(&[30, 30, 20, 12])) {
        let report = on(points.clone());
        prop_assert!(!report.verdict.contains("NaN") && !report.verdict.contains("inf"));
        for weakness in report.weaknesses.iter().filter(|it| !it.sides.is_empty()) {
            let count = held(&points, weakness);
            let said = if count == 0 { "none".into() } else { count.to_string() };
            prop_assert!(weakness.text.contains(&format!(": {said} of the")), "{weakness:?}");
            prop_assert!(weakness.kind != Kind::Hole || count == 0);
            prop_assert!(weakness.text.contains(" x") && !weakness.text.contains(" ,"), "{weakness:?}");
        }
    }
}
