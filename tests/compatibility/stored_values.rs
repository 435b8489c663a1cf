//! Requests and results as a program would have stored them through serde in release 0.1.0.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use stardisc::io::{Imported, ReadOptions};
use stardisc::job::{Design, Measure, Outcome, Refine, Request, Select, SweepRow};
use stardisc::{Generate, Objective, PointSet, Source};

/// The one point 0.5.
fn points() -> Value {
    json!({"dimension": 1, "bytes": [0, 0, 0, 0, 0, 0, 224, 63]})
}

/// Reads the value, and checks that writing it again loses nothing.
fn read<T: Serialize + DeserializeOwned>(stored: Value) -> T {
    fn holds(new: &Value, old: &Value) -> bool {
        old.as_object().map_or(new == old, |old| old.iter().all(|(key, old)| holds(&new[key], old)))
    }
    let value = serde_json::from_value(stored.clone()).unwrap();
    assert!(holds(&serde_json::to_value(&value).unwrap(), &stored), "{stored}");
    value
}

#[test]
fn stored_requests_mean_what_they_did() {
    let set: PointSet = read(points());
    assert_eq!(set, PointSet::new(1, vec![0.5]).unwrap());
    assert_eq!(
        Request::Measure(Measure::new(set.clone())),
        read(json!({"Measure": {"points": points(), "method": "auto", "time": null, "seed": 1}}))
    );
    assert_eq!(
        Request::Select(Select::new(set.clone(), 1)),
        read(json!({"Select": {
            "points": points(), "k": 1, "variant": "pool", "seed": 1, "restarts": null,
            "time": null, "steps": null, "evaluator": "branch", "depth_first": false,
            "plateau": false,
        }}))
    );
    assert_eq!(
        Request::Refine(Refine::new(set, Objective::L2)),
        read(json!({"Refine": {
            "points": points(), "objective": "l2", "time": null, "steps": null, "seed": 1,
        }}))
    );
    assert_eq!(
        Request::Design(Design::new(2, 5)),
        read(json!({"Design": {"d": 2, "n": 5, "time": 10.0, "seed": 1}}))
    );
    assert_eq!(
        Generate::new(Source::Sobol, 2, 5),
        read(json!({
            "source": "sobol", "d": 2, "n": 5, "seed": 1, "start": null, "scramble": false,
            "lift": false,
        }))
    );
    let options: ReadOptions = read(json!({
        "encoding": "utf-8", "delimiter": "tab", "decimal": "point", "skip": 1, "header": true,
        "columns": [2, 3], "set": 1, "rescale": true,
    }));
    assert_eq!(options.columns, Some(vec![2, 3]));
}

#[test]
fn stored_results_open_whole() {
    let region = json!({"corner": [0.5], "closed": true});
    let witness = json!({"region": region, "count": 1, "volume": 0.5, "value": 0.5});
    let outcome: Outcome = read(json!({
        "points": points(),
        "measurement": {"witness": witness, "upper": 0.5},
        "method": "dem",
        "selection": {"indices": [3], "optimal": true, "lower_bound": 0.5, "evaluations": 7},
        "refinement": {
            "objective": "l2", "value": 0.25, "initial": 0.5, "steps": 2, "converged": true,
            "nudged": 0,
        },
        "recipe": ["took 1 point"], "seconds": 0.125, "stopped": false,
    }));
    assert!(outcome.measurement.is_exact());
    let row: SweepRow = read(json!({
        "d": 2, "n": 10, "k": 8, "seed": 1, "recipe": "sobol", "value": 0.25, "upper": 0.25,
        "exact": true, "seconds": 0.125, "epsilon": 0.3,
    }));
    assert!(row.is_reached());
    let Imported { points, units, .. } = read(json!({
        "points": points(),
        "notes": [{"message": "rescaled", "setting": "rescale"}],
        "units": {"names": ["heat"], "originals": [0, 0, 0, 0, 0, 0, 52, 64]},
    }));
    assert_eq!(units.unwrap().csv(&points), "heat\n20\n");
}

/// From `measure -d 15 -n 150 --prove 0.2 --time 0.05 --state`, whose exact value is 0.193064529428.
#[test]
fn a_proof_in_the_first_format_goes_on_and_names_the_bound_that_began_it() {
    let mut request = Measure::new(Generate::new(Source::Sobol, 15, 150).points().unwrap());
    let go_on = |request: &Measure| Request::Measure(request.clone()).run().unwrap();
    request.prove = Some(0.2);
    let heading = |state: &[u8]| {
        String::from_utf8_lossy(state)
            .lines()
            .nth(1)
            .unwrap()
            .rsplit(": ")
            .next()
            .unwrap()
            .to_owned()
    };
    let own_revision = heading(&go_on(&request).state().unwrap());
    request.state = Some(include_bytes!("proof-format-1.state").into());
    for _ in 0..2 {
        let outcome = go_on(&request);
        assert_eq!(outcome.proof.unwrap().holds, Some(true));
        assert!(
            outcome.seconds > 0.04 && (outcome.measurement.value() - 0.193064529428).abs() < 1e-12
        );
        request.state = outcome.state();
        assert_eq!(heading(request.state.as_ref().unwrap()), format!("1 {own_revision}"));
    }
}
