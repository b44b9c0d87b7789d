//! Calls the macros from edition 2021, with enjamb renamed.

#![deny(warnings, clippy::pedantic, clippy::nursery)]

#[cfg(test)]
#[path = "../checks.rs"]
mod checks;
