//! The report's card, and the line in a result that leads to it.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::{Reporter, Subject, THIS_SET, table};
use crate::web::platform::browser::document;
use crate::web::platform::workers::cores;
use crate::web::ui::dom::{Node, div, el, text};
use crate::web::ui::format;
use crate::web::ui::runtime::update_next;
use crate::web::ui::widgets::{button, disclosure, progress};
use crate::{Error, Report};

const ID: &str = "in-use";
const MEANINGS: [(&str, &str); 5] = [
    (
        "L2 discrepancies",
        "How far boxes are off on average, over every group of axes. Unlike the star discrepancy, they favour no corner. SciPy gives their squares.",
    ),
    (
        "Worst axis alone",
        "The star discrepancy of the least even coordinate. It counts when few of the variables matter.",
    ),
    (
        "Least distance",
        "Between any two points. Two that nearly coincide tell a model the same thing twice.",
    ),
    (
        "Largest correlation",
        "Between any two axes. Near 0, the effects of two variables can be told apart.",
    ),
    (
        "Test integrals",
        "The typical error of the mean over the points, on random functions whose integrals are known: waves, Gaussian bumps, peaks with kinks, and bumps in only two or three of the variables.",
    ),
];

impl Reporter {
    /// The card for sets of one size, each with its name. `axes` may name their axes. While the
    /// screen `is_busy`, nothing is worked out. It must be in the view even with no sets.
    pub(crate) fn view(&self, sets: &[(&str, Subject)], axes: &[String], is_busy: bool) -> Node {
        let missing = sets.iter().map(|set| &set.1).find(|&subject| self.find(subject).is_none());
        let known = sets.iter().filter_map(|(name, subject)| Some((*name, self.find(subject)?)));
        let failure = known.clone().find_map(|(_, report)| report.as_ref().err());
        let reports: Vec<_> =
            known.filter_map(|(name, it)| Some((name, it.as_ref().ok()?))).collect();
        let (state, status) = match (missing, failure) {
            (Some(_), _) if is_busy => {
                ("waiting", muted("The report follows once the work is done."))
            }
            (Some(subject), _) => match subject.warning() {
                Some(warning) if !self.is_working_on(subject) => {
                    ("offered", offer(&warning, subject))
                }
                warning => ("running", working(warning.is_some())),
            },
            (None, Some(error)) => ("failed", failed(error)),
            (None, None) => ("done", Node::default()),
        };
        let verdicts = reports.iter().map(|(name, report)| {
            let name = (*name != THIS_SET).then(|| text("strong", format!("{name}: ")));
            el("p").class("verdict").child(name).child(report.verdict.replace('\'', "’"))
        });
        let words = div("stack")
            .child(text("h2", "In use").attr("id", "in-use-title"))
            .child(div("stack").children(verdicts))
            .child(status)
            .child(reports.first().map(|(_, report)| notes(report)));
        let card = el("section")
            .class("card in-use")
            .attr("id", ID)
            .attr("tabindex", -1)
            .attr("aria-labelledby", "in-use-title")
            .attr("data-state", if sets.is_empty() { "none" } else { state })
            .flag("hidden", sets.is_empty())
            .child(div("").child(words).child(table::view(&reports, axes)));
        self.kept_up(card, missing.filter(|_| !is_busy))
    }

    /// Once the card is drawn, starts on the report that it lacks, or ends work that it has no use for.
    fn kept_up(&self, card: Node, wanted: Option<&Subject>) -> Node {
        match wanted {
            Some(subject) if self.is_working_on(subject) => card,
            Some(subject) if subject.warning().is_none() => {
                let subject = subject.clone();
                card.after_layout(move |_| {
                    let subject = subject.clone();
                    update_next(|this: &mut Self| this.start(subject, 1));
                })
            }
            _ if self.under_way.is_some() => card.after_layout(|_| update_next(Self::stop)),
            _ => card,
        }
    }

    /// One line for the top of a result, since the card may be out of sight.
    pub(crate) fn summary(&self, subject: &Subject) -> Option<Node> {
        let Some(known) = self.find(subject) else {
            return subject.warning().is_none().then(|| muted("Integration error: …"));
        };
        let Report { set, sobol, .. } = known.as_ref().ok()?;
        let ratio = format::significant(set.integration_error / sobol.integration_error, 2);
        let link = button(&format!("Integration error: {ratio} × Sobol’")).listen("click", |_| {
            if let Some(card) = document().get_element_by_id(ID) {
                card.scroll_into_view();
                let _ = card.unchecked_ref::<HtmlElement>().focus();
            }
        });
        Some(
            el("p")
                .class("in-use-line")
                .child(link.attr("title", "Go to the report on this set in use")),
        )
    }
}

fn muted(words: &str) -> Node {
    text("p", words).class("muted")
}

fn offer(warning: &str, subject: &Subject) -> Node {
    let subject = subject.clone();
    let start = move |this: &mut Reporter| this.start(subject.clone(), cores());
    div("stack")
        .child(muted(&format::sentence(warning)))
        .child(button("Make the report").on_click(start))
}

fn working(is_slow: bool) -> Node {
    div("stack")
        .child(muted("Comparing with scrambled Sobol’ and random points…"))
        .child(is_slow.then(|| progress(None)))
        .child(is_slow.then(|| button("Stop the report").on_click(Reporter::stop)))
}

fn failed(error: &Error) -> Node {
    div("stack")
        .child(muted(&format!("There is no report. {}", format::sentence(&error.to_string()))))
        .child(button("Try the report again").on_click(Reporter::forget_failures))
}

fn notes(report: &Report) -> Node {
    let basis = match report.samples {
        1 => "one set each".into(),
        samples => format!("means over {samples} sets each"),
    };
    let basis = format!(
        "The last two columns are {basis}, of the same size. Lower is better, and each row’s best is bold."
    );
    let meanings =
        MEANINGS.iter().flat_map(|&(name, meaning)| [text("dt", name), text("dd", meaning)]);
    div("")
        .child(text("p", basis).class("hint"))
        .child(disclosure("What the figures mean").child(el("dl").children(meanings)))
}
