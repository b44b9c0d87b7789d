//! What reading leaves: no syntax trees, so it can be shared between threads.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use crate::Visibility;
use crate::names::{FullPath, Scopes, Usage, Written};

#[derive(Debug, Default)]
pub(crate) struct Source {
    pub(crate) scopes: Scopes,
    pub(crate) records: Vec<Record>,
    pub(crate) impls: Vec<Impl>,
    /// The types inside each type alias.
    pub(crate) aliases: HashMap<FullPath, Vec<Written>>,
    /// Every path in the crate, in the order of reading, so that an item's own form one run.
    pub(crate) mentions: Vec<Mention>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub(crate) file: Arc<Path>,
    pub(crate) line: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.file.display(), self.line)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Module,
    Struct,
    Enum,
    Union,
    Trait,
    Field,
    Function,
    Method,
}

/// A module, type, trait, field, function or method.
#[derive(Debug)]
pub(crate) struct Record {
    pub(crate) kind: Kind,
    /// Ends with its own name. For a member, its type's name comes before that.
    pub(crate) path: FullPath,
    /// The module that it is written in. For a module, itself.
    pub(crate) module: FullPath,
    pub(crate) place: Place,
    pub(crate) visibility: Visibility,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) derives: Vec<Written>,
    pub(crate) mentions: Range<usize>,
    /// The record of a field's type, or of the trait that declares a method.
    pub(crate) owner: Option<usize>,
    /// The `impl` block of a method.
    pub(crate) block: Option<usize>,
    /// A field's type or a function's return type, and the types inside it.
    pub(crate) types: Vec<Written>,
    pub(crate) is_async: bool,
    pub(crate) is_const: bool,
    pub(crate) is_unsafe: bool,
}

#[derive(Debug)]
pub(crate) struct Attribute {
    pub(crate) name: Written,
    pub(crate) parts: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct Impl {
    pub(crate) subject: Option<Written>,
    /// Whether the subject is the type itself, not a reference to it.
    pub(crate) is_direct: bool,
    pub(crate) implemented: Option<Written>,
    pub(crate) mentions: Range<usize>,
}

#[derive(Debug)]
pub(crate) struct Mention {
    pub(crate) written: Written,
    pub(crate) usage: Usage,
    pub(crate) place: Place,
    /// A lone word in a macro's input, which may be anything.
    pub(crate) is_doubtful: bool,
}
