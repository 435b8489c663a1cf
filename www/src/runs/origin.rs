//! Where a ground set comes from: a construction, or the user.

use std::cell::{LazyCell, RefCell};

use serde::{Deserialize, Serialize};
use stardisc::io::{Sheet, Units};
use stardisc::plan::Factor;
use stardisc::{Error, Generate, PointSet, Source};

use crate::platform::fragment::Fragment;
use crate::platform::storage::Attachment;
use crate::platform::workers::{Order, Workers};
use crate::runs::form::{Form, Setting};
use crate::runs::saved;
use crate::runs::settings::{D, K, LIFT, N, OWN, PERMUTE, SCRAMBLE, SEED, SET, SOURCE, START};
use crate::ui::format::{self, source_title};

/// The name that the set last imported is stored under.
const IMPORTED: &str = "imported";

thread_local! {
    static LAST_IMPORT: RefCell<Option<Attachment<OwnSet>>> = RefCell::new({
        let found = saved::take::<Attachment<OwnSet>>(IMPORTED, |_| None);
        // Under this tab's name, so that another tab's next import does not take its place.
        found.inspect(|(own, _)| saved::keep(IMPORTED, own)).map(|(own, _)| own)
    });
    static FORMAT_1_IMPORT: LazyCell<Option<Attachment<OwnSet>>> =
        LazyCell::new(|| Some(Attachment::new(saved::take("own", saved::read)?.0)));
}

/// Points that the user brought. This is also their stored form.
#[derive(Serialize, Deserialize)]
pub(crate) struct OwnSet {
    pub(crate) name: String,
    pub(crate) points: PointSet,
    pub(crate) units: Option<Units>,
    /// Of a plan, in place of units: one factor a line.
    #[serde(default)]
    pub(crate) factors: String,
    /// The file's own cells, with a row for each point.
    #[serde(default)]
    pub(crate) table: Option<Box<Sheet>>,
}

impl OwnSet {
    pub(crate) fn new(name: String, points: PointSet, units: Option<Units>) -> Self {
        Self { name, points, units, factors: String::new(), table: None }
    }

    /// Those of a plan, if they are sound and fit the points.
    pub(crate) fn plan_factors(&self) -> Option<Vec<Factor>> {
        let factors: Result<Vec<Factor>, _> = self.factors.lines().map(str::parse).collect();
        factors.ok().filter(|factors| factors.len() == self.points.dimension())
    }
}

/// The set that was last read from a file or from text. Points from a link do not replace it.
pub(crate) fn imported() -> Option<Attachment<OwnSet>> {
    LAST_IMPORT.with_borrow(Clone::clone).or_else(imported_in_format_1)
}

pub(super) fn imported_in_format_1() -> Option<Attachment<OwnSet>> {
    FORMAT_1_IMPORT.with(|own| (**own).clone())
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Origin {
    Generated(Generate),
    Own(Attachment<OwnSet>),
}

impl Origin {
    /// Makes it the set last [`imported`].
    pub(crate) fn import(own: OwnSet) -> Self {
        let own = Attachment::new(own);
        LAST_IMPORT.replace(Some(own.clone()));
        saved::keep(IMPORTED, &own);
        Self::Own(own)
    }

    /// Generating a large set would hold up the page, so a worker does it.
    pub(crate) async fn points(&self, crew: &mut Workers) -> Result<PointSet, Error> {
        match self {
            Self::Generated(generate) => crew.ask(&Order::Generate(generate.clone())).await?,
            Self::Own(own) => Ok(own.points.clone()),
        }
    }

    pub(crate) fn title(&self) -> String {
        match self {
            Self::Generated(generate) => source_title(generate.source).into(),
            Self::Own(own) => format::shortened(&own.name),
        }
    }

    /// "100 Sobol’ points", from "100 points".
    pub(crate) fn describe(&self, points: &str) -> String {
        match self {
            Self::Generated(Generate { source, .. }) => {
                let is_plain_word =
                    matches!(source, Source::Random | Source::Coupon | Source::Lattice);
                points.replace(
                    ' ',
                    &format!(
                        " {} ",
                        if is_plain_word { source.name() } else { source_title(*source) }
                    ),
                )
            }
            Self::Own(_) => format!("{points} from {}", self.title()),
        }
    }

    pub(crate) fn units(&self) -> Option<&Units> {
        match self {
            Self::Generated(_) => None,
            Self::Own(own) => own.units.as_ref(),
        }
    }

    /// What each axis stands for. Empty for plain points.
    pub(crate) fn factors(&self) -> Vec<Factor> {
        let Self::Own(own) = self else { return Vec::new() };
        own.plan_factors().or_else(|| Some(own.units.as_ref()?.factors())).unwrap_or_default()
    }

    /// The settings that fix it.
    pub(crate) fn settings(&self) -> Fragment {
        let size = |d: usize, n: usize| Fragment::default().and(D, d).and(N, n);
        let generate = match self {
            Self::Generated(generate) => generate,
            Self::Own(own) => {
                let size = size(own.points.dimension(), own.points.len());
                return size.with(SOURCE.0.name, OWN).and(SET, own.id().to_string());
            }
        };
        let mut all = size(generate.d, generate.n).and(SOURCE, generate.source);
        if generate.source.default_start().is_some() {
            all = all.and(START, generate.start).and_switch(LIFT, generate.lift);
        }
        if let Some(switch) = scrambling(generate.source) {
            all = all.and_switch(switch, generate.scramble);
        }
        if is_seeded(generate) { all.and(SEED, generate.seed) } else { all }
    }
}

fn is_seeded(generate: &Generate) -> bool {
    generate.scramble || matches!(generate.source, Source::Lhs | Source::Random | Source::Coupon)
}

/// Halton's has a name of its own, since links with `scramble=1` give its plain points.
pub(super) fn scrambling(source: Source) -> Option<Setting<bool>> {
    source.can_scramble().then_some(if source == Source::Halton { PERMUTE } else { SCRAMBLE })
}

impl Form {
    pub(crate) fn own_set(&self) -> Option<Attachment<OwnSet>> {
        Attachment::find(&self.get(SET).filter(|_| self.text(SOURCE.0.name) == Some(OWN))?)
    }

    /// `None` if one of its settings is unusable. Options that the source lacks are passed over.
    pub(crate) fn origin(&self) -> Option<Origin> {
        if self.text(SOURCE.0.name) == Some(OWN) {
            return self.own_set().map(Origin::Own);
        } else if [D.0, SEED.0, START.0].iter().any(|field| self.fault(field.name).is_some()) {
            return None;
        }
        let (d, n) = (self.get(D)?, self.get(N)?);
        // A form with no choice of source has the Sobol' points that reach its dimension.
        let has_classic = Generate::new(Source::Sobol, d, n).check().is_ok();
        let sobol = if has_classic { Source::Sobol } else { Source::SobolJoeKuo };
        let mut generate = Generate::new(self.get(SOURCE).unwrap_or(sobol), d, n);
        if generate.source.default_start().is_some() {
            (generate.start, generate.lift) = (self.get(START), self.is_on(LIFT));
        }
        generate.scramble = scrambling(generate.source).is_some_and(|switch| self.is_on(switch));
        if is_seeded(&generate) {
            generate.seed = self.seed();
        }
        Some(Origin::Generated(generate))
    }

    pub(crate) fn use_source(&mut self, source: &str) {
        self.set(SOURCE.0.name, source);
        self.set(SET.0.name, "");
    }

    pub(crate) fn use_origin(&mut self, origin: &Origin) {
        self.set(SET.0.name, "");
        self.adopt(&origin.settings());
        self.fit_k();
    }

    /// Lowers a k that would leave nothing to choose.
    fn fit_k(&mut self) {
        if let Some(n) = self.get(N).filter(|&n| self.get(K).is_some_and(|k| n <= k)) {
            self.set(K.0.name, (n - n.div_ceil(5)).max(1));
        }
    }

    /// As [`read`](Self::read), for a form with a choice of source.
    pub(crate) fn read_with_origin(
        &mut self,
        link: &Fragment,
        other_names: &[&str],
    ) -> Result<(), String> {
        let mut damage = self.read(link, other_names);
        if self.text(SOURCE.0.name) == Some(OWN) {
            let is_named = link.get(SET.0.name).is_some();
            match if is_named { self.own_set() } else { imported() } {
                Some(own) => self.adopt(&Origin::Own(own).settings()),
                None => {
                    self.use_source(Source::default().name());
                    damage = Err("its points were imported in another browser or tab, where “Copy link” would include them".into());
                }
            }
        }
        if link.get(K.0.name).is_none() {
            self.fit_k();
        }
        damage
    }
}
