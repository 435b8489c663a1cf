//! What a region looks like along some of its axes, for pictures.

use super::region::Region;

impl Region {
    /// Whether it has rules or mixtures. Correlations alone forbid nothing.
    pub(crate) fn forbids_some(&self) -> bool {
        !self.ties().rules.is_empty() || !self.ties().mixtures.is_empty()
    }

    /// Whether no run has these coordinates on these axes. It judges each condition by itself, so it
    /// can miss what only two together forbid, but it never names a place that is allowed.
    pub(crate) fn forbids(&self, axes: &[usize], coordinates: &[f64]) -> bool {
        let mut sides: Vec<[f64; 2]> = self.axes().iter().map(|factor| factor.bounds()).collect();
        for (&axis, &x) in axes.iter().zip(coordinates) {
            sides[axis] = [self.axes()[axis].unrounded_number(x); 2];
        }
        self.ties().rules.iter().any(|(_, rule)| rule.over(&sides) == Some(false))
            || self.ties().mixtures.iter().any(|(_, mixture)| !mixture.admits(&sides))
    }

    /// Each mixture's axes and total.
    pub(crate) fn mixtures(&self) -> impl Iterator<Item = (&[usize], f64)> {
        self.ties().mixtures.iter().map(|(_, mixture)| (&mixture.axes[..], mixture.total))
    }
}
