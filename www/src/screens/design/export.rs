//! Taking a plan away: as CSV, as a workbook, as cells to paste, as a link, or to the workbench.

use std::rc::Rc;

use js_sys::Uint8Array;
use stardisc::internal::SheetExt;
use stardisc::job;
use stardisc::table::Format;

use super::link;
use super::plan::Plan;
use super::settings::Task;
use crate::platform::storage::Attachment;
use crate::platform::{address, browser};
use crate::runs::export::Export;
use crate::runs::origin::{Origin, OwnSet};
use crate::runs::sets::step::Step;
use crate::runs::sets::{Chain, open_in_workbench};
use crate::ui::dom::{Node, div};
use crate::ui::format;
use crate::ui::widgets::button;

const WORKBOOK: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

type Action = fn(&mut Export, &Plan, &job::Plan);

/// After the user's own file, but never the same, so that it is not saved over that.
fn file_name(plan: &Plan, written: &job::Plan, extension: &str) -> String {
    let given = &plan.inputs.given;
    let own = given.source.as_ref().and_then(|source| source.name.rsplit_once('.'));
    let noun = if given.task == Task::Choose { "chosen" } else { "runs" };
    let stem = own.map_or("stardisc", |(stem, _)| stem);
    // A file from the round before ends in its own count.
    let earlier = stem.strip_suffix(noun).and_then(|stem| stem.strip_suffix('-')?.rsplit_once('-'));
    let stem = earlier
        .filter(|(_, count)| count.parse::<usize>().is_ok_and(|count| count != written.table.len()))
        .map_or(stem, |(stem, _)| stem);
    format!("{stem}-{}-{noun}.{extension}", written.table.len())
}

fn sentences(notes: &[String]) -> String {
    notes.iter().map(|note| format::sentence(note)).collect::<Vec<_>>().join(" ")
}

fn download_csv(export: &mut Export, plan: &Plan, written: &job::Plan) {
    browser::download(&file_name(plan, written, "csv"), "text/csv", plan.to_save(written).csv());
    export.say(sentences(&written.table.format_losses(Format::Csv)));
}

fn download_workbook(export: &mut Export, plan: &Plan, written: &job::Plan) {
    let (name, sheet) = (file_name(plan, written, "xlsx"), plan.to_save(written));
    export.save(name, WORKBOOK, async |crew| {
        let losses = sheet.format_losses(Format::Xlsx);
        let (bytes, notes) = crew.write_workbook(sheet).await?;
        Ok((Uint8Array::from(&bytes[..]).into(), sentences(&[losses, notes].concat())))
    });
}

fn copy_table(export: &mut Export, plan: &Plan, written: &job::Plan) {
    export.copy(plan.to_save(written).delimited('\t'), "Copied. Paste it into a spreadsheet.");
}

fn copy_link(export: &mut Export, plan: &Plan, _: &job::Plan) {
    let words = match plan.inputs.given.source {
        Some(_) => {
            "Copied. The link holds the factors and the runs in the picture, but no other column."
        }
        None => "Copied. The link holds the factors and exactly these runs.",
    };
    match link::to_plan(plan) {
        Ok(link) => export.copy(address::url_of(&link), words),
        Err(reason) => export.say(reason),
    }
}

pub(super) fn buttons(plan: &Rc<Plan>, is_running: bool) -> Node {
    let action = |label: &str, act: Action| {
        let plan = Rc::clone(plan);
        button(label).flag("disabled", is_running).on_click(move |export: &mut Export| {
            match plan.written() {
                Ok(written) => act(export, &plan, written),
                Err(error) => export.say(format::sentence(&error.to_string())),
            }
        })
    };
    div("exports")
        .child(action("Download CSV", download_csv).class("main"))
        .child(action("Download for Excel", download_workbook).class("main"))
        .child(action("Copy table", copy_table))
        .child(action("Copy link", copy_link))
}

pub(super) fn go_on_in_workbench(plan: &Plan) {
    let (setup, points) = (&plan.inputs.setup, plan.runs());
    let axes = setup.axes();
    let lines = match plan.inputs.given.source {
        None => Some(axes.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")),
        Some(_) => link::standalone(axes),
    };
    let own = OwnSet::new("your plan".into(), points.clone(), None);
    let own = OwnSet { factors: lines.unwrap_or_default(), ..own };
    let origin = Origin::Own(Attachment::new(own));
    open_in_workbench(Chain { origin, ground: points, steps: vec![Step::default()] });
}
