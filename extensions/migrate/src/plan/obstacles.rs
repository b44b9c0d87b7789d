//! Why an assertion that could be spelled as `check!` must stay as it is.

use super::File;
use super::crates::Crate;
use crate::report::Reason;
use crate::rewrite::{self, Macro};
use crate::scan::{Call, DefinitionKind};
use crate::tokens::Tokens;

impl File<'_> {
    pub fn obstacle(&self, call: &Call, kind: Macro) -> Option<Reason> {
        (call.context.obstacle)
            .or(call.context.is_const.then_some(Reason::Const))
            .or_else(|| {
                self.crates
                    .of(self.source)
                    .find_map(|it| self.obstacle_in(it, call, kind))
            })
    }

    fn obstacle_in(&self, it: &Crate, call: &Call, kind: Macro) -> Option<Reason> {
        let around = || {
            call.context
                .definitions
                .iter()
                .map(|&at| &self.source.facts.definitions[at])
        };
        let is_const = around().any(|definition| {
            matches!(definition.kind, DefinitionKind::Macro { .. })
                && it.const_macros.contains(&*definition.name)
        });
        let is_expected = it.expected_panics.iter().any(|(expected, runs)| {
            around().any(|definition| runs.contains(&*definition.name))
                && needs_old_wording(expected, call, kind, &self.source.text)
        });
        let mut macros = call.context.passed_to.iter();
        (is_const.then_some(Reason::Const))
            .or(is_expected.then_some(Reason::OldWording))
            .or_else(|| macros.find_map(|name| it.argument_obstacles.get(name.as_str()).copied()))
    }
}

/// Whether `expected` may be in this assertion's panic today, and missing from that of `check!`.
fn needs_old_wording(expected: &str, call: &Call, kind: Macro, text: &str) -> bool {
    let message = rewrite::message(kind, &call.arguments);
    if message
        .string(0)
        .is_some_and(|message| message.contains(expected))
    {
        // `check!` prints the message too, but indents its later lines.
        return expected.contains('\n');
    }
    let source = &text[call.arguments.bytes()];
    let is_part_of = |old: &str| squash(old).contains(&squash(expected));
    let mentions = |words: &[&str]| words.iter().any(|word| expected.contains(word));
    match kind {
        Macro::Assert if !message.is_empty() => false,
        Macro::Assert if source.contains('$') => mentions(&["assertion", "failed"]),
        Macro::Assert => is_part_of(&format!("assertion failed: {source}")),
        Macro::Compare(operator) => {
            let message = message.string(0).unwrap_or_default();
            mentions(&["left", "right"])
                || is_part_of(&format!(
                    "assertion `left {operator} right` failed: {message}"
                ))
                || is_part_of("assertion failed:")
        }
        Macro::AssertMatches => mentions(&["assertion", "failed", "left", "right"]),
        Macro::Assert2 { .. } | Macro::LetAssert => {
            is_part_of("assertion failed") || is_part_of("check failed")
        }
    }
}

/// The compiler lays out the condition afresh when it quotes it.
fn squash(text: &str) -> String {
    text.split_whitespace().collect()
}
