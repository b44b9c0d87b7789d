//! The runtime of enjamb: words, value trees, differences and reports.
//!
//! Tests depend on `enjamb`, which re-exports what is public here.

pub mod explain;
mod settings;
