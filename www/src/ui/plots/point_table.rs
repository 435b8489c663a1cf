//! A scene's points as a table, folded away below its picture.

use stardisc::internal::PointSetExt;

use super::axes;
use super::scene::Scene;
use crate::ui::dom::{Node, control};
use crate::ui::format;
use crate::ui::runtime::Part;
use crate::ui::widgets::{disclosure, pages, table};

const ROWS_A_PAGE: usize = 25;

#[derive(Default)]
pub(super) struct PointTable {
    /// `None` while it is folded away.
    page: Option<usize>,
}

impl Part for PointTable {}

impl PointTable {
    pub(super) fn view(&self, scene: &Scene) -> Node {
        let folder = disclosure("The points as a table").on("toggle", |this: &mut Self, event| {
            this.page = control(event).has_attribute("open").then_some(0);
        });
        let Some(page) = self.page else { return folder };
        let count = scene.chosen_count();
        let page = page.min((count - 1) / ROWS_A_PAGE);
        let rows = scene.chosen_rows().skip(page * ROWS_A_PAGE).take(ROWS_A_PAGE).map(|row| {
            let coordinates = scene.points.point(row).iter().enumerate().map(|(axis, &x)| {
                let factor = scene.labels.factors.get(axis);
                factor.map_or_else(|| format::decimal(x), |factor| axes::value(factor, x))
            });
            let standing = scene.witness.is_some().then(|| scene.standing(row).to_string());
            [row.to_string()].into_iter().chain(coordinates).chain(standing).collect()
        });
        let headings = ["Row".to_string()]
            .into_iter()
            .chain((0..scene.points.dimension()).map(|axis| scene.axis_name(axis)))
            .chain(scene.witness.is_some().then(|| "Worst box".into()));
        let pages = pages(page, ROWS_A_PAGE, count, |this: &mut Self, page| this.page = Some(page));
        folder.flag("open", true).child(pages).child(table("Points", headings, rows))
    }
}
