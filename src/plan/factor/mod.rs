//! One factor: its values, how it is typed, and how it is put in words.

mod constructors;
#[cfg(feature = "web")]
mod defaults;
mod distribution;
mod fault;
mod mistyped;
mod notation;
mod quantiles;
mod spec;
mod values;
mod words;

pub use spec::Spec;
pub use values::{Factor, floor, levels};
pub use words::describe;

pub(crate) use distribution::{normal_cdf, normal_quantile};
pub(crate) use fault::{Fault, Field, fault};
pub(crate) use spec::{Kind, all_or_first_fault};
pub(crate) use values::{Values, on_levels};
pub(crate) use words::{describe_corner, describe_sides};
