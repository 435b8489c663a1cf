//! A set as a file or as a link.

use stardisc::plan;

use super::{SetRun, link};
use crate::platform::{address, browser};
use crate::runs::origin::Origin;
use crate::ui::dom::{Node, div};
use crate::ui::widgets::button;

impl SetRun {
    fn download(&mut self) {
        self.playhead = None;
        let Some(chain) = self.chain() else { return };
        let points = chain.points();
        let name = format!("stardisc-d{}-n{}.csv", points.dimension(), points.len());
        if let Origin::Own(own) = &chain.origin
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
        let usual = if has_units {
            "The file will be in your own units, with your column names."
        } else {
            ""
        };
        div("field").child(buttons).children(self.export.view(usual))
    }
}
