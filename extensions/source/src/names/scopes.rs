//! The names that each module, enum and block declares or imports.

use std::collections::HashMap;

use super::{CRATE, FullPath, child};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ScopeId(pub(super) usize);

/// A path as it stands in the source.
#[derive(Clone, Debug)]
pub(crate) struct Written {
    pub(crate) scope: ScopeId,
    /// Whether it starts with `::`.
    pub(crate) is_global: bool,
    pub(crate) segments: Vec<String>,
}

/// What a name is used as. A module and a function may share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Usage {
    /// At the end of a `use`, which takes everything of that name.
    Import,
    /// Before `::`.
    Prefix,
    /// At the end of a type, an expression or a pattern.
    Leaf,
    /// Before `!`, or in an attribute.
    Macro,
}

#[derive(Debug)]
pub(crate) enum Binding {
    Module,
    Type,
    Value,
    Import(Written),
    /// `type Name = path;`
    Alias(Written),
}

#[derive(Debug)]
pub(super) struct Entry {
    pub(super) binding: Binding,
    pub(super) is_private: bool,
}

#[derive(Debug)]
pub(super) struct Glob {
    pub(super) written: Written,
    pub(super) is_private: bool,
    pub(super) sources: Vec<FullPath>,
}

#[derive(Debug)]
pub(super) struct Scope {
    pub(super) path: FullPath,
    /// For a block, the scope around it.
    pub(super) outer: Option<ScopeId>,
    /// A name has several entries if `#[cfg]` chooses one, or if they are of different kinds.
    pub(super) names: HashMap<String, Vec<Entry>>,
    pub(super) globs: Vec<Glob>,
}

#[derive(Debug, Default)]
pub(crate) struct Scopes {
    pub(super) all: Vec<Scope>,
    pub(super) by_path: HashMap<FullPath, ScopeId>,
    /// Where each `macro_rules!` is. Those are found by their name from anywhere below it.
    pub(super) macros: HashMap<String, Vec<FullPath>>,
    /// What `extern crate a as b` calls `a`.
    pub(super) crates: HashMap<String, String>,
}

impl Scopes {
    pub(crate) fn root(&mut self) -> ScopeId {
        self.open(vec![CRATE.to_owned()], None)
    }

    /// The scope of a module or an enum. Alternatives under `#[cfg]` share one.
    pub(crate) fn named(&mut self, parent: ScopeId, name: &str) -> ScopeId {
        self.open(child(self.path(parent), name), None)
    }

    pub(crate) fn block(&mut self, outer: ScopeId) -> ScopeId {
        let path = child(self.path(outer), &format!("{{{}}}", self.all.len()));
        self.open(path, Some(outer))
    }

    fn open(&mut self, path: FullPath, outer: Option<ScopeId>) -> ScopeId {
        *self.by_path.entry(path.clone()).or_insert_with(|| {
            self.all.push(Scope {
                path,
                outer,
                names: HashMap::new(),
                globs: Vec::new(),
            });
            ScopeId(self.all.len() - 1)
        })
    }

    pub(crate) fn path(&self, scope: ScopeId) -> &[String] {
        &self.all[scope.0].path
    }

    pub(crate) fn bind(&mut self, scope: ScopeId, name: &str, binding: Binding, is_private: bool) {
        let entries = self.all[scope.0].names.entry(name.to_owned()).or_default();
        entries.push(Entry {
            binding,
            is_private,
        });
    }

    pub(crate) fn bind_glob(&mut self, written: Written, is_private: bool) {
        self.all[written.scope.0].globs.push(Glob {
            written,
            is_private,
            sources: Vec::new(),
        });
    }

    pub(crate) fn bind_macro(&mut self, scope: ScopeId, name: &str) {
        let path = child(self.path(scope), name);
        self.macros.entry(name.to_owned()).or_default().push(path);
    }

    pub(crate) fn bind_crate(&mut self, name: &str, meant: &str) {
        self.crates.insert(name.to_owned(), meant.to_owned());
    }

    pub(crate) fn is_scope(&self, path: &[String]) -> bool {
        self.by_path.contains_key(path)
    }

    /// Whether the source declares a module or an item at this path.
    pub(super) fn declares(&self, path: &[String]) -> bool {
        let Some((name, parent)) = path.split_last() else {
            return false;
        };
        let is_macro = || (self.macros.get(name)).is_some_and(|all| all.iter().any(|p| p == path));
        let has_name = |scope: &ScopeId| self.all[scope.0].names.contains_key(name);
        self.by_path.contains_key(path)
            || self.by_path.get(parent).is_some_and(has_name)
            || is_macro()
    }

    /// The modules directly in the module at `path`, sorted.
    pub(super) fn modules_in(&self, path: &[String]) -> Vec<&str> {
        let names = self.by_path.get(path).map(|scope| &self.all[scope.0].names);
        let mut modules: Vec<&str> = (names.into_iter().flatten())
            .filter(|(_, entries)| entries.iter().any(|e| matches!(e.binding, Binding::Module)))
            .map(|(name, _)| name.as_str())
            .collect();
        modules.sort_unstable();
        modules
    }
}
