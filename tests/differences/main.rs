//! Differences by path, and equivalence.

#![allow(dead_code, reason = "the fixtures' fields are read through Debug")]

mod debug_output;
mod documents;
mod fixtures;
mod limits;
mod properties;
