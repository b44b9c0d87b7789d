//! Whether a call says `check!` with an import, or `enjamb::check!`, which works anywhere.

use std::collections::BTreeSet;

use super::{Conversion, File, imports};
use crate::edit::Edit;
use crate::scan::{Call, DefinitionKind, Scope};

impl File<'_> {
    /// All the edits of `conversions`, with their macros' names and the imports for those.
    pub fn spell(&self, conversions: Vec<Conversion>, is_name_taken: bool) -> Vec<Edit> {
        let facts = &self.source.facts;
        // In edition 2015, `use` does not see a crate that has no `extern crate`.
        let can_import = !is_name_taken && !self.source.is_included && self.edition > 2015;
        let can_be_short =
            |call: &Call| can_import && !call.context.may_move && !self.is_near_own_check(call);
        let is_imported = |call: &Call| {
            self.import_in_scope("check", call.context.scope)
                .is_some_and(|(_, import)| {
                    import.root == self.enjamb() && !import.context.is_conditional
                })
        };

        // An import that only code under a `cfg` uses would draw a warning in the other builds.
        let importing: BTreeSet<usize> = (conversions.iter().map(|conversion| conversion.call))
            .filter(|call| can_be_short(call) && !is_imported(call) && !call.context.is_conditional)
            .map(|call| facts.module_of(call.context.scope))
            .collect();

        let mut edits = Vec::new();
        for &scope in &importing {
            if let Scope::Module(module) = &facts.scopes[scope] {
                let import = format!("use {}::check;", self.enjamb());
                let lines = ["#[cfg(test)]", &import];
                let is_test = module.is_test || self.source.is_test;
                edits.push(imports::add(
                    &self.source.text,
                    module,
                    &lines[usize::from(is_test)..],
                ));
            }
        }
        for Conversion {
            call,
            edits: arguments,
        } in conversions
        {
            let is_in_scope =
                is_imported(call) || importing.contains(&facts.module_of(call.context.scope));
            let name = match can_be_short(call) && is_in_scope {
                true => "check".to_owned(),
                false => format!("{}::check", self.enjamb()),
            };
            edits.push(Edit::replace(call.path.clone(), name));
            edits.extend(arguments);
        }
        edits
    }

    /// A `macro_rules! check` takes the name in its whole function, or else in its whole file.
    fn is_near_own_check(&self, call: &Call) -> bool {
        let is_in_file = self.source.facts.definitions.iter().any(|definition| {
            definition.name == "check"
                && matches!(definition.kind, DefinitionKind::Macro { .. })
                && definition
                    .outermost
                    .is_none_or(|outer| call.context.definitions.contains(&outer))
        });
        is_in_file || self.is_shared_macro("check")
    }
}
