use stardisc::Goal;
use stardisc::plan::{Condition, Request, Space};
use stardisc::table::{Cell, Sheet};

use super::{quickly, runs, space};

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

#[test]
fn runs_in_a_triangle_have_its_moments() {
    let plan = quickly(Request::new(space("x=0..1 y=0..1", &["x + y <= 1"]), 20)).unwrap();
    let runs = runs(&plan);
    // Twenty random points would be off by about 0.05 and 0.015.
    assert!((mean(runs.iter().map(|run| run[0])) - 1.0 / 3.0).abs() < 0.004);
    assert!((mean(runs.iter().map(|run| run[0] * run[1])) - 1.0 / 12.0).abs() < 0.002);
    assert!(plan.report.unwrap().weaknesses.is_empty());
    let worst = plan.worst_box.unwrap();
    let [a, b] = [worst.corner[0], worst.corner[1]];
    let share = 2.0 * a * b - (a + b - 1.0).max(0.0).powi(2);
    assert!(worst.estimate && !worst.exact && (worst.due - 20.0 * share).abs() < 0.1, "{worst:?}");
}

#[test]
fn distributions_keep_their_spread_and_their_rank_correlation() {
    let space = space("a=normal(150,12) b=lognormal(0,0.5)", &[])
        .with(Condition::correlation("a", "b", 0.6));
    let runs = runs(&quickly(Request::new(space, 60)).unwrap());
    assert!((mean(runs.iter().map(|run| run[0])) - 150.0).abs() < 0.2);
    assert!((mean(runs.iter().map(|run| (run[0] - 150.0).powi(2))).sqrt() - 12.0).abs() < 0.5);
    let rank = |run: &[f64], axis: usize| {
        runs.iter().filter(|other| other[axis] < run[axis]).count() as f64
    };
    let spearman =
        1.0 - 6.0 * mean(runs.iter().map(|run| (rank(run, 0) - rank(run, 1)).powi(2))) / 3599.0;
    assert!((spearman - 0.6).abs() < 0.05, "{spearman}");
}

#[test]
fn the_worst_box_counts_a_level_whole_as_brute_force_does() {
    for seed in 0..6 {
        let mut request =
            Request::new(space("heat=0..1 stages=1..4:int gas=A,B,C", &[]), 7 + seed as usize);
        request.seed = seed;
        let plan = quickly(request).unwrap();
        let (runs, mut worst) = (runs(&plan), 0.0_f64);
        for heat in runs.iter().map(|run| run[0]).chain([1.0]) {
            for (stages, gases) in (1..=4)
                .flat_map(|stages| (1..=3).map(move |gases| (f64::from(stages), f64::from(gases))))
            {
                let on_levels = || runs.iter().filter(|run| run[1] <= stages && run[2] < gases);
                let due = heat * stages / 4.0 * gases / 3.0 * runs.len() as f64;
                let [open, closed] = [
                    on_levels().filter(|run| run[0] < heat).count(),
                    on_levels().filter(|run| run[0] <= heat).count(),
                ];
                worst = worst.max(due - open as f64).max(closed as f64 - due);
            }
        }
        let found = plan.worst_box.unwrap();
        assert!(
            found.exact && (found.value * runs.len() as f64 - worst).abs() < 1e-9,
            "{found:?} against {worst}"
        );
    }
}

#[test]
fn a_full_grid_has_no_part_that_is_called_uneven() {
    let plan = quickly(Request::new(space("stages=1..4:int gas=A,B,C", &[]), 12)).unwrap();
    let worst = plan.worst_box.unwrap();
    assert!(worst.value < 1e-12 && worst.text.starts_with("none"), "{worst:?}");
}

#[test]
fn a_models_runs_reach_further_out() {
    let reach = |goal| {
        let mut request = Request::new(space("x=-1..1 y=-1..1 z=-1..1", &[]), 30);
        request.goal = Some(goal);
        let plan = quickly(request).unwrap();
        assert!(plan.report.as_ref().unwrap().weaknesses.is_empty(), "{:?}", plan.report);
        mean(runs(&plan).concat().into_iter().map(f64::abs))
    };
    assert!(reach(Goal::Model) > 1.1 * reach(Goal::Balanced));
}

/// Most rows are small, a fifth are of kind B, and the rows are sorted.
fn skewed() -> Sheet {
    let size = |row: i32| (f64::from(row) / 1000.0).powi(4) * 100.0;
    let kind = |row: i32| Cell::from(if row % 5 == 0 { "B" } else { "A" });
    Sheet::from_columns([
        ("size", (0..1000).map(|row| size(row).into()).collect()),
        ("kind", (0..1000).map(kind).collect()),
    ])
    .unwrap()
}

#[test]
fn chosen_rows_follow_the_density_or_cover_the_range() {
    let choose = |goal| {
        let mut request = Request::choose(skewed(), Space::default(), 20);
        request.goal = goal;
        quickly(request).unwrap()
    };
    let (usual, model) = (choose(None), choose(Some(Goal::Model)));
    let means = |plan| [0, 1].map(|axis| mean(runs(plan).iter().map(|run| run[axis])));
    assert!(
        usual.goal == Goal::Represent
            && (means(&usual)[0] - 20.0).abs() < 0.6
            && means(&usual)[1] == 0.2,
        "{:?}",
        means(&usual)
    );
    assert!(
        (means(&model)[0] - 50.0).abs() < 5.0 && means(&model)[1] == 0.5,
        "{:?}",
        means(&model)
    );
    assert!(
        choose(Some(Goal::Balanced))
            .notes
            .iter()
            .any(|note| note.act && note.text.contains("represent"))
    );
}

#[test]
fn a_rule_on_another_column_filters_the_candidates() {
    let plan = quickly(Request::choose(skewed(), space("size=0..100", &["kind == B"]), 8)).unwrap();
    assert!(runs(&plan).iter().all(|run| run[1] == 1.0));
}

#[test]
fn a_narrower_round_keeps_the_old_runs_and_says_how_many_lie_outside() {
    let first = quickly(Request::new(space("x=0..10 y=0..10", &[]), 10)).unwrap();
    let second =
        quickly(Request::extend(first.table.clone(), space("x=0..5 y=0..10", &["y > x"]), 6))
            .unwrap();
    let (old, all) = (runs(&first), runs(&second));
    assert!(all[..10] == old && all[10..].iter().all(|run| run[0] <= 5.0 && run[1] > run[0]));
    let outside = old.iter().filter(|run| run[0] > 5.0 || run[1] <= run[0]).count();
    assert!(second.notes[0].text.contains(&format!("{outside} of the 10")), "{}", second.notes[0]);
}

#[test]
fn a_models_runs_keep_out_of_a_distributions_far_tails() {
    let factors =
        ["a=normal(0,1)", "b=normal(0,1)"].map(|it| it.parse::<stardisc::plan::Factor>().unwrap());
    let mut request = Request::new(Space::new(factors), 12);
    (request.goal, request.steps) = (Some(Goal::Model), Some(200));
    let plan = request.run().unwrap();
    let widest = plan.table.cells(0).map(|cell| cell.number().unwrap().abs()).fold(0.0, f64::max);
    assert!((2.0..2.576).contains(&widest), "{widest}");
    assert_eq!(plan.report.unwrap().weaknesses, []);
}
