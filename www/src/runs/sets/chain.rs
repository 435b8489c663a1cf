//! A ground set and the steps that were taken from it: the result of the screens that make sets.

use serde::{Deserialize, Serialize, Serializer};
use stardisc::internal::OutcomeExt;
use stardisc::job::Outcome;
use stardisc::{Goal, PointSet};
use wasm_bindgen::JsValue;

use super::step::{Kind, Step};
use crate::platform::fragment::Fragment;
use crate::runs::form::Form;
use crate::runs::origin::{self, Origin};
use crate::runs::settings::{D, GOAL, LIFT, N, OWN, SCRAMBLE, SEED, SOURCE, START, TIME};
use crate::runs::{RunResult, saved};

#[derive(Clone, Deserialize)]
#[serde(try_from = "Stored<Vec<Step>>")]
pub(crate) struct Chain {
    pub(crate) origin: Origin,
    pub(crate) ground: PointSet,
    pub(crate) steps: Vec<Step>,
}

#[derive(Serialize, Deserialize)]
struct Stored<Steps> {
    origin: Origin,
    steps: Steps,
    /// How far the last step's undecided proof got.
    #[serde(default, with = "serde_bytes")]
    proof: Option<Vec<u8>>,
}

impl Serialize for Chain {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let last = self.steps.last().and_then(|step| step.outcome.as_ref());
        let undecided = last.filter(|it| it.proof.is_some_and(|proof| proof.holds.is_none()));
        let proof = undecided.and_then(Outcome::state);
        Stored { origin: self.origin.clone(), steps: &self.steps, proof }.serialize(serializer)
    }
}

impl TryFrom<Stored<Vec<Step>>> for Chain {
    type Error = String;

    fn try_from(Stored { origin, steps, proof }: Stored<Vec<Step>>) -> Result<Self, String> {
        let mut chain = Self::rebuild(origin, steps)?;
        let last = chain.steps.last_mut().and_then(|step| step.outcome.as_mut());
        if let Some((outcome, state)) = last.zip(proof) {
            // Without its state, a proof only starts over.
            let _ = outcome.proof.map(|proof| outcome.restore(&state, proof.level));
        }
        Ok(chain)
    }
}

impl Chain {
    /// From steps that were taken elsewhere. Their rows are checked.
    pub(crate) fn rebuild(origin: Origin, mut steps: Vec<Step>) -> Result<Self, String> {
        let ground = match &origin {
            Origin::Generated(generate) => generate.points().map_err(|error| error.to_string())?,
            Origin::Own(own) => own.points.clone(),
        };
        let mut points = ground.clone();
        for step in &mut steps {
            let are_rows = |rows: &Vec<usize>| {
                rows.last().is_some_and(|&last| last < points.len())
                    && rows.is_sorted_by(|a, b| a < b)
            };
            if !step.rows.iter().all(are_rows) {
                return Err("the chosen rows are not rows of the set".into());
            }
            points = step.output(points);
            step.outcome.iter_mut().for_each(|outcome| outcome.points = points.clone());
        }
        Ok(Self { origin, ground, steps })
    }

    /// The points that the step of that number starts from.
    pub(crate) fn input(&self, step: usize) -> PointSet {
        self.steps[..step].iter().fold(self.ground.clone(), |points, step| step.output(points))
    }

    /// The ground set's rows that are left, if the steps chose some and moved none.
    pub(crate) fn chosen_rows(&self) -> Option<Vec<usize>> {
        let mut choices =
            self.steps.iter().filter(|it| it.kind != Kind::Measure).map(|it| it.rows.as_ref());
        let first = choices.next()??.clone();
        choices.try_fold(first, |rows, choice| Some(choice?.iter().map(|&at| rows[at]).collect()))
    }

    /// The points after the last step.
    pub(crate) fn points(&self) -> PointSet {
        self.input(self.steps.len())
    }
}

impl RunResult for Chain {
    /// Where steps differ, the later one's stand.
    fn settings(&self) -> Fragment {
        let origin = self.origin.settings();
        let steps = self.steps.iter().flat_map(|step| step.settings.pairs());
        origin.pairs().chain(steps.filter(|(name, _)| origin.get(name).is_none())).collect()
    }

    fn is_blank(&self) -> bool {
        self.steps.is_empty()
    }

    /// Format 1 had the form's settings as a link, and steps without their own or any value.
    fn from_format_1(content: JsValue) -> Option<Self> {
        #[derive(Deserialize)]
        struct Content {
            settings: Fragment,
            steps: Vec<Step>,
        }
        let Content { settings, steps } = saved::read(content)?;
        let mut form = Form::new([D.0, N.0, SOURCE.0, SEED.0, START.0, SCRAMBLE.0, LIFT.0, TIME.0]);
        form.adopt(&settings);
        let origin = match settings.get(SOURCE.0.name) {
            Some(OWN) => Origin::Own(origin::imported_in_format_1()?),
            _ => form.origin()?,
        };
        let steps = steps.into_iter().map(|step| match (step.kind, step.rows.clone()) {
            (Kind::Select(variant), Some(rows)) => Step::chosen(rows, variant),
            (Kind::Design, _) => {
                let settings = Fragment::default().and(GOAL, Goal::Star);
                let settings = settings.and(TIME, form.get(TIME)).and(SEED, form.seed());
                Step { settings, ..step }
            }
            _ => step,
        });
        // Another tab may have replaced the one set that format 1 kept.
        let is_same_set = form.get(N) == origin.settings().parse(N.0.name).ok()?;
        Self::rebuild(origin, steps.collect()).ok().filter(|_| is_same_set)
    }
}
