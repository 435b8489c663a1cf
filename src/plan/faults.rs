//! All that is wrong with a request, each where the page can show it.

use super::fault::Fault;
use super::space::Space;
use super::ties::ConditionFault;
use crate::error::Error;

#[derive(Debug, Default)]
pub(crate) struct Faults {
    /// For each factor, or empty.
    pub(crate) factors: Vec<Option<Fault>>,
    pub(crate) conditions: Vec<ConditionFault>,
    pub(crate) other: Option<Error>,
}

impl From<Error> for Faults {
    fn from(error: Error) -> Self {
        Self { other: Some(error), ..Self::default() }
    }
}

impl From<Vec<ConditionFault>> for Faults {
    fn from(conditions: Vec<ConditionFault>) -> Self {
        Self { conditions, ..Self::default() }
    }
}

impl Faults {
    pub(super) fn unless_sound<T>(factors: Vec<Result<T, Fault>>) -> Result<Vec<T>, Self> {
        match factors.iter().all(Result::is_ok) {
            true => Ok(factors.into_iter().flatten().collect()),
            false => Err(Self {
                factors: factors.into_iter().map(Result::err).collect(),
                ..Self::default()
            }),
        }
    }

    /// The first, with the factor or the condition that it is about.
    pub(super) fn first(self, space: &Space) -> Error {
        let mut factors = self.factors.into_iter().zip(&space.factors);
        (factors.find_map(|(fault, spec)| Some(fault?.of_factor(&spec.name))))
            .or(self.conditions.first().map(|fault| fault.error(&space.conditions)))
            .or(self.other)
            .expect("there is a fault")
    }
}
