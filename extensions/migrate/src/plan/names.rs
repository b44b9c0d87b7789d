//! Which macro a call means.

use super::File;
use super::crates::ImportId;
use crate::rewrite::Macro;
use crate::scan::{Call, DefinitionKind, Import, ImportKind};

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Known(Macro),
    /// enjamb's `check!`.
    Ours,
    /// A `macro_rules!` of the user's.
    Own,
    Unknown,
}

impl File<'_> {
    /// What `call` means, and the import that makes it so.
    pub fn resolve(&self, call: &Call) -> (Meaning, Option<ImportId>) {
        if let Some(root) = &call.root {
            return (self.meaning(root, &call.name), None);
        }
        if self.sees_own_macro(call) {
            return (Meaning::Own, None);
        }
        match self.import_of(call) {
            Some((id, import)) => {
                let original = match &import.kind {
                    ImportKind::Name { original, .. } => original,
                    _ => &call.name,
                };
                (self.meaning(&import.root, original), Some(id))
            }
            None => (self.meaning("std", &call.name), None),
        }
    }

    fn meaning(&self, root: &str, name: &str) -> Meaning {
        match Macro::find(root, name, self.package.assert2_binds) {
            Some(known) => Meaning::Known(known),
            None if root == self.enjamb() => Meaning::Ours,
            None => Meaning::Unknown,
        }
    }

    fn sees_own_macro(&self, call: &Call) -> bool {
        let is_in_reach = self.source.facts.definitions.iter().any(|definition| {
            matches!(&definition.kind, DefinitionKind::Macro { reach, .. }
                if definition.name == call.name && reach.contains(&call.path.start))
        });
        is_in_reach || self.is_shared_macro(&call.name)
    }

    pub fn is_shared_macro(&self, name: &str) -> bool {
        self.crates
            .of(self.source)
            .any(|it| it.shared_macros.contains(name))
    }

    fn import_of(&self, call: &Call) -> Option<(ImportId, &Import)> {
        // A glob cannot shadow a standard macro. Any other name may come through `use super::*`,
        // or be imported where the macro around the call is expanded.
        let may_come_from_afar = !Macro::STANDARD.contains(&call.name.as_str());
        self.import_in_scope(&call.name, call.context.scope)
            .or_else(|| {
                let imports = self
                    .crates
                    .of(self.source)
                    .flat_map(|it| it.imports.iter().copied());
                imports
                    .filter(|(_, import)| {
                        may_come_from_afar || matches!(import.kind, ImportKind::MacroUse)
                    })
                    .filter(|(_, import)| self.provides(import, &call.name))
                    .min_by_key(|((file, _), _)| *file != self.index)
            })
    }

    /// The import that gives `name` to `scope`: the innermost, and by name before by a glob.
    pub fn import_in_scope(&self, name: &str, scope: usize) -> Option<(ImportId, &Import)> {
        let facts = &self.source.facts;
        facts.scopes_from(scope).find_map(|scope| {
            (facts.imports.iter().enumerate())
                .filter(|(_, import)| import.context.scope == scope && self.provides(import, name))
                .min_by_key(|(_, import)| !matches!(import.kind, ImportKind::Name { .. }))
                .map(|(index, import)| ((self.index, index), import))
        })
    }

    fn provides(&self, import: &Import, name: &str) -> bool {
        match &import.kind {
            ImportKind::Name { local, .. } => local == name,
            _ if import.root == self.enjamb() => name == "check",
            _ if import.root == "similar_asserts" => name == "assert_eq",
            _ => Macro::find(&import.root, name, false).is_some(),
        }
    }
}
