//! Factors, rules, mixtures and distributions, against SciPy, closed forms and brute force.

#![cfg(not(target_arch = "wasm32"))]

mod factors;
