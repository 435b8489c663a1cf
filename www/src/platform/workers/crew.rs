//! The page's side of the workers: a [`Crew`] for one job.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::future::poll_fn;
use std::rc::Rc;
use std::task::{Poll, Waker};

use gloo_events::{EventListener, EventListenerOptions};
use js_sys::{Array, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use stardisc::internal::needs_workbooks;
use stardisc::internal::preview::Reading;
use stardisc::io::{ReadOptions, Sheet, Units};
use stardisc::job::{Crew, Reply, Task};
use stardisc::{Error, PointSet};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{ErrorEvent, MessageEvent};

use super::inside::{self, File, Order, WorkbookOrder, encode};
use super::pool::{self, Member};
use crate::platform::browser;

/// Where a job's replies wait.
#[derive(Default)]
pub(crate) struct Mailbox {
    pub(crate) is_stopped: Cell<bool>,
    pub(crate) is_abandoned: Cell<bool>,
    failure: RefCell<Option<String>>,
    letters: RefCell<VecDeque<(usize, JsValue)>>,
    waker: Cell<Option<Waker>>,
}

impl Mailbox {
    pub(crate) fn stop(&self) {
        self.is_stopped.set(true);
        self.wake();
    }

    fn fail(&self, cause: String) {
        self.failure.replace(Some(cause));
        self.wake();
    }

    fn wake(&self) {
        if let Some(waker) = self.waker.take() {
            waker.wake();
        }
    }

    fn next(&self) -> Option<Result<(usize, JsValue), Error>> {
        if self.is_stopped.get() {
            return Some(Err(Error::Stopped));
        }
        let failure = self.failure.borrow().clone().map(|cause| Err(Error::Worker(cause)));
        failure.or_else(|| self.letters.borrow_mut().pop_front().map(Ok))
    }
}

thread_local! {
    /// How many jobs have several lanes.
    static WIDE_JOBS: Cell<usize> = const { Cell::new(0) };
}

struct Hired {
    member: Member,
    _listeners: [EventListener; 2],
}

/// Workers are hired when they get their first task, and go back to the pool at the end.
pub(crate) struct Workers {
    lanes: Vec<Option<Hired>>,
    mailbox: Rc<Mailbox>,
}

impl Workers {
    pub(crate) fn new(lanes: usize, mailbox: &Rc<Mailbox>) -> Self {
        WIDE_JOBS.set(WIDE_JOBS.get() + usize::from(lanes > 1));
        Self { lanes: (0..lanes.max(1)).map(|_| None).collect(), mailbox: Rc::clone(mailbox) }
    }

    /// Whether several jobs want all the cores.
    pub(crate) fn are_competing() -> bool {
        WIDE_JOBS.get() > 1
    }

    fn connect(&self, lane: usize, member: Member) -> Hired {
        let (inbox, alarm) = (Rc::clone(&self.mailbox), Rc::clone(&self.mailbox));
        let messages = EventListener::new(&member.worker, "message", move |event| {
            let letter = event.unchecked_ref::<MessageEvent>().data();
            inbox.letters.borrow_mut().push_back((lane, letter));
            inbox.wake();
        });
        let options = EventListenerOptions::enable_prevent_default();
        let errors =
            EventListener::new_with_options(&member.worker, "error", options, move |event| {
                event.prevent_default();
                let message = event.dyn_ref::<ErrorEvent>().map(ErrorEvent::message);
                alarm.fail(message.unwrap_or_else(|| "it ended without a word".into()));
            });
        Hired { member, _listeners: [messages, errors] }
    }

    fn post(&mut self, lane: usize, order: &Order) {
        if self.mailbox.is_stopped.get() {
            return;
        }
        if self.lanes[lane].is_none() {
            self.lanes[lane] = pool::hire().map(|member| self.connect(lane, member));
        }
        self.hand_over(self.lanes[lane].as_ref(), order);
    }

    /// Posts the order, moving its bytes instead of copying them.
    fn hand_over(&self, to: Option<&Hired>, order: &impl Serialize) {
        let bytes = encode(order);
        let post = |to: &Hired| {
            to.member.worker.post_message_with_transfer(&bytes, &Array::of1(&bytes.buffer()))
        };
        if to.is_none_or(|to| post(to).is_err()) {
            self.mailbox.fail("the browser could not start it or hand it the task".into());
        }
    }

    /// Has the first worker carry out an order that has one answer.
    pub(crate) async fn ask<T: DeserializeOwned>(&mut self, order: &Order) -> Result<T, Error> {
        self.post(0, order);
        decode(self.letter().await?.1)
    }

    /// Has a worker read a point file, from an `ArrayBuffer`.
    pub(crate) async fn read(
        &mut self,
        file: &JsValue,
        options: ReadOptions,
        wants_table: bool,
    ) -> Result<Reading, Error> {
        let file = File { bytes: Uint8Array::new(file).to_vec(), options, wants_table };
        decode(match needs_workbooks(&file.bytes) {
            true => self.ask_once("workbooks", &WorkbookOrder::Read(file)).await?,
            false => self.ask_once("worker", &Order::ReadText(file.into())).await?,
        })
    }

    /// Has a worker write a CSV file, as a `Blob`.
    pub(crate) async fn write_csv(
        &mut self,
        points: PointSet,
        units: Option<Units>,
    ) -> Result<JsValue, Error> {
        self.ask_once("worker", &Order::WriteCsv(points, units)).await
    }

    /// Has a worker write an .xlsx file.
    pub(crate) async fn write_workbook(
        &mut self,
        sheet: Sheet,
    ) -> Result<(Vec<u8>, Vec<String>), Error> {
        decode(self.ask_once("workbooks", &WorkbookOrder::Write(sheet)).await?)?
    }

    /// Asks a worker that is not kept, which gives back the memory that a large file took.
    async fn ask_once(&mut self, module: &str, order: &impl Serialize) -> Result<JsValue, Error> {
        browser::load_module(module).await.map_err(Error::Input)?;
        let worker = Member::running(module).map(|member| self.connect(0, member));
        self.hand_over(worker.as_ref(), order);
        Ok(self.letter().await?.1)
    }

    async fn letter(&mut self) -> Result<(usize, JsValue), Error> {
        let letter = poll_fn(|context| {
            self.mailbox.waker.set(Some(context.waker().clone()));
            self.mailbox.next().map_or(Poll::Pending, Poll::Ready)
        });
        let letter = letter.await;
        // Without shared memory, the only way to interrupt a worker is to end it.
        if letter.is_err() && self.lanes.iter().any(Option::is_some) {
            self.lanes.fill_with(|| None);
            browser::after(0.0, pool::warm_up);
        }
        letter
    }
}

fn decode<T: DeserializeOwned>(letter: JsValue) -> Result<T, Error> {
    inside::decode(&letter).ok_or_else(|| Error::Worker("its answer was garbled".into()))
}

impl Crew for Workers {
    const SERIALISES: bool = true;

    fn lanes(&self) -> usize {
        self.lanes.len()
    }

    fn now(&self) -> f64 {
        browser::now()
    }

    fn send(&mut self, lane: usize, task: Task) {
        self.post(lane, &Order::Work(task));
    }

    async fn receive(&mut self) -> Result<(usize, Reply), Error> {
        let (lane, letter) = self.letter().await?;
        Ok((lane, decode(letter)?))
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        WIDE_JOBS.set(WIDE_JOBS.get() - usize::from(self.lanes.len() > 1));
        self.lanes.drain(..).flatten().for_each(|hired| pool::release(hired.member));
    }
}
