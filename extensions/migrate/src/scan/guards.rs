//! Which assertions guard `unsafe` code. Inside `check_all!` a failed check returns, so the code
//! after it would run without the protection.

use std::collections::BTreeSet;

use proc_macro2::TokenTree;

use super::items;
use crate::tokens::{Tokens, inside};

/// The `unsafe` code of one function or macro.
#[derive(Default)]
pub struct UnsafeCode {
    /// Where the last of it starts.
    last: usize,
    /// Each use of a variable in it, by position.
    uses: Vec<(usize, String)>,
    /// For each `let`, the variables that it binds and those that it reads.
    lets: Vec<(BTreeSet<String>, BTreeSet<String>)>,
}

impl UnsafeCode {
    pub fn of(body: &[TokenTree], is_unsafe: bool) -> Self {
        let mut code = Self::default();
        if is_unsafe || body.mentions(&|word| word == "unsafe") {
            code.collect(body, is_unsafe);
        }
        code
    }

    fn collect(&mut self, tokens: &[TokenTree], is_unsafe: bool) {
        for at in 0..tokens.len() {
            if is_unsafe && !tokens.is_punct(at, ';') {
                let position = tokens[at].span().byte_range().start;
                self.last = self.last.max(position);
                self.uses
                    .extend(variable(tokens, at).map(|name| (position, name)));
            }
            if let Some(group) = tokens.group(at) {
                let opens = at > 0 && tokens.is_word(at - 1, "unsafe");
                self.collect(&inside(group), is_unsafe || opens);
            } else if tokens.is_word(at, "let") {
                let statement = &tokens[at..items::through_semicolon(tokens, at)];
                if let Some(equals) = (0..statement.len()).find(|&at| statement.is_punct(at, '=')) {
                    let (pattern, value) = statement.split_at(equals);
                    self.lets.push((variables(pattern), variables(value)));
                }
            }
        }
    }

    /// In a helper, any `unsafe` code after the assertion counts. A test's own body is mostly
    /// assertions about results, so there the code must depend on a variable that it reads.
    pub fn is_guarded_by(&self, assertion: &[TokenTree], in_test_body: bool) -> bool {
        let end = assertion.bytes().end;
        if self.last <= end || !in_test_body {
            return self.last > end;
        }
        let later = self.uses.iter().filter(|(position, _)| *position > end);
        let mut needed: BTreeSet<&String> = later.map(|(_, name)| name).collect();
        for (bound, read) in self.lets.iter().rev() {
            if bound.iter().any(|name| needed.contains(name)) {
                needed.extend(read);
            }
        }
        variables(assertion)
            .iter()
            .any(|name| needed.contains(name))
    }
}

fn variable(tokens: &[TokenTree], at: usize) -> Option<String> {
    const KEYWORDS: [&str; 12] = [
        "_", "as", "const", "else", "false", "if", "in", "let", "mut", "ref", "true", "unsafe",
    ];
    let is_member = tokens.follows(at, ".") && !tokens.follows(at - 1, ".");
    let is_called = tokens.is_group(at + 1, proc_macro2::Delimiter::Parenthesis)
        || tokens.is_punct(at + 1, '!') && tokens.group(at + 2).is_some();
    let is_module = tokens.is_punct(at + 1, ':') && tokens.is_punct(at + 2, ':');
    tokens
        .word(at)
        .filter(|word| !(is_member || is_called || is_module || KEYWORDS.contains(&word.as_str())))
}

fn variables(tokens: &[TokenTree]) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    for at in 0..tokens.len() {
        found.extend(variable(tokens, at));
        found.extend(
            tokens
                .group(at)
                .into_iter()
                .flat_map(|group| variables(&inside(group))),
        );
    }
    found
}
