//! The worker's side: it takes orders one at a time and posts what comes of them.

use js_sys::{Array, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DedicatedWorkerGlobalScope, MessageEvent};

use crate::io::{self, ReadOptions, Units};
use crate::job::{Lane, Task};
use crate::web::browser;
use crate::{Generate, PointSet};

/// A job's task, or an errand that would hold up the page if the set were large.
#[derive(Serialize, Deserialize)]
pub(crate) enum Order {
    Work(Task),
    /// Gives `Result<PointSet, Error>`.
    Generate(Generate),
    /// Reads an `ArrayBuffer`, and gives `Result<Imported, Remark>`.
    Read {
        #[serde(with = "serde_wasm_bindgen::preserve")]
        bytes: JsValue,
        options: ReadOptions,
    },
    /// Gives CSV as a `Blob`.
    Write(PointSet, Option<Units>),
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
            Order::Generate(generate) => post(&generate.points()),
            Order::Read { bytes, options } => {
                post(&io::read(&Uint8Array::new(&bytes).to_vec(), &options))
            }
            Order::Write(points, units) => {
                let csv = units.map_or_else(|| io::csv(&points), |units| units.csv(&points));
                let parts = Array::of1(&Uint8Array::from(csv.as_bytes()));
                scope()
                    .post_message(&Blob::new_with_u8_array_sequence(&parts).unwrap_throw())
                    .unwrap_throw();
            }
        }
    });
    scope().set_onmessage(Some(answer.into_js_value().unchecked_ref()));
}
