//! Figures as printed in Clément, Doerr and Paquete, "Heuristic Approaches to Obtain
//! Low-discrepancy Point Sets via Subset Selection", arXiv 2306.15276.
//!
//! They are for comparison only. Those found by threshold accepting are lower bounds.

use stardisc::Variant;

pub(crate) mod trap;

/// Goes wherever one of the figures is shown.
pub(crate) const CREDIT: &str = "Clément, Doerr and Paquete, arXiv 2306.15276";

/// From this dimension on, the figures for Sobol' are lower bounds.
pub(crate) const FIRST_ESTIMATED_DIMENSION: usize = 8;

/// The appendix. `published_exact` is not printed there: it is the exact discrepancy of the best
/// set that the authors published for the cell.
const SUBSETS: &str = include_str!("subset-targets.csv");
const SUBSET_COLUMNS: [Variant; 4] =
    [Variant::DemBf, Variant::DemNbf, Variant::TaBf, Variant::TaNbf];
/// The appendix's rows with k = n. `exact` is not printed there.
const SOBOL: &str = include_str!("sobol-discrepancy.csv");
/// Table 1.
const INVERSE: &str = include_str!("inverse.csv");

/// The discrepancy that a variant reached with k of the first n Sobol' points.
pub(crate) fn subset(d: usize, n: usize, k: usize, variant: Variant) -> Option<f64> {
    let column = SUBSET_COLUMNS.iter().position(|&it| it == variant)?;
    figure(SUBSETS, &[d as f64, n as f64, k as f64], column)
}

/// Whether the appendix's rows for that ground set, but for DEM_BF, repeat the table for d = 4.
pub(crate) fn has_misprints(d: usize, n: usize) -> bool {
    (d, n) == (5, 150)
}

/// The lowest figure of a cell, from the exact variants if they were run. Misprints are passed over.
pub(crate) fn best_subset(d: usize, n: usize, k: usize) -> Option<(Variant, f64)> {
    let is_misprint = |variant| has_misprints(d, n) && variant != Variant::DemBf;
    let lowest = |variants: &[Variant]| {
        (variants.iter().filter(|&&variant| !is_misprint(variant)))
            .filter_map(|&variant| Some((variant, subset(d, n, k, variant)?)))
            .min_by(|a, b| a.1.total_cmp(&b.1))
    };
    lowest(&SUBSET_COLUMNS[..2]).or_else(|| lowest(&SUBSET_COLUMNS[2..]))
}

/// The discrepancy of the first n Sobol' points.
pub(crate) fn sobol(d: usize, n: usize) -> Option<f64> {
    figure(SOBOL, &[d as f64, n as f64], 0)
}

/// The number of points that reach discrepancy `epsilon`: of Sobol', and of subset selection.
pub(crate) fn inverse(d: usize, epsilon: f64) -> Option<(usize, usize)> {
    let count = |column| figure(INVERSE, &[d as f64, epsilon], column).map(|n| n as usize);
    count(0).zip(count(1))
}

/// In the row that starts with `key`, the figure that stands `column` places after it.
fn figure(table: &str, key: &[f64], column: usize) -> Option<f64> {
    table.lines().find_map(|row| {
        let mut cells = row.split(',').map(|cell| cell.parse().ok());
        key.iter().all(|&part| cells.next() == Some(Some(part))).then(|| cells.nth(column))??
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_printed_figures_and_no_others() {
        assert_eq!(subset(4, 50, 30, Variant::TaBf), Some(0.15431));
        assert_eq!(subset(4, 50, 30, Variant::Pool), None);
        assert_eq!(subset(25, 500, 490, Variant::DemBf), None);
        assert_eq!(best_subset(25, 500, 490), Some((Variant::TaNbf, 0.135416)));
        assert_eq!(best_subset(5, 150, 100), Some((Variant::DemBf, 0.077755)));
        assert_eq!((sobol(8, 250), sobol(8, 251)), (Some(0.078968), None));
        assert_eq!((inverse(4, 0.1), inverse(6, 0.1)), (Some((89, 50)), None));
    }
}
