//! The workbench's column of settings.

use super::fields::{self, about_variant, menu, numbers, switch};
use super::form::Form;
use super::{Intent, Workbench, reading};
use crate::web::import;
use crate::web::platform::fragment::Fragment;
use crate::web::platform::workers::cores;
use crate::web::ui::dom::{Node, div, text};
use crate::web::ui::widgets::{button, disclosure, heading};
use crate::{Method, Variant};

const LEDE: &str = "Each box from the origin should hold its fair share of the points. The star \
                    discrepancy is how far off the worst box is.";

pub(super) fn view(workbench: &Workbench) -> Node {
    let form = &workbench.bench.form;
    let start = |label, intent| {
        button(label).on_click(move |workbench: &mut Workbench| workbench.start(intent))
    };
    let measure =
        start("Measure", Intent::Measure).attr("title", "Measure all n points, without choosing");
    let folders = div("folders")
        .child(more(form))
        .child(fields::source(form))
        .child(import::view::<Workbench>(&workbench.import));
    div("stack settings")
        .child(heading("Choose evenly spread points", LEDE))
        .child(fields::sizes(form))
        .child(variant(form))
        .child(reading::actions(&workbench.bench, start("Run", Intent::Select), Some(measure)))
        .child(import::report::<Workbench>(&workbench.import))
        .child(folders)
}

fn variant(form: &Form) -> Node {
    let label =
        |variant: &Variant| (variant.name(), format!("{variant}: {}", about_variant(*variant).0));
    let hint = about_variant(form.get("variant").unwrap_or_default()).1;
    menu(form, "variant", "Variant", hint, Variant::ALL.iter().map(label).collect())
}

fn more(form: &Form) -> Node {
    let variant: Variant = form.get("variant").unwrap_or_default();
    let is_exact_swap = matches!(variant, Variant::DemBf | Variant::DemNbf);
    let is_swap = is_exact_swap || matches!(variant, Variant::TaBf | Variant::TaNbf);
    let budget = [
        ("time", "Time (s)", "auto"),
        ("restarts", "Restarts", "auto"),
        ("steps", "Steps", "auto"),
    ];
    let budget_hint =
        "Restarts are for the paper’s variants. Steps make pool and random repeat exactly.";
    let evaluator = is_exact_swap.then(|| {
        let options =
            vec![("branch", "branch and bound".into()), ("dem", "DEM, as in the paper".into())];
        menu(
            form,
            "evaluator",
            "Swaps decided by",
            "Both are exact, but DEM is far slower.",
            options,
        )
    });
    let order = is_swap.then(|| {
        div("").child(switch(form, "depth-first", "Try swaps depth first")).child(switch(
            form,
            "plateau",
            "Keep swaps that tie",
        ))
    });
    let methods = Method::ALL
        .iter()
        .map(|&method| (method.name(), format!("{method}: {}", about_method(method))));
    let comparison = form.write(Fragment::default().with("view", "compare"));
    let comparison =
        ["variant", "restarts", "steps", "evaluator", "depth-first", "plateau", "method"]
            .iter()
            .fold(comparison, |link, name| link.without(name));
    let contents = div("stack")
        .child(fields::seed(form))
        .child(numbers(form, &budget, budget_hint))
        .child(evaluator)
        .child(order)
        .child(menu(
            form,
            "method",
            "Method for all n points",
            "What “Measure” uses.",
            methods.collect(),
        ))
        .child(numbers(
            form,
            &[("workers", "Workers", &cores().to_string())],
            "One for each core, unless set.",
        ))
        .child(text("a", "Compare variants on these points").attr("href", comparison));
    disclosure("More").child(contents)
}

fn about_method(method: Method) -> &'static str {
    match method {
        Method::Auto => "exact if time allows",
        Method::Branch => "exact and fast",
        Method::Dem => "exact, the classic",
        Method::Grid => "exact, every corner",
        Method::Ta => "a lower bound only",
    }
}
