//! Drawing coupon sets of 10d points, and seeing how seldom they miss 1/4.

use std::ops::RangeInclusive;

use stardisc::internal::{GuaranteeExt, updated};
use stardisc::{Generate, Guarantee, PointSet, Source, Witness};

use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::background::Background;
use crate::screens::lessons::shared::{between, drawing, measured, settings};
use crate::ui::dom::{Node, div};
use crate::ui::figure::{Figure, Frame, Ink, Pen, Scale};
use crate::ui::plots::scene::Scene;
use crate::ui::plots::{parallel, square};

const DIMENSIONS: RangeInclusive<usize> = 2..=8;
const LEVEL: f64 = 0.25;
const MOST_SETS: usize = 100;
const KINDS: [(Source, &str, usize); 2] =
    [(Source::Coupon, "Coupon", 2), (Source::Random, "Random", 0)];

pub(crate) struct Coupon {
    d: usize,
    /// How many sets are drawn. The last is on show.
    drawn: usize,
    guarantee: Guarantee,
    /// Set by set, in the order of [`KINDS`].
    worst_boxes: Background<Witness>,
}

fn points(source: Source, d: usize, number: usize) -> PointSet {
    let settings = updated!(Generate { seed: number as u64, ..Generate::new(source, d, 10 * d) });
    settings.points().expect("these are small sets")
}

impl Coupon {
    fn new(d: usize, drawn: usize) -> Self {
        let sets =
            (1..=MOST_SETS).flat_map(|number| KINDS.map(|(source, ..)| points(source, d, number)));
        let guarantee = Guarantee::new(d, 10 * d, LEVEL).expect("the settings are in range");
        Self { d, drawn, guarantee, worst_boxes: Background::measure(sets.collect()) }
    }

    /// For each kind, the discrepancies that are known of the drawn sets, the last first.
    fn values(&self) -> [Vec<f64>; 2] {
        let boxes = self.worst_boxes.results();
        [0, 1].map(|kind| {
            boxes.iter().skip(kind).step_by(2).take(self.drawn).rev().map(|it| it.value).collect()
        })
    }

    fn value(&self) -> Option<f64> {
        let [coupon, random] = self.values();
        (random.len() == self.drawn).then(|| coupon[0])
    }
}

impl Lesson for Coupon {
    fn open(link: &Fragment, _: &str) -> Result<Self, String> {
        let d = settings::number(link, "d", DIMENSIONS, 2)?;
        Ok(Self::new(d, settings::number(link, "sets", 1..=MOST_SETS, 1)?))
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        drawing::box_and_dots(
            pen,
            frame,
            &measured(&points(Source::Coupon, 2, between(1, 9, share)), None),
        );
    }

    fn turn_to(&mut self, slide: &str) {
        *self = if slide == "every" { Self::new(5, MOST_SETS / 2) } else { Self::new(2, 1) };
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { d, drawn, guarantee: _, worst_boxes: _ } = self;
        link.with("d", d).with("sets", drawn)
    }

    fn scene(&self) -> Scene {
        let worst = self.worst_boxes.results().get(2 * (self.drawn - 1)).cloned();
        Scene::new(&points(Source::Coupon, self.d, self.drawn), None, worst.as_ref())
    }

    fn readout(&self, _: &str) -> Readout {
        let Some(value) = self.value() else { return Readout::waiting("Star discrepancy") };
        let [coupon, random] =
            self.values().map(|values| values.iter().filter(|&&it| it > LEVEL).count());
        let words = format!(
            "So far **{coupon} of {}** coupon sets miss 1/4, and {random} of as many random ones. A \
             coupon set’s chance of missing is proven to be at most **{}**.",
            self.drawn,
            self.guarantee.chance_in_words()
        );
        Readout::new("Star discrepancy", value, 4, words)
    }

    fn figure(&self, _: &str) -> Figure {
        let (scene, values) = (self.scene(), self.values());
        let words =
            format!("{} Beside them is the discrepancy of each set so far.", scene.description());
        let figure = Figure::new("coupon", &words, move |pen| {
            let [first, second] = drawing::square_and_chart(pen, 0.54);
            if scene.points.dimension() == 2 {
                let frame = drawing::unit_frame(pen, first, &scene);
                square::draw(pen, &frame, &scene, [0, 1], 1);
            } else {
                parallel::draw(pen, first, &scene);
            }
            let rows =
                [0, 1].map(|kind| (KINDS[kind].1, Ink::series(KINDS[kind].2), &values[kind][..]));
            drawing::trials(
                pen,
                second,
                (Scale::linear(0.1, 0.45), "star discrepancy"),
                (LEVEL, "1/4"),
                &rows,
            );
        });
        figure.aspect(0.56)
    }

    fn controls(&self, _: &str) -> Vec<Node> {
        let has_more = self.drawn < MOST_SETS;
        let one = settings::step_button("Draw a set", has_more, |it: &mut Self| it.drawn += 1);
        let ten = settings::step_button("Draw ten", has_more, |it: &mut Self| {
            it.drawn = MOST_SETS.min(it.drawn + 10)
        });
        let (sets, d) = (self.drawn.to_string(), self.d.to_string());
        vec![
            div("row").child(one).child(ten),
            settings::slider("Sets", &sets, self.drawn, 1..=MOST_SETS, |it: &mut Self, sets| {
                it.drawn = sets
            }),
            settings::slider("Dimension", &d, self.d, DIMENSIONS, |it: &mut Self, d| {
                *it = Self::new(d, it.drawn)
            }),
        ]
    }

    fn check(&self, _: &str) -> Verdict {
        let Some(value) = self.value() else { return Verdict::waiting() };
        Verdict(value > LEVEL, format!("Set {} has {value:.4}.", self.drawn))
    }

    fn workbench(&self) -> Option<Fragment> {
        let link =
            Fragment::default().with("d", self.d).with("n", 10 * self.d).with("k", 8 * self.d);
        Some(link.with("source", Source::Coupon).with("seed", self.drawn).with("run", "measure"))
    }
}
