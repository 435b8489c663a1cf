//! `experiment records`.

use super::{json, output, run};

#[test]
fn a_row_has_the_published_value_its_credit_and_a_set_that_measures_as_claimed() {
    let csv = output("experiment records -d 2 -n 3,22 --time 0.05", "");
    let lines: Vec<_> = csv.lines().collect();
    assert_eq!(
        lines[0],
        "d,n,value,upper,exact,seconds,published,standing,basis,source,weak_baseline,undecided"
    );
    let credit = "0.28470066,matched,optimal,\"Clément, Doerr, Klamroth, Paquete, arXiv 2311.17463\",false,false";
    assert!(
        lines.len() == 2 && lines[1].starts_with("2,3,0.284700") && lines[1].ends_with(credit),
        "{csv}"
    );

    let row = &json("experiment records -d 2 -n 64 --time 0.05", "")[0];
    assert!(row["standing"] == "beaten" && row["weak_baseline"] == true);
    let measured = json("measure - --method grid", &row["points"].to_string());
    let [measured, claimed] = [&measured, row].map(|it| it["value"].as_f64().unwrap());
    assert!((measured - claimed).abs() < 1e-12 && claimed < row["published"].as_f64().unwrap());
}

#[test]
fn settings_that_cannot_be_used_are_refused_by_name() {
    for (flags, cause) in [
        ("-d 5", "published value"),
        ("-n x", "n must be"),
        ("--time 0", "positive"),
        ("-k 4", "no setting k"),
        ("--lift", "no setting lift"),
    ] {
        let done = run(&format!("experiment records {flags}"), "");
        assert!(done.status == Some(2) && done.stderr.contains(cause), "{flags}: {}", done.stderr);
    }
}

#[test]
fn a_weak_baseline_is_in_no_headline_and_mpmc_is_a_comparison_of_its_own() {
    let said = run("experiment records -d 2 -n 3,64 --time 0.05", "").stderr;
    assert!(said.ends_with(": 1 matched, 1 left out for a weak baseline\n"), "{said}");
    let row = &json("experiment mpmc -d 3 -n 16 --time 0.3", "")[0];
    assert!(row["published"] == 0.141_996_82 && row["standing"] == "beaten", "{row}");
}
