//! Choosing k of n points, measuring a set, moving its points, and chaining these steps.

mod controls;
mod examples;
mod state;
mod steps;

pub(crate) use self::state::Workbench;
use crate::import::{Importer, Offered};
use crate::platform::fragment::Fragment;
use crate::runs::{Activity, RunResult};
use crate::screens::Screen;
use crate::ui::dom::{Node, div, text};

const WHY: &str =
    "Even points get more out of every experiment, simulation and average than random ones.";

impl Screen for Workbench {
    fn title(&self) -> String {
        "Workbench".into()
    }

    fn open(&mut self, link: &Fragment) -> Result<(), String> {
        let was_open = std::mem::replace(&mut self.has_opened, true);
        if let Some(chain) = self.handover.0.take() {
            self.form.use_origin(&chain.origin);
            self.form.adopt(&chain.settings());
            self.sets.show(chain);
        } else if !was_open || *link != self.fragment() {
            self.follow(link).inspect_err(|_| self.sets.start_afresh(self.form.origin()))?;
        }
        Ok(())
    }

    fn fragment(&self) -> Fragment {
        // Before the first visit, a bare link brings the last result or the example.
        if self.has_opened { self.form.write(Fragment::default()) } else { Fragment::default() }
    }

    fn take(&mut self, offered: &Offered) -> bool {
        self.has_opened = true;
        self.offer(offered.clone());
        true
    }

    fn view(&self) -> Node {
        let prompt = "Press Run to choose k of these points, or Measure to measure them all.";
        let result = self.sets.view(&self.form, prompt);
        let example = self.example.as_ref().filter(|(_, settings)| *settings == self.fragment());
        let lede = example.map_or(text("p", WHY).class("muted"), |(example, _)| example.note());
        let bar = div("title-bar").child(text("h1", "Spread points evenly")).child(lede);
        let body =
            div("set-screen").child(controls::view(self)).children(result).child(steps::view(self));
        div("titled").child(bar.child(examples::menu())).child(body).child(self.sets.report())
    }

    fn key(&mut self, key: &str) -> bool {
        if key == "Escape" {
            examples::close();
        }
        false
    }

    fn activity(&self) -> Option<Activity> {
        self.sets.run.activity()
    }

    fn is_animating(&self) -> bool {
        self.sets.is_animating()
    }

    fn tick(&mut self, seconds: f64) {
        self.sets.tick(seconds);
    }
}
