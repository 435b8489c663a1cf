//! The guarantee, the experiment on the fewest points, and what it takes to cite a result.

use std::fs;

use stardisc::{Generate, Guarantee, Source};

use super::{finish, json, output, run, start};

#[test]
fn drawn_sets_miss_no_more_often_than_is_proven_yet_some_do() {
    for (d, n, level) in [(1, 10, 0.25), (2, 20, 0.25), (4, 40, 0.25), (3, 200, 0.1), (5, 4, 0.65)]
    {
        let (sets, chance) = (2000, Guarantee::new(d, n, level).unwrap().chance);
        let misses = |&seed: &u64| {
            let mut settings = Generate::new(Source::Coupon, d, n);
            settings.seed = seed;
            stardisc::internal::exact(&settings.points().unwrap()).value() > level
        };
        let (missed, due) = ((0..sets).filter(misses).count() as f64, chance * sets as f64);
        // The bound counts boxes, of which a set that misses has more as n grows: about 25 at n = 200.
        assert!(
            chance < 1.0 && missed < due + 3.0 * due.sqrt() && missed > 0.02 * due,
            "{d}, {n}: {missed} for {due}"
        );
    }
}

#[test]
fn the_command_says_what_it_speaks_of_and_refuses_what_is_out_of_range() {
    let words = output("guarantee -d 10 -n 100 --level 0.25", "");
    assert!(
        words.contains("at most 0.02")
            && words.contains("no particular set")
            && words.contains("not refereed")
    );
    assert!(output("guarantee -d 10 -n 20 --level 0.25", "").starts_with("nothing is proven"));
    let fewest = json("guarantee -d 10 --level 0.25", "");
    assert!(
        (70..100).contains(&fewest["n"].as_u64().unwrap())
            && fewest["chance"].as_f64().unwrap() < 0.5
    );
    for (flags, cause) in
        [("-d 1001", "dimension"), ("-d 2 -n 0", "points"), ("-d 2 --level 0", "level")]
    {
        let done = run(&format!("guarantee {flags}"), "");
        assert!(done.status == Some(2) && done.stderr.contains(cause), "{}", done.stderr);
    }
}

#[test]
fn the_experiment_gives_its_answer_and_its_sets() {
    let folder = tempfile::tempdir().unwrap();
    let done = finish(start(folder.path(), "experiment points -d 2 --time 0.3 --sets found"));
    assert!(done.stderr.contains("to reach 0.25 in dimension 2, take"), "{}", done.stderr);
    let sets = fs::read_dir(folder.path().join("found")).unwrap();
    let sets = Vec::from_iter(sets.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()));
    assert_eq!(sets.len(), 2);
    assert!(sets.iter().all(|set| json("measure - --prove 0.25", set)["proof"]["holds"] == true));
}

#[test]
fn a_results_settings_make_it_again() {
    let first = json("select --source halton --scramble -d 3 -n 30 -k 20 --steps 500 --seed 7", "");
    assert_eq!(first["version"], env!("CARGO_PKG_VERSION"));
    let settings: Vec<String> = serde_json::from_value(first["settings"].clone()).unwrap();
    let again: serde_json::Value = serde_json::from_str(&output(&settings.join(" "), "")).unwrap();
    assert_eq!(again["points"], first["points"]);
    assert_eq!(
        json("experiment size -d 2 -k 5 --recipes sobol", "")[0]["version"],
        first["version"]
    );
}

#[test]
fn a_lattices_file_gives_its_points_or_a_part_of_them() {
    let file = "# lattice\n# From a search\n3 # dimensions\n8 # points\n# the vector:\n1\n3\n5\n";
    let part = output("generate --source lattice --vector - -d 2 -n 4", file);
    assert_eq!(part, "x1,x2\n0,0\n0.25,0.75\n0.5,0.5\n0.75,0.25\n");
    let whole = output("generate --source lattice --vector -", file);
    assert_eq!(json("measure -", file)["value"], json("measure -", &whole)["value"]);
    assert!(run("generate --source lattice --vector - -n 3", file).stderr.contains("must divide"));
}

#[test]
fn no_ending_gets_csv_in_silence() {
    let folder = tempfile::tempdir().unwrap();
    for (name, status, words) in [("x.edat", 2, "cannot be written"), ("x.pts", 0, "will hold CSV")]
    {
        let done = finish(start(folder.path(), &format!("generate -d 2 -n 4 -o {name}")));
        assert!(done.status == Some(status) && done.stderr.contains(words), "{}", done.stderr);
    }
}
