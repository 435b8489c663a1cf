//! A comparison's chart and table.

use stardisc::{Measurement, Variant};

use super::comparison::{Comparison, Settings};
use crate::paper;
use crate::platform::browser::download;
use crate::runs::form::Form;
use crate::runs::sets::step::Step;
use crate::runs::sets::{Chain, open_in_workbench, panel, progress_chart};
use crate::runs::{Run, RunResult, longer};
use crate::ui::dom::{Node, div, text};
use crate::ui::format;
use crate::ui::plots::chart::{Chart, ChartAxis, Series, Stroke, series_of};
use crate::ui::widgets::{button, table};

pub(super) fn view(run: &Run<Comparison>, form: &Form) -> Node {
    let card = div("card stack comparison results").child(run.status(form));
    let result = run.result().filter(|result| run.is_running() || !result.is_blank());
    let planned = Settings::of(form).map(Comparison::new);
    let Some(comparison) = result.or(planned.as_ref()) else {
        return card.child(text("p", "Correct the settings to see the chart.").class("muted"));
    };
    let (title, is_idle) = (title(comparison), !run.is_running());
    let save = button("Download CSV").flag("disabled", comparison.is_blank()).on_click(
        |run: &mut Run<Comparison>| {
            run.result().inspect(|it| download("stardisc-comparison.csv", "text/csv", it.csv()));
        },
    );
    let longer = (is_idle && comparison.has_intervals()).then(|| {
        longer::button().on_click(|run: &mut Run<Comparison>| {
            let Some(so_far) = run.result().cloned() else { return };
            run.fetch_and_measure_longer(
                async |crew| so_far.intervals(crew).await,
                Comparison::narrow,
            );
        })
    });
    let prompt =
        result.is_none().then(|| text("p", "Press Run, and the curves fill in.").class("prompt"));
    let credit = format!(
        "The paper’s figures are from {}, with up to an hour a case. Those found by threshold accepting are lower bounds.",
        paper::CREDIT
    );
    let notes = [
        (
            is_idle && result.is_some_and(|it| !it.is_complete()),
            "Stopped early. With the same settings, Run goes on from there.",
        ),
        (
            comparison.has_shared_cores,
            "Other work in this tab took cores from a variant, so the times are not quite fair.",
        ),
        (
            is_idle
                && comparison.steps.iter().flat_map(|it| &it.outcome).any(panel::needs_more_time),
            "A variant that tried no subset shows the points that it started from. It needs more time.",
        ),
        (papers_best(&comparison.settings).is_some(), &credit),
    ];
    card.child(
        div("row headline")
            .child(text("h2", &title))
            .children(run.history_buttons())
            .child(longer)
            .child(save),
    )
    .child(div("prompted").child(chart(comparison, &title)).child(prompt))
    .child(values(comparison))
    .children(notes.into_iter().filter(|note| note.0).map(|note| text("p", note.1).class("hint")))
}

fn title(comparison: &Comparison) -> String {
    let (Settings { origin, k, time, seed, .. }, written) =
        (&comparison.settings, comparison.settings());
    let [d, n] = ["d", "n"].map(|name| written.parse(name).ok().flatten().unwrap_or(0));
    format!("{k} of {}, d = {d}, seed {seed}, {time} s each", origin.describe(&format::points(n)))
}

fn papers_best(settings: &Settings) -> Option<(Variant, f64)> {
    settings.in_the_paper().and_then(|[d, n, k]| paper::best_subset(d, n, k))
}

/// Threshold accepting gives only lower bounds.
fn at_least(variant: Variant, words: &'static str) -> &'static str {
    if matches!(variant, Variant::TaBf | Variant::TaNbf) { words } else { "" }
}

fn chart(Comparison { settings, baseline, steps, .. }: &Comparison, title: &str) -> Node {
    let curve = |(&variant, step): (&Variant, &Step)| {
        let (name, curve) = match step.trace.exact() {
            Some(exact) => (variant.to_string(), exact),
            None => (format!("{variant}, at least"), &step.trace.lower),
        };
        Series::new(series_of(variant), name, curve.0.clone()).stroke(Stroke::Steps)
    };
    let mut series: Vec<Series> = settings.variants.iter().zip(steps).map(curve).collect();
    let first = format!("the first {}", format::points(settings.k));
    series.extend(baseline.as_ref().map(|it| progress_chart::level(&first, &it.measurement)));
    series.extend(papers_best(settings).map(|(variant, value)| {
        Series::level(format!("the paper’s best{}", at_least(variant, ", at least")), value)
    }));
    let x = ChartAxis::log("seconds").covering([0.01, settings.time]);
    let words = "Each variant’s best discrepancy over time. The table below has the final values.";
    let figure = Chart { x, y: ChartAxis::log("discrepancy"), series }.figure("comparison", words);
    figure
        .aspect(2.6)
        .caption(&format!("Each variant’s best star discrepancy over time: {title}."))
        .into()
}

fn values(Comparison { settings, baseline, steps, .. }: &Comparison) -> Node {
    let best = papers_best(settings);
    let printed = |variant| {
        let [d, n, k] = settings.in_the_paper()?;
        Some(format!("{}{}", at_least(variant, "at least "), paper::subset(d, n, k, variant)?))
    };
    let row = |variant: Variant, step: &Step| {
        let outcome = step.outcome.as_ref();
        let selection = outcome.and_then(|outcome| outcome.selection.as_ref());
        let gain = outcome
            .zip(baseline.as_ref())
            .map(|(it, base)| gain(&it.measurement, &base.measurement));
        let proof =
            if selection.is_some_and(|selection| selection.optimal) { ", optimal" } else { "" };
        let cells = [
            Some(variant.to_string()),
            outcome.map(|outcome| format::measurement(&outcome.measurement) + proof),
            gain,
            selection.map(|selection| format::count(selection.evaluations)),
            outcome.map(|outcome| format::seconds(outcome.seconds)),
        ];
        let open = outcome.map(|_| {
            let label = format!("Open the subset of {variant} in the workbench");
            let open = button("Open").class("quiet").attr("aria-label", label);
            open.on_click(move |run: &mut Run<Comparison>| {
                _ = run.result().and_then(|it| open_subset(it, variant))
            })
        });
        let cells = cells.into_iter().chain(best.map(|_| printed(variant)));
        cells
            .map(|cell| Node::from(cell.unwrap_or_else(|| "–".into())))
            .chain([open.into()])
            .collect()
    };
    // The chart has the paper's best, even where it is of a variant that is not compared here.
    let absent = best.map(|(variant, _)| variant).filter(|it| !settings.variants.contains(it));
    let rows = settings.variants.iter().zip(steps).map(|(&variant, step)| row(variant, step));
    let rows = rows.chain(absent.map(|variant| row(variant, &Step::default())));
    let gain = format!("Gain over the first {}", settings.k);
    let headings = ["Variant", "Discrepancy", &gain, "Subsets tried", "Time"].into_iter();
    table("Results", headings.chain(best.map(|_| "In the paper")).chain(["Subset"]), rows)
}

/// Between intervals, only as much as their bounds prove.
fn gain(result: &Measurement, baseline: &Measurement) -> String {
    let least = 1.0 - result.upper / baseline.value();
    match panel::gain(result, baseline) {
        Some(gain) => format::percent(gain).replace('-', "−"),
        None if least > 0.0 => format!("at least {}", format::percent((least * 1e3).floor() / 1e3)),
        None if baseline.upper < result.value() => "none".into(),
        None => "not yet proven".into(),
    }
}

fn open_subset(comparison: &Comparison, variant: Variant) -> Option<()> {
    let at = comparison.settings.variants.iter().position(|&other| other == variant)?;
    let step = Step { baseline: comparison.baseline.clone(), ..comparison.steps.get(at)?.clone() };
    Chain::rebuild(comparison.settings.origin.clone(), vec![step]).ok().map(open_in_workbench)
}
