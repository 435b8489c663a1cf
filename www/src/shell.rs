//! What surrounds every screen: navigation, notices and credits.

use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::HtmlElement;

use crate::platform::browser::{document, window};
use crate::screens::Screen;
use crate::ui::dom::{Node, div, el, text};
use crate::ui::notice::Notice;
use crate::ui::widgets::button;

/// Without `links` to the screens, nothing surrounds it.
pub(super) fn view(links: Option<Vec<Node>>, notice: Option<Node>, screen: Node) -> Vec<Node> {
    let main = el("main").attr("id", "main").attr("tabindex", -1);
    let footer = links.is_some().then(footer);
    vec![links.map(header).into(), main.child(notice).child(screen), footer.into()]
}

/// A screen's entry in the navigation.
pub(super) fn link(name: &str, screen: &dyn Screen, is_shown: bool) -> Node {
    let link = text("a", name).attr("href", screen.fragment());
    let link = match screen.activity() {
        Some(activity) => {
            let done = format!("--done:{:.0}%", 100.0 * activity.fraction.unwrap_or(1.0));
            link.attr("aria-busy", true).attr("title", "Working…").attr("style", done)
        }
        None => link,
    };
    if is_shown { link.attr("aria-current", "page") } else { link }
}

fn header(links: Vec<Node>) -> Node {
    let other = if is_dark() { "light" } else { "dark" };
    let theme = el("button")
        .class("theme quiet")
        .attr("aria-label", format!("Switch to the {other} theme"))
        .attr("title", format!("Switch to the {other} theme"))
        .on_click(move |_: &mut Notice| set_theme(other));
    el("header")
        .class("masthead")
        .child(button("Skip to the content").class("skip").listen("click", |_| focus_main()))
        .child(div("brand").child("stardisc"))
        .child(el("nav").attr("aria-label", "Screens").children(links))
        .child(theme)
}

fn focus_main() {
    let main = document().get_element_by_id("main").unwrap_throw();
    let _ = main.unchecked_ref::<HtmlElement>().focus();
}

fn is_dark() -> bool {
    let chosen = document().document_element().and_then(|root| root.get_attribute("data-theme"));
    chosen.is_some_and(|theme| theme == "dark")
}

/// www/scripts/boot.js reads the stored choice before the first paint.
fn set_theme(theme: &str) {
    let _ = document().document_element().unwrap_throw().set_attribute("data-theme", theme);
    if let Ok(Some(storage)) = window().local_storage() {
        let _ = storage.set_item("stardisc-theme", theme);
    }
}

fn footer() -> Node {
    let paper = "Heuristic Approaches to Obtain Low-discrepancy Point Sets via Subset Selection";
    // stardisc.html has the notices inside, and says where.
    let packed = document().document_element().and_then(|root| root.get_attribute("data-notices"));
    let notices = packed.as_deref().unwrap_or("notices.html");
    el("footer")
        .class("colophon")
        .child("After Clément, Doerr and Paquete, ")
        .child(text("a", paper).attr("href", "https://arxiv.org/abs/2306.15276"))
        .child(". Everything is computed on this device, and nothing leaves it. ")
        .child(text("a", "Licences").attr("href", notices).attr("target", "_blank"))
}
