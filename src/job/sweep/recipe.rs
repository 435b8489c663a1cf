//! The ways to come by k points that a sweep compares.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::error::{Error, require};
use crate::refine::Objective;
use crate::select::Variant;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Recipe {
    /// The first k points of the paper's Sobol' sequence, whatever the source.
    Sobol,
    /// Steps on the source's points: on n of them if a step selects, and otherwise on k.
    Chain(Vec<Step>),
    /// k points placed freely.
    Design,
    /// The same with ten points for each dimension, to reach a discrepancy.
    TenPerDimension,
    /// As many coupon points as are proven to reach a discrepancy more often than not. It makes no set.
    Guarantee,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Step {
    Select(Variant),
    Refine(Objective),
}

impl Recipe {
    pub(super) fn steps(&self) -> &[Step] {
        if let Self::Chain(steps) = self { steps } else { &[] }
    }

    pub fn selections(&self) -> usize {
        self.steps().iter().filter(|step| matches!(step, Step::Select(_))).count()
    }
}

impl FromStr for Recipe {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let step = |name: &str| {
            name.parse().map(Step::Refine).or_else(|_| name.parse().map(Step::Select)).map_err(
                |_| {
                    let variants = Variant::ALL.iter().map(|it| it.name());
                    let steps: Vec<&str> =
                        variants.chain(Objective::ALL.iter().map(|it| it.name())).collect();
                    let (name, steps) =
                        (name.chars().take(40).collect::<String>(), steps.join(", "));
                    Error::Input(format!(
                        "unknown recipe {name:?}: choose sobol, start, design, guarantee, or from {steps}, joined by +"
                    ))
                },
            )
        };
        let recipe = match text {
            "sobol" => Self::Sobol,
            "start" => Self::Chain(Vec::new()),
            "design" => Self::Design,
            "guarantee" => Self::Guarantee,
            "10d" => Self::TenPerDimension,
            _ => Self::Chain(text.split('+').map(step).collect::<Result<_, _>>()?),
        };
        require!(recipe.selections() <= 1, "a recipe can select only once");
        Ok(recipe)
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |step: &Step| match step {
            Step::Select(variant) => variant.name(),
            Step::Refine(objective) => objective.name(),
        };
        match self {
            Self::Sobol => f.write_str("sobol"),
            Self::Design => f.write_str("design"),
            Self::Guarantee => f.write_str("guarantee"),
            Self::TenPerDimension => f.write_str("10d"),
            Self::Chain(steps) if steps.is_empty() => f.write_str("start"),
            Self::Chain(steps) => {
                f.write_str(&steps.iter().map(name).collect::<Vec<_>>().join("+"))
            }
        }
    }
}
