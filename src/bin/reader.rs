//! The WebAssembly module that reads files. It is large, and so is loaded after the first picture.

fn main() {
    stardisc::web::start_reader();
}
