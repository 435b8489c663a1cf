//! What is wrong with a factor, and where.

use crate::error::Error;

/// A field of a factor as it is typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Name,
    Kind,
    Low,
    High,
    Categories,
    Parameters,
    Rounding,
}

/// What is wrong with a factor, and in which of its fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub(crate) field: Field,
    pub(crate) message: String,
}

impl Fault {
    pub(crate) fn of_factor(self, name: &str) -> Error {
        Error::Input(format!("factor {name:?}: {}", self.message))
    }
}

pub(crate) fn fault<T>(field: Field, message: impl Into<String>) -> Result<T, Fault> {
    Err(Fault { field, message: message.into() })
}
