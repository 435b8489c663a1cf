//! Ways to find the worst box of a point set.

mod against_sample;
pub(crate) mod ascent;
pub(crate) mod branch;
pub(crate) mod ceiling;
pub(crate) mod cursor;
pub(crate) mod dem;
mod exact;
pub(crate) mod grid;
pub(crate) mod l2;
mod measurement;
mod method;
mod proof;
pub(crate) mod ranked;
mod stop;
pub(crate) mod threshold;
pub(crate) mod weighted_l2;

pub(crate) use against_sample::against_sample;
pub use exact::exact;
pub(crate) use exact::one_sided;
pub use measurement::{Measurement, Witness};
pub use method::Method;
pub use proof::Proof;
pub(crate) use ranked::Found;
pub(crate) use stop::Stop;
