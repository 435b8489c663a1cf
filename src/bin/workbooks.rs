//! The WebAssembly module for workbooks, which the page fetches when it first meets one.

fn main() {
    stardisc::web::start_workbooks();
}
