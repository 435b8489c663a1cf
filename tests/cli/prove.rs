//! `measure --prove`.

use std::fs;

use serde_json::Value;

use super::{EIGHT, finish, json, output, run, start};

#[test]
fn a_level_is_proven_or_refuted_by_the_box() {
    let proven = json("measure - --prove 0.3125", EIGHT);
    // From Python's hashlib.
    let hash = "ed92f936e8551e7abc2f5259691148cd3113b8c79e1933ac7d5c0c8b7bae9d7b";
    assert_eq!(
        proven["proof"],
        serde_json::json!({"level": 0.3125, "holds": true, "points_sha256": hash})
    );
    let refuted = json("measure - --prove 0.3", EIGHT);
    assert_eq!(
        refuted["proof"],
        serde_json::json!({"level": 0.3, "holds": false, "points_sha256": hash})
    );
    let [count, volume] = ["count", "volume"].map(|name| refuted["box"][name].as_f64().unwrap());
    assert!((count / 8.0 - volume).abs() > 0.3);
    assert!(output("measure - --prove 0.5", EIGHT).starts_with("proven: "));
    assert_eq!(json("measure -", EIGHT).get("proof"), None);
}

#[test]
fn rounding_refutes_no_level_and_a_refuted_one_never_looks_like_the_value() {
    let fifths = "0.1\n0.3\n0.5\n0.7\n0.9\n";
    assert!(
        output("measure - --prove 0.1", fifths)
            .starts_with("proven: the star discrepancy is at most 0.1, to within")
    );
    let refuted = output("measure - --prove 0.1", &fifths.replace("0.9", "0.9000000000001"));
    assert!(
        refuted.contains("1.0e-13 more than 0.1") && !refuted.contains(" 0.1 (exact)"),
        "{refuted}"
    );
}

#[test]
fn unusable_flags_are_refused() {
    for (flags, cause) in [
        ("--prove 25", "at most 1"),
        ("--prove -1", "above 0"),
        ("--state s", "--prove"),
        ("--prove 0.5 --state -", "ordinary file"),
    ] {
        let done = run(&format!("measure - {flags}"), EIGHT);
        assert!(done.status == Some(2) && done.stderr.contains(cause), "{}", done.stderr);
    }
}

#[test]
fn a_state_file_carries_a_proof_on_and_no_other_file_is_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let measure = |flags: &str| {
        finish(start(folder.path(), &format!("measure -d 40 --json --time 0.2 {flags}")))
    };
    let seconds = || {
        let done = measure("-n 2000 --prove 0.19 --state proof");
        let result: Value = serde_json::from_str(&done.stdout).expect(&done.stderr);
        assert_eq!(result["proof"]["holds"], Value::Null);
        assert!(done.stderr.contains("the same command goes on"));
        result["seconds"].as_f64().unwrap()
    };
    assert!(seconds() + 0.1 < seconds());

    fs::write(folder.path().join("notes"), "mine").unwrap();
    let contents = || ["proof", "notes"].map(|name| fs::read(folder.path().join(name)).unwrap());
    let before = contents();
    for (flags, cause) in [
        ("-n 2001 --prove 0.19 --state proof", "other points"),
        ("-n 2000 --prove 0.2 --state proof", "level 0.19"),
        ("-n 2000 --prove 0.19 --state notes", "not that of a proof"),
        ("-n 2000 --prove 0.19 --state proof -o ./proof", "the result goes there"),
    ] {
        let done = measure(flags);
        assert!(done.status == Some(2) && done.stderr.contains(cause), "{}", done.stderr);
    }
    assert!(contents() == before);
}
