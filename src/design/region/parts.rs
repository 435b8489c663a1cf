//! Splitting runs into parts that each stand for all of them.
//!
//! The energy is the sum over the parts of their squared kernel discrepancy from the whole, times their
//! size. Runs of two parts trade places under annealing.

use super::metric::Metric;
use super::target::Target;
use crate::design::anneal::temperature;
use crate::design::levels::{AxisKind, Levels};
use crate::discrepancy::Stop;
use crate::points::PointSet;
use crate::rng::Rng;

/// As in [`Metric`]. A part cannot move its runs, so even axes need more weight.
const LENGTH: f64 = 2.0;
const EVENNESS: f64 = 0.4;
/// More runs than this are split in blocks of neighbours, since all pairs of a block are priced.
const MOST_AT_ONCE: usize = 2048;
const BLOCK: usize = 512;
/// Trades to price in all, which take a few seconds, and the fewest and most sweeps over a block.
const EFFORT: f64 = 4e8;
const SWEEPS: [f64; 2] = [8.0, 1000.0];
/// Temperatures, in units of the mean squared distance from a run to its nearest neighbour.
const HOT: f64 = 0.8;
const COLD: f64 = 0.03;
/// What a level's count costs at the start and in the end, in the same units.
const LEVEL_WEIGHTS: [f64; 2] = [0.03, 30.0];

/// The part of each run, counted from 0. If stopped, the rest are dealt out in turn among neighbours.
pub(crate) fn split(
    runs: &PointSet,
    axes: &[AxisKind],
    sizes: &[usize],
    rng: &mut Rng,
    stop: Stop,
) -> Vec<usize> {
    let (n, levels) = (runs.len(), Levels::of(runs, axes));
    let mut order = Vec::from_iter(0..n);
    rng.shuffle(&mut order);
    arrange(runs, &mut order, 0);
    order.sort_by_cached_key(|&run| {
        Vec::from_iter(levels.iter().take(2).map(|it| it.level(runs.point(run))))
    });
    let shares = Vec::from_iter(sizes.iter().map(|&size| size as f64 / n as f64));
    let (mut dealt, mut parts) = (dealt(&shares, sizes), vec![0; n]);
    let target = Target {
        axes: axes.into(),
        sample: runs.clone(),
        branches: Vec::new(),
        fixed: None,
        n,
        is_for_model: false,
    };
    let metric = Metric::shaped(&target, None, LENGTH, EVENNESS);
    let length = if n <= MOST_AT_ONCE { n } else { n.div_ceil(n / BLOCK) };
    let sweeps = (EFFORT / (n * length) as f64).clamp(SWEEPS[0], SWEEPS[1]) as usize;
    let mut counts = Counts::new(&levels, shares.len());
    for (block, own) in order.chunks(length).zip(dealt.chunks_mut(length)) {
        let points = Vec::from_iter(block.iter().map(|&run| runs.point(run)));
        let slots = Vec::from_iter(points.iter().map(|point| slots(&levels, point)));
        slots.iter().zip(&*own).for_each(|(slots, &part)| counts.enter(slots, part, &shares));
        if sizes.len() > 1 && !stop() {
            Trades::new(&metric, &points, own, &shares).anneal(
                sweeps,
                &slots,
                &mut counts,
                rng,
                stop,
            );
        }
        block.iter().zip(own).for_each(|(&run, part)| parts[run] = *part);
    }
    parts
}

/// Halves the runs at the median of each axis in turn, so that neighbours in the order are near.
fn arrange(runs: &PointSet, order: &mut [usize], depth: usize) {
    if order.len() > 1 {
        let (axis, middle) = (depth % runs.dimension(), order.len() / 2);
        order.sort_by(|&a, &b| runs.point(a)[axis].total_cmp(&runs.point(b)[axis]));
        let (lower, upper) = order.split_at_mut(middle);
        [lower, upper].into_iter().for_each(|half| arrange(runs, half, depth + 1));
    }
}

/// Each next place goes to the part that is furthest behind its share.
fn dealt(shares: &[f64], sizes: &[usize]) -> Vec<usize> {
    let mut counts = vec![0; sizes.len()];
    let next = |_| {
        let due_at = |part: usize| (counts[part] as f64 + 0.5) / shares[part];
        let open = (0..sizes.len()).filter(|&part| counts[part] < sizes[part]);
        let part = open.min_by(|&a, &b| due_at(a).total_cmp(&due_at(b))).unwrap_or(0);
        counts[part] += 1;
        part
    };
    (0..sizes.iter().sum()).map(next).collect()
}

/// The places of a run's levels among those of all axes.
fn slots(levels: &[Levels], point: &[f64]) -> Vec<usize> {
    let mut start = 0;
    let slot = |axis: &Levels| {
        start += axis.rows.len();
        start - axis.rows.len() + axis.level(point).unwrap_or(0)
    };
    levels.iter().map(slot).collect()
}

/// For each part and each level of any axis, its runs less those that are due, over all blocks so far.
struct Counts(Vec<Vec<f64>>);

impl Counts {
    fn new(levels: &[Levels], parts: usize) -> Self {
        Self(vec![vec![0.0; levels.iter().map(|it| it.rows.len()).sum()]; parts])
    }

    fn enter(&mut self, slots: &[usize], own: usize, shares: &[f64]) {
        for (part, excess) in self.0.iter_mut().enumerate() {
            slots.iter().for_each(|&slot| excess[slot] += f64::from(part == own) - shares[part]);
        }
    }

    /// The change of the sum of squares if a part gives one run for another.
    fn price(&self, part: usize, given: &[usize], taken: &[usize]) -> f64 {
        let excess = &self.0[part];
        given
            .iter()
            .zip(taken)
            .filter(|(a, b)| a != b)
            .map(|(&a, &b)| 2.0 * (excess[b] - excess[a] + 1.0))
            .sum()
    }

    fn trade(&mut self, part: usize, given: &[usize], taken: &[usize]) {
        given.iter().for_each(|&slot| self.0[part][slot] -= 1.0);
        taken.iter().for_each(|&slot| self.0[part][slot] += 1.0);
    }
}

/// One block's runs.
struct Trades<'a> {
    parts: &'a mut [usize],
    /// For each part, the mean share over its own.
    weights: Vec<f64>,
    /// For each pair of runs, the square of their distance under the kernel.
    squares: Vec<Vec<f32>>,
    /// For each part and each run: the sum of those to the part's runs, less its share of all.
    sums: Vec<Vec<f64>>,
}

impl<'a> Trades<'a> {
    fn new(metric: &Metric, points: &[&[f64]], parts: &'a mut [usize], shares: &[f64]) -> Self {
        let (n, cloud) = (points.len(), metric.cloud(points.iter().copied()));
        let row = |run: usize| {
            let mut row = vec![0.0; cloud.padded_len()];
            metric.kernel.row(&cloud.point(run), &cloud, &mut row);
            Vec::from_iter(row[..n].iter().map(|other| (2.0 * (row[run] - other)).max(0.0)))
        };
        let squares = Vec::from_iter((0..n).map(row));
        let mut sums = vec![vec![0.0; n]; shares.len()];
        for (run, row) in squares.iter().enumerate() {
            row.iter()
                .zip(&*parts)
                .for_each(|(&square, &part)| sums[part][run] += f64::from(square));
        }
        let all = Vec::from_iter((0..n).map(|run| sums.iter().map(|own| own[run]).sum::<f64>()));
        for (part, own) in sums.iter_mut().enumerate() {
            let share = parts.iter().filter(|&&it| it == part).count() as f64 / n as f64;
            own.iter_mut().zip(&all).for_each(|(sum, all)| *sum -= share * all);
        }
        let weights = shares.iter().map(|share| 1.0 / (share * shares.len() as f64)).collect();
        Self { parts, weights, squares, sums }
    }

    fn anneal(
        mut self,
        sweeps: usize,
        slots: &[Vec<usize>],
        counts: &mut Counts,
        rng: &mut Rng,
        stop: Stop,
    ) {
        let n = self.parts.len();
        let nearest = |row: &Vec<f32>| {
            row.iter().copied().filter(|&it| it > 1e-6).reduce(f32::min).unwrap_or(1.0)
        };
        let unit = self.squares.iter().map(|row| f64::from(nearest(row))).sum::<f64>() / n as f64;
        // With Gumbel's noise, the cheapest trade is a draw from the Boltzmann distribution.
        let noise =
            Vec::from_iter((0..2 * n).map(|_| libm::log(-libm::log(rng.unit().max(1e-12)))));
        for sweep in (0..sweeps).take_while(|_| !stop()) {
            let progress = (sweep as f64 / (0.9 * sweeps as f64)).min(1.0);
            let heat = if progress < 1.0 { unit * temperature(HOT, COLD, progress) } else { 0.0 };
            let level_weight = unit * temperature(LEVEL_WEIGHTS[0], LEVEL_WEIGHTS[1], progress);
            for run in 0..n {
                let (own, noise) = (self.parts[run], &noise[rng.below(n)..]);
                let mut best = (heat * noise[run] - 1e-9 * unit, run);
                for (other, &theirs) in self.parts.iter().enumerate().filter(|it| *it.1 != own) {
                    let mut cost = self.price(run, other) + heat * noise[other];
                    if !slots[run].is_empty() {
                        let (given, taken) = (&slots[run], &slots[other]);
                        cost += level_weight
                            * (counts.price(own, given, taken)
                                + counts.price(theirs, taken, given));
                    }
                    if cost < best.0 {
                        best = (cost, other);
                    }
                }
                if best.1 != run {
                    counts.trade(own, &slots[run], &slots[best.1]);
                    counts.trade(self.parts[best.1], &slots[best.1], &slots[run]);
                    self.trade(run, best.1);
                }
            }
        }
    }

    #[inline(always)]
    fn price(&self, a: usize, b: usize) -> f64 {
        let square = f64::from(self.squares[a][b]);
        let side = |part: usize, given: usize, taken: usize| {
            self.weights[part] * (self.sums[part][given] - self.sums[part][taken] + square)
        };
        side(self.parts[a], a, b) + side(self.parts[b], b, a)
    }

    fn trade(&mut self, a: usize, b: usize) {
        for (given, taken) in [(a, b), (b, a)] {
            let changes = self.squares[taken].iter().zip(&self.squares[given]);
            self.sums[self.parts[given]]
                .iter_mut()
                .zip(changes)
                .for_each(|(sum, (more, less))| *sum += f64::from(more - less));
        }
        self.parts.swap(a, b);
    }
}
