//! What one file holds, as far as migration cares.

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::PathBuf;

use proc_macro2::{LineColumn, TokenTree};

use crate::report::Reason;

#[derive(Default)]
pub struct Facts {
    pub calls: Vec<Call>,
    pub scopes: Vec<Scope>,
    pub imports: Vec<Import>,
    pub definitions: Vec<Definition>,
    pub children: Vec<Child>,
    /// The macros that are called in a const context.
    pub called_in_const: BTreeSet<String>,
}

/// What surrounds a piece of code. It knows nothing of how the file itself is reached.
#[derive(Clone, Default)]
pub struct Context {
    pub is_test: bool,
    /// Under a `cfg` other than `test`, counted from the start of the module.
    pub is_conditional: bool,
    pub is_const: bool,
    /// A macro may put this code in another module, where an import of ours is not seen.
    pub may_move: bool,
    /// The innermost scope, as an index into `Facts::scopes`.
    pub scope: usize,
    /// The functions and macros that it is written in, as indices into `Facts::definitions`.
    pub definitions: Vec<usize>,
    /// The macros whose arguments it is part of.
    pub passed_to: Vec<String>,
    pub obstacle: Option<Reason>,
    /// The folder of its module's children, relative to that of the file's own children.
    pub folder: PathBuf,
}

/// A call of a macro that may be an assertion.
pub struct Call {
    pub name: String,
    /// The first segment of its path, if it has several.
    pub root: Option<String>,
    pub path: Range<usize>,
    pub position: LineColumn,
    pub arguments: Vec<TokenTree>,
    pub context: Context,
}

/// A module, or a block in a function.
pub enum Scope {
    Module(Module),
    Block { parent: usize },
}

#[derive(Default)]
pub struct Module {
    pub is_test: bool,
    /// Where the first item starts.
    pub first_item: usize,
    /// The last of its first run of `use` and `extern crate` items.
    pub last_use: Option<Range<usize>>,
}

/// One name or glob of a `use` item, or a `#[macro_use] extern crate`.
pub struct Import {
    pub root: String,
    pub kind: ImportKind,
    pub range: Range<usize>,
    /// The whole item, with its attributes.
    pub item: Range<usize>,
    pub is_public: bool,
    pub context: Context,
}

pub enum ImportKind {
    Name { original: String, local: String },
    Glob,
    MacroUse,
}

/// A function or a `macro_rules!`.
pub struct Definition {
    pub name: String,
    pub position: LineColumn,
    pub kind: DefinitionKind,
    /// The outermost function or macro that it is written in.
    pub outermost: Option<usize>,
    /// The functions and macros that it calls.
    pub calls: BTreeSet<String>,
}

pub enum DefinitionKind {
    Function {
        /// The text in `#[should_panic(expected = ..)]`.
        expected_panic: Option<String>,
    },
    Macro {
        /// The bytes of its own file in which it can be called.
        reach: Range<usize>,
        /// Whether other files may see it.
        is_shared: bool,
        /// Why an assertion in its arguments must stay as it is.
        obstacle: Option<Reason>,
    },
}

/// Another file that this one brings in.
pub struct Child {
    pub kind: ChildKind,
    pub context: Context,
}

pub enum ChildKind {
    /// `mod name;`
    Named(String),
    /// `#[path = ".."] mod name;`
    Path(String),
    /// `include!("..")`
    Included(String),
}

impl Facts {
    /// `scope` and the scopes around it, as far as its module.
    pub fn scopes_from(&self, scope: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(scope), |&scope| match self.scopes[scope] {
            Scope::Block { parent } => Some(parent),
            Scope::Module(_) => None,
        })
    }

    pub fn module_of(&self, scope: usize) -> usize {
        self.scopes_from(scope).last().unwrap_or(scope)
    }
}
