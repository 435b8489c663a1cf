//! A bound on every box of a node, as a constant plus one function of each side.
//!
//! All is counted in points, so volumes are multiplied by n. Let `z_j ≥ 0` be how far side `j` lies
//! below the node's top in depth (`-ln side`), so that the volume is `V·exp(-Σ z_j)`, and let `R` be
//! the points in the node's largest box.
//!
//! **Closed.** The volume is convex in `Σ z_j`, so it lies above its tangent at any volume `λ`. Give
//! each point shares on the axes that sum to at most 1. A point that is left out costs 1, which is at
//! least its shares on the axes that leave it out. Hence
//! `count - volume ≤ R - λ(1 + ln(V/λ)) + Σ_j (λ z_j - shares left out on j)`.
//!
//! **Open.** Over the node's range of volumes, the volume lies under its chord, which has slope `λ`
//! and height `H` at `V`. Give each point a weight `w` in `[0, 1]`. A point that is left out gains 1,
//! which is at most `1 - w` plus `w` for each axis that leaves it out. Hence
//! `volume - count ≤ H - R + Σ (1 - w) + Σ_j (weights left out on j - λ z_j)`.
//!
//! Any shares and weights are valid. Each node takes one step towards better ones, and its children
//! inherit the result, which gives most of the strength of a linear programme at no extra pass.
//!
//! **Rounding.** With `u = 2^-24`, and to first order: a point's shares sum to at most `1 + (d + 1)u`;
//! a running sum over `m` entries is off by at most `(m/4 + 4)u` of its total; and `λ z_j` is off by at
//! most `6u·λ` times the axis's largest depth, which covers both logarithms, the subtraction and the
//! products. [`Scores::bound`] adds over twice the sum of these, which also covers the second order,
//! the few steps in `f64`, and the least side under the logarithm. So the bound is never below the true
//! one. Boxes within the margin of the best are not pruned here but by the plain bound, which is
//! exact: see [`super`].

use super::arena::{Arena, ENTRY, Node, Span};
use super::cell::Volumes;
use crate::limits::MAX_DIMENSION;
use crate::simd::{self, Quad, RunningSum, gather, quads, quads_mut};

/// Raise it with any change to which boxes a search rules out. Stored proofs name those that did their
/// work, so that they can be refused if one should ever turn out unsound.
pub(crate) const REVISION: u32 = 2;

// These affect only speed, which `tests::WORK` records for sets of many kinds.

/// How far one node moves the shares and the weights.
const SHARE_STEP: f32 = 0.65;
const WEIGHT_STEP: f32 = 0.17;
/// Lets a share that has shrunk to nothing grow back.
const SHARE_REGROWTH: f32 = 0.02;
/// The closed slope is worked out with so many points fewer, since the shares are never the best.
const SPARE_POINTS: f64 = 4.0;
/// The closed tangent touches at most this far up the volumes that could beat the cutoff.
const HIGHEST_TANGENT: f64 = 0.55;
/// Keeps the slope positive in `f32`, as the padding needs.
const LEAST_SLOPE: f64 = 1e-20;

/// The one-axis functions of the newest node.
pub(super) struct Scores {
    /// For each entry of the node.
    values: Vec<f32>,
    /// The largest on each axis.
    peaks: [f32; MAX_DIMENSION],
}

impl Default for Scores {
    fn default() -> Self {
        Self { values: Vec::new(), peaks: [0.0; MAX_DIMENSION] }
    }
}

/// A node's extreme volumes and the value to beat, all in points.
pub(super) struct Scale {
    pub(super) smallest: f64,
    pub(super) largest: f64,
    /// About `ln(largest / smallest)`.
    pub(super) depth: f64,
    pub(super) cutoff: f64,
    pub(super) volumes: Volumes,
}

impl Scale {
    /// The line that stands in for the volume: its slope `λ`, and its height at the largest box.
    fn line<const CLOSED: bool>(&self, node: Node) -> (f64, f64) {
        if CLOSED {
            let Self { smallest, largest, depth, cutoff, .. } = *self;
            let reachable = node.reachable as f64;
            // The undecided points over the node's whole depth: the steepest line that their shares
            // can pay for on every axis. It suits sets with many points for each dimension.
            let affordable = (reachable - SPARE_POINTS) * (1.0 - smallest / largest) / depth;
            // With few, that line would touch at volumes which are too large to beat the cutoff.
            let useful = largest.min(reachable - cutoff);
            let highest = smallest + HIGHEST_TANGENT * (useful - smallest);
            let slope = affordable.min(highest).max(smallest).max(LEAST_SLOPE);
            (slope, slope * (1.0 + libm::log(largest / slope)))
        } else {
            let Volumes { least, most } = self.volumes;
            let run = libm::log(most / least);
            // The chord is at least as steep as the curve at its low end.
            let slope = if run > 1e-6 { (most - least) / run } else { least };
            (slope, most + slope * libm::log(self.largest / most))
        }
    }
}

impl Scores {
    /// No box of the node that beats the cutoff is worse than this, in points. The node's largest box
    /// must have a volume, as it does unless the plain bound prunes the node.
    #[inline(always)]
    pub(super) fn bound<const CLOSED: bool>(
        &mut self,
        arena: &mut Arena,
        dimension: usize,
        node: Node,
        scale: &Scale,
    ) -> f64 {
        if self.values.len() < node.entries.len() {
            self.values.resize(node.entries.len(), 0.0);
        }
        let (slope, height) = scale.line::<CLOSED>(node);
        debug_assert!(
            slope as f32 > 0.0 && height.is_finite(),
            "padding could be taken for a side"
        );
        let signed_slope = Quad::splat(if CLOSED { slope } else { -slope } as f32);
        let (mut peaks, mut weight, mut depth, mut longest) = (0.0, 0.0, 0.0, 0);
        for (span, peak) in arena.spans[node.spans..][..dimension].iter().zip(&mut self.peaks) {
            if span.len() == 1 {
                continue;
            }
            let top = Quad::splat(arena.depths[span.start]);
            let inputs = gather(&arena.totals, &arena.points[span.padded()])
                .zip(quads(&arena.depths[span.padded()]));
            let values = quads_mut(&mut self.values[span.start - node.entries.start..]);
            let outputs = quads_mut(&mut arena.shares[span.padded()]).zip(values);
            let (mut left_out, mut highest, mut spare) =
                (RunningSum::default(), Quad::ZERO, Quad::ZERO);
            for ((total, depth), (share, value)) in inputs.zip(outputs) {
                let saved = signed_slope * (depth - top);
                let score = if CLOSED {
                    let part = Quad::new(*share) / total.fast_max(Quad::splat(1e-9));
                    *share = part.to_array();
                    saved - left_out.add(part, false)
                } else {
                    let (weight, spare_part, per_entry) = open_weight(total);
                    spare += spare_part;
                    *share = (spare_part - per_entry * Quad::splat(WEIGHT_STEP)).to_array();
                    saved + left_out.add(weight, true)
                };
                *value = score.to_array();
                highest = highest.fast_max(score);
            }
            *peak = simd::largest(highest);
            peaks += f64::from(*peak) + if CLOSED { 0.0 } else { f64::from(simd::sum(spare)) };
            weight += left_out.total();
            depth += arena.depths[span.end - 1];
            longest = longest.max(span.len());
        }
        let summed = (longest / 4 + dimension + 8) as f64
            * (f64::from(weight) + node.undecided as f64 + 1.0);
        let margin = f64::from(f32::EPSILON) * (summed + 8.0 * slope * f64::from(depth)) + 1e-8;
        let overfill = node.reachable as f64 - height;
        (if CLOSED { overfill } else { -overfill }) + peaks + margin
    }

    /// Writes, after the node's spans, what is left of them once sides that fall `gap` short of their
    /// axis's peak are cut from both ends. Also improves the shares for the node's children.
    #[inline(always)]
    pub(super) fn trim<const CLOSED: bool>(
        &mut self,
        arena: &mut Arena,
        dimension: usize,
        node: Node,
        gap: f64,
    ) {
        // Sides this near a peak are taken as likely to be the worst box's.
        let near = 0.25 + 0.1 * gap as f32 + 0.06 * node.entries.len() as f32 / dimension as f32;
        let softness = Quad::splat(1.0 / near);
        let gap = Quad::splat((gap as f32) * (1.0 + 4.0 * f32::EPSILON));
        let (whole, kept) = arena.spans[node.spans..][..2 * dimension].split_at_mut(dimension);
        for ((&span, kept), &peak) in whole.iter().zip(kept).zip(&self.peaks) {
            if span.len() == 1 {
                *kept = span;
                continue;
            }
            let values = &mut self.values[span.start - node.entries.start..][..span.padded().len()];
            let mut likelihood = RunningSum::default();
            let mut place = Quad::new([0.0, 1.0, 2.0, 3.0]);
            let far = Quad::splat(span.len() as f32);
            let (mut before_end, mut last) = (Quad::ZERO, Quad::ZERO);
            for value in quads_mut(values) {
                let shortfall = Quad::splat(peak) - Quad::new(*value);
                let keep = shortfall.simd_le(gap);
                before_end = before_end.fast_max(keep & (far - place));
                last = last.fast_max(keep & place);
                place += Quad::splat(4.0);
                let near = (Quad::ONE - shortfall * softness).fast_max(Quad::ZERO);
                let near = near * near;
                *value = likelihood.add(near * near, CLOSED).to_array();
            }
            *kept = Span {
                start: span.end - simd::largest(before_end) as usize,
                end: span.start + simd::largest(last) as usize + 1,
            };
            debug_assert!(kept.end <= span.end, "padding was taken for a side");
            let scale = Quad::splat(1.0 / likelihood.total());
            for (share, above) in quads_mut(&mut arena.shares[span.padded()]).zip(quads(values)) {
                // How likely the side is to let the entry's point in.
                let inside = above * scale;
                *share = if CLOSED {
                    // A share is wasted on an axis that lets the point in.
                    (Quad::new(*share) + Quad::splat(SHARE_REGROWTH))
                        * (Quad::ONE - Quad::splat(SHARE_STEP) * inside)
                } else {
                    // A point that several axes leave out is counted too often, and should weigh less.
                    Quad::new(*share) + Quad::splat(WEIGHT_STEP) * (Quad::ONE - inside)
                }
                .to_array();
            }
        }
    }
}

/// From points' totals in an open node: the weight `w`, an entry's part of `1 - w`, and one over the
/// number of entries. All are 0 for a point without entries.
#[inline(always)]
fn open_weight(total: Quad) -> (Quad, Quad, Quad) {
    // Adding and taking away this rounds to a whole number.
    let rounder = Quad::splat(12_582_912.0);
    let total = total.fast_max(Quad::ZERO);
    let entries = (total * Quad::splat(1.0 / ENTRY) + rounder) - rounder;
    let spare = (total - entries * Quad::splat(ENTRY)).fast_max(Quad::ZERO).fast_min(Quad::ONE);
    // A point with one entry cannot be counted twice.
    let spare = spare & entries.simd_gt(Quad::ONE);
    let listed = entries.simd_gt(Quad::ZERO);
    let per_entry = (Quad::ONE / entries) & listed;
    ((Quad::ONE - spare) & listed, spare * per_entry, per_entry)
}
