//! The menu of examples. Each is a link, and is computed when it is opened.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::platform::browser::document;
use crate::platform::fragment::{Fragment, unreadable};
use crate::ui::dom::{Node, div, el, text};
use crate::ui::widgets::{self, button, disclosure};

pub(super) struct Example {
    name: &'static str,
    title: &'static str,
    settings: &'static str,
    /// The axes that the picture opens on.
    pub(super) pair: Option<[usize; 2]>,
    /// What to look for.
    note: &'static str,
    /// The words and the address of a link to more.
    more: [&'static str; 2],
}

static EXAMPLES: [Example; 4] = [
    Example {
        name: "local-minimum",
        title: "The paper’s local minimum",
        settings: "d=2&n=10&k=8&variant=dem-bf&v=1&rows=2wM",
        pair: None,
        note: "No single swap improves these 8 of 10 points, yet a better subset exists. Run starts afresh many times, and finds it.",
        more: ["Try each swap", "#lesson=local-minimum"],
    },
    Example {
        name: "subset",
        title: "A subset in six dimensions",
        settings: "d=6&n=150&k=100&time=3&run=select",
        pair: None,
        note: "100 points chosen from 150 Sobol’ points are more even than the first 100 of them.",
        more: ["Compare the methods", "#view=compare&d=6&n=150&k=100"],
    },
    Example {
        name: "half-empty",
        title: "Sobol’ points that miss half a square",
        settings: "d=20&n=1000&k=500&time=2&run=measure",
        pair: Some([9, 17]),
        note: "These 1,000 points are even on each of 20 axes, yet x10 against x18 leaves half the square empty.",
        more: [
            "See newer Sobol’ points",
            "#d=20&n=1000&k=500&time=2&source=sobol-joe-kuo&run=measure",
        ],
    },
    Example {
        name: "record",
        title: "A record set",
        settings: "d=2&n=100&time=3&run=design",
        pair: None,
        note: "These points are placed freely, by the search that sets our records.",
        more: ["See the published values", "#experiment=records"],
    },
];
const PLAN: &str = "#view=design&run=design&n=30&factors=temperature%3D20..80%0Apressure%3D1..100:log%0Acatalyst%3DA,B,C&where=if+catalyst+%3D%3D+A+then+temperature+<%3D+60";

impl Example {
    /// The one that the link names, if it names one.
    pub(super) fn of(link: &Fragment) -> Result<Option<&'static Self>, String> {
        let find =
            |name| EXAMPLES.iter().find(|it| it.name == name).ok_or(unreadable("example", name));
        link.get("example").map(find).transpose()
    }

    pub(super) fn link(&self) -> Fragment {
        Fragment::read(self.settings)
    }

    pub(super) fn note(&self) -> Node {
        let more = text("a", self.more[0]).attr("href", self.more[1]);
        el("p").attr("id", "example").child(self.note).child(" ").child(more)
    }
}

pub(super) fn menu() -> Node {
    let links =
        EXAMPLES.iter().map(|it| text("a", it.title).attr("href", format!("#example={}", it.name)));
    let own = button("Points of your own").listen("click", |_| widgets::focus("pasted"));
    let entries = div("entries")
        .children(links)
        .child(own)
        .child(text("a", "A plan in your own units").attr("href", PLAN));
    disclosure("Examples").attr("id", "examples").child(entries.listen("click", |_| close()))
}

pub(super) fn close() {
    let Some(menu) = document().get_element_by_id("examples") else { return };
    if menu.query_selector(":focus").is_ok_and(|entry| entry.is_some()) {
        let summary = menu.first_element_child();
        let _ = summary.map(|summary| summary.unchecked_into::<HtmlElement>().focus());
    }
    let _ = menu.remove_attribute("open");
}
