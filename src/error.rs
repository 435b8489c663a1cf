//! What can go wrong.

use serde::{Deserialize, Serialize};

/// Why a request gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Error {
    /// The points or the settings are unusable. The text is one line that names the cause.
    #[error("{0}")]
    Input(String),
    /// The user stopped the job before it had anything to show.
    #[error("stopped before a first result")]
    Stopped,
    /// A thread or worker failed.
    #[error("a worker failed: {0}")]
    Worker(String),
}

/// Returns [`Error::Input`] with a formatted message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Error::Input(format!($($message)+)));
        }
    };
}
pub(crate) use require;
