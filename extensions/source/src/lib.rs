//! Rules about a crate's own source: "every public handler is async", "`domain` never uses `infra`".
//!
//! [`Crate::read`] reads the source, a [`Selection`] narrows it down, and the methods of [`Item`]
//! and its kinds are the words of a check.

mod model;
mod names;
mod read;

pub use model::{Crate, Field, Function, Item, Module, Selection, Type, Visibility};
pub use read::ReadError;
