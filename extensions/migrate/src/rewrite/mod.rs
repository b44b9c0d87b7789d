//! Spells one assertion's arguments as those of `check!`. Each edit touches only punctuation or a
//! name, so the operands, the comments and any assertion nested in them keep their place.

mod arguments;
mod phrases;

use std::collections::BTreeSet;

use proc_macro2::TokenTree;

use self::arguments::{Operand, Side};
use crate::edit::Edit;
use crate::report::Reason;
use crate::tokens::Tokens;

/// The macros that can become `check!`.
#[derive(Clone, Copy, PartialEq)]
pub enum Macro {
    Assert,
    /// `assert_eq!` or `assert_ne!`, with its operator.
    Compare(&'static str),
    AssertMatches,
    /// assert2's `assert!` or `check!`, which take `let`. Only some leave its bindings in scope.
    Assert2 {
        binds: bool,
    },
    LetAssert,
}

impl Macro {
    pub const STANDARD: [&str; 3] = ["assert", "assert_eq", "assert_ne"];

    /// The macro `name` of the crate `root`.
    pub fn find(root: &str, name: &str, assert2_binds: bool) -> Option<Self> {
        Some(match (root, name) {
            ("std" | "core", "assert") => Self::Assert,
            ("std" | "core" | "pretty_assertions", "assert_eq") => Self::Compare("=="),
            ("std" | "core" | "pretty_assertions", "assert_ne") => Self::Compare("!="),
            ("pretty_assertions", "assert_str_eq") => Self::Compare("=="),
            ("pretty_assertions", "assert_matches") => Self::AssertMatches,
            ("assert2", "assert") => Self::Assert2 {
                binds: assert2_binds,
            },
            ("assert2", "check") => Self::Assert2 { binds: false },
            ("assert2", "let_assert") => Self::LetAssert,
            _ => return None,
        })
    }

    pub fn is_known_name(name: &str) -> bool {
        ["pretty_assertions", "assert2"]
            .iter()
            .any(|root| Self::find(root, name, false).is_some())
    }
}

/// What the spelling depends on, besides the call itself.
pub struct Setting<'a> {
    /// The whole file.
    pub text: &'a str,
    pub edition: u16,
    /// The names that the workspace defines or imports.
    pub defined: &'a BTreeSet<&'a str>,
}

pub fn edits(kind: Macro, tokens: &[TokenTree], setting: &Setting) -> Result<Vec<Edit>, Reason> {
    match kind {
        Macro::Assert if tokens.is_word(0, "let") => Err(Reason::LetChain),
        Macro::Assert => Ok(condition(tokens, setting)),
        Macro::Compare(operator) => comparison(tokens, operator, setting.text),
        Macro::AssertMatches => phrases::assert_matches(tokens, setting.text),
        Macro::Assert2 { binds: false } if lets_bind(tokens) => Err(Reason::LetChain),
        Macro::Assert2 { .. } => Ok(Vec::new()),
        Macro::LetAssert => Ok(vec![Edit::insert(tokens.bytes().start, "let ")]),
    }
}

/// The arguments after the condition or the operands.
pub fn message(kind: Macro, tokens: &[TokenTree]) -> &[TokenTree] {
    let rest = |tokens| Operand::first(tokens).map_or(&[][..], |operand| operand.rest);
    match kind {
        Macro::Compare(_) => rest(rest(tokens)),
        _ => rest(tokens),
    }
}

fn condition(tokens: &[TokenTree], setting: &Setting) -> Vec<Edit> {
    let Some(condition) = Operand::first(tokens) else {
        return Vec::new();
    };
    let mut edits = phrases::for_condition(condition.tokens, setting).unwrap_or_default();

    // Before edition 2021, a message with no arguments is a value, and not a format string.
    if setting.edition < 2021
        && let Some(message) = Operand::first(condition.rest)
        && message.rest.is_empty()
        && !message.is_open_ended
        && message
            .tokens
            .string(0)
            .is_none_or(|text| message.tokens.len() > 1 || text.contains(['{', '}']))
    {
        edits.push(Edit::insert(message.tokens.bytes().start, "\"{}\", "));
    }
    edits
}

fn comparison(tokens: &[TokenTree], operator: &str, text: &str) -> Result<Vec<Edit>, Reason> {
    let left = Operand::first(tokens).ok_or(Reason::UnclearArguments)?;
    let right = Operand::first(left.rest).ok_or(Reason::UnclearArguments)?;
    let comma = left.comma.ok_or(Reason::UnclearArguments)?;
    let mut edits = left.parentheses(Side::Left);
    edits.extend(join(text, comma, right.tokens.bytes().start, operator));
    edits.extend(right.parentheses(Side::Right));
    Ok(edits)
}

/// Puts `word` in place of the comma at `comma`. If what follows, at `next`, starts a line, then
/// the word starts that line, as rustfmt would have it.
fn join(text: &str, comma: usize, next: usize, word: &str) -> Vec<Edit> {
    let gap = &text[comma + 1..next];
    if gap.contains('\n') {
        return vec![
            Edit::delete(comma..comma + 1),
            Edit::insert(next, format!("{word} ")),
        ];
    }
    let space = |is_there: bool| if is_there { "" } else { " " };
    let before = space(text[..comma].ends_with(char::is_whitespace));
    let after = space(gap.starts_with(char::is_whitespace));
    vec![Edit::replace(
        comma..comma + 1,
        format!("{before}{word}{after}"),
    )]
}

/// Whether any `let` of a condition may bind a variable.
fn lets_bind(tokens: &[TokenTree]) -> bool {
    (0..tokens.len())
        .filter(|&at| tokens.is_word(at, "let"))
        .any(|at| {
            let is_equals = |at: &usize| tokens.is_punct(*at, '=') && !tokens.follows(*at, ".");
            let end = (at..tokens.len()).find(is_equals).unwrap_or(tokens.len());
            phrases::may_bind(&tokens[at + 1..end])
        })
}
