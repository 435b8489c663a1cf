//! The diagnosis's error rates, on sound sets and on the same sets with a fault planted in them.
//!
//! `cargo test calibration -- --ignored --nocapture` prints those of docs/methods/diagnosis.md.

use std::collections::BTreeMap;

use stardisc::WeaknessKind::{self, Axis, Correlation, Hole, Levels, Pair, Repeats, TooFewRuns};
use stardisc::job::{Assess, Design, Request};
use stardisc::{Generate, Goal, PointSet, Source, Weakness};

use crate::support::*;

const SIZES: [(usize, usize); 9] =
    [(2, 16), (2, 50), (3, 30), (4, 40), (4, 200), (5, 64), (6, 100), (8, 80), (10, 256)];

type Rows = Vec<Vec<f64>>;

fn drawn(source: Source, d: usize, n: usize, seed: u64) -> Rows {
    let mut settings = Generate::new(source, d, n);
    (settings.seed, settings.scramble) = (seed, source == Source::SobolJoeKuo);
    settings.points().unwrap().iter().map(Vec::from).collect()
}

fn balanced(d: usize, n: usize, seed: u64, levels: &[Option<usize>]) -> Rows {
    let mut request = Design::new(d, n);
    (request.goal, request.steps, request.time) = (Goal::Balanced, Some(20_000), 1e6);
    (request.seed, request.levels) = (seed, levels.to_vec());
    run(Request::Design(request)).points.iter().map(Vec::from).collect()
}

fn weaknesses(rows: &Rows, levels: &[Option<usize>]) -> Vec<Weakness> {
    let mut request = Assess::new(PointSet::new(rows[0].len(), rows.concat()).unwrap());
    request.levels = levels.to_vec();
    pollster::block_on(request.run(&mut Simulated::new(1))).unwrap().weaknesses
}

/// Each fault's name, the set, and the kinds and axes that name it rightly.
fn planted(
    d: usize,
    n: usize,
    seed: u64,
) -> Vec<(&'static str, Rows, Vec<WeaknessKind>, Vec<usize>)> {
    let (a, b) = (seed as usize % (d - 1), d - 1);
    let sound = drawn(Source::SobolJoeKuo, d, n, seed);
    let with_b = |change: &dyn Fn(f64, f64) -> f64| {
        let mut rows = sound.clone();
        rows.iter_mut().for_each(|row| row[b] = change(row[a], row[b]));
        rows
    };
    let without = |is_out: &dyn Fn(&[f64]) -> bool| -> Rows {
        let rows = drawn(Source::SobolJoeKuo, d, 4 * n, seed).into_iter();
        rows.filter(|row| !is_out(row)).take(n).collect()
    };
    let is_central = |x: f64| (0.25..0.75).contains(&x);
    let mut repeated = sound.clone();
    repeated[n - 1] = sound[n / 3].clone();
    let chequered = with_b(&|x, y| (y + f64::from(is_central(x))) / 2.0);
    let mut faults = vec![
        ("as many points as axes", sound[..d].to_vec(), vec![TooFewRuns], vec![]),
        ("one point twice", repeated, vec![Repeats], vec![]),
        ("a correlation of 0.7", with_b(&|x, y| (x + y) / 2.0), vec![Correlation], vec![a, b]),
        ("an axis that ends at 0.6", with_b(&|_, y| 0.6 * y), vec![Axis], vec![b]),
        ("an axis squared", with_b(&|_, y| y * y), vec![Axis], vec![b]),
        ("half of a pair empty, uncorrelated", chequered, vec![Pair, Hole], vec![a, b]),
        (
            "the middle quarter of a pair empty",
            without(&|row| is_central(row[a]) && is_central(row[b])),
            vec![Hole],
            vec![a, b],
        ),
    ];
    if d > 2 {
        let hole = without(&|row| row[..3].iter().all(|&x| x > 0.4));
        faults.push(("a corner of three axes empty (22%)", hole, vec![Hole], vec![]));
    }
    faults
}

/// For each kind of set: how many were misjudged, and how many there were.
fn errors(sizes: &[(usize, usize)], seeds: u64) -> BTreeMap<String, [usize; 2]> {
    let mut tally = BTreeMap::<String, [usize; 2]>::new();
    for (&(d, n), seed) in sizes.iter().flat_map(|size| (1..=seeds).map(move |seed| (size, seed))) {
        let mut note = |name: String, is_wrong: bool| {
            let size = if n < 64 { "under 64" } else { "from 64" };
            let [wrong, all] = tally.entry(format!("{name} | {size}")).or_default();
            (*wrong, *all) = (*wrong + usize::from(is_wrong), *all + 1);
        };
        let levels: Vec<_> = (0..d).map(|axis| [None, Some(3), Some(2), None][axis % 4]).collect();
        let mut on_levels = balanced(d, n, seed, &levels);
        note("sound: balanced, with levels".into(), !weaknesses(&on_levels, &levels).is_empty());
        for (name, rows) in [
            ("sound: balanced", balanced(d, n, seed, &[])),
            ("sound: scrambled Sobol'", drawn(Source::SobolJoeKuo, d, n, seed)),
            ("by chance: Latin hypercube", drawn(Source::Lhs, d, n, seed)),
            ("by chance: random", drawn(Source::Random, d, n, seed)),
        ] {
            note(name.into(), !weaknesses(&rows, &[]).is_empty());
        }
        for (name, rows, kinds, axes) in planted(d, n, seed) {
            let names_it = |it: &Weakness| {
                kinds.contains(&it.kind) && axes.iter().all(|axis| it.axes.contains(axis))
            };
            note(format!("planted: {name}"), !weaknesses(&rows, &[]).iter().any(names_it));
        }
        on_levels.iter_mut().filter(|row| row[1] > 0.7).step_by(2).for_each(|row| row[1] = 0.5);
        let is_named = weaknesses(&on_levels, &levels).iter().any(|it| it.kind == Levels);
        note("planted: half of a level's points on another".into(), !is_named);
    }
    tally
}

fn rate(tally: &BTreeMap<String, [usize; 2]>, group: &str) -> f64 {
    let rows = tally.iter().filter(|(name, _)| name.starts_with(group));
    let [wrong, all] = rows.fold([0; 2], |sum, (_, row)| [sum[0] + row[0], sum[1] + row[1]]);
    wrong as f64 / all as f64
}

#[test]
fn few_sound_sets_are_faulted_and_few_faults_are_missed() {
    let tally = errors(&[(2, 50), (4, 40), (5, 64)], 2);
    assert!(rate(&tally, "sound") <= 0.06 && rate(&tally, "planted") <= 0.06, "{tally:#?}");
}

#[test]
#[ignore = "it takes several minutes, and prints the table for the docs"]
fn the_error_rates_in_full() {
    let tally = errors(&SIZES, 10);
    tally.iter().for_each(|(name, [wrong, all])| println!("| {name} | {wrong} of {all} |"));
    let (alarms, misses) = (rate(&tally, "sound"), rate(&tally, "planted"));
    println!("false alarms {:.1}%, misses {:.1}%", 100.0 * alarms, 100.0 * misses);
    assert!(alarms <= 0.05 && misses <= 0.05);
}
