//! The lowest published star discrepancies that we know of. They are for comparison only.

use crate::discrepancy::Measurement;
use crate::named::named_enum;

/// docs/methods/records.md says what each basis means.
pub(super) const RECORDS: &str = include_str!("published.csv");
/// For each size, the best of the Message-Passing Monte Carlo sets of Rusch, Kirk and others.
pub(super) const MPMC: &str = include_str!("mpmc.csv");
/// A value is no record if its n × value is this many times that of a set at least about as large.
const WEAK: f64 = 1.1;
/// So the largest size is judged too, by the one just below it.
const NEAR: f64 = 0.99;
/// The proofs of optimality hold to a solver's tolerance.
const SOLVER_TOLERANCE: f64 = 1e-6;

named_enum! {
    /// How a published value fares against a set of ours.
    #[non_exhaustive]
    pub enum Standing("standing") {
        /// Our set is proven lower.
        Beaten = "beaten",
        /// The two agree to the published digits, or for a proven optimum to its solver's tolerance.
        Matched = "matched",
        /// Our set is higher, or not proven as low.
        Behind = "behind",
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Published {
    pub d: usize,
    pub n: usize,
    /// The value, with as many digits as are known.
    pub digits: &'static str,
    pub basis: &'static str,
    pub source: &'static str,
    /// Whether it is only the one value that was published for its size.
    pub is_weak: bool,
}

impl Published {
    pub(super) fn all(table: &'static str) -> Vec<Self> {
        let scaled = |row: &Self| row.n as f64 * row.value();
        let judged = |row: Self| {
            let mut larger = Self::read(table)
                .filter(|other| other.d == row.d && other.n as f64 >= NEAR * row.n as f64);
            Self { is_weak: larger.any(|other| scaled(&row) > WEAK * scaled(&other)), ..row }
        };
        Self::read(table).map(judged).collect()
    }

    fn read(table: &'static str) -> impl Iterator<Item = Self> {
        table.lines().skip(1).filter_map(|line| {
            let mut cells = line.splitn(5, ',');
            let (d, n) = (cells.next()?.parse().ok()?, cells.next()?.parse().ok()?);
            let (digits, basis) = (cells.next()?, cells.next()?);
            Some(Self {
                d,
                n,
                digits,
                basis,
                source: cells.next()?.trim_matches('"'),
                is_weak: false,
            })
        })
    }

    pub fn value(&self) -> f64 {
        self.digits.parse().expect("the table holds numbers")
    }

    pub(super) fn standing(&self, ours: &Measurement) -> Standing {
        let places = (self.digits.len() - "0.".len()) as f64;
        let solver = if self.basis == "optimal" { SOLVER_TOLERANCE } else { 0.0 };
        let tolerance = (0.5 * libm::exp10(-places)).max(solver);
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
        for table in [RECORDS, MPMC] {
            assert_eq!(Published::all(table).len(), table.lines().count() - 1);
            assert!(Published::all(table).iter().all(|row| row.value() > 0.5 / row.n as f64));
        }
    }

    fn record(d: usize, n: usize) -> Published {
        Published::all(RECORDS).into_iter().find(|row| (row.d, row.n) == (d, n)).unwrap()
    }

    #[test]
    fn a_value_that_a_larger_set_outdoes_is_weak() {
        let is_weak = [20, 64, 100, 420, 1024].map(|n| record(2, n).is_weak);
        assert_eq!(is_weak, [false, true, false, false, true]);
    }

    #[test]
    fn one_more_in_the_last_digit_is_no_match() {
        let nothing = Witness::whole_cube(&PointSet::new(2, vec![0.5; 2]).unwrap());
        let standing =
            |upper| record(2, 200).standing(&Measurement::bounded(nothing.clone(), upper));
        assert_eq!([0.007_718_4, 0.007_718_9].map(standing), [Standing::Matched, Standing::Behind]);
    }

    #[test]
    fn only_the_upper_bound_counts_and_only_to_the_published_digits() {
        let published = record(3, 4);
        let nothing = Witness::whole_cube(&PointSet::new(3, vec![0.5; 12]).unwrap());
        let standing = |upper| published.standing(&Measurement::bounded(nothing.clone(), upper));
        let expected = [Standing::Beaten, Standing::Matched, Standing::Matched, Standing::Behind];
        assert_eq!([0.30374, 0.30376, 0.30384, 0.30386].map(standing), expected);
    }
}
