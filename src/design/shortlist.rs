//! The rows that a choice may take, so that no setting is repeated while another is free.

use std::collections::BTreeSet;

use crate::points::PointSet;

pub(crate) struct Shortlist {
    /// One row for each free setting, if there are fewer of those than runs.
    pub(crate) forced: Vec<usize>,
    /// The rows to choose the other runs from, each at most once.
    pub(crate) open: Vec<usize>,
}

impl Shortlist {
    /// For `n` runs from these rows, whose order it keeps, beside the runs that are made.
    pub(crate) fn new<'a>(
        points: &'a PointSet,
        rows: &[usize],
        made: impl Iterator<Item = &'a [f64]>,
        n: usize,
    ) -> Self {
        let bits = |point: &[f64]| point.iter().map(|x| x.to_bits()).collect::<Vec<_>>();
        let mut seen: BTreeSet<_> = made.map(bits).collect();
        let (free, replicates): (Vec<usize>, _) =
            rows.iter().partition(|&&row| seen.insert(bits(points.point(row))));
        match free.len() >= n {
            true => Self { forced: Vec::new(), open: free },
            false => Self { forced: free, open: replicates },
        }
    }
}
