use stardisc::job::Assess;
use stardisc::{Error, Generate, Method, PointSet, Report, Source};

use crate::support::*;

fn report_on(points: PointSet) -> Report {
    pollster::block_on(Assess::new(points).run(&mut Simulated::new(2))).unwrap()
}

fn generated(source: Source, d: usize, n: usize) -> PointSet {
    Generate::new(source, d, n).points().unwrap()
}

fn assert_close(value: f64, expected: f64) {
    assert!((value / expected - 1.0).abs() < 1e-9, "{value} is not {expected}");
}

/// From SciPy 1.17's `qmc.discrepancy` and `pdist`, and NumPy's `corrcoef`, on its own Sobol' points.
#[test]
fn the_criteria_are_scipys() {
    let cases = [
        (1, 7, [0.0032950680272105792, 0.005952380952380931, 0.004623724489796199], 0.125, None),
        (
            3,
            50,
            [0.0015942513388671475, 0.002082492349076759, 0.0027082525631900722],
            0.10364452469860624,
            Some(0.0443233883887952),
        ),
        (
            10,
            300,
            [0.0057707200335297415, 0.034062455136183445, 0.1082800153211565],
            0.3443265761099846,
            Some(0.04473863561039307),
        ),
        (
            64,
            20,
            [465423617.05007666, 9282376867.003056, 898367451850730.5],
            1.9425337834900067,
            Some(1.0),
        ),
    ];
    for (d, n, squares, distance, correlation) in cases {
        let set = report_on(generated(Source::SobolJoeKuo, d, n)).set;
        for (root, square) in
            [set.centred_l2, set.wrap_around_l2, set.mixture_l2].into_iter().zip(squares)
        {
            assert_close(root * root, square);
        }
        assert_close(set.min_distance.unwrap(), distance);
        assert_close(set.max_correlation.unwrap_or(-1.0), correlation.unwrap_or(-1.0));
    }
}

#[test]
fn each_axis_has_the_star_discrepancy_of_its_coordinates() {
    let points = generated(Source::Random, 3, 40);
    for (axis, &value) in report_on(points.clone()).set.axis_discrepancies.iter().enumerate() {
        let alone = PointSet::new(1, points.iter().map(|point| point[axis]).collect()).unwrap();
        assert_close(value, value_by(&alone, Method::Grid));
    }
}

#[test]
fn random_points_are_near_their_expected_discrepancy() {
    let expected = ((1.25_f64.powi(8) - (13.0_f64 / 12.0).powi(8)) / 200.0).sqrt();
    let report = report_on(sobol(8, 200));
    assert!((report.random.centred_l2 / expected - 1.0).abs() < 0.1);
    assert!(report.sobol.integration_error < report.random.integration_error / 3.0);
}

#[test]
fn a_single_point_and_a_constant_axis_have_no_correlation() {
    let single = report_on(PointSet::new(2, vec![0.5, 0.5]).unwrap());
    assert_eq!((single.set.min_distance, single.set.max_correlation), (None, None));
    assert!(!single.verdict.contains("NaN"), "{}", single.verdict);
    let constant = PointSet::new(2, vec![0.1, 0.2, 0.1, 0.5, 0.1, 0.9]).unwrap();
    assert_eq!(report_on(constant).set.max_correlation, None);
}

#[test]
fn the_sets_beside_it_are_on_the_same_levels() {
    let mut request = Assess::new(sobol(2, 64));
    request.levels = vec![None, Some(2)];
    let report = pollster::block_on(request.run(&mut Simulated::new(1))).unwrap();
    assert_eq!(report.sobol.axis_discrepancies[1], 0.25);
    assert!(report.sobol.axis_discrepancies[0] < 0.02);
    assert_eq!(pollster::block_on(request.run(&mut Simulated::new(3))), Ok(report));
    request.levels.pop();
    assert!(matches!(
        pollster::block_on(request.run(&mut Simulated::new(1))),
        Err(Error::Input(_))
    ));
}
