//! Parts that each stand for the whole, and rows beside their table.

use stardisc::job::Plan;
use stardisc::plan::{Request, Space};
use stardisc::table::{Cell, Sheet};

use super::judge::*;
use super::{runs, space};

fn split(mut request: Request, parts: &str) -> Plan {
    request.parts = Some(parts.parse().unwrap());
    planned(request)
}

/// The runs of each part, which must come in their order.
fn parts(plan: &Plan) -> Vec<Vec<Vec<f64>>> {
    let (runs, last) = (runs(plan), plan.table.names().len() - 1);
    assert!(plan.table.names()[last] == "part" && column(&runs, last).is_sorted());
    runs.chunk_by(|a, b| a[last] == b[last]).map(Vec::from).collect()
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The root mean square of the parts' errors of means, over that of random parts.
fn error_over_random(parts: &[Vec<Vec<f64>>], axes: usize) -> f64 {
    let all = parts.concat();
    let of_axis = |axis: usize| {
        let (whole, n) = (column(&all, axis), all.len() as f64);
        let centre = mean(&whole);
        let variance = mean(&Vec::from_iter(whole.iter().map(|x| (x - centre).powi(2))));
        let square = move |part: &Vec<Vec<f64>>| {
            (mean(&column(part, axis)) - centre).powi(2)
                / (variance * (1.0 / part.len() as f64 - 1.0 / n))
        };
        parts.iter().map(square)
    };
    mean(&Vec::from_iter((0..axes).flat_map(of_axis))).sqrt()
}

fn made_up_table(dice: &mut Dice, rows: usize) -> Sheet {
    let numbers = Vec::from_iter((0..rows).map(|_| {
        let shared = dice.unit();
        [(2.0 * shared).exp(), shared + dice.unit(), dice.unit().powi(3)]
    }));
    let of_numbers = |at: usize| Vec::from_iter(numbers.iter().map(|row| Cell::from(row[at])));
    let site = (0..rows).map(|_| dice.pick(&["A", "A", "A", "B", "B", "C"]).into()).collect();
    Sheet::from_columns([
        ("a", of_numbers(0)),
        ("b", of_numbers(1)),
        ("c", of_numbers(2)),
        ("site", site),
    ])
    .unwrap()
}

#[test]
fn the_parts_of_a_plan_are_even_and_share_out_its_levels() {
    for mut dice in (0..6).map(Dice) {
        let (count, size) = (dice.between(2, 5), 6 * dice.between(1, 3));
        let rules = dice.pick(&[&[][..], &["x + y <= 1.2"], &["if k == A then x <= 0.3"]]);
        let request = Request::new(space("x=0..1 y=0..1 k=A,B,C m=A,B", rules), count * size);
        let (plan, whole) = (split(request.clone(), &count.to_string()), planned(request));
        let parts = parts(&plan);
        assert!(parts.len() == count && error_over_random(&parts, 2) < 0.4, "{parts:?}");
        for part in &parts {
            assert!(
                (0..3)
                    .all(|level| super::judge::count(part, |run| run[2] == f64::from(level))
                        == size / 3),
                "{part:?}"
            );
            assert_eq!(super::judge::count(part, |run| run[3] == 0.0), size / 2);
        }
        assert!(
            runs(&whole).iter().all(|run| parts.concat().iter().any(|own| own.starts_with(run)))
        );
    }
}

#[test]
fn every_row_of_a_table_gets_one_part_whatever_its_size() {
    for (rows, shares, sizes) in [
        (203, "4", &[51, 51, 51, 50][..]),
        (150, "80%,20%", &[120, 30]),
        (2600, "3,1,1", &[1560, 520, 520]),
    ] {
        let table = made_up_table(&mut Dice(rows as u64), rows);
        let plan = split(Request::choose(table, Space::default(), rows), shares);
        let (parts, mut taken) = (parts(&plan), plan.outcome.selection.clone().unwrap().indices);
        taken.sort_unstable();
        assert!(
            taken.into_iter().eq(0..rows) && parts.iter().map(Vec::len).eq(sizes.iter().copied())
        );
        assert!(error_over_random(&parts, 3) < 0.2, "{rows}: {}", error_over_random(&parts, 3));
        for (part, level) in
            parts.iter().flat_map(|part| [0.0, 1.0, 2.0].map(|level| (part, level)))
        {
            let due = count(&parts.concat(), |run| run[3] == level) as f64 * part.len() as f64
                / rows as f64;
            assert!((count(part, |run| run[3] == level) as f64 - due).abs() <= 1.0, "{rows}");
        }
        assert_sound(&plan);
    }
}

#[test]
fn added_runs_are_further_parts() {
    let first = planned(Request::new(space("x=0..1 y=0..1", &[]), 6));
    let second = split(Request::extend(first.table, Space::default(), 12), "2");
    let third = split(Request::extend(second.table.clone(), Space::default(), 4), "1");
    assert!(third.table.csv().starts_with(&second.table.csv()));
    assert_eq!(
        Vec::from_iter(parts(&third).iter().map(|part| (part[0][2], part.len()))),
        [(1.0, 6), (2.0, 6), (3.0, 6), (4.0, 4)]
    );
}

#[test]
fn a_part_that_is_not_even_is_named() {
    let mut request = Request::new(space("x=0..1 y=0..1", &[]), 40);
    (request.parts, request.steps) = (Some("2".parse().unwrap()), Some(2000));
    let (setup, mut outcome) = (request.setup().unwrap(), request.run().unwrap().outcome);
    let mut sorted = Vec::from_iter(outcome.points.iter());
    sorted.sort_by(|a, b| a[1].total_cmp(&b[1]));
    outcome.points = stardisc::PointSet::new(2, sorted.concat()).unwrap();
    let plan =
        pollster::block_on(setup.judged(outcome, true, &mut stardisc::job::Solo::new(&|| 0.0)))
            .unwrap();
    let weakness = &plan.report.unwrap().weaknesses[0];
    assert!(weakness.text.starts_with("Part") && weakness.axes == [1], "{}", weakness.text);
}

#[test]
fn faulty_parts_are_refused() {
    for text in ["0", "101", "2.5", "80%,30%", "1,0", "a,b", ""] {
        assert!(text.parse::<stardisc::plan::Parts>().is_err(), "{text}");
    }
    let mut request = Request::new(space("x=0..1", &[]), 3);
    request.parts = "4".parse().ok();
    assert!(request.setup().unwrap_err().to_string().contains("too few"));
}

#[test]
fn any_rows_are_compared_with_their_table_and_not_with_the_cube() {
    let table = made_up_table(&mut Dice(7), 400);
    let chosen = planned(Request::choose(table.clone(), Space::default(), 24));
    let compared =
        Request::compare(chosen.table.clone(), table.clone(), Space::default()).run().unwrap();
    assert_eq!(compared.balance, chosen.balance);
    assert!(!compared.report.as_ref().unwrap().verdict.contains("model"));
    assert_sound(&compared);

    let numbers = |sheet: &Sheet| Vec::from_iter(sheet.cells(0).filter_map(Cell::number));
    let (own, all, first) =
        (numbers(&chosen.table), numbers(&table), &chosen.balance[0].columns[0]);
    assert!(
        (first.means[0] - mean(&own)).abs() < 1e-12 && (first.means[1] - mean(&all)).abs() < 1e-12
    );
    assert!((first.distances[0] - runs_off(&own, |x| up_to(&all, x)) / 24.0).abs() < 1e-12);
    assert_eq!(up_to(&all, first.quantiles.unwrap()[1][1]), 0.25);
    let mut dice = Dice(1);
    let random = |_| (mean(&Vec::from_iter((0..24).map(|_| dice.pick(&all)))) - mean(&all)).powi(2);
    assert!(
        (mean(&Vec::from_iter((0..2000).map(random))).sqrt() / first.random_error - 1.0).abs()
            < 0.1
    );

    let low = Vec::from_iter((0..400).filter(|&row| all[row] < 2.0).take(24));
    let poor = Request::compare(table.with_rows(&low), table, Space::default()).run().unwrap();
    assert!(
        poor.balance[0].error > poor.balance[0].random_error
            && !poor.report.unwrap().weaknesses.is_empty()
    );
}
