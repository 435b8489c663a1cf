//! Pairing the values of the axes anew, so that kriging is less uncertain between the runs.
//!
//! The runs descend freely on that uncertainty, and then take their old values back in their new
//! order. So each axis stays as even as it was, which matters if only a few factors have an effect.

use serde::{Deserialize, Serialize};

use super::kriging::{PLACES, log_variance};
use super::stretch::unstretched;
use crate::design::balanced::order;
use crate::discrepancy::Stop;
use crate::points::PointSet;
use crate::rng::Rng;
use crate::sort;

pub(crate) const RECIPE: &str =
    "paired the axes' values anew to lower a fitted model's error, and ordered the points again";
/// Each step has new lengths and places. With fewer than the least, the gain is lost in their noise.
const MOST_STEPS: usize = 1500;
const LEAST_STEPS: usize = 200;
const MOST_SECONDS: f64 = 1.5;
/// In units of the runs' spacing: the first step, and the kernel's shortest and longest length.
/// Such long lengths are those that are fitted to smooth responses.
const FIRST_STEP: f64 = 0.05;
const LENGTHS: [f64; 2] = [4.0, 40.0];
/// The draws on which the new pairing is compared with the old one.
const TRIALS: usize = 30;
const ORDER_SHARE: f64 = 0.05;

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Pairing {
    /// The axes whose values change places, and the earlier runs, whose values do not.
    axes: Vec<usize>,
    fixed: usize,
    steps: usize,
    /// What the steps usually take.
    pub(crate) seconds: f64,
}

impl Pairing {
    /// `None` if there is nothing to pair, or too little time.
    pub(crate) fn new(
        (d, runs): (usize, usize),
        fixed: usize,
        axes: &[usize],
        seconds: f64,
    ) -> Option<Self> {
        let (n, places) = (runs as f64, PLACES as f64);
        let kernels = n * (n / 2.0 + places) * (20.0 + 2.0 * d as f64);
        let step = 1e-9 * (kernels + 0.4 * n * n * (n / 6.0 + 1.5 * places));
        let steps = ((seconds.min(MOST_SECONDS) / step) as usize).min(MOST_STEPS);
        let seconds = (steps + 2 * TRIALS) as f64 * step * (1.0 + ORDER_SHARE);
        // With barely enough runs for a linear model, it would let the axes correlate.
        let has_room = d > 1 && !axes.is_empty() && runs >= (2 * (d + 1)).max(fixed + 2);
        (has_room && steps >= LEAST_STEPS).then(|| Self {
            axes: axes.into(),
            fixed,
            steps,
            seconds,
        })
    }

    /// `None` if no better pairing was found.
    pub(crate) fn run(&self, runs: &PointSet, seed: u64, stop: Stop) -> Option<PointSet> {
        let (d, mut moved, mut rng) = (runs.dimension(), runs.coords().to_vec(), Rng::new(seed, 0));
        let movable = || {
            (self.fixed..runs.len())
                .flat_map(|row| self.axes.iter().map(move |axis| row * d + axis))
        };
        let mut squares = 0.0;
        for step in (0..self.steps).take_while(|_| !stop()) {
            let (_, gradient) = self.draw(&moved, d, &mut rng);
            squares += movable().map(|at| gradient[at] * gradient[at]).sum::<f64>();
            let usual = (squares / ((step + 1) * movable().count()) as f64).sqrt().max(1e-300);
            let length =
                FIRST_STEP * spacing(runs.len(), d) * (1.0 - step as f64 / self.steps as f64);
            for at in movable() {
                let change = length * (gradient[at] / usual).clamp(-3.0, 3.0);
                moved[at] = (moved[at] - change).clamp(0.0, 1.0);
            }
        }
        let mut paired = runs.coords().to_vec();
        for axis in &self.axes {
            let order = |coords: &[f64]| {
                let mut places = Vec::from_iter((self.fixed..runs.len()).map(|row| row * d + axis));
                sort::by(&mut places, |&a, &b| coords[a].total_cmp(&coords[b]));
                places
            };
            for (new, old) in order(&moved).into_iter().zip(order(runs.coords())) {
                paired[new] = runs.coords()[old];
            }
        }
        let uncertainty = |coords: &[f64]| {
            let mut rng = Rng::new(seed, 1);
            (0..TRIALS).map(|_| self.draw(coords, d, &mut rng).0).sum::<f64>()
        };
        let is_better = uncertainty(&paired) < uncertainty(runs.coords());
        let paired = PointSet::new(d, paired).ok().filter(|_| is_better)?;
        // The first runs should be well spread too, and evenness is judged before the stretch.
        let even =
            paired.mapped(|axis, x| if self.axes.contains(&axis) { unstretched(x) } else { x });
        let sweeps = order::sweeps_in(ORDER_SHARE * self.seconds, runs.len(), d);
        Some(paired.subset(&order::order(&even, self.fixed, sweeps, &|| false)))
    }

    /// [`log_variance`] for random lengths and places.
    fn draw(&self, coords: &[f64], d: usize, rng: &mut Rng) -> (f64, Vec<f64>) {
        let ([shortest, longest], n) = (LENGTHS, coords.len() / d);
        let length = |_| spacing(n, d) * shortest * libm::pow(longest / shortest, rng.unit());
        let lengths: Vec<f64> = (0..d).map(length).collect();
        let scaled = |coords: &[f64]| {
            Vec::from_iter(coords.iter().zip(lengths.iter().cycle()).map(|(x, length)| x / length))
        };
        // The other axes have levels, and nothing is predicted between those.
        let place = |at: usize| match self.axes.contains(&(at % d)) {
            true => rng.unit(),
            false => coords[rng.below(n) * d + at % d],
        };
        let places: Vec<f64> = (0..PLACES * d).map(place).collect();
        let (value, gradient) = log_variance(&scaled(coords), &scaled(&places), d);
        (value, scaled(&gradient))
    }
}

fn spacing(n: usize, d: usize) -> f64 {
    libm::pow(n as f64, -1.0 / d as f64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_leave_the_diagonal_and_keep_their_values_their_levels_and_the_earlier_runs() {
        let along = Vec::from_iter((0..16).map(|row| (f64::from(row) + 0.5) / 16.0));
        let levels = Vec::from_iter([0.25, 0.75].into_iter().cycle().take(16));
        let nearly = along.iter().enumerate().map(|(row, _)| along[row ^ 1]).collect();
        let columns = [along.clone(), nearly, levels];
        let pairing = Pairing::new((3, 16), 2, &[0, 1], 9.0).unwrap();
        let paired = pairing.run(&PointSet::from_columns(&columns), 1, &|| false).unwrap();
        let column = |axis: usize| Vec::from_iter(paired.iter().map(|run| run[axis]));
        assert_eq!(column(2).iter().filter(|&&level| level == 0.25).count(), 8);
        for axis in [0, 1] {
            let mut values = column(axis);
            assert_eq!(values[..2], columns[axis][..2]);
            values.sort_by(f64::total_cmp);
            assert_eq!(values, along);
        }
        let correlation =
            paired.iter().map(|run| (run[0] - 0.5) * (run[1] - 0.5)).sum::<f64>() * 0.75;
        assert!(correlation.abs() < 0.5, "{correlation}");
    }
}
