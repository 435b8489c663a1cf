//! Where runs may lie: drawing from it, and the boxes in it that runs or candidates miss.

mod audit;
mod branch;
mod empty_box;
mod map;
mod sample;
mod subset_simulation;
mod weights;
mod worst_box;

pub use empty_box::EmptyBox;
pub use map::Region;
pub use worst_box::WorstBox;

pub(crate) use sample::{Sample, Sampling};
