//! `pool` finds small optima unaided, so only these tests show that no prover refutes wrongly.

use super::*;
use crate::bits;
use crate::discrepancy::exact;
use crate::points::PointSet;

/// A small instance, often with ties, its kept rows, and its optimum by trying every subset.
fn instance(seed: u64) -> (Ground, Vec<usize>, f64) {
    let mut rng = Rng::new(seed, 0);
    let (dimension, n) = ([1, 2, 2, 2, 3, 4][rng.below(6)], 4 + rng.below(9));
    let (k, levels) = (1 + rng.below(n - 1), [5, 1000][rng.below(2)]);
    let coords = (0..n * dimension).map(|_| rng.below(levels + 1) as f64 / levels as f64);
    let points = PointSet::new(dimension, coords.collect()).unwrap();
    let keep = Vec::from_iter(0..rng.below(k) * rng.below(2));
    let subsets = (0_u64..1 << n).map(|mask| Vec::from_iter(bits::in_word(mask)));
    let allowed = subsets.filter(|rows| rows.len() == k && rows.starts_with(&keep));
    let optimum = allowed.map(|rows| exact(&points.subset(&rows)).value()).fold(1.0, f64::min);
    (Ground::new(&points, k).keeping(&keep), keep, optimum)
}

#[test]
fn each_prover_alone_finds_the_optimum_and_nothing_below_it() {
    for seed in 0..200 {
        let (ground, _, optimum) = instance(seed);
        let (n, dimension) = (ground.len(), ground.points.dimension());
        let fixed = Vec::from_iter((0..n).map(|row| ground.is_kept(row).then_some(true)));
        let provers = [Prover::Relaxation, Prover::Enumeration];
        for &prover in &provers[..1 + usize::from(enumeration::suits(dimension, n))] {
            // So little effort that the search is put aside and taken up again many times.
            let find = |target| {
                let open = vec![Subproblem { fixed: fixed.clone(), decision: None }];
                let mut portion = Portion { prover, target, open, effort: 300 };
                let mut known = Knowledge::none(n);
                while !portion.open.is_empty() {
                    let findings = portion.search(&ground, &known, &|| false);
                    if let Some(found) = findings.found {
                        return Some(found.measurement.value());
                    }
                    known.boxes.extend(findings.learned.boxes);
                    portion = findings.rest;
                }
                None
            };
            assert_eq!(find(optimum.next_down()), None, "{seed} {prover:?}");
            assert_eq!(find(optimum), Some(optimum), "{seed} {prover:?}");
        }
    }
}

#[test]
fn a_proof_from_no_subset_at_all_closes_in_on_the_optimum() {
    for seed in 200..300 {
        let (ground, keep, optimum) = instance(seed);
        let mut proof = Proof::new(ground.points.dimension(), ground.len(), ground.k, &keep);
        let mut best = 2.0;
        while proof.lower_bound() < best {
            let portions = proof.begin_round(best, 16).into_iter();
            let round =
                Vec::from_iter(portions.map(|it| it.search(&ground, &proof.knowledge, &|| false)));
            let found = round.iter().flat_map(|findings| &findings.found);
            best = found.map(|found| found.measurement.value()).fold(best, f64::min);
            proof.end_round(round, best);
            assert!(proof.lower_bound() <= optimum, "{seed}");
        }
        assert_eq!(best, optimum, "{seed}");
    }
}
