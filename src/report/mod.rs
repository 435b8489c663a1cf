//! How good a set is in use: its weaknesses, the models that it can fit, and its other figures.

mod case;
mod corners;
mod correlation;
mod criteria;
mod diagnosis;
mod hole;
mod integrands;
mod margins;
mod models;
mod pairs;
mod projections;
mod repeats;
mod weakness;
mod worst_box;

use serde::{Deserialize, Serialize};

pub(crate) use self::case::{Case, NamedAxis, Sides, plain_name, plain_words};
pub use self::criteria::Criteria;
pub(crate) use self::diagnosis::{Audit, Diagnosis};
pub(crate) use self::hole::largest_hole;
pub(crate) use self::integrands::Means;
pub use self::models::Models;
pub(crate) use self::weakness::Finding;
pub use self::weakness::{Weakness, WeaknessKind};

/// What a report says of a sound set.
pub const NO_WEAKNESS: &str = "No weakness was found.";

/// A set's weaknesses, and its criteria beside those of scrambled Sobol' points and of random points
/// of the same size.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The set's own.
    pub set: Criteria,
    /// The mean for scrambled Sobol' points.
    pub sobol: Criteria,
    /// The mean for random points.
    pub random: Criteria,
    /// How many sets each of those means is over.
    pub samples: usize,
    /// The [`sentences`](Self::sentences) as one text, with only the worst weakness in full.
    pub verdict: String,
    /// The worst first, and none for a sound set.
    #[serde(default)]
    pub weaknesses: Vec<Weakness>,
    /// Which models the set can fit.
    #[serde(default)]
    pub models: Models,
    /// Sentences on what a sound set was checked for, on the models and on integration.
    #[serde(default)]
    pub(crate) uses: Vec<String>,
}

/// The sets whose errors on test integrals say something about this one's.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rivals {
    /// On levels, most of any set's error is that of the levels.
    None,
    Random,
    RandomAndSobol,
}

impl Report {
    /// There is at least one sample of each kind, and as many of the one as of the other.
    pub(crate) fn new(
        Diagnosis { weaknesses, models, fits, checked }: Diagnosis,
        set: Criteria,
        [sobol, random]: [&[Criteria]; 2],
        rivals: Rivals,
    ) -> Self {
        let (samples, sobol, random) = (sobol.len(), Criteria::mean(sobol), Criteria::mean(random));
        let against = |other: &Criteria| times(set.integration_error, other.integration_error);
        let integration = against(&random).filter(|_| rivals != Rivals::None).map(|random| {
            let sobol = against(&sobol).filter(|_| rivals == Rivals::RandomAndSobol);
            let sobol = sobol.map(|it| format!(", and {it} that of scrambled Sobol' points"));
            let sobol = sobol.unwrap_or_default();
            format!(
                "On test functions, the error of averages is {random} that of random points{sobol}."
            )
        });
        let checked = weaknesses.is_empty().then_some(checked);
        let uses: Vec<String> = checked.into_iter().chain(fits).chain(integration).collect();
        let opening = match &weaknesses[..] {
            [] => NO_WEAKNESS.into(),
            [only] => only.text.clone(),
            [worst, ..] => {
                format!("{} That is the worst of {} weaknesses.", worst.text, weaknesses.len())
            }
        };
        let verdict = [&[opening], &uses[..]].concat().join(" ");
        Self { set, sobol, random, samples, verdict, weaknesses, models, uses }
    }

    /// The diagnosis: each weakness or that none was found, which models fit, and how the set
    /// does on test integrals.
    pub fn sentences(&self) -> impl Iterator<Item = &str> {
        let weaknesses = self.weaknesses.iter().map(|weakness| &*weakness.text);
        let sound = self.weaknesses.is_empty().then_some(NO_WEAKNESS);
        weaknesses.chain(sound).chain(self.uses.iter().map(|it| &**it))
    }
}

/// One error as a multiple of another, unless that one is only rounding.
fn times(own: f64, other: f64) -> Option<String> {
    (other > 1e-12).then(|| match own / other {
        ..0.01 => "under a hundredth of".into(),
        ratio @ ..0.8 => format!("{ratio:.2} times"),
        ..1.25 => "about".into(),
        ratio @ ..10.0 => format!("{ratio:.1} times"),
        ratio => format!("{ratio:.0} times"),
    })
}
