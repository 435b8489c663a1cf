//! Measuring, selecting and designing, against brute force and reference values.

#![cfg(not(target_arch = "wasm32"))]

mod balanced;
mod design;
mod factors;
mod measure;
mod report;
mod select;
mod support;
mod threads;
