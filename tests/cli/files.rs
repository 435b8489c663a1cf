//! The flags for reading a file, and the notes that name them.

use super::{json, run};

#[test]
fn points_as_columns_get_a_note_that_names_the_flag() {
    let file = "0.11 0.83 0.46 0.29 0.67 0.95\n0.62 0.27 0.91 0.14 0.55 0.78\n";
    assert!(run("measure -", file).stderr.contains("(see --transpose)"));
    let value = json("measure - --transpose", file)["value"].as_f64().unwrap();
    assert!((value - 0.289833333333).abs() < 1e-11, "{value}");
}

#[test]
fn columns_and_rows_are_chosen_in_lists() {
    let file = "id,heat,a,b,c\np,0.1,0.2,0.3,0.4\nq,0.5,0.6,0.7,0.8\nr,1,1,1,1\nmax,1,1,1,0.9\n";
    let all = |flags: &str| json(&format!("select - -k 2 {flags}"), file)["points"].clone();
    assert_eq!(
        all("--columns 4-5,heat --skip-rows 3-4 --point-rows 5"),
        serde_json::json!([[0.3, 0.4, 0.1], [1.0, 0.9, 1.0]])
    );
    assert_eq!(all("--columns 2 --columns 3"), all("--columns heat,a"));
    assert!(run("measure - --skip-rows 4-3", file).stderr.contains("such as 8-9,12"));
}

#[test]
fn scrambling_the_default_sobol_says_where_it_starts() {
    let generate = |flags| run(&format!("generate -d 2 -n 8 --scramble {flags}"), "");
    assert!(generate("").stderr.contains("--start 0"));
    assert_eq!(generate("").stdout, generate("--start 1").stdout);
    for flags in ["--start 0", "--start 1", "--source sobol-joe-kuo"] {
        assert_eq!(generate(flags).stderr, "", "{flags}");
    }
    // From index 0 each eighth of an axis holds one point.
    let eighth = |line: &str| (line.split(',').next().unwrap().parse::<f64>().unwrap() * 8.0) as u8;
    let mut eighths: Vec<u8> = generate("--start 0").stdout.lines().skip(1).map(eighth).collect();
    eighths.sort_unstable();
    assert_eq!(eighths, [0, 1, 2, 3, 4, 5, 6, 7]);
}
