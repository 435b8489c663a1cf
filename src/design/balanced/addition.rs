//! Adding a few rows, one after another, each the best of many candidates.
//!
//! A hypercube would leave them no choice. Every axis has its gap in the same place, so rows that
//! filled the gaps would all lie on the diagonal. Here axes are even by a cost, and only levels by rule.

use super::start::{Layout, OpenLevels, lack};
use super::subset_kernels::SubsetKernels;
use crate::design::budget::Found;
use crate::discrepancy::Stop;
use crate::points::PointSet;
use crate::rng::Rng;
use crate::sources::{Generate, Source};

pub(in crate::design) const RECIPE: &str =
    "added each new point where it fits best with those before it, of many places tried";
/// With more new rows than this, a hypercube does better.
const MOST_ADDED: usize = 4;
/// Fewer new rows could centre an axis only by lying in its middle, or opposite each other.
const CENTRED_FROM: usize = 3;
/// How far from ½ centring may move the new rows' mean, to make up for the earlier ones'.
const MOST_MADE_UP: f64 = 0.1;
/// A new row keeps this part of the greatest distance from the others that any candidate has.
const SPACING: f64 = 0.5;
/// For each new row: at most so many candidates, and so many factors of kernels to price them.
const CANDIDATES: usize = 4096;
const MOST_FACTORS: usize = 100_000_000;

pub(in crate::design) fn suits(layout: &Layout) -> bool {
    layout.fixed.is_some() && layout.added <= MOST_ADDED
}

/// If stopped, the rows that are left take their first candidate.
pub(in crate::design) fn run(layout: &Layout, rng: &mut Rng, stop: Stop) -> Found {
    let (d, levels) = (layout.dimension(), layout.few_levels());
    let count = (MOST_FACTORS / (layout.len() * d)).min(CANDIDATES);
    let mut coords = layout.fixed.as_ref().map_or(&[][..], PointSet::coords).to_vec();
    let mut score = f64::MAX;
    for earlier in layout.len() - layout.added..layout.len() {
        let sobol = Generate::new(Source::SobolJoeKuo, d, count);
        let drawn = Generate { seed: rng.bits(), scramble: true, ..sobol }.points();
        let mut all = [&coords, drawn.expect("the size is valid").coords()].concat();
        for (axis, levels) in layout.levels.iter().enumerate() {
            let Some(levels) = *levels else { continue };
            let open = OpenLevels::new(coords.iter().skip(axis).step_by(d), levels);
            all[coords.len() + axis..].iter_mut().step_by(d).for_each(|x| *x = open.nearest(*x));
        }
        let all = PointSet::new(d, all).expect("levels lie in the cube");
        let mut sums = SubsetKernels::on_levels(&all, &levels).for_design();
        let mut rows = Vec::from_iter((0..earlier).chain(clear_of(&all, earlier)));
        if sums.choose_first(earlier, &rows, stop) {
            sums.bring_forward_best(&mut rows[earlier..]);
            sums.set(rows[earlier], true, &[]);
            score = sums.score();
        }
        coords.extend(all.point(rows[earlier]));
    }
    let mut columns: Vec<Vec<f64>> =
        (0..d).map(|axis| coords.iter().skip(axis).step_by(d).copied().collect()).collect();
    let plain = columns.iter_mut().zip(&layout.levels).filter(|(_, levels)| levels.is_none());
    plain.filter(|_| layout.added >= CENTRED_FROM).for_each(|(it, _)| centre(it, layout.added));
    layout.separate(&mut columns, rng);
    Found::new(PointSet::from_columns(&columns), true, score)
}

/// The candidates that keep their distance from the `earlier` rows before them. The criteria alone
/// would pile new rows up wherever they best offset those.
fn clear_of(all: &PointSet, earlier: usize) -> impl Iterator<Item = usize> {
    let square = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| (x - y) * (x - y)).sum();
    let nearest = |point: &[f64]| {
        all.iter().take(earlier).map(|it| square(point, it)).fold(f64::MAX, f64::min)
    };
    let squares = Vec::from_iter(all.iter().skip(earlier).map(nearest));
    let least = SPACING * SPACING * squares.iter().copied().fold(0.0, f64::max);
    (earlier..all.len()).filter(move |row| squares[row - earlier] >= least)
}

/// Moves the last coordinates, those in the middle the most, towards a mean of ½ for all.
fn centre(column: &mut [f64], added: usize) {
    let (earlier, new) = column.split_at_mut(column.len() - added);
    // Earlier runs that are far off centre are made up for only as far as the new ones already do.
    let (offset, most) = (-lack(new.iter()), MOST_MADE_UP * added as f64);
    let owed = lack(earlier.iter()).clamp(offset.min(-most), offset.max(most));
    let reach = |x: f64| x * (1.0 - x);
    // A rate below 1 keeps a coordinate inside, so a long way takes several steps.
    for _ in 0..8 {
        let all: f64 = new.iter().map(|&x| reach(x)).sum();
        let rate = ((owed + lack(new.iter())) / all.max(1e-9)).clamp(-0.6, 0.6);
        new.iter_mut().for_each(|x| *x += rate * reach(*x));
    }
}
