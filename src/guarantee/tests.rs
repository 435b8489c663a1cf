//! The sums against boxes that are counted in drawn sets, by the definitions alone.

use super::*;
use crate::rng::Rng;

/// In one set in the square: the overfull and the underfull boxes that the sums count.
fn counted(n: usize, level: f64, rng: &mut Rng) -> [f64; 2] {
    let (longest, beta) = (7 * n, 1.0 - 0.44 / n as f64);
    // For each axis and number of draws, the points that those hit.
    let hit = [(); 2].map(|()| {
        let draws = std::iter::successors(Some(0_u32), |hit| Some(hit | 1 << rng.below(n)));
        Vec::from_iter(draws.take(longest + 13))
    });
    let inside = |k: [usize; 2]| (n as u32 - (hit[0][k[0]] | hit[1][k[1]]).count_ones()) as f64;
    let side = |draw: usize| (-beta * (draw as f64 - 0.5) / n as f64).exp().min(1.0);
    let sides = Vec::from_iter((0..longest + 14).map(side));
    let lowered = |k: [usize; 2]| {
        (1..=12).flat_map(move |by| [([k[0] + by, k[1]], by), ([k[0], k[1] + by], by)])
    };
    let surplus = |k: [usize; 2]| inside(k) / n as f64 - sides[k[0] + 1] * sides[k[1] + 1];
    let mut boxes = [0.0; 2];
    for first in 0..longest {
        for k in (0..longest).map(|second| [first, second]) {
            let (count, v) = (inside(k), sides[k[0]] * sides[k[1]]);
            if count <= level * n as f64 && v <= level {
                break;
            }
            boxes[0] += f64::from(
                surplus(k) > level && lowered(k).all(|(other, _)| surplus(other) <= surplus(k)),
            );
            let raised = [[k[0].wrapping_sub(1), k[1]], [k[0], k[1].wrapping_sub(1)]];
            boxes[1] += f64::from(
                v - count / n as f64 > level
                    && raised
                        .into_iter()
                        .filter(|it| !it.contains(&usize::MAX))
                        .all(|it| inside(it) > count)
                    && lowered(k).all(|(other, by)| count - inside(other) <= beta * v * by as f64),
            );
        }
    }
    boxes
}

#[test]
fn each_sum_is_the_mean_number_of_its_boxes() {
    for (n, level, sets) in [(5, 0.4, 100_000), (12, 0.25, 40_000)] {
        let (mut terms, mut rng) = (Terms::new(2, n, level), Rng::new(n as u64, 0));
        let counts = Vec::from_iter((0..sets).map(|_| counted(n, level, &mut rng)));
        for (kind, all) in terms.blocks(LEAST).into_iter().enumerate() {
            let mean =
                |power| counts.iter().map(|it| it[kind].powi(power)).sum::<f64>() / f64::from(sets);
            let (error, expected) =
                (((mean(2) - mean(1).powi(2)) / f64::from(sets)).sqrt(), sum(&mut terms, all));
            assert!(
                error < 0.02 * expected && (mean(1) - expected).abs() < 4.0 * error,
                "{n}, {kind}: {expected} for {}",
                mean(1)
            );
        }
    }
}

#[test]
fn a_blocks_bound_is_no_less_than_its_exact_terms() {
    fn exact(terms: &mut Terms, block: Block) -> f64 {
        let found = match block.halves() {
            Some(halves) => halves.into_iter().map(|half| exact(terms, half)).sum(),
            None => terms.exact(block).unwrap(),
        };
        assert!(found <= 1.001 * terms.bound(block).exp() + 1e-200);
        found
    }
    for (d, n, level) in
        [(1, 1, 0.6), (1, 30, 0.1), (3, 30, 0.25), (12, 120, 0.25), (9, 6, 0.7), (4, 150, 0.1)]
    {
        let mut terms = Terms::new(d, n, level);
        assert!(terms.blocks(-20.0).map(|all| exact(&mut terms, all)).iter().sum::<f64>() > 1e-4);
    }
}
