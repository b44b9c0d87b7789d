//! The runtime of enjamb: words, value trees, differences and reports.
//!
//! Tests depend on `enjamb`, which re-exports what is public here.

#[allow(dead_code, unused_imports)]
mod diff;
pub mod equivalence;
pub mod explain;
#[allow(dead_code)]
mod matching;
mod settings;
#[allow(dead_code)]
pub mod value;
