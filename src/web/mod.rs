//! The page. Imports go from `app` to `screens`, `import`, `runs`, `ui` and `platform`, never back.

mod app;
mod import;
mod platform;
mod runs;
mod screens;
mod shell;
mod ui;

/// Draws the page and keeps it up to date. Inside a Web Worker, reads and writes files instead.
pub fn start_page() {
    console_error_panic_hook::set_once();
    match web_sys::window() {
        Some(_) => app::start(),
        None => platform::workers::serve_reader(),
    }
}

/// Answers the page's messages, inside a Web Worker.
pub fn start_worker() {
    console_error_panic_hook::set_once();
    platform::workers::serve();
}
