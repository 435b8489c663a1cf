//! Checks runs against what the user typed: each factor's range and levels, each correlation, and each
//! side of an `or`.
//!
//! It uses nothing of the sampler or the search, which could be wrong about what is allowed. What it
//! asks of the runs, it has seen to be possible: in a *witness*, an allowed run that it found itself.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::map::Region;
use crate::plan::condition::Test;
use crate::plan::factor::Factor;
use crate::points::PointSet;
use crate::report::{Audit, Finding, WeaknessKind};
use crate::rng::Rng;
use crate::vector::dot;

/// Operations to spend on looking for witnesses, and the most tries.
const EFFORT: usize = 3_000_000;
const MOST_TRIES: usize = 6000;
/// How far a rank correlation may be from the one that was asked for, and so much more over n.
const CORRELATION_SLACK: [f64; 2] = [0.05, 1.0];
/// No run should lie further out in a distribution than this part of one run's share.
const TAIL: f64 = 0.01;

/// A part may be off by so many runs, and on a range by so many more times the root of its size. Random
/// parts are off by about 0.8 times that root.
const PART_SLACK: [f64; 2] = [1.5, 0.4];

impl Region {
    /// Runs that spread to the edges are not held to distributions, nor to counts of ordered levels.
    pub(crate) fn audit(&self, points: &PointSet, spreads_to_edges: bool) -> Audit {
        let numbers = |point: &[f64]| {
            Vec::from_iter(self.axes().iter().zip(point).map(|(it, &x)| it.number(x)))
        };
        let runs = Vec::from_iter(points.iter().map(numbers));
        let (witnesses, mut audit) = (self.witnesses(&runs), Audit::default());
        for (axis, factor) in self.axes().iter().enumerate() {
            let has_equal_counts = !self.constraints().is_share(axis)
                && (factor.is_categorical() || !spreads_to_edges && factor.few_levels().is_some());
            if has_equal_counts {
                let uneven = unequal_counts(factor, axis, &runs, &witnesses);
                audit.lacks_a_level |= uneven.as_ref().is_some_and(|it| it.1 == 0);
                audit.findings.extend(uneven.map(|it| it.0));
                audit.subjects.push("the count of each level");
            } else {
                audit.findings.extend(one_value(factor, axis, &runs));
            }
            if factor.has_distribution()
                && !spreads_to_edges
                && !self.constraints().is_in_a_rule(axis)
            {
                audit.findings.extend(far_out(factor, axis, points));
            }
        }
        audit.subjects.dedup();
        let correlations = &self.constraints().correlations;
        if !correlations.is_empty() && !spreads_to_edges {
            audit
                .findings
                .extend(correlations.iter().filter_map(|&it| self.missed_correlation(it, &runs)));
            audit.subjects.push("the correlations that were asked for");
        }
        for (at, rule) in &self.constraints().rules {
            for sides in rule.alternatives().into_iter().filter(|it| 2 * it.len() <= runs.len()) {
                audit.findings.extend(self.missed_branch(*at, sides, &runs, &witnesses));
                audit.subjects.push("each branch of the rules");
            }
        }
        audit.subjects.dedup();
        audit
    }

    /// For each factor, the part in which it is furthest from its distribution in all, if by too much.
    pub(crate) fn uneven_parts(&self, points: &PointSet, parts: &[Range<usize>]) -> Vec<Finding> {
        let all = parts[0].start..parts[parts.len() - 1].end;
        let uneven = |(axis, factor): (usize, &Factor)| {
            let sorted = |rows: &Range<usize>| {
                let mut column = Vec::from_iter(rows.clone().map(|row| points.point(row)[axis]));
                column.sort_unstable_by(f64::total_cmp);
                column
            };
            let (whole, by_level) = (sorted(&all), factor.few_levels().is_some());
            let worst_in = |(number, rows): (usize, &Range<usize>)| {
                let (own, size) = (sorted(rows), rows.len() as f64);
                let count = |column: &[f64], x: f64| {
                    column.partition_point(|&it| it <= x)
                        - if by_level { column.partition_point(|&it| it < x) } else { 0 }
                };
                let limit = if by_level {
                    PART_SLACK[0]
                } else {
                    PART_SLACK[0] + PART_SLACK[1] * size.sqrt()
                };
                let values = whole.chunk_by(|a, b| a == b).map(|same| same[0]);
                let places = values.map(|x| {
                    (x, count(&own, x), count(&whole, x) as f64 * size / whole.len() as f64)
                });
                let off = move |it: &(f64, usize, f64)| (it.1 as f64 - it.2).abs() / limit;
                places
                    .max_by(|a, b| off(a).total_cmp(&off(b)))
                    .map(|place| (off(&place), number, place))
            };
            let worst =
                parts.iter().enumerate().filter_map(worst_in).max_by(|a, b| a.0.total_cmp(&b.0));
            let (_, number, (x, held, due)) = worst.filter(|it| it.0 > 1.0)?;
            let (name, value, size) = (factor.name(), factor.short(x), parts[number].len());
            let relation = if by_level { "=" } else { "up to" };
            let text = format!(
                "Part {} is uneven: {held} of its {size} runs have {name} {relation} {value}, where {due:.1} would be its share.",
                number + 1
            );
            let mut finding = Finding::new(
                WeaknessKind::Part,
                vec![axis],
                text,
                (held as f64 - due).abs() / size as f64,
            );
            finding.weakness.rows = parts[number].clone().collect();
            Some(finding)
        };
        self.axes().iter().enumerate().filter_map(uneven).collect()
    }

    /// The runs, and allowed ones that come of setting some factors to an end or at random. Thin
    /// branches mostly lie at the ends.
    fn witnesses(&self, runs: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let (axes, mut rng, mut found) = (self.axes(), Rng::new(0, 3), runs.to_vec());
        let size: usize = self.constraints().rules.iter().map(|(_, rule)| rule.size()).sum();
        let ends = Vec::from_iter(axes.iter().map(|it| [0.0, 1.0].map(|end| it.number(end))));
        for _ in 0..(EFFORT / (size + 20 * axes.len())).min(MOST_TRIES) * usize::from(size > 0) {
            let (mut run, changed, lean) =
                (found[rng.below(found.len())].clone(), rng.unit(), rng.below(4));
            for (axis, factor) in axes.iter().enumerate() {
                if rng.unit() < 2.0 * changed {
                    run[axis] = match if lean == 3 { rng.below(3) } else { lean } {
                        end @ (0 | 1) if factor.few_levels().is_none() => ends[axis][end],
                        _ => factor.number(rng.unit()),
                    };
                }
            }
            let mut mixtures = self.mixtures();
            let adds_up = mixtures.all(|(shares, total)| {
                let (last, sum) = (
                    shares[rng.below(shares.len())],
                    shares.iter().map(|&it| run[it]).sum::<f64>(),
                );
                let wanted = total - (sum - run[last]);
                run[last] = axes[last].round(wanted);
                (run[last] - wanted).abs() <= 1e-12 * total.abs()
            });
            if adds_up && self.constraints().rules.iter().all(|(_, rule)| rule.miss(&run) == 0.0) {
                found.push(run);
            }
        }
        // Without a rule on it, every level of a factor goes with any run.
        for (axis, factor) in
            axes.iter().enumerate().filter(|it| !self.constraints().is_in_a_rule(it.0))
        {
            let count =
                factor.few_levels().filter(|_| !self.constraints().is_share(axis)).unwrap_or(0);
            for level in 0..count {
                found.push(runs[0].clone());
                found.last_mut().expect("it was pushed")[axis] =
                    factor.number((level as f64 + 0.5) / count as f64);
            }
        }
        found
    }

    fn missed_correlation(
        &self,
        ([a, b], asked): ([usize; 2], f64),
        runs: &[Vec<f64>],
    ) -> Option<Finding> {
        let [mut x, mut y] = [a, b].map(|axis| standardised_ranks(runs, axis));
        let reached = dot(&x, &y);
        let limit = CORRELATION_SLACK[0].max(CORRELATION_SLACK[1] / runs.len() as f64);
        ((reached - asked).abs() > limit).then(|| {
            // Both in order give the strongest that these values can have.
            x.sort_unstable_by(f64::total_cmp);
            y.sort_unstable_by(|first, second| (asked * first).total_cmp(&(asked * second)));
            let cause = match dot(&x, &y) {
                most if most.abs() < asked.abs() => format!(", where {most:.2} is the most that their values allow"),
                _ => String::new(),
            };
            let [first, second] = [a, b].map(|axis| self.axes()[axis].name());
            let text = format!(
                "The rank correlation of {first} and {second} was asked to be {asked}, and is {reached:.2}{cause}."
            );
            Finding::new(WeaknessKind::Correlation, vec![a.min(b), a.max(b)], text, (reached - asked).abs().sqrt())
        })
    }

    /// A side of an `or` that some witness takes first, and no run does.
    fn missed_branch(
        &self,
        rule: usize,
        sides: &[Test],
        runs: &[Vec<f64>],
        witnesses: &[Vec<f64>],
    ) -> Option<Finding> {
        let side = |run: &Vec<f64>| sides.iter().position(|side| side.miss(run) == 0.0);
        let taken = BTreeSet::from_iter(runs.iter().map(side));
        let witness =
            witnesses.iter().find(|it| side(it).is_some() && !taken.contains(&side(it)))?;
        let axes = Test::Any(sides.into()).axes();
        let values = axes.iter().take(6).map(|&axis| {
            let factor = &self.axes()[axis];
            format!("{} = {}", factor.name(), factor.short(factor.coordinate(witness[axis])))
        });
        let text = format!(
            "No run takes one branch of {}, such as one with {} would.",
            self.conditions()[rule].cited(),
            Vec::from_iter(values).join(", ")
        );
        Some(Finding::new(WeaknessKind::Branch, Vec::new(), text, 1.0))
    }
}

/// The level that is furthest from an equal count among the allowed ones, if by too much, and its count.
fn unequal_counts(
    factor: &Factor,
    axis: usize,
    runs: &[Vec<f64>],
    witnesses: &[Vec<f64>],
) -> Option<(Finding, usize)> {
    let mut counts =
        BTreeMap::from_iter(witnesses.iter().map(|run| (run[axis].to_bits(), 0_usize)));
    runs.iter().for_each(|run| *counts.entry(run[axis].to_bits()).or_default() += 1);
    let (n, due) = (runs.len(), runs.len() as f64 / counts.len() as f64);
    let off =
        |count: usize| if count == 0 && due >= 1.0 { n as f64 } else { (count as f64 - due).abs() };
    let (bits, count) = counts.into_iter().max_by(|a, b| off(a.1).total_cmp(&off(b.1)))?;
    (off(count) > 1.0 + 0.1 * due).then(|| {
        let (name, level) = (factor.name(), f64::from_bits(bits));
        let text = format!(
            "The levels of {name} are used unevenly: {} has {count} of the {n} runs, where an equal count is {}.",
            factor.text(level),
            (due * 10.0).round() / 10.0
        );
        let mut finding = Finding::new(WeaknessKind::Levels, vec![axis], text, (count as f64 - due).abs() / n as f64);
        finding.weakness.sides = vec![factor.cell(factor.coordinate(level))];
        (finding, count)
    })
}

/// A factor that was typed to vary, and does not.
fn one_value(factor: &Factor, axis: usize, runs: &[Vec<f64>]) -> Option<Finding> {
    (runs.len() > 2 && runs.iter().all(|run| run[axis] == runs[0][axis])).then(|| {
        let (name, value) = (factor.name(), factor.text(runs[0][axis]));
        let text = format!(
            "All {} runs have {name} = {value}, though it should vary: a rule or a step may leave it no other value.",
            runs.len()
        );
        Finding::new(WeaknessKind::Axis, vec![axis], text, 1.0)
    })
}

/// One run so far out in a tail that it outweighs the others in any mean.
fn far_out(factor: &Factor, axis: usize, points: &PointSet) -> Option<Finding> {
    let beyond = |row: usize| {
        let [below, up_to] = factor.shares_around(points.point(row)[axis]);
        up_to.min(1.0 - below)
    };
    let row = (0..points.len()).min_by(|&a, &b| beyond(a).total_cmp(&beyond(b)))?;
    let n = points.len() as f64;
    (beyond(row) * n < TAIL).then(|| {
        let text = format!(
            "One run has {} = {}, so far out that only one value in {:.0} of its distribution is beyond.",
            factor.name(),
            factor.text(factor.number(points.point(row)[axis])),
            1.0 / beyond(row).max(1e-9)
        );
        let mut finding = Finding::new(WeaknessKind::Axis, vec![axis], text, 1.0 / n);
        finding.weakness.rows = vec![row];
        finding
    })
}

/// With mean 0 and length 1, or all 0. Equal values share the middle of their ranks.
fn standardised_ranks(runs: &[Vec<f64>], axis: usize) -> Vec<f64> {
    let mut sorted = Vec::from_iter(runs.iter().map(|run| run[axis]));
    sorted.sort_unstable_by(f64::total_cmp);
    let ends =
        |x: f64| sorted.partition_point(|&it| it < x) + sorted.partition_point(|&it| it <= x);
    let ranks = Vec::from_iter(runs.iter().map(|run| ends(run[axis]) as f64 - runs.len() as f64));
    let length = dot(&ranks, &ranks).sqrt().max(1e-9);
    ranks.iter().map(|rank| rank / length).collect()
}
