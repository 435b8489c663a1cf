//! The page's WebAssembly module.

fn main() {
    stardisc_page::start_page();
}
