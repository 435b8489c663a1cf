//! The Web Workers' WebAssembly module.

fn main() {
    stardisc_page::start_worker();
}
