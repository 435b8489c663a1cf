//! Shares that add up to a total.

use crate::plan::factor::{Factor, Values};
use crate::range::{MOST_DIGITS, magnitude, to_digits, to_place};
use crate::sort;
use crate::table::{decimal, quoted};

/// The part of the total by which a run that was written down may miss it, as 3 × 33 does 100.
const LENIENCE: f64 = 0.015;
/// Sums that differ by this part of the mixture's scale are equal but for rounding.
const NOISE: f64 = 4e-15;

#[derive(Clone, Debug)]
pub(crate) struct Mixture {
    /// In the order in which the user named them.
    pub(crate) axes: Vec<usize>,
    /// Less that of any constant shares.
    pub(crate) total: f64,
    /// The largest of the total and the shares' bounds.
    scale: f64,
    /// What is left to share out once all shares are at one end of their ranges, at the nearer end.
    spare: f64,
}

impl Mixture {
    /// The error is the cause.
    pub(crate) fn new(factors: &[Factor], axes: Vec<usize>, total: f64) -> Result<Self, String> {
        for factor in axes.iter().map(|&axis| &factors[axis]) {
            let is_plain = matches!(factor.values, Values::Range(range) if !range.is_log)
                && (factor.is_continuous() || factor.gap().is_some());
            if !is_plain && !matches!(factor.values, Values::Whole { .. }) {
                let (name, shown) = (&factor.name, quoted(&factor.name));
                return Err(format!(
                    "{shown} must be a plain range or whole numbers: for a few values, give it a step, as in {name}=0..100:step=25"
                ));
            }
        }
        if axes.len() < 2 {
            return Err("a mixture needs two or more shares that vary".into());
        }
        let sums = [0, 1].map(|end| axes.iter().map(|&it| factors[it].bounds()[end]).sum::<f64>());
        let [least, most] = sums.map(|sum| to_digits(sum, 12));
        if !(least < total && total < most) {
            let [least, most] = [least, most].map(|sum| factors[axes[0]].text(sum));
            let total = decimal(total);
            return Err(format!(
                "within their bounds the shares add up to between {least} and {most}, which leaves no room for a total of {total}"
            ));
        }
        let bounds = axes.iter().flat_map(|&axis| factors[axis].bounds());
        let scale = bounds.chain([total]).map(f64::abs).fold(0.0, f64::max);
        Ok(Self { axes, total, scale, spare: (total - sums[0]).min(sums[1] - total) })
    }

    /// The share that is left to make the sum exact: the most finely rounded, and of those the one
    /// with the most room. The order of the names plays no part.
    fn balance(&self, factors: &[Factor], room: impl Fn(usize) -> f64) -> usize {
        let key = |&axis: &usize| (room(axis) <= 0.0, factors[axis].gap(), -room(axis), axis);
        let order = |a: &usize, b: &usize| key(a).partial_cmp(&key(b)).expect("sides are finite");
        self.axes.iter().copied().min_by(order).expect("there are shares")
    }

    /// Rounds a run's shares. False if bounds or steps then keep them from their total.
    pub(crate) fn round(&self, factors: &[Factor], run: &mut [f64]) -> bool {
        let room = |axis: usize| {
            let [low, high] = factors[axis].bounds();
            (run[axis] - low).min(high - run[axis])
        };
        self.round_to(self.balance(factors, room), factors, run) == 0.0
    }

    /// Rounds each other share by itself, and gives the `balance` the rest. Returns by how much the
    /// sum then misses the total.
    fn round_to(&self, balance: usize, factors: &[Factor], run: &mut [f64]) -> f64 {
        // Unrounded shares get the same decimals, so that their sum has no more.
        let (mut left, place) = (self.total, magnitude(self.scale) + 1 - MOST_DIGITS);
        for axis in self.axes.iter().copied().filter(|&axis| axis != balance).chain([balance]) {
            let wanted = if axis == balance { left } else { run[axis] };
            run[axis] = factors[axis].round(to_place(wanted, place));
            left -= run[axis];
        }
        let digit = if factors[balance].is_continuous() { libm::exp10(place.into()) } else { 0.0 };
        if left.abs() <= NOISE * self.scale + digit / 2.0 { 0.0 } else { left.abs() }
    }

    /// Whether shares within these sides can come near enough to the total.
    pub(crate) fn admits(&self, sides: &[[f64; 2]]) -> bool {
        let [least, most] =
            [0, 1].map(|end| self.axes.iter().map(|&it| sides[it][end]).sum::<f64>());
        (least - self.total).max(self.total - most) <= LENIENCE * self.spare.max(self.total.abs())
    }

    /// For drawing shares within these sides. `None` if they cannot reach the total.
    pub(crate) fn within(&self, factors: &[Factor], sides: &[[f64; 2]]) -> Option<Simplex> {
        let noise = 100.0 * NOISE * self.scale;
        let [least, most] =
            [0, 1].map(|end| self.axes.iter().map(|&it| sides[it][end]).sum::<f64>());
        (least - noise <= self.total && self.total <= most + noise).then_some(())?;
        let reachable = |axis: usize| {
            let [low, high] = sides[axis];
            [low.max(self.total - (most - high)), high.min(self.total - (least - low))]
        };
        let room = |axis: usize| reachable(axis)[1] - reachable(axis)[0] - noise;
        let balance = self.balance(factors, room);
        let (mut free, fixed): (Vec<usize>, Vec<usize>) =
            self.axes.iter().partition(|&&axis| room(axis) > 0.0 || axis == balance);

        // Each step is to be as likely as any other, so a range takes in all that rounds into it.
        let half_step = |axis: usize| factors[axis].gap().unwrap_or(0.0) / 2.0;
        let carried = free.iter().filter(|&&it| it != balance).map(|&it| half_step(it)).sum();
        let widened = |axis: usize| {
            let (margin, [low, high]) =
                (if axis == balance { carried } else { half_step(axis) }, reachable(axis));
            (axis, [low - margin, high.max(low) + margin])
        };
        let width = |axis: usize| widened(axis).1[1] - widened(axis).1[0];
        sort::by(&mut free, |&a, &b| width(a).total_cmp(&width(b)).then(a.cmp(&b)));
        let rest = self.total - fixed.iter().map(|&axis| reachable(axis)[0]).sum::<f64>();
        let spares =
            [0, 1].map(|end| rest - free.iter().map(|&it| widened(it).1[end]).sum::<f64>());
        let end = usize::from(spares[1].abs() < spares[0].abs());
        let volume = |narrow: usize| {
            let simplex = (1..free.len() - narrow).map(|axes| spares[end].abs() / axes as f64);
            let lengths = free[..narrow].iter().map(|&axis| width(axis)).chain(simplex);
            lengths.map(|length| libm::log(length / self.scale)).sum::<f64>()
        };
        let narrow = (0..free.len()).min_by(|&a, &b| volume(a).total_cmp(&volume(b)))?;
        let (stepped, faces): (Vec<usize>, Vec<usize>) =
            fixed.iter().partition(|&&axis| half_step(axis) > 0.0);
        let steps = stepped.iter().map(|&axis| libm::log(2.0 * half_step(axis) / self.scale));
        Some(Simplex {
            log_volume: volume(narrow) + steps.sum::<f64>(),
            pinned: faces.len(),
            fixed: fixed.iter().map(|&axis| (axis, reachable(axis)[0])).collect(),
            free: free.iter().map(|&axis| widened(axis)).collect(),
            mixture: self.clone(),
            narrow,
            end,
            spare: spares[end].abs(),
            balance,
        })
    }
}

/// A map from the cube onto a mixture's runs within some sides, even on the points that it accepts.
#[derive(Clone, Debug)]
pub(crate) struct Simplex {
    mixture: Mixture,
    fixed: Vec<(usize, f64)>,
    /// The other shares and their ranges, the narrowest first.
    free: Vec<(usize, [f64; 2])>,
    /// So many are drawn from their own ranges, since a simplex would seldom hit those.
    narrow: usize,
    /// The end of its range that each share is counted from, and what is shared out from there.
    end: usize,
    spare: f64,
    balance: usize,
    /// Of all that the cube is mapped to, where the mixture's scale is 1.
    pub(crate) log_volume: f64,
    /// The shares that could take any value, but have one.
    pub(crate) pinned: usize,
}

impl Simplex {
    /// Sets the run's shares. Gives by how much the point misses, which is 0 if it is accepted.
    pub(crate) fn draw(&self, factors: &[Factor], point: &[f64], run: &mut [f64]) -> f64 {
        self.fixed.iter().for_each(|&(axis, x)| run[axis] = x);
        let (mut left, mut miss) = (self.spare, 0.0);
        for (place, &(axis, range)) in self.free.iter().enumerate() {
            let (later, width) = ((self.free.len() - 1 - place) as f64, range[1] - range[0]);
            if place == self.narrow && place > 0 {
                // The simplex that is left shrinks with what the narrow shares took. The last share
                // needs no coordinate, so its own decides whether the point counts.
                let chance = libm::pow(left.max(0.0) / self.spare, later);
                let lot = point[self.free[self.free.len() - 1].0];
                miss += (-left).max(0.0) + (lot - chance).max(0.0) * self.spare;
            }
            let taken = match later {
                _ if place < self.narrow => width * point[axis],
                0.0 => left,
                // Breaking a stick.
                _ => left * (1.0 - libm::pow(point[axis], 1.0 / later)),
            };
            run[axis] = if self.end == 0 { range[0] + taken } else { range[1] - taken };
            miss += (taken - width - NOISE * self.mixture.scale).max(0.0);
            left -= taken;
        }
        miss + self.mixture.round_to(self.balance, factors, run)
    }
}
