//! Taking a plan away: as CSV, as a workbook, as cells to paste, or as a link.

use js_sys::Uint8Array;

use super::link;
use super::plan::Plan;
use super::planner::Planner;
use super::settings::Task;
use crate::web::platform::{address, browser};
use crate::web::runs::job::Job;
use crate::web::ui::dom::{Node, div, el, text};
use crate::web::ui::format;
use crate::web::ui::widgets::button;

const WORKBOOK: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

#[derive(Default)]
pub(super) struct Export {
    job: Option<Job>,
    words: String,
    /// What the browser would not put on the clipboard, for copying by hand.
    uncopied: Option<String>,
}

/// After the user's own file, but never the same, so that it is not saved over that.
fn file_name(plan: &Plan, extension: &str) -> String {
    let own = plan.inputs.source.as_ref().and_then(|source| source.name.rsplit_once('.'));
    let (stem, count) = (own.map_or("stardisc", |(stem, _)| stem), plan.outcome.points.len());
    let noun = if plan.inputs.task == Task::Choose { "chosen" } else { "runs" };
    format!("{stem}-{count}-{noun}.{extension}")
}

impl Planner {
    fn download_csv(&mut self) {
        let Some(plan) = self.plan() else { return };
        let csv = plan.sheet().csv();
        browser::download(&file_name(plan, "csv"), "text/csv", csv);
    }

    fn download_workbook(&mut self) {
        let Some(plan) = self.plan() else { return };
        let (name, sheet) = (file_name(plan, "xlsx"), plan.sheet().clone());
        let job = Job::spawn_for(self.task.record(), 1, async move |crew, line| {
            let bytes = crew.write_workbook(sheet).await;
            line.update(|this: &mut Self| {
                this.export = Export::default();
                match bytes {
                    Ok(bytes) => browser::download(&name, WORKBOOK, Uint8Array::from(&bytes[..])),
                    Err(error) => this.export.words = format::sentence(&error.to_string()),
                }
            });
        });
        self.export =
            Export { job: Some(job), words: "Writing the workbook…".into(), uncopied: None };
    }

    fn copy_table(&mut self) {
        let Some(plan) = self.plan() else { return };
        self.copy(plan.sheet().delimited('\t'), "Copied. Paste it into a spreadsheet.");
    }

    fn copy_link(&mut self) {
        let Some(plan) = self.plan() else { return };
        let words = match plan.inputs.source {
            Some(_) => "Copied. The link holds the factors and these runs, but no other column.",
            None => "Copied. The link holds the factors and exactly these runs.",
        };
        match link::to_plan(plan) {
            Ok(link) => self.copy(address::url_of(&link), words),
            Err(reason) => self.export = Export { words: reason.into(), ..Export::default() },
        }
    }

    fn copy(&mut self, content: String, words: &'static str) {
        let copying = browser::copy(&content);
        self.export.job = Some(Job::spawn_for(self.task.record(), 1, async move |_, line| {
            let uncopied = (!copying.await).then_some(content);
            let words = if uncopied.is_some() {
                "The clipboard is closed. Copy this by hand:"
            } else {
                words
            };
            line.update(|this: &mut Self| {
                this.export = Export { job: None, words: words.into(), uncopied }
            });
        }));
    }

    pub(super) fn exports(&self) -> Node {
        let action = |label: &str, act: fn(&mut Self)| {
            button(label).flag("disabled", self.run.is_running()).on_click(act)
        };
        let uncopied = self.export.uncopied.as_ref().map(|content| {
            el("textarea")
                .attr("aria-label", "Text to copy")
                .attr("value", content)
                .flag("readonly", true)
        });
        let buttons = div("exports")
            .child(action("Download CSV", Self::download_csv).class("main"))
            .child(action("Download for Excel", Self::download_workbook).class("main"))
            .child(action("Copy table", Self::copy_table))
            .child(action("Copy link", Self::copy_link));
        let words = text("p", &self.export.words).class("hint").attr("role", "status");
        div("field").child(buttons).child(words).child(uncopied)
    }
}
