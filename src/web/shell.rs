//! What surrounds every screen: navigation, notices and credits.

use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::HtmlElement;

use super::browser::{document, window};
use super::dom::{Node, div, el, text};
use super::page::{Page, Route};
use super::widgets::{Tone, button, notice};

pub(super) fn view(page: &Page) -> Vec<Node> {
    let message = page.notice.as_ref().map(|message| {
        let dismiss =
            button("Dismiss").class("quiet").on_click(|page: &mut Page| page.notice = None);
        notice(Tone::Caution, message).attr("id", "notice").child(dismiss)
    });
    let main = el("main").attr("id", "main").attr("tabindex", -1).child(message);
    vec![header(page), main.child(page.screen().view()), footer()]
}

fn header(page: &Page) -> Node {
    let links = Route::ALL.map(|(route, name)| {
        let link = text("a", name).attr("href", page.screen_at(route).fragment());
        if route == page.route { link.attr("aria-current", "page") } else { link }
    });
    let other = if is_dark() { "light" } else { "dark" };
    let theme = el("button")
        .class("theme quiet")
        .attr("aria-label", format!("Switch to the {other} theme"))
        .attr("title", format!("Switch to the {other} theme"))
        .on_click(move |_: &mut Page| set_theme(other));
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

/// www/boot.js reads the stored choice before the first paint.
fn set_theme(theme: &str) {
    let _ = document().document_element().unwrap_throw().set_attribute("data-theme", theme);
    if let Ok(Some(storage)) = window().local_storage() {
        let _ = storage.set_item("stardisc-theme", theme);
    }
}

fn footer() -> Node {
    let paper = "Heuristic Approaches to Obtain Low-discrepancy Point Sets via Subset Selection";
    el("footer")
        .class("colophon")
        .child("After Clément, Doerr and Paquete, ")
        .child(text("a", paper).attr("href", "https://arxiv.org/abs/2306.15276"))
        .child(". Everything is computed on this device, and nothing leaves it.")
}
