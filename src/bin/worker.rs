//! The Web Workers' WebAssembly module.

fn main() {
    stardisc::web::start_worker();
}
