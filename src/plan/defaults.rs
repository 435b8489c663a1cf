//! What the page fills in for the user, and the way from a factor back to its text.

use super::factor::{Factor, Values};
use super::notation::join_list;
use super::spec::{Kind, Spec};
use crate::io::{Sheet, decimal};
use crate::range::{MOST_DIGITS, Range, magnitude, to_digits};

impl Spec {
    /// The coarsest round step, or the fewest digits, that move no run by more than a thousandth of
    /// the range or a tenth of the gap between runs. Empty unless the factor is a sound range.
    pub(crate) fn usual_rounding(&self, sheet: Option<&Sheet>, new_runs: usize) -> String {
        let column = sheet.and_then(|sheet| Some(sheet.cells(sheet.column(&self.name).ok()?)));
        let numbers: Vec<f64> =
            column.into_iter().flatten().filter_map(|entry| entry.number).collect();
        let range = Self { rounding: String::new(), ..self.clone() }.range(&numbers);
        let parts = (5 * (new_runs + numbers.len())).max(500) as f64;
        match (self.kind, range) {
            (Kind::Whole, _) => "1".into(),
            (Kind::Range, Ok(Range { low, high, .. })) => {
                decimal(to_digits(libm::exp10(f64::from(magnitude(high / parts - low / parts))), 1))
            }
            (Kind::Log, Ok(Range { low, high, .. })) => {
                let digits = libm::log10(parts / (libm::log(high) - libm::log(low))).ceil() + 1.0;
                format!("{} digits", digits.clamp(3.0, f64::from(MOST_DIGITS)))
            }
            _ => String::new(),
        }
    }
}

impl Factor {
    /// An axis of the unit cube, counted from 0 and named as in a CSV file.
    pub(crate) fn unit(axis: usize) -> Self {
        Self { name: format!("x{}", axis + 1), values: Values::Range(Range::plain(0.0, 1.0)) }
    }

    /// The factor with nothing left open and no rounding. Ranks cannot be told without their column.
    pub(crate) fn unrounded(&self) -> Option<Spec> {
        let between = |kind, low, high, rounding| Spec {
            kind,
            low: decimal(low),
            high: decimal(high),
            rounding,
            ..Spec::named(&self.name)
        };
        Some(match &self.values {
            Values::Range(Range { low, high, is_log, .. }) => {
                between(if *is_log { Kind::Log } else { Kind::Range }, *low, *high, "none".into())
            }
            &Values::Whole { low, step, count } => {
                between(Kind::Whole, low, low + step * (count - 1) as f64, decimal(step))
            }
            Values::Categories(labels) => Spec {
                kind: Kind::Categories,
                categories: join_list(labels, ","),
                ..Spec::named(&self.name)
            },
            Values::Ranks(_) => return None,
        })
    }
}
