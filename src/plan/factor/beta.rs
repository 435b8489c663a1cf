//! The beta distribution's probabilities and quantiles, far into its tails and for any shapes.

use special::Beta as _;

/// Terms of the continued fraction, which needs about the root of the larger shape.
const MOST_TERMS: u32 = 1000;
/// Quantiles are sought within these log-odds, which span all doubles from 0 to 1.
const LOG_ODDS: [f64; 2] = [-700.0, 40.0];

/// `x^a (1 − x)^b / B(a, b)`, which is also the density of the log-odds.
fn kernel(x: f64, a: f64, b: f64) -> f64 {
    libm::exp(a * libm::log(x) + b * libm::log1p(-x) - a.ln_beta(b))
}

/// By the continued fraction of the incomplete beta function (DLMF 8.17.22), evaluated forwards.
pub(super) fn cdf(x: f64, a: f64, b: f64) -> f64 {
    let is_mirrored = x > (a + 1.0) / (a + b + 2.0);
    let (t, first, second) = if is_mirrored { (1.0 - x, b, a) } else { (x, a, b) };
    let (mut fraction, mut above, mut below) = (1.0, 1.0, 0.0);
    for term in 1..MOST_TERMS {
        let (m, top) = (f64::from(term / 2), first + f64::from(term));
        let factor =
            if term % 2 == 0 { m * (second - m) } else { -(first + m) * (first + second + m) };
        let part = factor * t / ((top - 1.0) * top);
        (above, below) = (1.0 + part / above, 1.0 / (1.0 + part * below));
        fraction *= above * below;
        if (above * below - 1.0).abs() < 1e-15 {
            break;
        }
    }
    let tail = kernel(x, a, b) / (first * fraction);
    if is_mirrored { 1.0 - tail } else { tail }
}

/// By Newton's method on the log-odds and the logarithm of the nearer tail, which is all but straight.
/// It bisects where a step would leave what is known.
pub(super) fn quantile(p: f64, a: f64, b: f64) -> f64 {
    if p <= 0.0 || p >= 1.0 {
        return p.clamp(0.0, 1.0);
    }
    let at = |log_odds: f64| 1.0 / (1.0 + libm::exp(-log_odds));
    let ([mut low, mut high], mut log_odds) = (LOG_ODDS, libm::log(a / b));
    for _ in 0..100 {
        let (x, reached) = (at(log_odds), cdf(at(log_odds), a, b));
        *(if reached < p { &mut low } else { &mut high }) = log_odds;
        let gap = match p <= 0.5 {
            true => reached * libm::log(p / reached),
            false => (reached - 1.0) * libm::log((1.0 - p) / (1.0 - reached)),
        };
        let next = log_odds + gap / kernel(x, a, b);
        // Each step doubles the digits.
        if (next - log_odds).abs() < 1e-8 {
            return at(next);
        }
        log_odds = if low < next && next < high { next } else { low.midpoint(high) };
    }
    at(log_odds)
}
