//! What the reader tells the user.

use serde::{Deserialize, Serialize};

use super::options::Setting;
use crate::error::Error;

/// A guess that the reader made, or the reason why it refused a file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[error("{message}")]
#[non_exhaustive]
pub struct Remark {
    /// One line. It may quote the file, so show it as text.
    pub message: String,
    /// The option that overrules the guess, or that may get past the refusal.
    pub setting: Option<Setting>,
}

impl From<Error> for Remark {
    fn from(error: Error) -> Self {
        Self::new(error)
    }
}

impl Remark {
    pub(super) fn new(message: impl ToString) -> Self {
        Self { message: message.to_string(), setting: None }
    }

    pub(super) fn about(setting: Setting, message: impl ToString) -> Self {
        Self { message: message.to_string(), setting: Some(setting) }
    }
}

/// Lines of one kind that were skipped.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    count: usize,
    first: usize,
}

impl Tally {
    fn of(line: usize) -> Self {
        Self { count: 1, first: line }
    }

    pub(super) fn count(&mut self, line: usize) {
        self.add(Self::of(line));
    }

    pub(super) fn add(&mut self, later: Self) {
        if self.count == 0 {
            self.first = later.first;
        }
        self.count += later.count;
    }

    pub(super) fn note(self, noun: &str) -> Option<Remark> {
        let Self { count, first } = self;
        match count {
            0 => None,
            1 => Some(Remark::new(format!("skipped the {noun} on line {first}"))),
            _ => Some(Remark::new(format!("skipped {count} {noun}s, the first on line {first}"))),
        }
    }
}
