//! Where items and statements start and end, in tokens that need not be valid Rust.

use proc_macro2::{Delimiter, TokenTree};

use crate::tokens::Tokens;

/// The position of an item's keyword, past its visibility and qualifiers.
pub fn keyword(tokens: &[TokenTree], mut at: usize) -> usize {
    loop {
        at += match tokens.word(at).as_deref() {
            Some("pub") if tokens.is_group(at + 1, Delimiter::Parenthesis) => 2,
            Some("extern") if tokens.string(at + 1).is_some() => 2,
            Some("pub") => 1,
            Some("const" | "async" | "unsafe" | "extern" | "default")
                if ["fn", "async", "unsafe", "extern", "impl", "trait", "crate"]
                    .iter()
                    .any(|next| tokens.is_word(at + 1, next)) =>
            {
                1
            }
            _ => return at,
        };
    }
}

/// Just past the first token from `at` that passes `is_last`.
fn through(tokens: &[TokenTree], at: usize, is_last: impl Fn(usize) -> bool) -> usize {
    (at..tokens.len())
        .find(|&at| is_last(at))
        .map_or(tokens.len(), |last| last + 1)
}

pub fn through_semicolon(tokens: &[TokenTree], at: usize) -> usize {
    through(tokens, at, |at| tokens.is_punct(at, ';'))
}

/// Just past the body of a function or another item with braces, or past its `;`.
pub fn through_body(tokens: &[TokenTree], at: usize) -> usize {
    through(tokens, at, |at| {
        tokens.is_punct(at, ';') || is_body(tokens, at)
    })
}

/// Just past a statement, field or match arm. In doubt it ends early, so that an attribute is
/// never taken to cover too much.
pub fn through_statement(tokens: &[TokenTree], at: usize) -> usize {
    through(tokens, at, |at| {
        tokens.is_punct(at, ';') || tokens.is_punct(at, ',') || is_body(tokens, at)
    })
}

fn is_body(tokens: &[TokenTree], at: usize) -> bool {
    tokens.is_group(at, Delimiter::Brace) && !is_const_argument(tokens, at)
}

/// `Buffer<{ N + 1 }>`
pub fn is_const_argument(tokens: &[TokenTree], at: usize) -> bool {
    tokens.is_group(at, Delimiter::Brace)
        && (tokens.follows(at, "<") || tokens.follows(at, ",") && tokens.is_punct(at + 1, '>'))
}

/// Whether the `const` or `static` at `at` starts an item, and not a type or a generic parameter.
pub fn is_constant(tokens: &[TokenTree], at: usize) -> bool {
    let mut name = at + 1;
    name += usize::from(tokens.is_word(name, "mut"));
    name += usize::from(tokens.is_punct(name, '$'));
    !tokens.follows(at, "<,*'") && tokens.is_punct(name + 1, ':') && !tokens.is_punct(name + 2, ':')
}

/// Where the path whose last segment is at `at` starts.
pub fn path_start(tokens: &[TokenTree], mut at: usize) -> usize {
    while tokens.follows(at, ":") && tokens.follows(at - 1, ":") {
        at -= 2;
        // In `return ::std::assert!(..)`, the word before the colons is no segment.
        match at
            .checked_sub(1)
            .and_then(|before| tokens.word(before))
            .as_deref()
        {
            None | Some("return" | "break") => break,
            Some(_) => at -= 1,
        }
    }
    at
}
