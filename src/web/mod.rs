//! The page. Imports go from `app` to `screens`, `import`, `runs`, `ui` and `platform`, never back.

mod app;
mod import;
mod platform;
mod runs;
mod screens;
mod shell;
mod ui;

/// Draws the page and keeps it up to date.
pub fn start_page() {
    console_error_panic_hook::set_once();
    app::start();
}

/// Reads and writes workbooks for the page, inside a Web Worker.
pub fn start_workbooks() {
    console_error_panic_hook::set_once();
    platform::workers::serve_workbooks();
}

/// Answers the page's messages, inside a Web Worker.
pub fn start_worker() {
    console_error_panic_hook::set_once();
    platform::workers::serve();
}
