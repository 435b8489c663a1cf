//! Rescaling data in other units to the unit cube, and back.

use std::collections::BinaryHeap;

use serde::{Deserialize, Serialize};

use super::write::{csv, heading, table};
use super::{Remark, Setting};
use crate::points::PointSet;
use crate::range::{Range, Rounding};
use crate::table::{Sheet, decimal};

/// A rescaled file's column names and its own numbers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Units {
    names: Vec<String>,
    /// Doubles, point by point, in the form that crosses to a worker fastest.
    #[serde(with = "serde_bytes")]
    originals: Vec<u8>,
}

impl Units {
    /// With only the rows that are marked as `needed`, and those that fix a column's range or show
    /// that it is not one of whole numbers. It writes those rows, and any moved point, as before.
    pub(crate) fn reduced(&self, needed: impl Iterator<Item = bool>) -> Self {
        let rows: Vec<&[u8]> = self.originals.chunks_exact(8 * self.names.len().max(1)).collect();
        let mut needed: Vec<bool> =
            needed.chain(std::iter::repeat(false)).take(rows.len()).collect();
        for axis in 0..self.names.len() {
            let column =
                rows.iter().map(|row| f64::from_le_bytes(row.as_chunks().0[axis])).zip(0..);
            let order = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0);
            let fraction = column.clone().find(|(x, _)| x.fract() != 0.0);
            let telling = [column.clone().min_by(order), column.max_by(order), fraction];
            telling.into_iter().flatten().for_each(|(_, row)| needed[row] = true);
        }
        let kept = rows.into_iter().zip(needed).filter(|(_, is_needed)| *is_needed);
        Self {
            names: self.names.clone(),
            originals: kept.flat_map(|(row, _)| row).copied().collect(),
        }
    }

    /// Maps each column onto `[0, 1]`.
    pub(super) fn rescale(names: Vec<String>, coords: &mut [f64], notes: &mut Vec<Remark>) -> Self {
        let originals = coords.iter().flat_map(|x| x.to_le_bytes()).collect();
        let spans = spans(coords, names.len());
        for (x, span) in coords.iter_mut().zip(spans.iter().cycle()) {
            *x = span.coordinate(*x);
        }
        let mut ranges: Vec<String> = spans
            .iter()
            .take(6)
            .map(|span| format!("{} to {}", decimal(span.low), decimal(span.high)))
            .collect();
        ranges.extend((spans.len() > ranges.len()).then(|| "…".into()));
        let message = format!("rescaled the columns to [0, 1] from {}", ranges.join(", "));
        notes.push(Remark::about(Setting::Rescale, message));
        if let Some(axis) = spans.iter().position(|span| span.low == span.high) {
            let message = format!("coordinate {} never varies, and was put at 0.5", axis + 1);
            notes.push(Remark::about(Setting::Columns, message));
        }
        Self { names, originals }
    }

    /// Each column's name, and the range from its least value to its greatest.
    pub(crate) fn columns(&self) -> impl Iterator<Item = (&str, Range)> {
        self.names.iter().map(|name| name.trim()).zip(spans(&self.originals(), self.names.len()))
    }

    fn originals(&self) -> Vec<f64> {
        self.originals.as_chunks().0.iter().map(|&x| f64::from_le_bytes(x)).collect()
    }

    /// The points as CSV in the file's units, under its column names.
    ///
    /// A point of the file gets back the very numbers that it had; a moved one is scaled back, to
    /// whole numbers in a column of whole numbers. No name can become a spreadsheet formula.
    /// Points of another dimension are written as they are.
    pub fn csv(&self, points: &PointSet) -> String {
        self.values(points).map_or_else(|| csv(points), |values| table(&self.names, &values))
    }

    /// The table that [`csv`](Self::csv) writes.
    pub fn sheet(&self, points: &PointSet) -> Sheet {
        let Some(values) = self.values(points) else { return points.into() };
        let names = self.names.iter().enumerate().map(|(axis, name)| heading(axis, name));
        let rows = values.chunks_exact(self.names.len());
        Sheet::new(names.collect(), rows.map(|row| row.iter().map(|&x| x.into()).collect()))
    }

    fn values(&self, points: &PointSet) -> Option<Vec<f64>> {
        let dimension = Some(points.dimension()).filter(|&it| it == self.names.len())?;
        let originals = self.originals();
        let spans = spans(&originals, dimension);
        let scaled = |row: &[f64]| {
            row.iter().zip(&spans).map(|(&x, span)| span.coordinate(x).to_bits()).collect()
        };
        let rows: BinaryHeap<(Vec<u64>, usize)> =
            originals.chunks_exact(dimension).map(scaled).zip(0..).collect();
        let rows = rows.into_sorted_vec();
        let mut coords = Vec::with_capacity(points.coords().len());
        for point in points.iter() {
            match rows.binary_search_by(|(key, _)| {
                key.iter().copied().cmp(point.iter().map(|x| x.to_bits()))
            }) {
                Ok(at) => {
                    coords.extend_from_slice(&originals[rows[at].1 * dimension..][..dimension])
                }
                Err(_) => coords.extend(point.iter().zip(&spans).map(|(&x, span)| {
                    if span.rounding.is_some() { span.value(x) } else { span.at(x) }
                })),
            }
        }
        Some(coords)
    }
}

/// Each column from its least value to its greatest. One of whole numbers rounds to whole numbers.
fn spans(coords: &[f64], dimension: usize) -> Vec<Range> {
    let empty = Range { rounding: Some(Rounding::Step(1.0)), ..Range::plain(f64::MAX, f64::MIN) };
    let mut spans = vec![empty; dimension];
    for point in coords.chunks_exact(dimension) {
        for (span, &x) in spans.iter_mut().zip(point) {
            (span.low, span.high) = (span.low.min(x), span.high.max(x));
            span.rounding.take_if(|_| x.fract() != 0.0);
        }
    }
    spans
}
