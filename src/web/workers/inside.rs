//! The worker's side: it takes orders one at a time and posts what comes of them.

use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::job::{Lane, Task};
use crate::web::browser;

#[derive(Serialize, Deserialize)]
pub(crate) enum Order {
    Work(Task),
}

pub(super) fn encode(message: &impl Serialize) -> JsValue {
    // Seeds use all 64 bits, which a JavaScript number does not have.
    let serializer =
        serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    message.serialize(&serializer).unwrap_throw()
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(message: &impl Serialize) {
    scope().post_message(&encode(message)).unwrap_throw();
}

pub(crate) fn serve() {
    let mut lane = Lane::default();
    let answer = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        match serde_wasm_bindgen::from_value(event.data()).unwrap_throw() {
            Order::Work(task) => lane.work(task, &browser::now, &mut |reply| post(&reply)),
        }
    });
    scope().set_onmessage(Some(answer.into_js_value().unchecked_ref()));
}
