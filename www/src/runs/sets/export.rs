//! A set as a file or as a link.

use stardisc::io::Sheet;
use stardisc::plan;

use super::{Chain, SetRun, link};
use crate::platform::{address, browser};
use crate::runs::origin::Origin;
use crate::ui::dom::{Node, div};
use crate::ui::widgets::button;

/// The file's table and its chosen rows, if the result is such a choice.
fn whole_rows(chain: &Chain) -> Option<(&Sheet, Vec<usize>)> {
    let Origin::Own(own) = &chain.origin else { return None };
    own.table.as_deref().zip(chain.chosen_rows())
}

impl SetRun {
    fn download(&mut self) {
        self.playhead = None;
        let Some(chain) = self.chain() else { return };
        let points = chain.points();
        let name = format!("stardisc-d{}-n{}.csv", points.dimension(), points.len());
        if let Some((table, rows)) = whole_rows(chain) {
            return browser::download(&name, "text/csv", table.with_rows(&rows).csv());
        } else if let Origin::Own(own) = &chain.origin
            && let Some(factors) = own.plan_factors()
        {
            return browser::download(&name, "text/csv", plan::sheet(&factors, &points).csv());
        }
        let units = chain.origin.units().cloned();
        self.export.save(name, "text/csv", async |crew| {
            Ok((crew.write_csv(points, units).await?, String::new()))
        });
    }

    fn copy_link(&mut self) {
        self.playhead = None;
        match self.chain().and_then(link::to_result) {
            Some(link) => self
                .export
                .copy(address::url_of(&link), "Copied. The link holds exactly these points."),
            None => {
                self.export.say("This set is too large for a link. Share the CSV file instead.")
            }
        }
    }

    pub(super) fn exports(&self) -> Node {
        let is_empty = self.chain().is_none();
        let buttons = div("fields")
            .child(button("Download CSV").flag("disabled", is_empty).on_click(Self::download))
            .child(button("Copy link").flag("disabled", is_empty).on_click(Self::copy_link));
        let has_units =
            self.chain().is_some_and(|chain| !self.labels(&chain.origin).factors.is_empty());
        let usual = if self.chain().and_then(whole_rows).is_some() {
            "The file will have the chosen rows, with all their columns."
        } else if has_units {
            "The file will be in your own units, with your column names."
        } else {
            ""
        };
        div("field").child(buttons).children(self.export.view(usual))
    }
}
