//! Bounding a partly fixed subset by the pool's boxes.

use super::simplex::{Simplex, TOLERANCE, Variable};
use crate::bits;
use crate::discrepancy::Stop;
use crate::rng::Rng;
use crate::select::boxes::Boxes;

/// Rounding builds up in the simplex method, so it starts afresh after this many pivots.
const PIVOTS_PER_START: usize = 20_000;

/// A box that the relaxation has needed: at most `cap` of `members` may be chosen.
struct Constraint {
    members: Vec<u64>,
    cap: i16,
    uses: u32,
}

pub(super) struct Relaxation {
    simplex: Simplex,
    constraints: Vec<Constraint>,
    everyone: Vec<u64>,
    k: usize,
    /// For each byte of a bit set and each of its values, the sum of `x` over its bits.
    byte_sums: Vec<[f32; 256]>,
    rng: Rng,
    /// Roughly the nanoseconds taken so far.
    pub(super) effort: u64,
}

impl Relaxation {
    pub(super) fn new(points: usize, k: usize, mut rng: Rng) -> Self {
        Self {
            simplex: Simplex::new(points, &mut rng),
            constraints: Vec::new(),
            everyone: vec![u64::MAX; points.div_ceil(64)],
            k,
            byte_sums: vec![[0.0; 256]; points.div_ceil(8)],
            rng,
            effort: 0,
        }
    }

    /// How far each point is chosen in the last solution.
    pub(super) fn fractions(&self) -> &[f64] {
        &self.simplex.values[..self.simplex.values.len() - 1]
    }

    /// Gives the least overrun of any cap, or stops early once that is positive.
    pub(super) fn solve(&mut self, boxes: &Boxes, fixed: &[Option<bool>], stop: Stop) -> f64 {
        if self.simplex.pivots > PIVOTS_PER_START {
            self.simplex = Simplex::new(fixed.len(), &mut self.rng);
            self.constraints.retain_mut(|constraint| std::mem::take(&mut constraint.uses) > 0);
        }
        self.simplex.fix(fixed);
        for pivot in 0..20 * fixed.len() {
            if self.simplex.overrun() > 1e-3 || (pivot % 32 == 31 && stop()) || !self.improve(boxes)
            {
                break;
            }
            self.effort += 30 * fixed.len() as u64;
        }
        self.simplex.overrun()
    }

    /// Makes one pivot, if anything is violated.
    fn improve(&mut self, boxes: &Boxes) -> bool {
        let surplus = self.fractions().iter().sum::<f64>() - self.k as f64;
        if surplus.abs() > 0.5 {
            return self.simplex.enforce(Variable::Shortage, &self.everyone, surplus);
        }
        if let Some(row) = self.simplex.worst_row() {
            return self.simplex.mend_row(row);
        }
        self.fill_byte_sums();
        let known = self.constraints.iter().map(|known| (&known.members[..], known.cap));
        let number = self.most_violated(known).or_else(|| {
            self.effort += (boxes.len() * self.byte_sums.len() / 2) as u64;
            let pooled = (0..boxes.len()).map(|index| (boxes.members(index), boxes.cap(index)));
            let index = self.most_violated(pooled)?;
            self.constraints.push(Constraint {
                members: boxes.members(index).to_vec(),
                cap: boxes.cap(index),
                uses: 0,
            });
            Some(self.constraints.len() - 1)
        });
        let Some(number) = number else { return false };
        self.constraints[number].uses += 1;
        let Constraint { members, cap, .. } = &self.constraints[number];
        let held: f64 =
            bits::ones(members.iter().copied()).map(|point| self.simplex.values[point]).sum();
        let by = held - f64::from(*cap) - self.simplex.overrun();
        by > TOLERANCE && self.simplex.enforce(Variable::Slack(number), members, by)
    }

    fn fill_byte_sums(&mut self) {
        let points = self.simplex.values.len() - 1;
        for (sums, eight) in self.byte_sums.iter_mut().zip(self.simplex.values[..points].chunks(8))
        {
            for (bit, &x) in eight.iter().enumerate() {
                let (without, with) = sums.split_at_mut(1 << bit);
                with.iter_mut()
                    .zip(&*without)
                    .for_each(|(with, without)| *with = without + x as f32);
            }
        }
    }

    fn most_violated<'a>(
        &self,
        constraints: impl Iterator<Item = (&'a [u64], i16)>,
    ) -> Option<usize> {
        let mut worst = (self.simplex.overrun() as f32 + 0.01, None);
        for (number, (members, cap)) in constraints.enumerate() {
            let mut overrun = -f32::from(cap);
            for (word, sums) in members.iter().zip(self.byte_sums.chunks(8)) {
                overrun += sums
                    .iter()
                    .zip(word.to_le_bytes())
                    .map(|(sums, byte)| sums[usize::from(byte)])
                    .sum::<f32>();
            }
            if overrun > worst.0 {
                worst = (overrun, Some(number));
            }
        }
        worst.1
    }

    /// Checks the last multipliers in whole numbers. Gives `None` if they prove that no subset with
    /// those points fixed keeps to the caps, and otherwise the further points that they force.
    ///
    /// For any `y ≥ 0` and any `λ`, such a subset has `Σ y (chosen members - cap) + λ (Σ x - k) ≤ 0`.
    /// The left side is a sum over points, so its least value is found point by point.
    pub(super) fn certify(&self, fixed: &[Option<bool>]) -> Option<Vec<(usize, bool)>> {
        let whole = |multiplier: f64| (multiplier.clamp(-100.0, 100.0) * 1e9) as i64;
        let (mut prices, mut least) = (vec![0; fixed.len()], 0);
        for (variable, multiplier) in self.simplex.multipliers() {
            let (members, cap, weight) = match variable {
                Variable::Own(_) => continue,
                Variable::Shortage => (&self.everyone, self.k as i64, whole(multiplier)),
                Variable::Slack(number) => {
                    let Constraint { members, cap, .. } = &self.constraints[number];
                    (members, i64::from(*cap), whole(multiplier).max(0))
                }
            };
            least -= weight * cap;
            let points =
                bits::ones(members.iter().copied()).take_while(|&point| point < fixed.len());
            points.for_each(|point| prices[point] += weight);
        }
        let is_taken = |&(fixed, &price): &(&Option<bool>, &i64)| fixed.unwrap_or(price < 0);
        least += fixed.iter().zip(&prices).filter(is_taken).map(|taken| taken.1).sum::<i64>();
        let is_forced = |&point: &usize| fixed[point].is_none() && least + prices[point].abs() > 0;
        (least <= 0).then(|| {
            (0..fixed.len()).filter(is_forced).map(|point| (point, prices[point] < 0)).collect()
        })
    }
}
