//! Holds a state value, applies changes to its parts, and redraws.

use std::any::{Any, TypeId};
use std::cell::{Cell, RefCell};

use wasm_bindgen::prelude::*;
use web_sys::ResizeObserver;

use crate::platform::browser::{self, document, listen, now, window};

/// A part of the state that events can change. An event names the type that it is for, and goes to
/// the first part of that type; if there is none, it is dropped.
pub(crate) trait Part: Any {
    /// The parts within this one, those on show first.
    fn parts(&mut self) -> Vec<&mut dyn Part> {
        Vec::new()
    }

    /// Tells parts of one type apart, for work that goes on while its part is not on show.
    fn name(&self) -> &str {
        ""
    }
}

/// The whole state.
pub(crate) trait Root: Part {
    /// Brings the document in line with the state.
    fn draw(&self);

    /// While this holds, [`tick`](Self::tick) is called before each frame.
    fn is_animating(&self) -> bool;

    fn tick(&mut self, seconds: f64);
}

/// When a change shows.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Redraw {
    Now,
    /// For changes that follow the hand.
    NextFrame,
    /// For progress, whose drawing must leave the processor to the workers.
    Throttled,
}

thread_local! {
    static ROOT: RefCell<Option<Box<dyn Root>>> = RefCell::default();
    static FRAME_IS_DUE: Cell<bool> = const { Cell::new(false) };
    static TIMER_IS_SET: Cell<bool> = const { Cell::new(false) };
    static DRAWING_SECONDS: Cell<f64> = const { Cell::new(0.0) };
    static LAST_TICK: Cell<Option<f64>> = const { Cell::new(None) };
}

/// Changes the state and redraws. It does nothing when called from within another change.
pub(crate) fn update<P: Part>(change: impl FnOnce(&mut P)) {
    update_at(Redraw::Now, "", change);
}

/// Changes the part of that [`name`](Part::name), or with an empty one the first of its type.
pub(crate) fn update_at<P: Part>(redraw: Redraw, name: &str, change: impl FnOnce(&mut P)) {
    let mut change = Some(change);
    apply(redraw, &mut |root| {
        let part = find(root, TypeId::of::<P>(), name).and_then(|part| part.downcast_mut());
        if let Some((part, change)) = part.zip(change.take()) {
            change(part);
        }
    });
}

/// Shows a change that was made behind the state's back.
pub(crate) fn redraw(redraw: Redraw) {
    apply(redraw, &mut |_| {});
}

/// Makes a change once the present one is over.
pub(crate) fn update_next<P: Part>(change: impl FnOnce(&mut P) + 'static) {
    wasm_bindgen_futures::spawn_local(async { update(change) });
}

fn find<'a>(part: &'a mut dyn Part, kind: TypeId, name: &str) -> Option<&'a mut dyn Any> {
    if (&*part as &dyn Any).type_id() == kind && (name.is_empty() || name == part.name()) {
        return Some(part);
    }
    part.parts().into_iter().find_map(|inner| find(inner, kind, name))
}

fn apply(redraw: Redraw, change: &mut dyn FnMut(&mut dyn Root)) {
    // Redrawing can itself raise events, such as `change` on a control that is taken away.
    let applied = ROOT.with(|root| root.try_borrow_mut().ok()?.as_deref_mut().map(change));
    match redraw {
        _ if applied.is_none() => {}
        Redraw::Now => draw(),
        Redraw::NextFrame => request_frame(),
        Redraw::Throttled if TIMER_IS_SET.replace(true) => {}
        Redraw::Throttled => {
            let least = if browser::prefers_reduced_motion() { 0.5 } else { 0.05 };
            browser::after((12.0 * DRAWING_SECONDS.get()).clamp(least, 1.0), || {
                TIMER_IS_SET.set(false);
                draw();
            });
        }
    }
}

fn request_frame() {
    if FRAME_IS_DUE.replace(true) {
        return;
    }
    let frame = Closure::once_into_js(|| {
        FRAME_IS_DUE.set(false);
        apply(Redraw::Now, &mut |root| {
            if root.is_animating() {
                let last = LAST_TICK.replace(Some(now()));
                // A hidden tab gets no frames, and must not leap ahead on its return.
                root.tick(last.map_or(0.0, |last| (now() - last).min(0.1)));
            }
        });
    });
    let _ = window().request_animation_frame(frame.unchecked_ref());
}

fn draw() {
    let start = now();
    ROOT.with_borrow(|root| {
        let Some(root) = root else { return };
        root.draw();
        if root.is_animating() { request_frame() } else { LAST_TICK.set(None) }
    });
    DRAWING_SECONDS.set(now() - start);
}

/// Takes charge of the state, which is drawn with its first change.
pub(crate) fn mount(root: impl Root) {
    ROOT.set(Some(Box::new(root)));
    // A move to a screen of another density resizes the window and no element.
    listen(&window(), "resize", |_| request_frame());
    if let Ok(Some(scheme)) = window().match_media("(prefers-color-scheme: dark)") {
        listen(&scheme, "change", |_| request_frame());
    }
    let resized = Closure::<dyn Fn()>::new(request_frame).into_js_value();
    let body = document().body().unwrap_throw();
    ResizeObserver::new(resized.unchecked_ref()).unwrap_throw().observe(&body);
}
