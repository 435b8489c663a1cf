//! Small services of the browser.

use gloo_events::{EventListener, EventListenerOptions};
use js_sys::Array;
use stardisc::internal::marked;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, Document, Event, EventTarget, HtmlElement, Url, Window, Worker,
};

// Defined in www/scripts/boot.js.
#[wasm_bindgen(js_namespace = stardisc)]
extern "C" {
    /// A worker that runs the module of that name, and takes messages at once.
    #[wasm_bindgen(js_name = spawnWorker, catch)]
    pub(crate) fn spawn_worker(module: &str) -> Result<Worker, JsValue>;

    #[wasm_bindgen(js_name = loadModule)]
    fn start_loading(module: &str) -> js_sys::Promise;
}

/// Makes the module of that name ready for [`spawn_worker`], or says why it cannot.
pub(crate) async fn load_module(module: &str) -> Result<(), String> {
    let loaded = JsFuture::from(start_loading(module)).await;
    loaded.map(drop).map_err(|cause| cause.unchecked_into::<js_sys::Error>().message().into())
}

#[wasm_bindgen(js_namespace = performance)]
extern "C" {
    #[wasm_bindgen(js_name = now)]
    fn milliseconds() -> f64;
}

pub(crate) fn window() -> Window {
    web_sys::window().unwrap_throw()
}

pub(crate) fn document() -> Document {
    window().document().unwrap_throw()
}

pub(crate) fn create<T: JsCast>(tag: &str) -> T {
    document().create_element(tag).unwrap_throw().unchecked_into()
}

/// Seconds since the page or the worker began.
pub(crate) fn now() -> f64 {
    milliseconds() / 1000.0
}

pub(crate) fn after(seconds: f64, action: impl FnOnce() + 'static) {
    let action = Closure::once_into_js(action);
    let _ = window().set_timeout_with_callback_and_timeout_and_arguments_0(
        action.unchecked_ref(),
        (seconds * 1000.0) as i32,
    );
}

/// Listens for as long as the page is open.
pub(crate) fn listen(
    target: &EventTarget,
    event: &'static str,
    handler: impl Fn(&Event) + 'static,
) {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(target, event, options, handler).forget();
}

/// Whether the user has asked for nothing to move by itself.
pub(crate) fn prefers_reduced_motion() -> bool {
    let media = window().match_media("(prefers-reduced-motion: reduce)");
    media.ok().flatten().is_some_and(|media| media.matches())
}

/// A seed that nobody chose, short enough to read out.
pub(crate) fn fresh_seed() -> u64 {
    u64::from(getrandom::u32().unwrap_or_default() % 1_000_000)
}

/// Begins to put the text on the clipboard. The future says whether the browser allowed it.
pub(crate) fn copy(text: &str) -> impl Future<Output = bool> + use<> {
    let clipboard = Some(window().navigator().clipboard()).filter(|it| !it.is_undefined());
    let writing = clipboard.map(|clipboard| JsFuture::from(clipboard.write_text(text)));
    async { if let Some(writing) = writing { writing.await.is_ok() } else { false } }
}

/// Saves text, or a `Blob`, as a file.
pub(crate) fn download(name: &str, media_type: &str, content: impl Into<JsValue>) {
    let content: JsValue = content.into();
    let csv = content.as_string().filter(|_| media_type == "text/csv");
    let content = csv.map_or(content, |csv| marked(csv).into());
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_str_sequence_and_options(&Array::of1(&content), &options);
    let url = Url::create_object_url_with_blob(&blob.unwrap_throw()).unwrap_throw();
    download_url(name, &url);
    after(60.0, move || drop(Url::revoke_object_url(&url)));
}

pub(crate) fn download_url(name: &str, url: &str) {
    let link: HtmlElement = create("a");
    let _ = link.set_attribute("href", url);
    let _ = link.set_attribute("download", name);
    link.click();
}

pub(crate) fn context(canvas: &web_sys::HtmlCanvasElement) -> web_sys::CanvasRenderingContext2d {
    canvas.get_context("2d").ok().flatten().unwrap_throw().unchecked_into()
}
