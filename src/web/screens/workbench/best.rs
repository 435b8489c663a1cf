//! "Best set for me": a dimension, a number of points and a time are all that the user gives.

use super::bench::Bench;
use super::chain::Chain;
use super::form::Defaults;
use super::{Workbench, fields, reading};
use crate::job::{Design, Request};
use crate::web::platform::fragment::Fragment;
use crate::web::screens::Screen;
use crate::web::ui::dom::{Node, div, el, text};
use crate::web::ui::format;
use crate::web::ui::runtime::{Part, update_next};
use crate::web::ui::widgets::{button, disclosure, heading};

const DEFAULTS: Defaults =
    &[("d", "2"), ("n", "100"), ("time", "10"), ("seed", "1"), ("workers", "")];
const LEDE: &str = "Say how many points you need and how long you will wait. stardisc picks the \
                    starting set and the steps, and tells you what it did.";

pub(crate) struct Best {
    pub(super) bench: Bench,
    has_opened: bool,
}

impl Default for Best {
    fn default() -> Self {
        Self { bench: Bench::new("best", DEFAULTS), has_opened: false }
    }
}

impl Part for Best {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        vec![&mut self.bench]
    }
}

fn design(bench: &mut Bench) {
    let Some(origin) = bench.check(&[]).then(|| bench.form.origin()).flatten() else { return };
    let (time, seed) = (bench.form.time(), bench.form.seed());
    let then = move |bench: &mut Bench, chain: Chain| {
        let mut design = Design::new(chain.ground.dimension(), chain.ground.len());
        (design.time, design.seed) = (time.unwrap_or(design.time), seed);
        bench.step(Chain { steps: Vec::new(), ..chain }, Request::Design(design));
    };
    bench.with_ground(origin, false, Box::new(then));
}

impl Best {
    fn account(&self) -> Option<Node> {
        let step = self.bench.result().filter(|step| step.outcome.is_some())?;
        let lines = step.recipe.iter().map(|line| text("li", format::sentence(line)));
        let go_on = button("Go on in the workbench").flag("disabled", self.bench.work.is_some());
        let go_on = go_on.on_click(|bench: &mut Bench| {
            if let Some(chain) = bench.chain.clone() {
                update_next(|workbench: &mut Workbench| workbench.continue_with(chain));
            }
        });
        let recipe = div("")
            .child(text("h2", "What it did"))
            .child(el("ol").attr("id", "recipe").children(lines));
        Some(div("card stack trail").child(recipe).child(go_on))
    }
}

impl Screen for Best {
    fn title(&self) -> String {
        "Best set".into()
    }

    fn open(&mut self, link: &Fragment) -> Result<(), String> {
        let is_first = !std::mem::replace(&mut self.has_opened, true);
        if !is_first && *link == self.fragment() {
            return Ok(());
        }
        let settings = self.bench.form.read(link, &["view", "v"]);
        if !(is_first && self.bench.restore(&link.clone().without("view"))) {
            self.bench.start_afresh();
        }
        settings
    }

    fn fragment(&self) -> Fragment {
        let link = Fragment::default().with("view", "best");
        if self.has_opened { self.bench.form.write(link) } else { link }
    }

    fn view(&self) -> Node {
        let form = &self.bench.form;
        let entries = [("d", "Dimension", ""), ("n", "Points", ""), ("time", "Time (s)", "")];
        let controls = div("stack settings")
            .child(heading("Best set for me", LEDE))
            .child(fields::numbers(form, &entries, &form.excess().unwrap_or_default()))
            .child(reading::actions(&self.bench, button("Run").on_click(design), None))
            .child(div("folders").child(disclosure("More").child(fields::seed(form))));
        let prompt = "These are Sobol’ points, the usual choice. Press Run for a better set.";
        div("bench")
            .child(controls)
            .children(reading::view(&self.bench, prompt))
            .child(self.account())
    }

    fn is_animating(&self) -> bool {
        self.bench.is_animating()
    }

    fn tick(&mut self, seconds: f64) {
        self.bench.tick(seconds);
    }
}
