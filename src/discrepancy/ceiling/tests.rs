use super::*;
use crate::discrepancy::branch::{Branch, Cell};
use crate::discrepancy::ranked::{Corner, Ranked};
use crate::points::PointSet;
use crate::rng::Rng;
use crate::sources::{Generate, Source};

/// The worst box of one kind.
fn worst(ranked: &Ranked, closed: bool) -> f64 {
    let mut cells = Cell::everything(ranked.dimension(), ranked.len());
    cells.retain(|cell| cell.closed == closed);
    let mut worst = 0.0;
    let mut keep = |corner: Corner| {
        worst = corner.value;
        worst
    };
    Branch::default().search(ranked, &mut cells, 0.0, &mut keep, &|| false);
    worst
}

/// Skewed, with ties, and often with axes that copy the one before, which is what pairs must see.
fn awkward(seed: u64) -> Ranked {
    let mut rng = Rng::new(seed, 0);
    let (dimension, n) = (1 + rng.below(6), 1 + rng.below(150));
    let (skew, values, copied) = (0.3 + 2.0 * rng.unit(), 2 + rng.below(200), 1.5 * rng.unit());
    let mut coords: Vec<f64> = Vec::new();
    for at in 0..n * dimension {
        let fresh = libm::pow(rng.below(values + 1) as f64 / values as f64, skew);
        coords.push(if at % dimension > 0 && rng.unit() < copied { coords[at - 1] } else { fresh });
    }
    Ranked::new(&PointSet::new(dimension, coords).unwrap())
}

#[test]
fn no_box_is_above_a_ceiling_though_some_come_close() {
    let mut close = [0; 3];
    for ranked in (0..150).map(awkward) {
        let (axes, pairs) = (from_axes(&ranked), from_pairs(&ranked, &|| false).unwrap());
        let (closed, open) = (worst(&ranked, true), worst(&ranked, false));
        let slacks = [axes.open - open, axes.closed - closed, pairs.closed - closed];
        assert!(slacks.iter().all(|&slack| slack >= 0.0), "{slacks:?}");
        (0..3).for_each(|at| close[at] += usize::from(slacks[at] < 0.1));
    }
    assert!(close[1..].iter().all(|&count| count > 0), "{close:?}");
}

/// Where no two axes leave out the same point, a box of volume near 1/e is empty.
#[test]
fn the_axes_bound_on_open_boxes_is_nearly_reached() {
    let (dimension, n) = (20, 400);
    let (mut rng, mut columns) = (Rng::new(1, 0), Vec::new());
    for axis in 0..dimension {
        let mut rows: Vec<usize> = (0..n).collect();
        rng.shuffle(&mut rows);
        rows.sort_by_key(|row| row % dimension == axis);
        let mut column = vec![0.0; n];
        rows.iter().enumerate().for_each(|(rank, &row)| column[row] = rank as f64 / n as f64);
        columns.push(column);
    }
    let coords = (0..n).flat_map(|row| columns.iter().map(move |column| column[row])).collect();
    let points = PointSet::new(dimension, coords).unwrap();
    assert!(points.iter().all(|point| point.iter().any(|&x| x >= 0.95)));
    let slack = from_axes(&Ranked::new(&points)).open - 0.95_f64.powi(20);
    assert!((0.0..0.04).contains(&slack), "{slack}");
}

/// In the square the count is exact for `a = 1`, so a bound that lacks a term would show.
#[test]
fn pairs_are_nearly_exact_on_a_diagonal() {
    let coords = (0..4000).map(|at| f64::from(at / 2) / 2000.0).collect();
    let ranked = Ranked::new(&PointSet::new(2, coords).unwrap());
    let slack = from_pairs(&ranked, &|| false).unwrap().closed - worst(&ranked, true);
    assert!((0.0..0.06).contains(&slack), "{slack}");
}

#[test]
fn pairs_bound_a_large_even_set_and_notice_a_planted_box() {
    let even = Generate::new(Source::SobolJoeKuo, 24, 8192).points().unwrap();
    let bound = |points: &PointSet| from_pairs(&Ranked::new(points), &|| false).unwrap().closed;
    assert!(bound(&even) < 0.32 && from_axes(&Ranked::new(&even)).closed > 0.8);
    // Half the points move into a box of volume 0.9^24, which is then off by 0.46.
    let (mut coords, side) = (even.coords().to_vec(), 0.9_f64);
    coords[..24 * 4096].iter_mut().for_each(|x| *x *= side);
    let planted = PointSet::new(24, coords).unwrap();
    let inside = planted.iter().filter(|point| point.iter().all(|&x| x <= side)).count();
    assert!(bound(&planted) >= inside as f64 / 8192.0 - side.powi(24));
}
