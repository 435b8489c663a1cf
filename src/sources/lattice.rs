//! Rank-1 lattices: the multiples of one generating vector, over n and modulo 1.

use crate::error::Error;
use crate::points::PointSet;
use crate::rng::Rng;

/// The points to visit in all, and the fewest candidates for an axis. Links depend on both.
const EFFORT: usize = 50_000_000;
const FEWEST_CANDIDATES: usize = 8;

/// # Errors
/// [`Error::Input`] for a size past the limits.
pub(crate) fn points(n: usize, vector: &[u64]) -> Result<PointSet, Error> {
    PointSet::check_size(vector.len(), n)?;
    let (n, steps) = (n as u64, vector.iter().map(|step| step % n as u64));
    let point = |index| steps.clone().map(move |step| (index * step % n) as f64 / n as f64);
    PointSet::new(vector.len(), (0..n).flat_map(point).collect())
}

/// Component by component, each with the least periodic L2 discrepancy among the candidates.
pub(super) fn vector(d: usize, n: usize) -> Vec<u64> {
    let gcd = |mut a: usize, mut b: usize| {
        while b > 0 {
            (a, b) = (b, a % b);
        }
        a
    };
    // The others give mirror images.
    let mut steps = Vec::from_iter((1..=(n / 2).max(1)).filter(|&step| gcd(n, step) == 1));
    let count = (EFFORT / (d * n)).max(FEWEST_CANDIDATES).min(steps.len());
    let kernel =
        Vec::from_iter((0..n).map(|at| at as f64 / n as f64).map(|x| 1.5 - 3.0 * x * (1.0 - x)));
    let kernels = |step: usize| {
        let next = move |&at: &usize| Some(if at + step >= n { at + step - n } else { at + step });
        std::iter::successors(Some(0), next).map(|at| kernel[at])
    };
    let (mut products, mut vector, mut rng) = (kernel.clone(), vec![1], Rng::new(0, 0));
    while vector.len() < d {
        rng.shuffle(&mut steps);
        // The origin adds the same to all, and would drown the rest in many dimensions.
        let cost =
            |step| products.iter().zip(kernels(step)).skip(1).map(|(a, b)| a * b).sum::<f64>();
        let costs = steps[..count].iter().map(|&step| (cost(step), step));
        let (_, best) = costs.min_by(|a, b| a.0.total_cmp(&b.0)).expect("1 is always a step");
        products.iter_mut().zip(kernels(best)).for_each(|(product, kernel)| *product *= kernel);
        vector.push(best as u64);
    }
    vector
}
