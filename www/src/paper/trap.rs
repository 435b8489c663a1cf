//! The point sets of the paper's Appendix A, in which a subset improves only if many of its points
//! are swapped at once.
//!
//! A staircase has k + 1 outer corners on the curve xy = 1 − α, and A is its inner corners. B lies
//! a little lower, so that the box under each outer corner holds one point of B and no other. Every
//! subset but B leaves one of those boxes empty, and so is off by at least 1 − α.

use stardisc::PointSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Trap {
    /// At least 2.
    pub(crate) d: usize,
    /// More than `k`.
    pub(crate) n: usize,
    /// At least 2.
    pub(crate) k: usize,
    /// The trapped subset has discrepancy 1 − α. In the square, α may be as large as 0.4.
    pub(crate) alpha: f64,
}

impl Trap {
    /// With an α so small that no overfull box matters, in any dimension.
    pub(crate) fn new(d: usize, n: usize, k: usize) -> Self {
        Self { d, n, k, alpha: 1.0 / (4 * k * d) as f64 }
    }

    /// How many points must be swapped at once. A has this many.
    pub(crate) fn depth(self) -> usize {
        self.k.min(self.n - self.k)
    }

    /// The last points of A, then B, then spare points above the curve. The first k are trapped.
    pub(crate) fn points(self) -> PointSet {
        let Self { d, n, k, alpha } = self;
        let power = |i: usize| libm::pow(1.0 - alpha, i as f64 / k as f64);
        let delta = (power(k - 1) - power(k)) / 2.0;
        let a = (0..k).map(|i| [power(k - i), power(i + 1)]);
        let b = (a.clone().enumerate())
            .map(|(i, [x, y])| [if i == 0 { x - delta } else { x }, y - delta]);
        let spares = n.saturating_sub(2 * k);
        let above = (0..spares).map(|i| {
            let along = (i as f64 + 0.5) / spares as f64;
            [1.0 - along, along].map(|share| libm::pow(1.0 - alpha / 2.0, share))
        });
        // The paper pads with ones, but then the open cube is empty and every subset is off by 1.
        let padding = std::iter::repeat_n(1.0 - 2.0 * alpha, d - 2);
        let rows = a.skip(k - self.depth()).chain(b).chain(above);
        let coords = rows.flat_map(|point| point.into_iter().chain(padding.clone()));
        PointSet::new(d, coords.collect()).expect("the points lie in the unit cube")
    }
}

#[cfg(test)]
mod tests {
    use stardisc::internal::PointSetExt;

    use super::*;
    use stardisc::internal::exact;

    /// Measures every subset.
    fn assert_traps(trap: Trap) {
        let (points, Trap { n, k, alpha, .. }) = (trap.points(), trap);
        assert_eq!((points.len(), points.dimension()), (n, trap.d));
        let value = |rows: &[usize]| exact(&points.subset(rows)).value();
        let trapped = value(&Vec::from_iter(0..k));
        assert!((trapped - (1.0 - alpha)).abs() < 1e-12, "{trap:?}");
        let masks = (0..1_u32 << n).filter(|mask| mask.count_ones() as usize == k);
        let subsets = masks.map(|mask| Vec::from_iter((0..n).filter(|row| mask >> row & 1 == 1)));
        let better = subsets.filter(|rows| value(rows) < trapped - 1e-12);
        let swaps = better.map(|rows| rows.iter().filter(|&&row| row >= k).count());
        assert_eq!(Vec::from_iter(swaps), [k.min(n - k)], "{trap:?}");
    }

    #[test]
    fn one_subset_beats_the_trapped_one_and_it_is_as_far_away_as_can_be() {
        for d in [2, 3, 4, 7] {
            for k in 2..=5 {
                (k + 1..=2 * k + 3).for_each(|n| assert_traps(Trap::new(d, n, k)));
            }
        }
        for (n, k) in [(4, 2), (5, 3), (7, 3)] {
            assert_traps(Trap::new(stardisc::limits::MAX_DIMENSION, n, k));
        }
    }

    #[test]
    fn in_the_square_it_can_be_spread_out() {
        (2..=7).for_each(|k| assert_traps(Trap { alpha: 0.4, ..Trap::new(2, 2 * k, k) }));
    }

    #[test]
    fn padding_with_ones_would_make_all_subsets_alike() {
        let square = Trap::new(2, 6, 3).points();
        let cube = PointSet::new(3, square.iter().flat_map(|at| [at[0], at[1], 1.0]).collect());
        let cube = cube.unwrap();
        assert_eq!([[0, 1, 2], [3, 4, 5]].map(|rows| exact(&cube.subset(&rows)).value()), [1.0; 2]);
    }
}
