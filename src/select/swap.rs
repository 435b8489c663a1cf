//! One restart of the paper's Algorithm 1: swaps at the worst box, until none helps.

use super::Monitor;
use super::boxes::Boxes;
use super::ground::{Ground, Subset};
use super::judge::Judge;
use crate::bits;
use crate::discrepancy::Method;
use crate::discrepancy::ranked::Corner;
use crate::rng::Rng;

/// More reject more swaps without a search, but each swap is counted in them.
const REMEMBERED_BOXES: usize = 4096;

/// Which form of the algorithm to run.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    /// `Branch`, `Dem` or `Ta`.
    pub(crate) method: Method,
    pub(crate) brute_force: bool,
    pub(crate) depth_first: bool,
    pub(crate) plateau: bool,
}

/// A swap that was tried, for those who watch each one.
pub(super) struct Attempt<'a> {
    pub(super) subset: &'a Subset,
    pub(super) worst: &'a Corner,
    pub(super) leaving: usize,
    pub(super) entering: usize,
    pub(super) brute_force: bool,
    pub(super) kept: bool,
}

/// Runs the restart with that number, telling the monitor of each subset on the way.
pub(crate) fn descend(ground: &Ground, rules: Rules, seed: u64, restart: u64, monitor: &Monitor) {
    descend_watched(ground, rules, seed, restart, monitor, &mut |_| {});
}

pub(super) fn descend_watched(
    ground: &Ground,
    rules: Rules,
    seed: u64,
    restart: u64,
    monitor: &Monitor,
    watch: &mut dyn FnMut(Attempt),
) {
    let mut rng = Rng::new(seed, 2 * restart);
    let mut judge = Judge::new(rules.method, Rng::new(seed, 2 * restart + 1));
    let boxes = Boxes::new(ground, ground.random_mask(&mut rng), REMEMBERED_BOXES);
    let subset = ground.subset(boxes.chosen());
    monitor.report(ground.preview(&subset));
    let verdict = judge.measure(&subset, 0.0, f64::INFINITY, monitor.stop);
    monitor.count(1);
    if !verdict.complete {
        return;
    }
    let worst = verdict.worst;
    let mut descent =
        Descent { ground, rules, monitor, watch, rng, judge, boxes, subset, worst, sideways: 0 };
    loop {
        monitor.report(ground.candidate(&descent.subset, &descent.worst, descent.judge.is_exact()));
        if !descent.improve() {
            return;
        }
    }
}

struct Descent<'a> {
    ground: &'a Ground,
    rules: Rules,
    monitor: &'a Monitor<'a>,
    watch: &'a mut dyn FnMut(Attempt),
    rng: Rng,
    judge: Judge,
    boxes: Boxes<'a>,
    subset: Subset,
    worst: Corner,
    /// Plateau moves since the last gain.
    sideways: usize,
}

impl Descent<'_> {
    /// Makes one swap, if any is accepted.
    fn improve(&mut self) -> bool {
        // Plateau moves can go round in circles, so only k of them may follow each other.
        let may_tie = self.rules.plateau && self.sideways < self.ground.k;
        let limit = if may_tie { self.worst.value } else { self.worst.value.next_down() };
        self.boxes.aim(limit);
        let worst = self.ground.to_ground_box(&self.subset, &self.worst);
        let edge_swaps = self.edge_swaps(&worst);
        let index = self.boxes.add(worst);
        let members = self.boxes.members(index).to_vec();
        if let Some(kept) = self.try_each(edge_swaps.into_iter(), limit, false) {
            return kept;
        }
        if !self.rules.brute_force {
            return false;
        }
        // Only taking a chosen point from the worst box's members, for one that is none, can help.
        // A swap within the box, or outside it, leaves it as it is and so can at best tie.
        let kinds = [[true, false], [true, true], [false, false]];
        for &[leaves_member, enters_member] in &kinds[..if may_tie { 3 } else { 1 }] {
            let mut shuffled = |is_chosen: bool, is_member: bool| {
                let fits = |&row: &usize| {
                    bits::contains(self.boxes.chosen(), row) == is_chosen
                        && bits::contains(&members, row) == is_member
                };
                let mut rows: Vec<usize> = (0..self.ground.len()).filter(fits).collect();
                self.rng.shuffle(&mut rows);
                rows
            };
            let (leaving, entering) =
                (shuffled(true, leaves_member), shuffled(false, enters_member));
            let pairs =
                leaving.iter().flat_map(|&out| entering.iter().map(move |&into| (out, into)));
            if let Some(kept) = self.try_each(pairs, limit, true) {
                return kept;
            }
        }
        false
    }

    /// Each edge point with each point that is not chosen and lies beyond it on its axis: above for
    /// a closed box, below for an open one. The nearest come first.
    fn edge_swaps(&mut self, worst: &Corner) -> Vec<(usize, usize)> {
        let dimension = worst.slots.len();
        let first_axis = self.rng.below(dimension);
        let mut swaps = Vec::new();
        for axis in (first_axis..dimension).chain(0..first_axis) {
            let (points, slot) =
                (&self.ground.ranked.axes[axis].points, worst.slots[axis] as usize);
            let beyond = match slot {
                0 => 0..0,
                _ if worst.closed => 1..slot,
                _ => slot + 1..points.len(),
            };
            let start = swaps.len();
            let free = beyond
                .filter(|&other| !bits::contains(self.boxes.chosen(), points[other] as usize));
            swaps.extend(free.map(|other| (other.abs_diff(slot), points[slot], points[other])));
            if worst.closed {
                swaps[start..].reverse();
            }
        }
        if !self.rules.depth_first {
            swaps.sort_by_key(|swap| swap.0);
        }
        swaps.into_iter().map(|(_, out, into)| (out as usize, into as usize)).collect()
    }

    /// `Some(true)` once a swap is kept, `Some(false)` if stopped, and `None` if all fail.
    fn try_each(
        &mut self,
        swaps: impl Iterator<Item = (usize, usize)>,
        limit: f64,
        brute_force: bool,
    ) -> Option<bool> {
        let ground = self.ground;
        let swaps = swaps.filter(|&(leaving, _)| !ground.is_kept(leaving));
        for (tried, (leaving, entering)) in swaps.enumerate() {
            let remembered =
                self.boxes.forbids(leaving, entering).filter(|_| self.rules.method != Method::Dem);
            if (remembered.is_none() || tried % 256 == 0) && (self.monitor.stop)() {
                return Some(false);
            }
            self.monitor.count(1);
            let better = match remembered {
                Some(index) => {
                    self.boxes.touch(index);
                    None
                }
                None => self.measure(leaving, entering, limit),
            };
            let (subset, worst, kept) = (&self.subset, &self.worst, better.is_some());
            (self.watch)(Attempt { subset, worst, leaving, entering, brute_force, kept });
            if let Some((subset, worst)) = better {
                self.sideways = if worst.value < self.worst.value { 0 } else { self.sideways + 1 };
                (self.subset, self.worst) = (subset, worst);
                return Some(true);
            }
        }
        None
    }

    /// Makes the swap if it leaves no box past the limit.
    fn measure(&mut self, leaving: usize, entering: usize, limit: f64) -> Option<(Subset, Corner)> {
        self.boxes.swap(leaving, entering);
        let subset = self.ground.subset(self.boxes.chosen());
        let remembered = self.boxes.worst().filter(|_| self.rules.method == Method::Branch);
        let known = remembered.map_or(0.0, |index| self.boxes.value(index));
        let verdict = self.judge.measure(&subset, known, limit, self.monitor.stop);
        if verdict.complete {
            return Some((subset, verdict.worst));
        }
        self.boxes.add(self.ground.to_ground_box(&subset, &verdict.worst));
        self.boxes.swap(entering, leaving);
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sources::{Generate, Source};

    /// For each swap that the brute-force step keeps: whether the leaving point and the entering one
    /// are in the worst box.
    fn kept_swaps(plateau: bool) -> Vec<[bool; 2]> {
        let points = Generate::new(Source::Sobol, 2, 24).points().unwrap();
        let (ground, monitor) = (Ground::new(&points, 16), Monitor::new(&|| false, &|_| {}));
        let rules = Rules { method: Method::Dem, brute_force: true, depth_first: false, plateau };
        let mut kept = Vec::new();
        for restart in 0..20 {
            descend_watched(&ground, rules, 1, restart, &monitor, &mut |attempt| {
                if attempt.kept && attempt.brute_force {
                    let before = ground.candidate(attempt.subset, attempt.worst, true);
                    let holds = |row| before.measurement.witness.region.contains(points.point(row));
                    kept.push([attempt.leaving, attempt.entering].map(holds));
                }
            });
        }
        kept
    }

    #[test]
    fn only_plateau_moves_swap_within_the_worst_box_or_outside_it() {
        let (strict, plateau) = (kept_swaps(false), kept_swaps(true));
        assert!(!strict.is_empty() && strict.iter().all(|[leaving, entering]| leaving != entering));
        assert!(plateau.contains(&[true, true]) && plateau.contains(&[false, false]));
    }
}
