//! What a plan is over: its factors and their conditions.

use super::condition::{Condition, Stated};
use super::factor::Spec;
use crate::table::{Cell, decimal};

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

    /// With a factor from 0 to the total for each share of a mixture that has none.
    pub(crate) fn completed(mut self) -> Self {
        for Condition(stated) in &self.conditions {
            let Stated::Mixture { shares, total, is_percent } = stated else { continue };
            let high = if *is_percent { Cell::percent(*total).text } else { decimal(*total) };
            for name in shares {
                if self
                    .factors
                    .iter()
                    .all(|own| own.name.trim().to_lowercase() != name.to_lowercase())
                {
                    self.factors.push(Spec { high: high.clone(), ..Spec::unit(name) });
                }
            }
        }
        self
    }
}
