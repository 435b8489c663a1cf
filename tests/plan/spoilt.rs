//! The diagnosis of plans: on good ones, and on the same ones spoilt as plans really go wrong.
//!
//! `cargo test spoilt -- --ignored --nocapture` prints the rates of docs/methods/diagnosis.md.

use std::collections::BTreeMap;

use stardisc::WeaknessKind::{self, Axis, Branch, Correlation, Levels, Repeats, Spacing};
use stardisc::job::Assess;
use stardisc::plan::{Condition, Request, Space};
use stardisc::{Goal, PointSet};

use super::judge::*;
use super::{runs, space};
use crate::support::Simulated;

type Runs = Vec<Vec<f64>>;
/// A fault's name, what it does to the runs, and the kinds of weakness that name it.
type Fault = (&'static str, fn(&mut Runs, &mut Dice), &'static [WeaknessKind]);

/// Moves a sixth of the runs to within a thousandth of the way to the first.
const HEAPED: Fault = (
    "runs heaped on one place",
    |runs, dice| {
        for at in 1..=runs.len() / 6 {
            let part = 1e-3 * dice.unit();
            runs[at] = runs[0].iter().zip(&runs[at]).map(|(x, y)| x + part * (y - x)).collect();
        }
    },
    &[Spacing, Repeats],
);

fn problems(dice: &mut Dice) -> Vec<(Space, Vec<Fault>)> {
    let (sigma, asked) = (dice.pick(&[0.5, 1.0, 2.0, 3.0]), dice.pick(&[0.5, 0.8, -0.7]));
    let skewed = space(&format!("a=lognormal(0,{sigma}) b=lognormal(0,1) c=0..1"), &[]);
    let control = format!("if k == 0 then dose <= {}", dice.pick(&[0.0, 0.2]));
    let weakened: Fault = (
        "a correlation weakened by 0.15",
        |runs, dice| {
            let first = spearman(runs, [0, 1]).abs();
            while spearman(runs, [0, 1]).abs() > first - 0.15 {
                let [a, b] = [(); 2].map(|()| dice.between(0, runs.len() - 1));
                (runs[a][1], runs[b][1]) = (runs[b][1], runs[a][1]);
            }
        },
        &[Correlation],
    );
    let far_out: Fault = ("one run far out in a tail", |runs, _| runs[0][1] = 100.0, &[Axis]);
    let shifted: Fault = (
        "an axis four runs off",
        |runs, _| {
            runs.sort_by(|a, b| a[2].total_cmp(&b[2]));
            let (middle, low) = (runs.len() / 2, runs[runs.len() / 2 - 1][2]);
            runs[middle..middle + 5]
                .iter_mut()
                .zip(1..)
                .for_each(|(run, at)| run[2] = low - 1e-3 * f64::from(at));
        },
        &[Axis],
    );
    let no_control: Fault = (
        "a level without runs",
        |runs, dice| {
            runs.iter_mut()
                .filter(|run| run[0] == 0.0)
                .for_each(|run| (run[0], run[1]) = (1.0, 5.0 * dice.unit()))
        },
        &[Levels],
    );
    let one_branch: Fault = (
        "a branch without runs",
        |runs, _| runs.iter_mut().filter(|run| run[0] > 0.0).for_each(|run| run.swap(0, 1)),
        &[Branch],
    );
    let pinned: Fault = (
        "a share at one value",
        |runs, _| runs.iter_mut().for_each(|run| (run[0], run[2]) = (100.0 - run[1] - 0.1, 0.1)),
        &[Axis],
    );
    vec![
        (skewed.with(Condition::correlation("a", "b", asked)), vec![weakened, far_out, shifted]),
        (space("k=0..2:int dose=0..5 heat=20..80", &[&control]), vec![no_control]),
        (space("a=0..5 b=0..5 c=0..5", &["a <= 0 or b <= 0"]), vec![one_branch]),
        (
            mixture("base=0..100 a=5..30 trace=0.01..0.15", "base,a,trace=100", &[]),
            vec![pinned, HEAPED],
        ),
        (space("a=0..1 b=0..1 c=0..1", &["a + b <= 1"]), vec![HEAPED, shifted]),
    ]
}

/// For each kind of plan: how many were misjudged, and how many there were.
fn errors(seeds: std::ops::Range<u64>) -> BTreeMap<&'static str, [usize; 2]> {
    let mut tally = BTreeMap::<_, [usize; 2]>::new();
    let mut note = |name, is_wrong: bool| {
        let [wrong, all] = tally.entry(name).or_default();
        (*wrong, *all) = (*wrong + usize::from(is_wrong), *all + 1);
    };
    for mut dice in seeds.map(Dice) {
        for (space, faults) in problems(&mut dice) {
            let plan = planned(Request::new(space.clone(), dice.between(18, 60)));
            note("sound", !plan.report.as_ref().unwrap().weaknesses.is_empty());
            for (name, spoil, kinds) in faults {
                let mut runs = runs(&plan);
                spoil(&mut runs, &mut dice);
                let request = Request::measure(table(plan.table.names(), &runs), space.clone());
                let report = request.run().unwrap().report.unwrap();
                assert!(
                    kinds != [Levels] || !report.verdict.contains("can fit"),
                    "{}",
                    report.verdict
                );
                note(name, !report.weaknesses.iter().any(|it| kinds.contains(&it.kind)));
            }
        }
        let [sound, spoilt] = chosen_rows(&mut dice);
        note("sound", !sound.is_empty());
        note("chosen rows without the table's equal ones", !spoilt.contains(&Axis));
    }
    tally
}

/// The weaknesses of rows that stand for a table, and of those that stand only for its different rows.
fn chosen_rows(dice: &mut Dice) -> [Vec<WeaknessKind>; 2] {
    let (k, zeros) = (dice.between(25, 50), dice.between(100, 250));
    let coords =
        Vec::from_iter((0..1500).map(|at| if at < 3 * zeros { 0.0 } else { dice.unit().powi(4) }));
    [0, 3 * zeros].map(|start| {
        let mut select =
            stardisc::job::Select::new(PointSet::new(3, coords[start..].into()).unwrap(), k);
        (select.goal, select.steps) = (Goal::Represent, Some(10_000));
        let mut assess = Assess::new(stardisc::job::Request::Select(select).run().unwrap().points);
        assess.table = Some(PointSet::new(3, coords.clone()).unwrap());
        let report = pollster::block_on(assess.run(&mut Simulated::new(1))).unwrap();
        report.weaknesses.iter().map(|it| it.kind).collect()
    })
}

#[test]
fn each_kind_of_fault_is_named_and_good_plans_pass() {
    let tally = errors(0..1);
    assert!(tally.values().all(|[wrong, _]| *wrong == 0), "{tally:#?}");
}

#[test]
#[ignore = "it takes minutes, and prints the table for the docs"]
fn the_error_rates_in_full() {
    let mut tally = errors(100..120);
    tally.iter().for_each(|(name, [wrong, all])| println!("| {name} | {wrong} of {all} |"));
    let [faulted, sound] = tally.remove("sound").unwrap();
    let [missed, spoilt] = tally.values().fold([0; 2], |sum, it| [sum[0] + it[0], sum[1] + it[1]]);
    assert!(100 * faulted <= 5 * sound && 100 * missed <= 3 * spoilt);
}
