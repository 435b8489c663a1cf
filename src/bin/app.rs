//! The page's WebAssembly module.

fn main() {
    stardisc::web::start_page();
}
