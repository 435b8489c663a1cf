//! The distributions that a factor can follow.

use serde::{Deserialize, Serialize};
use special::{Beta as _, Error as _};

use super::beta;
use super::fault::{Fault, Field, fault};
use crate::range::{MOST_DIGITS, Range, magnitude, to_digits, to_place};

/// No run lies further out in an endless tail than this share of the distribution.
const TAIL: f64 = 1e-6;
/// A picture leaves out this share of each endless tail.
const UNDRAWN_TAIL: f64 = 1e-3;
/// The digits of an unrounded value. More would not survive the way to its probability and back.
const DIGITS: i32 = 9;
/// Beyond these, values are too near the ends or each other for their digits to tell apart.
const BETA_SHAPES: [f64; 2] = [0.05, 10_000.0];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Family {
    Normal { mean: f64, sd: f64 },
    Lognormal { mu: f64, sigma: f64 },
    Triangular { low: f64, mode: f64, high: f64 },
    Beta { a: f64, b: f64, low: f64, high: f64 },
}

/// A family, perhaps cut off at either end. A value's coordinate is the probability up to it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Distribution {
    pub(crate) family: Family,
    /// Where it ends, unless it goes on for ever.
    pub(crate) ends: [Option<f64>; 2],
    /// The family's probability up to each end.
    mass: [f64; 2],
    /// The values that a new run can have, and their rounding.
    pub(crate) range: Range,
}

pub(crate) fn normal_cdf(z: f64) -> f64 {
    0.5 * libm::erfc(-z / std::f64::consts::SQRT_2)
}

/// Finite even at 0 and 1.
pub(crate) fn normal_quantile(p: f64) -> f64 {
    std::f64::consts::SQRT_2 * (2.0 * p.clamp(1e-15, 1.0 - 1e-15) - 1.0).inv_error()
}

impl Family {
    fn check(self) -> Result<(), Fault> {
        let [least, most] = BETA_SHAPES;
        let cause = match self {
            Self::Normal { mean, sd } if !(mean.abs() + 10.0 * sd).is_finite() => {
                "the mean and the standard deviation must be finite".into()
            }
            Self::Normal { sd, .. } if sd <= 0.0 => {
                "the standard deviation must be above zero".into()
            }
            Self::Lognormal { sigma, .. } if sigma <= 0.0 => "sigma must be above zero".into(),
            Self::Lognormal { mu, sigma } if !(0.0..100.0).contains(&(mu.abs() + 5.0 * sigma)) => {
                "mu and sigma are the mean and the standard deviation of the natural logarithm, \
                 and these are too large: values around 150 have mu = 5"
                    .into()
            }
            Self::Triangular { low, mode, high }
                if !((low..=high).contains(&mode) && low < high && (high - low).is_finite()) =>
            {
                "give the lowest, the likeliest and the highest value, in that order".into()
            }
            Self::Beta { a, b, .. } if ![a, b].iter().all(|it| (least..=most).contains(it)) => {
                format!("both shapes must be from {least} to {most}")
            }
            _ => return Ok(()),
        };
        fault(Field::Parameters, cause)
    }

    fn cdf(self, x: f64) -> f64 {
        match self {
            Self::Normal { mean, sd } => normal_cdf((x - mean) / sd),
            Self::Lognormal { mu, sigma } => normal_cdf((libm::log(x.max(0.0)) - mu) / sigma),
            Self::Triangular { low, mode, high } => match x {
                _ if x <= low => 0.0,
                _ if x >= high => 1.0,
                _ if x <= mode => (x - low) / (high - low) * (x - low) / (mode - low),
                _ => 1.0 - (high - x) / (high - low) * (high - x) / (high - mode),
            },
            Self::Beta { a, b, low, high } => {
                beta::cdf(((x - low) / (high - low)).clamp(0.0, 1.0), a, b)
            }
        }
    }

    fn quantile(self, p: f64) -> f64 {
        match self {
            Self::Normal { mean, sd } => mean + sd * normal_quantile(p),
            Self::Lognormal { mu, sigma } => libm::exp(mu + sigma * normal_quantile(p)),
            Self::Triangular { low, mode, high } => match (mode - low) / (high - low) {
                rising if p <= rising => low + (high - low) * (p * rising).sqrt(),
                rising => high - (high - low) * ((1.0 - p) * (1.0 - rising)).sqrt(),
            },
            Self::Beta { a, b, low, high } => low + (high - low) * beta::quantile(p, a, b),
        }
    }

    /// Only for an `x` within the family's values.
    fn density(self, x: f64) -> f64 {
        let bell = |z: f64| libm::exp(-0.5 * z * z) / std::f64::consts::TAU.sqrt();
        match self {
            Self::Normal { mean, sd } => bell((x - mean) / sd) / sd,
            Self::Lognormal { .. } if x <= 0.0 => 0.0,
            Self::Lognormal { mu, sigma } => bell((libm::log(x) - mu) / sigma) / (sigma * x),
            Self::Triangular { low, mode, high } => {
                let foot = if x < mode { low } else { high };
                2.0 / (high - low) * if x == mode { 1.0 } else { (x - foot) / (mode - foot) }
            }
            Self::Beta { a, b, low, high } => {
                let t = ((x - low) / (high - low)).clamp(1e-12, 1.0 - 1e-12);
                let log = (a - 1.0) * libm::log(t) + (b - 1.0) * libm::log1p(-t) - a.ln_beta(b);
                libm::exp(log) / (high - low)
            }
        }
    }
}

impl Distribution {
    /// The bounds cut a normal or a lognormal off, and stretch a beta.
    pub(crate) fn new(mut family: Family, bounds: [Option<f64>; 2]) -> Result<Self, Fault> {
        family.check()?;
        let ends = match &mut family {
            Family::Triangular { .. } if bounds != [None; 2] => {
                return fault(Field::Parameters, "a triangular distribution takes no other range");
            }
            Family::Triangular { low, high, .. } => [Some(*low), Some(*high)],
            Family::Beta { low, high, .. } => {
                (*low, *high) = (bounds[0].unwrap_or(*low), bounds[1].unwrap_or(*high));
                [Some(*low), Some(*high)]
            }
            // A cut at or below 0 cuts nothing off.
            Family::Lognormal { .. } => [bounds[0].filter(|&low| low > 0.0), bounds[1]],
            Family::Normal { .. } => bounds,
        };
        if let [Some(low), Some(high)] = ends
            && !(low < high && (high - low).is_finite())
        {
            return fault(Field::High, "the range must go from a lower to a higher value");
        }
        let mass = [0, 1].map(|end| ends[end].map_or(end as f64, |x| family.cdf(x)));
        if !(TAIL..=1.0).contains(&(mass[1] - mass[0])) {
            return fault(Field::Low, "the range holds less than a millionth of the distribution");
        }
        let mut new = Self { family, ends, mass, range: Range::plain(f64::MIN, f64::MAX) };
        let [low, high] = new.without_tails(TAIL);
        new.range = Range::plain(low, high);
        let [low, high] = [ends[0].unwrap_or(new.tidy(low)), ends[1].unwrap_or(new.tidy(high))];
        if low >= high {
            return fault(Field::Parameters, "the spread is too small to tell the values apart");
        }
        Ok(Self { range: Range::plain(low, high), ..new })
    }

    fn without_tails(&self, tail: f64) -> [f64; 2] {
        let end = |end: usize, p: f64| self.ends[end].unwrap_or_else(|| self.at(p));
        [end(0, tail), end(1, 1.0 - tail)]
    }

    /// The values that a picture should show.
    pub(crate) fn extent(&self) -> [f64; 2] {
        self.without_tails(UNDRAWN_TAIL)
    }

    /// The number at a coordinate, before any rounding.
    pub(crate) fn at(&self, coordinate: f64) -> f64 {
        let p = self.mass[0] + coordinate * (self.mass[1] - self.mass[0]);
        self.family.quantile(p.clamp(0.0, 1.0)).clamp(self.range.low, self.range.high)
    }

    /// The nearest number that a run can have.
    pub(crate) fn round(&self, x: f64) -> f64 {
        match self.range.rounding {
            Some(_) => self.range.round(x),
            None => self.tidy(x).clamp(self.range.low, self.range.high) + 0.0,
        }
    }

    fn tidy(&self, x: f64) -> f64 {
        let Range { low, high, .. } = self.range;
        let finest = magnitude(low.abs().max(high.abs())) + 1 - MOST_DIGITS;
        match self.family {
            Family::Lognormal { .. } => to_digits(x, DIGITS),
            // Most of its values can lie within a billionth of 0.
            Family::Beta { low: 0.0, .. } if x < high / 100.0 => to_digits(x, DIGITS),
            _ => to_place(x, finest.max(magnitude(high - low) - DIGITS)),
        }
    }

    pub(crate) fn coordinate(&self, x: f64) -> f64 {
        (self.family.cdf(x) - self.mass[0]) / (self.mass[1] - self.mass[0])
    }

    pub(crate) fn density(&self, x: f64) -> f64 {
        let [low, high] = self.ends;
        let is_outside = low.is_some_and(|low| x < low) || high.is_some_and(|high| x > high);
        if is_outside { 0.0 } else { self.family.density(x) / (self.mass[1] - self.mass[0]) }
    }
}
