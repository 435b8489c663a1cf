//! The mean of a result with its 95% interval, from the spread of the parts' means.

use std::collections::BTreeMap;

use special::Beta;

use super::PART;
use crate::table::Sheet;

const LEVEL: f64 = 0.95;

#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    /// The mean over the complete parts, and half the interval's width. `None` with fewer than two.
    pub interval: Option<(f64, f64)>,
    pub complete: usize,
    /// The parts in which a result is missing. What is left of one is not even, so none of it counts.
    pub incomplete: Vec<String>,
}

impl Estimate {
    /// `None` if the table has no parts, or the column no number.
    pub fn of(table: &Sheet, column: usize) -> Option<Self> {
        let parts = table.column(PART).ok().filter(|&at| at != column)?;
        table.cells(column).find_map(|cell| cell.number)?;
        let mut results = BTreeMap::<_, Vec<Option<f64>>>::new();
        for (part, result) in
            table.cells(parts).zip(table.cells(column)).filter(|it| !it.0.is_empty())
        {
            let label = part.text().trim();
            results.entry((label.len(), label)).or_default().push(result.number);
        }
        let incomplete =
            results.iter().filter(|it| it.1.contains(&None)).map(|it| it.0.1.into()).collect();
        let complete: Vec<Vec<f64>> =
            results.into_values().filter_map(|it| it.into_iter().collect()).collect();
        Some(Self {
            interval: (complete.len() > 1).then(|| interval(&complete)),
            complete: complete.len(),
            incomplete,
        })
    }
}

fn interval(parts: &[Vec<f64>]) -> (f64, f64) {
    let all = || parts.iter().flatten().copied();
    let (n, freedom) = (all().count() as f64, parts.len() as f64 - 1.0);
    let mean = all().sum::<f64>() / n;
    let square = |part: &Vec<f64>| {
        (part.iter().sum::<f64>() - mean * part.len() as f64).powi(2) / part.len() as f64
    };
    let error = (parts.iter().map(square).sum::<f64>() / freedom / n).sqrt();
    // Where results jump, parts can agree exactly, though one run more or less would move the mean.
    let mut sorted = Vec::from_iter(all());
    sorted.sort_unstable_by(f64::total_cmp);
    let of_one_run = sorted.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max) / n;
    (mean, (student(freedom) * error).max(of_one_run))
}

/// The value that Student's t stays within, in size, with the chance [`LEVEL`].
fn student(freedom: f64) -> f64 {
    let (a, b) = (freedom / 2.0, 0.5);
    let beyond = |t: f64| (freedom / (freedom + t * t)).inc_beta(a, b, a.ln_beta(b));
    let halved = |[low, high]: [f64; 2], _| match low.midpoint(high) {
        middle if beyond(middle) > 1.0 - LEVEL => [middle, high],
        middle => [low, middle],
    };
    (0..50).fold([1.0, 13.0], halved)[1]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_interval_is_students_and_leaves_out_a_part_with_a_gap() {
        for (freedom, t) in [(1.0, 12.7062), (3.0, 3.18245), (30.0, 2.04227)] {
            assert!((student(freedom) - t).abs() < 1e-4);
        }
        let table = Sheet::from_csv("part,y\n1,1\n1,3\n2,2\n2,4\n3,4\n3,4\n10,9\n10,\n").unwrap();
        let Estimate { interval, complete, incomplete } = Estimate::of(&table, 1).unwrap();
        let (mean, half) = interval.unwrap();
        // The means 2, 3 and 4 have the deviation 1, and t is 4.30265 for two degrees of freedom.
        assert!(mean == 3.0 && (half - 4.30265 / 3.0_f64.sqrt()).abs() < 1e-4);
        assert_eq!((complete, incomplete), (3, vec!["10".into()]));
        let agreeing = Sheet::from_csv("part,y\n1,0\n1,1\n2,1\n2,0\n").unwrap();
        assert_eq!(Estimate::of(&agreeing, 1).unwrap().interval, Some((0.5, 0.25)));
    }
}
