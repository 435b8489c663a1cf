//! Large boxes that hold no point.

use super::case::{Case, Sides, count};
use super::corners;
use super::weakness::{Finding, WeaknessKind};
use crate::points::PointSet;
use crate::rng::Rng;
use crate::sort;

/// A smaller hole does little harm, whatever the number of points.
const LEAST_SHARE: f64 = 0.05;
/// Any set leaves holes. One counts if it is this much larger than those of random points.
const OVER_CHANCE: f64 = 1.4;
const RANDOM_SETS: u64 = 3;
/// Coordinates to visit in one search, which takes some milliseconds.
const EFFORT: usize = 1_000_000;
/// Points on the cube's faces are moved in by this much, so that no box passes for empty past them.
const INSET: f64 = 1e-9;

/// The hole in the fewest axes that counts: a pair, a corner of three, or any. A picture can show
/// the first, and the fewer boxes there are of a kind, the smaller those that chance leaves empty.
pub(super) fn finding(case: &Case, in_a_pair: Option<Sides>) -> Option<Finding> {
    let (n, d) = (case.n() as f64, case.axes.len() as f64);
    // Reaching for the edges thins the middle of every axis, and those shares multiply.
    let allowance = 1.0 + 2.5 * case.slack;
    let counts = |sides: Sides, by_chance: &dyn Fn() -> f64| {
        let score = |sides: &Sides| case.share(sides) - count(case.points, sides) as f64;
        let mut sides = case.clear_of_points(sides, &score);
        sides.retain(|(_, side)| *side != [0.0, 1.0]);
        let share = score(&sides) / allowance;
        (case.slack < 1.0 && share > LEAST_SHARE && share > by_chance())
            .then(|| case.finding(WeaknessKind::Hole, "There is a hole", &sides))
    };
    // Each pair has about n·ln n largest empty boxes, and a share v is empty with a chance of (1 - v)ⁿ.
    let among = |boxes: f64| -libm::expm1(-libm::log(20.0 * boxes) / n);
    let pair_by_chance = || among(d * (d - 1.0) / 2.0 * n * libm::log(n + 1.0));
    // A corner has about (ln n)² of them.
    let in_a_corner = || {
        let (sides, corners) = corners::largest_empty(case)?;
        counts(sides, &|| among(corners as f64 * libm::pow(libm::log(n + 1.0), 2.0)))
    };
    let any_by_chance = || {
        let shares = (0..RANDOM_SETS).map(|seed| case.share(&search(case, &random(case, seed))));
        let usual = shares.sum::<f64>() / RANDOM_SETS as f64;
        (OVER_CHANCE * usual).min(usual.midpoint(1.0))
    };
    let in_any = || counts(search(case, case.points), &any_by_chance);
    in_a_pair.and_then(|sides| counts(sides, &pair_by_chance)).or_else(in_a_corner).or_else(in_any)
}

fn search(case: &Case, points: &PointSet) -> Sides {
    let cell = |(at, &x): (usize, &f64)| case.cell(at % points.dimension(), x);
    let cells: Vec<_> = points.coords().iter().enumerate().map(cell).collect();
    // The points that block a box lie on its sides, and are not in it.
    let open = |sides: &[[f64; 2]]| -> Sides {
        let side = |&[low, high]: &[f64; 2]| [if low > 0.0 { low.next_up() } else { low }, high];
        sides.iter().map(side).enumerate().filter(|(_, side)| *side != [0.0, 1.0]).collect()
    };
    open(&largest_hole(&cells, points.dimension(), &|sides| case.share(&open(sides))))
}

/// As many points as the set has, at random from what it should stand for.
fn random(case: &Case, seed: u64) -> PointSet {
    let (mut rng, d) = (Rng::new(seed, 1), case.axes.len());
    match case.sample {
        Some(sample) => {
            sample.subset(&(0..case.n()).map(|_| rng.below(sample.len())).collect::<Vec<_>>())
        }
        None => PointSet::new(d, (0..case.n() * d).map(|_| rng.unit()).collect())
            .expect("it has the size of a set"),
    }
}

/// The sides of the box with the largest `size` that a short search finds clear of all points.
/// `cells` has the interval that each coordinate speaks for, point by point.
///
/// It grows a box around each of many centres, every other one near a corner or an edge of the cube.
pub(crate) fn largest_hole(
    cells: &[[f64; 2]],
    dimension: usize,
    size: &dyn Fn(&[[f64; 2]]) -> f64,
) -> Vec<[f64; 2]> {
    let inset = |&[low, high]: &[f64; 2]| match low == high {
        true => [low.clamp(INSET, 1.0 - INSET); 2],
        false => [low, high],
    };
    let cells: Vec<[f64; 2]> = cells.iter().map(inset).collect();
    let (mut rng, mut best) = (Rng::new(1, 0), (0.0, vec![[0.0; 2]; dimension]));
    for attempt in 0..(EFFORT / cells.len()).clamp(4, 400) {
        let mut draw = |_| match rng.unit() {
            x if attempt % 2 == 0 => x,
            x => x * x * x * (10.0 - 15.0 * x + 6.0 * x * x),
        };
        let centre: Vec<f64> = (0..dimension).map(&mut draw).collect();
        let found = around(&centre, &cells).map(|sides| (size(&sides), sides));
        best = found.filter(|found| found.0 > best.0).unwrap_or(best);
    }
    best.1
}

fn overlaps(cell: [f64; 2], side: [f64; 2]) -> bool {
    cell[0] < side[1] && cell[1] > side[0]
}

/// Cuts each point off the cube where that costs least, the nearest first, then widens what is left.
fn around(centre: &[f64], cells: &[[f64; 2]]) -> Option<Vec<[f64; 2]>> {
    let gap = |(cell, x): (&[f64; 2], &f64)| (cell[0] - x).max(x - cell[1]);
    let distance = |point: &[[f64; 2]]| point.iter().zip(centre).map(gap).fold(0.0, f64::max);
    let mut points: Vec<_> = cells.chunks(centre.len()).map(|it| (distance(it), it)).collect();
    sort::by(&mut points, |a, b| a.0.total_cmp(&b.0));

    let mut sides = vec![[0.0, 1.0]; centre.len()];
    for (_, point) in &points {
        if !point.iter().zip(&sides).all(|(&cell, &side)| overlaps(cell, side)) {
            continue;
        }
        let cuts = point.iter().enumerate().filter_map(|(axis, cell)| {
            let [low, high] = sides[axis];
            let rest = match centre[axis] {
                x if x < cell[0] => [low, cell[0]],
                x if x > cell[1] => [cell[1], high],
                _ => return None,
            };
            Some(((rest[1] - rest[0]) / (high - low), axis, rest))
        });
        let (_, axis, rest) = cuts.max_by(|a, b| a.0.total_cmp(&b.0))?;
        sides[axis] = rest;
    }
    for axis in 0..centre.len() {
        let mut side = [0.0_f64, 1.0];
        for (_, point) in &points {
            if (0..centre.len()).all(|other| other == axis || overlaps(point[other], sides[other]))
            {
                match point[axis] {
                    [low, _] if low >= sides[axis][1] => side[1] = side[1].min(low),
                    [_, high] => side[0] = side[0].max(high),
                }
            }
        }
        sides[axis] = side;
    }
    Some(sides)
}
