//! Taking a result away, as a file or as a link.

use super::{SetRun, link};
use crate::web::platform::{address, browser};
use crate::web::runs::job::Job;
use crate::web::ui::dom::{Node, div, el, text};
use crate::web::ui::widgets::button;

/// What came of "Copy link".
enum Sharing {
    Copied,
    /// The browser keeps its clipboard closed, so the link is shown for copying by hand.
    Shown(String),
    TooLarge,
}

#[derive(Default)]
pub(super) struct Export {
    writing: Option<Job>,
    copying: Option<Job>,
    sharing: Option<Sharing>,
}

impl Export {
    /// The result is about to change, so the link is no longer to it.
    pub(super) fn forget_link(&mut self) {
        (self.copying, self.sharing) = (None, None);
    }
}

impl SetRun {
    fn download(&mut self) {
        self.playhead = None;
        let Some(chain) = self.chain() else { return };
        let points = chain.points();
        let name = format!("stardisc-d{}-n{}.csv", points.dimension(), points.len());
        let units = chain.origin.units().cloned();
        self.export.writing = Some(Job::spawn_for(self.run.name(), 1, async move |crew, line| {
            let csv = crew.write_csv(points, units).await;
            line.update(|this: &mut Self| {
                this.export.writing = None;
                match csv {
                    Ok(csv) => browser::download(&name, "text/csv", csv),
                    Err(error) => this.run.fail(&error),
                }
            });
        }));
    }

    fn copy_link(&mut self) {
        self.playhead = None;
        let Some(url) = self.chain().and_then(link::to_result).map(|link| address::url_of(&link))
        else {
            self.export.sharing = Some(Sharing::TooLarge);
            return;
        };
        let copying = browser::copy(&url);
        self.export.copying = Some(Job::spawn_for(self.run.name(), 1, async move |_, line| {
            let sharing = if copying.await { Sharing::Copied } else { Sharing::Shown(url) };
            line.update(|this: &mut Self| this.export.sharing = Some(sharing));
        }));
    }

    pub(super) fn exports(&self) -> Node {
        let is_empty = self.chain().is_none();
        let buttons = div("fields")
            .child(button("Download CSV").flag("disabled", is_empty).on_click(Self::download))
            .child(button("Copy link").flag("disabled", is_empty).on_click(Self::copy_link));
        let has_units = self.chain().is_some_and(|chain| chain.origin.units().is_some());
        let (words, url) = match &self.export.sharing {
            _ if self.export.writing.is_some() => ("Writing the file…", None),

            Some(Sharing::Copied) => ("Copied. The link holds exactly these points.", None),
            Some(Sharing::Shown(url)) => {
                ("Copy this link, which holds exactly these points:", Some(url))
            }
            Some(Sharing::TooLarge) => {
                ("This set is too large for a link. Share the CSV file instead.", None)
            }
            None if has_units => {
                ("The file will be in your own units, with your column names.", None)
            }
            None => ("", None),
        };
        let shown = url.map(|url| {
            let input = el("input").attr("type", "text").attr("aria-label", "Link");
            input.attr("value", url).flag("readonly", true)
        });
        let words = text("p", words).class("hint").attr("role", "status");
        div("field").child(buttons).child(words).child(shown)
    }
}
