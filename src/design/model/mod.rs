//! Turning even runs in a box into runs for fitting a model.

mod kriging;
pub(crate) mod pairing;
mod stretch;

pub(crate) use stretch::{stretched, unstretched};
