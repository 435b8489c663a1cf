//! The sizes past which input is refused.

/// Most coordinates a point can have.
pub const MAX_DIMENSION: usize = 64;
/// Most points in a set.
pub const MAX_POINTS: usize = 100_000;
/// Most points to select from or to refine.
pub const MAX_POINTS_TO_IMPROVE: usize = 10_000;
/// Largest point file, in bytes.
pub const MAX_FILE_BYTES: usize = 64_000_000;
/// Most rules, mixtures and correlations of one plan.
pub const MAX_CONDITIONS: usize = 100;
/// Most characters in a rule.
pub const MAX_RULE_LENGTH: usize = 1000;
/// Deepest nesting of brackets, signs, `not` and `if` in a rule.
pub const MAX_RULE_NESTING: usize = 32;

/// The most parts that runs can be split into.
pub const MAX_PARTS: usize = 100;
