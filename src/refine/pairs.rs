//! Sums over pairs of points of a product over the axes, with derivatives, four pairs at a time.
//!
//! Nothing here fuses a multiplication with an addition, so every platform gets the same bits.

use wide::f64x4;

use super::landscape::Slope;
use crate::discrepancy::Stop;

const WIDTH: usize = 4;
/// Factors to compute between two looks at the stop signal.
const FACTORS_PER_LOOK: usize = 100_000;

/// One axis's factor for a point and four others.
#[derive(Clone, Copy, Default)]
pub(super) struct Factor {
    pub(super) value: f64x4,
    /// The derivative by the one point's coordinate.
    pub(super) by_own: f64x4,
    /// The derivative by each other point's coordinate.
    pub(super) by_other: f64x4,
    /// The second derivative by either, or a stand-in that is not negative.
    pub(super) curvature: f64x4,
}

/// The sum over unordered pairs, or `None` if stopped.
///
/// `factor` gets `N` numbers for each coordinate, which `prepare` computes once.
#[inline(always)]
pub(super) fn sum<const N: usize>(
    coords: &[f64],
    dimension: usize,
    prepare: impl Fn(f64) -> [f64; N],
    factor: impl Fn([f64x4; N], [f64x4; N]) -> Factor,
    stop: Stop,
) -> Option<Slope> {
    let count = coords.len() / dimension;
    // Four points make a block, which has one entry for each axis.
    let place =
        |at: usize| (at / dimension / WIDTH * dimension + at % dimension, at / dimension % WIDTH);
    let mut blocks = vec![[f64x4::ZERO; N]; count.div_ceil(WIDTH) * dimension];
    for (at, &x) in coords.iter().enumerate() {
        let (entry, lane) = place(at);
        blocks[entry]
            .iter_mut()
            .zip(prepare(x))
            .for_each(|(four, x)| four.as_mut_array()[lane] = x);
    }
    let mut derivatives = vec![[f64x4::ZERO; 2]; blocks.len()];
    let mut own = vec![[f64x4::ZERO; N]; dimension];
    let mut own_derivatives = vec![[f64x4::ZERO; 2]; dimension];
    // Each factor with the product of those before it.
    let mut factors = vec![(Factor::default(), f64x4::ZERO); dimension];
    let (mut height, mut unseen) = (0.0, 0);
    for row in 1..count {
        unseen += row * dimension;
        if unseen > FACTORS_PER_LOOK {
            unseen = 0;
            if stop() {
                return None;
            }
        }
        let (first, lane) = place(row * dimension);
        for (own, entry) in own.iter_mut().zip(&blocks[first..]) {
            *own = entry.map(|four| f64x4::splat(four.as_array()[lane]));
        }
        own_derivatives.fill([f64x4::ZERO; 2]);
        let mut total = f64x4::ZERO;
        let earlier = blocks.chunks_exact(dimension).zip(derivatives.chunks_exact_mut(dimension));
        for (start, (block, derivatives)) in (0..row).step_by(WIDTH).zip(earlier) {
            let mut product = if start + WIDTH <= row {
                f64x4::ONE
            } else {
                f64x4::new(std::array::from_fn(|lane| f64::from(start + lane < row)))
            };
            for ((slot, &own), &other) in factors.iter_mut().zip(&own).zip(block) {
                *slot = (factor(own, other), product);
                product *= slot.0.value;
            }
            total += product;
            let mut after = f64x4::ONE;
            for (((factor, before), own), other) in
                factors.iter().zip(&mut own_derivatives).zip(derivatives).rev()
            {
                let rest = *before * after;
                let curvature = rest * factor.curvature;
                *own = [own[0] + rest * factor.by_own, own[1] + curvature];
                *other = [other[0] + rest * factor.by_other, other[1] + curvature];
                after *= factor.value;
            }
        }
        height += across(total);
        for (entry, own) in derivatives[first..].iter_mut().zip(&own_derivatives) {
            entry
                .iter_mut()
                .zip(own)
                .for_each(|(four, &own)| four.as_mut_array()[lane] += across(own));
        }
    }
    let unpack = |order: usize| {
        (0..coords.len())
            .map(place)
            .map(|(entry, lane)| derivatives[entry][order].as_array()[lane])
            .collect()
    };
    Some(Slope { height, gradient: unpack(0), curvature: unpack(1) })
}

/// `reduce_add` does not promise an order.
fn across(four: f64x4) -> f64 {
    four.as_array().iter().sum()
}
