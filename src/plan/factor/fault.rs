//! What is wrong with a factor, and where.

use crate::error::Error;

/// A field of a factor as it is typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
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
pub struct Fault {
    pub field: Field,
    pub message: String,
}

impl Fault {
    pub fn of_factor(self, name: &str) -> Error {
        Error::Input(format!("factor {name:?}: {}", self.message))
    }
}

pub fn fault<T>(field: Field, message: impl Into<String>) -> Result<T, Fault> {
    Err(Fault { field, message: message.into() })
}
