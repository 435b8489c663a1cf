//! A set tuned for the star discrepancy beside a balanced one: mirrored, and put to work.

mod hill;
mod picture;
mod state;

pub(crate) use self::state::Corner;
use stardisc::Source;
use stardisc::internal::best_coordinates;

use self::state::{
    FIRST_HILL, KEYS, MIRRORS, POINTS, SECONDS_A_FLIP, design_both, is_working, turned, turns,
};
use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::{drawing, generate, handle, measured, settings};
use crate::ui::dom::{Node, div};
use crate::ui::figure::{Figure, Frame, Pen, Phase};
use crate::ui::format::percent;
use crate::ui::plots::scene::Scene;
use crate::ui::widgets::checkbox;

impl Lesson for Corner {
    fn open(link: &Fragment, slide: &str) -> Result<Self, String> {
        let mirror = settings::choice(link, "mirror", &MIRRORS, 0)?;
        let mirror = if matches!(slide, "mirror" | "weakest") { mirror } else { 0 };
        let hill = settings::place(link, "hill")?.unwrap_or(FIRST_HILL);
        let seen = settings::switches(link, "seen", MIRRORS.len())?;
        let is_seen = [0, 1, 2, 3].map(|other| other == 0 || other == mirror || seen[other]);
        Ok(Self { candidates: design_both(), mirror, turned: turns(mirror), is_seen, hill })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let points = best_coordinates(&generate(Source::Fibonacci, 13, 0));
        let turn = (4.0 * share - 1.0).clamp(0.0, 1.0);
        drawing::box_and_dots(pen, frame, &measured(&turned(&points, [turn, 0.0]), None));
    }

    fn turn_to(&mut self, _: &str) {
        self.hill = FIRST_HILL;
        (self.mirror, self.turned, self.is_seen) = (0, [0.0; 2], [true, false, false, false]);
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { mirror, is_seen, hill, candidates: _, turned: _ } = self;
        let link = settings::with_switches(link.with("mirror", MIRRORS[*mirror]), "seen", is_seen);
        settings::with_place(link, "hill", *hill)
    }

    /// Until the tuned set is there, the one point in the middle stands in.
    fn scene(&self) -> Scene {
        let points = self
            .candidates
            .results()
            .first()
            .map(|tuned| turned(&tuned.points, turns(self.mirror)));
        measured(&points.unwrap_or_else(|| generate(Source::Sobol, 1, 0)), None)
    }

    fn readout(&self, slide: &str) -> Readout {
        let Some([tuned, balanced]) = self.both() else { return Readout::waiting("The tuned set") };
        if is_working(slide) {
            let [own, other] = [&tuned, &balanced].map(|set| hill::error(&set.points, self.hill));
            let words = format!(
                "The balanced set is off by {} here. Over hills in all places, the tuned set’s \
                 typical error is **{:.1} times** the balanced one’s.",
                picture::error_label(other),
                tuned.typical_error / balanced.typical_error
            );
            let readout = Readout::new("Tuned set’s error", own, 0, words);
            return Readout { shown: picture::error_label(own), ..readout };
        }
        let ([own, other], first) =
            ([&tuned, &balanced].map(|set| set.values[self.mirror]), tuned.values[0]);
        let side = |a: f64, b: f64| {
            format!(
                "**{} {}**",
                percent((a / b - 1.0).abs()),
                if a < b { "below" } else { "above" }
            )
        };
        let mut words = format!("That is {} the balanced set’s {other:.4}", side(own, other));
        if self.mirror != 0 {
            words += &format!(", and {} its own {first:.4} before the mirror", side(own, first));
        }
        Readout::new("The tuned set", own, 4, words + ".")
    }

    fn figure(&self, slide: &str) -> Figure {
        let (picture, [x, y]) = (picture::Picture::of(self, slide), self.hill);
        let mut words = format!("A tuned set of {POINTS} points, and a balanced one.");
        if is_working(slide) {
            words += &format!(" The hill is at {x:.3}, {y:.3}. {KEYS}");
        }
        let figure = Figure::new("corner", &words, move |pen| picture.draw(pen)).aspect(1.15);
        match slide {
            "tuned" => figure,
            "work" | "luck" => handle::attach(figure, self.hill, |it: &mut Self, at| it.hill = at),
            _ => figure.on_pointer(|lesson: &mut Self, pointer| {
                if pointer.phase == Phase::Down {
                    let [across, up] = pointer.at.map(|x| usize::from(x > 0.5));
                    lesson.set_mirror(lesson.mirror ^ across ^ (up << 1));
                }
            }),
        }
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        let switches = [(1, "Mirror across"), (2, "Mirror up")].map(|(bit, label)| {
            checkbox(label, self.mirror & bit != 0, move |it: &mut Self, _| {
                it.set_mirror(it.mirror ^ bit)
            })
        });
        match slide {
            "tuned" => Vec::new(),
            "work" | "luck" => vec![drawing::keys_hint(KEYS)],
            _ => vec![div("row checks").children(switches)],
        }
    }

    fn check(&self, slide: &str) -> Verdict {
        let Some([tuned, balanced]) = self.both() else { return Verdict::waiting() };
        if is_working(slide) {
            let errors = [tuned, balanced].map(|set| hill::error(&set.points, self.hill));
            let [own, other] = errors.map(picture::error_label);
            return Verdict(
                errors[0] < errors[1],
                format!("It is off by {own}, and the balanced set by {other}."),
            );
        }
        let value = tuned.values[self.mirror];
        match tuned.values.iter().all(|&other| other <= value + 1e-9) {
            true => Verdict(true, format!("Here it has {value:.4}.")),
            false => Verdict(false, format!("Here it has {value:.4}, and elsewhere more.")),
        }
    }

    fn is_animating(&self) -> bool {
        self.turned != turns(self.mirror)
    }

    fn tick(&mut self, seconds: f64) {
        let step = seconds / SECONDS_A_FLIP;
        for (turned, goal) in self.turned.iter_mut().zip(turns(self.mirror)) {
            *turned = goal.clamp(*turned - step, *turned + step);
        }
    }
}
