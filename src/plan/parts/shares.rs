//! How many parts there are, and how large.

use std::str::FromStr;

use crate::error::{Error, require};
use crate::limits::MAX_PARTS;
use crate::plan::text::quantity;
use crate::table::number::typed_whole;
use crate::table::quoted;

/// Shares in percent may miss 100 by this much, as three of 33% do.
const TOLERANCE: f64 = 0.011;

/// The parts that runs are split into. It parses from a number of equal parts, such as `5`, or from
/// their shares, such as `80%,20%` or `3,1`.
#[derive(Clone, Debug, PartialEq)]
pub struct Parts(Vec<f64>);

impl FromStr for Parts {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let shares: Option<Vec<f64>> = match typed_whole(text).filter(|_| !text.contains(',')) {
            Some(count) => Some(vec![1.0; (count as usize).min(MAX_PARTS + 1)]),
            None if text.contains(',') => {
                text.split(',').map(|it| quantity(it).filter(|&x| x > 0.0)).collect()
            }
            None => None,
        };
        let shares = shares.ok_or_else(|| {
            Error::Input(format!(
                "{} is neither a number of parts, such as 5, nor their shares, such as 80%,20%",
                quoted(text)
            ))
        })?;
        require!(
            (1..=MAX_PARTS).contains(&shares.len()),
            "there can be from 1 to {MAX_PARTS} parts"
        );
        let sum: f64 = shares.iter().sum();
        require!(
            sum.is_finite() && (!text.contains('%') || (sum - 1.0).abs() <= TOLERANCE),
            "the parts' shares add up to {:.0}%, and not to 100%",
            100.0 * sum
        );
        Ok(Self(shares.iter().map(|share| share / sum).collect()))
    }
}

impl Parts {
    /// Of `n` runs. Those that rounding leaves over go to the largest remainders.
    pub(crate) fn sizes(&self, n: usize) -> Result<Vec<usize>, Error> {
        let due = |part: usize| self.0[part] * n as f64 + 1e-9;
        let mut sizes = Vec::from_iter((0..self.0.len()).map(|part| due(part) as usize));
        let mut order = Vec::from_iter(0..sizes.len());
        crate::sort::by(&mut order, |&a, &b| {
            due(b).fract().total_cmp(&due(a).fract()).then(a.cmp(&b))
        });
        order.iter().take(n - sizes.iter().sum::<usize>()).for_each(|&part| sizes[part] += 1);
        require!(
            !sizes.contains(&0),
            "{n} runs are too few for these {} parts: one would be empty",
            sizes.len()
        );
        Ok(sizes)
    }
}
