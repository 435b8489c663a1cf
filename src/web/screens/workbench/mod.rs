//! The screens that make point sets: the workbench, the comparison and the best set.

mod arrival;
mod bench;
mod best;
mod chain;
mod compare;
mod controls;
mod course;
mod export;
mod extras;
mod fields;
mod form;
mod link;
mod playback;
mod reading;
mod saved;
mod steps;
mod trace;
mod viewer;

use std::rc::Rc;

pub(crate) use best::Best;
pub(crate) use compare::Compare;

use self::bench::Bench;
use self::chain::{Chain, Kept, Kind, Origin};
use self::form::Defaults;
use crate::Objective;
use crate::job::{Refine, Request, Select};
use crate::web::import::{Import, Importer, Offered};
use crate::web::platform::address;
use crate::web::platform::fragment::{Fragment, unreadable};
use crate::web::runs::own::OwnSet;
use crate::web::screens::Screen;
use crate::web::ui::dom::{Node, div};
use crate::web::ui::runtime::Part;

const DEFAULTS: Defaults = &[
    ("d", "2"),
    ("n", "100"),
    ("k", "40"),
    ("variant", "pool"),
    ("seed", "1"),
    ("source", "sobol"),
    ("start", ""),
    ("scramble", ""),
    ("lift", ""),
    ("restarts", ""),
    ("time", ""),
    ("steps", ""),
    ("evaluator", "branch"),
    ("depth-first", ""),
    ("plateau", ""),
    ("method", "auto"),
    ("workers", ""),
];

/// The opening example has a budget of its own, so that it is there at once and always the same.
const EXAMPLE_STEPS: u64 = 3000;

#[derive(Clone, Copy, PartialEq)]
enum Intent {
    /// Chooses k points, in place of the chain's first selection and all that came after it.
    Select,
    Example,
    /// Chooses k of the points at the chain's end.
    SelectAgain,
    Refine(Objective),
    /// Measures the whole ground set.
    Measure,
}

pub(crate) struct Workbench {
    bench: Bench,
    import: Import,
    has_opened: bool,
}

impl Default for Workbench {
    fn default() -> Self {
        let mut bench = Bench::new("workbench", DEFAULTS);
        bench.form.own = saved::take_own_set();
        Self { bench, import: Import::default(), has_opened: false }
    }
}

impl Part for Workbench {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        vec![&mut self.bench]
    }
}

impl Importer for Workbench {
    fn import(&mut self) -> &mut Import {
        &mut self.import
    }

    fn imported(&mut self, own: OwnSet) {
        self.use_own(own);
        self.measure_briefly();
    }
}

impl Workbench {
    fn start(&mut self, intent: Intent) {
        let bench = &mut self.bench;
        let is_choosing = !matches!(intent, Intent::Measure | Intent::Refine(_));
        if !bench.check(if is_choosing { &[] } else { &["k", "restarts", "steps"] }) {
            return;
        }
        let goes_on = matches!(intent, Intent::SelectAgain | Intent::Refine(_));
        let shown = bench.chain.as_ref().filter(|_| goes_on).map(|chain| chain.origin.clone());
        let Some(origin) = shown.or_else(|| bench.form.origin()) else { return };
        let form = bench.form.clone();
        let then = move |bench: &mut Bench, mut chain: Chain| {
            let keeps = |kind: Kind| match intent {
                Intent::Select | Intent::Example => matches!(kind, Kind::Refine(_) | Kind::Design),
                Intent::SelectAgain | Intent::Refine(_) => kind != Kind::Measure,
                Intent::Measure => false,
            };
            chain.steps.truncate(chain.steps.iter().take_while(|step| keeps(step.kind)).count());
            let points = chain.points().clone();
            let request = match intent {
                Intent::Measure => Request::Measure(form.measure(points)),
                Intent::Select | Intent::SelectAgain => Request::Select(form.select(points)),
                Intent::Example => {
                    Request::Select(Select { steps: Some(EXAMPLE_STEPS), ..form.select(points) })
                }
                Intent::Refine(objective) => Request::Refine(Refine {
                    time: form.time(),
                    seed: form.seed(),
                    ..Refine::new(points, objective)
                }),
            };
            bench.step(chain, request);
        };
        bench.with_ground(origin, false, Box::new(then));
    }

    fn use_own(&mut self, own: OwnSet) {
        self.bench.form.adopt(&Origin::Own(Rc::new(own)));
    }

    /// Measures a set that has just arrived, without the user's settings for long work.
    fn measure_briefly(&mut self) {
        if let Some(origin) = self.bench.form.origin() {
            self.bench.recall(origin, vec![Kept::new(Kind::Measure, None)]);
        }
    }

    /// Takes over another screen's result, to go on from it.
    fn continue_with(&mut self, chain: Chain) {
        self.has_opened = true;
        self.bench.form.adopt(&chain.origin);
        self.bench.show(chain);
        self.bench.wrap_up();
        address::follow(&self.fragment());
    }

    fn follow(&mut self, link: &Fragment) -> Result<(), String> {
        let cargo = link::read(link);
        let settings = self.bench.form.read(link, &link::EXTRAS);
        let link::Cargo { own, step } = cargo?;
        if let Some(own) = own {
            self.use_own(own);
            // A link's own k stands, even where it leaves nothing out.
            link.get("k").inspect(|k| self.bench.form.set("k", k));
        }
        settings?;
        let intent = match link.get("run") {
            None => None,
            Some("select") => Some(Intent::Select),
            Some("measure") => Some(Intent::Measure),
            Some(other) => {
                Some(Intent::Refine(other.parse().map_err(|_| unreadable("run", other))?))
            }
        };
        match (intent, step.zip(self.bench.form.origin())) {
            (Some(intent), _) => {
                self.bench.clear();
                self.start(intent);
            }
            (None, Some((step, origin))) => self.bench.recall(origin, vec![step]),
            (None, None) if !self.has_opened && self.bench.restore(link) => {}
            (None, None) if link.names().next().is_none() => self.start(Intent::Example),
            (None, None) => self.bench.start_afresh(),
        }
        Ok(())
    }
}

impl Screen for Workbench {
    fn title(&self) -> String {
        "Workbench".into()
    }

    fn open(&mut self, link: &Fragment) -> Result<(), String> {
        let is_in_use = self.bench.chain.is_some() || self.bench.work.is_some();
        if is_in_use && *link == self.fragment() {
            return Ok(());
        }
        let followed = self.follow(link);
        if followed.is_err() {
            self.bench.start_afresh();
        }
        self.has_opened = true;
        followed
    }

    fn fragment(&self) -> Fragment {
        // Before the first visit, a bare link brings the last result or the example.
        if self.has_opened {
            self.bench.form.write(Fragment::default())
        } else {
            Fragment::default()
        }
    }

    fn take(&mut self, offered: &Offered) -> bool {
        self.has_opened = true;
        self.offer(offered.clone());
        true
    }

    fn view(&self) -> Node {
        let prompt = "Press Run to choose k of these points, or Measure to measure them all.";
        let result = reading::view(&self.bench, prompt);
        div("bench").child(controls::view(self)).children(result).child(steps::view(&self.bench))
    }

    fn is_animating(&self) -> bool {
        self.bench.is_animating()
    }

    fn tick(&mut self, seconds: f64) {
        self.bench.tick(seconds);
    }
}
