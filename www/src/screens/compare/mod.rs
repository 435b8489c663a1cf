//! Several variants on one instance, one after another, each with all the cores for the same time.

mod comparison;
mod results;

use stardisc::Variant;

use self::comparison::{Comparison, Settings, VARIANTS};
use crate::platform::fragment::Fragment;
use crate::runs::form::{Field, Form};
use crate::runs::report::Reporter;
use crate::runs::settings::{
    D, K, LIFT, N, PERMUTE, SCRAMBLE, SEED, SET, SOURCE, START, TIME, WORKERS,
};
use crate::runs::{Activity, Run, fields, status};
use crate::screens::Screen;
use crate::ui::dom::{Node, div, el, text};
use crate::ui::runtime::Part;
use crate::ui::widgets::{button, checkbox, disclosure, heading};

const FIELDS: &[Field] = &[
    D.pinned("4"),
    N.pinned("100"),
    K.pinned("80"),
    TIME.pinned("2"),
    VARIANTS.or("pool dem-bf dem-nbf random"),
    SEED.pinned("1"),
    SOURCE.or("sobol"),
    SET.0,
    START.0,
    SCRAMBLE.0,
    PERMUTE.0,
    LIFT.0,
    WORKERS.0,
];
const LEDE: &str =
    "Each variant chooses from the same points, in turn, with every core and the same time.";

pub(crate) struct Compare {
    form: Form,
    run: Run<Comparison>,
    reporter: Reporter,
    has_opened: bool,
}

impl Default for Compare {
    fn default() -> Self {
        Self {
            form: Form::new(FIELDS.iter().copied()),
            run: Run::new("compare"),
            reporter: Reporter::new("compare"),
            has_opened: false,
        }
    }
}

impl Part for Compare {
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        vec![&mut self.form, &mut self.run, &mut self.reporter]
    }
}

impl Compare {
    /// An unfinished comparison goes on, if the settings are still its own.
    fn start(&mut self) {
        let (true, Some(settings)) = (self.form.check(&[]), Settings::of(&self.form)) else {
            return;
        };
        match self.run.result().filter(|it| it.settings == settings && !it.is_complete()) {
            Some(_) if self.run.is_running() && !self.run.is_measuring_longer() => return,
            Some(_) => {}
            None => self.run.show(Comparison::new(settings)),
        }
        let Some(so_far) = self.run.result().cloned() else { return };
        self.run
            .start(self.form.workers(), async move |crew, line| so_far.complete(crew, line).await);
    }

    fn controls(&self) -> Node {
        let (form, chosen) = (&self.form, comparison::variants(&self.form));
        let choices = Variant::ALL.iter().map(|&variant| {
            let others: Vec<_> =
                chosen.iter().filter(|&&it| it != variant).map(|it| it.name()).collect();
            let toggle = move |form: &mut Form, is_on| {
                form.edit(
                    VARIANTS.0.name,
                    format!("{} {}", others.join(" "), if is_on { variant.name() } else { "" }),
                );
            };
            let about = text("span", fields::about_variant(variant).0).class("hint");
            checkbox(variant.name(), chosen.contains(&variant), toggle).child(about)
        });
        let fault = form.fault(VARIANTS.0.name).map(|fault| text("p", fault).class("fault"));
        let start = button("Run").on_click(Self::start);
        let more = disclosure("More").child(fields::seed(form));
        div("stack settings")
            .child(heading("Compare the variants", LEDE))
            .child(fields::sizes(form))
            .child(el("fieldset").child(text("legend", "Variants")).children(choices).child(fault))
            .child(fields::numbers(form, &[(TIME.0, "Time for each (s)", "")], ""))
            .child(status::actions(start, self.run.is_running(), Run::<Comparison>::stop))
            .child(div("folders").child(more).child(fields::source(form)))
    }
}

impl Screen for Compare {
    fn title(&self) -> String {
        "Compare".into()
    }

    fn open(&mut self, link: &Fragment) -> Result<(), String> {
        if std::mem::replace(&mut self.has_opened, true) && *link == self.fragment() {
            return Ok(());
        }
        let settings = self.form.read_with_origin(link, &["view", "v"]);
        self.run.restore(&mut self.form, link.clone().without("view").is_empty());
        settings
    }

    fn fragment(&self) -> Fragment {
        let link = Fragment::default().with("view", "compare");
        if self.has_opened { self.form.write(link) } else { link }
    }

    fn view(&self) -> Node {
        let subsets = self.run.result().map(Comparison::subsets).unwrap_or_default();
        div("split")
            .child(self.controls())
            .child(results::view(&self.run, &self.form))
            .child(self.reporter.view(&subsets, &[], self.run.is_running()))
    }

    fn start_unasked(&mut self) {
        self.start();
    }

    fn activity(&self) -> Option<Activity> {
        self.run.activity()
    }
}
