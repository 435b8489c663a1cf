//! The report beside a result: how good the set is in use.
//!
//! A report is looked up by the very points that it is about, so it cannot be shown for others.
//! One that is on show and missing is worked out on one worker, which gives way to any new run.

mod table;
mod view;

use stardisc::internal::PointSetExt;
use stardisc::job::Assess;
use stardisc::{Error, Report};

use super::job::Job;
use super::origin::Origin;
use crate::platform::workers::Workers;
use crate::ui::runtime::Part;

/// The name of a set that stands alone.
pub(crate) const THIS_SET: &str = "This set";
/// Enough for a comparison of every variant, or for a few undos.
const MOST_KEPT: usize = 12;

/// A set to report on.
#[derive(Clone, PartialEq)]
pub(crate) enum Subject {
    Points(Assess),
    /// Rows of a ground set, which need not be at hand.
    Rows(Origin, Vec<usize>),
}

impl Subject {
    fn warning(&self) -> Option<String> {
        match self {
            Self::Points(request) => request.warning(),
            // No selection is large enough to be slow.
            Self::Rows(..) => None,
        }
    }

    async fn report(&self, crew: &mut Workers) -> Result<Report, Error> {
        match self {
            Self::Points(request) => request.run(crew).await,
            Self::Rows(origin, rows) => {
                Assess::new(origin.points(crew).await?.subset(rows)).run(crew).await
            }
        }
    }
}

pub(crate) struct Reporter {
    /// Unique among the page's reporters. Its job finds it by this.
    name: &'static str,
    known: Vec<(Subject, Result<Report, Error>)>,
    under_way: Option<(Subject, Job)>,
}

impl Part for Reporter {
    fn name(&self) -> &str {
        self.name
    }
}

impl Reporter {
    pub(crate) fn new(name: &'static str) -> Self {
        Self { name, known: Vec::new(), under_way: None }
    }

    fn find(&self, subject: &Subject) -> Option<&Result<Report, Error>> {
        self.known.iter().find(|(known, _)| known == subject).map(|(_, report)| report)
    }

    fn is_working_on(&self, subject: &Subject) -> bool {
        self.under_way.as_ref().is_some_and(|(other, _)| other == subject)
    }

    fn start(&mut self, subject: Subject, lanes: usize) {
        if self.is_working_on(&subject) {
            return;
        }
        let key = subject.clone();
        let job = Job::spawn_for(self.name, lanes, async move |crew, line| {
            let report = subject.report(crew).await;
            line.update(|this: &mut Self| {
                this.under_way = None;
                if !matches!(report, Err(Error::Stopped)) {
                    this.known.insert(0, (subject, report));
                    this.known.truncate(MOST_KEPT);
                }
            });
        });
        self.under_way = Some((key, job.giving_way()));
    }

    fn stop(&mut self) {
        self.under_way = None;
    }

    fn forget_failures(&mut self) {
        self.known.retain(|(_, report)| report.is_ok());
    }
}
