//! The records experiment: our sets, computed on the spot, beside the published values.

use serde::{Deserialize, Serialize};
use stardisc::Error;
use stardisc::internal::{RecordRowExt, RecordsExt};
use stardisc::job::{Outcome, RecordRow, Records};

use super::controls::entry;
use super::headline::Headline;
use super::records_table;
use super::settings::EXPERIMENT;
use crate::platform::browser::download;
use crate::platform::fragment::Fragment;
use crate::platform::storage::Attachment;
use crate::platform::workers::cores;
use crate::runs::form::{Form, Rule, Setting};
use crate::runs::{Run, RunResult, longer, status};
use crate::ui::dom::{Node, div, text};
use crate::ui::format;
use crate::ui::runtime::Part;
use crate::ui::widgets::{Tone, button, disclosure, heading, notice};

/// What our sets are put beside.
pub(super) struct Rival {
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    lede: &'static str,
    time: &'static str,
    records: fn() -> Records,
}

pub(super) static RIVALS: [Rival; 2] = [
    Rival {
        name: "records",
        title: "Do we reach the records?",
        lede: "For each size, your browser designs a set with the star goal from nothing, and puts it beside the lowest published value that we know of.",
        time: "A size that is behind gets up to five more tries, each twice as long.",
        records: Records::default,
    },
    Rival {
        name: "mpmc",
        title: "Do trained sets do better?",
        lede: "Message-Passing Monte Carlo (MPMC) trains a network to place points, on L2 criteria. Your browser designs a set for each of its sizes, and compares their star discrepancy.",
        time: "Large sets in many dimensions need minutes to be proven lower.",
        records: Records::mpmc,
    },
];

/// The rows so far, which are the first ones that the settings call for.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Standings {
    settings: Fragment,
    /// The place in [`RIVALS`].
    #[serde(default)]
    rival: usize,
    pub(super) rows: Vec<Attachment<RecordRow>>,
}

impl Standings {
    fn records(&self) -> Result<Records, Error> {
        let mut records = (RIVALS[self.rival].records)();
        self.settings.pairs().try_for_each(|(name, text)| records.set(name, text))?;
        Ok(records)
    }

    fn total(&self) -> Result<usize, Error> {
        self.records()?.count()
    }

    /// The sets whose discrepancy is an interval, with their places.
    fn intervals(&self) -> impl Iterator<Item = (usize, &Outcome)> {
        let outcomes = self.rows.iter().map(|row| &row.outcome).enumerate();
        outcomes.filter(|(_, outcome)| longer::is_interval(outcome))
    }

    fn narrow(&mut self, at: usize, outcome: Outcome) {
        if let Ok(published) = self.records().and_then(|records| records.published()) {
            self.rows[at] = Attachment::new(self.rows[at].measured_again(&published[at], outcome));
        }
    }
}

impl RunResult for Standings {
    fn settings(&self) -> Fragment {
        self.settings.clone()
    }

    fn is_blank(&self) -> bool {
        self.rows.is_empty()
    }
}

pub(super) struct RecordsTab {
    rival: usize,
    pub(super) form: Form,
    pub(super) run: Run<Standings>,
    has_opened: bool,
}

impl RecordsTab {
    pub(super) fn new(rival: usize) -> Self {
        let Rival { name: experiment, records, .. } = RIVALS[rival];
        let rule = Rule::Parsed(|_, name, text| {
            // A comma parts the numbers of a list, but none of them is 000.
            let text = text.replace(",000", "000");
            Records::default().set(name, &text).map(|()| text).map_err(|fault| fault.to_string())
        });
        let fields =
            records().defaults().map(|(name, text)| Setting::<String>::new(name, rule).or(text));
        let named = Setting::<String>::named(EXPERIMENT.0.name).pinned(experiment);
        let form = Form::new([named].into_iter().chain(fields));
        Self { rival, form, run: Run::new(experiment), has_opened: false }
    }
}

impl Part for RecordsTab {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        vec![&mut self.form, &mut self.run]
    }
}

impl RecordsTab {
    /// With a link to its settings, or without to whatever it had last.
    pub(super) fn open(&mut self, link: Option<&Fragment>) -> Result<(), String> {
        let is_first = !std::mem::replace(&mut self.has_opened, true);
        let is_new = |link: &&Fragment| is_first || **link != self.form.write(Fragment::default());
        let read = link.filter(is_new).map_or(Ok(()), |link| self.form.read(link, &["v"]));
        self.run.restore(&mut self.form, link.is_none_or(|link| link.pairs().count() == 1));
        read
    }

    /// The form's settings with no rows yet, if each of them can be read.
    fn plan(&self) -> Option<Standings> {
        let add = |link: Fragment, (name, _)| Some(link.with(name, self.form.value(name).ok()?));
        let settings =
            Records::default().defaults().into_iter().try_fold(Fragment::default(), add)?;
        Some(Standings { settings, rival: self.rival, rows: Vec::new() })
    }

    /// An unfinished table goes on, if the settings are still its own.
    pub(super) fn start(&mut self) {
        let (true, Some(plan)) = (self.form.check(&[]), self.plan()) else { return };
        let (Ok(records), Ok(total)) = (plan.records(), plan.total()) else { return };
        let own = self.run.result().filter(|_| self.run.is_for(&self.form));
        let done = match own.map(|own| own.rows.len()).filter(|&done| done < total) {
            Some(_) if self.run.is_running() && !self.run.is_measuring_longer() => return,
            Some(done) => done,
            None => {
                self.run.show(plan);
                0
            }
        };
        self.run.start(cores(), async move |crew, line| {
            let mut report = |row: &RecordRow| {
                line.report(|run: &mut Run<Standings>| {
                    run.amend(|result| result.rows.push(Attachment::new(row.clone())));
                    run.fraction = run.result().map(|it| it.rows.len() as f64 / total as f64);
                });
            };
            records.resume(done, crew, &mut report).await.map(drop)
        });
        self.run.fraction = Some(done as f64 / total as f64);
    }

    fn measure_longer(&mut self) {
        let intervals = self.run.result().into_iter().flat_map(Standings::intervals);
        let sets = intervals.map(|(at, outcome)| (at, outcome.clone())).collect();
        self.run.measure_longer(sets, Standings::narrow);
    }

    fn save(&mut self) {
        let rows = self.run.result().iter().flat_map(|it| it.rows.clone()).collect::<Vec<_>>();
        download(
            &format!("stardisc-{}.csv", RIVALS[self.rival].name),
            "text/csv",
            Records::csv(rows.iter().map(|row| &**row)),
        );
    }

    pub(super) fn view(&self) -> Node {
        let (form, plan) = (&self.form, self.plan());
        let refusal = plan.as_ref().and_then(|plan| plan.total().err());
        let start = button("Run").on_click(Self::start);
        let Rival { title, lede, time: again, .. } = RIVALS[self.rival];
        let controls = div("stack settings")
            .child(heading(title, lede))
            .child(entry(form, "d", "Dimensions", ""))
            .child(entry(form, "n", "Points", "all, or a list such as 1..21,100."))
            .child(entry(form, "time", "Time for each size (s)", again))
            .child(status::actions(start, self.run.is_running(), Run::<Standings>::stop))
            .child(refusal.map(|error| notice(Tone::Fault, &format::sentence(&error.to_string()))))
            .child(div("folders").child(disclosure("More").child(entry(
                form,
                "seed",
                "First seed",
                "",
            ))));
        div("split").child(controls).child(self.results(plan.as_ref()))
    }

    fn results(&self, plan: Option<&Standings>) -> Node {
        let card = div("card stack findings records results").child(self.run.status(&self.form));
        let result = self.run.result().filter(|it| self.run.is_running() || !it.is_blank());
        let listed =
            result.or(plan).and_then(|it| Some((it, it.records().ok()?.published().ok()?)));
        let Some((shown, published)) = listed else {
            return card.child(text("p", "Correct the settings to see the table.").class("muted"));
        };
        // A stored row may have been judged by an earlier release.
        let judged = shown
            .rows
            .iter()
            .zip(&published)
            .map(|(row, it)| row.measured_again(it, row.outcome.clone()));
        let rows: Vec<RecordRow> = judged.collect();
        let (done, total) = (rows.len(), published.len());
        let tally = if rows.is_empty() {
            String::new()
        } else {
            format!(". Published values: {}", RecordRow::tally(&rows))
        };
        let caption = format!(
            "{} Settings: {}.",
            RIVALS[self.rival].title,
            status::in_words(&shown.settings)
        );
        let sizes = if total == 1 { "1 size".into() } else { format!("{total} sizes") };
        let words = match result {
            None => format!("{sizes}. Press Run, and the table fills in."),
            _ if self.run.is_running() => format!("{done} of {sizes} done{tally}…"),
            _ if done < total => format!("Stopped after {done} of {sizes}{tally}."),
            _ => format!("{sizes} done{tally}."),
        };
        let measure_longer = shown.intervals().next().map(|_| Self::measure_longer as _);
        let headline =
            Headline { done: result.map(|_| done), total, words, measure_longer, save: Self::save };
        card.child(headline.view(&self.run, &self.form))
            .child(div("panel").child(records_table::chart(&rows, &published).caption(&caption)))
            .child(records_table::table::<Self>(&rows, &published))
            .children(records_table::notes(&published).map(|note| text("p", note).class("hint")))
    }
}
