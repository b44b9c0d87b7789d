//! What rules see: a crate, its items, selections of them, and their words.

mod filters;
mod item;
mod kinds;
mod relations;
mod selection;
mod whole;

pub use item::{Item, Visibility};
pub use kinds::{Field, Function, Module, Type};
pub use selection::Selection;
pub use whole::Crate;
