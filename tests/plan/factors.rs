//! Typed factors, distributions, constants and percent, and the refusals of mistyped ones.

use stardisc::PointSet;
use stardisc::plan::{self, Factor, Spec};

fn written(factor: &str, coordinates: &[f64]) -> Vec<String> {
    let points = PointSet::new(1, coordinates.into()).unwrap();
    let csv = plan::sheet(&[factor.parse().unwrap()], &points).csv();
    csv.lines().skip(1).map(String::from).collect()
}

fn refusal(factor: &str) -> String {
    factor.parse::<Factor>().expect_err(factor).to_string()
}

#[test]
fn quantiles_are_scipys() {
    let mut rows = include_str!("../data/quantiles-scipy.tsv").lines().map(|line| {
        let (first, rest) = line.split_once('\t').unwrap();
        (first, rest.split('\t').map(|x| x.parse().unwrap()).collect::<Vec<f64>>())
    });
    let (_, probabilities) = rows.next().unwrap();
    for (distribution, expected) in rows {
        let spread = expected[6] - expected[0];
        let found = written(&format!("x={distribution}"), &probabilities);
        for (found, expected) in found.iter().zip(expected) {
            let error = (found.parse::<f64>().unwrap() - expected).abs();
            assert!(error <= 1e-7 * spread, "{distribution}: {found} is not {expected}");
        }
    }
}

#[test]
fn a_betas_quantiles_are_scipys_for_extreme_shapes_too() {
    for (shapes, p, expected) in [
        ("0.05,100", 13.0 / 24.0, 2.776_300_785_783_978_5e-8),
        ("0.5,10000", 0.3, 7.423_751_127_482_78e-6),
        ("0.05,0.05", 0.2, 1.018_358_505_221_708_7e-8),
        ("10000,10000", 0.001, 0.489_075_546_440_436),
        ("5,0.5", 0.99, 0.999_983_487_305_151_2),
    ] {
        let found: f64 = written(&format!("x=beta({shapes})"), &[p])[0].parse().unwrap();
        assert!((found / expected - 1.0).abs() < 1e-7, "{shapes}: {found}");
    }
}

#[test]
fn the_ends_of_a_distribution_are_finite_and_within_its_range() {
    assert_eq!(written("x=normal(150,12):140..200", &[0.0, 1.0]), ["140", "200"]);
    assert_eq!(written("x=normal(0,1):step=0.5", &[0.0, 0.5, 1.0]), ["-4.5", "0", "4.5"]);
    assert_eq!(written("x=beta(2,5):10..30:int", &[0.0, 0.5, 1.0]), ["10", "15", "30"]);
}

#[test]
fn constructors_give_what_the_notation_gives() -> Result<(), stardisc::Error> {
    for (factor, text) in [
        (Factor::range("x", 20.0, 80.0)?.step(0.5)?, "x=20..80:step=0.5"),
        (Factor::range("x", 0.0, 0.35)?.percent().step(0.05)?, "x=0%..35%:step=5%"),
        (Factor::log("x", 1.0, 1000.0)?.digits(3)?, "x=1..1000:log:digits=3"),
        (Factor::whole("x", 10, 50)?.step(10.0)?, "x=10..50:int:step=10"),
        (Factor::categories("x", ["A", "b, c"])?, "x=A,\"b, c\""),
        (Factor::categories("x", ["[20", "80]"])?, "x=\"[20\",\"80]\""),
        (Factor::constant("x", -1.5)?, "x=-1.5"),
        (Factor::normal("x", 150.0, 12.0)?.within(100.0, f64::INFINITY)?, "x=normal(150,12):100.."),
        (Factor::lognormal("x", 1.0, 0.5)?, "x=lognormal(1,0.5)"),
        (Factor::triangular("x", 1.0, 2.0, 5.0)?, "x=triangular(1,2,5)"),
        (Factor::beta("x", 2.0, 5.0)?.within(10.0, 30.0)?, "x=beta(2,5):10..30"),
    ] {
        assert_eq!(factor.to_string(), text);
        assert_eq!(text.parse::<Factor>()?, factor);
        assert_eq!(Spec::factors(&[factor.clone().into()])?, [factor]);
    }
    Ok(())
}

#[test]
fn unfit_numbers_are_refused_with_their_cause() {
    for (made, cause) in [
        (Factor::range("x", 0.0, f64::NAN), "not a finite number"),
        (Factor::range(" ", 0.0, 1.0), "needs a name"),
        (Factor::whole("x", 0, i64::MAX), "at most 15 digits"),
        (Factor::categories("x", [""; 0]), "two or more"),
        (Factor::constant("x", f64::INFINITY), "not a finite number"),
        (Factor::normal("x", 0.0, f64::NAN), "finite"),
        (Factor::lognormal("x", f64::NAN, 1.0), "logarithm"),
        (Factor::range("x", 0.0, 1.0).and_then(|it| it.within(0.0, 0.5)), "only a distribution"),
    ] {
        let message = made.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    for (factor, cause) in [
        ("x=normal(150,0)", "above zero"),
        ("x=normal(150)", "normal(mean, sd)"),
        ("x=normal(0,1):7..9", "less than a millionth"),
        ("x=lognormal(150,12)", "values around 150 have mu = 5"),
        ("x=triangular(1,9,5)", "in that order"),
        ("x=beta(0,1)", "both shapes"),
    ] {
        assert!(refusal(factor).contains(cause), "{}", refusal(factor));
    }
}

#[test]
fn a_mistyped_factor_is_refused_with_the_right_form() {
    for (factor, form) in [
        ("dose=1,10,100:log", "dose=1..100:log"),
        ("dose=1..100,log", "dose=1..100:log"),
        ("heat=20..80,speed=1..5", "heat=20..80 by itself, and then speed=1..5"),
        ("heat=20..80 speed=1..5", "each factor by itself"),
        ("heat=[20,80]", "heat=20..80"),
        ("heat=(20, 80)", "heat=20..80"),
        ("heat=uniform(20,80)", "heat=20..80"),
        ("heat=20-80", "heat=20..80"),
        ("heat=20 to 80", "heat=20..80"),
        ("heat=20:80", "heat=20..80"),
        ("heat=20..40,60..80", "a list holds no ranges"),
        ("dose=10,20,...,50", "dose=10..50:int:step=10"),
        ("heat=norml(150,12)", "heat=normal(mean,sd)"),
        ("heat=normal(150,12", "heat=normal(mean,sd)"),
        ("gas=['Ar','He']", "gas=A,B,C"),
    ] {
        assert!(refusal(factor).contains(form), "{factor}: {}", refusal(factor));
    }
    for list in ["x=1:1,1:2", "x=Fe(II),Fe(III)", "x=low,normal,high", "x=linear,log", "x=5%,10%"] {
        assert_eq!(list.parse::<Factor>().unwrap().to_string(), list);
    }
}
