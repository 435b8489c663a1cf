//! Owen's nested uniform scrambling in base 2.

/// One hash has a bit for each of the 63 nodes in six levels of the tree of digits.
const LEVELS_PER_HASH: u32 = 6;
const DIGITS: u32 = f64::MANTISSA_DIGITS;

/// Flips each digit of the binary fraction by a coin that depends on the digits before it.
pub(super) fn scramble(fraction: u32, key: u64) -> f64 {
    // The leading 1 makes prefixes of different lengths differ.
    let path = (1 << DIGITS) | (u64::from(fraction) << (DIGITS - u32::BITS));
    let (mut flips, mut coins, mut node) = (0, 0, 0);
    for level in 0..DIGITS {
        if level % LEVELS_PER_HASH == 0 {
            coins = mix(key ^ mix(path >> (DIGITS - level)));
            node = 1;
        }
        flips = (flips << 1) | ((coins >> node) & 1);
        node = (node << 1) | ((path >> (DIGITS - 1 - level)) & 1);
    }
    (path ^ flips ^ (1 << DIGITS)) as f64 / (1u64 << DIGITS) as f64
}

/// The finaliser of SplitMix64.
fn mix(mut x: u64) -> u64 {
    x = (x ^ (x >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ (x >> 31)
}
