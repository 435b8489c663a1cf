//! The result in numbers and words.

use stardisc::internal::OutcomeExt;
use stardisc::job::Outcome;
use stardisc::{Measurement, Method, PointSet};

use super::follow_up::can_afford_l2_star;
use super::step::{Kind, Step};
use super::{Chain, SetRun, progress_chart};
use crate::runs::form::Form;
use crate::runs::longer::{self, is_interval};
use crate::runs::{RunResult, settings, status};
use crate::ui::dom::{Node, div, el, text};
use crate::ui::format;
use crate::ui::plots::scene::Scene;
use crate::ui::widgets::{Tone, button, notice};

const UNTRIED: &str =
    "The search tried no subset but the one that it started from. It needs more time.";

impl SetRun {
    /// The picture and the panel beside it. `prompt` stands in for a result.
    pub(crate) fn view(&self, form: &Form, prompt: &str) -> [Node; 2] {
        let (scene, outcome, is_busy) = (self.scene(), self.outcome(), self.is_busy());
        let state = match outcome {
            _ if self.frame().is_some() => "on the way · ",
            _ if is_busy => "so far · ",
            Some(Outcome { stopped: true, .. }) => "stopped · ",
            _ => "",
        };
        let headline = div("").child(title(outcome, state)).child(number(outcome, is_busy));
        let panel = el("section").class("card stack result").attr("aria-label", "Result");
        let panel = panel.child(self.run.status(form)).child(self.way_back());
        let panel = match (self.chain(), self.step(), outcome, &scene) {
            (Some(chain), Some(step), Some(outcome), Some(scene)) => {
                let points = chain.points();
                let baseline = baseline_name(step.kind, points.len());
                let can_narrow =
                    !is_busy && (is_interval(outcome) || step.baseline.iter().any(is_interval));
                let longer = can_narrow.then(|| longer::button().on_click(Self::measure_longer));
                let settings = status::in_words(&chain.settings().given().without("set"));
                let headline = headline.child(verdict(step, &outcome.measurement, &baseline));
                panel
                    .child(headline.child(self.report_summary()))
                    .child(
                        (!is_busy && needs_more_time(outcome))
                            .then(|| notice(Tone::Caution, UNTRIED)),
                    )
                    .child(longer)
                    .child(self.proof(outcome))
                    .child(worst_box(scene, outcome))
                    .child(self.exports())
                    .child(progress_chart::view(step, &baseline, &settings))
                    .child(facts(step, outcome, self.frame().is_none().then_some(&points)))
            }
            _ => {
                let words = if is_busy { "Working on a first result…" } else { prompt };
                panel.child(headline.child(text("p", words).class("muted"))).child(self.exports())
            }
        };
        [self.picture(scene.as_ref()), panel]
    }

    /// After the whole ground set was measured, the result that had been made from it.
    fn way_back(&self) -> Option<Node> {
        let only_measures = |chain: &Chain| chain.steps.iter().all(|it| it.kind == Kind::Measure);
        let whole = self.chain().filter(|chain| !chain.is_blank() && only_measures(chain))?;
        let made =
            self.run.history.find(|it| it.origin == whole.origin && !only_measures(it))?.clone();
        let last = made.steps.last()?;
        let way = if last.rows.is_some() { "chosen" } else { "moved" };
        let words = format!(
            "These are all {}. Your {} {way} ones{} are kept.",
            format::points(whole.ground.len()),
            format::count(made.points().len() as u64),
            last.measurement()
                .map_or(String::new(), |it| format!(" ({})", format::measurement(it))),
        );
        let back = button("Back to them").on_click(move |this: &mut Self| this.show(made.clone()));
        Some(div("notice").attr("id", "kept").child(text("p", words)).child(back.class("quiet")))
    }

    /// "Run" or its like, "Stop" and other buttons, and the question before very long work.
    pub(crate) fn actions(&self, start: Node, others: impl IntoIterator<Item = Node>) -> [Node; 2] {
        let caution = self.caution.as_ref().map(|caution| {
            notice(Tone::Caution, &format!("{} You can stop it at any time.", caution.warning))
                .child(button("Go ahead").on_click(Self::go_ahead).listen("click", status::reveal))
                .child(button("Cancel").on_click(|this: &mut Self| this.caution = None))
        });
        [status::actions(start, self.is_busy(), Self::stop).children(others), caution.into()]
    }
}

pub(crate) fn title(outcome: Option<&Outcome>, state: &str) -> Node {
    let badge = outcome.map(|outcome| {
        let is_optimal = outcome.selection.as_ref().is_some_and(|selection| selection.optimal);
        let knowledge = match &outcome.measurement {
            _ if is_optimal => "proven optimal",
            measurement if measurement.is_exact() => "exact",
            measurement if measurement.upper < 1.0 => "bounds",
            _ => "lower bound",
        };
        text("span", format!("{state}{knowledge}")).class("badge")
    });
    div("title").child(text("h2", "Star discrepancy").attr("id", "discrepancy-title")).child(badge)
}

pub(crate) fn number(outcome: Option<&Outcome>, is_running: bool) -> Node {
    let words = outcome.map_or("—".into(), |outcome| format::measurement(&outcome.measurement));
    let output = text("output", words)
        .attr("id", "discrepancy")
        .class("reading")
        .attr("aria-labelledby", "discrepancy-title")
        // A screen reader should hear the result, and not every step on the way.
        .attr("aria-busy", is_running);
    let output = match outcome {
        Some(outcome) => output
            .attr("data-value", outcome.measurement.value())
            .attr("data-upper", outcome.measurement.upper)
            .attr("data-exact", outcome.measurement.is_exact())
            .attr("data-seconds", outcome.seconds),
        None => output,
    };
    match outcome {
        _ if is_running => output.attr("data-state", "running"),
        Some(_) => output.attr("data-state", "done"),
        None => output,
    }
}

fn baseline_name(kind: Kind, count: usize) -> String {
    match kind {
        Kind::Select(_) => format!("the first {}", format::points(count)),
        Kind::Design => format::points(count).replace(' ', " Sobol’ "),
        Kind::Measure | Kind::Refine(_) => "the start".into(),
    }
}

/// By what share the first is lower than the second, if both are known well enough to say.
pub(crate) fn gain(result: &Measurement, baseline: &Measurement) -> Option<f64> {
    (result.is_exact() && baseline.is_exact()).then(|| 1.0 - result.value() / baseline.value())
}

fn verdict(step: &Step, measurement: &Measurement, baseline_name: &str) -> Node {
    let Some(baseline) = step.baseline() else {
        let words = match measurement.is_exact() {
            true => "No box is further off than this.",
            false => "The true value lies between the worst box found and a proven bound.",
        };
        return text("p", words).class("muted");
    };
    let value = match baseline.is_exact() {
        true => format::significant(baseline.value(), 3),
        false => format::measurement(baseline),
    };
    let comparison = match gain(measurement, baseline) {
        Some(gain) if gain.abs() < 5e-4 => "The same as".into(),
        Some(gain) => {
            format!(
                "{} {}",
                format::percent(gain.abs()),
                if gain > 0.0 { "below" } else { "above" }
            )
        }
        None if measurement.upper < baseline.value() => "Below".into(),
        None if baseline.upper < measurement.value() => "Above".into(),
        None => {
            let words = format!(" over {baseline_name} ({value}): the two intervals overlap.");
            return el("p").child(text("strong", "No gain is proven yet")).child(words);
        }
    };
    el("p").child(text("strong", comparison)).child(format!(" {baseline_name} ({value})."))
}

/// A search that was stopped says that instead.
pub(crate) fn needs_more_time(outcome: &Outcome) -> bool {
    outcome.tried_no_subset() && !outcome.stopped
}

pub(crate) fn worst_box(scene: &Scene, shown: &Outcome) -> Option<Node> {
    let witness = scene.witness.as_ref()?;
    let (class, fullness) =
        if scene.is_overfull() { ("over", "overfull") } else { ("under", "underfull") };
    let found = if shown.measurement.is_exact() { "" } else { " found" };
    let edges = match witness.region.closed {
        true => "Closed: points on its edge count.",
        false => "Open: points on its edge do not count.",
    };
    let sides = scene.has_factors().then(|| {
        format!(", with {},", stardisc::plan::describe(&scene.labels.factors, &witness.region))
    });
    let corner =
        Vec::from_iter(
            witness.region.corner.iter().map(|&x| {
                format::decimal(x).trim_end_matches('0').trim_end_matches('.').to_string()
            }),
        );
    let corner =
        (!scene.has_factors()).then(|| format!(" Its corner is at ({}).", corner.join(", ")));
    let sum = el("p")
        .attr("id", "worst-box")
        .child(format!("The worst box{found}{} is ", sides.unwrap_or_default()))
        .child(text("strong", fullness).class(class))
        .child(format!(": it {}. ", scene.sum()?))
        .child(text("span", format!("{edges}{}", corner.unwrap_or_default())).class("hint"));
    Some(sum)
}

#[warn(clippy::wildcard_enum_match_arm)]
fn method_title(method: Method) -> &'static str {
    match method {
        Method::Auto | Method::Branch => "branch and bound",
        Method::Dem => "DEM",
        Method::Grid => "grid enumeration",
        Method::Ta => "threshold accepting",
        _ => method.name(),
    }
}

/// The `points` are the result's, and `None` for a set on the way to it.
fn facts(step: &Step, outcome: &Outcome, points: Option<&PointSet>) -> Node {
    let l2_star = match (points, step.l2_star) {
        (Some(_), Some(value)) => format::decimal(value),
        (Some(points), None) if !can_afford_l2_star(points) => "too many points".into(),
        _ => "…".into(),
    };
    let mut facts = vec![("L2-star (the typical box)", l2_star)];
    let method = method_title(outcome.method).to_string();
    if let (Some(selection), Kind::Select(variant)) = (&outcome.selection, step.kind) {
        let least = selection.lower_bound.filter(|_| !selection.optimal);
        facts.extend(least.map(|least| ("The best possible is", format::interval(least, 1.0))));
        let is_swapping = variant.is_some_and(settings::is_swapping);
        facts.push((if is_swapping { "Swaps decided by" } else { "Measured by" }, method));
        facts.push(("Subsets tried", format::count(selection.evaluations)));
    } else if let Some(refinement) = &outcome.refinement {
        let state = if refinement.converged { ", converged" } else { "" };
        facts.push(("Descent steps", format!("{}{state}", format::count(refinement.steps))));
        if refinement.nudged > 0 {
            facts.push(("Equal coordinates moved apart", format::count(refinement.nudged as u64)));
        }
    } else {
        let is_again = !step.has_run && step.kind != Kind::Measure;
        facts.push((if is_again { "Measured again by" } else { "Measured by" }, method));
    }
    facts.push(("Time", format::seconds(outcome.seconds)));
    let rows = facts
        .into_iter()
        .map(|(name, value)| div("").child(text("dt", name)).child(text("dd", value)));
    el("dl").class("facts").children(rows)
}
