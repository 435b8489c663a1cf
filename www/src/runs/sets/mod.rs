//! Runs whose result is a point set, as the workbench and the design screen have them.

mod chain;
mod export;
pub(crate) mod follow_up;
mod in_use;
pub(crate) mod link;
pub(crate) mod panel;
mod picture;
pub(crate) mod progress_chart;
mod proving;
pub(crate) mod step;
mod trace;

use std::cell::RefCell;

pub(crate) use self::chain::Chain;
use stardisc::internal::updated;
use stardisc::job::{self, Measure, Outcome, Progress, Request};
use stardisc::{Error, Measurement, PointSet};

use self::step::{Kind, Step};
use super::export::Export;
use super::form::Form;
use super::job::{Job, Line};
use super::origin::Origin;
use super::report::Reporter;
use super::{Run, RunResult, Way, status};
use crate::platform::address;
use crate::platform::browser::{document, prefers_reduced_motion};
use crate::platform::fragment::Fragment;
use crate::platform::workers::{Workers, cores};
use crate::ui::dom::Node;
use crate::ui::format;
use crate::ui::plots::labels::Labels;
use crate::ui::plots::viewer::Viewer;
use crate::ui::runtime::{Part, update_next};

/// A set from a link or a file is shown as an interval if it takes longer than this to measure.
const SECONDS_TO_MEASURE: f64 = 10.0;

/// A result on its way from another screen to the workbench.
#[derive(Default)]
pub(crate) struct Handover(pub(crate) Option<Chain>);

impl Part for Handover {}

pub(crate) fn open_in_workbench(chain: Chain) {
    update_next(|handover: &mut Handover| handover.0 = Some(chain));
    address::follow(&Fragment::default());
}

/// Work that waits for the user to accept that it will take very long.
struct Caution {
    warning: String,
    chain: Chain,
    request: Request,
    lanes: usize,
}

pub(crate) struct SetRun {
    pub(crate) run: Run<Chain>,
    /// The work has given nothing yet, so the result is still the one that it will replace.
    is_waiting: bool,
    caution: Option<Caution>,
    /// Work that the user need not wait for: a preview, or the figures beside a result.
    background: Option<Job>,
    export: Export,
    /// The frame on show while the last step's movement is replayed.
    playhead: Option<f64>,
    pub(crate) viewer: Viewer,
    /// The names and units of the origin that was last asked about.
    labels: RefCell<Option<(Origin, Labels)>>,
    reporter: Reporter,
    /// The level to prove, as it is typed.
    level: String,
}

impl Part for SetRun {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        vec![&mut self.run, &mut self.viewer, &mut self.reporter, &mut self.export]
    }

    fn name(&self) -> &str {
        self.run.name()
    }
}

impl SetRun {
    pub(crate) fn new(name: &'static str) -> Self {
        let (caution, background, playhead, viewer) = Default::default();
        Self {
            run: Run::new(name),
            is_waiting: false,
            caution,
            background,
            export: Export::new(name),
            playhead,
            viewer,
            labels: RefCell::default(),
            reporter: Reporter::new(name),
            level: String::new(),
        }
    }

    pub(crate) fn chain(&self) -> Option<&Chain> {
        self.run.result()
    }

    /// The last step, unless it is about to give way to other work.
    pub(crate) fn step(&self) -> Option<&Step> {
        self.chain()?.steps.last().filter(|_| !(self.is_waiting && self.run.is_running()))
    }

    /// Whether what is on show is not the final result yet.
    pub(crate) fn is_busy(&self) -> bool {
        self.run.is_running() || self.playhead.is_some()
    }

    /// Ends all work, keeping what a step has found so far.
    fn interrupt(&mut self) {
        self.run.cancel();
        (self.background, self.caution, self.playhead) = (None, None, None);
        self.export.clear();
    }

    /// As [`Run::restore`].
    pub(crate) fn restore(&mut self, form: &mut Form, is_bare: bool) -> bool {
        let is_restored = self.run.restore(form, is_bare);
        if is_restored {
            self.complete();
        }
        is_restored
    }

    /// Shows a chain from elsewhere.
    pub(crate) fn show(&mut self, chain: Chain) {
        self.interrupt();
        self.run.show(chain);
        self.complete();
    }

    /// Works out what the chain lacks, beginning with its last step's value.
    fn complete(&mut self) {
        let is_unmeasured =
            |chain: &&Chain| chain.steps.last().is_some_and(|it| it.outcome.is_none());
        let Some(chain) = self.chain().filter(is_unmeasured) else { return self.follow_up() };
        let measure =
            updated!(Measure { time: Some(SECONDS_TO_MEASURE), ..Measure::new(chain.points()) });
        self.work(None, cores(), async move |crew, report| {
            job::run(&Request::Measure(measure), crew, report).await
        });
    }

    /// Goes one change back or on, and gives the form that result's settings. Before the first result
    /// that is known, Undo takes its last step off.
    pub(crate) fn go(&mut self, way: Way, form: &mut Form) {
        self.interrupt();
        match self.chain().filter(|_| way == Way::Undo && !self.run.can(way)).cloned() {
            Some(mut chain) => {
                chain.steps.pop();
                self.run.replace(chain, way);
            }
            None => self.run.go(way),
        }
        self.chain().inspect(|chain| form.adopt(&chain.settings()));
        self.complete();
    }

    pub(crate) fn history_buttons<P: Part>(&self, go: fn(&mut P, Way)) -> [Node; 2] {
        let can_undo = self.run.can(Way::Undo) || self.chain().is_some_and(|it| !it.is_blank());
        let button = |way| status::history_button(way).on_click(move |part| go(part, way));
        let redo = self.run.can(Way::Redo).then(|| button(Way::Redo));
        [button(Way::Undo).flag("disabled", !can_undo), redo.into()]
    }

    /// Shows the latest result that gave way and is for the form's settings. Says whether there is one.
    pub(crate) fn bring_back(&mut self, form: &Form) -> bool {
        let earlier = self.run.history.find(|it| form.differences(&it.settings()).is_empty());
        earlier.cloned().map(|chain| self.show(chain)).is_some()
    }

    /// Makes further measuring a change of its own, which Undo takes back alone.
    fn mark_for_undo(&mut self) {
        self.chain().cloned().into_iter().for_each(|chain| self.run.show(chain));
    }

    /// Follows an edit of the settings: the picture shows their ground set, unless work is under way.
    pub(crate) fn preview(&mut self, origin: Option<Origin>) {
        self.caution = None;
        let Some(origin) = origin.filter(|_| !self.run.is_running()) else { return };
        if self.chain().is_some_and(|chain| chain.origin == origin) {
            return self.follow_up();
        }
        self.interrupt();
        self.background = Some(Job::spawn_for(self.run.name(), 1, async move |crew, line| {
            let ground = origin.points(crew).await;
            line.update(|this: &mut Self| match ground {
                Ok(ground) => this.show(Chain { origin, ground, steps: Vec::new() }),
                Err(error) => this.run.fail(&error),
            });
        }));
    }

    /// Puts the result aside for undoing, and shows that ground set alone.
    pub(crate) fn start_afresh(&mut self, origin: Option<Origin>) {
        self.interrupt();
        if let Some(chain) = self.chain() {
            self.run.show(Chain { steps: Vec::new(), ..chain.clone() });
        }
        self.preview(origin);
    }

    /// Takes a step from `origin`. If the present chain starts there too, its first steps stay for
    /// as long as `keeps` says so. `request` is given the points that these leave.
    pub(crate) fn start(
        &mut self,
        origin: Origin,
        keeps: impl Fn(Kind) -> bool,
        lanes: usize,
        request: impl FnOnce(PointSet) -> Request + 'static,
    ) {
        self.interrupt();
        if let Some(chain) = self.chain().filter(|chain| chain.origin == origin) {
            let steps = chain.steps.iter().take_while(|step| keeps(step.kind)).cloned().collect();
            let chain = Chain { origin, ground: chain.ground.clone(), steps };
            return self.propose(request(chain.points()), chain, lanes);
        }
        self.is_waiting = true;
        self.run.start(1, async move |crew, line| {
            let chain = Chain { ground: origin.points(crew).await?, origin, steps: Vec::new() };
            line.update(|this: &mut Self| {
                this.show(chain.clone());
                this.propose(request(chain.points()), chain, lanes);
            });
            Ok(())
        });
    }

    fn propose(&mut self, mut request: Request, chain: Chain, lanes: usize) {
        if let Request::Refine(refine) = &mut request {
            refine.factors = self.labels(&chain.origin).factors.to_vec();
        }
        let warning = match &request {
            Request::Measure(measure) => measure.warning(),
            Request::Select(select) => select.warning(),
            Request::Refine(refine) => refine.warning(),
            _ => None,
        };
        let words = format::sentence(warning.as_deref().unwrap_or_default());
        self.caution = Some(Caution { warning: words, chain, request, lanes });
        if warning.is_none() {
            self.go_ahead();
        }
    }

    fn go_ahead(&mut self) {
        let Some(Caution { mut chain, request, lanes, .. }) = self.caution.take() else { return };
        chain.steps.push(Step::new(&request));
        self.carry_out(chain, request, lanes);
    }

    /// Replaces the result by that chain, whose last step is for this request.
    pub(crate) fn carry_out(&mut self, chain: Chain, request: Request, lanes: usize) {
        self.work(Some(chain), lanes, async move |crew, report| {
            job::run(&request, crew, report).await
        });
    }

    /// Fills the last step of the `next` chain, or else of the present one. The next takes the
    /// present one's place with its first news, so work that fails at once costs no result.
    fn work(
        &mut self,
        mut next: Option<Chain>,
        lanes: usize,
        job: impl AsyncFnOnce(&mut Workers, &mut dyn FnMut(Progress)) -> Result<Outcome, Error>
        + 'static,
    ) {
        self.interrupt();
        self.is_waiting = next.is_some();
        self.run.start(lanes, async move |crew, line: &Line| {
            let mut report = |progress: Progress| {
                line.report(|this: &mut Self| {
                    this.run.fraction = progress.fraction.or(this.run.fraction);
                    this.amend_step(next.take(), |step| step.absorb(progress));
                });
            };
            let outcome = job(crew, &mut report).await;
            line.update(|this: &mut Self| {
                outcome
                    .iter()
                    .for_each(|it| this.amend_step(next.take(), |step| step.finish(it.clone())));
                // A hidden tab gets no frames, so its replay would never end.
                this.playhead.take_if(|_| document().hidden());
                this.follow_up();
            });
            outcome.map(drop)
        });
    }

    fn amend_step(&mut self, next: Option<Chain>, change: impl FnOnce(&mut Step)) {
        let begun = next.as_ref().and_then(|chain| chain.steps.last()).map(|step| step.kind);
        next.into_iter().for_each(|chain| self.run.show(chain));
        let before = self.step().and_then(Step::measurement).map(Measurement::value);
        self.run.amend(|chain| chain.steps.last_mut().map_or((), change));
        if before != self.step().and_then(Step::measurement).map(Measurement::value) {
            self.export.clear();
        }
        self.is_waiting = false;
        match begun {
            Some(Kind::Refine(_)) if !prefers_reduced_motion() => self.playhead = Some(0.0),
            Some(Kind::Select(_)) => self.measure_baseline(),
            _ => {}
        }
    }

    fn stop(&mut self) {
        self.run.stop();
        self.playhead = None;
    }
}
