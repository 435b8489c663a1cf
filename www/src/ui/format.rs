//! Numbers as the page shows them.

use stardisc::{Measurement, Source};

/// Six decimals, or as many more as four significant digits take.
pub(crate) fn decimal(x: f64) -> String {
    format!("{x:.*}", places(x, 4).max(6))
}

/// The number to so many significant digits, without an exponent.
pub(crate) fn significant(x: f64, digits: i32) -> String {
    format!("{x:.*}", places(x, digits))
}

fn places(x: f64, digits: i32) -> usize {
    let magnitude = if x == 0.0 { 0 } else { libm::log10(x.abs()).floor() as i32 };
    (digits - 1).saturating_sub(magnitude).clamp(0, 12) as usize
}

/// The discrepancy if it is known, else "0.1234 to 0.1301" or "at least 0.1234".
pub(crate) fn measurement(measurement: &Measurement) -> String {
    if measurement.is_exact() {
        decimal(measurement.value())
    } else {
        interval(measurement.value(), measurement.upper)
    }
}

/// Rounds outwards, so that the printed interval still holds the true value.
pub(crate) fn interval(lower: f64, upper: f64) -> String {
    let places = places(lower, 4).max(4);
    let scale = 10f64.powi(places as i32);
    let lower = (lower * scale).floor() / scale;
    if upper >= 1.0 {
        return format!("at least {lower:.places$}");
    }
    format!("{lower:.places$} to {:.places$}", (upper * scale).ceil() / scale)
}

/// A share from 0 to 1, as "22.5%".
pub(crate) fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

/// With commas between the thousands.
pub(crate) fn count(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", count(number / 1000), number % 1000),
    }
}

/// "1 point", "1,000 points".
pub(crate) fn points(number: usize) -> String {
    format!("{} point{}", count(number as u64), if number == 1 { "" } else { "s" })
}

pub(crate) fn seconds(seconds: f64) -> String {
    match seconds {
        ..0.9995 => format!("{:.0} ms", (seconds * 1000.0).max(1.0)),
        ..100.0 => format!("{seconds:.1} s"),
        _ => format!("{} min {} s", seconds as u64 / 60, seconds as u64 % 60),
    }
}

/// A user's text, cut to a length that fits a label.
pub(crate) fn shortened(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// One of the engine's messages, with a full stop and, unless it opens on a symbol, a capital.
pub(crate) fn sentence(message: &str) -> String {
    let mut text = message.trim_end_matches('.').to_string() + ".";
    if text.bytes().take(2).all(|letter| letter.is_ascii_alphabetic()) || text.starts_with("a ") {
        text[..1].make_ascii_uppercase();
    }
    text
}

#[warn(clippy::wildcard_enum_match_arm)]
pub(crate) fn source_title(source: Source) -> &'static str {
    match source {
        Source::Sobol => "Sobol’",
        Source::SobolJoeKuo => "Sobol’ (Joe–Kuo)",
        Source::Halton => "Halton",
        Source::Hammersley => "Hammersley",
        Source::Faure => "Faure",
        Source::Fibonacci => "Fibonacci",
        Source::Kronecker => "Kronecker",
        Source::Lhs => "Latin hypercube",
        Source::Random => "Random",
        Source::Coupon => "Coupon",
        Source::Lattice => "Lattice",
        _ => source.name(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn intervals_round_outwards() {
        assert_eq!(interval(0.123_49, 0.130_01), "0.1234 to 0.1301");
        assert_eq!(interval(0.123_49, 1.0), "at least 0.1234");
    }

    #[test]
    fn small_values_keep_their_digits() {
        assert_eq!(decimal(0.234_375), "0.234375");
        assert_eq!(decimal(0.000_012_346), "0.00001235");
        assert_eq!(count(1_002_030), "1,002,030");
    }

    #[test]
    fn a_symbol_keeps_its_case() {
        assert_eq!(sentence("k must be 1"), "k must be 1.");
        assert_eq!(sentence("the time is up"), "The time is up.");
    }
}
