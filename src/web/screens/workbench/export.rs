//! Taking a result away, as a file or as a link.

use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::bench::Bench;
use super::link;
use crate::web::platform::browser::{self, window};
use crate::web::platform::workers::Order;
use crate::web::runs::job::Job;
use crate::web::ui::dom::{Node, div, el, text};
use crate::web::ui::runtime::update;
use crate::web::ui::widgets::button;

/// What came of "Copy link".
pub(super) enum Sharing {
    Copied,
    /// The browser keeps its clipboard closed, so the link is shown for copying by hand.
    Shown(String),
    TooLarge,
}

impl Bench {
    fn download(&mut self) {
        let Some(chain) = &self.chain else { return };
        let (route, points) = (self.route, chain.points().clone());
        let name = format!("stardisc-d{}-n{}.csv", points.dimension(), points.len());
        let order = Order::Write(points, chain.origin.units().cloned());
        self.export = Some(Job::spawn_for(route, 1, async move |crew, line| {
            let csv = crew.ask_as_is(&order).await;
            line.update(|bench: &mut Self| {
                bench.export = None;
                match csv {
                    Ok(csv) => browser::download(&name, "text/csv", csv),
                    Err(error) => bench.fail(&error),
                }
            });
        }));
    }

    fn copy_link(&mut self) {
        let Some(link) = self.chain.as_ref().and_then(|chain| link::to_result(&self.form, chain))
        else {
            self.sharing = Some(Sharing::TooLarge);
            return;
        };
        let here = window().location().href().unwrap_or_default();
        let url = format!("{}{link}", here.split('#').next().unwrap_or_default());
        let clipboard = window().navigator().clipboard();
        if clipboard.is_undefined() {
            self.sharing = Some(Sharing::Shown(url));
            return;
        }
        let writing = JsFuture::from(clipboard.write_text(&url));
        spawn_local(async move {
            let sharing = writing.await.map_or(Sharing::Shown(url), |_| Sharing::Copied);
            update(|bench: &mut Self| bench.sharing = Some(sharing));
        });
    }
}

pub(super) fn view(bench: &Bench) -> Node {
    let is_empty = bench.chain.is_none();
    let buttons = div("fields")
        .child(button("Download CSV").flag("disabled", is_empty).on_click(Bench::download))
        .child(button("Copy link").flag("disabled", is_empty).on_click(Bench::copy_link));
    let has_units = bench.chain.as_ref().is_some_and(|chain| chain.origin.units().is_some());
    let words = match &bench.sharing {
        _ if bench.export.is_some() => "Writing the file…",
        Some(Sharing::Copied) => "Copied. The link holds exactly these points.",
        Some(Sharing::Shown(_)) => "Copy this link, which holds exactly these points:",
        Some(Sharing::TooLarge) => "This set is too large for a link. Share the CSV file instead.",
        None if has_units => "The file will be in your own units, with your column names.",
        None => "",
    };
    let shown = match &bench.sharing {
        Some(Sharing::Shown(url)) => {
            let input = el("input").attr("type", "text").attr("aria-label", "Link");
            Some(input.attr("value", url).flag("readonly", true))
        }
        _ => None,
    };
    div("field")
        .child(buttons)
        .child(text("p", words).class("hint").attr("role", "status"))
        .child(shown)
}
