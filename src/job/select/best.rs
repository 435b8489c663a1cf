//! The best subsets that a job's searches have reported.

use crate::select::Candidate;

/// A candidate, and the number of the search that found it.
type Entry = (usize, Candidate);

#[derive(Default)]
pub(super) struct BestSubsets {
    /// The best one that was measured exactly.
    measured: Option<Entry>,
    /// Each search's last report, if that was inexact: a subset that is at least this bad.
    inexact: Vec<Entry>,
}

/// Ties go to the earlier search, so that the order of arrival does not matter.
fn rank(entry: &Entry) -> (bool, f64, usize) {
    (entry.1.is_preview, entry.1.measurement.value(), entry.0)
}

impl BestSubsets {
    pub(super) fn insert(&mut self, search: usize, candidate: Candidate) {
        self.inexact.retain(|old| old.0 != search);
        let entry = (search, candidate);
        if !entry.1.measurement.is_exact() {
            self.inexact.push(entry);
        } else if self.measured.as_ref().is_none_or(|best| rank(&entry) <= rank(best)) {
            self.measured = Some(entry);
        }
    }

    pub(super) fn measured(&self) -> Option<&Candidate> {
        self.measured.as_ref().map(|entry| &entry.1)
    }

    /// The inexact candidate that may be best, if it may beat the measured one.
    pub(super) fn unmeasured(&self) -> Option<&Candidate> {
        let best = self.inexact.iter().reduce(|a, b| if rank(b) < rank(a) { b } else { a });
        let may_win =
            |entry: &&Entry| self.measured.as_ref().is_none_or(|other| rank(entry) < rank(other));
        best.filter(may_win).map(|entry| &entry.1)
    }

    /// What to give if the job ends now.
    pub(super) fn best(&self) -> Option<&Candidate> {
        self.measured().or_else(|| self.unmeasured())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::discrepancy::{Measurement, Witness};
    use crate::points::{AnchoredBox, PointSet};

    /// A subset that is known to be at least that bad.
    fn at_least(value: f64, is_preview: bool) -> Candidate {
        let points = PointSet::new(1, vec![1.0]).unwrap();
        let witness = Witness::recount(&points, AnchoredBox { corner: vec![value], closed: false });
        Candidate { rows: vec![0], measurement: Measurement::unproven(witness), is_preview }
    }

    #[test]
    fn a_search_cut_off_at_its_preview_does_not_win() {
        let mut best = BestSubsets::default();
        best.insert(0, at_least(0.5, false));
        best.insert(1, at_least(0.25, true));
        assert_eq!(best.unmeasured(), Some(&at_least(0.5, false)));
    }
}
