//! The constructions, against other libraries' output and their defining properties.

use std::collections::HashSet;

use stardisc::{Generate, Source};

fn rows(settings: &Generate) -> Vec<Vec<f64>> {
    settings.points().unwrap().iter().map(<[f64]>::to_vec).collect()
}

fn first(source: Source, d: usize, n: usize) -> Vec<Vec<f64>> {
    rows(&Generate::new(source, d, n))
}

/// Whether no two points share a cell of the grid with these numbers of cells along the axes.
fn one_to_a_cell(points: &[Vec<f64>], cells: &[usize]) -> bool {
    // The allowance keeps a rounded k/9 in cell k.
    let cell = |(x, &cells): (&f64, &usize)| (x * cells as f64 + 1e-12) as usize;
    let taken: HashSet<Vec<usize>> =
        points.iter().map(|point| point.iter().zip(cells).map(cell).collect()).collect();
    taken.len() == points.len()
}

#[test]
fn sobol_equals_gsl_and_scipy_bit_for_bit() {
    for (source, d, table) in [
        (Source::Sobol, 40, include_str!("data/sobol-points-gsl.csv")),
        (Source::SobolJoeKuo, 64, include_str!("data/sobol-points-scipy.csv")),
    ] {
        let points = first(source, d, 100_000);
        for line in table.lines().skip(1) {
            let numbers: Vec<f64> = line.split(',').map(|x| x.parse().unwrap()).collect();
            assert_eq!(points[numbers[0] as usize], numbers[1..], "{source} row {}", numbers[0]);
        }
    }
}

#[test]
fn first_points_are_the_textbook_ones() {
    assert_eq!(first(Source::Halton, 3, 3)[2], [0.75, 1.0 / 9.0, 0.6]);
    assert_eq!(first(Source::Hammersley, 3, 4)[3], [0.75, 0.75, 1.0 / 9.0]);
    assert_eq!(first(Source::Faure, 3, 4)[3], [1.0 / 9.0, 4.0 / 9.0, 7.0 / 9.0]);
    let near = |point: &[f64], expected: [f64; 2]| {
        assert!(point.iter().zip(expected).all(|(x, y)| (x - y).abs() < 1e-9), "{point:?}");
    };
    near(&first(Source::Fibonacci, 2, 5)[2], [0.4, 0.236_067_977_5]);
    near(&first(Source::Kronecker, 2, 2)[1], [0.828_427_124_7, 0.464_101_615_1]);
}

#[test]
fn descriptions_tell_the_truth_about_the_origin() {
    for &source in Source::ALL {
        let has_origin = first(source, 2, 50).contains(&vec![0.0, 0.0]);
        assert_eq!(has_origin, source.description().contains("origin is included"), "{source}");
    }
}

#[test]
fn faure_points_form_a_net() {
    let points = first(Source::Faure, 3, 81);
    for (a, b) in (0..=4).flat_map(|a| (0..=4 - a).map(move |b| (a, b))) {
        assert!(one_to_a_cell(&points, &[a, b, 4 - a - b].map(|power| 3usize.pow(power))));
    }
}

#[test]
fn scrambling_keeps_the_net_and_makes_each_point_uniform() {
    let mut settings = Generate::new(Source::SobolJoeKuo, 2, 256);
    settings.scramble = true;
    let mut quarters = [0; 4];
    for seed in 0..400 {
        settings.seed = seed;
        let points = rows(&settings);
        assert!((0..=8).all(|bits| one_to_a_cell(&points, &[1 << bits, 256 >> bits])));
        quarters[(points[0][1] * 4.0) as usize] += 1;
    }
    assert!(quarters.iter().all(|count| (65..135).contains(count)), "{quarters:?}");

    // A mere digital shift would give every point the same offset in its cell.
    let offsets: HashSet<u64> =
        rows(&settings).iter().map(|p| (p[0] * 256.0).fract().to_bits()).collect();
    assert_eq!(offsets.len(), 256);
}

#[test]
fn latin_hypercubes_fill_every_slab_and_follow_the_seed() {
    let mut settings = Generate::new(Source::Lhs, 2, 37);
    let points = rows(&settings);
    assert!(one_to_a_cell(&points, &[37, 1]) && one_to_a_cell(&points, &[1, 37]));
    assert_eq!(points, rows(&settings));
    settings.seed = 2;
    assert_ne!(points, rows(&settings));
}

#[test]
fn generalised_halton_points_keep_their_cells_and_follow_the_seed() {
    let mut settings = Generate::new(Source::Halton, 4, 35);
    (settings.scramble, settings.start) = (true, Some(0));
    let points = rows(&settings);
    assert!(one_to_a_cell(&points, &[1, 1, 5, 7]));
    settings.seed = 2;
    assert_ne!(points, rows(&settings));
}

#[test]
fn a_searched_lattice_is_closed_under_addition_and_in_the_square_is_fibonaccis() {
    let points = first(Source::Lattice, 5, 60);
    let steps =
        |point: &Vec<f64>| Vec::from_iter(point.iter().map(|x| (60.0 * x).round() as usize));
    let all: HashSet<_> = points.iter().map(steps).collect();
    let sum = |a: &[usize], b: &[usize]| Vec::from_iter(a.iter().zip(b).map(|(x, y)| (x + y) % 60));
    assert!(all.len() == 60 && all.iter().all(|a| all.iter().all(|b| all.contains(&sum(a, b)))));
    assert_eq!(first(Source::Lattice, 2, 89)[1], [1.0 / 89.0, 34.0 / 89.0]);
}

#[test]
fn a_coupon_sets_axes_are_the_first_places_of_draws() {
    let points = first(Source::Coupon, 3, 30);
    for axis in 0..3 {
        let places =
            Vec::from_iter(points.iter().map(|point| 0.5 - 30.0 * point[axis].ln() / 0.978));
        let whole: HashSet<_> = places.iter().map(|place| place.round() as usize).collect();
        assert!(
            whole.len() == 30
                && whole.contains(&1)
                && places.iter().all(|it| (it - it.round()).abs() < 1e-9)
        );
    }
}

#[test]
fn sequences_start_anywhere_and_lift() {
    for &source in Source::ALL {
        let Some(start) = source.default_start() else { continue };
        let mut settings = Generate::new(source, 4, 8);
        (settings.start, settings.lift) = (Some(start + 5), true);
        for (i, (lifted, plain)) in
            rows(&settings).iter().zip(&first(source, 3, 13)[5..]).enumerate()
        {
            assert_eq!((&lifted[..3], lifted[3]), (&plain[..], i as f64 / 8.0), "{source}");
        }
        settings.start = Some(u32::MAX - 8);
        assert_eq!(rows(&settings).len(), 8);
    }
}

#[test]
fn bad_settings_are_named() {
    let refusal = |source, d, n, change: fn(&mut Generate)| {
        let mut settings = Generate::new(source, d, n);
        change(&mut settings);
        settings.points().unwrap_err().to_string()
    };
    assert!(refusal(Source::Sobol, 41, 5, |_| {}).contains("at most 40"));
    assert!(refusal(Source::Halton, 0, 5, |_| {}).contains("dimension"));
    assert!(refusal(Source::Halton, 2, usize::MAX, |_| {}).contains("100000"));
    assert!(refusal(Source::Fibonacci, 3, 5, |_| {}).contains("dimension 2"));
    assert!(refusal(Source::Faure, 2, 5, |s| s.scramble = true).contains("scrambled"));
    assert!(refusal(Source::Lhs, 2, 5, |s| s.lift = true).contains("lifted"));
    assert!(refusal(Source::Sobol, 2, 5, |s| s.start = Some(u32::MAX)).contains("start index"));
}
