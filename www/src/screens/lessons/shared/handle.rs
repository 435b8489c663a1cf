//! One place in the square that the pointer and the arrow keys move.

use super::drawing;
use crate::ui::figure::{Figure, Phase, Pointer, Xy};
use crate::ui::runtime::Part;

/// To thousandths: finer than a pixel, and short in a link.
pub(crate) fn rounded(at: Xy) -> Xy {
    at.map(|x| (x.clamp(0.0, 1.0) * 1000.0).round() / 1000.0)
}

pub(crate) fn is_pressed(pointer: &Pointer) -> bool {
    matches!(pointer.phase, Phase::Down | Phase::Drag)
}

/// Lets the figure move the place, which is now `at`. All of its frames must be unit squares.
pub(crate) fn attach<P: Part>(figure: Figure, at: Xy, place: fn(&mut P, Xy)) -> Figure {
    let figure = figure.on_pointer(move |part, pointer| {
        if is_pressed(&pointer) {
            place(part, rounded(pointer.at));
        }
    });
    drawing::with_keys(figure, move |part, event| {
        let moved = drawing::arrow_key(event).map(|step| [at[0] + step[0], at[1] + step[1]]);
        moved.map(|to| place(part, rounded(to))).is_some()
    })
}
