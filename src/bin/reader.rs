//! The WebAssembly module that reads files and writes workbooks. It is large, and so is loaded after the first picture.

fn main() {
    stardisc::web::start_reader();
}
