//! Source rules.

mod dependencies;
mod files;
mod fixture;
mod own_source;
mod selections;
#[path = "../support/mod.rs"]
mod support;
mod words;
