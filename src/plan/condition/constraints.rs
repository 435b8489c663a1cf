//! A plan's conditions, checked against its factors.

use std::ops::Range;

use super::copula::Copula;
use super::mixture::Mixture;
use super::rule::{self, Mistake, Test};
use super::stated::{Condition, Stated};
use crate::error::Error;
use crate::limits::MAX_CONDITIONS;
use crate::plan::factor::Factor;
use crate::plan::text::nearest;
use crate::range::to_digits;
use crate::table::quoted;

/// What is wrong with a condition.
#[derive(Clone, Debug, PartialEq)]
pub struct ConditionFault {
    /// Its place in the list.
    pub condition: usize,
    /// The characters at fault, if it is a rule.
    pub span: Range<usize>,
    pub message: String,
}

impl ConditionFault {
    pub(crate) fn error(&self, conditions: &[Condition]) -> Error {
        let place = match self.span.end {
            0 => String::new(),
            _ => format!(", at character {}", self.span.start + 1),
        };
        Error::Input(format!("{}{place}: {}", conditions[self.condition].cited(), self.message))
    }
}

/// Rules and mixtures come with their places in the list of conditions.
#[derive(Clone, Debug, Default)]
pub(crate) struct Constraints {
    pub(crate) rules: Vec<(usize, Test)>,
    pub(crate) mixtures: Vec<(usize, Mixture)>,
    /// As they were asked for.
    pub(crate) correlations: Vec<([usize; 2], f64)>,
    pub(crate) copula: Copula,
}

impl Constraints {
    /// `axes` are the factors that are no constants.
    pub(crate) fn new(
        factors: &[Factor],
        axes: &[Factor],
        conditions: &[Condition],
    ) -> Result<Self, Vec<ConditionFault>> {
        let (mut constraints, mut pairs, mut faults) = (Self::default(), Vec::new(), Vec::new());
        for (at, Condition(stated)) in conditions.iter().enumerate() {
            let whole = |message| Mistake { span: 0..0, message };
            let added = match stated {
                _ if at >= MAX_CONDITIONS => Err(whole(format!(
                    "a plan has at most {MAX_CONDITIONS} rules, mixtures and correlations"
                ))),
                Stated::Rule(text) => {
                    rule::parse(text, factors).map(|it| constraints.rules.push((at, it)))
                }
                Stated::Mixture { shares, total, .. } => (constraints
                    .mixture(factors, axes, shares, *total))
                .map(|mixture| constraints.mixtures.push((at, mixture)))
                .map_err(whole),
                Stated::Correlation { pair, value } => {
                    constraints.correlate(axes, pair, *value, &mut pairs).map_err(whole)
                }
            };
            faults.extend(added.err().map(|Mistake { span, message }| ConditionFault {
                condition: at,
                span,
                message,
            }));
        }
        let last = conditions.iter().rposition(|it| matches!(it.0, Stated::Correlation { .. }));
        match Copula::new(axes, &pairs) {
            Some(copula) => (constraints.copula, constraints.correlations) = (copula, pairs),
            None => faults.push(ConditionFault {
                condition: last.unwrap_or(0),
                span: 0..0,
                message:
                    "it contradicts the other correlations, where a pair that is not named has none"
                        .into(),
            }),
        }
        if faults.is_empty() { Ok(constraints) } else { Err(faults) }
    }

    pub(crate) fn is_share(&self, axis: usize) -> bool {
        self.mixtures.iter().any(|(_, mixture)| mixture.axes.contains(&axis))
    }

    pub(crate) fn is_in_a_rule(&self, axis: usize) -> bool {
        self.rules.iter().any(|(_, rule)| rule.axes().contains(&axis))
    }

    fn mixture(
        &self,
        factors: &[Factor],
        axes: &[Factor],
        shares: &[String],
        mut total: f64,
    ) -> Result<Mixture, String> {
        let mut own = Vec::new();
        for name in shares {
            let factor = &factors[find(factors, name)?];
            if factor.is_constant() {
                total = to_digits(total - factor.number(0.0), 15);
                continue;
            }
            let axis = find(axes, name)?;
            if own.contains(&axis) || self.is_share(axis) || self.copula.axes.contains(&axis) {
                return Err(format!("{} is in a mixture or a correlation already", quoted(name)));
            }
            own.push(axis);
        }
        Mixture::new(axes, own, total)
    }

    fn correlate(
        &mut self,
        axes: &[Factor],
        names: &[String; 2],
        value: f64,
        pairs: &mut Vec<([usize; 2], f64)>,
    ) -> Result<(), String> {
        let [a, b] = [find(axes, &names[0])?, find(axes, &names[1])?];
        let cause = match () {
            () if a == b => "it needs two different factors",
            () if value.is_nan() || value.abs() >= 1.0 => "it must be above -1 and below 1",
            () if axes[a].is_categorical() || axes[b].is_categorical() => {
                "categories have no order to be correlated by: for ordered levels write whole numbers, as in grade=1..3:int, or else tie them with a rule"
            }
            () if self.is_share(a) || self.is_share(b) => {
                "a mixture sets the correlations of its shares"
            }
            () if pairs.iter().any(|(pair, _)| [[a, b], [b, a]].contains(pair)) => {
                "this pair has one already"
            }
            () => {
                pairs.push(([a, b], value));
                self.copula.axes.extend([a, b]);
                return Ok(());
            }
        };
        Err(cause.into())
    }
}

/// The factor of that name, whatever its case.
fn find(factors: &[Factor], name: &str) -> Result<usize, String> {
    let names = || factors.iter().map(Factor::name);
    let found = (names().position(|own| own == name))
        .or_else(|| names().position(|own| own.to_lowercase() == name.to_lowercase()));
    found.ok_or_else(|| {
        let near = nearest(name, names()).map_or("", |it| it.0);
        format!("{} is no factor that varies: the nearest name is {}", quoted(name), quoted(near))
    })
}
