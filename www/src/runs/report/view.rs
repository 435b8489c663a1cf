//! The diagnosis beside a picture, and the card with the report's figures.

use stardisc::internal::{NO_WEAKNESS, ReportExt};
use stardisc::{Error, Report, Weakness};

use super::{Reporter, Subject, THIS_SET, table};
use crate::platform::workers::cores;
use crate::ui::dom::{Node, div, el, text};
use crate::ui::format;
use crate::ui::plots::highlight::Highlight;
use crate::ui::plots::viewer::Viewer;
use crate::ui::runtime::update_next;
use crate::ui::widgets::{button, disclosure, progress};

/// More would push the rest of a result out of sight, so they are folded away.
const MOST_ON_SHOW: usize = 2;
const MEANINGS: [(&str, &str); 5] = [
    (
        "L2 discrepancies",
        "How far a box’s share of the points is from its volume, on average over all boxes and groups of axes. Unlike the star discrepancy, they favour no corner. SciPy gives their squares.",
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
    /// The set's weaknesses, each with a button that shows it in the screen's picture. It is
    /// [`view`](Self::view) that has the report worked out.
    pub(crate) fn diagnosis(&self, subject: &Subject, is_busy: bool) -> Node {
        let block = el("section").class("diagnosis").attr("id", "diagnosis");
        let block = block.attr("aria-label", "Diagnosis");
        let Some(Ok(report)) = self.find(subject) else {
            return block.child(self.status(&[subject], is_busy).1);
        };
        let (weaknesses, uses) = (&report.weaknesses, report.uses());
        let title = match weaknesses.len() {
            0 => text("h2", NO_WEAKNESS.trim_end_matches('.')).class("sound"),
            1 => text("h2", "1 weakness"),
            count => text("h2", format!("{count} weaknesses, the worst first")),
        };
        let list = |weaknesses: &[Weakness]| {
            (!weaknesses.is_empty()).then(|| el("ul").children(weaknesses.iter().map(weakness)))
        };
        let (first, rest) = weaknesses.split_at(weaknesses.len().min(MOST_ON_SHOW));
        let rest = list(rest).map(|list| disclosure(&format!("{} more", rest.len())).child(list));
        let uses = text("p", uses.join(" ").replace("Sobol'", "Sobol’")).class("hint");
        block.child(title).child(list(first)).child(rest).child(uses)
    }

    /// The card for sets of one size, each with its name. `axes` may name their axes. While the
    /// screen `is_busy`, nothing is worked out. It must be in the view even with no sets.
    pub(crate) fn view(&self, sets: &[(&str, Subject)], axes: &[String], is_busy: bool) -> Node {
        let subjects: Vec<&Subject> = sets.iter().map(|(_, subject)| subject).collect();
        let (state, status) = self.status(&subjects, is_busy);
        let known =
            sets.iter().filter_map(|(name, it)| Some((*name, self.find(it)?.as_ref().ok()?)));
        let reports: Vec<_> = known.collect();
        let figures = |words: Node| {
            let words = words.child(reports.first().map(|(_, report)| notes(report)));
            div("figures").child(words).child(table::view(&reports, axes))
        };
        // A set that stands alone has its diagnosis beside its picture.
        let is_alone = matches!(sets, [(THIS_SET, _)]);
        let content = if is_alone {
            disclosure("More figures, beside those of Sobol’ and random points")
                .child(figures(div("stack")))
        } else {
            let verdicts = reports.iter().map(|(name, report)| {
                let verdict = report.verdict.replace("Sobol'", "Sobol’");
                el("p").class("verdict").child(text("strong", format!("{name}: "))).child(verdict)
            });
            let title = text("h2", "Weaknesses and other figures");
            figures(div("stack").child(title).child(div("stack").children(verdicts)).child(status))
        };
        let card = el("section")
            .class("card in-use")
            .attr("id", "in-use")
            .attr("aria-label", "More figures")
            .attr("data-state", if sets.is_empty() { "none" } else { state })
            .flag("hidden", sets.is_empty() || is_alone && reports.is_empty())
            .child(content);
        self.kept_up(card, self.missing(&subjects).filter(|_| !is_busy))
    }

    fn missing<'a>(&self, subjects: &[&'a Subject]) -> Option<&'a Subject> {
        subjects.iter().copied().find(|subject| self.find(subject).is_none())
    }

    /// A name for how far the reports are, and what to show for that.
    fn status(&self, subjects: &[&Subject], is_busy: bool) -> (&'static str, Node) {
        let failure = subjects.iter().find_map(|subject| self.find(subject)?.as_ref().err());
        match (self.missing(subjects), failure) {
            (Some(_), _) if is_busy => {
                ("waiting", muted("A check for weaknesses follows once the work is done."))
            }
            (Some(subject), _) => match subject.warning() {
                Some(warning) if !self.is_working_on(subject) => {
                    ("offered", offer(&warning, subject))
                }
                warning => ("running", working(warning.is_some())),
            },
            (None, Some(error)) => ("failed", failed(error)),
            (None, None) => ("done", Node::default()),
        }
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
}

fn weakness(Weakness { axes, text: words, sides, rows, .. }: &Weakness) -> Node {
    let highlight = Highlight { axes: axes.clone(), sides: sides.clone(), rows: rows.clone() };
    let show = (highlight != Highlight::default()).then(|| {
        let show = button("Show").attr("aria-label", format!("Show in the picture: {words}"));
        show.on_click(move |viewer: &mut Viewer| viewer.point_out(highlight.clone()))
    });
    el("li").child(text("span", words)).child(" ").child(show)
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
        .child(muted("Looking for weaknesses…"))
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
        1 => "for one set each".into(),
        samples => format!("means over {samples} sets each"),
    };
    let basis = format!(
        "The last two columns are {basis}, of the same size and under the same rules. Lower is better, and each row’s best is bold."
    );
    let meanings =
        MEANINGS.iter().flat_map(|&(name, meaning)| [text("dt", name), text("dd", meaning)]);
    div("")
        .child(text("p", basis).class("hint"))
        .child(disclosure("What the figures mean").child(el("dl").children(meanings)))
}
