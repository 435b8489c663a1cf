//! Points that the user brought.

use serde::{Deserialize, Serialize};

use crate::PointSet;
use crate::io::Units;

/// This is also their stored form.
#[derive(Serialize, Deserialize)]
pub(crate) struct OwnSet {
    pub(crate) name: String,
    pub(crate) points: PointSet,
    pub(crate) units: Option<Units>,
}
