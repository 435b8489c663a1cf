//! The primes that sequences take as their bases.

/// The least prime that is at least `floor`.
pub(super) fn prime_from(floor: u32) -> u32 {
    let mut candidate = floor.max(2);
    while (2..candidate).any(|factor| candidate.is_multiple_of(factor)) {
        candidate += 1;
    }
    candidate
}

/// 2 for the first axis, then 3, 5, …
pub(super) fn prime_of(axis: usize) -> u32 {
    (0..axis).fold(2, |prime, _| prime_from(prime + 1))
}
