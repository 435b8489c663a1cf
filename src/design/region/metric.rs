//! The kernel that suits a target, and the scale of each axis under it.

use super::kernel::{Cloud, Form, Kernel};
use super::target::{Domain, Target};
use crate::design::levels::AxisKind;
use crate::points::level_of;
use crate::rng::Rng;

/// The square of the Matérn kernel's length is this many variances, times `d` to a power.
const LENGTH: f64 = 3.0;
const LENGTH_POWER: f64 = 1.5;
/// The weight of the axes' own evenness beside the Matérn kernels. More keeps each axis nearer to its
/// distribution, and less gives better means.
const EVENNESS: f64 = 0.1;
/// Runs keep out of this part of one run's share at each end of an axis.
const TAIL: f64 = 0.05;
/// More of a sample's coordinates would add nothing to its ranks.
const MOST_RANKS: usize = 16_384;
/// The ranks to either side from which a sample's density is taken.
const SECANT: f64 = 0.01;
/// The offset of Riesz's kernel, and the distance of two categories, where an axis's range is 1.
const OFFSET: f64 = 0.03;
const CATEGORY_DISTANCE: f64 = 0.5;
/// Keeps an earlier run that lies far outside from drowning the others in rounding.
const FARTHEST: f64 = 30.0;
/// Sets any two categories further apart than their axis's cap.
const CATEGORY_SCALE: f64 = 1e7;
/// The pairs of points from which an axis's usual distance is estimated.
const PAIRS: usize = 256;

/// How one axis enters the kernel.
#[derive(Clone, Copy)]
struct Scale {
    /// The position that is scaled to 0, and the factor.
    zero: f64,
    factor: f64,
    cap: f64,
    offset: f64,
}

impl Scale {
    fn of(&self, position: f64) -> f32 {
        // An earlier run may lie any number of deviations away.
        ((position - self.zero) * self.factor).clamp(-1e9, 1e9) as f32
    }

    /// In standard deviations. Two categories are as far apart as the two levels of a number.
    fn to_represent(kind: AxisKind, positions: &[f64], per_deviation: f64) -> Self {
        let count = positions.len() as f64;
        let zero = positions.iter().sum::<f64>() / count;
        let variance = positions.iter().map(|x| (x - zero) * (x - zero)).sum::<f64>() / count;
        let (factor, cap) = match kind {
            _ if range(positions) == 0.0 || variance == 0.0 => (0.0, 0.0),
            AxisKind::Unordered => (CATEGORY_SCALE, 2.0 * per_deviation),
            _ => (per_deviation / variance.sqrt(), FARTHEST),
        };
        Self { zero, factor, cap, offset: 1.0 }
    }

    /// In parts of the range, stretched so that a product over many axes stays near 1.
    fn to_cover(kind: AxisKind, positions: &[f64]) -> Self {
        let (factor, cap) = match (kind, range(positions)) {
            (_, 0.0) => (0.0, 0.0),
            (AxisKind::Unordered, _) => (CATEGORY_SCALE, CATEGORY_DISTANCE),
            (_, range) => (1.0 / range, 2.0),
        };
        let mut rng = Rng::new(0, 0);
        let mut draw = || positions[rng.below(positions.len())];
        let logs =
            (0..PAIRS).map(|_| libm::log(OFFSET + (factor * (draw() - draw()).abs()).min(cap)));
        let stretch = libm::exp(-logs.sum::<f64>() / PAIRS as f64);
        let [factor, cap, offset] = [factor, cap, OFFSET].map(|it| it * stretch);
        Self { zero: positions[0], factor, cap, offset }
    }
}

fn range(values: &[f64]) -> f64 {
    let (low, high) = values.iter().fold((f64::MAX, f64::MIN), |(a, b), &x| (a.min(x), b.max(x)));
    // Anything narrower could not be scaled up.
    if high - low > 1e-150 { high - low } else { 0.0 }
}

/// One axis of the sample, ascending, and thinned if it is long.
struct Ranks(Vec<f64>);

impl Ranks {
    fn new(mut column: Vec<f64>) -> Self {
        column.sort_unstable_by(f64::total_cmp);
        let kept = column.len().min(MOST_RANKS);
        Self((0..kept).map(|at| column[(2 * at + 1) * column.len() / (2 * kept)]).collect())
    }

    /// From 0 to 1. Equal coordinates share the middle of their ranks.
    fn of(&self, x: f64) -> f64 {
        let ends = self.0.partition_point(|&it| it < x) + self.0.partition_point(|&it| it <= x);
        ends as f64 / (2 * self.0.len()) as f64
    }

    fn coordinate(&self, rank: f64) -> f64 {
        self.0[level_of(rank, self.0.len())]
    }
}

/// Matching a few moments could be done by any means, such as one run far out in a tail. So runs that
/// stand for a sample are compared by their ranks in it too.
pub(super) struct Metric<'a> {
    domain: Option<&'a dyn Domain>,
    /// Without any spacing.
    pub(super) kernel: Kernel,
    /// For each axis, its ranks and their scale. Empty for a model.
    ranks: Vec<(Ranks, Scale)>,
    scales: Vec<Scale>,
    /// No run in a region lies within this share of an end of an axis.
    tail: f64,
}

impl<'a> Metric<'a> {
    pub(super) fn new(target: &Target, domain: Option<&'a dyn Domain>) -> Self {
        Self::shaped(target, domain, LENGTH, EVENNESS)
    }

    /// With other values for [`LENGTH`] and [`EVENNESS`].
    pub(super) fn shaped(
        target: &Target,
        domain: Option<&'a dyn Domain>,
        length: f64,
        evenness: f64,
    ) -> Self {
        let d = target.axes.len() as f64;
        let per_deviation = (3.0 / (length * libm::pow(d, LENGTH_POWER))).sqrt();
        let column = |axis: usize| target.sample.iter().map(move |point| point[axis]);
        let scale = |(axis, &kind): (usize, &AxisKind)| {
            let positions = Vec::from_iter(column(axis).map(|x| position(domain, axis, x)));
            match target.is_for_model {
                true => Scale::to_cover(kind, &positions),
                false => Scale::to_represent(kind, &positions, per_deviation),
            }
        };
        let scales: Vec<Scale> = target.axes.iter().enumerate().map(scale).collect();
        let per_rank = 12.0_f64.sqrt() * per_deviation;
        let ranked = |(axis, &kind): (usize, &AxisKind)| {
            let scale = match kind {
                AxisKind::Unordered => scales[axis],
                _ => Scale { zero: 0.5, factor: per_rank, cap: FARTHEST, offset: 1.0 },
            };
            (Ranks::new(column(axis).collect()), scale)
        };
        let ranks: Vec<_> =
            target.axes.iter().enumerate().filter(|_| !target.is_for_model).map(ranked).collect();
        let form = match target.is_for_model {
            true => Form::Riesz,
            false => Form::Matern { evenness: (evenness / d / per_rank) as f32 },
        };
        let all = ranks.iter().map(|it| &it.1).chain(&scales);
        let axes = all.map(|scale| [scale.cap as f32, scale.offset as f32]).collect();
        let tail = domain.map_or(0.0, |_| TAIL / target.runs() as f64);
        Self { domain, kernel: Kernel { form, axes, spacing: None }, ranks, scales, tail }
    }

    pub(super) fn scaled(&self, point: &[f64]) -> Vec<f32> {
        let ranks = point.iter().zip(&self.ranks).map(|(&x, (ranks, scale))| scale.of(ranks.of(x)));
        let value =
            |(axis, scale): (usize, &Scale)| scale.of(position(self.domain, axis, point[axis]));
        ranks.chain(self.scales.iter().enumerate().map(value)).collect()
    }

    pub(super) fn cloud<'p>(&self, points: impl Iterator<Item = &'p [f64]>) -> Cloud {
        Cloud::new(self.kernel.axes.len(), points.map(|point| self.scaled(point)))
    }

    pub(super) fn is_in_a_tail(&self, point: &[f64]) -> bool {
        let mut ranks = point.iter().zip(&self.ranks).map(|(&x, (ranks, _))| ranks.of(x));
        ranks.any(|rank| rank < self.tail || rank > 1.0 - self.tail)
    }

    /// From the gradient by a point's scaled coordinates: the slope along an axis's position, and how
    /// far a unit of that moves it, so that a step is about as long in any scaled direction.
    pub(super) fn slope(&self, point: &[f64], gradient: &[f64], axis: usize) -> (f64, f64) {
        let (by_value, ranked) = (self.scales[axis].factor, self.ranks.len());
        let by_rank = self.ranks.get(axis).map_or(0.0, |(ranks, scale)| {
            let rank = ranks.of(point[axis]);
            let ends = [(rank - SECANT).max(0.0), (rank + SECANT).min(1.0)];
            let [low, high] = ends.map(|end| position(self.domain, axis, ranks.coordinate(end)));
            scale.factor * (ends[1] - ends[0]) / (high - low).max(1e-100)
        });
        let slope = by_value * gradient[ranked + axis] + by_rank * gradient[axis];
        (slope, if by_value == 0.0 { 0.0 } else { 1.0 / (by_value * by_value + by_rank * by_rank) })
    }
}

fn position(domain: Option<&dyn Domain>, axis: usize, coordinate: f64) -> f64 {
    domain.map_or(coordinate, |domain| domain.position(axis, coordinate))
}
