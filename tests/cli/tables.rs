//! Tables as labs keep them. The files are made up, and each stands for a kind.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use stardisc::io::{self, ReadOptions};
use stardisc::table::Sheet;

use super::{Done, finish, json, run, start};

pub const F: &str = "--factor heat=100..200 speed=0..10";

pub fn data() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/tables")
}

#[track_caller]
pub fn within(folder: &Path, arguments: &str) -> Done {
    let done = finish(start(folder, &format!("{arguments} --steps 3000")));
    assert_eq!(done.status, Some(0), "{arguments}: {}", done.stderr);
    done
}

/// The lines that were added, after those of the file, which must all be there.
#[track_caller]
fn added(file: &str, flags: &str) -> Vec<Vec<String>> {
    let (old, done) = (
        fs::read_to_string(data().join(file)).unwrap(),
        within(&data(), &format!("design --extend {file} {flags}")),
    );
    // A first cell that other programs would take for a comment gains quotes.
    let unquoted = done.stdout.replace('"', "");
    let new = unquoted
        .strip_prefix(&old.replace("\r\n", "\n").replace('"', ""))
        .unwrap_or_else(|| panic!("{file}:\n{}", done.stdout));
    new.lines().map(|line| line.split(',').map(String::from).collect()).collect()
}

fn distinct(csv: &str) -> usize {
    BTreeSet::from_iter(csv.lines().skip(1)).len()
}

pub fn sheet(path: &Path) -> Sheet {
    let mut options = ReadOptions::default();
    options.factors = Some(vec!["heat".into(), "speed".into()]);
    (&io::table(&fs::read(path).unwrap(), &options).unwrap()).into()
}

#[test]
fn runs_that_are_added_one_by_one_leave_the_diagonal() {
    let mut table = fs::read_to_string(data().join("one-run.csv")).unwrap();
    for _ in 0..15 {
        table = run(&format!("design -n 1 --extend - {F}"), &table).stdout;
    }
    let result = json(&format!("measure - {F} --report"), &table);
    // Scrambled Sobol' points average 0.129, and random ones 0.291.
    assert!(result["n"] == 16 && result["value"].as_f64() < Some(1.05 * 0.129), "{result}");
    assert!(result["report"]["max_correlation"].as_f64() < Some(0.2));
    let new = &added("diagonal.csv", &format!("-n 1 {F}"))[0];
    let [heat, speed] = [0, 1].map(|at| new[at].parse::<f64>().unwrap());
    assert!(((heat - 100.0) / 10.0 - speed).abs() > 1.0, "{new:?}");
}

#[test]
fn percent_cells_meet_bounds_in_either_form() {
    for share in ["share=0..100", "share=0%..100%"] {
        let factors = format!("--factor {share} heat=100..200");
        assert!(
            added("percent.csv", &format!("-n 2 {factors}"))
                .iter()
                .all(|row| row.iter().any(|cell| cell.ends_with('%')))
        );
        let table = fs::read_to_string(data().join("percent.csv")).unwrap();
        assert!(
            (json(&format!("measure - {factors}"), &table)["value"].as_f64().unwrap() - 0.35).abs()
                < 1e-12
        );
    }
}

#[test]
fn a_mistyped_factor_is_refused() {
    for factor in
        ["dose=1,10,100:log", "heat=20..80,speed=1..5", "heat=[20,80]", "dose=10,20,...,50"]
    {
        let done = run(&format!("design -n 6 --factor {factor}"), "");
        assert!(
            done.status == Some(2) && done.stderr.replace(factor, "").contains(".."),
            "{}",
            done.stderr
        );
    }
}

#[test]
fn no_setting_is_repeated_while_another_is_free() {
    let stepped = within(
        &data(),
        "design -n 8 --extend stepped.csv --factor heat=20..60:step=10 dose=1..3:step=1 --json",
    );
    let points = serde_json::from_str::<serde_json::Value>(&stepped.stdout).unwrap()["points"]
        .as_array()
        .unwrap()
        .clone();
    assert_eq!(BTreeSet::from_iter(points.iter().map(ToString::to_string)).len(), points.len());
    for goal in ["balanced", "star", "model"] {
        for (n, factors) in
            [(16, "size=1..8:log:int kind=A,B"), (20, "a=0..1:step=0.25 b=10..40:step=10")]
        {
            assert_eq!(
                distinct(
                    &within(&data(), &format!("design -n {n} --goal {goal} --factor {factors}"))
                        .stdout
                ),
                n,
                "{goal}"
            );
        }
    }
    // Rows that stand for a table repeat as it does.
    for goal in ["balanced", "star", "model"] {
        let select = |k| {
            within(
                &data(),
                &format!(
                    "select replicates.csv -k {k} --goal {goal} --factor oil=0..100 wax=0..100"
                ),
            )
        };
        assert_eq!([6, 8].map(|k| distinct(&select(k).stdout)), [6, 7], "{goal}");
        assert!(select(8).stderr.contains("1 of the 8 new runs repeats"), "{goal}");
    }
}

#[test]
fn labels_and_kept_rows_are_matched_whatever_their_case_or_form() {
    let new = added("label-case.csv", "-n 4 --factor heat=100..200 solvent=categories");
    assert_eq!(new.iter().filter(|row| row.contains(&"ethanol".into())).count(), 2);
    for (file, keep, ids) in
        [("keep-case.csv", "status=done", "ABE"), ("keep-number.csv", "done=1", "AB")]
    {
        let done = within(
            &data(),
            &format!("select {file} -k {} --whole-rows --keep {keep} {F}", ids.len()),
        );
        assert_eq!(done.stdout.lines().skip(1).map(|line| &line[..1]).collect::<String>(), ids);
    }
}

#[test]
fn chosen_rows_use_levels_evenly() {
    for goal in ["balanced", "model", "represent"] {
        let factors = "resin=categories base=categories gas=categories heat=categories";
        let done = within(
            &data(),
            &format!("select factorial.csv -k 12 --goal {goal} --factor {factors}"),
        );
        for column in 0..4 {
            let mut uses = BTreeMap::new();
            done.stdout
                .lines()
                .skip(1)
                .for_each(|line| *uses.entry(line.split(',').nth(column)).or_insert(0) += 1);
            assert!(uses.values().all(|&count| count == 12 / uses.len()), "{goal}: {uses:?}");
        }
    }
}

#[test]
fn a_seed_gives_one_plan_and_a_timed_run_says_how_to_get_it() {
    let design = "design -n 8 --factor t=20..80 p=1..1000:log s=2..8:int c=A,B,C";
    let [one, three] =
        [1, 3].map(|threads| run(&format!("{design} --threads {threads}"), "").stdout);
    assert!(one == three && distinct(&one) == 8);
    assert!(run(&format!("{design} --time 0.05"), "").stderr.contains("leave the time out"));
}

#[test]
fn the_star_goal_never_ends_above_the_balanced_one() {
    let value = |goal| {
        json(&format!("design -n 5 --goal {goal} --factor a=0..100:int b=0..100:int c=0..100"), "")
            ["value"]
            .as_f64()
    };
    assert!(value("star") <= value("balanced"));
}

#[test]
fn every_old_line_comes_back_and_only_run_numbers_go_on() {
    for file in [
        "percent-heading",
        "hash-ids",
        "std-sample",
        "centre-point",
        "units-row",
        "bracket-note",
        "just-outside",
        "rank-first",
    ] {
        let new = added(&format!("{file}.csv"), &format!("-n 2 {F}"));
        let filled = |row: &Vec<String>| row.iter().filter(|cell| !cell.is_empty()).count();
        assert!(
            new.len() == 2 && (file != "rank-first" || new.iter().all(|row| filled(row) == 2)),
            "{file}: {new:?}"
        );
    }
    for file in ["hash-ids", "std-sample", "centre-point"] {
        assert!(
            within(&data(), &format!("design -n 2 --extend {file}.csv {F}"))
                .stderr
                .contains("to your 5"),
            "{file}"
        );
    }
    assert_eq!(
        added("percent-in-label.csv", "-n 2 --factor heat=100..200 solvent=categories").len(),
        2
    );
    assert_eq!(
        Vec::from_iter(added("run-101.csv", &format!("-n 2 {F}")).iter().map(|row| &row[0])),
        ["105", "106"]
    );
}

#[test]
fn a_workbook_keeps_its_other_sheets_and_its_types() {
    let folder = tempfile::tempdir().unwrap();
    let own = folder.path().join("w.xlsx");
    for file in ["with-notes.xlsx", "cell-types.xlsx", "hidden-sheet.xlsx", "side-table.xlsx"] {
        fs::write(&own, fs::read(data().join(file)).unwrap()).unwrap();
        let before = sheet(&own);
        within(folder.path(), &format!("design -n 2 --extend w.xlsx -o w.xlsx {F}"));
        let after = sheet(&own);
        assert_eq!(after.len(), before.len() + 2, "{file}");
        for column in 0..before.names().len() {
            assert!(
                before.cells(column).eq(after.cells(column).take(before.len())),
                "{file}, column {column}"
            );
        }
        if file == "with-notes.xlsx" {
            assert!(after.losses(stardisc::table::Format::Csv).concat().contains("Notes"));
            let refused =
                finish(start(folder.path(), &format!("select w.xlsx -k 2 -o w.xlsx {F}")));
            assert!(refused.status == Some(2) && sheet(&own) == after, "{}", refused.stderr);
        }
    }
}

#[test]
fn messages_name_columns_and_tell_the_truth_about_a_grid() {
    let grid = within(&data(), &format!("select grid.csv -k 6 --goal balanced {F}")).stderr;
    assert!(
        ["between 100 and 150", "between 150 and 200"].iter().any(|gap| grid.contains(gap))
            && grid.contains("make them levels"),
        "{grid}"
    );
    let numbered = within(&data(), "select replicates.csv -k 4 --factor 2=0..100 3=0..100").stderr;
    assert!(numbered.contains("oil") || numbered.contains("wax"), "{numbered}");
}

#[test]
fn labels_that_only_look_alike_are_pointed_out() {
    let notes = |other: &str| {
        let table = format!("heat,solvent\n110,éther\n150,{other}\n190,éther\n");
        run("design -n 1 --extend - --factor heat=100..200 solvent=categories --steps 100", &table)
            .stderr
    };
    for other in ["éther.", "e\u{301}ther", "éｔｈｅｒ"] {
        assert!(notes(other).contains("look alike"), "{other}");
    }
    assert!(!notes("water").contains("look alike"));
}
