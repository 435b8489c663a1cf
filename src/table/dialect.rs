//! How a text file writes its cells and its numbers.

use crate::named::named_enum;

named_enum! {
    /// What parts the cells of a row.
    #[non_exhaustive]
    pub enum Delimiter("delimiter") {
        /// `,`
        Comma = "comma",
        /// `;`
        Semicolon = "semicolon",
        /// One tab.
        Tab = "tab",
        /// `|`
        Pipe = "pipe",
        /// Any run of spaces and tabs.
        Space = "space",
    }
}

named_enum! {
    /// The decimal mark.
    #[non_exhaustive]
    pub enum Decimal("decimal mark") {
        /// `0.5`
        Point = "point",
        /// `0,5`
        Comma = "comma",
    }
}

impl Delimiter {
    /// Its character, if it is one of CSV's.
    pub(crate) fn byte(self) -> Option<u8> {
        match self {
            Self::Comma => Some(b','),
            Self::Semicolon => Some(b';'),
            Self::Tab => Some(b'\t'),
            Self::Pipe | Self::Space => None,
        }
    }
}

impl Decimal {
    pub(crate) fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    /// A number that was written with a point, with this mark.
    pub(crate) fn respell(self, number: &str) -> String {
        if self == Self::Comma { number.replace('.', ",") } else { number.into() }
    }
}
