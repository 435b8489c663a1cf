//! Holds the page's state, applies changes to it, and redraws.

use std::cell::{Cell, RefCell};

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use web_sys::{Event, EventTarget, KeyboardEvent, ResizeObserver};

use super::browser::{self, document, now, window};
use super::dom::{self, Mounted};
use super::fragment::Fragment;
use super::page::Page;
use super::shell;

/// A part of the page's state that events can change.
pub(crate) trait Part: 'static {
    /// Where it is. With `None`, events meant for it are dropped.
    fn of(page: &mut Page) -> Option<&mut Self>;
}

/// When a change shows.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pace {
    Now,
    /// For changes that follow the hand.
    NextFrame,
    /// For progress, whose drawing must leave the processor to the workers.
    Leisure,
}

thread_local! {
    static PAGE: RefCell<Page> = RefCell::default();
    static MOUNTED: RefCell<Vec<Mounted>> = RefCell::default();
    static FRAME_IS_DUE: Cell<bool> = const { Cell::new(false) };
    static TIMER_IS_SET: Cell<bool> = const { Cell::new(false) };
    static DRAWING_SECONDS: Cell<f64> = const { Cell::new(0.0) };
    static LAST_TICK: Cell<Option<f64>> = const { Cell::new(None) };
    static WRITTEN_URL: RefCell<String> = RefCell::default();
}

/// Changes the state and redraws. It does nothing when called from within another change.
pub(crate) fn update<P: Part>(change: impl FnOnce(&mut P)) {
    update_at(Pace::Now, change);
}

pub(crate) fn update_at<P: Part>(pace: Pace, change: impl FnOnce(&mut P)) {
    let mut change = Some(change);
    apply(pace, &mut |page| {
        if let (Some(part), Some(change)) = (P::of(page), change.take()) {
            change(part);
        }
    });
}

/// Makes a change once the present one is over.
pub(crate) fn update_next<P: Part>(change: impl FnOnce(&mut P) + 'static) {
    wasm_bindgen_futures::spawn_local(async { update(change) });
}

fn apply(pace: Pace, change: &mut dyn FnMut(&mut Page)) {
    // Redrawing can itself raise events, such as `change` on a control that is taken away.
    if PAGE.with(|page| page.try_borrow_mut().map(|mut page| change(&mut page))).is_err() {
        return;
    }
    match pace {
        Pace::Now => draw(),
        Pace::NextFrame => request_frame(),
        Pace::Leisure if TIMER_IS_SET.replace(true) => {}
        Pace::Leisure => {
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
        update(|page: &mut Page| {
            if page.screen().is_animating() {
                let last = LAST_TICK.replace(Some(now()));
                // A hidden tab gets no frames, and must not leap ahead on its return.
                page.screen_mut().tick(last.map_or(0.0, |last| (now() - last).min(0.1)));
            }
        });
    });
    let _ = window().request_animation_frame(frame.unchecked_ref());
}

fn draw() {
    let start = now();
    PAGE.with_borrow(|page| {
        let root = document().get_element_by_id("page").unwrap_throw();
        MOUNTED.with_borrow_mut(|mounted| dom::patch(&root, mounted, shell::view(page)));
        write_url(page);
        if page.screen().is_animating() { request_frame() } else { LAST_TICK.set(None) }
    });
    DRAWING_SECONDS.set(now() - start);
}

fn url_fragment() -> String {
    window().location().hash().unwrap_or_default()
}

fn write_url(page: &Page) {
    let title = format!("{} · stardisc", page.screen().title());
    if document().title() != title {
        document().set_title(&title);
    }
    let (wanted, present) = (page.screen().fragment().to_string(), url_fragment());
    // If the URL is not the one last seen, a link was followed and its event is on the way.
    if wanted != present && WRITTEN_URL.with_borrow(|written| *written == present) {
        let history = window().history().unwrap_throw();
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&wanted));
        WRITTEN_URL.set(url_fragment());
    }
}

fn follow_url() {
    let fragment = url_fragment();
    WRITTEN_URL.set(fragment.clone());
    update(|page: &mut Page| page.open(&Fragment::read(&fragment)));
}

fn press_key(event: &Event) {
    let key: &KeyboardEvent = event.unchecked_ref();
    let is_typing = matches!(&*dom::control(event).tag_name(), "INPUT" | "SELECT" | "TEXTAREA");
    if is_typing || key.default_prevented() || key.alt_key() || key.ctrl_key() || key.meta_key() {
        return;
    }
    update(|page: &mut Page| {
        if page.screen_mut().key(&key.key()) {
            event.prevent_default();
        }
    });
}

/// Listens for as long as the page is open.
pub(crate) fn listen(target: &EventTarget, event: &'static str, handler: fn(&Event)) {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(target, event, options, handler).forget();
}

pub(super) fn start() {
    super::workers::warm_up();
    let root = document().get_element_by_id("page").unwrap_throw();
    root.set_text_content(None);
    listen(&window(), "hashchange", |_| follow_url());
    listen(&window(), "keydown", press_key);
    // A move to a screen of another density resizes the window and no element.
    listen(&window(), "resize", |_| request_frame());
    if let Ok(Some(scheme)) = window().match_media("(prefers-color-scheme: dark)") {
        listen(&scheme, "change", |_| request_frame());
    }
    let resized = Closure::<dyn Fn()>::new(request_frame).into_js_value();
    ResizeObserver::new(resized.unchecked_ref()).unwrap_throw().observe(&root);
    follow_url();
}
