//! Points placed by hand, against the best that is possible.

use std::rc::Rc;

use stardisc::internal::{best_coordinates, to_place};
use stardisc::{PointSet, Source};

use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::background::Background;
use crate::screens::lessons::shared::editor::{Editing, Editor};
use crate::screens::lessons::shared::optima::{LAST_DIGIT, OPTIMA, optimal_set};
use crate::screens::lessons::shared::{
    between, box_sentence, drawing, gap, generate, measured, settings,
};
use crate::ui::dom::{Node, div};
use crate::ui::figure::{Figure, Frame, Mark, Pen, Xy};
use crate::ui::format;
use crate::ui::plots::chart::{Chart, ChartAxis, Series, Stroke};
use crate::ui::plots::scene::Scene;
use crate::ui::plots::square;
use crate::ui::widgets::button;

/// The hand places points to thousandths, so it cannot be asked to come closer than this.
const NEAR_ENOUGH: f64 = 0.001;

pub(crate) struct Challenge {
    editor: Editor,
    /// The lowest discrepancy so far for each number of points.
    records: [f64; OPTIMA.len()],
    /// The student's points, while the engine's are on show.
    set_aside: Option<PointSet>,
    /// For an optimal set. Any change to the student's points ends it.
    search: Option<Background<PointSet>>,
}

impl Challenge {
    fn show(&mut self, points: &PointSet) {
        self.editor = Editor::new(points, OPTIMA.len());
        self.edited();
    }

    fn optimum(&self) -> f64 {
        OPTIMA[self.editor.len() - 1]
    }

    /// Shows an optimal set of as many points, or goes back to the student's.
    fn toggle_optimal(&mut self) {
        match self.set_aside.take() {
            Some(points) => self.show(&points),
            None => {
                let n = self.editor.len();
                self.search = Some(Background::start(async move |crew, keep| {
                    optimal_set(n, crew).await.map(keep)
                }));
            }
        }
    }
}

fn by_size(values: &[f64]) -> Vec<Xy> {
    values.iter().enumerate().map(|(at, &value)| [at as f64 + 1.0, value]).collect()
}

impl Editing for Challenge {
    fn editor(&mut self) -> &mut Editor {
        &mut self.editor
    }

    fn edited(&mut self) {
        self.search = None;
        if self.set_aside.is_none() {
            let record = &mut self.records[self.editor.len() - 1];
            *record = record.min(gap(&self.editor.scene));
        }
    }
}

impl Lesson for Challenge {
    fn open(link: &Fragment, _: &str) -> Result<Self, String> {
        let [own, optimal] =
            ["at", "optimal"].map(|name| settings::points(link, name, OPTIMA.len()));
        let own = own?.unwrap_or_else(|| Editor::starters(5));
        let (shown, set_aside) = match optimal? {
            Some(optimal) => (optimal, Some(own)),
            None => (own, None),
        };
        let records = settings::list(link, "records", |pairs: Vec<f64>| {
            let mut records = [f64::NAN; OPTIMA.len()];
            for &[n, value] in pairs.as_chunks().0 {
                let at = (n as usize).checked_sub(1).filter(|_| (0.0..=1.0).contains(&value))?;
                *records.get_mut(at)? = value.max(*OPTIMA.get(at)?);
            }
            Some(records)
        })?;
        let (editor, records) =
            (Editor::new(&shown, OPTIMA.len()), records.unwrap_or([f64::NAN; _]));
        let mut lesson = Self { editor, records, set_aside, search: None };
        lesson.edited();
        Ok(lesson)
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let points = best_coordinates(&generate(Source::Fibonacci, between(2, 14, share), 0));
        drawing::box_and_dots(pen, frame, &measured(&points, None));
    }

    fn turn_to(&mut self, _: &str) {
        self.search = None;
        if let Some(points) = self.set_aside.take() {
            self.show(&points);
        }
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { editor, records, set_aside, search: _ } = self;
        let shown = &editor.scene.points;
        let link = settings::with_list(link, "at", set_aside.as_ref().unwrap_or(shown).coords());
        let link =
            settings::with_list(link, "optimal", set_aside.iter().flat_map(|_| shown.coords()));
        let records = by_size(records).into_iter().filter(|[_, value]| !value.is_nan());
        settings::with_list(
            link,
            "records",
            records.flat_map(|[n, value]| [n, to_place(value, -6)]),
        )
    }

    fn scene(&self) -> Scene {
        self.editor.scene.clone()
    }

    fn readout(&self, _: &str) -> Readout {
        let (value, optimum) = (gap(&self.editor.scene), self.optimum());
        let standing = if self.set_aside.is_some() && value <= optimum + LAST_DIGIT {
            format!("**An optimal set**, found just now: it meets the published {optimum:.4}.")
        } else if self.set_aside.is_some() {
            format!("This set is above the optimum of {optimum:.4}. Yours is set aside.")
        } else if value <= optimum + NEAR_ENOUGH {
            format!("**You have matched the optimum** of {optimum:.4}, to within {NEAR_ENOUGH}.")
        } else if value >= 2.0 * optimum {
            format!("You are at **{:.1} times** the optimum of {optimum:.4}.", value / optimum)
        } else {
            let excess = format::percent(value / optimum - 1.0);
            format!("You are **{excess} above** the optimum of {optimum:.4}.")
        };
        let words = format!("{standing} {}", box_sentence("The worst box", &self.editor.scene));
        Readout::new("Star discrepancy", value, 4, words)
    }

    fn figure(&self, _: &str) -> Figure {
        let records = Series::new(1, "your best", by_size(&self.records)).stroke(Stroke::None);
        let chart = Chart {
            x: ChartAxis::linear("points").covering([0.0]),
            y: ChartAxis::log("star discrepancy"),
            series: vec![Series::new(2, "optimum", by_size(&OPTIMA)), records],
        };
        let drawn = Rc::new((self.editor.clone(), chart));
        let pointed = Rc::clone(&drawn);
        let about = "Your points, and a chart of your best sets against the published optima.";
        let figure = self
            .editor
            .figure::<Self>("challenge", about, move |pen| draw(pen, &drawn.0, &drawn.1));
        figure.aspect(0.6).tip(move |pointer| match pointer.frame_number {
            0 => drawing::tip(std::slice::from_ref(&pointed.0.scene), pointer),
            _ => pointed.1.tip(pointer),
        })
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        let places = button("Best places for this order").on_click(|it: &mut Self| {
            it.show(&best_coordinates(&it.editor.scene.points));
        });
        let optimal = button(if self.set_aside.is_some() {
            "Back to my points"
        } else if self.search.is_some() {
            "Searching…"
        } else {
            "Show an optimal set"
        });
        let buttons = div("row")
            .child((slide != "one").then_some(places))
            .child(
                matches!(slide, "hand" | "order").then(|| optimal.on_click(Self::toggle_optimal)),
            )
            .child((slide == "hand").then(|| self.editor.remove_button::<Self>()));
        vec![self.editor.slider::<Self>(), buttons, Editor::keys_hint()]
    }

    fn check(&self, slide: &str) -> Verdict {
        let (n, value, optimum) = (self.editor.len(), gap(&self.editor.scene), self.optimum());
        match (slide, n) {
            ("one", 1) => Verdict(value < 0.63, format!("It has {value:.3}.")),
            ("five", 5) => Verdict(
                value <= 1.05 * optimum,
                format!("They have {value:.4}, against {optimum:.4}."),
            ),
            _ => Verdict(false, format!("You have {}.", format::points(n))),
        }
    }

    fn is_animating(&self) -> bool {
        self.search.is_some()
    }

    fn tick(&mut self, _: f64) {
        if let Some(found) =
            self.search.as_ref().and_then(|search| search.results().first().cloned())
        {
            self.set_aside = Some(self.editor.scene.points.clone());
            self.show(&found);
        }
    }
}

fn draw(pen: &mut Pen, editor: &Editor, chart: &Chart) {
    let [first, second] = drawing::square_and_chart(pen, 0.66);
    let frame = drawing::unit_frame(pen, first, &editor.scene);
    editor.draw_mark(pen, &frame);
    square::draw(pen, &frame, &editor.scene, [0, 1], 1);
    let frame = chart.draw(pen, second);
    let [_, top] = frame.scales[1].range;
    let you = frame.at([editor.len() as f64, gap(&editor.scene).min(top)]);
    pen.mark(Mark::Ring, you, 0.6 * pen.font_size(), chart.series[1].ink);
}
