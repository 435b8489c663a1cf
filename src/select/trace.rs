//! A record of every swap in one restart, for teaching.

use super::Monitor;
use super::ground::Ground;
use super::swap::{Rules, descend_watched};
use crate::discrepancy::{self, Method, Witness};
use crate::points::PointSet;

/// A swap that `dem-bf` tried. Points are named by their rows in the ground set.
#[derive(Clone, Debug, PartialEq)]
pub struct Trial {
    /// The subset before the swap.
    pub chosen: Vec<usize>,
    /// Its worst box.
    pub worst: Witness,
    /// The chosen points on that box's faces.
    pub edge_points: Vec<usize>,
    pub leaving: usize,
    pub entering: usize,
    /// Whether the edge points' swaps had all failed.
    pub brute_force: bool,
    /// The worst box after the swap.
    pub after: Witness,
    pub kept: bool,
}

/// The first restart of `dem-bf` with that seed. For small sets: each swap is measured in full.
pub fn trace(points: &PointSet, k: usize, seed: u64) -> Vec<Trial> {
    let ground = Ground::new(points, k);
    let rules =
        Rules { method: Method::Branch, brute_force: true, depth_first: false, plateau: false };
    let monitor = Monitor::new(&|| false, &|_| {});
    let mut trials = Vec::new();
    descend_watched(&ground, rules, seed, 0, &monitor, &mut |attempt| {
        let before = ground.candidate(attempt.subset, attempt.worst, true);
        let sides = attempt.worst.slots.iter().enumerate();
        let mut edge_points: Vec<_> =
            sides.filter_map(|(axis, &slot)| attempt.subset.row_at(axis, slot)).collect();
        edge_points.dedup();
        let swap = |&row: &usize| if row == attempt.leaving { attempt.entering } else { row };
        let swapped: Vec<_> = before.rows.iter().map(swap).collect();
        trials.push(Trial {
            chosen: before.rows,
            worst: before.measurement.witness,
            edge_points,
            leaving: attempt.leaving,
            entering: attempt.entering,
            brute_force: attempt.brute_force,
            after: discrepancy::exact(&points.subset(&swapped)).witness,
            kept: attempt.kept,
        });
    });
    trials
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sources::{Generate, Source};

    #[test]
    fn a_swap_is_kept_exactly_when_it_helps_and_starts_at_an_edge_point() {
        let points = Generate::new(Source::Sobol, 2, 24).points().unwrap();
        for seed in 0..10 {
            let trials = trace(&points, 14, seed);
            assert!(trials.iter().any(|trial| trial.kept) && !trials[trials.len() - 1].kept);
            for trial in trials {
                assert_eq!(
                    trial.worst.value,
                    discrepancy::exact(&points.subset(&trial.chosen)).value()
                );
                assert_eq!(trial.kept, trial.after.value < trial.worst.value);
                assert!(trial.brute_force || trial.edge_points.contains(&trial.leaving));
            }
        }
    }
}
