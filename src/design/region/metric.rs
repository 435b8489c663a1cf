//! The kernel that suits a target, and the scale of each axis under it.

use super::kernel::{Cloud, Form, Kernel};
use super::target::{Domain, Target};
use crate::design::levels::AxisKind;
use crate::rng::Rng;

/// The square of the Matérn kernel's length is this many variances, times `d` to a power.
const LENGTH: f64 = 3.0;
const LENGTH_POWER: f64 = 1.5;
/// The weight of the axes' own evenness beside the Matérn kernel, times the root of `d`.
const EVENNESS: f64 = 0.002;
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
struct Scale {
    /// The position that is scaled to 0, and the factor.
    zero: f64,
    factor: f64,
    cap: f64,
    offset: f64,
}

impl Scale {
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

pub(super) struct Metric<'a> {
    domain: Option<&'a dyn Domain>,
    pub(super) kernel: Kernel,
    scales: Vec<Scale>,
}

impl<'a> Metric<'a> {
    pub(super) fn new(target: &Target, domain: Option<&'a dyn Domain>) -> Self {
        let d = target.axes.len() as f64;
        let per_deviation = (3.0 / (LENGTH * libm::pow(d, LENGTH_POWER))).sqrt();
        let scale = |(axis, &kind): (usize, &AxisKind)| {
            let positions: Vec<f64> =
                target.sample.iter().map(|point| position(domain, axis, point[axis])).collect();
            match target.is_for_model {
                true => Scale::to_cover(kind, &positions),
                false => Scale::to_represent(kind, &positions, per_deviation),
            }
        };
        let scales: Vec<Scale> = target.axes.iter().enumerate().map(scale).collect();
        let form = match target.is_for_model {
            true => Form::Riesz,
            false => Form::Matern { evenness: (EVENNESS / d.sqrt()) as f32 },
        };
        let axes = scales.iter().map(|scale| [scale.cap as f32, scale.offset as f32]).collect();
        Self { domain, kernel: Kernel { form, axes }, scales }
    }

    pub(super) fn scaled(&self, point: &[f64]) -> Vec<f32> {
        let scaled = |(axis, (&x, scale)): (usize, (&f64, &Scale))| {
            // An earlier run may lie any number of deviations away.
            ((position(self.domain, axis, x) - scale.zero) * scale.factor).clamp(-1e9, 1e9) as f32
        };
        point.iter().zip(&self.scales).enumerate().map(scaled).collect()
    }

    pub(super) fn cloud<'p>(&self, points: impl Iterator<Item = &'p [f64]>) -> Cloud {
        Cloud::new(self.scales.len(), points.map(|point| self.scaled(point)))
    }

    /// The run that a scaled step leads to, if it is allowed.
    pub(super) fn stepped(&self, point: &[f64], step: &[f64]) -> Option<Vec<f64>> {
        let domain = self.domain?;
        let moved = |axis: usize| {
            let change =
                if step[axis] == 0.0 { 0.0 } else { step[axis] / self.scales[axis].factor };
            domain.position(axis, point[axis]) + change
        };
        domain.run_at(&(0..point.len()).map(moved).collect::<Vec<_>>())
    }
}

fn position(domain: Option<&dyn Domain>, axis: usize, coordinate: f64) -> f64 {
    domain.map_or(coordinate, |domain| domain.position(axis, coordinate))
}
