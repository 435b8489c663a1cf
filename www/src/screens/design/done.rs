//! A second file, of runs that were made apart from the candidates.

use stardisc::io::Table;

use super::planner::Planner;
use super::settings::{self, DONE};
use super::source::Source;
use crate::import::{self, Import, Importer};
use crate::platform::storage::Attachment;
use crate::runs::form::Form;
use crate::ui::dom::{Node, div, text};
use crate::ui::format;
use crate::ui::runtime::{Part, update_next};
use crate::ui::widgets::button;

#[derive(Default)]
pub(super) struct DoneRuns(Import);

impl Part for DoneRuns {}

impl Importer for DoneRuns {
    const TAKES_TABLES: bool = true;

    fn import(&mut self) -> &mut Import {
        &mut self.0
    }

    fn imported_table(&mut self, name: &str, table: &Table) {
        let done = Attachment::new(Source::new(name, table));
        update_next(|planner: &mut Planner| planner.use_done(Some(done)));
    }
}

impl DoneRuns {
    pub(super) fn view(&self, form: &Form) -> Node {
        let row = match settings::table(form, DONE) {
            Some(done) => {
                let (rows, name) =
                    (format::count(done.sheet.len() as u64), format::shortened(&done.name));
                let forget = button("Forget them").class("quiet add");
                div("row")
                    .child(
                        text(
                            "p",
                            format!(
                                "The choice fills the gaps that the {rows} runs in {name} leave."
                            ),
                        )
                        .class("hint"),
                    )
                    .child(forget.on_click(|planner: &mut Planner| planner.use_done(None)))
            }
            None => div("row").child(
                import::picker::<Self>("+ Runs already made, from another file…")
                    .class("quiet add"),
            ),
        };
        div("field done")
            .child(row)
            .child(self.0.is_refused().then(|| import::report::<Self>(&self.0)))
    }
}
