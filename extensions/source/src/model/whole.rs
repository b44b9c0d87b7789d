//! A crate, and the selections that rules start from.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::relations::Model;
use super::selection::refuse;
use super::{Field, Function, Item, Module, Selection, Type};
use crate::names::Target;
use crate::read::{self, Kind, ReadError};

/// The source of one crate. It is cheap to clone, and can be kept in a `static`.
///
/// A method that would return an empty selection panics instead: see [`Selection`].
#[derive(Clone)]
pub struct Crate(Arc<Model>);

impl Crate {
    /// Reads a crate from its root file, or from the folder that holds its `src/lib.rs` or else
    /// its `src/main.rs`. Tests run in their package's folder, so that is `"."`.
    ///
    /// Every `#[cfg]` counts as true, except that what is only for tests is left out.
    ///
    /// ```
    /// let source = enjamb_source::Crate::read(".")?;
    /// assert!(source.module("names").has_dependency_on("model").is_err());
    /// # Ok::<(), enjamb_source::ReadError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a file is missing, unreadable or not valid Rust.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        Self::new(path.as_ref(), false)
    }

    /// Like [`read`](Self::read), but with `#[cfg(test)]` code and `#[test]` functions.
    ///
    /// # Errors
    ///
    /// If a file is missing, unreadable or not valid Rust.
    pub fn read_with_tests(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        Self::new(path.as_ref(), true)
    }

    fn new(path: &Path, with_tests: bool) -> Result<Self, ReadError> {
        Ok(Self(Arc::new(Model::new(read::source(path, with_tests)?))))
    }

    /// The module at `path`, such as `"domain::orders"`. The root is `"crate"`.
    ///
    /// # Panics
    ///
    /// If there is none.
    #[track_caller]
    pub fn module(&self, path: &str) -> Module {
        match Target::module(path, &self.0.source.scopes) {
            Ok(path) => self.modules().filter(|m| m.record().path == path)[0].clone(),
            Err(why) => refuse(&why),
        }
    }

    /// Every module, the root included.
    pub fn modules(&self) -> Selection<Module> {
        self.select("modules()", &[Kind::Module], Module)
    }

    /// Every struct, enum and union.
    #[track_caller]
    pub fn types(&self) -> Selection<Type> {
        self.select("types()", &[Kind::Struct, Kind::Enum, Kind::Union], Type)
    }

    /// Every trait.
    #[track_caller]
    pub fn traits(&self) -> Selection<Item> {
        self.select("traits()", &[Kind::Trait], |item| item)
    }

    /// Every field of every type.
    #[track_caller]
    pub fn fields(&self) -> Selection<Field> {
        self.select("fields()", &[Kind::Field], Field)
    }

    /// Every free function.
    #[track_caller]
    pub fn functions(&self) -> Selection<Function> {
        self.select("functions()", &[Kind::Function], Function)
    }

    /// Every function in a trait or an `impl` block, with or without `self`.
    #[track_caller]
    pub fn methods(&self) -> Selection<Function> {
        self.select("methods()", &[Kind::Method], Function)
    }

    #[track_caller]
    fn select<T>(&self, call: &str, kinds: &[Kind], wrap: fn(Item) -> T) -> Selection<T> {
        let items = self.0.items(|record| kinds.contains(&record.kind));
        let why = || format!("{self:?} has none");
        Selection::new(call.to_owned(), items.map(wrap).collect(), why)
    }
}

impl fmt::Debug for Crate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let root = &self.0.source.records[0].place.file;
        write!(formatter, "the crate at {}", root.display())
    }
}
