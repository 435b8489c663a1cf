//! Choosing a net or a lattice axis by axis, as a start for annealing.
//!
//! Both are groups, so the mean Sobolev discrepancy of a randomised one is a sum over its points of
//! a product over the axes. An axis is therefore priced in `n` steps, not `n²`.

use crate::discrepancy::Stop;
use crate::rng::Rng;

pub(super) trait Generator {
    fn len(&self) -> usize;

    /// The mean kernel, less 1 and with weight 1, of two points whose difference has this rank.
    fn cost(&self, rank: usize) -> f64;

    /// Roughly the nanoseconds that a proposal takes.
    fn effort(&self) -> usize;

    /// The row at each rank of a new axis, such that heavy rows get ranks of low cost.
    fn propose(&self, weights: &[f64], rng: &mut Rng) -> Vec<u32>;

    fn randomise(&self, rows: &mut [u32], rng: &mut Rng);
}

/// For each axis, the row at each rank, after about that many seconds of search.
pub(super) fn choose(
    generator: &dyn Generator,
    dimension: usize,
    seconds: f64,
    rng: &mut Rng,
    stop: Stop,
) -> Vec<Vec<u32>> {
    // The passes over all axes that the time is shared among.
    const ROUNDS: usize = 4;
    // A large weight, since annealing cannot mend a flaw that spans five axes, but boxes find it.
    let gamma = (15.0 / dimension as f64).min(3.0);
    let factors: Vec<f64> =
        (0..generator.len()).map(|rank| 1.0 + gamma * generator.cost(rank)).collect();
    let affordable = (seconds * 1e9) as usize / (ROUNDS * dimension * generator.effort());
    let proposals = affordable.clamp(1, generator.len());
    let mut weights = vec![1.0; generator.len()];
    let mut axes: Vec<Vec<u32>> = Vec::new();
    for turn in 0..ROUNDS * dimension {
        if turn >= dimension && stop() {
            break;
        }
        let old = (turn >= dimension).then(|| axes.remove(0));
        for (&row, factor) in old.iter().flatten().zip(&factors) {
            weights[row as usize] /= factor;
        }
        let priced = |rows: Vec<u32>| {
            let terms =
                rows.iter().zip(&factors).map(|(&row, factor)| weights[row as usize] * factor);
            (terms.sum::<f64>(), rows)
        };
        let fresh = (0..proposals).map(|_| generator.propose(&weights, rng));
        let (_, best) = old
            .into_iter()
            .chain(fresh)
            .map(priced)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .expect("there is a proposal");
        for (&row, factor) in best.iter().zip(&factors) {
            weights[row as usize] *= factor;
        }
        axes.push(best);
    }
    axes.iter_mut().for_each(|rows| generator.randomise(rows, rng));
    axes
}
