//! The worker's side: it takes orders one at a time and posts what comes of them.

use js_sys::{Array, Uint8Array};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use stardisc::internal::preview::Reading;
use stardisc::internal::{SheetExt, marked, set_within};
use stardisc::io::{self, ReadOptions, Sheet, Units};
use stardisc::job::{Lane, Task};
use stardisc::{Generate, PointSet};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, DedicatedWorkerGlobalScope, MessageEvent};

use super::clock::WorkerClock;

/// A job's task, or an errand that would hold up the page if the set were large.
#[derive(Serialize, Deserialize)]
pub(crate) enum Order {
    Work(Task),
    /// Gives `Result<PointSet, Error>`.
    Generate(Generate),
    /// Gives so many points in the square, with at most that star discrepancy if it can.
    SetWithin(usize, f64),
    /// Gives a [`Reading`].
    ReadText(Box<File>),
    /// Gives a `Blob`.
    WriteCsv(PointSet, Option<Units>),
}

/// A file to read, and how.
#[derive(Serialize, Deserialize)]
pub(crate) struct File {
    #[serde(with = "serde_bytes")]
    pub(super) bytes: Vec<u8>,
    pub(super) options: ReadOptions,
    pub(super) wants_table: bool,
}

/// Messages cross as postcard bytes: that takes less time and code than JavaScript objects, and
/// keeps all 64 bits of a seed.
pub(super) fn encode(message: &impl Serialize) -> Uint8Array {
    postcard::to_allocvec(message).unwrap_throw().as_slice().into()
}

pub(super) fn decode<T: DeserializeOwned>(message: &JsValue) -> Option<T> {
    postcard::from_bytes(&message.unchecked_ref::<Uint8Array>().to_vec()).ok()
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(message: &impl Serialize) {
    let bytes = encode(message);
    scope().post_message_with_transfer(&bytes, &Array::of1(&bytes.buffer())).unwrap_throw();
}

fn listen(mut answer: impl FnMut(JsValue) + 'static) {
    let answer =
        Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| answer(event.data()));
    scope().set_onmessage(Some(answer.into_js_value().unchecked_ref()));
}

pub(crate) fn serve() {
    let (mut lane, clock) = (Lane::default(), WorkerClock::new(scope()));
    listen(move |order| match decode(&order).unwrap_throw() {
        Order::Work(task) => lane.work(task, clock.restart(), &mut |reply| post(&reply)),
        Order::Generate(generate) => post(&generate.points()),
        Order::SetWithin(n, goal) => post(&set_within(n, goal)),
        Order::ReadText(file) => {
            post(&Reading::of_text(&file.bytes, &file.options, file.wants_table))
        }
        Order::WriteCsv(points, units) => {
            let csv = units.map_or_else(|| io::csv(&points), |units| units.csv(&points));
            let parts = Array::of1(&Uint8Array::from(marked(csv).as_bytes()));
            let file = Blob::new_with_u8_array_sequence(&parts).unwrap_throw();
            scope().post_message(&file).unwrap_throw();
        }
    });
}

/// Work for the module that only workbooks need.
#[derive(Serialize, Deserialize)]
pub(super) enum WorkbookOrder {
    /// Gives a [`Reading`].
    Read(File),
    /// Gives the bytes and the notes on them, or an error.
    Write(Sheet),
}

pub(crate) fn serve_workbooks() {
    listen(|order| match decode(&order).unwrap_throw() {
        WorkbookOrder::Read(file) => {
            post(&Reading::of(&file.bytes, &file.options, file.wants_table))
        }
        WorkbookOrder::Write(sheet) => post(&sheet.workbook_with_notes()),
    });
}
