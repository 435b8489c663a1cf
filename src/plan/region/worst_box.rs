//! The part of a plan's own region that has furthest from its fair share of the runs.

use serde::{Deserialize, Serialize};

use super::map::Region;
use crate::discrepancy::{Stop, against_sample, one_sided};
use crate::plan::factor::{Factor, describe_corner};
use crate::points::{AnchoredBox, PointSet};

/// A full grid of levels has no box that is off by more than this.
const ROUNDING: f64 = 1e-12;

/// Of all boxes that start at each factor's lowest value, the one whose share of the runs is furthest
/// from its share of the region. A level is in a box whole, or not at all.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WorstBox {
    /// Such as "heat below 60 and solvent water: 9 of 40 runs, where 12.3 are due".
    pub text: String,
    /// The runs in it.
    pub count: usize,
    /// The runs that are its fair share.
    pub due: f64,
    /// The difference, as a share of all runs.
    pub value: f64,
    /// Whether it is proven that no box is worse, and its share is no estimate.
    pub exact: bool,
    /// Whether its share was estimated from a sample, as it is under any condition.
    pub estimate: bool,
    /// Its upper ends in the unit cube.
    pub corner: Vec<f64>,
}

impl WorstBox {
    /// For independent factors. If stopped, it is the worst that was found.
    pub(crate) fn exact(region: &Region, runs: &PointSet, stop: Stop) -> Self {
        // A run is in a closed box from the top of its level, and out of an open one from the bottom.
        let side = |closed: bool| {
            let shares =
                runs.mapped(|axis, x| region.axes()[axis].shares_around(x)[usize::from(closed)]);
            let (witness, is_proven) = one_sided(&shares, closed, stop);
            let coordinate = |(axis, &share): (usize, &f64)| {
                let edge = runs.iter().zip(shares.iter()).filter(|(_, own)| own[axis] == share);
                let edge =
                    edge.map(|(run, _)| run[axis]).reduce(if closed { f64::max } else { f64::min });
                edge.filter(|_| share < 1.0).unwrap_or(f64::INFINITY)
            };
            let corner = witness.region.corner.iter().enumerate().map(coordinate).collect();
            (
                Self::new(region, runs, AnchoredBox { corner, closed }, witness.volume, false),
                is_proven,
            )
        };
        let [(open, first), (closed, second)] = [false, true].map(side);
        let worst = if closed.value > open.value { closed } else { open };
        // The search does not look for boxes that are off by under a quarter of a run. On levels
        // there may be no other, and climbs alone do not prove which of those is the worst.
        let is_certain = worst.value * runs.len() as f64 >= 0.25;
        Self { exact: first && second && is_certain, ..worst }
    }

    /// Against a sample of the region, or against the very rows that the runs should stand for.
    pub(crate) fn against(
        region: &Region,
        runs: &PointSet,
        sample: &PointSet,
        is_estimate: bool,
        stop: Stop,
    ) -> Self {
        let found = against_sample(runs, sample, stop);
        let share = found.count(sample) as f64 / sample.len() as f64;
        Self::new(region, runs, found, share, is_estimate)
    }

    /// An infinite side of the box takes in its whole axis.
    fn new(
        region: &Region,
        runs: &PointSet,
        found: AnchoredBox,
        share: f64,
        estimate: bool,
    ) -> Self {
        let (count, n) = (found.count(runs), runs.len());
        let due = share * n as f64;
        let (place, about) =
            (describe_corner(region.axes(), &found, runs), if estimate { "about " } else { "" });
        let noun = if n == 1 { "run" } else { "runs" };
        let upper_end = |(factor, &x): (&Factor, &f64)| {
            if x > 1.0 { 1.0 } else { factor.cell(x)[usize::from(found.closed)] }
        };
        let value = (count as f64 - due).abs() / n as f64;
        Self {
            text: match value < ROUNDING {
                true => "none, since every part that was tried has its share of the runs".into(),
                false => format!("{place}: {count} of {n} {noun}, where {about}{due:.1} are due"),
            },
            count,
            due,
            value,
            exact: false,
            estimate,
            corner: region.axes().iter().zip(&found.corner).map(upper_end).collect(),
        }
    }

    /// `exact`, `estimate` or `worst found`.
    pub fn knowledge(&self) -> &'static str {
        match (self.exact, self.estimate) {
            (true, _) => "exact",
            (_, true) => "estimate",
            _ => "worst found",
        }
    }
}
