//! A proof for the square: the points are decided from left to right.
//!
//! Once the first `i` are decided, so is the count of every box that ends before the next one. A
//! node therefore costs one pass over a row of counts, some 10,000 times less than the relaxation.

use super::subproblem::Subproblem;
use crate::discrepancy::Stop;
use crate::discrepancy::ranked::SortedAxis;
use crate::points::excess;
use crate::select::ground::Ground;

/// Past this the tables grow large, and hardly any enumeration ends.
const MOST_POINTS: usize = 300;
const NODES_PER_POLL: u64 = 4096;

pub(super) fn suits(dimension: usize, count: usize) -> bool {
    dimension == 2 && count <= MOST_POINTS
}

pub(super) struct Enumeration<'a> {
    /// From left to right: each point's row, and its rank from the bottom, counted from 1.
    order: Vec<(usize, usize)>,
    /// The range that the target allows for the chosen points among the leftmost `i` and lowest `j`.
    fewest: Vec<Vec<i16>>,
    most: Vec<Vec<i16>>,
    /// For each `j`, the points chosen so far among the lowest `j`.
    counts: Vec<i16>,
    fixed: Vec<Option<bool>>,
    open: Vec<Subproblem>,
    found: Option<Vec<usize>>,
    stop: Stop<'a>,
    last_node: u64,
    pub(super) nodes: u64,
}

impl<'a> Enumeration<'a> {
    pub(super) fn new(ground: &Ground, target: f64, stop: Stop<'a>) -> Self {
        let (n, k) = (ground.len(), ground.k);
        let (across, up) = (&ground.ranked.axes[0], &ground.ranked.axes[1]);
        let rows = across.points[1..].iter().rev().map(|&row| row as usize);
        let order: Vec<_> = rows.map(|row| (row, n + 1 - up.slots[row] as usize)).collect();
        // The coordinate of each rank, between 0 and 1.
        let side =
            |axis: &SortedAxis, rank: usize| axis.sides.get(n + 1 - rank).copied().unwrap_or(0.0);
        let volume = |i, j| side(across, i) * side(up, j);
        let table = |limit: &dyn Fn(usize, usize) -> i16| -> Vec<Vec<i16>> {
            (0..=n).map(|i| (0..=n).map(|j| limit(i, j)).collect()).collect()
        };
        let most = table(&|i, j| count_limit(true, volume(i, j), k, target));
        let mut fewest = table(&|i, j| count_limit(false, volume(i + 1, j + 1), k, target));
        fewest[n][n] = k as i16;
        // What the later points cannot supply must be there already.
        for (i, &(_, rank)) in order.iter().enumerate().rev() {
            let (before, after) = fewest.split_at_mut(i + 1);
            for (j, (now, next)) in before[i].iter_mut().zip(&after[0]).enumerate() {
                *now = (next - i16::from(j >= rank)).max(*now);
            }
        }
        let (counts, fixed, open) = (vec![0; n + 1], Vec::new(), Vec::new());
        Self { order, fewest, most, counts, fixed, open, found: None, stop, last_node: 0, nodes: 0 }
    }

    /// Roughly the nanoseconds that a node takes.
    pub(super) fn node_effort(&self) -> u64 {
        15 + self.order.len() as u64 / 8
    }

    /// Works through the subproblems, last first, for about that effort. Gives the rows of a subset
    /// within the target as soon as it meets one.
    pub(super) fn search(&mut self, open: &mut Vec<Subproblem>, effort: u64) -> Option<Vec<usize>> {
        if self.fewest[0].iter().any(|&fewest| fewest > 0) {
            open.clear();
        }
        self.last_node = self.nodes + effort / self.node_effort();
        while self.nodes < self.last_node
            && let Some(subproblem) = open.pop()
        {
            self.fixed = subproblem.fixed;
            self.visit(0);
        }
        open.extend(self.open.drain(..).rev());
        self.found.take()
    }

    fn visit(&mut self, depth: usize) {
        if self.nodes >= self.last_node {
            return self.open.push(Subproblem { fixed: self.fixed.clone(), decision: None });
        }
        self.nodes += 1;
        if self.nodes.is_multiple_of(NODES_PER_POLL) && (self.stop)() {
            self.last_node = 0;
        }
        let Some(&(row, rank)) = self.order.get(depth) else {
            let rows = (0..depth).filter(|&row| self.fixed[row] == Some(true));
            (self.found, self.last_node) = (Some(rows.collect()), 0);
            return;
        };
        // Choosing a point can only break an upper limit, and leaving it out only a lower one.
        let given = self.fixed[row];
        if given != Some(false) && all(&self.counts[rank..], &self.most[depth + 1][rank..], i16::lt)
        {
            self.fixed[row] = Some(true);
            self.counts[rank..].iter_mut().for_each(|count| *count += 1);
            self.visit(depth + 1);
            self.counts[rank..].iter_mut().for_each(|count| *count -= 1);
        }
        if given != Some(true)
            && all(&self.counts[rank..], &self.fewest[depth + 1][rank..], i16::ge)
        {
            self.fixed[row] = Some(false);
            self.visit(depth + 1);
        }
        self.fixed[row] = given;
    }
}

/// Without an early exit, so that it is vectorised.
#[inline(always)]
fn all(counts: &[i16], limits: &[i16], holds: impl Fn(&i16, &i16) -> bool) -> bool {
    counts.iter().zip(limits).fold(true, |all, (count, limit)| all & holds(count, limit))
}

/// The most of `k` points that a closed box may hold, or the fewest for an open one. The formula that
/// values boxes decides, so that the two never disagree by a rounding.
fn count_limit(closed: bool, volume: f64, k: usize, target: f64) -> i16 {
    let is_within = |&count: &usize| excess(closed, count, k, volume) <= target;
    let limit = match closed {
        true => (0..=k.min(((volume + target) * k as f64) as usize + 1)).rfind(is_within),
        false => (((volume - target) * k as f64 - 1.0) as usize..=k).find(is_within),
    };
    limit.expect("an empty closed box and a full open one are within any target") as i16
}
