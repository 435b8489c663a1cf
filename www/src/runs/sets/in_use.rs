//! The report on the set on show.

use stardisc::factors;
use stardisc::internal::{AssessExt, updated};
use stardisc::job::Assess;

use super::SetRun;
use crate::runs::report::{Subject, THIS_SET};
use crate::ui::dom::Node;

impl SetRun {
    fn subject(&self) -> Option<Subject> {
        self.outcome()?;
        let points = self.frame().map_or(self.chain()?.points(), |frame| frame.points.clone());
        let names = self.labels(&self.chain()?.origin).factors.to_vec();
        let request = updated!(Assess { levels: factors::levels(&names), ..Assess::new(points) });
        Some(Subject::Points(request.in_words_of(names)))
    }

    /// The card, which spans the screen below the others.
    pub(crate) fn report(&self) -> Node {
        let sets = self.subject().map(|subject| (THIS_SET, subject));
        let factors =
            self.chain().map(|chain| self.labels(&chain.origin).factors).unwrap_or_default();
        let names: Vec<String> = factors.iter().map(|factor| factor.name().into()).collect();
        self.reporter.view(sets.as_slice(), &names, self.is_busy())
    }

    pub(super) fn report_summary(&self) -> Option<Node> {
        Some(self.reporter.diagnosis(&self.subject()?, self.is_busy()))
    }
}
