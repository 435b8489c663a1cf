//! Standard error, where notes and summaries go.

use std::fmt::Display;
use std::io::{self, Write};

/// A line. Unlike `eprintln!`, it does not panic if nobody listens.
pub fn say(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub fn note(text: impl Display) {
    say(&format!("note: {}", printable(text)));
}

pub fn warn(text: impl Display) {
    say(&format!("warning: {}", printable(text)));
}

/// A name from a file can hold line breaks and terminal codes.
pub fn printable(text: impl Display) -> String {
    text.to_string().replace(char::is_control, " ")
}
