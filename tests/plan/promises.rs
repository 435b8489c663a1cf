//! What plans promise, on problems that nobody chose and on small ones that once went wrong.

use stardisc::Goal;
use stardisc::io::{self, ReadOptions};
use stardisc::job::Plan;
use stardisc::plan::{Condition, Request, Space};
use stardisc::table::Sheet;

use super::judge::*;
use super::{quickly, runs, space};

const SEEDS: u64 = 3;

fn file(name: &str) -> Sheet {
    let bytes = std::fs::read(format!("{}/tests/data/tables/{name}", env!("CARGO_MANIFEST_DIR")));
    Sheet::from(&io::table(&bytes.unwrap(), &ReadOptions::default()).unwrap())
}

fn has_note(plan: &Plan, words: &str) -> bool {
    plan.notes.iter().any(|note| note.text.contains(words))
}

#[test]
fn skewed_distributions_are_followed_with_or_without_a_correlation() {
    for mut dice in (0..2 * SEEDS).map(Dice) {
        let (sigmas, n) = ([(); 2].map(|()| dice.pick(&[0.5, 2.0, 3.0])), dice.between(20, 50));
        let (mut space, asked) = (
            space(&format!("a=lognormal(0,{}) b=lognormal(0,{})", sigmas[0], sigmas[1]), &[]),
            dice.pick(&[0.0, 0.8, -0.6]),
        );
        space.conditions.extend((asked != 0.0).then(|| Condition::correlation("a", "b", asked)));
        let plan = planned(Request::new(space, n));
        let runs = runs(&plan);
        for (axis, sigma) in sigmas.into_iter().enumerate() {
            let shares = Vec::from_iter(runs.iter().map(|run| normal_cdf(run[axis].ln() / sigma)));
            let off = runs_off(&shares, |share| share);
            assert!(off <= if asked == 0.0 { 0.501 } else { 2.0 }, "{off}");
            assert!(shares.iter().all(|it| it.min(1.0 - it) * n as f64 > 0.03));
        }
        assert!((spearman(&runs, [0, 1]) - asked).abs() < 0.05, "{asked}: {runs:?}");
        assert_sound(&plan);
    }
}

#[test]
fn two_switches_reach_their_correlation() {
    let space =
        space("c=0..1:int e=0..1:int x=0..1", &[]).with(Condition::correlation("c", "e", 0.8));
    let runs = runs(&planned(Request::new(space, 60)));
    assert_eq!([0.0, 1.0, 2.0].map(|sum| count(&runs, |run| run[0] + run[1] == sum)), [27, 6, 27]);
}

#[test]
fn a_distribution_gets_the_repeats_that_it_needs() {
    let plan = planned(Request::new(space("x=normal(0,1):step=1", &[]), 9));
    let mut values = column(&runs(&plan), 0);
    values.sort_by(f64::total_cmp);
    assert_eq!(values, [-2.0, -1.0, -1.0, 0.0, 0.0, 0.0, 1.0, 1.0, 2.0]);
    assert!(has_note(&plan, "as the distributions call for"));
    assert_sound(&plan);

    let mut request = Request::new(space("x=triangular(0,2,4):step=1", &[]), 5);
    request.goal = Some(Goal::Model);
    let mut values = column(&runs(&planned(request)), 0);
    values.sort_by(f64::total_cmp);
    assert_eq!(values, [0.0, 1.0, 2.0, 3.0, 4.0]);
}

#[test]
fn every_level_gets_its_count_however_little_room_it_has() {
    for mut dice in (0..2 * SEEDS).map(Dice) {
        let (kind, first, levels) =
            dice.pick(&[("A,B", "A", 2), ("A,B,C", "A", 3), ("0..3:int", "0", 4)]);
        let dose = dice.pick(&["0..10", "0..10:step=0.1"]);
        let then =
            dice.pick(&["dose <= 0", "dose == 0", "dose + y < 0.01", "y >= 0.999 and dose > 9"]);
        let rule = format!("if k == {first} then {then}");
        let n = levels * dice.between(4, 10);
        let plan =
            planned(Request::new(space(&format!("k={kind} dose={dose} y=0..1"), &[&rule]), n));
        let runs = runs(&plan);
        assert!(
            (0..levels).all(|it| count(&runs, |run| run[0] == it as f64) == n / levels),
            "{rule}: {runs:?}"
        );
        assert!(least_distance(&runs, n) > 0.0, "{rule}");
    }
}

#[test]
fn a_control_with_one_setting_is_repeated() {
    let plan = planned(Request::new(space("k=A,B dose=0..10", &["if k == A then dose <= 0"]), 12));
    assert_eq!(count(&runs(&plan), |run| run == [0.0, 0.0]), 6);
    assert!(has_note(&plan, "no other is left at their levels"));
    assert_sound(&plan);
}

#[test]
fn thin_branches_share_the_runs_whatever_their_units() {
    let cube = "x=0..1 y=0..1 z=0..1 w=0..1";
    let by_level = ["if k == A then x+y+z+w < 0.3", "if k == B then x+y+z+w > 3.7"];
    for space in [
        space(cube, &["x+y+z+w < 0.1 or 1000*(x+y+z+w) > 3900"]),
        space(&format!("{cube} k=A,B"), &by_level),
        space("x=0..1000 k=A,B", &["if k == A then x <= 0.3", "if k == B then x >= 999"]),
        mixture("", "x,y,z,w", &["x <= 0 or y <= 0"]),
    ] {
        let runs = runs(&planned(Request::new(space.clone(), 20)));
        let is_low =
            |run: &[f64]| if space.factors.is_empty() { run[0] == 0.0 } else { run[0] <= 0.3 };
        assert!(
            count(&runs, is_low) == 10 && least_distance(&runs, 20) > 0.0,
            "{space:?}: {runs:?}"
        );
    }
    let runs = runs(&planned(Request::new(space("x=0..1 y=0..1", &["x < 1e-6 or x > 0.5"]), 20)));
    assert_eq!(count(&runs, |run| run[0] < 1e-6), 1);
}

#[test]
fn ingredients_can_be_counted() {
    let rule = ["(a>0)+(b>0)+(c>0)+(d>0) <= 2"];
    for space in [mixture("", "a,b,c,d", &rule), space("a=0..1 b=0..1 c=0..1 d=0..1", &rule)] {
        let runs = runs(&planned(Request::new(space, 18)));
        for (a, b) in (0..4).flat_map(|a| (0..a).map(move |b| (a, b))) {
            assert_eq!(count(&runs, |run| run[a] > 0.0 && run[b] > 0.0), 3, "{runs:?}");
        }
    }
}

#[test]
fn arithmetic_without_a_value_obeys_nothing() {
    for (rule, axis) in [("a/b >= 2", 1), ("ln(a) <= 1", 0), ("b^-1 > 0.4", 1)] {
        let plan = quickly(Request::new(space("a=0..4:int b=0..3:int", &[rule]), 8)).unwrap();
        assert_eq!(count(&runs(&plan), |run| run[axis] == 0.0), 0, "{rule}");
    }
}

#[test]
fn a_trace_ingredient_is_spread_over_its_range() {
    for mut dice in (0..SEEDS).map(Dice) {
        let (most, n) = (dice.pick(&[0.05, 0.15, 1.0]), dice.between(12, 30));
        let step = dice.pick(&["", ":step=0.0001"]);
        let factors = format!("trace=0.01..{most}{step} a=5..25{step} base=0..100{step}");
        let plan = planned(Request::new(mixture(&factors, "base,trace,a=100", &[]), n));
        let runs = runs(&plan);
        assert!(runs_off(&column(&runs, 0), |x| (x - 0.01) / (most - 0.01)) < 2.0);
        assert!(runs.iter().all(|run| (run.iter().sum::<f64>() - 100.0).abs() < 1e-11));
        assert_sound(&plan);
    }
}

#[test]
fn rounding_piles_no_share_on_its_bounds_and_ignores_the_order_of_names() {
    let factors = "a=0..0.1:step=0.001 b=0..0.5:step=0.01 c=0..100:step=1 d=0..100:step=0.001";
    let [first, second] = ["a,b,c,d=100", "d,c,a,b=100"]
        .map(|it| runs(&planned(Request::new(mixture(factors, it, &[]), 20))));
    assert!(
        count(&first, |run| run[0] % 0.1 == 0.0) <= 1
            && count(&first, |run| run[1] % 0.5 == 0.0) <= 2
    );
    assert_eq!(first, second);
}

#[test]
fn steps_that_pin_a_share_are_named() {
    let factors = "resin=10..80:step=0.1 solvent=10..80:step=0.1 catalyst=0.01..0.15";
    let plan =
        quickly(Request::new(mixture(factors, "resin,solvent,catalyst=100", &[]), 20)).unwrap();
    assert!(plan.report.unwrap().verdict.starts_with("All 20 runs have catalyst = 0.1,"));
}

#[test]
fn later_rounds_keep_each_axis_centred_and_even() {
    for mut dice in (0..2 * SEEDS).map(Dice) {
        let (space, first) = (space("a=0..1 b=0..1 c=0..1", &[]), dice.pick(&[12, 16, 20, 32]));
        let mut plan = planned(Request::new(space.clone(), first));
        for _ in 0..2 {
            plan =
                planned(Request::extend(plan.table, space.clone(), dice.pick(&[first / 4, first])));
            for values in (0..3).map(|axis| column(&runs(&plan), axis)) {
                assert!(values.iter().map(|x| x - 0.5).sum::<f64>().abs() < 0.05, "{values:?}");
                assert!(runs_off(&values, |x| x) < 2.0, "{values:?}");
            }
        }
    }
}

#[test]
fn three_runs_at_a_time_keep_each_of_six_axes_centred() {
    let space = space("a=0..1 b=0..1 c=0..1 d=0..1 e=0..1 f=0..1", &[]);
    let mut plan = quickly(Request::new(space.clone(), 12)).unwrap();
    for _ in 0..12 {
        plan = quickly(Request::extend(plan.table, space.clone(), 3)).unwrap();
        for values in (0..6).map(|axis| column(&runs(&plan), axis)) {
            assert!(values.iter().map(|x| x - 0.5).sum::<f64>().abs() < 0.01, "{values:?}");
        }
    }
}

#[test]
fn a_doubled_plan_is_as_nearly_uncorrelated_as_a_new_one() {
    let space = space("a=0..1 b=0..1 c=0..1 d=0..1 e=0..1 f=0..1", &[]);
    let covariance = |request: Request| {
        let runs = runs(&planned(request));
        let sum =
            |a: usize, b: usize| runs.iter().map(|x| (x[a] - 0.5) * (x[b] - 0.5)).sum::<f64>();
        (0..6).flat_map(|a| (0..a).map(move |b| sum(a, b).powi(2))).sum::<f64>().sqrt()
    };
    let first = planned(Request::new(space.clone(), 40)).table;
    let doubled = covariance(Request::extend(first, space.clone(), 40));
    let new = covariance(Request::new(space, 80));
    assert!(doubled < 1.2 * new, "{doubled} and {new}");
}

#[test]
fn a_later_round_fills_the_inside_of_runs_on_the_rim() {
    let blends = Request::extend(file("edge-blends.csv"), mixture("", "oil,wax,resin=100", &[]), 6);
    let table = planned(blends).table;
    let cells = |name| table.cells(table.names().iter().position(|it| it == name).unwrap());
    let pairs =
        cells("oil").zip(cells("wax")).map(|(a, b)| vec![a.number().unwrap(), b.number().unwrap()]);
    assert!(least_distance(&Vec::from_iter(pairs), 6) > 7.0, "{}", table.csv());

    let names = ["a", "b"].map(String::from);
    let factorial =
        Vec::from_iter((0..20).map(|at| vec![f64::from(at % 2), f64::from(at / 2 % 2)]));
    for new in [4, 6, 10] {
        let request = Request::extend(
            super::judge::table(&names, &factorial),
            space("a=0..1 b=0..1", &[]),
            new,
        );
        let runs = runs(&planned(request));
        // Half the distance that a random run usually has to its nearest neighbour is 0.24/√n.
        assert!(least_distance(&runs, new) > 0.3 / (new as f64).sqrt(), "{runs:?}");
    }
}

fn representing(table: Sheet, k: usize) -> Plan {
    let mut request = Request::choose(table, Space::default(), k);
    request.goal = Some(Goal::Represent);
    planned(request)
}

#[test]
fn chosen_rows_follow_each_column_of_a_skewed_table_with_equal_rows() {
    for mut dice in (0..SEEDS).map(Dice) {
        let (zeros, k) = (dice.pick(&[0.0, 0.2, 0.6]), dice.between(15, 40));
        let row = |_| {
            let (common, is_zero) = (dice.unit(), dice.unit() < zeros);
            Vec::from_iter(
                [1.0, 4.0, 9.0]
                    .map(|skew| if is_zero { 0.0 } else { (skew * (common + dice.unit())).exp() }),
            )
        };
        let rows = Vec::from_iter((0..600).map(row));
        let plan = representing(table(&["a", "b", "c"].map(String::from), &rows), k);
        for axis in 0..3 {
            let all = column(&rows, axis);
            assert!(runs_off(&column(&runs(&plan), axis), |x| up_to(&all, x)) < 2.0);
        }
        assert_sound(&plan);
    }
}

#[test]
fn equal_rows_are_no_repeats_and_one_skewed_column_is_followed() {
    let plan = representing(file("equal-rows.csv"), 10);
    let paid = plan.table.names().iter().position(|it| it == "paid").unwrap();
    assert_eq!(plan.table.cells(paid).filter(|cell| cell.number() == Some(0.0)).count(), 7);
    assert!(!has_note(&plan, "repeat"));

    let (shops, wells) = (file("equal-categories.csv"), file("skewed-column.csv"));
    let basic = |sheet: &Sheet| {
        sheet.texts().filter(|row| row[1..] == ["north", "basic"]).count() as f64
            / sheet.len() as f64
    };
    assert!((basic(&representing(shops.clone(), 10).table) - basic(&shops)).abs() <= 0.1);
    let flows = |sheet: &Sheet| Vec::from_iter(sheet.cells(1).filter_map(|cell| cell.number()));
    assert!(
        runs_off(&flows(&representing(wells.clone(), 20).table), |x| up_to(&flows(&wells), x))
            < 1.6
    );
}

#[test]
fn what_cannot_be_planned_is_refused_with_a_way_forward() {
    let refusal = |space| quickly(Request::new(space, 6)).unwrap_err().to_string();
    assert!(refusal(mixture("a=0,25,50,75,100", "a,b,c=100", &[])).contains("a=0..100:step=25"));
    let graded = space("c=low,mid,high x=0..1", &[]).with(Condition::correlation("c", "x", 0.5));
    assert!(refusal(graded).contains("1..3:int"));
    let weighted = quickly(Request::new(space("c=low:0.3,mid:0.4,high:0.3", &[]), 3)).unwrap();
    assert!(has_note(&weighted, "are no weights"));
}

#[test]
fn a_time_limit_that_is_too_short_for_a_thin_region_says_so() {
    let names = Vec::from_iter((0..60).map(|at| format!("s{at}")));
    let thin = space(&(names.join("=0..1 ") + "=0..1"), &[&(names.join("+") + "<=1")]);
    let mut request = Request::new(thin, 10);
    request.time = Some(0.01);
    let mut crew = crate::support::Simulated::new(1);
    let refusal = pollster::block_on(request.run_on(&mut crew, &mut |_| {})).unwrap_err();
    assert!(refusal.to_string().contains("give more time"), "{refusal}");
}
