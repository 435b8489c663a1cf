//! Errors as one line and an exit status.

use std::fmt;
use std::process::ExitCode;

use stardisc::Error;

use crate::console::{printable, say};

pub struct Failure {
    message: String,
    status: u8,
}

impl Failure {
    /// Bad usage or input.
    pub fn usage(message: impl ToString) -> Self {
        Self { message: message.to_string(), status: 2 }
    }

    pub fn other(message: impl ToString) -> Self {
        Self { message: message.to_string(), status: 1 }
    }

    pub fn report(self) -> ExitCode {
        say(&format!("error: {}", printable(self.message)));
        ExitCode::from(self.status)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        if matches!(error, Error::Input(_)) { Self::usage(error) } else { Self::other(error) }
    }
}

impl From<clap::Error> for Failure {
    /// Keeps the cause and any tip, and drops the usage text under them.
    fn from(error: clap::Error) -> Self {
        let text = error.to_string();
        let lines: Vec<&str> = (text.trim_start_matches("error: ").lines().map(str::trim))
            .take_while(|line| {
                !line.starts_with("Usage:") && !line.starts_with("For more information")
            })
            .filter(|line| !line.is_empty())
            .collect();
        Self::usage(lines.join(" ").replace(" tip: ", "; "))
    }
}
