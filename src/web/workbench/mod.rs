//! The workbench.

pub(crate) mod link;

use super::dom::{Node, div, text};
use super::fragment::Fragment;
use super::page::{Page, Screen};
use super::runtime::Part;
use super::views::{scene::Scene, square};
use super::widgets::{button, heading};
use super::workers::{Job, cores};
use crate::PointSet;
use crate::job::{self, Measure, Outcome, Request};

#[derive(Default)]
pub(crate) struct Workbench {
    job: Option<Job>,
    outcome: Option<Outcome>,
}

impl Part for Workbench {
    fn of(page: &mut Page) -> Option<&mut Self> {
        Some(&mut page.workbench)
    }
}

impl Workbench {
    fn measure(&mut self) {
        let coords =
            (0..40).flat_map(|i| [f64::from(i) / 40.0, (f64::from(i) * 0.618_034).fract()]);
        let Ok(points) = PointSet::new(2, coords.collect()) else { return };
        self.job = Some(Job::spawn(cores(), async move |crew, line| {
            let outcome =
                job::run(&Request::Measure(Measure::new(points)), crew, &mut |_| {}).await;
            line.update(|bench: &mut Self| (bench.outcome, bench.job) = (outcome.ok(), None));
        }));
    }
}

impl Screen for Workbench {
    fn title(&self) -> String {
        "Workbench".into()
    }

    fn open(&mut self, _: &Fragment) -> Result<(), String> {
        self.measure();
        Ok(())
    }

    fn fragment(&self) -> Fragment {
        Fragment::default().with("d", 2)
    }

    fn view(&self) -> Node {
        let controls = div("stack").child(heading("Workbench", "Measure a lattice."));
        let result = self.outcome.as_ref().map(|outcome| {
            let scene = Scene::new(&outcome.points, None, Some(&outcome.measurement.witness));
            div("card")
                .child(square::figure("points", &scene, [0, 1], ["x1".into(), "x2".into()]))
                .child(text("output", super::format::measurement(&outcome.measurement)))
        });
        let measure = button("Measure").class("primary").on_click(Self::measure);
        div("split").child(controls.child(measure)).child(result)
    }
}
