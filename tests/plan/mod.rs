//! Factors, rules, mixtures and distributions, against SciPy, closed forms and brute force.

mod factor_designs;
mod factors;
mod judge;
mod parts;
mod promises;
mod regions;
mod rules;
mod spoilt;

use stardisc::job::Plan;
use stardisc::plan::{Condition, Request, Space, Spec};

/// Factors as on the command line, parted by spaces.
fn space(factors: &str, rules: &[&str]) -> Space {
    let space = Space::new(factors.split_whitespace().map(|text| text.parse::<Spec>().unwrap()));
    rules.iter().fold(space, |space, rule| space.with(Condition::rule(rule)))
}

fn quickly(mut request: Request) -> Result<Plan, stardisc::Error> {
    request.steps = Some(2000);
    request.run()
}

/// The runs as they are written. A category is its first letter's place in the alphabet.
fn runs(plan: &Plan) -> Vec<Vec<f64>> {
    let number = |text: &str| text.parse().unwrap_or_else(|_| f64::from(text.as_bytes()[0] - b'A'));
    plan.table.texts().map(|row| row.into_iter().map(number).collect()).collect()
}
