//! A small crate for source rules to read. It is never compiled, and breaks some rules on purpose.

pub mod api;
pub mod domain;
mod infra;

pub use infra::Db;
