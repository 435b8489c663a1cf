//! The page. Imports go from `app` to `screens`, `import`, `runs`, `ui`, `platform` and `paper`,
//! never back.

#[cfg(all(target_arch = "wasm32", not(target_feature = "simd128")))]
compile_error!(
    "searches need SIMD, which RUSTFLAGS turned off: add -Ctarget-feature=+simd128 to it, or unset it"
);

mod app;
mod import;
mod paper;
mod platform;
mod runs;
mod screens;
mod shell;
#[cfg(test)]
#[path = "../build/tests.rs"]
mod typesetting;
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
