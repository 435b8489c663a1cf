//! What a table's columns are taken for, and what a cell that is odd or missing costs.

use super::tables::{data, within};
use super::{finish, run, start};

fn refusal(arguments: &str) -> String {
    let done = finish(start(&data(), arguments));
    assert_eq!(done.status, Some(2), "{}", done.stderr);
    done.stderr
}

fn column(csv: &str, at: usize) -> Vec<&str> {
    csv.lines().skip(1).map(|line| line.split(',').nth(at).unwrap()).collect()
}

#[test]
fn a_missing_cell_costs_neither_its_column_nor_a_rule_on_it() {
    let select =
        |flags| within(&data(), &format!("select missing-cell.csv -k 6 --goal represent {flags}"));
    let notes = select("").stderr;
    assert!(
        notes.contains(r#"chosen by "kind", "height", "girth""#)
            && notes.contains("in 1 of the candidates (line"),
        "{notes}"
    );
    assert_eq!(select("--factor height").stdout.lines().count(), 7);
    for flags in ["--where height>10", "--where height>10 --factor girth --whole-rows"] {
        assert!(
            column(&select(flags).stdout, 2).iter().all(|it| it.parse::<f64>().unwrap() > 10.0)
        );
    }
}

#[test]
fn chosen_rows_have_their_tables_share_of_gaps() {
    for (odd, every) in [("", 4), ("NA", 10), ("<0.5", 5), ("n.d.", 3)] {
        let row = |at: usize| {
            let dose =
                if at.is_multiple_of(every) { odd.into() } else { format!("{}.5", at * 37 % 101) };
            format!("S{at},{dose},{}.25\n", at * at % 89)
        };
        let table = format!("id,dose,age\n{}", String::from_iter((0..300).map(row)));
        let done = run("select - -k 30 --goal represent --steps 20000", &table);
        let gaps = column(&done.stdout, 1).iter().filter(|it| **it == odd).count();
        assert!(
            gaps.abs_diff(30 / every) <= 1 && done.stderr.contains("(line 2, "),
            "{odd}: {gaps}\n{}",
            done.stderr
        );
    }
}

#[test]
fn an_earlier_run_with_a_gap_stays_and_is_named() {
    let table = "heat,speed\n110,1\n,5\n150,broken\n190,9\n";
    let done = run("design -n 2 --extend - --factor heat=100..200 speed=0..10 --steps 100", table);
    assert!(
        done.stdout.starts_with(table) && done.stderr.contains("(line 3, 4)"),
        "{}",
        done.stderr
    );
}

#[test]
fn numbers_that_name_rows_steer_no_choice() {
    let notes = within(&data(), "select id-columns.csv -k 6 --goal represent").stderr;
    assert!(notes.contains("chosen by \"acid\", \"salt\"\n"), "{notes}");
}

#[test]
fn a_guessed_result_gets_no_value() {
    let table = "acid,salt,strength\n0.125,0.375,0.52\n0.375,0.875,0.97\n0.625,0.125,0.54\n0.875,0.625,0.5\n";
    let done = run("design -n 2 --extend - --rescale --steps 100", table);
    assert_eq!(column(&done.stdout, 2)[4..], ["", ""]);
    assert!(done.stderr.contains("values for acid, salt:"), "{}", done.stderr);
}

#[test]
fn kept_numbers_count_rows_and_a_note_offers_the_ids() {
    let table = format!(
        "id,x\n{}",
        String::from_iter((0..300).map(|at| format!("{},0.{}\n", 101 + at, at * 37 % 101)))
    );
    let select =
        |keep| run(&format!("select - -k 2 --goal represent --steps 100 --keep {keep}"), &table);
    let done = select("105,230");
    assert!(
        column(&done.stdout, 0) == ["205", "330"] && done.stderr.contains("'id=105, id=230'"),
        "{}",
        done.stderr
    );
    assert_eq!(column(&select("id=105,id=230").stdout, 0), ["105", "230"]);
    assert!(select("390").stderr.contains("'id=390'") && !select("1,2").stderr.contains("for IDs"));
}

#[test]
fn a_kept_row_may_break_a_rule() {
    let done = within(
        &data(),
        "select kept-row.csv -k 5 --goal represent --factor height wet --keep S01 --where road<=5 --whole-rows",
    );
    let roads = column(&done.stdout, 3);
    assert!(
        roads[0] == "9"
            && roads.len() == 5
            && roads[1..].iter().all(|it| it.parse::<u8>().unwrap() <= 5)
    );
}

#[test]
fn a_refusal_names_its_cause_and_the_flag_that_helps() {
    for (arguments, cause, flag) in [
        (
            "select missing-cell.csv -k 6 --goal represent --factor kind",
            "\"oak\" is not a number",
            "kind=categories",
        ),
        ("select missing-cell.csv -k 6 --goal represent --columns 4", "unit cube", "--rescale"),
        ("select wide.csv -k 6 --goal represent", "70 columns", "--factor"),
        (
            "design -n 3 --extend no-headings.csv --mixture a,b,c",
            "names no columns",
            "--columns 1-3",
        ),
    ] {
        let message = refusal(arguments);
        assert!(message.contains(cause) && message.contains(flag), "{message}");
    }
    within(&data(), "design -n 3 --extend no-headings.csv --mixture a,b,c --columns 1-3");
}

#[test]
fn a_second_round_narrows_to_one_level_and_keeps_its_rules_under_a_heading_with_a_unit() {
    let table = "heat (°C),gas,stages\n25,Ar,3\n45,He,3\n65,Ar,5\n";
    let flags = "--factor heat=20..80 gas=Ar stages=3..3:int --where gas==He||heat>=50 --steps 500";
    let done = run(&format!("design -n 3 --extend - {flags}"), table);
    let new = Vec::from_iter(done.stdout.strip_prefix(table).expect(&done.stderr).lines());
    let is_due = |line: &&str| {
        line.strip_suffix(",Ar,3").is_some_and(|heat| heat.parse::<f64>().unwrap() >= 50.0)
    };
    assert!(new.len() == 3 && new.iter().all(is_due), "{new:?}");
    assert_eq!(
        run(&format!("design -n 3 --extend - {}", flags.replace("=Ar", "=Az")), table).status,
        Some(2)
    );
}
