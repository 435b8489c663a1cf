//! One factor: its values, how it is typed, and how it is put in words.

mod beta;
mod constructors;
mod defaults;
mod distribution;
mod fault;
mod mistyped;
mod notation;
mod quantiles;
mod spec;
mod values;
mod words;

pub use fault::{Fault, Field};
pub use spec::{Kind, Spec};
pub use values::{Factor, Values, floor, levels};
pub use words::describe;

pub(crate) use distribution::{normal_cdf, normal_quantile};
pub(crate) use fault::fault;
pub(crate) use spec::all_or_first_fault;
pub(crate) use values::on_levels;
pub(crate) use words::{describe_corner, describe_sides};
