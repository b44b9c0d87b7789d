//! Differences by path, and equivalence.

#![allow(dead_code, reason = "the fixtures' fields are read through Debug")]

mod debug_output;
mod documents;
mod equality;
mod equivalence;
mod fixtures;
mod limits;
mod manual;
mod properties;
mod reach;
#[path = "../support/mod.rs"]
mod support;
