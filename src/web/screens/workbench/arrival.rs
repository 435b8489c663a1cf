//! How a bench comes by its points without a run: from settings, from a link or from storage.

use super::bench::Bench;
use super::chain::{Kept, Origin};
use super::form::Form;
use super::saved;
use crate::job::{Measure, Request};
use crate::web::platform::browser;
use crate::web::platform::fragment::Fragment;
use crate::web::platform::workers::cores;
use crate::web::ui::notice::notify;

/// A set from a link, a file or storage is shown as an interval if it takes longer than this.
const SECONDS_TO_RECALL: f64 = 10.0;

impl Bench {
    /// Changes a setting. A run keeps its points; otherwise the picture follows the settings.
    pub(super) fn edited(&mut self, is_ground: bool) {
        self.caution = None;
        if is_ground && self.work.is_none() {
            self.preview();
        }
    }

    /// Puts the result aside, for undoing: it must not pass for that of new settings.
    pub(super) fn clear(&mut self) {
        self.interrupt();
        self.history.extend(self.chain.take().filter(|chain| !chain.steps.is_empty()));
    }

    pub(super) fn start_afresh(&mut self) {
        self.clear();
        self.preview();
    }

    /// Brings back the last visit's result, if that is what the link is to.
    pub(super) fn restore(&mut self, link: &Fragment) -> bool {
        let Some(result) = saved::take_result(self.route) else { return false };
        let mut form = self.form.clone();
        let origin = form.read(&result.settings(), &[]).ok().and(form.origin());
        let Some(origin) = origin.filter(|_| !result.steps.is_empty()) else { return false };
        let written = |form: &Form| form.write(Fragment::default());
        // Before a reload, the user may have changed settings that leave the result on screen.
        let is_wanted = written(&form) == written(&self.form)
            || browser::is_reload() && self.form.origin().as_ref() == Some(&origin);
        if link.names().next().is_none() {
            self.form = form;
        } else if !is_wanted {
            return false;
        }
        self.recall(origin, result.steps);
        true
    }

    /// Shows the ground set that the settings describe, if there is one.
    fn preview(&mut self) {
        let Some(origin) = self.form.origin() else { return };
        self.with_ground(
            origin,
            true,
            Box::new(|bench, chain| {
                if bench.chain.as_ref().is_none_or(|shown| shown.origin != chain.origin) {
                    bench.show(chain);
                }
                bench.fill_in();
            }),
        );
    }

    /// Shows steps from a link or from storage, and measures them again.
    pub(super) fn recall(&mut self, origin: Origin, steps: Vec<Kept>) {
        self.with_ground(
            origin,
            steps.is_empty(),
            Box::new(|bench, mut chain| {
                chain.steps.clear();
                if let Err(fault) = steps.into_iter().try_for_each(|step| chain.recall(step)) {
                    notify(format!("The result could not be brought back: {fault}."));
                }
                let mut request = Measure::new(chain.points().clone());
                request.time = Some(SECONDS_TO_RECALL);
                let has_steps = !chain.steps.is_empty();
                bench.show(chain);
                saved::keep_result(bench);
                if has_steps {
                    bench.launch(Request::Measure(request), cores());
                }
            }),
        );
    }
}
