//! The terms of the two sums, in the names of `docs/methods/ten-per-dimension.md`. Bounds are logarithms.

use std::array::from_fn;

use libm::{exp, expm1, lgamma, log, log1p};

use super::occupancy::Occupancy;
use crate::sources::coupon;

/// The draws beyond each side that are looked at.
const DRAWS: usize = 12;
/// Whatever decides a whole number is first moved by this share, to the side on which the bound only grows.
const NUDGE: f64 = 1e-12;
/// The greatest a/n. More would gain little, and lose digits.
const MOST_TILT: f64 = 50.0;
/// A term's sum over N leaves this share of itself to a lemma.
const REST: f64 = 1e-4;

/// The terms with draws and r in these ranges, both ends included. The draws are m for overfull boxes,
/// which have r = 0, and s for underfull ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Block {
    draws: [u64; 2],
    r: [u64; 2],
}

impl Block {
    /// `None` for a single term.
    pub(super) fn halves(self) -> Option<[Self; 2]> {
        let cut =
            |[low, high]: [u64; 2]| [[low, low.midpoint(high)], [low.midpoint(high) + 1, high]];
        match [self.draws, self.r].map(|[low, high]| high - low) {
            [0, 0] => None,
            // A step in r changes a term about as much as four draws do.
            [draws, r] if draws > 4 * r => {
                Some(cut(self.draws).map(|draws| Self { draws, ..self }))
            }
            _ => Some(cut(self.r).map(|r| Self { r, ..self })),
        }
    }

    fn is_overfull(self) -> bool {
        self.r[1] == 0
    }

    fn ends(self) -> [[f64; 2]; 2] {
        [self.draws, self.r].map(|ends| ends.map(|end| end as f64))
    }
}

pub(super) struct Terms {
    d: f64,
    n: f64,
    beta: f64,
    level: f64,
    occupancy: Occupancy,
    /// About how many bounds have been worked out.
    pub(super) work: usize,
}

/// ln of top (top − 1) … (top − count + 1).
fn falling(top: f64, count: f64) -> f64 {
    lgamma(top + 1.0) - lgamma(top - count + 1.0)
}

fn binomial(top: f64, count: f64) -> f64 {
    falling(top, count) - lgamma(count + 1.0)
}

impl Terms {
    pub(super) fn new(d: usize, n: usize, level: f64) -> Self {
        let (beta, occupancy) = (coupon::beta(d, n), Occupancy::new(n));
        Self { d: d as f64, n: n as f64, beta, level, occupancy, work: 0 }
    }

    /// All overfull terms but a tail that is below `exp(least)`, and all underfull terms.
    pub(super) fn blocks(&self, least: f64) -> [Block; 2] {
        let Self { d, n, beta, level, .. } = *self;
        let rho = (n * level).floor().max(1.0);
        let x = (1.0 - rho / n).sqrt().max(0.5);
        let most_m = (binomial(n, rho) - (d + 1.0) * log(1.0 - x) - least) / -log(x);
        let most_s = -n * log(level) / beta;
        [(most_m, [0, 0]), (most_s, [1, d as u64])]
            .map(|(most, r)| Block { draws: [0, most as u64 + 1], r })
    }

    /// The block's volume that is the easiest to be off from, and τ: the nearest count that is off by enough.
    fn threshold(&self, block: Block) -> (f64, f64) {
        let (&Self { d, n, beta, level, .. }, [draws, r]) = (self, block.ends());
        if block.is_overfull() {
            let v = exp(-beta * (draws[1] + d / 2.0) / n) * (1.0 - NUDGE);
            (v, (n * (v + level) * (1.0 - NUDGE)).floor() + 1.0)
        } else {
            let v = exp(-beta * (draws[0] + r[0] / 2.0) / n) * (1.0 + NUDGE);
            (v, ((n * (v - level)).ceil() - 1.0).min(n - r[0]))
        }
    }

    /// How many boxes the block has, at most.
    fn boxes(&self, block: Block) -> f64 {
        let (d, [draws, r]) = (self.d, block.ends());
        log((draws[1] - draws[0] + 1.0) * (r[1] - r[0] + 1.0))
            + match block.is_overfull() {
                true => binomial(draws[1] + d - 1.0, d - 1.0),
                false => {
                    binomial(d, (d / 2.0).floor().clamp(r[0], r[1]))
                        + binomial(draws[1] + r[1] - 1.0, r[1] - 1.0)
                }
            }
    }

    /// The sum of the block's terms, by Lemma 3 or 4.
    pub(super) fn bound(&self, block: Block) -> f64 {
        let (v, tau) = self.threshold(block);
        self.boxes(block) + self.beyond(block, v, tau)
    }

    /// A single term, and no logarithm: its sum over N as far as that matters, and a lemma for the rest.
    pub(super) fn exact(&mut self, block: Block) -> Option<f64> {
        let ((v, mut count), [_, [r, _]], boxes) =
            (self.threshold(block), block.ends(), self.boxes(block));
        let (mut sum, draws) = (0.0, usize::try_from(block.draws[0]).ok()?);
        while (0.0..=self.n).contains(&count) {
            let chance = log(self.occupancy.after(draws)?[(count + r) as usize]);
            let sides = match block.is_overfull() {
                true => self.f(count, v, f64::MAX),
                false => self.g(count, v, f64::MAX),
            };
            let term = exp(boxes + chance + self.last_draws(count, r) + self.d * sides);
            sum += term;
            count += if block.is_overfull() { 1.0 } else { -1.0 };
            self.work += 1;
            if term <= REST * sum {
                break;
            }
        }
        Some(sum + exp(boxes + self.beyond(block, v, count)))
    }

    /// For one box: that it holds `tau` points or is further off, and that no side can make it worse.
    fn beyond(&self, block: Block, v: f64, tau: f64) -> f64 {
        let (&Self { d, n, .. }, [draws, r]) = (self, block.ends());
        if !(0.0..=n).contains(&tau) {
            return f64::MIN;
        } else if block.is_overfull() {
            let rho = (-self.tilt(draws[0], tau)).round().clamp(0.0, tau.min(n - 1.0));
            let tail = falling(n, rho) - falling(tau, rho) + draws[0] * log1p(-rho / n);
            return tail + d * self.f(tau, v, ((rho + 1.0) / (d + 1.0)).floor());
        }
        let top = tau + r[1];
        if top >= n {
            return self.last_draws(tau, r[0]);
        } else if draws[1] < n - top {
            return f64::MIN;
        }
        let a = self.tilt(draws[1], top).max(0.0);
        let tail = draws[1] * log1p(a / n) - falling(n + a, n - top) + falling(n, n - top);
        let most_draws = ((n - tau) * log1p(a / top) / d * (1.0 - NUDGE)).floor();
        tail + self.last_draws(tau, r[0]) + d * self.g(tau, v, most_draws)
    }

    /// About the best a, or −ρ, for so many draws to miss so many points. Any other would do.
    fn tilt(&self, draws: f64, missed: f64) -> f64 {
        let slope = |a: f64| draws / (self.n + a) - log((self.n + a) / (missed + a));
        let halved = |[low, high]: [f64; 2], _| match low.midpoint(high) {
            middle if slope(exp(middle) - missed) < 0.0 => [middle, high],
            middle => [low, middle],
        };
        exp((0..16).fold([-3.0, log(MOST_TILT * self.n)], halved)[0]) - missed
    }

    /// That the r last draws hit different points among the `count + r` that the others miss.
    fn last_draws(&self, count: f64, r: f64) -> f64 {
        falling(count + r, r) - r * log(self.n)
    }

    /// That lowering a side of an overfull box sheds enough points, asking for no more than `most_hits`.
    fn f(&self, count: f64, v: f64, most_hits: f64) -> f64 {
        let needed =
            |draws: f64| (-self.n * v * expm1(-self.beta * draws / self.n)).ceil().min(most_hits);
        self.hits_within(count, from_fn(|at| [needed(at as f64 + 1.0), f64::MAX]))
    }

    /// That lowering a side of an underfull box by up to `most_draws` sheds few enough points.
    fn g(&self, count: f64, v: f64, most_draws: f64) -> f64 {
        let allowed =
            |draws: f64| if draws <= most_draws { self.beta * v * draws } else { f64::MAX };
        self.hits_within(count, from_fn(|at| [0.0, allowed(at as f64 + 1.0)]))
    }

    /// That after each further draw, the points that it has hit among `count` are within those limits.
    fn hits_within(&self, count: f64, limits: [[f64; 2]; DRAWS]) -> f64 {
        let hit: [f64; DRAWS + 1] = from_fn(|hits| (count - hits as f64).max(0.0) / self.n);
        let step = |last: [f64; DRAWS + 1], [least, most]: [f64; 2]| {
            from_fn(|hits| {
                let from_below = hits.checked_sub(1).map_or(0.0, |fewer| last[fewer] * hit[fewer]);
                let is_within = (least..=most).contains(&(hits as f64));
                if is_within { last[hits] * (1.0 - hit[hits]) + from_below } else { 0.0 }
            })
        };
        log(limits.into_iter().fold(from_fn(|hits| f64::from(hits == 0)), step).iter().sum())
    }
}
