//! The comparison's controls, chart and table.

use super::{Compare, Entry, Race, variants};
use crate::web::runs::job::Job;
use crate::web::screens::workbench::chain::{Kind, Origin};
use crate::web::screens::workbench::form::Form;
use crate::web::screens::workbench::{Workbench, course, fields, reading};
use crate::web::ui::dom::{Node, div, el, text};
use crate::web::ui::format;
use crate::web::ui::plots::chart::{Axis, Chart, Series, Stroke};
use crate::web::ui::runtime::update_next;
use crate::web::ui::widgets::{
    Tone, button, checkbox, disclosure, heading, notice, progress, table,
};
use crate::{Generate, Source, Variant, paper};

const LEDE: &str =
    "Each variant chooses from the same points, in turn, with every core and the same time.";

pub(super) fn view(compare: &Compare) -> Node {
    let form = compare.race.as_ref().map_or(&compare.form, |race| &race.form);
    let waiting: Vec<Entry>;
    let entries = match &compare.race {
        Some(race) => &race.entries,
        None => {
            waiting = variants(form).into_iter().map(Entry::new).collect();
            &waiting
        }
    };
    let race = compare.race.as_ref();
    let bar = compare.job.as_ref().and(race).map(|race| progress(Some(race.fraction)));
    let credit = cell(form).map(|_| {
        let words = format!(
            "The paper’s figures are from {}, with up to an hour a case. Those found by threshold accepting are lower bounds.",
            paper::CREDIT
        );
        text("p", words).class("hint")
    });
    let results = div("card stack comparison")
        .child(chart(form, entries, race))
        .child(div("bar").child(bar))
        .child(results(form, entries, race))
        .child(credit);
    div("split").child(controls(compare)).child(results)
}

fn controls(compare: &Compare) -> Node {
    let (form, chosen) = (&compare.form, variants(&compare.form));
    let choices = Variant::ALL.iter().map(|&variant| {
        let toggle = move |compare: &mut Compare, is_on| compare.toggle(variant, is_on);
        let about = text("span", fields::about_variant(variant).0).class("hint");
        checkbox(variant.name(), chosen.contains(&variant), toggle).child(about)
    });
    let fault = chosen.is_empty().then(|| text("p", "Tick at least one variant.").class("fault"));
    let stop = button("Stop")
        .flag("disabled", compare.job.is_none())
        .on_click(|compare: &mut Compare| compare.job.iter().for_each(Job::stop));
    let start = button("Run").class("primary").on_click(Compare::start);
    div("stack settings")
        .child(heading("Compare the variants", LEDE))
        .child(fields::sizes(form))
        .child(el("fieldset").child(text("legend", "Variants")).children(choices).child(fault))
        .child(fields::numbers(form, &[("time", "Time for each (s)", "")], ""))
        .child(div("actions").child(start).child(stop))
        .child(compare.failure.as_ref().map(|failure| notice(Tone::Fault, failure)))
        .child(
            div("folders")
                .child(disclosure("More").child(fields::seed(form)))
                .child(fields::source(form)),
        )
}

/// The settings' d, n and k, if they are a cell of the paper's tables.
fn cell(form: &Form) -> Option<[usize; 3]> {
    let [d, n, k] = [form.get("d")?, form.get("n")?, form.get("k")?];
    let is_the_papers = form.origin()? == Origin::Generated(Generate::new(Source::Sobol, d, n));
    (is_the_papers && paper::best_subset(d, n, k).is_some()).then_some([d, n, k])
}

fn is_estimated(variant: Variant) -> bool {
    matches!(variant, Variant::TaBf | Variant::TaNbf)
}

fn chart(form: &Form, entries: &[Entry], race: Option<&Race>) -> Node {
    let curve = |entry: &Entry| {
        let number = Variant::ALL.iter().position(|&variant| variant == entry.variant);
        let (name, curve) = match entry.trace.exact() {
            Some(exact) => (entry.variant.to_string(), exact),
            None => (format!("{}, at least", entry.variant), &entry.trace.lower),
        };
        Series::new(number.unwrap_or(0), name, curve.0.clone()).stroke(Stroke::Steps)
    };
    let mut series: Vec<Series> = entries.iter().map(curve).collect();
    let baseline = race.and_then(|race| race.baseline.as_ref());
    series.extend(
        baseline.map(|baseline| {
            course::level(&format!("the first {} points", form.text("k")), baseline)
        }),
    );
    if let Some((variant, value)) = cell(form).and_then(|[d, n, k]| paper::best_subset(d, n, k)) {
        let name =
            format!("the paper’s best{}", if is_estimated(variant) { ", at least" } else { "" });
        series.push(Series::level(name, value));
    }
    let x = Axis::log("seconds").covering([0.01].into_iter().chain(form.time()));
    let words = "Each variant’s best discrepancy over time. The table below has the final values.";
    let figure =
        Chart { x, y: Axis::log("discrepancy"), series }.figure("comparison", words).aspect(2.1);
    let prompt =
        race.is_none().then(|| text("p", "Press Run, and the curves fill in.").class("prompt"));
    div("prompted").child(figure).child(prompt)
}

fn results(form: &Form, entries: &[Entry], race: Option<&Race>) -> Node {
    let cell = cell(form);
    let rows = entries.iter().enumerate().map(|(at, entry)| {
        let outcome = entry.outcome.as_ref();
        let selection = outcome.and_then(|outcome| outcome.selection.as_ref());
        let baseline = race.and_then(|race| race.baseline.as_ref());
        let gain = outcome
            .zip(baseline)
            .and_then(|(outcome, baseline)| reading::gain(&outcome.measurement, baseline));
        let proof =
            if selection.is_some_and(|selection| selection.optimal) { ", optimal" } else { "" };
        let mut cells = vec![
            Some(entry.variant.to_string()),
            outcome.map(|outcome| format::measurement(&outcome.measurement) + proof),
            gain.map(|gain| format::percent(gain).replace('-', "−")),
            selection.map(|selection| format::count(selection.evaluations)),
            outcome.map(|outcome| format::seconds(outcome.seconds)),
        ];
        cells.extend(cell.map(|[d, n, k]| {
            let figure = paper::subset(d, n, k, entry.variant)?;
            Some(format!("{}{figure}", if is_estimated(entry.variant) { "at least " } else { "" }))
        }));
        let open = outcome.map(|_| {
            button("Open")
                .class("quiet")
                .attr(
                    "aria-label",
                    format!("Open the subset of {} in the workbench", entry.variant),
                )
                .on_click(move |race: &mut Race| open(race, at))
        });
        let cells = cells.into_iter().map(|cell| Node::from(cell.unwrap_or_else(|| "–".into())));
        cells.chain([open.into()]).collect()
    });
    let gain = format!("Gain over the first {}", form.text("k"));
    let headings = ["Variant", "Discrepancy", &gain, "Subsets judged", "Time"].into_iter();
    table("Results", headings.chain(cell.map(|_| "In the paper")).chain(["Subset"]), rows)
}

fn open(race: &Race, at: usize) {
    let entry = &race.entries[at];
    let (Some(outcome), Some(mut chain)) = (&entry.outcome, race.start.clone()) else { return };
    let step = chain.begin(Kind::Select(Some(entry.variant)));
    step.settle(outcome);
    step.trace = entry.trace.clone();
    let (k, variant) = (outcome.points.len(), entry.variant);
    update_next(move |workbench: &mut Workbench| {
        workbench.bench.form.set("k", k);
        workbench.bench.form.set("variant", variant);
        workbench.continue_with(chain);
    });
}
