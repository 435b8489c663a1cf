//! Narrowing the bounds for the next round to a box that was dragged in the picture.

use stardisc::internal::{FactorExt, Field, Kind, SpecExt, magnitude, to_digits, to_place};
use stardisc::plan::{Factor, Spec};

use crate::ui::plots::highlight::Highlight;

/// The ends of a dragged box are rounded to about this share of its side.
const PRECISION: f64 = 0.1;

/// Gives the factors the box's sides as their bounds. `axes` are the factors in the picture.
pub(super) fn narrow(specs: &mut [Spec], axes: &[Factor], dragged: &Highlight) {
    for (factor, &side) in dragged.axes.iter().map(|&axis| &axes[axis]).zip(&dragged.sides) {
        let Some(spec) = specs.iter_mut().find(|spec| spec.name().trim() == factor.name()) else {
            continue;
        };
        let levels = factor.levels().unwrap_or(0);
        let middles = (0..levels).map(|level| (level as f64 + 0.5) / levels as f64);
        let inside: Vec<f64> = middles.filter(|x| (side[0]..=side[1]).contains(x)).collect();
        let ends = match (spec.kind(), &inside[..]) {
            (Kind::Range | Kind::Log | Kind::Normal | Kind::Lognormal, _) => {
                round_ends(factor, side)
            }
            (Kind::Whole, &[first, .., last]) => [first, last].map(|x| factor.number(x)),
            (Kind::Whole, &[only]) => [factor.number(only); 2],
            (Kind::Categories, [_, ..]) => {
                let kept =
                    Factor::categories(factor.name(), inside.iter().map(|&x| factor.short(x)));
                if let Ok(kept) = kept {
                    spec.set(Field::Categories, kept.spec().text(Field::Categories).into());
                }
                continue;
            }
            // The box holds no level, or the kind has no bounds to move.
            _ => continue,
        };
        if ends[0] < ends[1] || spec.kind() == Kind::Whole {
            spec.set(Field::Low, factor.text(ends[0]));
            spec.set(Field::High, factor.text(ends[1]));
        }
    }
}

fn round_ends(factor: &Factor, side: [f64; 2]) -> [f64; 2] {
    let ([low, high], bounds) = (side.map(|x| factor.number(x)), factor.bounds());
    let round = |x: f64| match factor.spec().kind() {
        // A log scale's low end would be lost in the width of the whole.
        Kind::Log if high > 3.0 * low => to_digits(x, 2),
        _ => to_place(x, magnitude(PRECISION * (high - low))),
    };
    [low, high]
        .map(|end| if bounds.contains(&end) { end } else { round(end).clamp(bounds[0], bounds[1]) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dragged_box_gives_round_bounds_and_whole_levels() {
        let narrowed = |text: &str, side: [f64; 2]| {
            let mut specs = [text.parse::<Spec>().unwrap()];
            let dragged = Highlight { axes: vec![0], sides: vec![side], rows: Vec::new() };
            narrow(&mut specs, &[text.parse().unwrap()], &dragged);
            specs[0].to_string()
        };
        assert_eq!(narrowed("heat=100..200", [0.2234, 0.6181]), "heat=122..162");
        assert_eq!(narrowed("heat=100.25..200", [0.0, 0.5]), "heat=100.25..150");
        assert_eq!(narrowed("dose=1..1000:log", [0.1, 0.9]), "dose=2..500:log");
        assert_eq!(narrowed("stages=1..10:int", [0.22, 0.61]), "stages=3..6:int");
        assert_eq!(narrowed("gas=A,B,C,D", [0.3, 0.7]), "gas=B,C");
        assert_eq!(narrowed("gas=A,B,C,D", [0.3, 0.4]), "gas=\"B\"");
        assert_eq!(narrowed("stages=1..10:int", [0.22, 0.28]), "stages=3..3:int");
    }
}
