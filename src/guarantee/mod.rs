//! A proven bound on the chance that a coupon set misses a level: the expected number of its boxes that
//! are off by more, and that no move of one side makes worse. `docs/methods/ten-per-dimension.md` derives it.

mod occupancy;
mod terms;
#[cfg(test)]
mod tests;

use std::collections::BinaryHeap;
use std::fmt;

use serde::{Deserialize, Serialize};

use self::terms::{Block, Terms};
use crate::error::{Error, require};
use crate::limits::MAX_POINTS;
use crate::range::{magnitude, to_place};

const MOST_DIMENSIONS: usize = 1000;
const MOST_POINTS: usize = 100_000_000;
/// Blocks of terms to look at for each kind of box, which take a fraction of a second.
const EFFORT: usize = 60_000;
/// The rest of a sum is left in blocks once it is at most this share.
const NEGLIGIBLE: f64 = 1e-3;
/// Far more than rounding can take from a term's logarithm, at [`MOST_POINTS`] too.
const ROUNDING: f64 = 1e-3;
/// The logarithm of the least chance that is given. It covers terms that underflow, and the endless tail.
const LEAST: f64 = -690.0;

/// What is proven of the chances of a set that is drawn from [`Source::Coupon`](crate::Source::Coupon).
/// It says nothing of any particular set. The proof is computer-assisted, and is not refereed.
///
/// ```
/// let guarantee = stardisc::Guarantee::new(10, 100, 0.25)?;
/// assert!(guarantee.chance < 0.03);
/// # Ok::<(), stardisc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Guarantee {
    /// The dimension.
    pub d: usize,
    /// The number of points.
    pub n: usize,
    /// The star discrepancy to reach.
    pub level: f64,
    /// An upper bound on the chance that the set is over the level. If it is 1, nothing is proven.
    pub chance: f64,
}

impl Guarantee {
    /// # Errors
    /// [`Error::Input`] unless d is 1 to 1,000, n is 1 to 100 million, and the level is above 0 and at most 1.
    pub fn new(d: usize, n: usize, level: f64) -> Result<Self, Error> {
        require!(
            (1..=MOST_DIMENSIONS).contains(&d),
            "the dimension must be from 1 to {MOST_DIMENSIONS}, not {d}"
        );
        require!(
            (1..=MOST_POINTS).contains(&n),
            "the number of points must be from 1 to {MOST_POINTS}, not {n}"
        );
        require!(
            level > 0.0 && level <= 1.0,
            "the level must be above 0 and at most 1, not {level}"
        );
        let mut terms = Terms::new(d, n, level);
        let sums = terms.blocks(LEAST - 1.0).map(|all| sum(&mut terms, all));
        let chance = (sums[0] + sums[1]) * libm::exp(ROUNDING) + libm::exp(LEAST);
        Ok(Self { d, n, level, chance: chance.min(1.0) })
    }

    /// The fewest points that a halving search finds with a chance under ½. Past 100,000, it is to
    /// within a thousandth.
    ///
    /// # Errors
    /// As [`new`](Self::new), and if 100 million points are too few.
    pub fn fewest(d: usize, level: f64) -> Result<Self, Error> {
        let usual = (d as f64 / (level * level)).clamp(1.0, MOST_POINTS as f64) as usize;
        let (mut failed, mut best) = (0, Self::new(d, usual.max(1), level)?);
        while best.chance >= 0.5 {
            require!(
                best.n < MOST_POINTS,
                "more than {MOST_POINTS} points would be needed for the level {level}"
            );
            (failed, best) = (best.n, Self::new(d, MOST_POINTS.min(2 * best.n), level)?);
        }
        while best.n - failed > if best.n <= MAX_POINTS { 1 } else { best.n / 1000 } {
            match Self::new(d, failed.midpoint(best.n), level)? {
                fewer if fewer.chance < 0.5 => best = fewer,
                fewer => failed = fewer.n,
            }
        }
        Ok(best)
    }

    /// The chance in three digits, rounded up.
    pub(crate) fn chance_in_words(&self) -> String {
        let place = magnitude(self.chance) - 2;
        match to_place(self.chance + 0.5 * libm::exp10(place.into()), place) {
            chance if place < -6 => format!("{chance:.2e}"),
            chance => chance.min(1.0).to_string(),
        }
    }
}

/// A sentence that says what is proven.
impl fmt::Display for Guarantee {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { d, n, level, chance } = *self;
        let set =
            format!("coupon set of {n} point{} in dimension {d}", if n == 1 { "" } else { "s" });
        if chance < 1.0 {
            let chance = self.chance_in_words();
            write!(
                f,
                "a drawn {set} has a star discrepancy over {level} with a chance of at most {chance}"
            )
        } else {
            write!(
                f,
                "nothing is proven of whether a {set} reaches {level}: the bound on its chance of missing is 1"
            )
        }
    }
}

/// Cuts the block with the greatest bound until the rest is negligible, or the effort is spent.
fn sum(terms: &mut Terms, all: Block) -> f64 {
    // Positive doubles are in the order of their bits, and the logarithms may be of either sign.
    let entry =
        |terms: &Terms, block| ((terms.bound(block) - 2.0 * LEAST).max(0.0).to_bits(), block);
    let size = |bits| libm::exp(f64::from_bits(bits) + 2.0 * LEAST);
    let (mut blocks, mut settled) = (BinaryHeap::from([entry(terms, all)]), 0.0);
    while let Some(&(bits, block)) = blocks.peek() {
        let rest = size(bits) * blocks.len() as f64;
        if terms.work > EFFORT || settled >= 1.0 || rest <= NEGLIGIBLE * settled + libm::exp(LEAST)
        {
            break;
        }
        blocks.pop();
        terms.work += 2;
        match block.halves() {
            Some(halves) => blocks.extend(halves.map(|half| entry(terms, half))),
            None => settled += terms.exact(block).unwrap_or(f64::MAX).min(size(bits)),
        }
    }
    terms.work = 0;
    settled + blocks.iter().map(|&(bits, _)| size(bits)).sum::<f64>()
}
