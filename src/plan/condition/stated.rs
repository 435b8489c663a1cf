//! What ties factors to each other: rules, mixtures and correlations, as the user states them.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::plan::text::{join_list, quantity, split_list};
use crate::table::{Cell, decimal, quoted};

/// A rule, a mixture or a correlation. It is checked against the factors when a plan is set up.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Condition(pub(crate) Stated);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Stated {
    Rule(String),
    Mixture { shares: Vec<String>, total: f64, is_percent: bool },
    Correlation { pair: [String; 2], value: f64 },
}

impl Condition {
    /// A rule that every run obeys, such as `if catalyst == A then heat + 2 * speed <= 200`.
    pub fn rule(text: &str) -> Self {
        Self(Stated::Rule(text.into()))
    }

    /// Shares that add up to the total. One that is no factor yet runs from 0 to the total.
    pub fn mixture(shares: impl IntoIterator<Item = impl AsRef<str>>, total: f64) -> Self {
        let shares = shares.into_iter().map(|name| name.as_ref().trim().into()).collect();
        Self(Stated::Mixture { shares, total, is_percent: false })
    }

    /// Spearman's rank correlation of two factors.
    pub fn correlation(first: &str, second: &str, value: f64) -> Self {
        Self(Stated::Correlation { pair: [first, second].map(|it| it.trim().into()), value })
    }

    /// Reads `a,b,c`, `a,b,c=100` or `a,b,c=100%`.
    ///
    /// # Errors
    /// [`Error::Input`] if the total is no number.
    pub fn parse_mixture(text: &str) -> Result<Self, Error> {
        let (shares, written) = names_and_number(text);
        let written = written.unwrap_or("1");
        let total = quantity(written).ok_or_else(|| {
            let written = quoted(written);
            Error::Input(format!("the total {written} is no number: write a mixture as a,b,c=100"))
        })?;
        Ok(Self(Stated::Mixture { shares, total, is_percent: written.contains('%') }))
    }

    /// Reads `a,b=0.6`.
    ///
    /// # Errors
    /// [`Error::Input`] unless it has two names and a number.
    pub fn parse_correlation(text: &str) -> Result<Self, Error> {
        let (names, value) = names_and_number(text);
        match (names.try_into(), value.and_then(quantity)) {
            (Ok(pair), Some(value)) => Ok(Self(Stated::Correlation { pair, value })),
            _ => Err(Error::Input("write a correlation of two factors as a,b=0.6".into())),
        }
    }

    /// `rule`, `mixture` or `correlation`.
    pub(crate) fn noun(&self) -> &'static str {
        match self.0 {
            Stated::Rule(_) => "rule",
            Stated::Mixture { .. } => "mixture",
            Stated::Correlation { .. } => "correlation",
        }
    }

    /// As a message names it.
    pub(crate) fn cited(&self) -> String {
        let text = self.to_string().replace(char::is_control, " ");
        let text = if text.chars().count() > 120 { quoted(&text) } else { format!("\"{text}\"") };
        format!("the {} {text}", self.noun())
    }
}

fn names_and_number(text: &str) -> (Vec<String>, Option<&str>) {
    let split = text.rsplit_once('=').filter(|(_, number)| !number.contains(['"', '`']));
    let (names, number) = split.map_or((text, None), |(names, number)| (names, Some(number)));
    (split_list(names).iter().map(|name| name.trim_matches('`').into()).collect(), number)
}

/// As it is typed after its flag.
impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (names, number) = match &self.0 {
            Stated::Rule(text) => return f.write_str(text.trim()),
            Stated::Mixture { shares, total, is_percent: true } => {
                (&shares[..], Cell::percent(*total).text)
            }
            Stated::Mixture { shares, total, .. } => (&shares[..], decimal(*total)),
            Stated::Correlation { pair, value } => (&pair[..], decimal(*value)),
        };
        write!(f, "{} = {number}", join_list(names, ", "))
    }
}
