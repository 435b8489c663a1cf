//! The best subsets that a job's searches have told of.

use crate::select::Candidate;

/// A candidate, and the number of the search that found it.
type Entry = (usize, Candidate);

#[derive(Default)]
pub(super) struct Standings {
    /// The best one that was measured exactly.
    measured: Option<Entry>,
    /// Each search's last word, if that was inexact: a subset that is at least this bad.
    claims: Vec<Entry>,
}

/// Ties go to the earlier search, so that the order of arrival does not matter.
fn rank(entry: &Entry) -> (bool, f64, usize) {
    (entry.1.is_glimpse, entry.1.measurement.value(), entry.0)
}

impl Standings {
    pub(super) fn enter(&mut self, search: usize, candidate: Candidate) {
        self.claims.retain(|claim| claim.0 != search);
        let entry = (search, candidate);
        if !entry.1.measurement.is_exact() {
            self.claims.push(entry);
        } else if self.measured.as_ref().is_none_or(|best| rank(&entry) <= rank(best)) {
            self.measured = Some(entry);
        }
    }

    pub(super) fn measured(&self) -> Option<&Candidate> {
        self.measured.as_ref().map(|entry| &entry.1)
    }

    /// The inexact candidate that may be best, if it may beat the measured one.
    pub(super) fn hopeful(&self) -> Option<&Candidate> {
        let best = self.claims.iter().reduce(|a, b| if rank(b) < rank(a) { b } else { a });
        let may_win =
            |claim: &&Entry| self.measured.as_ref().is_none_or(|other| rank(claim) < rank(other));
        best.filter(may_win).map(|entry| &entry.1)
    }

    /// What to give if the job ends now.
    pub(super) fn best(&self) -> Option<&Candidate> {
        self.measured().or_else(|| self.hopeful())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::discrepancy::{Measurement, Witness};
    use crate::points::{AnchoredBox, PointSet};

    /// A subset that is known to be at least that bad.
    fn claim(value: f64, is_glimpse: bool) -> Candidate {
        let points = PointSet::new(1, vec![1.0]).unwrap();
        let witness = Witness::recount(&points, AnchoredBox { corner: vec![value], closed: false });
        Candidate { rows: vec![0], measurement: Measurement::unproven(witness), is_glimpse }
    }

    #[test]
    fn a_search_cut_off_at_its_first_look_does_not_win() {
        let mut standings = Standings::default();
        standings.enter(0, claim(0.5, false));
        standings.enter(1, claim(0.25, true));
        assert_eq!(standings.hopeful(), Some(&claim(0.5, false)));
    }
}
