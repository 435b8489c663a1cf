//! A factor as it was typed, and the checks that make a [`Factor`] of it.

use serde::{Deserialize, Serialize};

use super::factor::{Factor, Values};
use super::notation::{number, split_list};
use crate::error::Error;
use crate::io::decimal;
use crate::limits::MAX_DIMENSION;
use crate::named::named_enum;
use crate::range::{MOST_DIGITS, Range, Rounding};

/// Past this, doubles no longer hold every whole number and its half.
const LARGEST_WHOLE: f64 = 1e15;

/// A factor as it was typed, which may be faulty. It parses from and prints as `pressure=1..1000:log`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Spec {
    pub(crate) name: String,
    pub(crate) kind: Kind,
    /// An empty bound, like an empty list of categories, is taken from the factor's column.
    pub(crate) low: String,
    pub(crate) high: String,
    pub(crate) categories: String,
    /// A step such as `0.5`, a number of digits such as `3 digits`, or `none`, which empty means too.
    pub(crate) rounding: String,
}

named_enum! {
    pub(crate) enum Kind("kind of factor") {
        Range = "range",
        Log = "log",
        Whole = "int",
        Categories = "categories",
        Ranks = "ranks",
    }
}

/// A field of a [`Spec`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Name,
    Kind,
    Low,
    High,
    Categories,
    Rounding,
}

/// What is wrong with a factor, and in which of its fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub(crate) field: Field,
    pub(crate) message: String,
}

pub(super) fn fault<T>(field: Field, message: impl Into<String>) -> Result<T, Fault> {
    Err(Fault { field, message: message.into() })
}

impl Spec {
    /// A range that takes its bounds from its column.
    pub(crate) fn named(name: &str) -> Self {
        let [low, high, categories, rounding] = Default::default();
        Self { name: name.into(), kind: Kind::Range, low, high, categories, rounding }
    }

    /// An axis of the unit cube.
    pub(crate) fn unit(name: &str) -> Self {
        Self { low: "0".into(), high: "1".into(), ..Self::named(name) }
    }

    /// The factor's name, which is also its column's.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Spreads a factor of numbers by their ranks, whatever its bounds and its scale.
    pub fn by_rank(self) -> Self {
        if self.kind == Kind::Categories { self } else { Self { kind: Kind::Ranks, ..self } }
    }

    /// The factors of a new design.
    ///
    /// # Errors
    /// [`Error::Input`] with the first faulty factor's name and the cause.
    pub fn factors(specs: &[Self]) -> Result<Vec<Factor>, Error> {
        all_or_first_fault(specs, Self::check_each(specs, |spec| spec.factor(&[])))
    }

    /// Checks each name, and passes the specs whose names are good on to `check`.
    pub(crate) fn check_each<T>(
        specs: &[Self],
        mut check: impl FnMut(&Self) -> Result<T, Fault>,
    ) -> Vec<Result<T, Fault>> {
        let checked = specs.iter().enumerate().map(|(at, spec)| {
            let name = spec.name.trim();
            if name.is_empty() {
                return fault(Field::Name, "the factor needs a name");
            }
            if at >= MAX_DIMENSION {
                return fault(Field::Name, format!("there can be at most {MAX_DIMENSION} factors"));
            }
            if specs[..at].iter().any(|earlier| earlier.name.trim() == name) {
                return fault(Field::Name, "the name is repeated: each factor needs its own");
            }
            check(spec)
        });
        checked.collect()
    }

    /// `numbers` are those in the factor's column, if it has one.
    pub(crate) fn factor(&self, numbers: &[f64]) -> Result<Factor, Fault> {
        let values = match self.kind {
            Kind::Range | Kind::Log => Values::Range(self.range(numbers)?),
            Kind::Whole => self.whole_numbers(numbers)?,
            Kind::Categories => Values::Categories(self.labels()?),
            Kind::Ranks if numbers.is_empty() => {
                return fault(Field::Kind, "only the rows of a table have ranks: give a range");
            }
            Kind::Ranks => {
                let mut sorted = numbers.to_vec();
                sorted.sort_unstable_by(f64::total_cmp);
                Values::Ranks(sorted)
            }
        };
        Ok(Factor { name: self.name.trim().into(), values })
    }

    fn bounds(&self, numbers: &[f64]) -> Result<[f64; 2], Fault> {
        let bound = |field, text: &str, word, pick: fn(f64, f64) -> f64| match text.trim() {
            "" => match numbers.iter().copied().reduce(pick) {
                Some(x) => Ok(x),
                None => fault(field, format!("the {word} value is missing")),
            },
            text => {
                number(text).map_or_else(|| fault(field, format!("{text:?} is not a number")), Ok)
            }
        };
        let low = bound(Field::Low, &self.low, "lowest", f64::min)?;
        let high = bound(Field::High, &self.high, "highest", f64::max)?;
        let [from, to] = [low, high].map(decimal);
        if low > high {
            return fault(Field::High, format!("the range is reversed: {from} is above {to}"));
        }
        if low == high {
            return fault(Field::High, format!("the range is empty: it starts and ends at {from}"));
        }
        Ok([low, high])
    }

    pub(super) fn range(&self, numbers: &[f64]) -> Result<Range, Fault> {
        let ([low, high], is_log) = (self.bounds(numbers)?, self.kind == Kind::Log);
        if is_log && low <= 0.0 {
            let low = decimal(low);
            return fault(Field::Low, format!("a log scale must start above zero, not at {low}"));
        }
        let range = Range { low, high, is_log, rounding: self.rounding()? };
        let has_one_value = match range.rounding {
            Some(Rounding::Step(step)) => {
                matches!(range.multiples(step), [first, last] if first >= last)
            }
            Some(Rounding::Digits(_)) => range.value(0.01) == range.value(0.99),
            None => false,
        };
        if has_one_value {
            return fault(
                Field::Rounding,
                "the rounding leaves fewer than two values in the range",
            );
        }
        Ok(range)
    }

    pub(super) fn rounding(&self) -> Result<Option<Rounding>, Fault> {
        let text = self.rounding.trim().to_lowercase();
        if let Some(digits) = text.trim_end_matches('s').strip_suffix("digit") {
            return match digits.trim().parse() {
                Ok(digits @ 1..=MOST_DIGITS) => Ok(Some(Rounding::Digits(digits))),
                _ => fault(Field::Rounding, format!("the digits must be from 1 to {MOST_DIGITS}")),
            };
        }
        match number(&text) {
            _ if text.is_empty() || text == "none" => Ok(None),
            Some(step) if step > 0.0 => Ok(Some(Rounding::Step(step))),
            Some(_) => fault(Field::Rounding, "the step must be above zero"),
            None => fault(
                Field::Rounding,
                format!(
                    "cannot round to {text:?}: give a step such as 0.5, \"3 digits\" or \"none\""
                ),
            ),
        }
    }

    fn whole_numbers(&self, numbers: &[f64]) -> Result<Values, Fault> {
        let [low, high] = self.bounds(numbers)?;
        let step = match self.rounding()? {
            None => 1.0,
            Some(Rounding::Step(step)) => step,
            Some(Rounding::Digits(_)) => {
                return fault(Field::Rounding, "whole numbers take a step, not digits");
            }
        };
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
        Ok(Values::Whole { low, step, count: ((high - low) / step) as u64 + 1 })
    }

    fn labels(&self) -> Result<Vec<String>, Fault> {
        let labels = split_list(&self.categories);
        let mut seen = std::collections::BTreeSet::new();
        if let Some(label) = labels.iter().find(|label| !seen.insert(*label)) {
            return fault(Field::Categories, format!("the category {label:?} is repeated"));
        }
        if labels.len() < 2 {
            return fault(
                Field::Categories,
                "give two or more categories, with commas between them",
            );
        }
        Ok(labels)
    }
}

pub(super) fn all_or_first_fault<T>(
    specs: &[Spec],
    checked: Vec<Result<T, Fault>>,
) -> Result<Vec<T>, Error> {
    let named = |(checked, spec): (Result<T, Fault>, &Spec)| {
        checked.map_err(|fault| Error::Input(format!("factor {:?}: {}", spec.name, fault.message)))
    };
    checked.into_iter().zip(specs).map(named).collect()
}
