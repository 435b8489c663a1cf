//! A result and the work on it: what the workbench and the best set have in common.

use super::chain::{Chain, Kind, Origin, Step};
use super::export::Sharing;
use super::form::{Defaults, Form};
use super::viewer::Viewer;
use super::{fields, saved};
use crate::Error;
use crate::job::{self, Outcome, Progress, Request};
use crate::web::runs::job::Job;
use crate::web::ui::format;
use crate::web::ui::runtime::Part;

const MOST_UNDOS: usize = 20;

type Continuation = Box<dyn FnOnce(&mut Bench, Chain)>;

/// Work that ends in a result.
pub(super) struct Work {
    job: Job,
    /// Whether it is on the chain's last step, or still making the ground set.
    has_begun: bool,
    pub(super) fraction: Option<f64>,
    pub(super) current: Option<Outcome>,
}

/// Work that waits for the user to accept that it will take very long.
pub(super) struct Caution {
    pub(super) warning: String,
    chain: Chain,
    request: Request,
}

pub(super) struct Bench {
    /// The screen that it belongs to.
    pub(super) route: &'static str,
    pub(super) form: Form,
    pub(super) chain: Option<Chain>,
    /// Earlier chains, for undoing.
    pub(super) history: Vec<Chain>,
    pub(super) work: Option<Work>,
    /// Work that the user need not wait for: a preview, or the figures beside a result.
    pub(super) aside: Option<Job>,
    pub(super) export: Option<Job>,
    pub(super) caution: Option<Caution>,
    pub(super) failure: Option<String>,

    pub(super) sharing: Option<Sharing>,
    /// The frame that is shown while the last step's film plays.
    pub(super) playhead: Option<f64>,
    pub(super) viewer: Viewer,
}

impl Part for Bench {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        vec![&mut self.form, &mut self.viewer]
    }

    fn name(&self) -> &str {
        self.route
    }
}

impl Bench {
    pub(super) fn new(route: &'static str, defaults: Defaults) -> Self {
        Self {
            route,
            form: Form::new(defaults),
            chain: None,
            history: Vec::new(),
            work: None,
            aside: None,
            export: None,
            caution: None,
            failure: None,
            sharing: None,
            playhead: None,
            viewer: Viewer::default(),
        }
    }

    pub(super) fn last_step(&self) -> Option<&Step> {
        self.chain.as_ref()?.steps.last()
    }

    /// The last step, unless it is about to give way to work that has not begun.
    pub(super) fn result(&self) -> Option<&Step> {
        self.last_step().filter(|_| self.work.as_ref().is_none_or(|work| work.has_begun))
    }

    fn last_step_mut(&mut self) -> Option<&mut Step> {
        self.chain.as_mut()?.steps.last_mut()
    }

    /// Whether the settings can be used. If not, takes the user to the first that cannot.
    pub(super) fn check(&self, ignored: &[&str]) -> bool {
        self.form.first_fault(ignored).inspect(|name| fields::focus(name)).is_none()
    }

    /// Ends all work, keeping what a step has found so far.
    pub(super) fn interrupt(&mut self) {
        if self.work.take().is_some_and(|work| work.has_begun) {
            self.end_early();
        }
        (self.aside, self.caution, self.playhead) = (None, None, None);
        (self.failure, self.sharing) = (None, None);
    }

    fn end_early(&mut self) {
        let Some(step) = self.last_step_mut() else { return };
        if let Some(outcome) = &mut step.outcome {
            outcome.stopped = true;
        } else if !step.is_recalled {
            let mut chain = self.chain.take();
            chain.iter_mut().for_each(|chain| drop(chain.steps.pop()));
            let is_same_ground =
                |old: &mut Chain| chain.as_ref().is_some_and(|new| new.origin == old.origin);
            self.chain = self.history.pop_if(is_same_ground).or(chain);
        }
    }

    /// Shows another chain, and keeps the present one for undoing.
    pub(super) fn show(&mut self, chain: Chain) {
        self.interrupt();
        let is_built_on = !chain.steps.is_empty();
        let old = self.chain.replace(chain);
        // Typing a number goes through many ground sets that are not worth coming back to.
        self.history.extend(old.filter(|old| is_built_on || !old.steps.is_empty()));
        if self.history.len() > MOST_UNDOS {
            self.history.remove(0);
        }
    }

    pub(super) fn can_undo(&self) -> bool {
        !self.history.is_empty() || self.last_step().is_some()
    }

    pub(super) fn undo(&mut self) {
        self.work = None;
        self.interrupt();
        match (self.history.pop(), &mut self.chain) {
            (Some(earlier), chain) => *chain = Some(earlier),
            (None, Some(chain)) => drop(chain.steps.pop()),
            (None, None) => {}
        }
        if let Some(chain) = &self.chain {
            self.form.adopt(&chain.origin);
        }
        self.wrap_up();
    }

    /// Gives `then` the present chain if it starts from `origin`, and else a new one that does.
    /// The work counts as under way from now, unless it `is_preview`.
    pub(super) fn with_ground(&mut self, origin: Origin, is_preview: bool, then: Continuation) {
        self.interrupt();
        if let Some(chain) = self.chain.clone().filter(|chain| chain.origin == origin) {
            return then(self, chain);
        }
        let route = self.route;
        let job = Job::spawn_for(route, 1, async move |crew, line| {
            let ground = origin.points(crew).await;
            line.update(|bench: &mut Self| {
                bench.interrupt();
                match ground {
                    Ok(ground) => then(bench, Chain { origin, ground, steps: Vec::new() }),
                    Err(error) => bench.fail(&error),
                }
            });
        });
        if is_preview {
            self.aside = Some(job);
        } else {
            self.work = Some(Work { job, has_begun: false, fraction: None, current: None });
        }
    }

    /// Takes a step from the end of the chain, after asking if it would take very long.
    pub(super) fn step(&mut self, chain: Chain, request: Request) {
        let warning = match &request {
            Request::Measure(measure) => measure.warning(),
            Request::Select(select) => select.warning(),
            Request::Refine(refine) => refine.warning(),
            Request::Design(_) => None,
        };
        let Some(warning) = warning else { return self.begin(chain, request) };
        self.interrupt();
        if self.chain.as_ref().is_none_or(|shown| shown.origin != chain.origin) {
            self.show(chain.clone());
        }
        self.caution = Some(Caution { warning: format::sentence(&warning), chain, request });
    }

    pub(super) fn go_ahead(&mut self) {
        if let Some(Caution { chain, request, .. }) = self.caution.take() {
            self.begin(chain, request);
        }
    }

    fn begin(&mut self, mut chain: Chain, request: Request) {
        chain.begin(Kind::of(&request));
        self.show(chain);
        if let Request::Select(select) = &request {
            self.measure_baseline(select.k);
        }
        self.launch(request, self.form.workers());
        self.replay();
    }

    pub(super) fn launch(&mut self, request: Request, lanes: usize) {
        let route = self.route;
        let job = Job::spawn_for(route, lanes, async move |crew, line| {
            let mut report = |progress: Progress| {
                line.report(|bench: &mut Self| bench.absorb(progress));
            };
            let result = job::run(&request, crew, &mut report).await;
            line.update(|bench: &mut Self| bench.finish(result));
        });
        self.work = Some(Work { job, has_begun: true, fraction: None, current: None });
    }

    fn absorb(&mut self, progress: Progress) {
        if let Some(work) = &mut self.work {
            work.fraction = progress.fraction.or(work.fraction);
            work.current = progress.current.cloned();
        }
        if let Some(step) = self.last_step_mut() {
            step.absorb(progress);
        }
    }

    fn finish(&mut self, result: Result<Outcome, Error>) {
        self.work = None;
        match (result, self.last_step_mut()) {
            (Ok(outcome), Some(step)) => {
                step.trace.close(&outcome);
                step.settle(&outcome);
            }
            (Ok(_), None) => {}
            (Err(error), _) => {
                self.end_early();
                self.fail(&error);
            }
        }
        self.wrap_up();
    }

    pub(super) fn wrap_up(&mut self) {
        saved::keep_result(self);
        self.fill_in();
    }

    pub(super) fn fail(&mut self, error: &Error) {
        let advice = if matches!(error, Error::Worker(_)) {
            " It has been replaced, so you can try again."
        } else {
            ""
        };
        self.failure = Some(format::sentence(&error.to_string()) + advice);
    }

    pub(super) fn stop(&self) {
        if let Some(work) = &self.work {
            work.job.stop();
        }
    }
}
