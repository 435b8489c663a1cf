//! Four floats or eight counters at a time: SIMD128 in the browser, SSE or NEON natively.
//!
//! Every operation here rounds alike on all of them, so searches take the same path everywhere.

use wide::bytemuck::cast;
pub(crate) use wide::f32x4 as Quad;
use wide::i16x8 as Octet;

/// Floats in a [`Quad`].
pub(crate) const WIDTH: usize = 4;

/// Reads the slice in fours. Its length must be a multiple of [`WIDTH`].
#[inline(always)]
pub(crate) fn quads(values: &[f32]) -> impl Iterator<Item = Quad> {
    values.as_chunks().0.iter().map(|&quad| Quad::new(quad))
}

/// The slice in fours, to write to. Its length must be a multiple of [`WIDTH`].
#[inline(always)]
pub(crate) fn quads_mut(values: &mut [f32]) -> impl Iterator<Item = &mut [f32; WIDTH]> {
    values.as_chunks_mut().0.iter_mut()
}

/// `table[i]` for each index, in fours.
#[inline(always)]
pub(crate) fn gather<'a>(table: &'a [f32], indices: &'a [u32]) -> impl Iterator<Item = Quad> {
    indices.as_chunks().0.iter().map(|four| Quad::new(four.map(|index| table[index as usize])))
}

#[inline(always)]
pub(crate) fn largest(quad: Quad) -> f32 {
    let [a, b, c, d] = quad.to_array();
    let pairs = quad.fast_max(Quad::new([c, d, a, b]));
    let [a, b, c, d] = pairs.to_array();
    pairs.fast_max(Quad::new([b, a, d, c])).to_array()[0]
}

#[inline(always)]
pub(crate) fn sum(quad: Quad) -> f32 {
    let [a, b, c, d] = quad.to_array();
    (a + c) + (b + d)
}

/// Prefix sums of a stream of quads.
#[derive(Default)]
pub(crate) struct RunningSum(Quad);

impl RunningSum {
    /// Adds four values, and gives the total before each or, if `inclusive`, after each.
    #[inline(always)]
    pub(crate) fn add(&mut self, quad: Quad, inclusive: bool) -> Quad {
        // A shift within each half and a broadcast: browsers are slow at shuffling in zeros.
        let shifted: Quad = cast(cast::<_, wide::u64x2>(quad) << 32);
        let pairs = quad + shifted;
        let upper_half = cast::<_, Quad>([0, u64::MAX]);
        let carried = Quad::splat(pairs.to_array()[1]) & upper_half;
        let within = pairs + carried;
        let totals = self.0 + if inclusive { within } else { shifted + carried };
        self.0 += Quad::splat(within.to_array()[3]);
        totals
    }

    #[inline(always)]
    pub(crate) fn total(&self) -> f32 {
        self.0.to_array()[0]
    }
}

/// For each byte, eight lanes that are all ones where it has a bit.
static SPREAD: [Octet; 256] = {
    let mut table = [Octet::new([0; 8]); 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut lanes, mut bit) = ([0; 8], 0);
        while bit < 8 {
            lanes[bit] = -((byte >> bit & 1) as i16);
            bit += 1;
        }
        table[byte] = Octet::new(lanes);
        byte += 1;
    }
    table
};

/// For each of 64 bits, the sum of the weights of the words that have it, up to `i16::MAX`.
#[inline(always)]
pub(crate) fn weigh_bits(words: impl Iterator<Item = (u64, i16)>, totals: &mut [i16; 64]) {
    let mut sums = [Octet::ZERO; 8];
    for (word, weight) in words {
        let weight = Octet::splat(weight);
        for (sum, byte) in sums.iter_mut().zip(word.to_le_bytes()) {
            *sum = sum.saturating_add(SPREAD[usize::from(byte)] & weight);
        }
    }
    for (eight, sum) in totals.as_chunks_mut().0.iter_mut().zip(sums) {
        *eight = sum.to_array();
    }
}

/// Adds 1 to each of 64 counters whose bit is in `up`, and takes 1 from each in `down`. Gives the
/// bits of the counters that are then 0 or less.
#[inline(always)]
pub(crate) fn step_counters(counters: &mut [i16; 64], up: u64, down: u64) -> u64 {
    let bytes = up.to_le_bytes().into_iter().zip(down.to_le_bytes());
    let mut spent = 0;
    for (at, (eight, (up, down))) in counters.as_chunks_mut().0.iter_mut().zip(bytes).enumerate() {
        let stepped = Octet::new(*eight) - SPREAD[usize::from(up)] + SPREAD[usize::from(down)];
        *eight = stepped.to_array();
        spent |= u64::from((stepped - Octet::ONE).to_bitmask()) << (8 * at);
    }
    spent
}
