//! The controls for importing, and the reader's report with the means to overrule it.

use stardisc::io::{Decimal, Delimiter, Encoding, Setting};
use stardisc::limits::{MAX_DIMENSION, MAX_FILE_BYTES, MAX_POINTS};

use super::offer::{Import, Importer, Offer, Offered, Verdict, forward, revise};
use super::preview;
use crate::ui::dom::{Node, control, div, el, text};
use crate::ui::format;
use crate::ui::widgets::{button, disclosure, field, number_input, select};

const TRANSPOSE: &str = "Swap rows and columns";
const RESCALE: &str = "Rescale each column to [0, 1]";

/// A button that opens a file.
pub(crate) fn picker<S: Importer>(label: &str) -> Node {
    let input = el("input").attr("type", "file").on("change", |screen: &mut S, event| {
        if let Some(file) = control(event).files().and_then(|files| files.get(0)) {
            screen.offer(Offered::file(file));
        }
        // Otherwise the same file, once mended, could not be picked again.
        control(event).set_value("");
    });
    text("label", label).class("button picker").child(input)
}

pub(crate) fn view<S: Importer>(import: &Import) -> Node {
    let limits = format!(
        "Or drop it anywhere. CSV, a workbook, JSON, NumPy, or what R, MATLAB or Julia print: up to {}, dimension {MAX_DIMENSION} and {}\u{a0}MB.",
        format::points(MAX_POINTS),
        MAX_FILE_BYTES / 1_000_000,
    );
    let pick =
        div("field").child(picker::<S>("Open a file…")).child(text("p", limits).class("hint"));
    let area = el("textarea")
        .attr("rows", 3)
        .attr("placeholder", "0.25, 0.75\n0.75, 0.25")
        .attr("spellcheck", false)
        .on_input(|screen: &mut S, typed| screen.import().typed = typed)
        .attr("value", &import.typed);
    let take = button("Use these points").flag("disabled", import.typed.trim().is_empty());
    let take = take.on_click(|screen: &mut S| {
        let typed = Offered::text(&screen.import().typed);
        screen.offer(typed);
    });
    let paste = field("pasted", "Paste or type points").around(area).child(take);
    disclosure("Your own points").child(div("stack").child(pick).child(paste))
}

pub(crate) fn report<S: Importer>(import: &Import) -> Option<Node> {
    let offer = import.offer.as_ref()?;
    let name = text("strong", format::shortened(&offer.source.name));
    let is_in_other_units =
        !S::TAKES_TABLES && offer.preview.as_ref().is_some_and(|it| it.is_in_other_units);
    let (class, role, words, remarks) = match &offer.verdict {
        None => ("", "status", ": reading…".into(), &[][..]),
        Some(Verdict::Read { summary, notes }) => {
            ("", "status", format!(": {summary}."), &notes[..])
        }
        Some(Verdict::Refused(remark))
            if is_in_other_units && remark.setting == Some(Setting::Rescale) =>
        {
            (
                "",
                "status",
                " is a table in its own units. Say which columns are factors, or rescale them all."
                    .into(),
                std::slice::from_ref(remark),
            )
        }
        Some(Verdict::Refused(remark)) => {
            ("failure", "alert", " was not read.".to_string(), std::slice::from_ref(remark))
        }
    };
    let notes = remarks.iter().map(|remark| text("li", format::sentence(&remark.message)));
    let notes = el("ul").children(notes);
    // Notes change with each click, and above the preview they would move it from under the hand.
    let (cause, notes) = if role == "alert" { (Some(notes), None) } else { (None, Some(notes)) };
    let remedy = |setting, label, is_apt: bool| {
        (is_apt && offer.choices.get(setting).is_empty()).then(|| {
            button(label).on_click(move |screen: &mut S| {
                revise(screen, |offer| offer.choices.set(setting, "yes".into()))
            })
        })
    };
    let is_about = |setting| remarks.iter().any(|remark| remark.setting == Some(setting));
    let choose = is_in_other_units
        .then(|| button("Choose factors…").class("primary").on_click(forward::<S>));
    let reset = (!offer.choices.is_empty()).then(|| {
        button("Undo my choices")
            .class("quiet")
            .on_click(|screen: &mut S| revise(screen, |offer| offer.choices = Default::default()))
    });
    let settings = Setting::ALL.iter().filter_map(|&setting| choice::<S>(offer, setting));
    let settings = disclosure("Read it differently")
        .flag("open", offer.shows_settings)
        .child(div("choices").children(settings));
    let close = button("×").class("quiet close").attr("aria-label", "Close the report");
    let close = close
        .on_click(|screen: &mut S| (screen.import().offer, screen.import().job) = (None, None));
    let verdict = el("p").child(name).child(words);
    let report = div("notice report")
        .class(class)
        .attr("id", "report")
        .child(close)
        .child(div("").attr("role", role).child(verdict).child(cause))
        .child(remedy(Setting::Transpose, TRANSPOSE, is_about(Setting::Transpose)))
        .child(choose)
        .child(remedy(Setting::Rescale, RESCALE, is_in_other_units))
        .child(preview::view::<S>(offer))
        .child(notes)
        .child(settings)
        .child(reset);
    Some(report)
}

fn choice<S: Importer>(offer: &Offer, setting: Setting) -> Option<Node> {
    let chosen = offer.choices.get(setting);
    let menu = |unset, names: Vec<&'static str>| {
        select(chosen, [("", unset)].into_iter().chain(names.into_iter().map(|name| (name, name))))
    };
    let typed =
        |example| number_input(chosen).attr("inputmode", "text").attr("placeholder", example);
    #[warn(clippy::wildcard_enum_match_arm)]
    let (label, control) = match setting {
        Setting::Encoding => {
            ("Encoding", menu("guess", Encoding::ALL.iter().map(|x| x.name()).collect()))
        }
        Setting::Delimiter => {
            ("Delimiter", menu("guess", Delimiter::ALL.iter().map(|x| x.name()).collect()))
        }
        Setting::Decimal => {
            ("Decimal mark", menu("guess", Decimal::ALL.iter().map(|x| x.name()).collect()))
        }
        Setting::Header => ("Header row", menu("guess", vec!["yes", "no"])),
        Setting::Rescale if S::TAKES_TABLES => return None,
        Setting::Rescale => ("Rescale to [0, 1]", menu("no", vec!["yes"])),
        Setting::Skip => ("Lines to skip", typed("guess")),
        Setting::Columns => ("Columns", typed("as in 2-4, heat")),
        Setting::Set => ("Which set or sheet", typed("0 for all")),
        Setting::Transpose => ("Points as columns", menu("no", vec!["yes"])),
        // The preview is the control for these.
        Setting::Rows => return None,
        _ => return None,
    };
    let control = control.on_input(move |screen: &mut S, choice| {
        revise(screen, |offer| {
            offer.choices.set(setting, choice);
            offer.shows_settings = true;
        })
    });
    Some(field(&format!("read-{setting}"), label).around(control))
}
