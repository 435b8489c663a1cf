//! The WebAssembly module for workbooks, which the page fetches when it first meets one.

fn main() {
    stardisc_page::start_workbooks();
}
