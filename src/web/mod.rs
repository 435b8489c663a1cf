//! The page: one state value ([`page::Page`]) that events update and views draw.

mod browser;
mod dom;
mod experiments;
mod figure;
mod format;
mod fragment;
mod lessons;
mod page;
mod runtime;
mod shell;
mod views;
mod widgets;
mod workbench;
mod workers;

/// Draws the page and keeps it up to date. Inside a Web Worker, reads a point file.
pub fn start_page() {
    console_error_panic_hook::set_once();
    if web_sys::window().is_some() { runtime::start() } else { workers::serve_reader() }
}

/// Answers the page's messages, inside a Web Worker.
pub fn start_worker() {
    console_error_panic_hook::set_once();
    workers::serve();
}
