//! Exact subset selection.
//!
//! `pool` finds a good subset and the boxes that matter. A branch and bound then shows that no
//! subset keeps to those boxes' caps just under the best value, or finds one that does. Its bound
//! is the linear relaxation of the paper's integer programme, with caps rounded down to whole points.

mod relaxation;
mod simplex;
mod tree;

use std::cell::Cell;

use self::tree::{Answer, Tree};
use super::Monitor;
use super::ground::Ground;
use super::judge::Judge;
use super::pool::{self, Budget};
use crate::discrepancy::Method;
use crate::rng::Rng;

/// The levels tried for a lower bound before the proof itself, and the nodes that each may take.
const RUNGS: usize = 6;
const RUNG_POLLS: u64 = 2000;

/// Tells the monitor of better subsets, and `bounded` of values that no subset is below. The last
/// such value is the optimum unless the search is stopped. `seconds` is the time limit, if any.
pub(crate) fn search(
    ground: &Ground,
    seconds: Option<f64>,
    rng: Rng,
    monitor: &Monitor,
    bounded: &dyn Fn(f64),
) {
    // One axis alone is off by half a point somewhere.
    let mut lower = 0.5 / ground.k as f64 * (1.0 - 1e-9);
    bounded(lower);
    let budget = Budget::Effort(seconds.map_or(2.0, |seconds| (seconds / 4.0).min(5.0)));
    let Some((mut boxes, mut best)) = pool::search_and_prove(ground, budget, rng.clone(), monitor)
    else {
        return;
    };
    let mut judge = Judge::new(Method::Branch, rng);
    let mut too_hard = best;
    for rung in 0.. {
        let is_last = rung >= RUNGS;
        let target = if is_last { best.next_down() } else { (lower + too_hard.min(best)) / 2.0 };
        let polls = Cell::new(if is_last { u64::MAX } else { RUNG_POLLS });
        let stop = || polls.replace(polls.get().saturating_sub(1)) == 0 || (monitor.stop)();
        match Tree::new(ground, &mut boxes, &mut judge, target).search(monitor, &stop) {
            Answer::None if is_last => return bounded(best),
            Answer::None => {
                lower = target;
                bounded(lower);
            }
            Answer::Some(subset, worst) => {
                best = worst.value;
                monitor.report(ground.candidate(&subset, &worst, true));
            }
            Answer::Stopped if is_last || (monitor.stop)() => return,
            Answer::Stopped => too_hard = target,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::discrepancy::exact;
    use crate::points::PointSet;
    use crate::select::boxes::Boxes;

    /// `pool` finds small optima unaided, so only this shows that the tree never refutes wrongly.
    #[test]
    fn the_tree_alone_finds_the_optimum_and_nothing_below_it() {
        for seed in 0..120 {
            let mut rng = Rng::new(seed, 0);
            let (dimension, n) = (1 + rng.below(4), 4 + rng.below(10));
            let (k, levels) = (1 + rng.below(n - 1), [5, 1000][rng.below(2)]);
            let coords = (0..n * dimension).map(|_| rng.below(levels + 1) as f64 / levels as f64);
            let points = PointSet::new(dimension, coords.collect()).unwrap();
            let masks = (0_u64..1 << n).filter(|mask| mask.count_ones() as usize == k);
            let subsets =
                masks.map(|mask| points.subset(&crate::bits::in_word(mask).collect::<Vec<_>>()));
            let optimum = subsets.map(|subset| exact(&subset).value()).fold(1.0, f64::min);

            let ground = Ground::new(&points, k);
            let mut boxes = Boxes::new(&ground, ground.random_mask(&mut rng), 64);
            let mut judge = Judge::new(Method::Branch, rng);
            let monitor = Monitor::new(&|| false, &|_| {});
            let mut ask = |target| {
                Tree::new(&ground, &mut boxes, &mut judge, target).search(&monitor, &|| false)
            };
            assert!(matches!(ask(optimum.next_down()), Answer::None), "{seed}");
            assert!(
                matches!(ask(optimum), Answer::Some(_, worst) if worst.value == optimum),
                "{seed}"
            );
        }
    }
}
