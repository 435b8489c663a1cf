//! The order of a set's points along both axes of the square, which fixes every box's count.

/// For each axis, the coordinates from the lowest up, and then the side of the whole square.
///
/// Only products of an x and a y matter, so the axes may be scaled against each other. A product is
/// a box's area in points: the two last sides multiply to n.
pub(super) type Sides = [Vec<f64>; 2];

/// A side that moves by less than this share of itself has settled.
pub(super) const SETTLED: f64 = 1e-14;

/// Ranks count from 0. Rank n stands for the side of the square, which no point has.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Order {
    /// For each axis and rank, the same point's rank on the other axis.
    pub(super) partners: [Vec<u32>; 2],
}

impl Order {
    /// The order of points with these heights, which are listed from left to right.
    pub(super) fn of_heights(heights: &[f64]) -> Self {
        let upwards = sorted_rows(heights.iter().copied());
        let mut rightwards = vec![0; heights.len()];
        (0..).zip(&upwards).for_each(|(rank, &row)| rightwards[row as usize] = rank);
        Self { partners: [rightwards, upwards] }
    }

    pub(super) fn len(&self) -> usize {
        self.partners[0].len()
    }

    /// Has the points at `rank` and the next change places on an axis.
    pub(super) fn swap(&mut self, axis: usize, rank: usize) {
        self.partners[axis].swap(rank, rank + 1);
        for rank in [rank, rank + 1] {
            let partner = self.partners[axis][rank] as usize;
            self.partners[1 - axis][partner] = rank as u32;
        }
    }

    /// For each axis and rank, how many points are lower than that one on both axes.
    pub(super) fn dominated(&self) -> [Vec<u32>; 2] {
        let mut seen = vec![0_u64; self.len() / 64 + 1];
        let mut counts = [vec![0; self.len()], vec![0; self.len()]];
        for (rank, &partner) in self.partners[0].iter().enumerate() {
            let (word, bit) = (partner as usize / 64, 1 << (partner % 64));
            let earlier: u32 = seen[..word].iter().map(|word| word.count_ones()).sum();
            let count = earlier + (seen[word] & (bit - 1)).count_ones();
            (counts[0][rank], counts[1][partner as usize]) = (count, count);
            seen[word] |= bit;
        }
        counts
    }

    /// The counts of the boxes that have one side at `rank` on an axis, by the other side's rank.
    #[inline(always)]
    pub(super) fn counts(
        &self,
        axis: usize,
        rank: usize,
        closed: bool,
    ) -> impl Iterator<Item = f64> {
        let (end, mut count) = ((rank + usize::from(closed)) as u32, 0_u32);
        self.partners[1 - axis].iter().chain(&[u32::MAX]).map(move |&partner| {
            let before = count;
            count += u32::from(partner < end);
            f64::from(if closed { count } else { before })
        })
    }

    /// Sides with equal gaps: a neutral start.
    pub(super) fn even_sides(&self) -> Sides {
        let n = self.len() as f64;
        let sides = || (0..self.len()).map(|rank| rank as f64 + 0.5).chain([n]);
        [sides().collect(), sides().map(|side| side / n).collect()]
    }
}

/// The rows from the lowest value up. Equal values keep their order.
pub(super) fn sorted_rows(values: impl Iterator<Item = f64>) -> Vec<u32> {
    let mut keys: Vec<(u64, u32)> = values.map(f64::to_bits).zip(0..).collect();
    keys.sort_unstable();
    keys.into_iter().map(|(_, row)| row).collect()
}
