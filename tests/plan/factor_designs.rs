//! Factors: their notation and faults, tables as points and back, and designs over them.

use std::collections::BTreeMap;

use proptest::prelude::*;
use stardisc::factors::{self, EmptyBox, Factor, Runs, Spec};
use stardisc::io::{self, ReadOptions, Sheet};
use stardisc::job::{FactorDesign, Outcome, Refine, Request};
use stardisc::{AnchoredBox, Generate, Goal, Method, Objective, PointSet, Source};

use crate::support::{Simulated, assert_recounts, run, seeded, value_by};

const REACTOR: &str = "temperature=20..80 pressure=1..1000:log stages=2..8:int catalyst=A,B,C";

fn specs(list: &str) -> Vec<Spec> {
    list.split(' ').map(|spec| spec.parse().unwrap()).collect()
}

fn factors(list: &str) -> Vec<Factor> {
    Spec::factors(&specs(list)).unwrap()
}

fn sheet(file: &str) -> Sheet {
    Sheet::from(&io::table(file.as_bytes(), &ReadOptions::default()).unwrap())
}

fn points(file: &str, list: &str) -> Vec<Vec<f64>> {
    Runs::new(&sheet(file), &specs(list)).unwrap().points().iter().map(Vec::from).collect()
}

fn random(d: usize, n: usize) -> PointSet {
    Generate::new(Source::Random, d, n).points().unwrap()
}

fn design(list: &str, n: usize, goal: Goal) -> FactorDesign {
    let mut request = FactorDesign::new(factors(list), n);
    (request.design.goal, request.design.time) = (goal, 0.05);
    request
}

/// The outcome's number is that of the file which the user gets.
fn assert_is_of_the_written_set(list: &str, outcome: &Outcome) {
    let written = factors::sheet(&factors(list), &outcome.points).csv();
    let runs = Runs::new(&sheet(&written), &specs(list)).unwrap();
    let value = value_by(runs.points(), Method::Grid);
    assert_recounts(outcome);
    assert!(
        outcome.measurement.value() <= value + 1e-12 && value <= outcome.measurement.upper + 1e-12
    );
}

#[test]
fn values_lie_where_the_scale_puts_them() {
    let file = "p,s,c,r,t\n1,2,B,5,-1\n10,3,A,700,0\n100,5,b,5,3\n";
    let expected = [
        [0.0, 0.125, 0.75, 1.0 / 3.0, 0.0],
        [0.25, 0.375, 0.25, 2.5 / 3.0, 0.25],
        [0.5, 0.875, 0.75, 1.0 / 3.0, 1.0],
    ];
    let found = points(file, "p=1..10,000:log s=int c=A,B r=ranks t");
    for (found, expected) in found.concat().iter().zip(expected.concat()) {
        assert!((found - expected).abs() < 1e-15, "{found} is not {expected}");
    }
    assert_eq!(points("dose;n\n0,5;1\n2;2\n", "dose=0.50,2"), [[0.25], [0.75]]);
}

#[test]
fn rounding_stays_in_the_range_and_leaves_no_noise() {
    let at = |list: &str, coords: &[f64]| {
        let points = PointSet::new(1, coords.into()).unwrap();
        factors::sheet(&factors(list), &points).csv().replace('\n', " ")
    };
    assert_eq!(at("x=0.03..0.97:step=0.1", &[0.0, 0.3, 0.7, 1.0]), "x 0.1 0.3 0.7 0.9 ");
    assert_eq!(at("x=1e-9..1e-3:log:digits=2", &[0.0, 0.25, 1.0]), "x 1e-9 3.2e-8 0.001 ");
    assert_eq!(at("x=16..1024:log:int", &[0.0, 0.25, 1.0]), "x 16 45 1024 ");
    assert_eq!(at("x=-1..1", &[0.5, 0.5125, 0.0]), "x 0 0.025 -1 ");
    assert_eq!(at("x=20..85:int:step=10", &[0.0, 0.5, 1.0]), "x 20 50 80 ");
    assert_eq!(at("x=-1.7e308..1.7e308", &[0.0, 0.5, 1.0]), "x -1.7e308 0 1.7e308 ");
}

#[test]
fn each_fault_names_its_factor_and_its_cause() {
    for (list, cause) in [
        ("t=80..20", "\"t\": the range is reversed"),
        ("t=5..5", "the range is empty"),
        ("p=0..10:log", "\"p\": a log scale must start above zero"),
        ("t=0..1 t=2..3", "the name is repeated"),
        ("=0..1", "needs a name"),
        ("t=a..3", "\"a\" is not a number"),
        ("t=0..inf", "\"inf\" is not a number"),
        ("t=..3", "the lowest value is missing"),
        ("s=1.5..4:int", "1.5 is not a whole number"),
        ("c=A,B,A", "\"A\" is repeated"),
        ("c=A,", "two or more categories"),
        ("c=A", "two or more categories"),
        ("t=0.2..0.9:step=1", "fewer than two values"),
        ("t=1000..1001:digits=2", "fewer than two values"),
        ("t=0..1:step=0", "above zero"),
        ("t=ranks", "only the rows of a table"),
    ] {
        let message = Spec::factors(&specs(list)).unwrap_err().to_string();
        assert!(message.contains(cause), "{list}: {message}");
    }
    for text in ["t=20-80", "t=20...80", "t=1..9:lg", "c=A B", "t=1..9:log:int:step=0.5"] {
        assert!(text.parse::<Spec>().is_err(), "{text}");
    }
}

#[test]
fn a_cell_that_does_not_fit_is_named_by_line_and_column() {
    let table = sheet("t,s,c,y\n20,2,A,\n85,2.5,D,1\n30,4,B,2\n");
    for (list, cause) in [
        ("t=20..80", "line 3, column 1: 85 is outside the bounds 20 to 80"),
        ("s=2..8:int", "line 3, column 2: 2.5 is not a whole number"),
        ("c=A,B,C", "line 3, column 3: \"D\" is not one of the categories A, B, C"),
        ("c=0..1", "line 2, column 3: \"A\" is not a number"),
        ("y=0..9", "line 2, column 4: the value is missing"),
        ("heat=0..1", "no column \"heat\": it has \"t\", \"s\", \"c\", \"y\""),
        ("t T", "column 1 is a factor already"),
    ] {
        let message = Runs::new(&table, &specs(list)).unwrap_err().to_string();
        assert!(message.contains(cause), "{list}: {message}");
    }
}

#[test]
fn the_notation_reads_back() {
    for text in [
        "p=1..1000:log:digits=3",
        "s=0..90:int:step=10",
        "t=-0.5..0.5:step=0.01",
        "\"a=b\"=\"x, y\",\"2\"\" pipe\",\"1..2\",12:30",
        "r=ranks",
        "c=categories",
        "t=..",
    ] {
        assert_eq!(text.parse::<Spec>().unwrap().to_string(), text);
    }
}

#[test]
fn rows_come_back_with_their_text_and_without_formulas() {
    let file = "id,x,note\n007,1.50,\"a, \"\"b\"\", -c\"\n008,-2,=1+1\n009,3e2,-\n010,4,x;@SUM(A1)\n011,5,-cmd|a\n";
    let safe = file.replace("=1", "'=1").replace(";@", ";'@").replace("-cmd", "'-cmd");
    assert_eq!(sheet(file).csv(), safe);
    assert_eq!(sheet(&safe).csv(), safe);
    assert_eq!(sheet(file).with_rows(&[2]).csv(), "id,x,note\n009,3e2,-\n");
    assert_eq!(sheet(file).find_rows("4-5, 007, note=-").unwrap(), [0, 2, 3, 4]);
    for list in ["0", "6", "3-2", "012", "size=4"] {
        assert!(sheet(file).find_rows(list).is_err(), "{list}");
    }
}

#[test]
fn a_workbook_shows_the_text_and_holds_numbers_as_numbers() {
    let file = "id,x,note\n007,1.25,=1+1\n12E3,-2,\"a, b\"\n1234567890123456789,0.5,c\n";
    let table = io::table(&sheet(file).workbook().unwrap(), &ReadOptions::default()).unwrap();
    let texts: Vec<[&str; 3]> = table.rows().map(|row| [0, 1, 2].map(|at| row.text(at))).collect();
    assert_eq!(
        texts,
        [["007", "1.25", "=1+1"], ["12E3", "-2", "a, b"], ["1234567890123456789", "0.5", "c"]]
    );
}

#[test]
fn new_rows_follow_the_old_in_their_dialect() {
    let file = "run;yield;t;c\n2;0,70;20,50;A\n1;;79;B\n3;n/a;31;A\n";
    let runs = Runs::new(&sheet(file), &specs("c=A,B t=0..100")).unwrap();
    let old = runs.points().iter().flatten().copied();
    let all = PointSet::new(2, old.chain([0.75, 0.125]).collect()).unwrap();
    assert_eq!(runs.extended(&all).csv(), format!("{file}4;;12,5;B\n"));
}

#[test]
fn a_designs_file_gives_its_factors_away() {
    let outcome =
        Simulated::new(1).run(&Request::FactorDesign(design(REACTOR, 40, Goal::Balanced)), |_| {});
    let written = factors::sheet(&factors(REACTOR), &outcome.points);
    let guesses: Vec<String> =
        (0..4).map(|column| Spec::guess(&written, column).to_string()).collect();
    assert_eq!(guesses.join(" "), REACTOR);
}

#[test]
fn dates_and_results_are_not_guessed_to_be_factors() {
    let file = "rank,date,heat,note,gas,yield,viscosity,ok\n2,2026-03-01,20,,Ar,,1.5,yes\n\
                1,2026-03-02,35,late,He,0.4,1.9,no\n4,2026-03-03,50,,Ar,0.7,1.2,yes\n\
                3,2026-03-04,80,,He,0.5,1.1,no\n";
    assert_eq!(stardisc::plan::Space::guess(&sheet(file)).names(), ["heat", "gas"]);
}

#[test]
fn levels_are_used_equally_often_and_stay_above_their_floor() {
    for goal in [Goal::Balanced, Goal::Star] {
        let outcome =
            Simulated::new(2).run(&Request::FactorDesign(design(REACTOR, 15, goal)), |_| {});
        assert_is_of_the_written_set(REACTOR, &outcome);
        assert!(outcome.measurement.upper >= factors::floor(&factors(REACTOR)) - 1e-12);
        let written = factors::sheet(&factors(REACTOR), &outcome.points).csv();
        for (column, levels) in [(2, "2345678"), (3, "ABC")] {
            let mut uses = BTreeMap::new();
            for line in written.lines().skip(1) {
                *uses.entry(line.split(',').nth(column).unwrap()).or_insert(0) += 1;
            }
            assert_eq!(uses.keys().copied().collect::<String>(), levels);
            assert!(uses.values().max().unwrap() - uses.values().min().unwrap() <= 1, "{uses:?}");
        }
    }
    let grid = PointSet::new(2, vec![0.25, 0.25, 0.25, 0.75, 0.75, 0.25, 0.75, 0.75]).unwrap();
    assert_eq!(factors::floor(&factors("a=0..1:int b=x,y")), value_by(&grid, Method::Grid));
}

#[test]
fn every_number_is_of_the_rounded_set_even_on_the_way_and_after_stop() {
    let list = "t=20..80:step=10 p=1..1000:log:digits=1";
    let request = Request::FactorDesign(design(list, 12, Goal::Balanced));
    for stop_at in [0.02, f64::INFINITY] {
        let mut crew = Simulated::new(2);
        crew.stop_at = stop_at;
        let outcome = crew.run(&request, |news| assert_is_of_the_written_set(list, news.best));
        assert_is_of_the_written_set(list, &outcome);
        assert!(outcome.measurement.is_exact());
    }
}

#[test]
fn moved_points_keep_whole_numbers_whole() {
    let mut options = ReadOptions::default();
    options.rescale = true;
    let imported = io::read(b"t,stages\n20.5,2\n31,3\n42,3\n55,7\n79,8\n60,8\n", &options).unwrap();
    let units = imported.units.unwrap();
    for objective in [Objective::Energy, Objective::L2] {
        let mut request = Refine::new(imported.points.clone(), objective);
        (request.factors, request.steps) = (units.factors(), Some(20));
        let outcome = run(Request::Refine(request));
        assert_ne!(outcome.points, imported.points);
        let written = units.csv(&outcome.points);
        assert!(
            written.lines().skip(1).all(|line| line.split(',').nth(1).unwrap().len() == 1),
            "{written}"
        );
        let runs = Runs::new(&sheet(&written), &specs("t=20.5..79 stages=2..8")).unwrap();
        assert!(
            (value_by(runs.points(), Method::Grid) - outcome.measurement.value()).abs() < 1e-12
        );
    }
}

#[test]
fn boxes_are_told_in_the_factors_words() {
    let words = |corner: [f64; 4], closed| {
        factors::describe(&factors(REACTOR), &AnchoredBox { corner: corner.into(), closed })
    };
    let corner = [0.5, 2.0 / 3.0, 2.5 / 7.0, 0.5];
    assert_eq!(
        words(corner, true),
        "temperature up to 50, pressure up to 100, stages 2 to 4 and catalyst A or B"
    );
    assert_eq!(
        words(corner, false),
        "temperature below 50, pressure below 100, stages 2 to 3 and catalyst A"
    );
    assert_eq!(words([1.0, 1.0, 1.0, 2.5 / 3.0], true), "each factor at any of its values");
}

#[test]
fn a_large_empty_box_is_found_wherever_it_is_and_chance_gaps_are_not() {
    let plain = factors("a=0..100 b=0..10 c=0..1");
    for hole in [[[0.0, 0.5], [0.0, 0.5]], [[0.5, 1.0], [0.6, 1.0]], [[0.3, 0.7], [0.2, 0.8]]] {
        let inside = |point: &[f64], sides: &[[f64; 2]]| {
            point.iter().zip(sides).all(|(x, [low, high])| low < x && x < high)
        };
        let all = random(3, 400);
        let outside = all.iter().filter(|point| !inside(point, &hole));
        let candidates = PointSet::new(3, outside.flatten().copied().collect()).unwrap();
        let found = EmptyBox::find(&plain, &candidates, 25).unwrap();
        assert!(found.volume >= hole.iter().map(|[low, high]| high - low).product::<f64>());
        assert!(!candidates.iter().any(|point| inside(point, &found.sides)));
        assert!(found.warning(&plain, 25).starts_with("no candidate has a "));
    }
    for (d, n) in [(1, 30), (2, 40), (3, 300), (6, 300), (12, 100)] {
        let list: Vec<String> = (0..d).map(|axis| format!("x{axis}=0..1")).collect();
        assert_eq!(EmptyBox::find(&factors(&list.join(" ")), &random(d, n), 25), None, "d = {d}");
    }
    let grid = Runs::new(&sheet("a,b\n1,x\n1,y\n2,x\n2,y\n"), &specs("a=int b=x,y")).unwrap();
    assert_eq!(EmptyBox::find(grid.factors(), grid.points(), 4), None);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn written_values_read_back_as_themselves(
        low in -1e3..1e3_f64,
        width in 1e-2..1e4_f64,
        option in prop::sample::select(&["", ":step=0.001", ":digits=9", ":log", ":log:digits=9"]),
        coords in prop::collection::vec(0.0..=1.0, 3..8),
    ) {
        let low = if option.contains("log") { low.abs() + 1e-3 } else { low };
        let list = format!("x={low}..{}{option}", low + width);
        let written = factors::sheet(&factors(&list), &PointSet::new(1, coords.clone()).unwrap());
        let runs = Runs::new(&written, &specs(&list)).unwrap();
        for (read, x) in runs.points().iter().zip(coords) {
            prop_assert!((read[0] - x).abs() <= 1e-3 / width + 1e-8);
        }
        prop_assert_eq!(factors::sheet(runs.factors(), runs.points()).csv(), written.csv());
    }

    #[test]
    fn no_text_makes_the_notation_panic(text in "[a=.,:\" 0-9e−-]{0,14}(log|int|step=)?[0-9.]{0,3}") {
        if let Ok(spec) = text.parse::<Spec>()
            && let Ok(factors) = Spec::factors(std::slice::from_ref(&spec))
        {
            prop_assert_eq!(Spec::factors(&[spec.to_string().parse().unwrap()]).unwrap(), factors);
        }
    }
}
