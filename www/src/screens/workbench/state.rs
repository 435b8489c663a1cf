//! The workbench's settings and result, and the work that it starts.

use stardisc::Objective;
use stardisc::internal::updated;
use stardisc::job::{Design, Request, Select};

use super::examples::Example;
use crate::import::{self, Import, Importer};
use crate::platform::fragment::{Fragment, unreadable};
use crate::platform::storage::Attachment;
use crate::runs::form::{Field, Form};
use crate::runs::origin::{Origin, OwnSet};
use crate::runs::sets::step::{Kind, Step};
use crate::runs::sets::{Chain, Handover, SetRun, link};
use crate::runs::settings::{
    D, DEPTH_FIRST, EVALUATOR, GOAL, K, LIFT, METHOD, N, PERMUTE, PLATEAU, RESTARTS, SCRAMBLE,
    SEED, SET, SOURCE, START, STEPS, TIME, VARIANT, WORKERS,
};
use crate::ui::runtime::{Part, update_next};
use crate::ui::widgets::bring_into_view_next;

const FIELDS: &[Field] = &[
    D.pinned("2"),
    N.pinned("100"),
    K.pinned("40"),
    GOAL.or("star"),
    VARIANT.pinned("pool"),
    SEED.pinned("1"),
    SOURCE.or("sobol"),
    SET.0,
    START.0,
    SCRAMBLE.0,
    PERMUTE.0,
    LIFT.0,
    RESTARTS.0,
    TIME.0,
    STEPS.0,
    EVALUATOR.or("branch"),
    DEPTH_FIRST.0,
    PLATEAU.0,
    METHOD.or("auto"),
    WORKERS.0,
];

/// The opening example has a budget of its own, so that it is there at once and always the same.
const EXAMPLE_STEPS: u64 = 3000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Intent {
    /// Chooses k points, in place of the chain's first selection and all that came after it.
    Select,
    /// Chooses k of the points at the chain's end.
    SelectAgain,
    Refine(Objective),
    /// Measures the whole ground set.
    Measure,
    /// Places n points freely.
    Design,
}

pub(crate) struct Workbench {
    pub(super) form: Form,
    pub(super) sets: SetRun,
    pub(super) import: Import,
    pub(super) handover: Handover,
    /// The one on show, and the settings that it came with.
    pub(super) example: Option<(&'static Example, Fragment)>,
    pub(super) has_opened: bool,
}

impl Default for Workbench {
    fn default() -> Self {
        let mut form = Form::new(FIELDS.iter().copied());
        form.on_edit = || update_next(|this: &mut Self| this.sets.preview(this.form.origin()));
        let (import, handover, example, has_opened) = Default::default();
        Self { form, sets: SetRun::new("workbench"), import, handover, example, has_opened }
    }
}

impl Part for Workbench {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        vec![&mut self.form, &mut self.sets, &mut self.handover]
    }
}

impl Importer for Workbench {
    fn import(&mut self) -> &mut Import {
        &mut self.import
    }

    fn imported(&mut self, own: OwnSet) {
        let (ground, origin) = (own.points.clone(), Origin::import(own));
        self.form.use_origin(&origin);
        self.sets.show(Chain { origin, ground, steps: vec![Step::default()] });
        import::reveal(".results");
    }
}

impl Workbench {
    pub(super) fn start(&mut self, intent: Intent) {
        self.example = None;
        let is_choosing = matches!(intent, Intent::Select | Intent::SelectAgain);
        if !self.form.check(if is_choosing { &[] } else { &[K.0, RESTARTS.0, STEPS.0] }) {
            return;
        }
        let goes_on = matches!(intent, Intent::SelectAgain | Intent::Refine(_));
        let shown = self.sets.chain().filter(|_| goes_on).map(|chain| chain.origin.clone());
        let Some(origin) = shown.or_else(|| self.form.origin()) else { return };
        let keeps = |kind: Kind| match intent {
            Intent::Select => matches!(kind, Kind::Refine(_) | Kind::Design),
            Intent::SelectAgain | Intent::Refine(_) => kind != Kind::Measure,
            Intent::Measure | Intent::Design => false,
        };
        let form = self.form.clone();
        self.sets.start(origin, keeps, form.workers(), move |points| match intent {
            Intent::Measure => Request::Measure(form.measure(points)),
            Intent::Select | Intent::SelectAgain => Request::Select(form.select(points)),
            Intent::Refine(objective) => Request::Refine(form.refine(points, objective)),
            Intent::Design => {
                let usual = Design::new(points.dimension(), points.len());
                let time = form.get(TIME).unwrap_or(usual.time);
                Request::Design(updated!(Design { time, seed: form.seed(), ..usual }))
            }
        });
    }

    fn show_example(&mut self) -> Result<(), String> {
        let Some(origin) = self.form.origin() else { return Ok(()) };
        let mut chain = Chain::rebuild(origin, Vec::new())?;
        // The first picture need not wait for the workers to start.
        self.sets.run.show(chain.clone());
        let request = Request::Select(updated!(Select {
            steps: Some(EXAMPLE_STEPS),
            ..self.form.select(chain.points())
        }));
        let step = Step::new(&request);
        // Its budget is no setting of the user's, and must not become one after a reload.
        chain.steps.push(Step { settings: step.settings.without(STEPS.0.name), ..step });
        self.sets.carry_out(chain, request, self.form.workers());
        Ok(())
    }

    pub(super) fn follow(&mut self, link: &Fragment) -> Result<(), String> {
        self.example = None;
        if let Some(example) = Example::of(link)? {
            self.follow(&example.link())?;
            example.pair.inspect(|&axes| self.sets.viewer.show_pair(axes));
            self.example = Some((example, self.form.write(Fragment::default())));
            bring_into_view_next(".results");
            return Ok(());
        }
        let contents = link::read(link);
        let settings = self.form.read_with_origin(link, &link::EXTRAS);
        let link::Contents { own, step } = contents?;
        if let Some(own) = own {
            let (ground, origin) = (own.points.clone(), Origin::Own(Attachment::new(own)));
            self.form.use_origin(&origin);
            self.sets.show(Chain { origin, ground, steps: Vec::new() });
            // A link's own k stands, even where it leaves nothing out.
            link.get(K.0.name).inspect(|k| self.form.set(K.0.name, k));
        }
        let intent = match link.get("run") {
            None => Ok(None),
            Some("select") => Ok(Some(Intent::Select)),
            Some("measure") => Ok(Some(Intent::Measure)),
            Some("design") => Ok(Some(Intent::Design)),
            Some(other) => other
                .parse()
                .map(|it| Some(Intent::Refine(it)))
                .map_err(|_| unreadable("run", other)),
        };
        // A link to a result stands for a set, which is measured briefly like any other.
        let is_result =
            link.get("v").is_some() && link.get(METHOD.0.name).is_none_or(|it| it == "auto");
        let (intent, step) = match settings.and(intent)? {
            Some(Intent::Measure) if is_result => (None, Some(Step::default())),
            intent => (intent, step),
        };
        match (intent, step.zip(self.form.origin())) {
            (Some(intent), _) => {
                self.sets.start_afresh(self.form.origin());
                self.start(intent);
            }
            (None, Some((step, origin))) => self.sets.show(Chain::rebuild(origin, vec![step])?),
            (None, None) if self.sets.restore(&mut self.form, link.is_empty()) => {}
            (None, None) if link.is_empty() => self.show_example()?,
            (None, None) if self.sets.bring_back(&self.form) => {}
            (None, None) => self.sets.start_afresh(self.form.origin()),
        }
        Ok(())
    }
}
