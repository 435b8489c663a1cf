//! Van der Corput's, Halton's and the Sobol' sequence, a digit at a time.

mod picture;
mod sequence;
mod state;

use self::sequence::{MOST_POINTS, Sequence};
pub(crate) use self::state::Digits;
use self::state::{DIGITS_A_SECOND, KEYS, NEAR_ENOUGH, sequence_of};
use crate::platform::fragment::Fragment;
use crate::screens::lessons::lesson::{Lesson, Readout, Verdict};
use crate::screens::lessons::shared::{between, drawing, gap, handle, measured, settings};
use crate::ui::dom::{Node, div};
use crate::ui::figure::{Figure, Frame, Ink, Pen};
use crate::ui::plots::scene::Scene;

impl Lesson for Digits {
    fn open(link: &Fragment, slide: &str) -> Result<Self, String> {
        let most = if slide == "next" { MOST_POINTS - 1 } else { MOST_POINTS };
        let newest = settings::number(link, "n", 1..=most, 7)? - 1;
        let guess = settings::place(link, "guess")?.unwrap_or([0.5; 2]);
        Ok(Self { sequence: sequence_of(slide), newest, placed: None, guess })
    }

    fn thumbnail(pen: &mut Pen, frame: &Frame, share: f64) {
        let points = Sequence::Sobol.points(between(1, 31, share));
        drawing::cells(pen, frame, [4; 2], Ink::RULE);
        picture::draw_nested_cells(pen, frame, Sequence::Sobol, points.len() - 1, 3);
        drawing::dots(pen, frame, &Scene::new(&points, None, None), Ink::POINT, 0.0);
    }

    fn turn_to(&mut self, slide: &str) {
        let newest = match slide {
            "halton" => 5,
            "next" => 10,
            "net" => 15,
            _ => 6,
        };
        *self = Self { sequence: sequence_of(slide), newest, placed: None, guess: [0.5; 2] };
    }

    fn link(&self, link: Fragment) -> Fragment {
        let Self { newest, guess, sequence: _, placed: _ } = *self;
        settings::with_place(link.with("n", newest + 1), "guess", guess)
    }

    fn scene(&self) -> Scene {
        measured(&self.sequence.points(self.newest + 1), None)
    }

    fn readout(&self, _: &str) -> Readout {
        let (number, [across, up]) = (self.newest, self.sequence.bases());
        let written = |base| sequence::written(number, base);
        let [x, y] = [0, 1].map(|axis| self.sequence.fraction(number, axis));
        let words = match self.sequence {
            Sequence::VanDerCorput => {
                format!(
                    "Point {number} is {} in binary. Mirrored, that is **{x}**.",
                    written(across)
                )
            }
            Sequence::Halton => format!(
                "Point {number} is {} in base 2 and {} in base 3. Mirrored, it lands at **({x}, {y})**.",
                written(across),
                written(up)
            ),
            Sequence::Sobol => format!(
                "Point {number} is {} in binary. Each 1 adds a direction number, and it lands at **({x}, {y})**.",
                written(across)
            ),
        };
        Readout::new("Star discrepancy", gap(&self.scene()), 4, words)
    }

    fn figure(&self, slide: &str) -> Figure {
        let (drawn, is_guessing, [x, y]) = (self.clone(), slide == "next", self.guess);
        let mut words =
            format!("{} The newest one’s digits are written out.", self.scene().description());
        if is_guessing {
            words += &format!(" Your guess is at {x:.3}, {y:.3}. {KEYS}");
        }
        let figure =
            Figure::new("digits", &words, move |pen| picture::draw(pen, &drawn, is_guessing));
        let figure =
            figure.aspect(if self.sequence == Sequence::VanDerCorput { 1.0 } else { 0.56 });
        if is_guessing {
            handle::attach(figure, self.guess, |it: &mut Self, at| it.guess = at)
        } else {
            figure
        }
    }

    fn controls(&self, slide: &str) -> Vec<Node> {
        if slide == "next" {
            return vec![drawing::keys_hint(KEYS)];
        }
        let n = self.newest + 1;
        let back = settings::step_button("Remove a point", n > 1, |it: &mut Self| {
            (it.newest, it.placed) = (it.newest - 1, None);
        });
        let add = settings::step_button("Add a point", n < MOST_POINTS, Self::add_point);
        vec![
            div("row").child(back).child(add),
            settings::slider("Points", &n.to_string(), n, 1..=MOST_POINTS, |it: &mut Self, n| {
                (it.newest, it.placed) = (n - 1, None);
            }),
        ]
    }

    fn check(&self, slide: &str) -> Verdict {
        let next = self.newest + 1;
        if slide == "net" {
            return match self.cell_counts() {
                _ if next == 16 => Verdict(false, "Those are 16. Find another number.".into()),
                [least, most] if least == most => {
                    Verdict(true, format!("Each cell holds {least} of the {next}."))
                }
                [least, most] => Verdict(false, format!("The cells hold from {least} to {most}.")),
            };
        }
        let point = self.sequence.point(next);
        match (0..2).find(|&axis| (self.guess[axis] - point[axis]).abs() > NEAR_ENOUGH) {
            Some(axis) => {
                let (way, base) = (["across", "up"][axis], self.sequence.bases()[axis]);
                let written = sequence::written(next, base);
                Verdict(false, format!("Look again {way}: {next} is {written} in base {base}."))
            }
            None => {
                let [x, y] = [0, 1].map(|axis| self.sequence.fraction(next, axis));
                Verdict(true, format!("Point {next} lands at ({x}, {y})."))
            }
        }
    }

    fn is_animating(&self) -> bool {
        self.placed.is_some()
    }

    fn tick(&mut self, seconds: f64) {
        let all = sequence::digits(self.newest, 2).len() as f64;
        self.placed =
            self.placed.map(|placed| placed + DIGITS_A_SECOND * seconds).filter(|&it| it < all);
    }
}
