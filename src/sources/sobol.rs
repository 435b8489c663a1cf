//! Sobol' sequences in Gray-code order.
//!
//! The tables give, for each axis after the first, a primitive polynomial and the first direction
//! numbers, in Joe and Kuo's notation.

use std::ops::Range;

use super::owen;

/// From Bratley and Fox, "Algorithm 659", ACM TOMS 14 (1988).
pub(super) const BRATLEY_FOX: &str = include_str!("sobol-bratley-fox.csv");
pub(super) const BRATLEY_FOX_DIMENSIONS: usize = 40;
/// From Joe and Kuo, "Constructing Sobol sequences with better two-dimensional projections",
/// SIAM J. Sci. Comput. 30 (2008). Copyright (c) 2008, Frances Y. Kuo and Stephen Joe, under the
/// BSD licence in `sobol-joe-kuo.LICENSE`, which must go with every copy.
pub(super) const JOE_KUO: &str = include_str!("sobol-joe-kuo.csv");

const BITS: usize = 32;

/// One coordinate of the points, scrambled if there is a key to scramble with.
pub(super) fn column(table: &str, axis: usize, indices: Range<u32>, key: Option<u64>) -> Vec<f64> {
    let directions = directions(table, axis);
    let coordinate = |index: u32| {
        let mut gray = index ^ (index >> 1);
        let mut digits = 0;
        while gray != 0 {
            digits ^= directions[gray.trailing_zeros() as usize];
            gray &= gray - 1;
        }
        key.map_or(f64::from(digits) / (1u64 << BITS) as f64, |key| owen::scramble(digits, key))
    };
    indices.map(coordinate).collect()
}

/// The direction numbers as binary fractions.
fn directions(table: &str, axis: usize) -> [u32; BITS] {
    let mut directions = std::array::from_fn(|bit| 1 << (BITS - 1 - bit));
    if axis == 0 {
        return directions;
    }
    let row = table.lines().nth(axis).expect("the dimension was checked");
    let numbers: Vec<u32> = row.split([',', ' ']).flat_map(str::parse).collect();
    let (polynomial, first) = (numbers[2], &numbers[3..]);
    let degree = first.len();
    for (direction, m) in directions.iter_mut().zip(first) {
        *direction *= m;
    }
    for bit in degree..BITS {
        let oldest = directions[bit - degree];
        directions[bit] = (1..degree)
            .filter(|back| (polynomial >> (degree - 1 - back)) & 1 == 1)
            .fold(oldest ^ (oldest >> degree), |sum, back| sum ^ directions[bit - back]);
    }
    directions
}
