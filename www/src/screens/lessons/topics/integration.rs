//! Integration error, under the Koksma–Hlawka bound.

use std::f64::consts::{FRAC_PI_4, PI};
use std::rc::Rc;

use stardisc::{PointSet, Source};

use super::variation::{self, Curve};
use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::growing_sets::{GrowingSets, KINDS};
use crate::screens::lessons::shared::heat::Heat;
use crate::screens::lessons::shared::{between, drawing, gap, generate, measured, settings};
use crate::ui::dom::{Node, div};
use crate::ui::figure::{Align, Figure, Frame, Ink, Mark, Pen};
use crate::ui::format::significant;
use crate::ui::plots::chart::{Chart, ChartAxis, Series, Stroke};
use crate::ui::plots::scene::Scene;
use crate::ui::widgets::{button, segmented};

#[derive(Clone, Copy, PartialEq)]
enum Integrand {
    Ramp,
    Hill,
    Waves,
    Disc,
}

const INTEGRANDS: [(Integrand, &str); 4] = [
    (Integrand::Ramp, "Ramp"),
    (Integrand::Hill, "Hill"),
    (Integrand::Waves, "Waves"),
    (Integrand::Disc, "Disc"),
];
const NAMES_IN_LINKS: [&str; 4] = ["ramp", "hill", "waves", "disc"];

impl Integrand {
    fn formula(self) -> &'static str {
        match self {
            Self::Ramp => "f = x · y",
            Self::Hill => "f = sin πx · sin πy",
            Self::Waves => "f = cos 8x · cos 8y",
            Self::Disc => "f = 1 where x² + y² < 1",
        }
    }

    fn at(self, x: f64, y: f64) -> f64 {
        match self {
            Self::Ramp => x * y,
            Self::Hill => libm::sin(PI * x) * libm::sin(PI * y),
            Self::Waves => libm::cos(8.0 * x) * libm::cos(8.0 * y),
            Self::Disc => f64::from(x * x + y * y < 1.0),
        }
    }

    /// The g of which it is g(x)·g(y). The disc has none, and the hill stands in.
    fn factor(self) -> Curve {
        match self {
            Self::Ramp => |x| x,
            Self::Hill | Self::Disc => |x| libm::sin(PI * x),
            Self::Waves => |x| libm::cos(8.0 * x),
        }
    }

    fn integral(self) -> f64 {
        match self {
            Self::Ramp => 0.25,
            Self::Hill => (2.0 / PI).powi(2),
            Self::Waves => (libm::sin(8.0) / 8.0).powi(2),
            Self::Disc => FRAC_PI_4,
        }
    }

    /// In the sense of Hardy and Krause, anchored at (1, 1). For g(x)·g(y), where g varies by v,
    /// it is v² over the square and v·|g(1)| along each of the two far sides.
    /// The disc's is infinite, as its rim is not parallel to the axes.
    fn variation(self) -> Option<f64> {
        let (v, end) = match self {
            Self::Ramp => (1.0, 1.0),
            Self::Hill => (2.0, 0.0),
            // Down by 2, up by 2, and down from 1 to cos 8.
            Self::Waves => (5.0 - libm::cos(8.0), libm::cos(8.0)),
            Self::Disc => return None,
        };
        Some(v * v + 2.0 * v * end.abs())
    }

    fn mean(self, points: &PointSet) -> f64 {
        points.iter().map(|point| self.at(point[0], point[1])).sum::<f64>() / points.len() as f64
    }

    fn error(self, points: &PointSet) -> f64 {
        (self.mean(points) - self.integral()).abs()
    }
}

pub(crate) struct Integration {
    sets: GrowingSets,
    integrand: Integrand,
    kind: usize,
}

fn is_on_one_axis(slide: &str) -> bool {
    matches!(slide, "variation" | "steps")
}

impl Integration {
    fn chart(&self) -> Chart {
        let errors = |kind: usize| {
            let curve = self.sets.curve(kind, &|points, _| self.integrand.error(points));
            let series = Series::new(kind, KINDS[kind].1, curve);
            Series { ink: series.ink.fade(if kind == self.kind { 1.0 } else { 0.25 }), ..series }
        };
        // A bound holds for its own set alone, so no other set's error may stand beside it.
        let series = match self.integrand.variation() {
            Some(variation) => {
                let bound = self.sets.curve(self.kind, &|_, discrepancy| variation * discrepancy);
                vec![
                    errors(self.kind),
                    Series::new(self.kind, "its bound", bound).stroke(Stroke::Dashed),
                ]
            }
            None => (0..KINDS.len()).map(errors).collect(),
        };
        Chart { x: GrowingSets::axis(), y: ChartAxis::log("error").covering([1e-4, 1.0]), series }
    }
}

impl Lesson for Integration {
    fn open(link: &Fragment, _: &str) -> Result<Self, String> {
        let integrand = INTEGRANDS[settings::choice(link, "f", &NAMES_IN_LINKS, 1)?].0;
        let kind = settings::choice(link, "source", &KINDS.map(|(source, _)| source.name()), 2)?;
        Ok(Self { sets: GrowingSets::open(link, 160)?, integrand, kind })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let scene = measured(&generate(Source::Sobol, between(1, 63, share), 0), None);
        draw_samples(pen, frame, Integrand::Waves, &scene);
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { sets, integrand, kind } = self;
        sets.link(
            link.with("f", NAMES_IN_LINKS[*integrand as usize]).with("source", KINDS[*kind].0),
        )
    }

    fn turn_to(&mut self, slide: &str) {
        if slide == "variation" || is_on_one_axis(slide) && self.integrand == Integrand::Disc {
            self.integrand = Integrand::Waves;
        } else if matches!(slide, "infinite" | "guarantee") {
            self.integrand = Integrand::Hill;
        }
    }

    fn scene(&self) -> Scene {
        self.sets.scene(self.kind)
    }

    fn readout(&self, slide: &str) -> Readout {
        if is_on_one_axis(slide) {
            let curve = self.integrand.factor();
            let part = |change: &f64| match *change > 0.0 {
                true => format!("**rises by {change:.2}**{{.over}}"),
                false => format!("**falls by {:.2}**{{.under}}", -change),
            };
            let parts = Vec::from_iter(variation::changes(curve).iter().map(part));
            return Readout::new(
                "Variation",
                variation::total(curve),
                2,
                format!("The curve {}.", parts.join(", then ")),
            );
        }
        let (scene, f) = (self.scene(), self.integrand);
        let promise = match f.variation() {
            Some(variation) => format!(
                "The error is at most *V* × *D* = {} × {} = **{}**.",
                significant(variation, 3).trim_end_matches(".00"),
                significant(gap(&scene), 3),
                significant(variation * gap(&scene), 3)
            ),
            None => "Here *V* is infinite, so **the bound says nothing**.".into(),
        };
        let (n, mean, integral) = (scene.points.len(), f.mean(&scene.points), f.integral());
        let words = format!(
            "The average over {n} points is {mean:.6}, and the integral is {integral:.6}. {promise}"
        );
        let words = words.replace('-', "−");
        Readout::new("Error", f.error(&scene.points), 6, words)
    }

    fn figure(&self, slide: &str) -> Figure {
        if is_on_one_axis(slide) {
            return variation::figure(self.integrand.factor(), slide == "steps");
        }
        let (f, kind, scene) = (self.integrand, self.kind, self.scene());
        let words = format!(
            "{}, sampled at {} points, and a log-log chart of the error.",
            f.formula(),
            KINDS[kind].1
        );
        let drawn = Rc::new(([scene], self.chart()));
        let pointed = Rc::clone(&drawn);
        Figure::new("integration", &words, move |pen| draw(pen, f, &drawn.0[0], &drawn.1))
            .aspect(0.58)
            .tip(move |pointer| match pointer.frame_number {
                0 => drawing::tip(&pointed.0, pointer),
                _ => pointed.1.tip(pointer),
            })
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        if is_on_one_axis(slide) {
            return vec![segmented(
                "Function",
                self.integrand,
                &INTEGRANDS[..3],
                |it: &mut Self, f| it.integrand = f,
            )];
        }
        let renew = button("New random points").on_click(|it: &mut Self| it.sets.reseed());
        let kinds = [0, 1, 2, 3].map(|kind| (kind, KINDS[kind].1));
        vec![
            segmented("Function", self.integrand, &INTEGRANDS, |it: &mut Self, f| it.integrand = f),
            segmented("Point set", self.kind, &kinds, |it: &mut Self, kind| it.kind = kind),
            self.sets.slider(|it: &mut Self, step| it.sets.wanted = step),
            (KINDS[self.kind].0 == Source::Random).then(|| div("row").child(renew)).into(),
        ]
    }

    fn check(&self, slide: &str) -> Verdict {
        let (scene, variation) = (self.scene(), self.integrand.variation());
        let (n, bound) = (scene.points.len(), variation.unwrap_or(0.0) * gap(&scene));
        match (slide, variation) {
            ("infinite", None) => Verdict(true, String::new()),
            ("infinite", Some(v)) => Verdict(false, format!("This one has *V* = {v:.1}.")),
            _ if self.integrand != Integrand::Ramp => Verdict(false, "Choose the Ramp.".into()),
            _ if self.sets.is_behind() => Verdict::waiting(),
            _ => {
                Verdict(n <= 256 && bound < 0.05, format!("These {n} points guarantee {bound:.4}."))
            }
        }
    }

    fn is_animating(&self) -> bool {
        self.sets.is_behind()
    }

    fn workbench(&self) -> Option<Fragment> {
        Some(self.sets.workbench(self.kind))
    }
}

fn draw(pen: &mut Pen, f: Integrand, scene: &Scene, chart: &Chart) {
    let [first, second] = drawing::cut(pen.area(), drawing::is_wide(pen), 0.43);
    let frame = drawing::panel(pen, first, [f.formula(), ""], Ink::TEXT);
    draw_samples(pen, &frame, f, scene);
    let frame = chart.draw(pen, second);
    let (n, [lowest, _]) = (scene.points.len() as f64, frame.scales[1].range);
    let error = frame.at([n, f.error(&scene.points).max(lowest)]);
    if let Some(variation) = f.variation() {
        let [x, y] = frame.at([n, variation * gap(scene)]);
        pen.line(&[error, [x, y]], Ink::ACCENT, 1.5);
        pen.mark(Mark::Dot, [x, y], 4.0, Ink::ACCENT);
        let x =
            x.clamp(frame.area.left + 3.0 * pen.font_size(), frame.area.right - pen.font_size());
        pen.text("V × D", [x, y - 1.3 * pen.font_size()], Align::Centre, Ink::TEXT);
    }
    drawing::halo(pen, error);
}

fn draw_samples(pen: &mut Pen, frame: &Frame, f: Integrand, scene: &Scene) {
    // Only the disc has an edge to keep sharp, and only it is cheap to evaluate.
    let side = if f == Integrand::Disc { 400 } else { 96 };
    let map = Heat::new(pen, side, 0.55, &mut |y, values| {
        for (column, value) in values.iter_mut().enumerate() {
            *value = f.at((column as f64 + 0.5) / side as f64, y) as f32;
        }
    });
    map.draw(pen, frame.area);
    drawing::outline(pen, frame.area);
    drawing::dots(pen, frame, scene, Ink::POINT, 0.0);
}
