//! The mean of each result of a table with parts, and its 95% interval.

use stardisc::internal::{Estimate, SheetExt, magnitude};
use stardisc::plan::Spec;

use super::colours::result_columns;
use super::planner::Planner;
use crate::ui::dom::{Node, el, text};
use crate::ui::format;

const MOST_RESULTS: usize = 4;

impl Planner {
    pub(super) fn estimates(&self) -> Option<Node> {
        let (source, typed) = (self.source()?, self.typed());
        let columns = result_columns(
            &self.form,
            &source,
            &Vec::from_iter(typed.specs.iter().map(Spec::name)),
        );
        let found = columns
            .into_iter()
            .filter_map(|at| Some((source.sheet.label(at), Estimate::of(&source.sheet, at)?)));
        let found = Vec::from_iter(found.take(MOST_RESULTS));
        let caution = "The interval is cautious, since the parts offset each other’s errors, and it is no proof, since they are not independent.";
        (!found.is_empty()).then(|| {
            el("section")
                .class("stack estimates")
                .attr("id", "estimates")
                .attr("aria-label", "Means")
                .children(
                    found.iter().map(|(name, estimate)| line(&format::shortened(name), estimate)),
                )
                .child(
                    found
                        .iter()
                        .any(|it| it.1.interval.is_some())
                        .then(|| text("p", caution).class("hint")),
                )
        })
    }
}

fn line(name: &str, Estimate { interval, complete, incomplete }: &Estimate) -> Node {
    let missing = match &incomplete[..] {
        [] => String::new(),
        [part] => format!(" Part {part} lacks a result, and is left out."),
        parts => format!(" Parts {} lack results, and are left out.", parts.join(", ")),
    };
    let Some((mean, half)) = *interval else {
        return text(
            "p",
            format!("An interval for the mean of {name} needs two complete parts.{missing}"),
        );
    };
    let places = if half > 0.0 { (1 - magnitude(half)).clamp(0, 15) as usize } else { 2 };
    let (low, high) = (mean - half, mean + half);
    el("p").child(text("strong", format!("Mean of {name}: {mean:.places$}"))).child(format!(
        ", with a 95% interval from {low:.places$} to {high:.places$}, from {complete} parts.{missing}"
    ))
}
