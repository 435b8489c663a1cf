//! What the browser keeps over a reload. www/scripts/storage.js keeps tabs apart, and bounds it all.

use std::any::Any;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Deref;
use std::rc::{Rc, Weak};

use js_sys::Promise;
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};

use super::browser::window;

#[wasm_bindgen(js_namespace = stardisc)]
extern "C" {
    #[wasm_bindgen(js_name = save)]
    fn put(name: &str, record: JsValue, ids: Vec<String>, attachment: &JsValue) -> Promise;

    #[wasm_bindgen(js_name = takeSaved)]
    fn take_saved(name: &str) -> JsValue;

    #[wasm_bindgen(js_name = savedAttachment)]
    fn saved_attachment(id: &str) -> JsValue;
}

thread_local! {
    static ATTACHMENTS: RefCell<Vec<(String, Weak<dyn Storable>)>> = RefCell::default();
    /// Those that the record being written refers to.
    static MENTIONED: RefCell<Vec<(String, Rc<dyn Storable>)>> = RefCell::default();
}

fn to_js(value: &impl Serialize) -> JsValue {
    // A JavaScript number would round a seed.
    let serializer = serde_wasm_bindgen::Serializer::new();
    value.serialize(&serializer.serialize_large_number_types_as_bigints(true)).unwrap_throw()
}

trait Storable: Any {
    fn stored(&self) -> JsValue;
}

impl<T: Serialize + 'static> Storable for T {
    fn stored(&self) -> JsValue {
        to_js(self)
    }
}

/// Large data that never changes. It is cheap to clone and to compare, and is stored once, however
/// often a record that holds it is saved. It cannot hold another attachment.
pub(crate) struct Attachment<T> {
    id: String,
    value: Rc<T>,
}

impl<T: Serialize + DeserializeOwned + 'static> Attachment<T> {
    pub(crate) fn new(value: T) -> Self {
        Self::with_id(format!("{:012x}", getrandom::u64().unwrap_throw() >> 16), value)
    }

    fn with_id(id: String, value: T) -> Self {
        let value = Rc::new(value);
        ATTACHMENTS.with_borrow_mut(|all| {
            all.retain(|(_, other)| other.strong_count() > 0);
            all.push((id.clone(), Rc::downgrade(&value) as Weak<dyn Storable>));
        });
        Self { id, value }
    }

    /// One that is in use in this tab, or that it found in storage. An address names it as `set`.
    pub(crate) fn find(id: &str) -> Option<Self> {
        let in_use =
            ATTACHMENTS.with_borrow(|all| all.iter().find(|(other, _)| other == id)?.1.upgrade());
        match in_use {
            Some(value) => {
                Some(Self { id: id.into(), value: (value as Rc<dyn Any>).downcast().ok()? })
            }
            None => Some(Self::with_id(
                id.into(),
                serde_wasm_bindgen::from_value(saved_attachment(id)).ok()?,
            )),
        }
    }

    pub(crate) fn id(&self) -> &str {
        &self.id
    }
}

impl<T> Clone for Attachment<T> {
    fn clone(&self) -> Self {
        Self { id: self.id.clone(), value: Rc::clone(&self.value) }
    }
}

impl<T> PartialEq for Attachment<T> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl<T> Deref for Attachment<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Serialize + 'static> Serialize for Attachment<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        MENTIONED.with_borrow_mut(|all| all.push((self.id.clone(), self.value.clone())));
        serializer.serialize_str(&self.id)
    }
}

impl<'de, T: Serialize + DeserializeOwned + 'static> Deserialize<'de> for Attachment<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::find(&String::deserialize(deserializer)?)
            .ok_or(D::Error::custom("no such attachment"))
    }
}

/// What storage gave, and nobody has read yet.
#[derive(Serialize, Deserialize)]
pub(crate) struct Unread(#[serde(with = "serde_wasm_bindgen::preserve")] pub(crate) JsValue);

/// A value in its stored form, with its attachments. It is converted once, however often a record
/// that holds it is saved, and is read only when it is asked for.
pub(crate) struct Packed {
    value: JsValue,
    attachments: Vec<(String, Rc<dyn Storable>)>,
}

impl Packed {
    pub(crate) fn new(value: &impl Serialize) -> Self {
        Self { value: to_js(value), attachments: MENTIONED.take() }
    }

    pub(crate) fn read<T: DeserializeOwned>(&self) -> Option<T> {
        serde_wasm_bindgen::from_value(self.value.clone()).ok()
    }
}

impl Serialize for Packed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        MENTIONED.with_borrow_mut(|all| all.extend(self.attachments.iter().cloned()));
        let ids = Vec::from_iter(self.attachments.iter().map(|(id, _)| id));
        (Unread(self.value.clone()), ids).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Packed {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (Unread(value), ids) = <(Unread, Vec<String>)>::deserialize(deserializer)?;
        let attach = |id: String| {
            let stored: Rc<dyn Storable> = Rc::new(Unread(saved_attachment(&id)));
            (id, stored)
        };
        Ok(Self { value, attachments: ids.into_iter().map(attach).collect() })
    }
}

/// Stores the record for this tab, and tells `then` whether the browser did.
pub(crate) fn save(name: &str, record: &impl Serialize, then: fn(bool)) {
    let record = to_js(record);
    let mentioned = BTreeMap::from_iter(MENTIONED.take());
    let ids = mentioned.keys().cloned().collect();
    let attachment =
        Closure::<dyn Fn(String) -> JsValue>::new(move |id: String| mentioned[&id].stored());
    let saving = JsFuture::from(put(name, record, ids, attachment.as_ref()));
    spawn_local(async move {
        then(saving.await.is_ok());
        drop(attachment);
    });
}

/// A record that was in storage when the page loaded: this tab's, or else the latest of any tab.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Saved {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub(crate) record: JsValue,
    pub(crate) is_own: bool,
    /// It is this tab's, and the user came back by a reload or by Back.
    pub(crate) is_reloaded: bool,
}

/// It is given out once.
pub(crate) fn take(name: &str) -> Option<Saved> {
    serde_wasm_bindgen::from_value(take_saved(name)).ok()
}

/// Keeps a short text for as long as the tab is open. No other tab sees it.
pub(crate) fn keep_in_tab(name: &str, text: &str) {
    if let Ok(Some(storage)) = window().session_storage() {
        let _ = storage.set_item(&format!("stardisc-{name}"), text);
    }
}

pub(crate) fn kept_in_tab(name: &str) -> Option<String> {
    window().session_storage().ok()??.get_item(&format!("stardisc-{name}")).ok()?
}
