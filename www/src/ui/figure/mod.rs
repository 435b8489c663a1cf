//! Pictures. One function draws a figure for the screen, for PNG and for SVG.

mod axes;
mod frame;
mod ink;
mod legend;
mod paint;
mod pen;

use std::cell::RefCell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::{Element, Event, HtmlCanvasElement, KeyboardEvent, PointerEvent};

pub(crate) use frame::{Area, Frame, Scale, Xy, tick_label};
pub(crate) use ink::Ink;
pub(crate) use legend::Swatch;
pub(crate) use pen::{Align, Mark, Pen, distance};

use self::ink::Palette;
use crate::platform::browser::{self, create, document, window};
use crate::ui::dom::{Node, div, el};
use crate::ui::runtime::{Part, Redraw, update_at};
use crate::ui::widgets::button;

/// Device pixels to the CSS pixel in a saved PNG.
const PNG_DENSITY: f64 = 3.0;

type Draw = Rc<dyn Fn(&mut Pen)>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Phase {
    Down,
    /// A move with the button or the finger down, even outside the figure.
    Drag,
    /// Also when a scroll takes the finger over.
    Up,
    /// Follows an [`Up`](Self::Up) that was no scroll.
    Tap,
    Hover,
    Leave,
    DoubleClick,
}

/// A mouse, pen or finger on a figure.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pointer {
    pub(crate) phase: Phase,
    pub(crate) pixel: Xy,
    /// The figure's frame that is nearest, and its number in the order of drawing.
    pub(crate) frame: Frame,
    pub(crate) frame_number: usize,
    /// In that frame's coordinates, and within its ranges.
    pub(crate) at: Xy,
    /// How many pixels away a point still counts as hit: more for a finger.
    pub(crate) reach: f64,
    pub(crate) is_finger: bool,
}

/// What a canvas shows now.
struct Painted {
    canvas: Element,
    /// All that the picture depends on, if the figure has a version.
    inputs: Option<(u64, Xy, f64, Palette)>,
    frames: Vec<Frame>,
}

thread_local! {
    static PAINTED: RefCell<Vec<Painted>> = RefCell::default();
}

/// A canvas with a text equivalent and buttons that save it. It turns into a [`Node`].
pub(crate) struct Figure {
    name: String,
    canvas: Node,
    draw: Draw,
    version: Option<u64>,
    caption: Option<String>,
}

impl Figure {
    /// `name` is unique on the screen, and gives the canvas its id and saved files their name.
    /// `description` says in words what the picture shows.
    pub(crate) fn new(name: &str, description: &str, draw: impl Fn(&mut Pen) + 'static) -> Self {
        let canvas = el("canvas").attr("id", name).attr("role", "img");
        let canvas = canvas.attr("aria-label", description);
        Self { name: name.into(), canvas, draw: Rc::new(draw), version: None, caption: None }
    }

    /// Width over height, 1 unless set. A style sheet can override it with `aspect-ratio`.
    pub(crate) fn aspect(self, ratio: f64) -> Self {
        Self { canvas: self.canvas.attr("style", format!("--aspect:{ratio}")), ..self }
    }

    /// What stands below it when it is saved, in place of the page's title.
    pub(crate) fn caption(self, caption: &str) -> Self {
        Self { caption: Some(caption.into()), ..self }
    }

    /// Spares a costly figure from being drawn again until this value changes.
    pub(crate) fn version(self, version: impl Hash) -> Self {
        let mut hasher = DefaultHasher::new();
        version.hash(&mut hasher);
        Self { version: Some(hasher.finish()), ..self }
    }

    /// Shows a few words beside the pointer.
    pub(crate) fn tip(mut self, words: impl Fn(&Pointer) -> Option<String> + 'static) -> Self {
        self.canvas = on_pointer(
            self.canvas,
            Rc::new(move |pointer, canvas| {
                let is_pointing =
                    matches!(pointer.phase, Phase::Hover | Phase::Down | Phase::Up | Phase::Tap);
                show_tip(canvas, pointer.pixel, is_pointing.then(|| words(&pointer)).flatten());
            }),
        );
        self
    }

    /// The picture without the buttons that save it, as for a link.
    pub(crate) fn canvas_alone(self) -> Node {
        let Self { canvas, draw, version, .. } = self;
        canvas.after_layout(move |canvas| refresh(canvas, &draw, version))
    }

    /// Lets the pointer change the state. A finger on the figure then no longer scrolls the page.
    pub(crate) fn on_pointer<P: Part>(
        mut self,
        change: impl Fn(&mut P, Pointer) + 'static,
    ) -> Self {
        self.canvas = on_pointer(
            self.canvas.class("handled"),
            Rc::new(move |pointer, _| {
                let follows = matches!(pointer.phase, Phase::Drag | Phase::Hover);
                let redraw = if follows { Redraw::NextFrame } else { Redraw::Now };
                update_at(redraw, "", |part| change(part, pointer));
            }),
        );
        self
    }

    /// Makes the figure focusable. `change` says whether it used the key.
    pub(crate) fn on_key<P: Part>(
        mut self,
        change: impl Fn(&mut P, &KeyboardEvent) -> bool + 'static,
    ) -> Self {
        let canvas = self.canvas.attr("tabindex", 0).attr("role", "application");
        self.canvas = canvas.on("keydown", move |part, event| {
            if change(part, event.unchecked_ref()) {
                event.prevent_default();
            }
        });
        self
    }
}

impl From<Figure> for Node {
    fn from(Figure { name, canvas, draw, version, caption }: Figure) -> Self {
        let saves = ["PNG", "SVG"].map(|format| {
            let (name, draw, caption) = (name.clone(), Rc::clone(&draw), caption.clone());
            button(format)
                .class("quiet")
                .attr("aria-label", format!("Save this picture as {format}"))
                .listen("click", move |_| save(&name, &draw, caption.clone(), format))
        });
        el("figure")
            .class("figure")
            .child(canvas.after_layout(move |canvas| refresh(canvas, &draw, version)))
            .child(div("tip").attr("aria-hidden", true))
            .child(div("saves").children(saves))
    }
}

/// CSS pixels to one of the pen's. A style sheet sets `--figure-scale` to enlarge all marks and type.
fn scale(canvas: &Element) -> f64 {
    let style = window().get_computed_style(canvas).ok().flatten();
    let scale = style.and_then(|style| style.get_property_value("--figure-scale").ok());
    scale.and_then(|scale| scale.trim().parse().ok()).unwrap_or(1.0)
}

fn size(canvas: &Element) -> Xy {
    let scale = scale(canvas);
    [canvas.client_width(), canvas.client_height()].map(|side| f64::from(side) / scale)
}

fn sketch(size: Xy, palette: Palette, draw: &Draw) -> Pen {
    let mut pen = Pen::new(size, palette);
    pen.rectangle([-1.0, -1.0], size.map(|side| side + 1.0), Ink::SURFACE);
    draw(&mut pen);
    pen
}

fn refresh(canvas: &Element, draw: &Draw, version: Option<u64>) {
    let (size, palette, density) =
        (size(canvas), Palette::current(), window().device_pixel_ratio() * scale(canvas));
    let inputs = version.map(|version| (version, size, density, palette));
    PAINTED.with_borrow_mut(|painted| {
        let is_fresh = |old: &Painted| old.canvas == *canvas && old.inputs == inputs;
        if size.contains(&0.0) || inputs.is_some() && painted.iter().any(is_fresh) {
            return;
        }
        let pen = sketch(size, palette, draw);
        paint::on_canvas(canvas.unchecked_ref(), &pen, &palette, density);
        painted.retain(|old| old.canvas != *canvas && old.canvas.is_connected());
        painted.push(Painted { canvas: canvas.clone(), inputs, frames: pen.frames });
    });
}

fn save(name: &str, draw: &Draw, caption: Option<String>, format: &str) {
    let palette = Palette::current();
    let mut pen = sketch(size(&document().get_element_by_id(name).unwrap_throw()), palette, draw);
    pen.add_caption(&caption.unwrap_or_else(|| document().title()));
    if format == "SVG" {
        let svg = paint::as_svg(&pen, &palette);
        browser::download(&format!("stardisc-{name}.svg"), "image/svg+xml", svg);
    } else {
        let canvas: HtmlCanvasElement = create("canvas");
        paint::on_canvas(&canvas, &pen, &palette, PNG_DENSITY);
        let url = canvas.to_data_url().unwrap_or_default();
        browser::download_url(&format!("stardisc-{name}.png"), &url);
    }
}

type PointerHandler = Rc<dyn Fn(Pointer, &Element)>;

fn on_pointer(canvas: Node, handler: PointerHandler) -> Node {
    let events = [
        ("pointerdown", Phase::Down),
        ("pointermove", Phase::Hover),
        ("pointerup", Phase::Up),
        ("pointerup", Phase::Tap),
        ("pointercancel", Phase::Up),
        ("pointerleave", Phase::Leave),
        ("dblclick", Phase::DoubleClick),
    ];
    events.into_iter().fold(canvas, |canvas, (name, phase)| {
        let handler = Rc::clone(&handler);
        canvas.listen(name, move |event| {
            let canvas: Element = super::dom::control(event).into();
            if let Some(pointer) = locate(event, &canvas, phase) {
                handler(pointer, &canvas);
            }
        })
    })
}

fn locate(event: &Event, canvas: &Element, mut phase: Phase) -> Option<Pointer> {
    let event: &PointerEvent = event.unchecked_ref();
    // A double click is a mouse event, which has no pointer type.
    let is_finger = phase != Phase::DoubleClick && event.pointer_type() == "touch";
    match phase {
        Phase::Down if event.button() != 0 => return None,
        Phase::Down => drop(canvas.set_pointer_capture(event.pointer_id())),
        Phase::Hover if canvas.has_pointer_capture(event.pointer_id()) => phase = Phase::Drag,
        Phase::Tap if !canvas.has_pointer_capture(event.pointer_id()) => return None,
        // A finger leaves whenever it lifts, and its tip should stay.
        Phase::Leave if is_finger => return None,
        _ => {}
    }
    let bounds = canvas.get_bounding_client_rect();
    let pixel =
        [f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top()];
    let (scale, [right, bottom]) = (scale(canvas), size(canvas));
    let (pixel, whole) = (pixel.map(|x| x / scale), Area { left: 0.0, top: 0.0, right, bottom });
    let (frame_number, frame) = PAINTED
        .with_borrow(|painted| {
            let frames = &painted.iter().find(|old| old.canvas == *canvas)?.frames;
            let away = |frame: &Frame| distance(frame.at(frame.data_at(pixel)), pixel);
            frames.iter().copied().enumerate().min_by(|a, b| away(&a.1).total_cmp(&away(&b.1)))
        })
        .unwrap_or((0, Frame { area: whole, scales: [Scale::UNIT; 2] }));
    let reach = if is_finger { 26.0 } else { 14.0 };
    Some(Pointer { phase, pixel, frame, frame_number, at: frame.data_at(pixel), reach, is_finger })
}

fn show_tip(canvas: &Element, pixel: Xy, words: Option<String>) {
    let Some(tip) = canvas.next_element_sibling() else { return };
    tip.set_text_content(words.as_deref());
    let width = f64::from(tip.client_width());
    let [x, y] = pixel.map(|x| x * scale(canvas));
    let left = (x - width / 2.0).min(f64::from(canvas.client_width()) - width).max(0.0);
    let _ = tip.set_attribute("style", &format!("translate:{left}px calc({y}px - 100% - 14px)"));
}
