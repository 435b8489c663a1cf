//! A scene in words.

use stardisc::internal::{FactorExt, PointSetExt};
use stardisc::plan::Factor;

use super::axes;
use super::scene::{Role, Scene};
use crate::ui::format;

const MOST_COORDINATES_IN_A_TIP: usize = 8;

impl Scene {
    pub(crate) fn has_factors(&self) -> bool {
        !self.labels.factors.is_empty()
    }

    pub(crate) fn factor(&self, axis: usize) -> Factor {
        self.labels.factors.get(axis).cloned().unwrap_or_else(|| Factor::unit(axis))
    }

    pub(crate) fn axis_name(&self, axis: usize) -> String {
        let name = self.labels.factors.get(axis).map(|factor| format::shortened(factor.name()));
        name.unwrap_or_else(|| Factor::unit(axis).name().into())
    }

    /// How the point stands to the box and the subset. Empty if there is neither.
    pub(crate) fn standing(&self, row: usize) -> &'static str {
        match (self.role(row), self.edges().contains(&row)) {
            (Role::LeftOut, _) => "left out",
            (Role::Inside, true) => "in the box, on its edge",
            (Role::Inside, false) => "in the box",
            (_, true) => "on the edge, outside",
            (_, false) if self.witness.is_some() => "outside the box",
            (Role::Earlier, false) => self.labels.nouns.unwrap_or_default()[1],
            (Role::Outside, false) => "",
        }
    }

    /// A point's coordinates, or its factors' values. Runs are counted from 1, as in their table.
    pub(crate) fn row_in_words(&self, row: usize) -> String {
        let point = self.points.point(row);
        let shown = point.iter().take(MOST_COORDINATES_IN_A_TIP);
        let rest = (point.len() > MOST_COORDINATES_IN_A_TIP).then(|| "…".to_string());
        let number = row + usize::from(self.labels.nouns.is_some());
        let words = if self.has_factors() {
            let value = |(&x, factor): (&f64, &Factor)| {
                format!(
                    "{}: {}",
                    format::shortened(factor.name()),
                    format::shortened(&axes::value(factor, x))
                )
            };
            let result = self.labels.colouring.as_ref().and_then(|colouring| {
                Some(format!("{}: {}", colouring.name, colouring.results.get(row)?.as_ref()?.1))
            });
            let values: Vec<String> =
                shown.zip(&*self.labels.factors).map(value).chain(rest).chain(result).collect();
            let name = self.labels.row_names.get(row).cloned().unwrap_or(format!("Row {number}"));
            format!("{name}\n{}", values.join("\n"))
        } else {
            let coordinates: Vec<String> = shown.map(|x| format!("{x:.4}")).chain(rest).collect();
            format!("Row {number}: ({})", coordinates.join(", "))
        };
        format!("{words}\n{}", self.standing(row)).trim_end().into()
    }

    /// The box's sum in words: "holds 9 of 40 points (22.5%), volume 16.1%, off by 0.064".
    pub(crate) fn sum(&self) -> Option<String> {
        let witness = self.witness.as_ref()?;
        let share = witness.count as f64 / self.chosen_count() as f64;
        Some(format!(
            "holds {} of {} ({}), volume {}, off by {}",
            format::count(witness.count as u64),
            format::points(self.chosen_count()),
            format::percent(share),
            format::percent(witness.volume),
            format::significant(
                (share - witness.volume).abs(),
                if witness.value < 0.1 { 2 } else { 3 }
            ),
        ))
    }

    /// The text equivalent of a picture of the scene.
    pub(crate) fn description(&self) -> String {
        let mut words = format::points(self.chosen_count());
        if self.is_subset() {
            words += &format!(" chosen from {}", format::count(self.points.len() as u64));
        }
        let names: Vec<&str> = self.labels.factors.iter().map(Factor::name).collect();
        words += &match self.has_factors() {
            true => format!(" over {}.", names.join(", ")),
            false => format!(" in dimension {}.", self.points.dimension()),
        };
        if let (Some([_, noun]), count @ 1..) = (self.labels.nouns, self.labels.earlier.len()) {
            words += &format!(" {count} are marked as “{noun}”.");
        }
        if let Some(colouring) = &self.labels.colouring {
            words += &format!(" The colours show {}.", colouring.name);
        }
        self.sum().map_or(words.clone(), |sum| format!("{words} The box {sum}."))
    }
}
