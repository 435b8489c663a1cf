//! The command line, run as scripts run it.

mod balanced;
mod columns;
mod files;
mod guarantee;
mod output;
mod planning;
mod prove;
mod records;
#[cfg(target_os = "linux")]
mod signals;
mod tables;
mod workbooks;

use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const EIGHT: &str = "x1,x2\n0.5,0.5\n0.75,0.25\n0.25,0.75\n0.375,0.375\n0.875,0.875\n0.625,0.125\n0.125,0.625\n0.1875,0.3125\n";

struct Done {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

fn start(folder: &Path, arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_stardisc"));
    command.args(arguments.split_whitespace()).current_dir(folder);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// A script in which `stardisc` is the program under test.
#[cfg(unix)]
fn shell(folder: &Path, script: &str) -> Command {
    let programs = Path::new(env!("CARGO_BIN_EXE_stardisc")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let mut command = Command::new("bash");
    command.args(["-c", script]).current_dir(folder).env("PATH", path);
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(child: Child) -> Done {
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Done { status: output.status.code(), stdout, stderr }
}

fn run(arguments: &str, input: &str) -> Done {
    let mut child = start(Path::new("."), arguments);
    // A command that refuses its flags leaves without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    finish(child)
}

#[track_caller]
fn output(arguments: &str, input: &str) -> String {
    let done = run(arguments, input);
    assert_eq!(done.status, Some(0), "{}", done.stderr);
    done.stdout
}

fn json(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&output(&format!("{arguments} --json"), input)).unwrap()
}

#[test]
fn generate_prints_nothing_but_csv() {
    let done = run("generate --source sobol -d 2 -n 8", "");
    assert_eq!((done.status, &*done.stdout, &*done.stderr), (Some(0), EIGHT, ""));
    let two = json("generate --source sobol-joe-kuo -d 1 -n 2", "");
    assert_eq!(json!([two["d"], two["n"], two["points"]]), json!([1, 2, [[0.0], [0.5]]]));
    assert_ne!(
        output("generate --source lhs -d 2 -n 3 --seed 2", ""),
        output("generate --source lhs -d 2 -n 3", "")
    );
}

#[test]
fn measure_gives_a_box_that_recounts_and_labels_a_bound() {
    let result = json("measure -", EIGHT);
    let fields = ["d", "n", "value", "upper", "exact"].map(|name| result[name].clone());
    assert_eq!(json!(fields), json!([2, 8, 0.3125, 0.3125, true]));
    let (count, volume) =
        (result["box"]["count"].as_f64().unwrap(), result["box"]["volume"].as_f64().unwrap());
    assert_eq!((count / 8.0 - volume, &result["box"]["closed"]), (0.3125, &json!(true)));
    assert!(output("measure -", EIGHT).starts_with("star discrepancy 0.3125 (exact)\n"));
    assert!(
        output("measure - --method ta", EIGHT).starts_with("star discrepancy between 0.3125 and ")
    );
}

#[test]
fn select_gives_rows_of_its_input_on_any_number_of_threads() {
    let select = "select -d 2 -n 10 -k 8 --variant dem-bf --restarts 20";
    let result = json(select, "");
    let fields = ["n", "k", "value", "indices", "optimal"].map(|name| result[name].clone());
    assert_eq!(json!(fields), json!([10, 8, 0.203_125, [0, 2, 3, 4, 5, 7, 8, 9], false]));
    assert_eq!(result["points"][1], json!([0.25, 0.75]));
    let [one, three] = [1, 3].map(|threads| run(&format!("{select} --threads {threads}"), ""));
    assert!(one.stdout == three.stdout && one.stdout.lines().count() == 9);
    assert!(one.stderr.contains("0.203125 (exact)") && !one.stderr.contains('\u{1b}'));
}

#[test]
fn steps_chain_through_pipes_as_csv_or_json() {
    let start = output("generate --source random -d 2 -n 30", "");
    let moved = output("refine - --method energy", &start);
    let chosen = output("select - -k 24 --steps 500 --json", &moved);
    let [start, chosen, again] = [
        json("measure -", &start),
        serde_json::from_str(&chosen).unwrap(),
        json("measure -", &chosen),
    ];
    assert!(again["n"] == 24 && again["value"] == chosen["value"]);
    assert!(chosen["value"].as_f64() < start["value"].as_f64());
}

#[test]
fn refine_reports_its_descent_and_its_nudge() {
    let result = json("refine -d 2 -n 10 --method energy --steps 0", "");
    assert!((result["energy"].as_f64().unwrap() - 51.965_180_080_307_53).abs() < 1e-11);
    assert!(
        run("refine - --method energy", "0.5,0.1\n0.5,0.7\n").stderr.contains("nudged 1 shared")
    );
}

#[test]
fn l2_star_of_a_large_set_is_the_same_on_any_number_of_threads() {
    let measure = "measure -d 2 -n 6000 --time 0.01";
    assert_eq!(json(measure, "")["l2_star"], Value::Null);
    let [one, three] = [1, 3].map(|threads| {
        json(&format!("{measure} --l2-star --threads {threads}"), "")["l2_star"].as_f64().unwrap()
    });
    assert!((one / three - 1.0).abs() < 1e-6);
}

#[test]
fn rescaled_rows_come_back_in_their_units() {
    let file = "Temperatur;=Druck\n20,5;1\n80;3\n50;2,25\n";
    assert!(run("select - -k 3", file).stderr.contains("--rescale"));
    let done = run("select - -k 3 --rescale", file);
    assert_eq!(done.stdout, "Temperatur,'=Druck\n20.5,1\n80,3\n50,2.25\n");
    assert!(done.stderr.contains("note: read the numbers with a decimal comma (see --decimal)"));
}

#[test]
fn an_experiment_prints_a_row_for_each_run() {
    let csv = output("experiment inverse -d 4 --epsilon 0.3,0.1 --recipes sobol --threads 2", "");
    let column = |at| csv.lines().map(|line| line.split(',').nth(at).unwrap()).collect::<Vec<_>>();
    assert_eq!((column(2), column(10)), (vec!["k", "15", "75"], vec!["reached", "true", "true"]));
}

#[test]
fn bad_usage_and_input_get_one_line_and_status_2() {
    for (arguments, cause) in [
        ("", "subcommand"),
        ("measure", "no input"),
        ("measure -", "standard input: line 3, column 2: the value is missing"),
        ("measure nowhere.csv", "nowhere.csv"),
        ("measure - -d 2", "cannot be used with"),
        ("measure -d 2", "give -n"),
        ("measure -d two -n 5", "'two'"),
        ("measure -d 2 -n 5 --time -1", "positive"),
        ("measure -d 2 -n 5 --tmie 1", "'--time'"),
        ("measure -d 2 -n 5 --threads 0", "--threads"),
        ("measure -d 2 -n 5 -o nowhere/out.csv", "does not exist"),
        ("generate -d 41 -n 5", "at most 40"),
        ("generate -d 2 -n 99999999999", "100000"),
        ("generate -d 2 -n 5 --source sobel", "sobol-joe-kuo"),
        ("select -d 2 -n 5", "-k"),
        ("select -d 2 -n 5 -k 6", "k must be from 1 to n = 5"),
        ("select -d 2 -n 10001 -k 6", "10000"),
        ("refine -d 2 -n 5", "--method"),
        ("experiment size --epsilon 0.1", "no setting epsilon"),
    ] {
        let Done { status, stdout, stderr } = run(arguments, "a,b\n0.5,0.5\n0.1,NA\n");
        assert_eq!(
            (status, &*stdout, stderr.lines().count()),
            (Some(2), "", 1),
            "{arguments}: {stderr}"
        );
        assert!(stderr.starts_with("error: ") && stderr.contains(cause), "{arguments}: {stderr}");
    }
    assert!(output("select --help", "").contains("dem-bf"));
}
