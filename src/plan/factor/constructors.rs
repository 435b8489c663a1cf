//! Factors from numbers and labels, and the checks that every factor passes.

use super::distribution::{Distribution, Family};
use super::fault::{Fault, Field, fault};
use super::values::{Factor, Values};
use crate::error::Error;
use crate::range::{MOST_DIGITS, Range, Rounding};
use crate::table::decimal;

/// Past this, doubles no longer hold every whole number and its half.
const LARGEST_WHOLE: f64 = 1e15;

/// Each of these gives an [`Error::Input`] with the factor's name and the cause, if its numbers are unfit.
impl Factor {
    /// Any value from `low` to `high`, spread evenly.
    pub fn range(name: &str, low: f64, high: f64) -> Result<Self, Error> {
        Self::checked(name, Values::range([low, high], false))
    }

    /// Any value from `low` to `high`, spread evenly on a log scale.
    pub fn log(name: &str, low: f64, high: f64) -> Result<Self, Error> {
        Self::checked(name, Values::range([low, high], true))
    }

    /// The whole numbers from `low` to `high`, each as often as the others.
    pub fn whole(name: &str, low: i64, high: i64) -> Result<Self, Error> {
        Self::checked(name, Values::whole([low as f64, high as f64], 1.0))
    }

    /// Two or more labels, each as often as the others.
    pub fn categories(
        name: &str,
        labels: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, Error> {
        let labels = labels.into_iter().map(|label| label.as_ref().trim().into()).collect();
        Self::checked(name, Values::categories(labels))
    }

    /// The same value in every run. It has a column and can stand in rules, but is no axis.
    pub fn constant(name: &str, value: f64) -> Result<Self, Error> {
        Self::checked(name, finite(Field::Parameters, value).map(Values::Constant))
    }

    /// A normal distribution with this mean and standard deviation.
    pub fn normal(name: &str, mean: f64, sd: f64) -> Result<Self, Error> {
        Self::distributed(name, Family::Normal { mean, sd })
    }

    /// A distribution whose natural logarithm is normal, with mean `mu` and standard deviation `sigma`.
    pub fn lognormal(name: &str, mu: f64, sigma: f64) -> Result<Self, Error> {
        Self::distributed(name, Family::Lognormal { mu, sigma })
    }

    /// A triangular distribution from `low` to `high`, in which `mode` is the likeliest value.
    pub fn triangular(name: &str, low: f64, mode: f64, high: f64) -> Result<Self, Error> {
        Self::distributed(name, Family::Triangular { low, mode, high })
    }

    /// A beta distribution from 0 to 1, with the shapes `a` and `b`.
    pub fn beta(name: &str, a: f64, b: f64) -> Result<Self, Error> {
        Self::distributed(name, Family::Beta { a, b, low: 0.0, high: 1.0 })
    }

    /// Cuts a normal or a lognormal distribution off, or stretches a beta. An infinite end stays as it is.
    pub fn within(self, low: f64, high: f64) -> Result<Self, Error> {
        let bounds = [low, high].map(|end| (!end.is_infinite()).then_some(end));
        self.changed(|values| match values {
            Values::Distribution(old) => {
                Values::Distribution(Distribution::new(old.family, bounds)?)
                    .rounded(old.range.rounding)
            }
            _ => fault(Field::Kind, "only a distribution can be given another range"),
        })
    }

    /// Rounds to multiples of the step. Whole numbers count in steps from their lowest.
    pub fn step(self, step: f64) -> Result<Self, Error> {
        self.changed(|values| values.rounded(Some(Rounding::Step(step))))
    }

    /// Rounds to this many significant digits.
    pub fn digits(self, digits: u8) -> Result<Self, Error> {
        self.changed(|values| values.rounded(Some(Rounding::Digits(digits.into()))))
    }

    /// Writes the values in percent, 0.25 as `25%`. Whole numbers and categories stay as they are.
    #[must_use]
    pub fn percent(self) -> Self {
        Self { is_percent: self.continuum().is_some() || self.is_constant(), ..self }
    }

    fn distributed(name: &str, family: Family) -> Result<Self, Error> {
        Self::checked(name, Distribution::new(family, [None; 2]).map(Values::Distribution))
    }

    fn changed(self, change: impl FnOnce(Values) -> Result<Values, Fault>) -> Result<Self, Error> {
        Ok(Self { is_percent: self.is_percent, ..Self::checked(&self.name, change(self.values))? })
    }

    fn checked(name: &str, values: Result<Values, Fault>) -> Result<Self, Error> {
        let values = check_name(name, []).and(values).map_err(|fault| fault.of_factor(name))?;
        Ok(Self { name: name.trim().into(), values, is_percent: false })
    }
}

pub(super) const TOO_FEW_CATEGORIES: &str = "give two or more categories, with commas between them";

pub(crate) fn check_name<'a>(
    name: &str,
    earlier: impl IntoIterator<Item = &'a str, IntoIter: ExactSizeIterator>,
) -> Result<(), Fault> {
    let (mut earlier, most) = (earlier.into_iter(), crate::limits::MAX_DIMENSION);
    if name.trim().is_empty() {
        return fault(Field::Name, "the factor needs a name");
    }
    if earlier.len() >= most {
        return fault(Field::Name, format!("there can be at most {most} factors"));
    }
    if earlier.any(|other| other.trim() == name.trim()) {
        return fault(Field::Name, "the name is repeated: each factor needs its own");
    }
    Ok(())
}

fn finite(field: Field, x: f64) -> Result<f64, Fault> {
    if x.is_finite() { Ok(x + 0.0) } else { fault(field, format!("{x} is not a finite number")) }
}

fn ascending([low, high]: [f64; 2]) -> Result<[f64; 2], Fault> {
    let [from, to] = [low, high].map(decimal);
    match [finite(Field::Low, low)?, finite(Field::High, high)?] {
        _ if low > high => {
            fault(Field::High, format!("the range is reversed: {from} is above {to}"))
        }
        _ if low == high => {
            fault(Field::High, format!("the range is empty: it starts and ends at {from}"))
        }
        bounds => Ok(bounds),
    }
}

impl Values {
    pub(crate) fn range(bounds: [f64; 2], is_log: bool) -> Result<Self, Fault> {
        let [low, high] = ascending(bounds)?;
        if is_log && low <= 0.0 {
            let low = decimal(low);
            return fault(Field::Low, format!("a log scale must start above zero, not at {low}"));
        }
        Ok(Self::Range(Range { low, high, is_log, rounding: None }))
    }

    pub(crate) fn whole(bounds: [f64; 2], step: f64) -> Result<Self, Fault> {
        let [low, high] = ascending(bounds)?;
        for (field, x) in [(Field::Low, low), (Field::High, high), (Field::Rounding, step)] {
            if x.fract() != 0.0 {
                return fault(field, format!("{} is not a whole number", decimal(x)));
            }
            if x.abs() > LARGEST_WHOLE {
                return fault(field, "whole numbers can have at most 15 digits");
            }
        }
        if step > high - low {
            return fault(Field::Rounding, "the step is longer than the range");
        }
        Ok(Self::Whole { low, step, count: ((high - low) / step) as u64 + 1 })
    }

    pub(crate) fn categories(labels: Vec<String>) -> Result<Self, Fault> {
        let mut seen = std::collections::BTreeSet::new();
        if let Some(label) = labels.iter().find(|label| !seen.insert(*label)) {
            return fault(Field::Categories, format!("the category {label:?} is repeated"));
        }
        if labels.iter().any(String::is_empty) {
            return fault(Field::Categories, "each category needs a name");
        }
        if labels.is_empty() {
            return fault(Field::Categories, TOO_FEW_CATEGORIES);
        }
        Ok(Self::Categories(labels))
    }

    pub(crate) fn rounded(mut self, rounding: Option<Rounding>) -> Result<Self, Fault> {
        let refused = |cause: &str| fault(Field::Rounding, cause);
        let range = match (rounding, &mut self) {
            (None, _) => return Ok(self),
            (Some(Rounding::Step(step)), _) if !(step > 0.0 && step.is_finite()) => {
                return refused("the step must be above zero");
            }
            (Some(Rounding::Digits(digits)), _) if !(1..=MOST_DIGITS).contains(&digits) => {
                return refused(&format!("the digits must be from 1 to {MOST_DIGITS}"));
            }
            (_, Self::Range(range) | Self::Distribution(Distribution { range, .. })) => range,
            (Some(Rounding::Step(new)), &mut Self::Whole { low, step, count }) => {
                return Self::whole([low, low + step * (count - 1) as f64], new);
            }
            (_, Self::Whole { .. }) => return refused("whole numbers take a step, not digits"),
            _ => return refused("only a range or a distribution can be rounded"),
        };
        range.rounding = rounding;
        let has_one_value = match rounding {
            Some(Rounding::Step(step)) => {
                matches!(range.multiples(step), [first, last] if first >= last)
            }
            _ => range.value(0.01) == range.value(0.99),
        };
        if has_one_value {
            return refused("the rounding leaves fewer than two values in the range");
        }
        Ok(self)
    }
}
