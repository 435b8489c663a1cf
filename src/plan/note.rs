//! What a plan's user should know.

use std::fmt;

/// One lower-case sentence on what was taken for granted, left out or not possible.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Note {
    /// The sentence.
    pub text: String,
    /// Whether the user should do something about it.
    pub act: bool,
    pub(crate) kind: NoteKind,
}

/// The notes that the page has a control or a picture for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoteKind {
    EmptyBox,
    BetterGoal,
    Other,
}

impl Note {
    pub(crate) fn remark(text: impl Into<String>) -> Self {
        Self { text: text.into(), act: false, kind: NoteKind::Other }
    }

    pub(crate) fn warning(kind: NoteKind, text: impl Into<String>) -> Self {
        Self { text: text.into(), act: true, kind }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}
