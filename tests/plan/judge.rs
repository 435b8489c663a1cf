//! Made-up planning problems, and judges of their plans that use nothing of the engine.

use stardisc::job::Plan;
use stardisc::plan::{Condition, Request, Space};
use stardisc::table::{Cell, Sheet};

use super::space;

/// SplitMix64, so that the problems owe nothing to the engine's generator.
pub struct Dice(pub u64);

impl Dice {
    pub fn unit(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + (self.unit() * (high - low + 1) as f64) as usize
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.between(0, choices.len() - 1)]
    }
}

pub fn mixture(factors: &str, mixture: &str, rules: &[&str]) -> Space {
    space(factors, rules).with(Condition::parse_mixture(mixture).unwrap())
}

/// With a part of the usual effort.
pub fn planned(mut request: Request) -> Plan {
    request.steps = Some(30_000);
    request.run().unwrap()
}

/// Columns of numbers under these names.
pub fn table(names: &[String], runs: &[Vec<f64>]) -> Sheet {
    let column = |at: usize| Vec::from_iter(runs.iter().map(|run| Cell::from(run[at])));
    Sheet::from_columns(names.iter().enumerate().map(|(at, name)| (name, column(at)))).unwrap()
}

pub fn column(runs: &[Vec<f64>], axis: usize) -> Vec<f64> {
    runs.iter().map(|run| run[axis]).collect()
}

pub fn count(runs: &[Vec<f64>], holds: impl Fn(&[f64]) -> bool) -> usize {
    runs.iter().filter(|run| holds(run)).count()
}

/// The share of the values that are at most `x`.
pub fn up_to(values: &[f64], x: f64) -> f64 {
    values.iter().filter(|&&it| it <= x).count() as f64 / values.len() as f64
}

/// The Kolmogorov–Smirnov distance from a distribution, times the number of values.
pub fn runs_off(values: &[f64], cdf: impl Fn(f64) -> f64) -> f64 {
    let ends = values.iter().flat_map(|&x| [x, x.next_down()]);
    ends.map(|x| (up_to(values, x) - cdf(x)).abs()).fold(0.0, f64::max) * values.len() as f64
}

pub fn normal_cdf(z: f64) -> f64 {
    libm::erfc(-z / 2.0_f64.sqrt()) / 2.0
}

pub fn spearman(runs: &[Vec<f64>], axes: [usize; 2]) -> f64 {
    let [a, b] = axes.map(|axis| {
        let values = column(runs, axis);
        let rank = |&x: &f64| up_to(&values, x) + up_to(&values, x.next_down()) - 1.0;
        Vec::from_iter(values.iter().map(rank))
    });
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
    dot(&a, &b) / (dot(&a, &a) * dot(&b, &b)).sqrt()
}

/// Between one of the last `new` runs and any other.
pub fn least_distance(runs: &[Vec<f64>], new: usize) -> f64 {
    let pairs = (runs.len() - new..runs.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    let square =
        |(a, b): (usize, usize)| runs[a].iter().zip(&runs[b]).map(|(x, y)| (x - y).powi(2)).sum();
    pairs.map(square).fold(f64::MAX, f64::min).sqrt()
}

#[track_caller]
pub fn assert_sound(plan: &Plan) {
    assert_eq!(plan.report.as_ref().unwrap().weaknesses, [], "{}", plan.table.csv());
}
