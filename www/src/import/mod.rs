//! Taking the user's own points, by file picker, drop or paste.

mod choices;
mod offer;
mod preview;
mod view;

pub(crate) use self::offer::{Forwarded, Import, Importer, Offered, offered_by, reveal};

pub(crate) use view::{picker, report, view};
