//! Planning real runs: a design over factors, more runs for it, and a choice among candidates.

use std::collections::BTreeMap;
use std::fs;

use super::{finish, json, output, run, start};

const REACTOR: &str =
    "--factor temperature=20..80 pressure=1..1000:log --factor stages=2..8:int catalyst=A,B,C";
const QUICKLY: &str = "--steps 20000";
const KNOWN_BOUNDS: &str = "heat,speed\n125,2\n175,4\n150,8\n";
const LABELS: &str = "name,heat,speed,yield\np1,111,31,0.35\np2,183,13.5,0.71\np3,146,45.5,0.08\np4,129,7,0.88\np5,167,27.5,0.52\np6,195,39,0.21\n";

fn value(arguments: &str, input: &str) -> f64 {
    let result = json(arguments, input);
    assert_eq!(result["exact"], true);
    result["value"].as_f64().unwrap()
}

fn assert_even(csv: &str, delimiter: char, column: usize, levels: usize) {
    let mut uses = BTreeMap::new();
    for line in csv.lines().skip(1) {
        *uses.entry(line.split(delimiter).nth(column).unwrap()).or_insert(0) += 1;
    }
    assert_eq!(uses.len(), levels);
    assert!(uses.values().max().unwrap() - uses.values().min().unwrap() <= 1, "{uses:?}");
}

#[track_caller]
fn assert_refused(arguments: &str, input: &str, cause: &str) {
    let done = run(arguments, input);
    assert_eq!((done.status, &*done.stdout), (Some(2), ""), "{}", done.stderr);
    assert!(done.stderr.contains(cause), "{}", done.stderr);
}

#[test]
fn a_design_comes_in_its_units_and_its_number_is_that_of_the_file() {
    let command = format!("design {REACTOR} -n 40 {QUICKLY}");
    let done = run(&command, "");
    assert!(done.stdout.starts_with("temperature,pressure,stages,catalyst\n"));
    assert!(
        done.stderr.starts_with("made 40 runs over 4 factors") && done.stderr.lines().count() <= 5,
        "{}",
        done.stderr
    );
    assert!(done.stderr.contains("least even part (exact): "), "{}", done.stderr);
    assert_even(&done.stdout, ',', 2, 7);
    assert_even(&done.stdout, ',', 3, 3);
    let below_10 = |line: &&str| line.split(',').nth(1).unwrap().parse::<f64>().unwrap() < 10.0;
    assert_eq!(done.stdout.lines().skip(1).filter(below_10).count(), 13);
    assert!(
        (value(&command, "") - value(&format!("measure - {REACTOR}"), &done.stdout)).abs() < 1e-12
    );
    assert_eq!(output(&format!("{command} --goal balanced"), ""), done.stdout);

    let rounded = format!("design --factor a=0..60:step=5 b=1..100:log:digits=1 -n 20 {QUICKLY}");
    let measured = value("measure - --factor a=0..60 b=1..100:log", &output(&rounded, ""));
    assert!((value(&rounded, "") - measured).abs() < 1e-12);
}

#[test]
fn more_runs_follow_the_old_ones_as_a_spreadsheet_saved_them() {
    let design = output(&format!("design {REACTOR} -n 40 {QUICKLY}"), "");
    let results = ["yield".into()].into_iter().chain((0..).map(|run| format!("{run},50")));
    let saved = |(line, result): (&str, String)| {
        format!("{};{result}\n", line.replace(',', ";").replace('.', ","))
    };
    let old: String = design.lines().zip(results).map(saved).collect();
    let wider = REACTOR.replace("20..80", "20..100");
    let all = output(
        &format!("design {wider} -n 15 --extend - {QUICKLY}"),
        &format!("\u{feff}{}", old.replace('\n', "\r\n")),
    );
    let new: Vec<&str> = all.strip_prefix(&old).unwrap().lines().collect();
    assert_eq!(new.len(), 15);
    assert!(new.iter().all(|line| line.ends_with(';') && !line.contains('.')));
    let is_hot =
        |line: &&&str| line.split([';', ',']).next().unwrap().parse::<u32>().unwrap() >= 80;
    assert!(new.iter().filter(is_hot).count() >= 12, "{new:?}");
    assert_even(&all, ';', 2, 7);
    assert_even(&all, ';', 3, 3);
    let narrower = REACTOR.replace("20..80", "30..80");
    let done = run(&format!("design {narrower} -n 15 --extend - {QUICKLY}"), &old);
    assert!(
        done.stdout.starts_with(&old) && done.stderr.contains("7 of the 40 earlier runs"),
        "{}",
        done.stderr
    );
}

#[test]
fn a_file_in_the_unit_cube_needs_no_factors_and_another_is_given_some() {
    let old = output("generate -d 3 -n 8", "");
    let all = output(&format!("design --extend - -n 4 {QUICKLY}"), &old);
    assert_eq!(all.strip_prefix(&old).unwrap().lines().count(), 4);
    assert_refused("design --extend - -n 4 -d 2", &old, "has 3 factors");
    assert_refused("design --extend - -n 4", LABELS, "--factor 'heat=110..200:step=1'");
}

#[test]
fn bounds_can_be_given_and_ranks_taken() {
    for command in [
        "measure - --factor heat=100..200 --factor speed=0..10",
        "measure --factor speed=0..10 heat=100..200 -",
    ] {
        assert!((value(command, KNOWN_BOUNDS) - 0.4).abs() < 1e-12);
    }
    assert!(
        (value("measure - --factor heat=100..200 speed=0..10", "125 2\n175 4\n150 8\n") - 0.4)
            .abs()
            < 1e-12
    );
    let ranked = "x1,x2\n0.1666666666666667,0.1666666666666667\n0.8333333333333333,0.5\n0.5,0.8333333333333333\n";
    assert!((value("measure - --ranks", KNOWN_BOUNDS) - value("measure -", ranked)).abs() < 1e-12);
    let done = run("measure - --factor heat speed", LABELS);
    assert!(done.stderr.contains("not among the factors: \"yield\""), "{}", done.stderr);
    let generated = output("select -d 2 -n 4 -k 4 --factor a=0..8 c=x,y", "");
    assert_eq!(generated, "a,c\n4,y\n6,x\n2,y\n3,x\n");
}

#[test]
fn chosen_rows_come_whole() {
    let command = "select - -k 3 --rescale --columns heat,speed --whole-rows";
    assert!((value(command, LABELS) - 1.0 / 3.0).abs() < 1e-12);
    let chosen = output(command, LABELS);
    assert_eq!(chosen.lines().count(), 4);
    assert!(chosen.lines().all(|line| LABELS.lines().any(|row| row == line)));

    let file = "id,x,note\n007,1.50,\"a, b\"\n008,9,=A1\n009,5,\n";
    let all = output("select - -k 3 --factor x=0..10 --whole-rows", file);
    assert_eq!(all, file.replace("=A1", "'=A1"));
    assert_eq!(output("select - -k 1 --factor x=0..10 --keep 007", file), "x\n1.50\n");
}

#[test]
fn rows_that_were_already_run_stay() {
    for goal in ["star", "balanced"] {
        let command =
            format!("select - -k 3 --factor heat speed --goal {goal} --keep 2,p6 --steps 100");
        let indices = json(&command, LABELS)["indices"].as_array().unwrap().clone();
        assert!(indices.len() == 3 && indices.contains(&1.into()) && indices.contains(&5.into()));
    }
    assert_eq!(
        json("select -d 2 -n 20 -k 3 --keep 18-20", "")["indices"],
        serde_json::json!([17, 18, 19])
    );
    assert_refused("select - -k 3 --ranks --keep 0", LABELS, "they run from 1 to 6");
}

#[test]
fn candidates_that_leave_a_large_box_empty_are_warned_of() {
    let candidates = output("generate --source random -d 2 -n 100", "");
    let done = run("select - -k 10 --steps 50 --factor x1=0..2 x2=0..1", &candidates);
    assert!(done.stderr.contains("warning: no candidate has x1 above 0.99"), "{}", done.stderr);
    let done = run("select - -k 10 --steps 50 --factor x1=0..1 x2=0..1", &candidates);
    assert!(!done.stderr.contains("warning"), "{}", done.stderr);
}

#[test]
fn moved_points_stay_on_their_levels() {
    let file = "t,stages,c\n20.5,2,A\n31,3,A\n42,3,B\n55,7,A\n79,8,B\n60,8,B\n";
    for flags in ["--rescale", "--factor t=20..80 stages=2..8:int c=A,B"] {
        let command = format!("refine - --method energy --steps 20 {flags}");
        let moved = output(&command, file);
        assert!(!moved.contains("20.5,"));
        assert!(
            moved.lines().skip(1).all(|line| line.split(',').nth(1).unwrap().len() == 1),
            "{moved}"
        );
    }
}

#[test]
fn a_workbook_is_written_by_its_name_and_read_again() {
    let folder = tempfile::tempdir().unwrap();
    let command = format!("design {REACTOR} -n 12 {QUICKLY}");
    assert_eq!(finish(start(folder.path(), &format!("{command} -o plan.xlsx"))).status, Some(0));
    assert!(fs::read(folder.path().join("plan.xlsx")).unwrap().starts_with(b"PK"));
    let more = finish(start(
        folder.path(),
        &format!("design {REACTOR} -n 3 --extend plan.xlsx {QUICKLY}"),
    ));
    assert!(more.stdout.starts_with(&output(&command, "")), "{}", more.stderr);
}

#[test]
fn faulty_factors_are_refused_by_name() {
    assert_refused("design --factor t=80..20 -n 5", "", "factor \"t\": the range is reversed");
    assert_refused("design --factor t=20-80 -n 5", "", "--factor t=20-80");
    assert_refused("design --factor t=0..1 -d 2 -n 5", "", "has 1 factor");
    assert_refused("design -n 5", "", "-d");
    assert_refused("measure - --factor mass=0..1", LABELS, "no column \"mass\"");
}

#[test]
fn rules_mixtures_and_correlations_travel_in_the_workbook() {
    let folder = tempfile::tempdir().unwrap();
    let stardisc = |arguments: &str| finish(start(folder.path(), arguments));
    let space = "--factor a=0..60:step=1 x=normal(0,1) y=0..1 --mixture a,b,c=100 --where b>=c --correlate x,y=0.8";
    assert_eq!(stardisc(&format!("design {space} -n 10 {QUICKLY} -o p.xlsx")).status, Some(0));
    assert_eq!(
        stardisc(&format!("design --extend p.xlsx -n 10 {QUICKLY} -o p.xlsx")).status,
        Some(0)
    );
    let all = stardisc("select p.xlsx -k 20 --whole-rows").stdout;
    assert_eq!(all.lines().count(), 21);
    for line in all.lines().skip(1) {
        let run: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        assert!((run[0] + run[3] + run[4] - 100.0).abs() < 1e-9 && run[3] >= run[4], "{line}");
    }
    assert!(stardisc("measure p.xlsx").stdout.contains("least even part (estimate)"));
    assert!(stardisc("refine p.xlsx --method l2").stderr.contains("would break rules"));
}

#[test]
fn runs_that_are_done_leave_their_gaps_to_the_choice() {
    let folder = tempfile::tempdir().unwrap();
    let rows: String = (0..=100).map(|x| format!("{x}\n")).collect();
    fs::write(folder.path().join("all.csv"), format!("x\n{rows}")).unwrap();
    fs::write(folder.path().join("done.csv"), "x,yield\n8,1\n25,2\n42,3\n").unwrap();
    for goal in ["star", "balanced", "model", "represent"] {
        let done = finish(start(
            folder.path(),
            &format!("select all.csv -k 3 --done done.csv --goal {goal} --steps 2000"),
        ));
        let chosen: Vec<u32> = done.stdout.lines().skip(1).map(|x| x.parse().unwrap()).collect();
        // A model also needs the end of the range.
        assert!(
            chosen.len() == 3 && chosen.iter().all(|&x| x > 50 || goal == "model" && x == 0),
            "{goal}: {chosen:?} {}",
            done.stderr
        );
    }
}
