//! The picture of a plan, or of what there is before one.

use std::rc::Rc;

use stardisc::internal::SetupExt;
use stardisc::plan::Factor;

use super::inputs::Inputs;
use super::plan::Plan;
use super::planner::Planner;
use super::settings::Task;
use crate::ui::dom::{Node, div, text};
use crate::ui::format;
use crate::ui::plots::forbidden::Forbidden;
use crate::ui::plots::highlight::Highlight;
use crate::ui::plots::labels::Labels;
use crate::ui::plots::matrix;
use crate::ui::plots::triangle::Triangle;

impl Planner {
    pub(super) fn picture(&self, title: &str) -> Node {
        let Some(inputs) = self.shown_inputs() else {
            let words = "The picture follows once the factors and rules are complete.";
            return div("picture absent").child(text("p", words));
        };
        let (plan, mut labels) = (self.plan(), self.labels(&inputs));
        let chosen = plan.and_then(|plan| chosen_points(plan));
        let points = plan.filter(|_| chosen.is_none()).map(|plan| &plan.outcome.points);
        let Some(points) = points.or(inputs.setup.points()) else {
            let blank = Triangle::of(&labels)
                .map_or_else(|| matrix::blank("points", &labels), |it| it.blank("points", &labels));
            return div("picture unfilled").child(blank);
        };
        if plan.is_none() {
            labels.nouns = labels.nouns.map(|[_, earlier]| ["candidate", earlier]);
        }
        let scene = self.viewer.stage(points, chosen.as_deref(), None, &labels);
        div("picture").children(self.viewer.picture(&scene, &format!("{title}.")))
    }

    fn labels(&self, inputs: &Rc<Inputs>) -> Labels {
        let labels = inputs.labels.get_or_init(|| labels(inputs)).clone();
        Labels {
            colouring: self.colours.colouring(
                &self.form,
                inputs,
                self.plan().filter(|_| !self.run.is_running()).map(|it| &**it),
            ),
            ..labels
        }
    }
}

/// The chosen rows, counted among the candidates in the picture.
fn chosen_points(plan: &Plan) -> Option<Vec<usize>> {
    let rows = plan.inputs.setup.rows();
    let mut chosen =
        Vec::from_iter(plan.chosen()?.iter().filter_map(|row| rows.binary_search(row).ok()));
    chosen.sort_unstable();
    Some(chosen)
}

fn labels(Inputs { given, setup, .. }: &Inputs) -> Labels {
    let nouns = match given.task {
        Task::New => ["run", ""],
        Task::Add => ["new run", "earlier run"],
        Task::Choose => ["chosen", "already run"],
    };
    let names = setup.factors().iter().map(Factor::name);
    // A first column that is no factor most likely names the rows.
    let named =
        given.source.as_ref().filter(|source| source.other_columns(names).first() == Some(&0));
    let ids: Vec<&str> =
        named.iter().flat_map(|source| source.sheet.cells(0)).map(|cell| cell.text()).collect();
    let added = given
        .source
        .iter()
        .filter(|_| given.task == Task::Add)
        .flat_map(|source| source.sheet.len()..source.sheet.len() + setup.request().n);
    let name = |row: usize| match ids.get(row) {
        Some(id) => format!("Row {} ({})", row + 1, format::shortened(id)),
        None => format!("Row {}", row + 1),
    };
    Labels {
        factors: setup.axes().into(),
        nouns: Some(nouns),
        earlier: if given.task == Task::Add {
            (0..setup.rows().len()).collect()
        } else {
            setup.kept().into()
        },
        row_names: setup.rows().iter().copied().chain(added).map(name).collect(),
        empty_box: setup.empty_box().map(|empty| Highlight::of_box(&empty.sides)),
        forbidden: Forbidden::of(setup.region()),
        colouring: None,
    }
}
