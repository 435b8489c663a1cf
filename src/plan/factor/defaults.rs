//! What the page fills in for the user.

use super::spec::{Kind, Spec};
use super::values::Factor;
use crate::plan::text::{from_percent, number, quantity};
use crate::range::{MOST_DIGITS, magnitude, to_digits};
use crate::table::Sheet;

impl Spec {
    /// The coarsest round step, or the fewest digits, that move no run by more than a thousandth of
    /// the range or a tenth of the gap between runs. Empty unless the factor is sound and can be rounded.
    pub(crate) fn usual_rounding(&self, sheet: Option<&Sheet>, new_runs: usize) -> String {
        let column = sheet.and_then(|sheet| Some(sheet.cells(sheet.column(&self.name).ok()?)));
        let numbers: Vec<f64> =
            column.into_iter().flatten().filter_map(|entry| entry.number).collect();
        let factor = Self { rounding: String::new(), ..self.clone() }.factor(&numbers);
        let parts = (5 * (new_runs + numbers.len())).max(500) as f64;
        let factor = match factor {
            _ if self.kind == Kind::Whole => return "1".into(),
            Ok(factor) if factor.continuum().is_some() => factor,
            _ => return String::new(),
        };
        // A distribution's runs are closest in its middle.
        let inset = if factor.has_distribution() { 0.1 } else { 0.0 };
        let [low, high] = [inset, 1.0 - inset].map(|at| factor.unrounded_number(at));
        if matches!(self.kind, Kind::Log | Kind::Lognormal) {
            let digits = libm::log10(parts / (libm::log(high) - libm::log(low))).ceil() + 1.0;
            return format!("{} digits", digits.clamp(3.0, f64::from(MOST_DIGITS)));
        }
        factor.text(to_digits(libm::exp10(f64::from(magnitude(high / parts - low / parts))), 1))
    }

    /// The step that it is rounded to, if one was typed.
    pub(crate) fn step(&self) -> Option<f64> {
        let (step, is_percent) = (self.rounding.trim().trim_end_matches('%'), self.is_percent());
        if is_percent { number(step).map(from_percent) } else { quantity(&self.rounding) }
    }
}

impl Factor {
    /// The factor with nothing left open and no rounding. Ranks cannot be told without their column.
    pub(crate) fn unrounded(&self) -> Option<Spec> {
        let spec = self.spec();
        let rounding = if self.continuum().is_some() { "none".into() } else { spec.rounding };
        (spec.kind != Kind::Ranks).then_some(Spec { rounding, ..spec })
    }
}
