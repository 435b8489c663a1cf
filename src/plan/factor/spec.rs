//! A factor as it was typed, and the way from that text to a [`Factor`] and back.

use serde::{Deserialize, Serialize};

use super::constructors::{TOO_FEW_CATEGORIES, check_name};
use super::distribution::{Distribution, Family};
use super::fault::{Fault, Field, fault};
use super::values::{Factor, Values};
use crate::error::Error;
use crate::named::named_enum;
use crate::plan::text::{from_percent, join_list, number, quantity, quoted_if, split_list};
use crate::range::Rounding;
use crate::table::decimal;

/// A factor as it was typed, which may be faulty. It parses from and prints as `pressure=1..1000:log`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Spec {
    pub(crate) name: String,
    pub(crate) kind: Kind,
    /// An empty bound, like an empty list of categories, is taken from the factor's column. A
    /// distribution's is left open.
    pub(crate) low: String,
    pub(crate) high: String,
    pub(crate) categories: String,
    /// A step such as `0.5`, a number of digits such as `3 digits`, or `none`, which empty means too.
    pub(crate) rounding: String,
    /// Of a distribution, such as `150, 12`, or a constant's value.
    #[serde(default)]
    pub(crate) parameters: String,
}

named_enum! {
    pub enum Kind("kind of factor") {
        Range = "range",
        Log = "log",
        Whole = "int",
        Categories = "categories",
        Ranks = "ranks",
        Normal = "normal",
        Lognormal = "lognormal",
        Triangular = "triangular",
        Beta = "beta",
        Constant = "constant",
    }
}

impl Kind {
    /// What [`Spec::parameters`] holds, for the kinds that have any.
    pub fn parameters(self) -> Option<&'static str> {
        Some(match self {
            Self::Normal => "mean, sd",
            Self::Lognormal => "mu, sigma",
            Self::Triangular => "low, mode, high",
            Self::Beta => "a, b",
            Self::Constant => "value",
            _ => return None,
        })
    }
}

impl Spec {
    /// A range that takes its bounds from its column.
    pub(crate) fn named(name: &str) -> Self {
        let [low, high, categories, rounding, parameters] = Default::default();
        Self { name: name.into(), kind: Kind::Range, low, high, categories, rounding, parameters }
    }

    /// An axis of the unit cube.
    pub(crate) fn unit(name: &str) -> Self {
        Self { low: "0".into(), high: "1".into(), ..Self::named(name) }
    }

    /// Categories as they would be typed. A lone one is in quotes, which say that it is meant.
    pub(crate) fn list(labels: &[String]) -> String {
        if let [label] = labels { quoted_if(true, label) } else { join_list(labels, ",") }
    }

    /// The factor's name, which is also its column's.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What was typed in a field.
    pub(crate) fn text(&self, field: Field) -> &str {
        match field {
            Field::Name => &self.name,
            Field::Kind => self.kind.name(),
            Field::Low => &self.low,
            Field::High => &self.high,
            Field::Categories => &self.categories,
            Field::Parameters => &self.parameters,
            Field::Rounding => &self.rounding,
        }
    }

    /// Types over a field. An unknown kind changes nothing.
    pub(crate) fn set(&mut self, field: Field, text: String) {
        match field {
            Field::Name => self.name = text,
            Field::Kind => {
                let kind = text.parse().unwrap_or(self.kind);
                // A range's ends would cut a distribution off, unasked.
                if matches!(kind, Kind::Normal | Kind::Lognormal)
                    && self.kind.parameters().is_none()
                {
                    (self.low, self.high) = Default::default();
                }
                self.kind = kind;
            }
            Field::Low => self.low = text,
            Field::High => self.high = text,
            Field::Categories => self.categories = text,
            Field::Parameters => self.parameters = text,
            Field::Rounding => self.rounding = text,
        }
    }

    /// Spreads a factor of numbers by their ranks, whatever its bounds and its scale.
    pub fn by_rank(self) -> Self {
        match self.kind {
            Kind::Categories | Kind::Constant => self,
            _ => Self { kind: Kind::Ranks, ..self },
        }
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
            check_name(&spec.name, specs[..at].iter().map(|earlier| &*earlier.name))?;
            check(spec)
        });
        checked.collect()
    }

    /// `numbers` are those in the factor's column, if it has one.
    pub(crate) fn factor(&self, numbers: &[f64]) -> Result<Factor, Fault> {
        let is_percent = self.is_percent();
        let values = match self.kind {
            Kind::Whole
                if !numbers.is_empty()
                    && !self.low.trim().is_empty()
                    && self.low.trim() == self.high.trim() =>
            {
                Values::Constant(self.bounds(numbers)?[0])
            }
            Kind::Whole if !is_percent => match self.rounding()? {
                Some(Rounding::Step(step)) if step > 0.0 => {
                    Values::whole(self.bounds(numbers)?, step)?
                }
                other => Values::whole(self.bounds(numbers)?, 1.0)?.rounded(other)?,
            },
            Kind::Range | Kind::Log | Kind::Whole => {
                let whole_percent = (self.kind == Kind::Whole).then_some(Rounding::Step(0.01));
                let range = Values::range(self.bounds(numbers)?, self.kind == Kind::Log)?;
                range.rounded(self.rounding()?.or(whole_percent))?
            }
            Kind::Categories => match split_list(&self.categories) {
                // A lone word is likelier a slip than a constant.
                labels if labels.len() == 1 && !self.categories.trim().starts_with('"') => {
                    return fault(Field::Categories, TOO_FEW_CATEGORIES);
                }
                labels => Values::categories(labels)?,
            },
            Kind::Ranks if numbers.is_empty() => {
                return fault(Field::Kind, "only the rows of a table have ranks: give a range");
            }
            Kind::Ranks => {
                let mut sorted = numbers.to_vec();
                sorted.sort_unstable_by(f64::total_cmp);
                Values::Ranks(sorted)
            }
            Kind::Constant => match self.number(Field::Parameters, &self.parameters)? {
                Some(x) => Values::Constant(x),
                None => return fault(Field::Parameters, "the value is missing"),
            },
            _ => Values::Distribution(self.distribution()?).rounded(self.rounding()?)?,
        };
        Ok(Factor { name: self.name.trim().into(), values, is_percent })
    }

    /// One percent sign puts all the factor's values in percent, so that `0..50%` reads as it is meant.
    pub(crate) fn is_percent(&self) -> bool {
        let [parameters, low, high] =
            [&self.parameters, &self.low, &self.high].map(|it| it.contains('%'));
        match self.kind {
            Kind::Categories | Kind::Ranks => false,
            Kind::Constant | Kind::Triangular => parameters,
            Kind::Normal => parameters || low || high,
            _ => low || high,
        }
    }

    /// A range with percent signs added to its bounds, or taken off them. `None` if it has no bounds.
    pub(crate) fn with_percent(&self, is_percent: bool) -> Option<Self> {
        let sign = if is_percent { "%" } else { "" };
        let written = |text: &str| match text.trim().trim_end_matches('%') {
            bare if number(bare).is_some() => format!("{bare}{sign}"),
            _ => text.into(),
        };
        let [low, high, rounding] = [&self.low, &self.high, &self.rounding].map(|it| written(it));
        let is_range = matches!(self.kind, Kind::Range | Kind::Log | Kind::Whole);
        (is_range && (low != self.low || high != self.high)).then(|| Self {
            low,
            high,
            rounding,
            ..self.clone()
        })
    }

    fn number(&self, field: Field, text: &str) -> Result<Option<f64>, Fault> {
        let text = text.trim();
        match number(text.strip_suffix('%').unwrap_or(text)) {
            _ if text.is_empty() => Ok(None),
            Some(x) => Ok(Some(if self.is_percent() { from_percent(x) } else { x })),
            None => fault(field, format!("{text:?} is not a number")),
        }
    }

    fn bounds(&self, numbers: &[f64]) -> Result<[f64; 2], Fault> {
        let bound = |field, text: &str, word, pick: fn(f64, f64) -> f64| {
            let bound = self.number(field, text)?.or_else(|| numbers.iter().copied().reduce(pick));
            bound.map_or_else(|| fault(field, format!("the {word} value is missing")), Ok)
        };
        Ok([
            bound(Field::Low, &self.low, "lowest", f64::min)?,
            bound(Field::High, &self.high, "highest", f64::max)?,
        ])
    }

    fn distribution(&self) -> Result<Distribution, Fault> {
        // Semicolons leave the comma free to be a decimal mark.
        let texts = self.parameters.split(if self.parameters.contains(';') { ';' } else { ',' });
        let parameters: Option<Vec<f64>> = match self.kind {
            Kind::Lognormal | Kind::Beta => texts.map(number).collect(),
            _ => texts.map(|text| self.number(Field::Parameters, text).ok()?).collect(),
        };
        let family = match (self.kind, &parameters.unwrap_or_default()[..]) {
            (Kind::Normal, &[mean, sd]) => Family::Normal { mean, sd },
            (Kind::Lognormal, &[mu, sigma]) => Family::Lognormal { mu, sigma },
            (Kind::Triangular, &[low, mode, high]) => Family::Triangular { low, mode, high },
            (Kind::Beta, &[a, b]) => Family::Beta { a, b, low: 0.0, high: 1.0 },
            (kind, _) => {
                let names = kind.parameters().unwrap_or_default();
                return fault(
                    Field::Parameters,
                    format!("give just the numbers of {kind}({names})"),
                );
            }
        };
        let bounds = [self.number(Field::Low, &self.low)?, self.number(Field::High, &self.high)?];
        Distribution::new(family, if self.kind == Kind::Triangular { [None; 2] } else { bounds })
    }

    fn rounding(&self) -> Result<Option<Rounding>, Fault> {
        let text = self.rounding.trim().to_lowercase();
        if let Some(digits) = text.trim_end_matches('s').strip_suffix("digit") {
            return Ok(Some(Rounding::Digits(digits.trim().parse().unwrap_or(0))));
        }
        let step = if self.is_percent() {
            self.number(Field::Rounding, &text).ok().flatten()
        } else {
            quantity(&text)
        };
        match step {
            _ if text.is_empty() || text == "none" => Ok(None),
            Some(step) => Ok(Some(Rounding::Step(step))),
            None => fault(
                Field::Rounding,
                format!(
                    "cannot round to {text:?}: give a step such as 0.5, \"3 digits\" or \"none\""
                ),
            ),
        }
    }
}

pub(crate) fn all_or_first_fault<T>(
    specs: &[Spec],
    checked: Vec<Result<T, Fault>>,
) -> Result<Vec<T>, Error> {
    let named = |(checked, spec): (Result<T, Fault>, &Spec)| {
        checked.map_err(|fault| fault.of_factor(&spec.name))
    };
    checked.into_iter().zip(specs).map(named).collect()
}

impl Factor {
    /// The factor as it would be typed. Ranks need their column again.
    pub(crate) fn spec(&self) -> Spec {
        let mut spec = Spec::named(&self.name);
        let mut ends = self.bounds().map(Some);
        let values =
            |numbers: &[f64]| numbers.iter().map(|&x| self.text(x)).collect::<Vec<_>>().join(",");
        let shapes = |first: f64, second: f64| format!("{},{}", decimal(first), decimal(second));
        match &self.values {
            Values::Range(range) => spec.kind = if range.is_log { Kind::Log } else { Kind::Range },
            Values::Whole { .. } => spec.kind = Kind::Whole,
            Values::Categories(labels) => {
                return Spec { kind: Kind::Categories, categories: Spec::list(labels), ..spec };
            }
            Values::Ranks(_) => return spec.by_rank(),
            &Values::Constant(x) => {
                return Spec { kind: Kind::Constant, parameters: values(&[x]), ..spec };
            }
            Values::Distribution(distribution) => {
                ends = distribution.ends;
                (spec.kind, spec.parameters) = match distribution.family {
                    Family::Normal { mean, sd } => (Kind::Normal, values(&[mean, sd])),
                    Family::Lognormal { mu, sigma } => {
                        // Only its range can carry the percent sign.
                        ends[0] = ends[0].or(self.is_percent.then_some(0.0));
                        (Kind::Lognormal, shapes(mu, sigma))
                    }
                    Family::Triangular { low, mode, high } => {
                        ends = [None; 2];
                        (Kind::Triangular, values(&[low, mode, high]))
                    }
                    Family::Beta { a, b, .. } => (Kind::Beta, shapes(a, b)),
                };
            }
        }
        [spec.low, spec.high] = ends.map(|end| values(end.as_slice()));
        spec.rounding = match (self.gap(), self.continuum().and_then(|range| range.rounding)) {
            (Some(1.0), None) => String::new(),
            (Some(step), _) => self.text(step),
            (_, Some(Rounding::Digits(digits))) => format!("{digits} digits"),
            _ => String::new(),
        };
        spec
    }
}

impl From<Factor> for Spec {
    fn from(factor: Factor) -> Self {
        factor.spec()
    }
}
