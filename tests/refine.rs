//! Moving points, against reference values and the plain formulas.

use std::cell::Cell;
use std::f64::consts::PI;

use stardisc::job::{self, Clock, Measure, Outcome, Refine, Request, Solo};
use stardisc::{Generate, Objective, PointSet, Source, energy, l2_star};

fn first(source: Source, d: usize, n: usize) -> PointSet {
    Generate::new(source, d, n).points().unwrap()
}

/// The result and every iterate that was reported, on a clock that stands still.
fn trace(request: Refine) -> (Outcome, Vec<Outcome>) {
    let mut iterates = Vec::new();
    let mut keep = |progress: job::Progress| iterates.extend(progress.current.cloned());
    let result =
        pollster::block_on(job::run(&Request::Refine(request), &mut Solo::new(&|| 0.0), &mut keep));
    (result.unwrap(), iterates)
}

fn discrepancy(points: &PointSet) -> f64 {
    job::run_here(&Request::Measure(Measure::new(points.clone())), &|| 0.0)
        .unwrap()
        .measurement
        .value()
}

fn plain_energy(points: &PointSet) -> f64 {
    let factor = |(x, y): (&f64, &f64)| 1.0 - (2.0 * (PI * (x - y).abs()).sin()).ln();
    let pairs = points.iter().flat_map(|a| points.iter().map(move |b| (a, b)));
    pairs.filter(|(a, b)| a != b).map(|(a, b)| a.iter().zip(b).map(factor).product::<f64>()).sum()
}

#[track_caller]
fn assert_close(value: f64, expected: f64, share: f64) {
    assert!((value - expected).abs() <= share * expected, "{value} against {expected}");
}

#[test]
fn energy_has_the_reference_values() {
    for (d, n, expected) in [
        (2, 10, 51.965_180_080_307_53),
        (2, 50, 1_992.689_478_724_433_2),
        (3, 100, 7_962.868_520_866_508),
        (5, 100, 5_783.184_106_786_557),
    ] {
        assert_close(energy(&first(Source::Sobol, d, n)), expected, 1e-13);
    }
    for n in 1..12 {
        let points = first(Source::Random, n, n);
        assert_close(energy(&points), plain_energy(&points), 1e-12);
    }
    assert_eq!(energy(&PointSet::new(2, vec![0.0, 0.3, 1.0, 0.6]).unwrap()), f64::INFINITY);
}

/// The figures are from `scipy.stats.qmc.discrepancy(method="L2-star")`, SciPy 1.17.
#[test]
fn l2_star_equals_scipys() {
    for (source, d, n, expected) in [
        (Source::Sobol, 1, 1, 0.288_675_134_594_812_87),
        (Source::Sobol, 2, 10, 0.055_202_344_653_571_864),
        (Source::SobolJoeKuo, 3, 64, 0.013_868_227_195_862_197),
        (Source::Halton, 5, 101, 0.010_873_914_070_218_904),
        (Source::Sobol, 25, 50, 1.408_089_379_414_145e-5),
    ] {
        let points = first(source, d, n);
        assert_close(l2_star(&points), expected, 1e-12);
        assert_close(
            pollster::block_on(job::l2_star(&points, &mut Solo::new(&|| 0.0))).unwrap(),
            expected,
            1e-12,
        );
    }
}

#[test]
fn energy_never_rises_and_converges() {
    let (result, iterates) = trace(Refine::new(first(Source::Random, 2, 100), Objective::Energy));
    let energies: Vec<f64> = iterates.iter().map(|iterate| plain_energy(&iterate.points)).collect();
    assert!(energies.len() > 10 && energies.is_sorted_by(|a, b| *b <= a * (1.0 + 1e-13)));
    let refinement = result.refinement.unwrap();
    assert!(refinement.converged && refinement.nudged == 0);
    assert_close(refinement.initial, energies[0], 1e-11);
    assert_close(refinement.value, plain_energy(&result.points), 1e-11);
    assert!(result.measurement.is_exact() && result.measurement.value() < 0.04);
}

#[test]
fn a_plain_step_follows_the_gradient() {
    let points = first(Source::Sobol, 2, 10);
    let mut request = Refine::new(points.clone(), Objective::PlainEnergy);
    request.steps = Some(1);
    let moved = trace(request).0.points;
    let coords: Vec<f64> = points.iter().flatten().copied().collect();
    let slope = |at: usize| {
        let height = |shift: f64| {
            let mut coords = coords.clone();
            coords[at] += shift;
            plain_energy(&PointSet::new(2, coords).unwrap())
        };
        (height(1e-6) - height(-1e-6)) / 2e-6
    };
    let moves: Vec<f64> = moved.iter().flatten().zip(&coords).map(|(to, from)| to - from).collect();
    let rate = -moves[0] / slope(0);
    assert!(rate > 0.0);
    assert!((0..20).all(|at| (moves[at] + rate * slope(at)).abs() < 1e-8));
}

/// Steinerberger (arXiv 1902.00441) gives 0.025 for the Halton points. The paper finds that the
/// Sobol' points do not improve.
#[test]
fn the_plain_descent_has_the_published_results() {
    let descend = |points: &PointSet| {
        let (result, iterates) = trace(Refine::new(points.clone(), Objective::PlainEnergy));
        let energies = iterates.iter().map(|iterate| iterate.refinement.as_ref().unwrap().value);
        assert!(energies.is_sorted_by(|a, b| b < a) && result.refinement.unwrap().converged);
        result.measurement.value()
    };
    assert!((descend(&first(Source::Halton, 2, 128)) - 0.025).abs() < 5e-4);
    let sobol = first(Source::Sobol, 5, 100);
    assert!(descend(&sobol) >= discrepancy(&sobol));
}

#[test]
fn l2_keeps_the_iterate_with_the_lowest_star_discrepancy() {
    for (source, d, n, target) in [(Source::Random, 2, 100, 0.026), (Source::Sobol, 3, 70, 0.052)] {
        let points = first(source, d, n);
        let (result, iterates) = trace(Refine::new(points.clone(), Objective::L2));
        assert_eq!(iterates[0].points, points);
        let lowest = iterates.iter().map(|iterate| iterate.measurement.value()).fold(1.0, f64::min);
        assert_eq!(result.measurement.value(), lowest);
        assert_close(discrepancy(&result.points), lowest, 1e-12);
        assert_eq!(result.refinement.unwrap().value, l2_star(&result.points));
        assert!(lowest < target, "{lowest}");
    }
}

#[test]
fn shared_coordinates_get_a_tiny_seeded_nudge() {
    let points = PointSet::new(2, vec![0.0, 0.5, 1.0, 0.5, 0.25, 0.5]).unwrap();
    let nudge = |seed| {
        let mut request = Refine::new(points.clone(), Objective::Energy);
        (request.seed, request.steps) = (seed, Some(0));
        trace(request).0
    };
    let nudged = nudge(1);
    assert_eq!(nudged.refinement.as_ref().unwrap().nudged, 3);
    assert!(energy(&nudged.points).is_finite());
    assert!(
        points
            .iter()
            .flatten()
            .zip(nudged.points.iter().flatten())
            .all(|(a, b)| (a - b).abs() <= 1e-6)
    );
    assert!(nudged == nudge(1) && nudged.points != nudge(2).points);
}

#[test]
fn degenerate_sets_spread_out() {
    for &objective in Objective::ALL {
        for (d, n, x) in [(1, 1, 0.0), (1, 8, 1.0), (2, 20, 0.0), (2, 20, 0.5), (3, 20, 1.0)] {
            let (result, _) =
                trace(Refine::new(PointSet::new(d, vec![x; d * n]).unwrap(), objective));
            assert!(result.refinement.unwrap().converged);
            assert!(n == 1 || result.measurement.value() < 0.3, "{objective} {d} {n} {x}");
        }
    }
}

/// Each look at it takes a millisecond.
struct Ticking {
    looks: Cell<f64>,
    stop_at: f64,
}

impl Clock for Ticking {
    fn now(&self) -> f64 {
        self.looks.replace(self.looks.get() + 1.0) / 1000.0
    }

    fn stopped(&self) -> bool {
        self.looks.get() / 1000.0 >= self.stop_at
    }
}

#[test]
fn a_time_limit_and_a_stop_keep_what_there_is() {
    let points = first(Source::Random, 3, 600);
    for (time, stop_at) in [(Some(1.0), f64::INFINITY), (None, 1.0)] {
        let mut request = Refine::new(points.clone(), Objective::Energy);
        request.time = time;
        let clock = Ticking { looks: Cell::new(0.0), stop_at };
        let result = job::run_here(&Request::Refine(request), &clock).unwrap();
        let refinement = result.refinement.unwrap();
        assert!(!refinement.converged && refinement.value < refinement.initial);
        assert_eq!(result.stopped, time.is_none());
        assert!(clock.now() < 1.1, "{}", clock.now());
        let exact = discrepancy(&result.points);
        assert!(result.measurement.value() <= exact && exact <= result.measurement.upper + 1e-12);
    }
}

#[test]
fn too_many_points_are_refused() {
    let request = Request::Refine(Refine::new(first(Source::Sobol, 2, 10_001), Objective::L2));
    assert!(job::run_here(&request, &|| 0.0).unwrap_err().to_string().contains("10000"));
}
