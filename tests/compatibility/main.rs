//! What release 0.1.0 offered, which every later one must. Add to these tests, but never change them.

#![cfg(not(target_arch = "wasm32"))]

mod cli;
mod library;
mod stored_values;
