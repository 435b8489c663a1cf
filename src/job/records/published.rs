//! The lowest published star discrepancies that we know of. They are for comparison only.

use crate::discrepancy::Measurement;
use crate::named::named_enum;

/// docs/records.md says what each basis means.
const TABLE: &str = include_str!("published.csv");
/// The proofs of optimality hold to a solver's tolerance.
const SOLVER_TOLERANCE: f64 = 1e-6;

named_enum! {
    /// How a published value fares against a set of ours.
    pub enum Standing("standing") {
        /// Our set is proven lower.
        Beaten = "beaten",
        /// The two agree to the published digits.
        Matched = "matched",
        /// Our set is higher, or not proven as low.
        Behind = "behind",
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Published {
    pub(crate) d: usize,
    pub(crate) n: usize,
    /// The value, with as many digits as are known.
    pub(crate) digits: &'static str,
    pub(crate) basis: &'static str,
    pub(crate) source: &'static str,
}

impl Published {
    pub(super) fn all() -> impl Iterator<Item = Self> {
        TABLE.lines().skip(1).filter_map(|line| {
            let mut cells = line.splitn(5, ',');
            let (d, n) = (cells.next()?.parse().ok()?, cells.next()?.parse().ok()?);
            let (digits, basis) = (cells.next()?, cells.next()?);
            Some(Self { d, n, digits, basis, source: cells.next()?.trim_matches('"') })
        })
    }

    pub(crate) fn value(&self) -> f64 {
        self.digits.parse().expect("the table holds numbers")
    }

    pub(super) fn standing(&self, ours: &Measurement) -> Standing {
        let places = (self.digits.len() - "0.".len()) as f64;
        let tolerance = (0.5 * libm::exp10(-places)).max(SOLVER_TOLERANCE);
        match ours.upper - self.value() {
            excess if excess < -tolerance => Standing::Beaten,
            excess if excess <= tolerance => Standing::Matched,
            _ => Standing::Behind,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::discrepancy::Witness;
    use crate::points::PointSet;

    #[test]
    fn every_line_of_the_table_is_read() {
        assert_eq!(Published::all().count(), TABLE.lines().count() - 1);
        assert!(Published::all().all(|row| row.value() > 0.5 / row.n as f64));
    }

    #[test]
    fn only_the_upper_bound_counts_and_only_to_the_published_digits() {
        let published = Published::all().find(|row| (row.d, row.n) == (3, 4)).unwrap();
        let nothing = Witness::whole_cube(&PointSet::new(3, vec![0.5; 12]).unwrap());
        let standing = |upper| published.standing(&Measurement::bounded(nothing.clone(), upper));
        let expected = [Standing::Beaten, Standing::Matched, Standing::Matched, Standing::Behind];
        assert_eq!([0.30374, 0.30376, 0.30384, 0.30386].map(standing), expected);
    }
}
