//! Plain points in the unit cube, from a dimension, a number of points and a time.

use stardisc::Goal;
use stardisc::internal::updated;
use stardisc::job::{Design, Request};

use super::purpose;
use crate::platform::fragment::Fragment;
use crate::runs::fields;
use crate::runs::form::{Field, Form};
use crate::runs::sets::{SetRun, open_in_workbench};
use crate::runs::settings::{D, GOAL, N, SEED, TIME, WORKERS};
use crate::ui::dom::{Node, div, el, text};
use crate::ui::format;
use crate::ui::runtime::{Part, update_next};
use crate::ui::widgets::{button, disclosure};

const FIELDS: &[Field] = &[
    D.pinned("2"),
    N.pinned("100"),
    GOAL.pinned("balanced"),
    TIME.pinned("10"),
    SEED.pinned("1"),
    WORKERS.0,
];
const LEDE: &str = "Say how many points you need in the unit cube, and how long you will wait.";

pub(super) struct Cube {
    form: Form,
    pub(super) sets: SetRun,
    has_opened: bool,
}

impl Default for Cube {
    fn default() -> Self {
        let mut form = Form::new(FIELDS.iter().copied());
        form.on_edit = || update_next(|this: &mut Self| this.sets.preview(this.form.origin()));
        // The first release stored this screen's result under that name.
        Self { form, sets: SetRun::new("best"), has_opened: false }
    }
}

impl Part for Cube {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        vec![&mut self.form, &mut self.sets]
    }
}

impl Cube {
    pub(super) fn start(&mut self) {
        let form = &self.form;
        let (true, Some(origin), Some(time)) = (form.check(&[]), form.origin(), form.get(TIME))
        else {
            return;
        };
        let (seed, goal) = (form.seed(), form.get(GOAL).unwrap_or_default());
        self.sets.start(
            origin,
            |_| false,
            form.workers(),
            move |sobol| {
                Request::Design(updated!(Design {
                    goal,
                    time,
                    seed,
                    ..Design::new(sobol.dimension(), sobol.len())
                }))
            },
        );
    }

    fn account(&self) -> Option<Node> {
        let lines = self.sets.step()?.recipe.iter().map(|line| text("li", format::sentence(line)));
        let go_on = button("Go on in the workbench")
            .flag("disabled", self.sets.is_busy())
            .on_click(|sets: &mut SetRun| sets.chain().cloned().map_or((), open_in_workbench));
        let title = div("title").child(text("h2", "What it did"));
        let recipe = div("").child(title).child(el("ol").attr("id", "recipe").children(lines));
        Some(div("card stack steps-card").child(recipe).child(go_on))
    }

    pub(super) fn open_once(&mut self) {
        if !std::mem::replace(&mut self.has_opened, true)
            && !self.sets.restore(&mut self.form, true)
        {
            self.sets.start_afresh(self.form.origin());
        }
    }

    pub(super) fn open(&mut self, link: &Fragment) -> Result<(), String> {
        if std::mem::replace(&mut self.has_opened, true)
            && *link == self.write(Fragment::default().with("view", "design"))
        {
            return Ok(());
        }
        let settings = self.form.read(link, &["view", "v"]);
        if link.get("view") == Some("best") && link.get(GOAL.0.name).is_none() {
            self.form.set(GOAL.0.name, Goal::Star);
        }
        if !self.sets.restore(&mut self.form, link.clone().without("view").is_empty()) {
            self.sets.start_afresh(self.form.origin());
        }
        settings
    }

    pub(super) fn write(&self, link: Fragment) -> Fragment {
        self.form.write(link)
    }

    pub(super) fn view(&self) -> Node {
        let form = &self.form;
        let entries = [(D.0, "Dimension", ""), (N.0, "Points", ""), (TIME.0, "Time (s)", "")];
        let history =
            self.sets.history_buttons(|this: &mut Self, way| this.sets.go(way, &mut this.form));
        let controls = div("stack settings")
            .child(text("p", LEDE).class("muted"))
            .child(fields::numbers(form, &entries, &fields::excess(form)))
            .child(purpose::menu(form.get(GOAL).unwrap_or_default(), false))
            .children(self.sets.actions(button("Run").on_click(Self::start), history))
            .child(div("folders").child(disclosure("More").child(fields::seed(form))));
        let prompt = "These are Sobol’ points, the usual choice. Press Run for a better set.";
        let body = div("set-screen")
            .child(controls)
            .children(self.sets.view(form, prompt))
            .child(self.account());
        div("").child(body).child(self.sets.report())
    }
}
