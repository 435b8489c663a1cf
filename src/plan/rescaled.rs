//! The factors that a rescaled file implies.

use super::factor::{Factor, Values};
use crate::io::Units;

impl Units {
    /// Each column as a range from its least value to its greatest, for
    /// [`Refine::factors`](crate::job::Refine::factors). Whole numbers round to whole numbers.
    pub fn factors(&self) -> Vec<Factor> {
        let factor = |(axis, (name, range)): (usize, (&str, _))| Factor {
            name: if name.is_empty() { format!("x{}", axis + 1) } else { name.into() },
            values: Values::Range(range),
            is_percent: false,
        };
        self.columns().enumerate().map(factor).collect()
    }
}
