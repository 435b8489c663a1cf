//! Brings the document in line with a tree of nodes. Elements that stay keep their focus and scroll.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::{Element, HtmlInputElement};

use super::focus::Focus;
use super::{Handler, Hook, Node};
use crate::platform::browser::{create, document};

const MATHML: &str = "http://www.w3.org/1998/Math/MathML";
const MATHML_TAGS: [&str; 15] = [
    "math",
    "mfrac",
    "mi",
    "mn",
    "mo",
    "mover",
    "mrow",
    "mspace",
    "msqrt",
    "msub",
    "msubsup",
    "msup",
    "mtext",
    "munder",
    "munderover",
];

/// A node as it stands in the document.
pub(crate) struct Mounted {
    real: web_sys::Node,
    /// Without its handlers and children, which are below.
    shown: Node,
    handlers: Rc<RefCell<Vec<(&'static str, Handler)>>>,
    listeners: Vec<EventListener>,
    children: Vec<Mounted>,
}

/// Makes `nodes` the children of `parent`, where `mounted` is what the last call left.
pub(crate) fn patch(parent: &Element, mounted: &mut Vec<Mounted>, nodes: Vec<Node>) {
    let mut hooks = Vec::new();
    let focus = Focus::on_a_button();
    patch_children(parent, mounted, nodes, &mut hooks);
    focus.inspect(Focus::keep);
    for (element, hook) in hooks {
        hook(&element);
    }
}

fn patch_children(
    parent: &web_sys::Node,
    mounted: &mut Vec<Mounted>,
    nodes: Vec<Node>,
    hooks: &mut Vec<(Element, Hook)>,
) {
    for gone in mounted.drain(nodes.len().min(mounted.len())..) {
        let _ = parent.remove_child(&gone.real);
    }
    for (at, node) in nodes.into_iter().enumerate() {
        match mounted.get_mut(at) {
            Some(old) if old.can_become(&node) => {}
            Some(old) => {
                let new = Mounted::blank(node.0.tag);
                let _ = parent.replace_child(&new.real, &old.real);
                *old = new;
            }
            None => {
                mounted.push(Mounted::blank(node.0.tag));
                parent.append_child(&mounted[at].real).unwrap_throw();
            }
        }
        mounted[at].show(node, hooks);
    }
}

impl Mounted {
    fn blank(tag: &'static str) -> Self {
        Self {
            real: match tag {
                "" => document().create_text_node("").into(),
                _ if MATHML_TAGS.contains(&tag) => {
                    document().create_element_ns(Some(MATHML), tag).unwrap_throw().into()
                }
                _ => create(tag),
            },
            shown: super::el(tag),
            handlers: Rc::default(),
            listeners: Vec::new(),
            children: Vec::new(),
        }
    }

    fn can_become(&self, node: &Node) -> bool {
        self.shown.0.tag == node.0.tag && self.shown.attribute("id") == node.attribute("id")
    }

    fn show(&mut self, mut node: Node, hooks: &mut Vec<(Element, Hook)>) {
        if node.0.text != self.shown.0.text {
            self.real.set_node_value(Some(&node.0.text));
        }
        let element: &Element = self.real.unchecked_ref();
        for (name, _) in &self.shown.0.attributes {
            if node.attribute(name).is_none() {
                let _ = element.remove_attribute(name);
            }
        }
        for (name, value) in &node.0.attributes {
            if self.shown.attribute(name) != Some(value) {
                let _ = element.set_attribute(name, value);
            }
        }
        patch_children(element, &mut self.children, std::mem::take(&mut node.0.children), hooks);
        if matches!(node.0.tag, "input" | "select" | "textarea") {
            fill_control(element.unchecked_ref(), &node);
        }
        hooks.extend(node.0.hook.take().map(|hook| (element.clone(), hook)));
        self.listen(std::mem::take(&mut node.0.handlers));
        self.shown = node;
    }

    fn listen(&mut self, handlers: Vec<(&'static str, Handler)>) {
        for &(name, _) in &handlers {
            if self.listeners.iter().any(|listener| listener.event_type() == name) {
                continue;
            }
            let current = Rc::clone(&self.handlers);
            let options = EventListenerOptions::enable_prevent_default();
            self.listeners.push(EventListener::new_with_options(
                &self.real,
                name,
                options,
                move |event| {
                    // A copy, since a handler redraws the page and so replaces the list.
                    let handlers = current.borrow().clone();
                    handlers.iter().filter(|(of, _)| *of == name).for_each(|(_, run)| run(event));
                },
            ));
        }
        self.handlers.replace(handlers);
    }
}

fn fill_control(control: &HtmlInputElement, node: &Node) {
    // Writing the same text again would move the caret.
    if let Some(value) = node.attribute("value").filter(|&value| value != control.value()) {
        control.set_value(value);
    }
    if matches!(node.attribute("type"), Some("checkbox" | "radio")) {
        control.set_checked(node.attribute("checked").is_some());
    }
}
