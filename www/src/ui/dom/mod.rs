//! Views describe the page as a tree of [`Node`]s, and [`patch`] makes the document match.
//!
//! There is no way to insert markup, so users' text is only ever text.

mod focus;
mod patch;

use std::fmt::Display;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlInputElement, KeyboardEvent};

pub(crate) use patch::{Mounted, patch};

use crate::ui::runtime::{Part, update};

type Handler = Rc<dyn Fn(&Event)>;
type Change<P> = Box<dyn Fn(&mut P, &Event)>;
type Hook = Rc<dyn Fn(&Element)>;

/// An element, or text. `None` turns into empty text, which keeps its siblings in their places.
///
/// Views pass nodes along by the thousand, which takes far less code for a pointer.
#[derive(Default)]
pub(crate) struct Node(Box<Parts>);

#[derive(Default)]
struct Parts {
    /// Empty for text.
    tag: &'static str,
    text: String,
    attributes: Vec<(&'static str, String)>,
    handlers: Vec<(&'static str, Handler)>,
    children: Vec<Node>,
    hook: Option<Hook>,
}

pub(crate) fn el(tag: &'static str) -> Node {
    Node(Box::new(Parts { tag, ..Parts::default() }))
}

pub(crate) fn div(class: &str) -> Node {
    el("div").class(class)
}

/// An element with only text in it.
pub(crate) fn text(tag: &'static str, text: impl Into<String>) -> Node {
    el(tag).child(text.into())
}

impl Node {
    /// `value` and `checked` also overwrite what a control holds. A new `id` makes a new element.
    pub(crate) fn attr(self, name: &'static str, value: impl Display) -> Self {
        self.set(name, &value)
    }

    fn set(mut self, name: &'static str, value: &dyn Display) -> Self {
        self.0.attributes.retain(|(other, _)| *other != name);
        self.0.attributes.push((name, value.to_string()));
        self
    }

    /// An attribute that is there or not, such as `disabled`.
    pub(crate) fn flag(self, name: &'static str, is_set: bool) -> Self {
        if is_set { self.set(name, &"") } else { self }
    }

    /// Adds to the element's classes.
    pub(crate) fn class(self, class: &str) -> Self {
        let classes = self.attribute("class").map_or(class.into(), |old| format!("{old} {class}"));
        self.set("class", &classes)
    }

    pub(crate) fn child(self, child: impl Into<Node>) -> Self {
        self.push(child.into())
    }

    fn push(mut self, child: Node) -> Self {
        self.0.children.push(child);
        self
    }

    pub(crate) fn children(self, children: impl IntoIterator<Item = Node>) -> Self {
        children.into_iter().fold(self, Self::push)
    }

    /// Handles an event without touching the state.
    pub(crate) fn listen(self, event: &'static str, handler: impl Fn(&Event) + 'static) -> Self {
        self.add_handler(event, Rc::new(handler))
    }

    fn add_handler(mut self, event: &'static str, handler: Handler) -> Self {
        self.0.handlers.push((event, handler));
        self
    }

    /// Has an event change a part of the state, which the closure's argument type names.
    pub(crate) fn on<P: Part>(
        self,
        event: &'static str,
        change: impl Fn(&mut P, &Event) + 'static,
    ) -> Self {
        self.add_change(event, Box::new(change))
    }

    /// Compiled once for each type of part, and not for each handler.
    fn add_change<P: Part>(self, event: &'static str, change: Change<P>) -> Self {
        self.listen(event, move |event| update(|part| change(part, event)))
    }

    pub(crate) fn on_click<P: Part>(self, change: impl Fn(&mut P) + 'static) -> Self {
        self.on("click", move |part, _| change(part))
    }

    pub(crate) fn on_enter<P: Part>(self, change: impl Fn(&mut P) + 'static) -> Self {
        self.on("keydown", move |part, event| {
            if event.unchecked_ref::<KeyboardEvent>().key() == "Enter" {
                change(part);
            }
        })
    }

    /// Passes on the value of an `input`, `select` or `textarea` whenever it changes.
    pub(crate) fn on_input<P: Part>(self, change: impl Fn(&mut P, String) + 'static) -> Self {
        let event = if self.0.tag == "select" { "change" } else { "input" };
        self.on(event, move |part, event| change(part, control(event).value()))
    }

    /// Runs after every redraw, once the element has its place and size.
    pub(crate) fn after_layout(mut self, hook: impl Fn(&Element) + 'static) -> Self {
        self.0.hook = Some(Rc::new(hook));
        self
    }

    fn attribute(&self, name: &str) -> Option<&str> {
        self.0.attributes.iter().find(|(other, _)| *other == name).map(|(_, value)| value.as_str())
    }
}

/// The control that an event came from.
pub(crate) fn control(event: &Event) -> HtmlInputElement {
    wasm_bindgen::JsValue::from(event.target()).unchecked_into()
}

impl From<String> for Node {
    fn from(text: String) -> Self {
        Self(Box::new(Parts { text, ..Parts::default() }))
    }
}

impl From<&str> for Node {
    fn from(text: &str) -> Self {
        text.to_string().into()
    }
}

impl<T: Into<Node>> From<Option<T>> for Node {
    fn from(node: Option<T>) -> Self {
        node.map(Into::into).unwrap_or_default()
    }
}
