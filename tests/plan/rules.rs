use stardisc::Goal;
use stardisc::plan::{Condition, Request};

use super::{quickly, runs, space};

type Test = fn(&[f64]) -> bool;

#[test]
fn no_run_breaks_a_rule_as_it_is_written() {
    let cases: [(&str, Test); 7] = [
        ("x + 2 * y <= 60", |run| run[0] + 2.0 * run[1] <= 60.0),
        ("(x - 50)^2 + (y - 5)^2 * 100 > 40^2", |run| {
            (run[0] - 50.0).powi(2) + (run[1] - 5.0).powi(2) * 100.0 > 1600.0
        }),
        ("if c == A then x <= 30", |run| run[2] != 0.0 || run[0] <= 30.0),
        ("not (c != B or x < 50) or y < 2 and c == C", |run| {
            run[2] == 1.0 && run[0] >= 50.0 || run[1] < 2.0 && run[2] == 2.0
        }),
        ("-y^2 >= -4", |run| run[1] <= 2.0),
        ("100 - x - 50 > 2^2^2", |run| run[0] < 34.0),
        ("x / 10 / 2 == `y`", |run| run[0] / 20.0 == run[1]),
    ];
    for (rule, holds) in cases {
        for goal in [Goal::Balanced, Goal::Model] {
            let mut request =
                Request::new(space("x=0..100:step=5 y=0..10:step=0.25 c=A,B,C", &[rule]), 15);
            request.goal = Some(goal);
            let runs = runs(&quickly(request).unwrap());
            assert!(runs.len() == 15 && runs.iter().all(|run| holds(run)), "{rule}: {runs:?}");
        }
    }
}

#[test]
fn a_thin_region_is_filled_evenly() {
    let names: Vec<String> = (1..=12).map(|at| format!("s{at}")).collect();
    let request = Request::new(
        space(&(names.join("=0..1 ") + "=0..1"), &[&(names.join(" + ") + " <= 1")]),
        40,
    );
    let runs = runs(&quickly(request).unwrap());
    assert!(runs.iter().all(|run| run.iter().sum::<f64>() <= 1.0));
    for share in 0..12 {
        // Each of the 13 parts of a simplex has the same mean.
        let mean = runs.iter().map(|run| run[share]).sum::<f64>() / 40.0;
        assert!((mean - 1.0 / 13.0).abs() < 0.012, "{mean}");
    }
}

#[test]
fn rounded_shares_add_up_exactly_and_keep_their_bounds() {
    let space = space("a=10..50:step=1 b=0..100:step=5 c=5..100:step=1 heat=20..80", &[]);
    let plan =
        quickly(Request::new(space.with(Condition::mixture(["a", "b", "c"], 100.0)), 25)).unwrap();
    for run in runs(&plan) {
        assert!(
            run[0] + run[1] + run[2] == 100.0
                && run[1] % 5.0 == 0.0
                && (10.0..=50.0).contains(&run[0])
                && run[2] >= 5.0,
            "{run:?}"
        );
    }
}

#[test]
fn a_faulty_rule_is_refused_with_its_cause() {
    let refusal = |rules: &[&str]| {
        quickly(Request::new(space("heat=0..100 speed=0..10 gas=Ar,He", rules), 5))
            .unwrap_err()
            .to_string()
    };
    let (deep, long) = (
        format!("{}heat{} < 1", "(".repeat(200), ")".repeat(200)),
        "heat + ".repeat(500) + "1 < 2",
    );
    for (rule, cause) in [
        ("speed + heet < 50", "\"heat\""),
        ("gas == Xe", "Xe"),
        ("heat +", "heat +"),
        ("heat > 200", "no run"),
        ("heat == 3 * speed", "equation"),
        (&deep, "32"),
        (&long, "1000"),
    ] {
        assert!(refusal(&[rule]).contains(cause), "{}", refusal(&[rule]));
    }
    let conflict = refusal(&["heat + speed > 80", "speed > 1", "heat + 2 * speed < 70"]);
    assert!(
        conflict.contains("> 80") && conflict.contains("< 70") && !conflict.contains("speed > 1"),
        "{conflict}"
    );
}
