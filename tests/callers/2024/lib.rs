//! Calls the macros from edition 2024, with enjamb renamed, and re-exports them.

#![deny(warnings, clippy::pedantic, clippy::nursery)]

pub use renamed::*;

#[cfg(test)]
#[path = "../checks.rs"]
mod checks;
