//! The part of the walk that reads macro calls and `macro_rules!`.

use std::ops::Range;

use proc_macro2::{Group, TokenTree};

use super::attributes::Attributes;
use super::guards::UnsafeCode;
use super::{Call, Child, ChildKind, Context, DefinitionKind, ImportKind, Scanner, items};
use crate::report::Reason;
use crate::rewrite::Macro;
use crate::tokens::{Tokens, inside};

/// Macros whose arguments are data: they are never run here, and a test may compare their text.
const QUOTING: [&str; 5] = [
    "stringify",
    "quote",
    "quote_spanned",
    "parse_quote",
    "parse_quote_spanned",
];

/// Macros that are known to leave the items they are given in the same module.
const IN_PLACE: [&str; 2] = ["proptest", "quickcheck"];

impl Scanner {
    pub(super) fn macro_call(
        &mut self,
        tokens: &[TokenTree],
        at: usize,
        group: &Group,
        context: &Context,
    ) {
        let arguments = inside(group);
        let name = tokens.word(at).unwrap_or_default();
        let path = &tokens[items::path_start(tokens, at)..=at];
        self.note_call(&name, context);
        if context.is_const {
            self.facts.called_in_const.insert(name.clone());
        }
        if name == "include"
            && let Some(file) = arguments.string(0)
        {
            let kind = ChildKind::Included(file);
            self.facts.children.push(Child {
                kind,
                context: context.clone(),
            });
        }
        if self.may_be_assertion(&name) && !tokens.follows(at, "$") {
            self.facts.calls.push(Call {
                name: name.clone(),
                root: (0..path.len() - 1).find_map(|at| path.word(at)),
                path: path.bytes(),
                position: path[0].span().start(),
                arguments: arguments.clone(),
                context: context.clone(),
            });
        }

        let mut context = context.clone();
        context.may_move |= context.definitions.is_empty() && !IN_PLACE.contains(&name.as_str());
        if QUOTING.contains(&name.as_str()) {
            context.obstacle = Some(Reason::Quoted);
        }
        context.passed_to.push(name);
        self.walk(&arguments, &context);
    }

    fn may_be_assertion(&self, name: &str) -> bool {
        Macro::is_known_name(name)
            || self.facts.imports.iter().any(|import| {
                matches!(&import.kind, ImportKind::Name { original, local }
                    if local == name && Macro::is_known_name(original))
            })
    }

    pub(super) fn macro_rules(
        &mut self,
        tokens: &[TokenTree],
        attributes: &Attributes,
        context: &Context,
    ) {
        let scope_end = self.scope_ends.last().copied().unwrap_or(usize::MAX);
        let kind = DefinitionKind::Macro {
            reach: tokens.bytes().start..scope_end,
            is_shared: attributes.macro_export || self.scope_ends.len() == 1,
            obstacle: None,
        };
        let index = self.facts.definitions.len();
        let mut context = self.define(tokens, 2, kind, context);
        context.may_move |= context.definitions.len() == 1;
        if tokens.is_word(2, "check") {
            context.obstacle = Some(Reason::InOwnCheck);
        } else if attributes.macro_export && !context.is_test {
            context.obstacle = Some(Reason::Exported);
        }

        let rules = (3..tokens.len())
            .find_map(|at| tokens.group(at))
            .map(inside)
            .unwrap_or_default();
        let const_metavariables = self.const_metavariables;
        let mut found = None;
        for at in 0..rules.len() {
            let Some(group) = rules.group(at) else {
                continue;
            };
            let part = inside(group);
            if rules.follows(at, ">") {
                let first_call = self.facts.calls.len();
                self.walk(&part, &context);
                self.mark_guards(first_call, &UnsafeCode::of(&part, false), false, &context);
            } else if matches_assertion(&part) {
                found = Some(Reason::Quoted);
            }
        }
        if self.const_metavariables > const_metavariables {
            found = found.or(Some(Reason::Const));
        }
        if let DefinitionKind::Macro { obstacle, .. } = &mut self.facts.definitions[index].kind {
            *obstacle = found;
        }
    }

    /// `#[macro_use]` lets the macros of the module at `module` outlive it.
    pub(super) fn export_macros(&mut self, module: Range<usize>) {
        for definition in &mut self.facts.definitions {
            if let DefinitionKind::Macro {
                reach, is_shared, ..
            } = &mut definition.kind
                && reach.end == module.end
            {
                (reach.end, *is_shared) = (usize::MAX, true);
            }
        }
    }
}

/// Whether the left side of a rule looks for an assertion by its name.
fn matches_assertion(matcher: &[TokenTree]) -> bool {
    (0..matcher.len()).any(|at| match matcher.group(at) {
        Some(group) => matches_assertion(&inside(group)),
        None => {
            matcher.is_punct(at + 1, '!')
                && matcher
                    .word(at)
                    .is_some_and(|word| Macro::is_known_name(&word))
        }
    })
}
