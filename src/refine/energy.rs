//! Steinerberger's energy, from "A nonlocal functional promoting low-discrepancy point sets" (2019).

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, PI};

use wide::{f64x4, u64x4};

use super::landscape::{Landscape, Slope};
use super::nudge;
use super::pairs::{self, Factor};
use crate::discrepancy::Stop;
use crate::points::PointSet;

/// The sum over ordered pairs of points of `Π (1 − log(2 sin(π |x − y|)))`, one factor an axis.
///
/// Infinite if two points share a coordinate to within 1e-13, where 0 and 1 are the same. A factor
/// loses a digit for each tenfold by which its coordinates are closer than 1.
pub fn energy(points: &PointSet) -> f64 {
    let dimension = points.dimension();
    if !nudge::shared(points.coords(), dimension, true).is_empty() {
        return f64::INFINITY;
    }
    unless_stopped(points, &|| false).unwrap_or(f64::NAN)
}

/// For points that share no coordinate.
pub(super) fn unless_stopped(points: &PointSet, stop: Stop) -> Option<f64> {
    let sharp = BlurredEnergy { dimension: points.dimension(), blur: 0.0 };
    Some(sharp.survey(points.coords(), stop)?.height)
}

/// The energy with each `sin` replaced by `√(sin² + (π · blur)²)`, which caps its poles.
pub(super) struct BlurredEnergy {
    pub(super) dimension: usize,
    pub(super) blur: f64,
}

impl Landscape for BlurredEnergy {
    fn survey(&self, position: &[f64], stop: Stop) -> Option<Slope> {
        // The floor keeps a point's pairing with itself finite, so that a weight of 0 cancels it.
        let softening = (PI * self.blur * PI * self.blur).max(1e-50);
        let on_circle = |x: f64| libm::sincos(PI * x).into();
        let mut slope =
            pairs::sum(position, self.dimension, on_circle, |x, y| factor(x, y, softening), stop)?;
        slope.height *= 2.0;
        slope.gradient.iter_mut().for_each(|x| *x *= 2.0 * PI);
        slope.curvature.iter_mut().for_each(|x| *x *= 2.0 * PI * PI);
        Some(slope)
    }

    /// The torus has none: positions are wrapped when they are shown.
    fn bounds(&self) -> (f64, f64) {
        (f64::MIN, f64::MAX)
    }

    fn tolerance(&self) -> f64 {
        if self.blur > 0.0 { 5e-5 } else { 1e-11 }
    }
}

/// From the sines and cosines of `πx` and `πy`. Derivatives are by those angles.
#[inline(always)]
fn factor([sin_x, cos_x]: [f64x4; 2], [sin_y, cos_y]: [f64x4; 2], softening: f64) -> Factor {
    let (sin, cos) = (sin_x * cos_y - cos_x * sin_y, cos_x * cos_y + sin_x * sin_y);
    let square = sin * sin + softening;
    let inverse = f64x4::ONE / square;
    let cotangent = sin * cos * inverse;
    let value = (1.0 - LN_2) - log(square) * 0.5;
    Factor { value, by_own: -cotangent, by_other: cotangent, curvature: inverse }
}

/// The logarithm of positive, normal numbers. `wide`'s own rounds differently across platforms.
#[inline(always)]
fn log(x: f64x4) -> f64x4 {
    const TWO_TO_52: f64 = (1u64 << 52) as f64;
    let bits = |x: f64| u64x4::splat(x.to_bits());
    // x = 2^exponent · mantissa, with the mantissa between √½ and √2.
    let biased = (x.to_bits() + bits(1.0) - bits(FRAC_1_SQRT_2)) >> 52;
    let mantissa = f64x4::from_bits(x.to_bits() + bits(1.0) - (biased << 52));
    let exponent = f64x4::from_bits(biased | bits(TWO_TO_52)) - (TWO_TO_52 + 1023.0);
    // The series of 2 artanh z. With |z| < 0.172, what is left out is under 1e-15.
    let z = (mantissa - 1.0) / (mantissa + 1.0);
    let z2 = z * z;
    let z4 = z2 * z2;
    let z8 = z4 * z4;
    let two_terms = |power: f64| z2 * (2.0 / (power + 2.0)) + 2.0 / power;
    let high = two_terms(9.0) + z4 * two_terms(13.0) + z8 * (2.0 / 17.0);
    exponent * LN_2 + z * (two_terms(1.0) + z4 * two_terms(5.0) + z8 * high)
}
