//! Limited-memory BFGS with a diagonal preconditioner and a backtracking line search.
//!
//! The method is in Nocedal and Wright, Numerical Optimization, §7.2. Bounds are kept by projection,
//! which can stall where many are active at once.

use std::collections::VecDeque;

use super::landscape::{Landscape, Optimiser, Slope, Step};
use crate::discrepancy::Stop;
use crate::vector::dot;

/// The latest steps that stand in for the curvature.
const MEMORY: usize = 8;
/// The share of the promised decrease that a step must deliver.
const SUFFICIENT: f64 = 1e-4;
const MAX_BACKTRACKS: usize = 25;
/// No coordinate moves further in one step.
const MAX_MOVE: f64 = 0.1;
/// Progress is judged over this many steps.
const WINDOW: usize = 10;

/// A step, and how the gradient changed over it.
struct Secant {
    step: Vec<f64>,
    change: Vec<f64>,
    product: f64,
}

pub(super) struct Lbfgs {
    position: Vec<f64>,
    here: Option<Slope>,
    secants: VecDeque<Secant>,
    /// The heights before the latest steps, oldest first.
    heights: VecDeque<f64>,
}

impl Optimiser for Lbfgs {
    fn position(&self) -> &[f64] {
        &self.position
    }

    fn step(&mut self, landscape: &dyn Landscape, stop: Stop) -> Step {
        if self.here.is_none() {
            self.here = landscape.survey(&self.position, stop);
        }
        let Some(here) = &self.here else { return Step::Stopped };
        let gain = self.heights.front().map_or(0.0, |earlier| earlier - here.height);
        if self.heights.len() == WINDOW && gain <= landscape.tolerance() * here.height.abs() {
            return Step::Converged;
        }
        loop {
            let direction = self.direction(here, landscape.bounds());
            if let Some((position, there)) = self.search(landscape, here, &direction, stop) {
                let (step, change) =
                    (less(&position, &self.position), less(&there.gradient, &here.gradient));
                let product = dot(&step, &change);
                if product > 0.0 {
                    push_within(&mut self.secants, Secant { step, change, product }, MEMORY);
                }
                push_within(&mut self.heights, here.height, WINDOW);
                let height = there.height;
                (self.position, self.here) = (position, Some(there));
                return Step::Moved { height };
            } else if stop() {
                return Step::Stopped;
            } else if self.secants.is_empty() {
                return Step::Converged;
            }
            self.secants.clear();
        }
    }
}

impl Lbfgs {
    pub(super) fn new(position: Vec<f64>) -> Self {
        Self { position, here: None, secants: VecDeque::new(), heights: VecDeque::new() }
    }

    /// The two-loop recursion, over the variables that no bound holds back.
    fn direction(&self, here: &Slope, (low, high): (f64, f64)) -> Vec<f64> {
        let is_held = |at: usize| {
            let (x, slope) = (self.position[at], here.gradient[at]);
            (x <= low && slope > 0.0) || (x >= high && slope < 0.0)
        };
        let free = |vector: &mut [f64]| {
            (0..vector.len()).filter(|&at| is_held(at)).for_each(|at| vector[at] = 0.0);
        };
        let mut direction: Vec<f64> = here.gradient.iter().map(|slope| -slope).collect();
        free(&mut direction);
        let mut weights = Vec::new();
        for secant in self.secants.iter().rev() {
            let weight = dot(&secant.step, &direction) / secant.product;
            add(&mut direction, -weight, &secant.change);
            weights.push(weight);
        }
        let scale = self.secants.back().map_or(1.0, |last| {
            last.product
                / last.change.iter().zip(&here.curvature).map(|(y, h)| y * y / h).sum::<f64>()
        });
        direction.iter_mut().zip(&here.curvature).for_each(|(x, h)| *x *= scale / h);
        for (secant, weight) in self.secants.iter().zip(weights.iter().rev()) {
            let correction = weight - dot(&secant.change, &direction) / secant.product;
            add(&mut direction, correction, &secant.step);
        }
        free(&mut direction);
        direction
    }

    /// The first of ever shorter steps that lowers the height enough.
    fn search(
        &self,
        landscape: &dyn Landscape,
        here: &Slope,
        direction: &[f64],
        stop: Stop,
    ) -> Option<(Vec<f64>, Slope)> {
        let (low, high) = landscape.bounds();
        let rate = dot(direction, &here.gradient);
        if !rate.is_finite() || rate >= 0.0 {
            return None;
        }
        let mut length =
            (MAX_MOVE / direction.iter().fold(0.0, |most, x| x.abs().max(most))).min(1.0);
        for _ in 0..MAX_BACKTRACKS {
            let position: Vec<f64> = self
                .position
                .iter()
                .zip(direction)
                .map(|(x, dx)| (x + length * dx).clamp(low, high))
                .collect();
            let there = landscape.survey(&position, stop)?;
            let (rise, promised) = (there.height - here.height, length * rate);
            if rise < 0.0 && rise <= SUFFICIENT * promised {
                return Some((position, there));
            }
            // The lowest point of the parabola that fits, unless that is too bold or too timid.
            let share = promised / (2.0 * (promised - rise));
            length *= if share > 0.1 { share.min(0.5) } else { 0.1 };
        }
        None
    }
}

fn push_within<T>(queue: &mut VecDeque<T>, item: T, capacity: usize) {
    if queue.len() == capacity {
        queue.pop_front();
    }
    queue.push_back(item);
}

fn less(a: &[f64], b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

fn add(sum: &mut [f64], factor: f64, term: &[f64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += factor * term);
}
