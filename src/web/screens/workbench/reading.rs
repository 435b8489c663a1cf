//! The result in numbers and words.

use super::bench::Bench;
use super::chain::{Chain, Kind, Origin, Step};
use super::{course, export, extras};
use crate::job::Outcome;
use crate::web::ui::dom::{Node, div, el, text};
use crate::web::ui::format;
use crate::web::ui::plots::scene::Scene;
use crate::web::ui::widgets::{Tone, button, notice, progress};
use crate::{Measurement, Method, Variant};

/// The picture and the panel beside it. `prompt` stands in for a result.
pub(super) fn view(bench: &Bench, prompt: &str) -> [Node; 2] {
    let shown = bench.chain.as_ref().map(|chain| bench.shown_in(chain));
    let staged = shown.map(|(points, rows, outcome)| {
        bench.viewer.stage(points, rows, outcome.map(|outcome| &outcome.measurement.witness))
    });
    let picture = match staged.as_ref().zip(bench.chain.as_ref()) {
        Some(((scene, revision), chain)) => {
            bench.viewer.view(scene, *revision, caption(chain, scene))
        }
        None => div("card viewer blank"),
    };
    let step = bench.result();
    let outcome = step.and_then(|step| step.outcome.as_ref());
    let is_running = bench.work.is_some();
    let verdict = match step.zip(outcome) {
        Some((step, outcome)) => verdict(step, &outcome.measurement),
        None => {
            text("p", if is_running { "Working on a first result…" } else { prompt }).class("muted")
        }
    };
    let worst_box =
        staged.zip(outcome).and_then(|((scene, _), best)| worst_box(&scene, shown?.2?, best));
    let bar = div("bar").child(bench.work.as_ref().map(|work| progress(work.fraction)));
    let panel = el("section")
        .class("card stack result")
        .attr("aria-label", "Result")
        .child(
            div("")
                .child(title(outcome, is_running))
                .child(number(outcome, is_running))
                .child(bar)
                .child(verdict),
        )
        .child(worst_box)
        .child(step.and_then(|step| course::view(step, &baseline_name(step))))
        .child(step.zip(outcome).map(|(step, outcome)| facts(step, outcome)))
        .child(export::view(bench));
    [picture, panel]
}

/// "Run" or its like, and "Stop", with whatever keeps the work from going on.
pub(super) fn actions(bench: &Bench, start: Node, other: Option<Node>) -> Node {
    let stop = button("Stop").flag("disabled", bench.work.is_none());
    let stop = stop.on_click(|bench: &mut Bench| bench.stop());
    let caution = bench.caution.as_ref().map(|caution| {
        notice(Tone::Caution, &format!("{} You can stop it at any time.", caution.warning))
            .child(button("Go ahead").on_click(Bench::go_ahead))
            .child(button("Cancel").on_click(|bench: &mut Bench| bench.caution = None))
    });
    let failure = bench.failure.as_ref().map(|failure| notice(Tone::Fault, failure));
    let buttons = div("actions").child(start.class("primary")).child(stop).child(other);
    div("stack").child(buttons).child(caution).child(failure)
}

/// One sentence on what the picture shows.
fn caption(chain: &Chain, scene: &Scene) -> String {
    let (chosen, all) = (scene.chosen_count(), format::points(scene.points.len()));
    let has = |wanted: fn(Kind) -> bool| chain.steps.iter().any(|step| wanted(step.kind));
    let points = match &chain.origin {
        _ if has(|kind| kind == Kind::Design) => all.replace(' ', " designed "),
        _ if has(|kind| matches!(kind, Kind::Refine(_))) => all.replace(' ', " moved "),
        Origin::Generated(_) => {
            all.replace(' ', &format!(" {} ", chain.origin.title().replace("Random", "random")))
        }
        Origin::Own(_) => format!("{all} from {}", chain.origin.title()),
    };
    let worst = if scene.witness.is_some() { ", with the worst box marked" } else { "" };
    match chosen < scene.points.len() {
        true => format!("{chosen} chosen out of {points}{worst}."),
        false => format!("{points}{worst}."),
    }
}

fn title(outcome: Option<&Outcome>, is_running: bool) -> Node {
    let badge = outcome.map(|outcome| {
        let is_optimal = outcome.selection.as_ref().is_some_and(|selection| selection.optimal);
        let knowledge = match &outcome.measurement {
            _ if is_optimal => "proven optimal",
            measurement if measurement.is_exact() => "exact",
            measurement if measurement.upper < 1.0 => "bounds",
            _ => "lower bound",
        };
        let state = match outcome.stopped {
            _ if is_running => "so far · ",
            true => "stopped · ",
            false => "",
        };
        text("span", format!("{state}{knowledge}")).class("badge")
    });
    div("title").child(text("h2", "Star discrepancy").attr("id", "discrepancy-title")).child(badge)
}

fn number(outcome: Option<&Outcome>, is_running: bool) -> Node {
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

fn baseline_name(step: &Step) -> String {
    match step.kind {
        Kind::Select(_) => format!("the first {}", format::points(step.points.len())),
        Kind::Design => format!("{} of Sobol’", format::points(step.points.len())),
        Kind::Measure | Kind::Refine(_) => "the start".into(),
    }
}

/// By what share the first is lower than the second, if both are known well enough to say.
pub(super) fn gain(result: &Measurement, baseline: &Measurement) -> Option<f64> {
    (result.is_exact() && baseline.is_exact()).then(|| 1.0 - result.value() / baseline.value())
}

fn verdict(step: &Step, measurement: &Measurement) -> Node {
    let Some(baseline) = &step.baseline else {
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
        None => "Against".into(),
    };
    el("p").child(text("strong", comparison)).child(format!(" {} ({value}).", baseline_name(step)))
}

/// Of the set in the picture, which during a search or a film is not the `best` one.
fn worst_box(scene: &Scene, shown: &Outcome, best: &Outcome) -> Option<Node> {
    let witness = scene.witness.as_ref()?;
    let (class, fullness) =
        if scene.is_overfull() { ("over", "overfull") } else { ("under", "underfull") };
    let found = if shown.measurement.is_exact() { "" } else { " found" };
    let edges = match witness.region.closed {
        _ if *witness != best.measurement.witness => "The picture shows a set on the way.",
        true => "Closed: points on its edge count.",
        false => "Open: points on its edge do not count.",
    };
    let sum = el("p")
        .attr("id", "worst-box")
        .child(format!("The worst box{found} is "))
        .child(text("strong", fullness).class(class))
        .child(format!(": it {}. ", scene.sum()?))
        .child(text("span", edges).class("hint"));
    Some(sum)
}

fn method_title(method: Method) -> &'static str {
    match method {
        Method::Auto | Method::Branch => "branch and bound",
        Method::Dem => "DEM",
        Method::Grid => "grid enumeration",
        Method::Ta => "threshold accepting",
    }
}

fn facts(step: &Step, outcome: &Outcome) -> Node {
    let l2_star = match step.l2_star {
        Some(value) => format::decimal(value),
        None if extras::can_afford_l2_star(&step.points) => "…".into(),
        None => "too many points".into(),
    };
    let mut facts = vec![("L2-star (RMS over boxes)", l2_star)];
    let method = method_title(outcome.method).to_string();
    if let (Some(selection), Kind::Select(variant)) = (&outcome.selection, step.kind) {
        let floor = selection.lower_bound.filter(|_| !selection.optimal);
        facts.extend(floor.map(|floor| ("The best possible is", format::interval(floor, 1.0))));
        let is_swapping =
            !matches!(variant, Some(Variant::Pool | Variant::Optimal | Variant::Random));
        facts.push((if is_swapping { "Swaps decided by" } else { "Measured by" }, method));
        facts.push(("Subsets judged", format::count(selection.evaluations)));
    } else if let Some(refinement) = &outcome.refinement {
        let state = if refinement.converged { ", converged" } else { "" };
        facts.push(("Descent steps", format!("{}{state}", format::count(refinement.steps))));
        if refinement.nudged > 0 {
            facts.push(("Equal coordinates nudged apart", format::count(refinement.nudged as u64)));
        }
    } else {
        let is_again = step.is_recalled && step.kind != Kind::Measure;
        facts.push((if is_again { "Measured again by" } else { "Measured by" }, method));
    }
    facts.push(("Time", format::seconds(outcome.seconds)));
    let rows = facts
        .into_iter()
        .map(|(name, value)| div("").child(text("dt", name)).child(text("dd", value)));
    el("dl").class("facts").children(rows)
}
