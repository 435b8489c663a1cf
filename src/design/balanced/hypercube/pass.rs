//! One pass of annealing: many swaps between the rows, all on one axis.

use std::ops::Range;

use super::bias::Bias;
use super::block::Block;
use super::boxes::BoxCosts;
use super::levels::LevelCosts;
use super::moments::Moments;
use super::sums::{GROUP, Sums};
use super::{Hypercube, HypercubeAxis};
use crate::design::balanced::kernels::{self, Kernels, PerKernel, per_kernel, widen};
use crate::design::box_pool::BoxPool;
use crate::discrepancy::Stop;
use crate::rng::Rng;
use crate::simd::{self, Quad};

/// The most slots in a block. Its table then takes 1 MB, which a core's cache holds.
pub(in crate::design::balanced) const BLOCK: usize = 256;
/// The weight of the bias, against the kernels' own.
const BIAS_WEIGHT: f64 = 18.0;
/// A swap that costs this many temperatures on the kernels is refused before the rest is priced.
const HOPELESS: f64 = 10.0;
/// The reach grows while the longest swaps are taken this often, as a part of how often all are.
const FAR_SHARE: f64 = 0.05;

pub(in crate::design::balanced) struct Pass {
    pub(in crate::design::balanced) axis: usize,
    pub(in crate::design::balanced) temperature: f64,
    /// Swaps to try for each row.
    pub(in crate::design::balanced) tries: usize,
    pub(in crate::design::balanced) reach: f64,
    pub(in crate::design::balanced) kernel_weights: PerKernel,
    /// Of the errors on polynomials, against the kernels' own.
    pub(in crate::design::balanced) moment_weight: f64,
    pub(in crate::design::balanced) pair_weight: f64,
    pub(in crate::design::balanced) box_weight: f64,
    pub(in crate::design::balanced) sharpness: f64,
}

pub(in crate::design::balanced) struct PassEnd {
    /// `n²` times each squared discrepancy.
    pub(in crate::design::balanced) squares: PerKernel,
    /// The reach for the next pass.
    pub(in crate::design::balanced) reach: f64,
}

impl Pass {
    /// `None` if stopped before any swap.
    pub(in crate::design::balanced) fn run(
        &self,
        cube: &mut Hypercube,
        sums: &mut Sums,
        boxes: &mut BoxPool,
        rng: &mut Rng,
        stop: Stop,
    ) -> Option<PassEnd> {
        let (n, d) = (cube.len(), cube.axes.len());
        cube.axes[self.axis].shuffle_ties(rng);
        let blocks = blocks(n, rng);
        let squares = sums.take(cube, self.axis, &blocks, stop)?;
        let weights = kernels::slopes(&self.kernel_weights, &squares);
        let unit = Kernels::new(d).correlation_weight(weights);
        let mut swaps = Swaps {
            pass: self,
            weights,
            // The quantiles of Metropolis' allowance for going uphill.
            allowances: std::array::from_fn(|at| {
                (-self.temperature * libm::log((at as f64 + 0.5) / 64.0)) as f32
            }),
            moments: Moments::new(cube, self.axis, (self.moment_weight * unit) as f32),
            bias: Bias::new(cube, self.axis, (BIAS_WEIGHT * unit) as f32),
            levels: LevelCosts::new(cube, self.axis, self.pair_weight as f32),
            boxes: boxes.costs_along(cube, self.axis, self.box_weight, self.sharpness),
            squares,
            tried: [0; 2],
            taken: [0; 2],
        };
        let axis = &mut cube.axes[self.axis];
        for (slots, table) in blocks.into_iter().zip(&sums.tables) {
            if slots.start > 0 && stop() {
                break;
            }
            let mut block =
                Block::new(&axis.slots[slots.clone()], &sums.rows[slots.clone()], table, n);
            swaps.anneal(&mut block, slots.start, axis, cube.fixed, rng);
            let rows: Vec<u32> =
                (0..slots.len()).map(|at| axis.rows[slots.start + block.row(at)]).collect();
            axis.rows[slots].copy_from_slice(&rows);
        }
        let share = |kind: usize| swaps.taken[kind] as f64 / swaps.tried[kind].max(1) as f64;
        let growth = match axis.levels {
            Some(_) => 1.0,
            None if share(1) > FAR_SHARE * share(0) => 1.05,
            None => 0.95,
        };
        let reach = (self.reach * growth).min(n.min(BLOCK) as f64).max(4.0);
        Some(PassEnd { squares: swaps.squares, reach })
    }
}

/// Cuts the slots into blocks, at other places each time.
fn blocks(n: usize, rng: &mut Rng) -> Vec<Range<usize>> {
    let first = if n <= BLOCK { n } else { GROUP * (1 + rng.below(BLOCK / GROUP)) };
    let rest = (first..n).step_by(BLOCK).map(|start| start..n.min(start + BLOCK));
    std::iter::once(0..first).chain(rest).collect()
}

/// A pass under way.
struct Swaps<'a> {
    pass: &'a Pass,
    weights: Quad,
    allowances: [f32; 64],
    moments: Moments,
    bias: Bias,
    levels: Option<LevelCosts>,
    boxes: Option<BoxCosts<'a>>,
    squares: PerKernel,
    /// Counts of the short swaps and of the longest.
    tried: [usize; 2],
    taken: [usize; 2],
}

impl Swaps<'_> {
    /// The block begins at the axis's slot `start`. The rows before `fixed` stay.
    fn anneal(
        &mut self,
        block: &mut Block,
        start: usize,
        axis: &HypercubeAxis,
        fixed: usize,
        rng: &mut Rng,
    ) {
        let is_free = |&slot: &usize| axis.rows[start + slot] as usize >= fixed;
        let free: Vec<usize> = (0..block.len()).filter(is_free).collect();
        let hopeless = match self.levels {
            Some(_) => f32::INFINITY,
            None => (HOPELESS * self.pass.temperature) as f32,
        };
        for _ in 0..self.pass.tries {
            let draw = rng.unit();
            let gap = match axis.levels {
                Some(levels) => {
                    1 + (draw * free.len().min(3 * axis.rows.len() / levels) as f64) as usize
                }
                None => libm::pow(self.pass.reach, draw) as usize,
            };
            let (kind, mut bits, mut gained) = (usize::from(draw > 0.75), 0, Quad::ZERO);
            for (turn, (&low, &high)) in free.iter().zip(free.iter().skip(gap)).enumerate() {
                bits = if turn % 8 == 0 { rng.bits() } else { bits >> 8 };
                let slots = [start + low, start + high];
                if self.levels.as_ref().is_some_and(|levels| levels.are_same(slots)) {
                    continue;
                }
                let change = block.change(low, high);
                let cost = simd::sum(change * self.weights) - self.allowances[bits as usize % 64];
                let rows = [start + block.row(low), start + block.row(high)];
                if cost < hopeless && self.take(cost, slots, rows) {
                    block.swap(low, high);
                    gained += change;
                    self.taken[kind] += 1;
                }
            }
            self.tried[kind] += free.len().saturating_sub(gap);
            self.squares = per_kernel(|lane| self.squares[lane] + widen(gained)[lane]);
        }
    }

    /// Adds the other costs to that on the kernels, and makes the swap in them if all are worth it.
    #[inline(always)]
    fn take(&mut self, mut cost: f32, slots: [usize; 2], rows: [usize; 2]) -> bool {
        cost += self.moments.change(slots, rows) + self.bias.change(slots, rows);
        if let Some(levels) = &self.levels {
            cost += levels.change(slots, rows);
        } else if cost > (HOPELESS * self.pass.temperature) as f32 {
            return false;
        }
        cost += self.boxes.as_ref().map_or(0.0, |boxes| boxes.change(slots, rows));
        if cost >= 0.0 || self.levels.as_mut().is_some_and(|levels| !levels.try_swap(slots, rows)) {
            return false;
        }
        self.moments.swap(slots, rows);
        self.bias.swap(slots, rows);
        self.boxes.iter_mut().for_each(|boxes| boxes.swap(slots, rows));
        true
    }
}
