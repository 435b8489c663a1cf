//! Numbers as people write them. Cells, factors and the page's fields are all read here.

use super::dialect::Decimal;

/// A trimmed text with a known decimal mark. The number may be infinite, or NaN.
#[inline]
pub(super) fn parse(text: &str, decimal: Decimal) -> Option<f64> {
    let plain = if decimal == Decimal::Point { text.parse().ok() } else { None };
    let grouped = || spelled_otherwise(&ungrouped(text, decimal)?, decimal);
    plain.or_else(|| spelled_otherwise(text, decimal)).or_else(grouped)
}

/// A finite number that stands alone, so that no column tells its decimal mark: `1,000`, `1'000`,
/// `0,5`, `−3`, `1/4` or `25%`. A comma parts thousands wherever it can.
pub fn typed(text: &str) -> Option<f64> {
    let one = |text: &str| {
        let text = without_underscores(text);
        parse(&text, Decimal::Point).or_else(|| parse(&text, Decimal::Comma))
    };
    let x = match text.split_once('/') {
        Some((above, below)) if !below.contains('/') => one(above)? / one(below)?,
        _ => one(text)?,
    };
    x.is_finite().then_some(x + 0.0)
}

/// As [`typed`], for a count or a seed, which can have more digits than a double holds.
pub fn typed_whole(text: &str) -> Option<u64> {
    let text = without_underscores(text);
    ungrouped(&text, Decimal::Point).unwrap_or(text).parse().ok()
}

/// Programmers type `1_000`, but in a file that is more likely a label.
fn without_underscores(text: &str) -> String {
    text.trim().replace('_', " ")
}

/// The text without its thousands separators, if it has any and they stand where they should.
pub fn ungrouped(text: &str, decimal: Decimal) -> Option<String> {
    // Most cells of a point file end the matter here.
    if text.starts_with('0') {
        return None;
    }
    let (mark, other) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    let digits = whole.trim_start_matches(['-', '−', '+']);
    let separator = digits.chars().find(|c| !c.is_ascii_digit())?;
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let (first, rest) = digits.split_once(separator)?;
    // India writes 12,34,567.
    let is_group = |(at, group): (usize, &str)| {
        is_digits(group) && (group.len() == 3 || group.len() == 2 && at > 0 && separator == ',')
    };
    let is_grouped = [other, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'].contains(&separator)
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && rest.rsplit(separator).enumerate().all(is_group)
        && is_digits(fraction);
    is_grouped.then(|| text.replace(separator, ""))
}

/// Reads decimal commas, typographic signs, Fortran's and Mathematica's exponents, `25%` and `1/4`.
fn spelled_otherwise(text: &str, decimal: Decimal) -> Option<f64> {
    let mut plain = String::new();
    for c in text.chars() {
        let c = match c {
            '！'..='～' => char::from_u32(c as u32 - '！' as u32 + '!' as u32)?,
            _ => c,
        };
        plain.push(match (c, decimal) {
            (',', Decimal::Comma) => '.',
            ('.', Decimal::Comma) => return None,
            ('−' | '–', _) => '-',
            ('d' | 'D', _) => 'e',
            _ => c,
        });
    }
    if let Some(percent) = plain.strip_suffix('%') {
        return format!("{}e-2", percent.trim_end()).parse().ok();
    }
    if let Some((above, below)) = plain.split_once('/') {
        return Some(above.parse::<i64>().ok()? as f64 / below.parse::<u64>().ok()? as f64);
    }
    plain.parse().ok().or_else(|| {
        plain.split_once("*^").and_then(|(x, power)| format!("{x}e{power}").parse().ok())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_to_part_thousands_gives_the_same_number() {
        for mark in [",", " ", "_", "'", "’", "\u{a0}", "\u{202f}"] {
            assert_eq!(typed(&format!(" −12{mark}345.5")), Some(-12345.5), "{mark}");
            assert_eq!(typed_whole(&format!("1{mark}000{mark}000")), Some(1_000_000), "{mark}");
        }
        assert_eq!(typed_whole("18,446,744,073,709,551,615"), Some(u64::MAX));
    }

    #[test]
    fn a_comma_that_cannot_part_thousands_is_a_decimal_mark() {
        for (text, x) in [("0,250", 0.25), ("1,5", 1.5), ("1.000,5", 1000.5), ("0,5/2", 0.25)] {
            assert_eq!((typed(text), typed_whole(text)), (Some(x), None), "{text}");
        }
    }

    #[test]
    fn what_is_no_finite_number_is_refused() {
        for text in ["", "1,00,0", "1 0", "20-80", "1/0", "1/2/3", "inf", "NaN", "1e999", "5 mm"] {
            assert_eq!(typed(text), None, "{text}");
        }
    }
}
