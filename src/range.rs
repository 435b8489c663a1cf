//! A range of real numbers on a plain or a log scale, and the rounding of its values.

use serde::{Deserialize, Serialize};

/// Spreadsheets keep 15 digits. One less also hides the noise of the arithmetic.
pub const MOST_DIGITS: i32 = 14;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Range {
    pub low: f64,
    pub high: f64,
    pub is_log: bool,
    pub rounding: Option<Rounding>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Rounding {
    /// To a multiple of this.
    Step(f64),
    /// To this many significant digits.
    Digits(i32),
}

impl Range {
    pub const fn plain(low: f64, high: f64) -> Self {
        Self { low, high, is_log: false, rounding: None }
    }

    /// 0 at the low end and 1 at the high end. A range of one value lies at ½.
    pub fn coordinate(&self, x: f64) -> f64 {
        let [low, high, x] =
            [self.low, self.high, x].map(|x| if self.is_log { libm::log(x) } else { x });
        if low == high {
            return 0.5;
        }
        // Halving keeps the widest ranges finite, but would lose the narrowest.
        let scale = if (high - low).is_finite() { 1.0 } else { 0.5 };
        (x * scale - low * scale) / (high * scale - low * scale) + 0.0
    }

    /// The number at a coordinate, before any rounding.
    pub fn at(&self, coordinate: f64) -> f64 {
        let between = |low: f64, high: f64| low * (1.0 - coordinate) + high * coordinate;
        let x = match self.is_log {
            true => libm::exp(between(libm::log(self.low), libm::log(self.high))),
            false => between(self.low, self.high),
        };
        x.max(self.low).min(self.high)
    }

    /// The number at a coordinate, rounded and within the range.
    pub fn value(&self, coordinate: f64) -> f64 {
        self.round(self.at(coordinate))
    }

    /// The nearest number that is rounded and within the range.
    pub fn round(&self, x: f64) -> f64 {
        let rounded = match self.rounding {
            Some(Rounding::Step(step)) => {
                let [first, last] = self.multiples(step);
                multiple((x / step).round().max(first).min(last), step)
            }
            Some(Rounding::Digits(digits)) => to_digits(x, digits),
            None if self.is_log => to_digits(x, MOST_DIGITS),
            None => to_place(x, magnitude(self.low.abs().max(self.high.abs())) + 1 - MOST_DIGITS),
        };
        rounded.max(self.low).min(self.high) + 0.0
    }

    /// The least and the greatest k for which k times the step is in the range.
    pub fn multiples(&self, step: f64) -> [f64; 2] {
        let [first, last] = [self.low, self.high].map(|end| (end / step).round());
        [
            first + f64::from(multiple(first, step) < self.low),
            last - f64::from(multiple(last, step) > self.high),
        ]
    }
}

/// Three times 0.1 is 0.3, without the noise of binary fractions.
pub fn multiple(count: f64, step: f64) -> f64 {
    if step.fract() == 0.0 { count * step } else { to_digits(count * step, MOST_DIGITS + 1) }
}

/// The number with the fewest digits from `near` to `far`, and of those the nearest.
pub fn roundest(near: f64, far: f64) -> f64 {
    let first = magnitude(near.abs().max(far.abs())).saturating_add(1);
    let powers = (0..15).map(|finer| libm::exp10(f64::from(first.saturating_sub(finer))));
    let outwards = if far < near { f64::floor } else { f64::ceil };
    let bounds = near.min(far)..=near.max(far);
    (powers.flat_map(|power| [power, power / 2.0]))
        .map(|step| multiple(outwards(near / step), step) + 0.0)
        .find(|x| x.is_finite() && bounds.contains(x))
        .unwrap_or(near)
}

/// The power of ten of the first digit.
pub fn magnitude(x: f64) -> i32 {
    if x == 0.0 { 0 } else { libm::log10(x.abs()).floor() as i32 }
}

pub fn to_digits(x: f64, digits: i32) -> f64 {
    to_place(x, magnitude(x) + 1 - digits)
}

/// The double nearest to the multiple of `10^place` that is nearest to `x`.
pub fn to_place(x: f64, place: i32) -> f64 {
    let unit = libm::exp10(f64::from(place.abs()));
    match place {
        // These powers of ten are exact doubles, so one operation rounds correctly.
        -15..0 => (x * unit).round() / unit,
        0..=15 => (x / unit).round() * unit,
        _ => {
            let count = if place < 0 { x * unit } else { x / unit }.round();
            format!("{count}e{place}").parse().ok().filter(|x: &f64| x.is_finite()).unwrap_or(x)
        }
    }
}
