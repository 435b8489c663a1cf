//! The experiments' sweep.

use std::cell::Cell;

use stardisc::job::{self, Clock, Experiment, Measure, Request, Solo, Sweep, SweepRow};
use stardisc::{Error, Generate, Source};

/// Each look at it takes ten microseconds, so that time limits do not depend on the machine.
#[derive(Default)]
struct Ticking {
    seconds: Cell<f64>,
    is_stopped: Cell<bool>,
}

impl Clock for Ticking {
    fn now(&self) -> f64 {
        self.seconds.replace(self.seconds.get() + 1e-5)
    }

    fn stopped(&self) -> bool {
        self.is_stopped.get()
    }
}

fn sweep(experiment: Experiment, settings: &[(&str, &str)]) -> Result<Sweep, Error> {
    let mut sweep = Sweep::new(experiment);
    settings.iter().try_for_each(|(name, text)| sweep.set(name, text))?;
    sweep.count().map(|_| sweep)
}

fn rows(experiment: Experiment, settings: &[(&str, &str)]) -> Vec<SweepRow> {
    let (sweep, clock) = (sweep(experiment, settings).unwrap(), Ticking::default());
    let mut reported = Vec::new();
    let rows = pollster::block_on(
        sweep.run(&mut Solo::new(&clock), &mut |row| reported.push(row.clone())),
    )
    .unwrap();
    assert!(rows == reported && rows.len() == sweep.count().unwrap());
    rows
}

#[test]
fn every_recipe_runs_on_every_cell_that_is_possible() {
    let settings = [
        ("d", "2"),
        ("k", "8,12"),
        ("n", "10,+3"),
        ("recipes", "sobol,dem-bf,l2"),
        ("time", "0.01"),
    ];
    let rows = rows(Experiment::Size, &settings);
    let cells: Vec<_> = rows.iter().map(|row| (row.k, row.n, &*row.recipe)).collect();
    let expected = [(8, 10), (8, 11), (12, 15)]
        .map(|(k, n)| ["sobol", "dem-bf", "l2"].map(|name| (k, n, name)));
    assert_eq!(cells, expected.concat());

    let first =
        Request::Measure(Measure::new(Generate::new(Source::Sobol, 2, 8).points().unwrap()));
    assert_eq!(rows[0].value, job::run_here(&first, &|| 0.0).unwrap().measurement.value());
    assert_eq!(rows[1].value, 0.203_125, "the optimum of the paper's Figure 2");
    assert!(
        Sweep::csv(&rows)
            .lines()
            .nth(2)
            .unwrap()
            .starts_with("2,10,8,1,dem-bf,0.203125,0.203125,true,")
    );
}

#[test]
fn starts_differ_and_energy_improves_each() {
    let rows = rows(
        Experiment::Starts,
        &[("d", "2"), ("k", "20"), ("recipes", "start,energy"), ("starts", "3")],
    );
    assert_eq!(rows.iter().map(|row| row.seed).collect::<Vec<_>>(), [1, 1, 2, 2, 3, 3]);
    assert!(
        rows[0].value != rows[2].value && rows.chunks(2).all(|pair| pair[1].value < pair[0].value)
    );
}

/// A binary search gives 89 and 26 in place of 75 and 21.
#[test]
fn the_scan_finds_the_least_number_of_sobol_points() {
    let rows = rows(Experiment::Inverse, &[("recipes", "sobol")]);
    let counts: Vec<usize> = rows.iter().map(|row| row.k).collect();
    assert_eq!(counts, [15, 17, 28, 45, 75, 201, 17, 21, 38, 52, 112, 255]);
    assert!(rows.iter().all(SweepRow::is_reached));
}

#[test]
fn a_search_needs_fewer_points_or_says_that_it_failed() {
    let reached = rows(Experiment::Inverse, &[("d", "4"), ("epsilon", "0.2"), ("time", "0.01")]);
    assert!(reached[1..].iter().all(|row| row.upper <= 0.2 && row.k < reached[0].k));
    let failed = rows(
        Experiment::Inverse,
        &[("d", "4"), ("epsilon", "0.1"), ("n", "9"), ("recipes", "pool"), ("time", "0.001")],
    );
    assert!(!failed[0].is_reached() && Sweep::csv(&failed).ends_with(",0.1,false\n"));
}

#[test]
fn a_stop_keeps_the_finished_rows() {
    let (sweep, clock) = (Sweep::new(Experiment::Size), Ticking::default());
    let rows =
        pollster::block_on(sweep.run(&mut Solo::new(&clock), &mut |_| clock.is_stopped.set(true)));
    assert_eq!(rows.unwrap().len(), 1);
}

#[test]
fn settings_are_read_and_checked() {
    assert!(Experiment::ALL.iter().all(|&experiment| sweep(experiment, &[]).is_ok()));
    let count =
        |k| sweep(Experiment::Size, &[("k", k), ("recipes", "sobol")]).unwrap().count().unwrap();
    assert_eq!(["5", "5 5 6", "3..6", "10, 20, …, 55", "1,2,...,4,10"].map(count), [1, 2, 4, 5, 5]);
    for (settings, words) in [
        (&[("k", "0")][..], "k must be a whole number from 1 to 10000"),
        (&[("k", "9,5,...,1")], "rising"),
        (&[("k", "1..10000")], "at most 1000 values"),
        (&[("d", "")], "at least one"),
        (&[("d", "41")], "sobol has at most 40"),
        (&[("n", "10")], "k must be at most n"),
        (&[("epsilon", "0.1")], "no setting epsilon"),
        (&[("recipes", "pool+best")], "unknown recipe \"best\""),
        (&[("recipes", "pool+random")], "only once"),
        (&[("time", "-1")], "positive"),
        (&[("starts", "10000")], "at most 10000 runs"),
    ] {
        let fault = sweep(Experiment::Size, settings).unwrap_err().to_string();
        assert!(fault.contains(words), "{fault}");
    }
}
