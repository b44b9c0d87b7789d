//! Calls the macros from edition 2018, through a crate that re-exports them.

#![deny(warnings, clippy::pedantic, clippy::nursery)]

#[cfg(test)]
#[path = "../checks.rs"]
mod checks;
