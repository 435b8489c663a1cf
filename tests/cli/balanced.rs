use super::{EIGHT, json, output, run};

#[test]
fn a_balanced_design_repeats_on_any_number_of_threads() {
    let design = |threads| {
        output(&format!("design -d 3 -n 10 --goal balanced --steps 20000 --threads {threads}"), "")
    };
    let csv = design(1);
    assert_eq!(csv, design(3));
    let mut firsts: Vec<&str> =
        csv.lines().skip(1).filter_map(|line| line.split(',').next()).collect();
    firsts.sort_unstable();
    assert_eq!(firsts.join(" "), "0.05 0.15 0.25 0.35 0.45 0.55 0.65 0.75 0.85 0.95");
}

#[test]
fn the_report_is_added_on_request() {
    assert_eq!(json("measure -", EIGHT).get("report"), None);
    let report = &json("measure - --report", "0.25,0.25\n0.75,0.75\n")["report"];
    assert_eq!(
        (&report["min_distance"], &report["axis_discrepancies"]),
        (&json!(0.5_f64.sqrt()), &json!([0.25, 0.25]))
    );
    // The wrap-around kernel is 1.5² for a point with itself, and 1.25² for these two.
    let square = (1.5_f64.powi(2) + 1.25_f64.powi(2)) / 2.0 - 16.0 / 9.0;
    assert!((report["wrap_around_l2"].as_f64().unwrap() - square.sqrt()).abs() < 1e-14);
    assert!(report["sobol"]["centred_l2"].is_f64() && report["random"]["mixture_l2"].is_f64());
}

#[test]
fn a_report_in_words_stays_out_of_the_csv() {
    let done = run("select - -k 4 --goal balanced --steps 100 --report", EIGHT);
    assert_eq!(done.stdout.lines().count(), 5);
    assert!(done.stderr.contains("scrambled Sobol'") && done.stderr.contains("points can"));
    let refused = run("generate -d 2 -n 4 --report", "");
    assert_eq!((refused.status, &*refused.stdout), (Some(2), ""));
}
