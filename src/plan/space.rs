//! What a plan is over: its factors and their conditions.

use super::condition::{Condition, Stated};
use super::factor::{Kind, Spec};
use crate::range::{magnitude, to_digits};
use crate::table::{Cell, Sheet, decimal};

/// Factors, and the conditions that tie them to each other.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Space {
    /// With a table, each names a column, which also gives what the factor leaves open.
    pub factors: Vec<Spec>,
    /// Rules, mixtures and correlations.
    pub conditions: Vec<Condition>,
}

impl Space {
    /// Of [`Factor`](super::Factor)s or [`Spec`]s, with no conditions.
    pub fn new(factors: impl IntoIterator<Item = impl Into<Spec>>) -> Self {
        Self { factors: factors.into_iter().map(Into::into).collect(), conditions: Vec::new() }
    }

    /// With one more condition.
    #[must_use]
    pub fn with(mut self, condition: Condition) -> Self {
        self.conditions.push(condition);
        self
    }

    /// The names of its factors and of its mixtures' shares, for [`ReadOptions::factors`](crate::io::ReadOptions::factors).
    pub fn names(&self) -> Vec<String> {
        self.clone().completed().factors.into_iter().map(|spec| spec.name).collect()
    }

    /// The rounding that stands in for each factor that has none typed. A mixture's shares all get the
    /// finest step among them, or else the coarse ones would leave a fine one only a few values.
    pub(crate) fn usual_roundings(&self, table: Option<&Sheet>, new_runs: usize) -> Vec<String> {
        let mut usual =
            Vec::from_iter(self.factors.iter().map(|it| it.usual_rounding(table, new_runs)));
        for Condition(stated) in &self.conditions {
            let Stated::Mixture { shares, .. } = stated else { continue };
            let is_share = |&at: &usize| {
                let spec = &self.factors[at];
                spec.kind == Kind::Range && shares.iter().any(|name| is_called(spec, name))
            };
            let places = Vec::from_iter((0..usual.len()).filter(is_share));
            let steps = places.iter().flat_map(|&at| {
                let spec = &self.factors[at];
                [spec.step(), Spec { rounding: usual[at].clone(), ..spec.clone() }.step()]
            });
            let finest = steps.flatten().filter(|&step| step > 0.0).reduce(f64::min);
            for (at, step) in places.into_iter().filter_map(|at| Some((at, finest?))) {
                // A power of ten, since any other step might not divide the total.
                let step = to_digits(libm::exp10(magnitude(step).into()), 1);
                let is_percent = self.factors[at].is_percent();
                usual[at] = if is_percent { Cell::percent(step).text } else { decimal(step) };
            }
        }
        usual
    }

    /// With a factor from 0 to the total for each share of a mixture that has none.
    pub(crate) fn completed(mut self) -> Self {
        for Condition(stated) in &self.conditions {
            let Stated::Mixture { shares, total, is_percent } = stated else { continue };
            let high = if *is_percent { Cell::percent(*total).text } else { decimal(*total) };
            for name in shares {
                if !self.factors.iter().any(|own| is_called(own, name)) {
                    self.factors.push(Spec { high: high.clone(), ..Spec::unit(name) });
                }
            }
        }
        self
    }
}

fn is_called(spec: &Spec, name: &str) -> bool {
    spec.name.trim().to_lowercase() == name.to_lowercase()
}
