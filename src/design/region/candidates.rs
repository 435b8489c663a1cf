//! The rows of a sample that annealing may take, and the quotas of their levels.

use std::collections::BTreeSet;

use super::metric::Metric;
use super::target::{Ground, Target};
use crate::design::levels::{AxisKind, Levels, Quotas, Shares};
use crate::design::shortlist::Shortlist;
use crate::rng::Rng;

/// The most candidates in a region, whose runs can leave them later.
const IN_REGION: usize = 4096;
/// The seconds that it may take to find how the sample attracts each candidate.
const ATTRACTION_SECONDS: f64 = 2.0;

pub(super) struct Candidates {
    /// The sample's rows, in an order whose every prefix stands for all.
    pub(super) order: Vec<usize>,
    /// The candidates' rows. The first `forced` of them are taken without a search.
    pub(super) rows: Vec<usize>,
    pub(super) forced: usize,
    /// The axes that have quotas.
    pub(super) watched: Vec<usize>,
    pub(super) quotas: Quotas,
}

impl Candidates {
    /// How many there are if the sample's rows all differ.
    pub(super) fn usual_count(target: &Target, is_table: bool) -> usize {
        let rows = target.sample.len();
        let most = match (is_table, target.is_for_model) {
            (false, _) => IN_REGION,
            (true, true) => rows,
            (true, false) => (ATTRACTION_SECONDS / target.pair_seconds() / rows as f64) as usize,
        };
        most.max(3 * target.n).min(rows)
    }

    pub(super) fn new(target: &Target, ground: Ground, metric: &Metric, rng: &mut Rng) -> Self {
        let (sample, is_table) = (&target.sample, ground.domain().is_none());
        let mut order: Vec<usize> = (0..sample.len()).collect();
        let (mut forced, mut open) = (Vec::new(), order.clone());
        if let Ground::Table { kept } = ground {
            let kept = BTreeSet::from_iter(kept);
            open.retain(|row| !kept.contains(row));
            // Equal rows are a part of a table's density, but tell a model nothing new.
            if target.is_for_model {
                Shortlist { forced, open } =
                    Shortlist::new(sample, &open, target.fixed(), target.n);
            }
            // A table may be sorted.
            rng.shuffle(&mut order);
            rng.shuffle(&mut open);
        } else {
            open.retain(|&row| !metric.is_in_a_tail(sample.point(row)));
            // With very few runs or very many axes, hardly any row is clear of all tails.
            if open.len() < sample.len() / 8 {
                open.clone_from(&order);
            }
            open = open.iter().copied().cycle().take(open.len().max(3 * target.n)).collect();
        }
        open.truncate(Self::usual_count(target, is_table).max(3 * target.n));
        let rows = [&forced[..], &open].concat();
        let branches = target.branches.iter().max().map_or(0, |&last| last as usize + 1);
        let levels = watched(
            target,
            is_table,
            branches <= 1 && ground.domain().is_some_and(|it| it.is_uniform()),
        );
        let shares = if target.is_for_model { Shares::Equal } else { Shares::AsTheRows };
        let points = rows.iter().map(|&row| sample.point(row));
        let mut quotas = Quotas::new(&levels, shares, points, target.fixed(), target.n);
        if let Some(domain) = ground.domain().filter(|_| branches > 1) {
            let mut counts = vec![0; branches];
            target.branches.iter().for_each(|&branch| counts[branch as usize] += 1);
            let made = target.fixed().filter_map(|run| Some(domain.branch_of(run)? as usize));
            let own = rows.iter().map(|&row| target.branches[row]).collect();
            quotas.add(&counts, Shares::AsTheRows, own, made.filter(|&it| it < branches), target.n);
        }
        if ground.domain().is_some_and(|it| !it.is_uniform()) && !target.is_for_model {
            for pair in levels
                .iter()
                .enumerate()
                .flat_map(|(at, a)| levels[..at].iter().map(move |b| [a, b]))
            {
                add_if_dependent(&mut quotas, pair, target, &rows);
            }
        }
        let watched = levels.iter().map(|levels| levels.axis).collect();
        Self { order, rows, forced: forced.len(), watched, quotas }
    }
}

/// Adds quotas on the combinations of two axes' levels, if those are correlated. With each axis held
/// to its counts, no single exchange could change their correlation.
fn add_if_dependent(
    quotas: &mut Quotas,
    [a, b]: [&Levels; 2],
    target: &Target,
    candidates: &[usize],
) {
    let (sample, width) = (&target.sample, b.rows.len());
    let cell = |point: &[f64]| Some(a.level(point)? * width + b.level(point)?);
    if a.rows.len() * width > target.runs() {
        return;
    }
    let mut counts = vec![0; a.rows.len() * width];
    sample.iter().filter_map(cell).for_each(|cell| counts[cell] += 1);
    let all = sample.len() as f64;
    let excess = |at: usize| {
        (counts[at] as f64 - (a.rows[at / width] * b.rows[at % width]) as f64 / all).abs()
    };
    if (0..counts.len()).any(|at| excess(at) * target.runs() as f64 > all) {
        let own = candidates.iter().filter_map(|&row| Some(cell(sample.point(row))? as u32));
        quotas.add(
            &counts,
            Shares::AsTheRows,
            own.collect(),
            target.fixed().filter_map(cell),
            target.n,
        );
    }
}

/// The levels that get quotas. The kernel alone keeps the others nearly as even.
///
/// Where only volume makes some values likelier, as on a rounded log scale, no count is worth a repeat.
fn watched(target: &Target, is_table: bool, is_by_volume: bool) -> Vec<Levels> {
    let mut all = Levels::of(&target.sample, &target.axes);
    let is_ordered = |levels: &Levels| target.axes[levels.axis] == AxisKind::Ordered;
    crate::sort::by_key(&mut all, |levels| (is_ordered(levels), levels.rows.len()));
    let mut combinations = 1_usize;
    all.retain(|levels| {
        combinations = combinations.saturating_mul(levels.rows.len());
        // Quotas on more combinations than there are rows would leave the search no choice.
        let leaves_choice = combinations <= target.sample.len();
        let [fewest, most] =
            [usize::min, usize::max].map(|pick| levels.rows.iter().copied().reduce(pick));
        match (is_ordered(levels), target.is_for_model) {
            (false, _) => true,
            (true, false) => {
                leaves_choice && (!is_by_volume || fewest.map(|it| it + it / 8) >= most)
            }
            // A level at the tip of a region has little room, and a model needs few runs there.
            (true, true) => is_table || leaves_choice && fewest.map(|it| 2 * it) >= most,
        }
    });
    all
}
