//! A region in parts that are sampled apart: one for each level and each branch of its rules.
//!
//! One sample by volume would starve whatever is thin: a control group, a side of an `or`, a trace
//! ingredient. Each part has a box of its own, cut down by interval arithmetic, so most of its draws hit.

use std::collections::VecDeque;

use crate::plan::condition::{Constraints, Simplex, Test};
use crate::plan::factor::Factor;

/// Levels and rules that would make more are left to share by volume.
const MOST_BRANCHES: usize = 256;
/// Halvings that find the end of a side to the last digit of its values.
const HALVINGS: usize = 54;

#[derive(Clone, Debug)]
pub(super) struct Branch {
    /// For each axis, the shares of its factor below the two ends of the box.
    shares: Vec<[f64; 2]>,
    /// The numbers there.
    pub(super) sides: Vec<[f64; 2]>,
    /// What its runs obey, and no other branch's do.
    test: Test,
    /// Each axis whose levels are sampled apart, with the level.
    pub(super) levels: Vec<(usize, usize)>,
    /// The sides of `or`, `if` and counts that it takes.
    pub(super) taken: Vec<Test>,
    simplices: Vec<Simplex>,
    /// The axes that no mixture or correlation sets.
    is_plain: Vec<bool>,
}

impl Branch {
    /// The region in one piece. `None` if there plainly is no room.
    pub(super) fn whole(axes: &[Factor], constraints: &Constraints) -> Option<Self> {
        let is_plain =
            |axis| !constraints.is_share(axis) && !constraints.copula.axes.contains(&axis);
        let whole = Self {
            shares: vec![[0.0, 1.0]; axes.len()],
            sides: axes.iter().map(|factor| [0.0, 1.0].map(|it| factor.quantile(it))).collect(),
            test: Test::All(constraints.rules.iter().map(|(_, rule)| rule.clone()).collect()),
            levels: Vec::new(),
            taken: Vec::new(),
            simplices: Vec::new(),
            is_plain: (0..axes.len()).map(is_plain).collect(),
        };
        whole.tightened(axes, constraints)
    }

    /// Every allowed run lies in exactly one of them.
    pub(super) fn all(axes: &[Factor], constraints: &Constraints) -> Vec<Self> {
        let Some(whole) = Self::whole(axes, constraints) else { return Vec::new() };
        let mut leveled = whole.test.axes();
        leveled.retain(|&axis| whole.is_plain[axis] && axes[axis].few_levels().is_some());
        leveled.sort_by_key(|&axis| (!axes[axis].is_categorical(), axes[axis].levels()));
        let mut open = VecDeque::from([whole]);
        for (axis, count) in leveled.into_iter().filter_map(|it| Some((it, axes[it].levels()?))) {
            if open.len() * count <= MOST_BRANCHES {
                let parts = open.iter().flat_map(|it| (0..count).map(move |level| (it, level)));
                let at_level = |(it, level): (&Self, _)| it.at_level(axes, axis, level, count);
                open = parts.filter_map(|it| at_level(it).tightened(axes, constraints)).collect();
            }
        }
        let mut done = Vec::new();
        while let Some(branch) = open.pop_front() {
            let fits = |parts: &Vec<_>| done.len() + open.len() + parts.len() <= MOST_BRANCHES;
            let Some(parts) = branch.test.branches(&branch.sides).filter(fits) else {
                done.push(branch);
                continue;
            };
            open.extend(parts.into_iter().filter_map(|(test, taken)| {
                let taken = [&branch.taken[..], &[taken]].concat();
                Self { test, taken, ..branch.clone() }.tightened(axes, constraints)
            }));
        }
        done
    }

    fn at_level(&self, axes: &[Factor], axis: usize, level: usize, count: usize) -> Self {
        let mut part = self.clone();
        part.shares[axis] = [1e-9, 1.0 - 1e-9].map(|end| (level as f64 + end) / count as f64);
        part.sides[axis] = part.shares[axis].map(|share| axes[axis].quantile(share));
        part.levels.push((axis, level));
        part
    }

    /// With each side cut back as far as no run beyond can obey. `None` if none at all can.
    fn tightened(mut self, axes: &[Factor], constraints: &Constraints) -> Option<Self> {
        // A side that was cut can let an earlier one be cut further.
        for axis in self.test.axes().repeat(2) {
            for end in [0, 1] {
                let (mut sides, [outer, inner]) =
                    (self.sides.clone(), [end, 1 - end].map(|end| self.shares[axis][end]));
                let mut is_barred_up_to = |share: f64| {
                    sides[axis][1 - end] = axes[axis].quantile(share);
                    self.test.over(&sides) == Some(false)
                };
                if !is_barred_up_to(outer) {
                    continue;
                }
                if is_barred_up_to(inner) {
                    return None;
                }
                let halved = |[barred, open]: [f64; 2], _| match barred.midpoint(open) {
                    middle if is_barred_up_to(middle) => [middle, open],
                    middle => [barred, middle],
                };
                let share = (0..HALVINGS).fold([outer, inner], halved)[1];
                (self.shares[axis][end], self.sides[axis][end]) =
                    (share, axes[axis].quantile(share));
            }
        }
        let simplices = constraints.mixtures.iter().map(|(_, it)| it.within(axes, &self.sides));
        self.simplices = simplices.collect::<Option<_>>()?;
        (self.test.over(&self.sides) != Some(false)).then_some(self)
    }

    /// Whether an axis that could take any value has just one, as a dose of 0.
    fn is_pinned(&self, axes: &[Factor], axis: usize) -> bool {
        axes[axis].is_continuous() && self.sides[axis][0] == self.sides[axis][1]
    }

    /// How many dimensions it lacks, and the logarithm of its box's volume within the others.
    pub(super) fn size(&self, axes: &[Factor], constraints: &Constraints) -> (usize, f64) {
        let pinned =
            (0..axes.len()).filter(|&it| !constraints.is_share(it) && self.is_pinned(axes, it));
        let plain = (0..axes.len()).filter(|&it| self.is_plain[it] && !self.is_pinned(axes, it));
        let lengths = plain.map(|axis| (self.shares[axis][1] - self.shares[axis][0]).max(1e-17));
        let own = (pinned.count(), lengths.map(libm::log).sum());
        self.simplices.iter().fold(own, |sum, it| (sum.0 + it.pinned, sum.1 + it.log_volume))
    }

    /// Roughly the work of one draw, in units of about 10 ns.
    pub(super) fn work(&self) -> usize {
        self.sides.len() + self.test.size() / 4
    }

    /// Maps a point of the cube into its box. It sets those axes of the run, and all that are in
    /// mixtures or correlated. Gives by how much the run misses, which is 0 if it is allowed.
    pub(super) fn draw(
        &self,
        (axes, constraints): (&[Factor], &Constraints),
        point: &[f64],
        changed: &[usize],
        run: &mut [f64],
    ) -> f64 {
        for &axis in changed.iter().filter(|&&axis| self.is_plain[axis]) {
            let [low, high] = self.shares[axis];
            run[axis] = axes[axis].quantile(low + point[axis] * (high - low));
        }
        for (axis, share) in constraints.copula.shares(point) {
            let is_pinned = self.is_pinned(axes, axis);
            run[axis] = if is_pinned { self.sides[axis][0] } else { axes[axis].quantile(share) };
        }
        let miss: f64 = self.simplices.iter().map(|it| it.draw(axes, point, run)).sum();
        miss + self.test.miss(run)
    }

    /// The axes that conditions name, and that can move.
    pub(super) fn tied_axes(&self) -> Vec<usize> {
        let named = self.test.axes();
        let moves =
            |axis: &usize| named.contains(axis) && self.sides[*axis][0] < self.sides[*axis][1];
        (0..self.sides.len()).filter(|axis| !self.is_plain[*axis] || moves(axis)).collect()
    }

    /// Whether a run obeys its rules and has its levels.
    pub(super) fn holds(&self, run: &[f64]) -> bool {
        self.levels.iter().all(|&(axis, _)| run[axis] == self.sides[axis][0])
            && self.test.miss(run) == 0.0
    }
}
