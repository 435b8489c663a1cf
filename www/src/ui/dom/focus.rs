//! Keeps the keyboard's place when the button that it is on goes away or is disabled, as Stop is.

use js_sys::{Object, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::Element;

use crate::platform::browser::document;

#[wasm_bindgen]
extern "C" {
    type Focusable;

    #[wasm_bindgen(method)]
    fn focus(this: &Focusable, options: &Object);
}

/// The button that has the focus, and then each element around it.
pub(super) struct Focus(Vec<Element>);

impl Focus {
    pub(super) fn on_a_button() -> Option<Self> {
        let button = document().active_element().filter(|active| active.tag_name() == "BUTTON");
        Some(Self(std::iter::successors(Some(button?), |inner| inner.parent_element()).collect()))
    }

    /// If the button is lost, moves to the first one in the nearest element that still has any.
    pub(super) fn keep(&self) {
        if self.0[0].is_connected() && !self.0[0].has_attribute("disabled") {
            return;
        }
        let mut around = self.0.iter().filter(|element| element.is_connected());
        let next = around.find_map(|element| element.query_selector("button:enabled").ok()?);
        let options = Object::new();
        let _ = Reflect::set(&options, &"preventScroll".into(), &JsValue::TRUE);
        next.inspect(|next| next.unchecked_ref::<Focusable>().focus(&options));
    }
}
