//! Between a user's table and factors: which columns they are, and what their cells say.

mod admitted;
mod column;
mod factor_sheet;
mod find;
mod guess;
mod runs;

pub use find::Others;
pub use runs::{Runs, sheet};

pub(crate) use admitted::{Admission, AdmittedRows, obeying};
pub(crate) use column::{Column, Leniency};
pub(crate) use runs::extended;
