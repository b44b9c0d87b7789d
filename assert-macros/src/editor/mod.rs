//! What the macros do differently inside rust-analyzer. Under the compiler, none of it runs.
//!
//! To complete, rust-analyzer expands a macro twice: as it is written, and with a marker typed at
//! the cursor. It finds the marker in the second expansion, and takes types from the same offset
//! in the first. So there must be code even for a half-typed sentence, and the two expansions
//! must be equally long up to the marker.

mod repair;

use std::sync::LazyLock;

use proc_macro2::{Delimiter, Ident, Literal, TokenStream, TokenTree};
use quote::quote;
use syn::Result;

use crate::tokens::{self, regrouped};
pub(crate) use repair::is_filler;

/// `#[cfg(rust_analyzer)]` would say the same, but raises `unexpected_cfgs` in the user's crate.
pub(crate) fn is_running() -> bool {
    static IS_RUNNING: LazyLock<bool> = LazyLock::new(|| {
        let host = std::env::current_exe().unwrap_or_default();
        let name = host.file_name().unwrap_or_default();
        name.to_string_lossy().contains("rust-analyzer")
    });
    *IS_RUNNING
}

/// The runtime's ladder to use for `name`. rust-analyzer gives up on one of more than 20 rungs.
pub(crate) fn ladder(name: &str) -> &str {
    match name {
        "Views" if is_running() => "shallow_views",
        _ => name,
    }
}

/// Whether the editor asks what could be written in place of this word.
pub(crate) fn is_at_cursor(word: &Ident) -> bool {
    let word = word.to_string();
    word.contains("raCompletionMarker") || word.contains("intellijRulezz")
}

/// The expansion of `input`, or else that of the nearest whole sentence, with the error in it.
pub(crate) fn expand(
    input: &[TokenTree],
    stages: &dyn Fn(&[TokenTree]) -> Result<TokenStream>,
) -> Result<TokenStream> {
    let mut own = Vec::new();
    collect_literals(tokens::stream(input), &mut own);
    let error = match stages(input) {
        Ok(expansion) => return Ok(without_wording(expansion, &own)),
        Err(error) => error,
    };
    match repair::expand_nearest(input, stages) {
        Some(expansion) => Ok(ending_in(
            without_wording(expansion, &own),
            error.into_compile_error(),
        )),
        None => Err(error),
    }
}

fn collect_literals(input: TokenStream, literals: &mut Vec<String>) {
    for token in input {
        match token {
            TokenTree::Group(group) => collect_literals(group.stream(), literals),
            TokenTree::Literal(literal) => literals.push(literal.to_string()),
            _ => {}
        }
    }
}

/// Empties the strings that messages are made of. They quote the sentence, and so the marker.
fn without_wording(expansion: TokenStream, own: &[String]) -> TokenStream {
    let is_wording = |text: String| text.starts_with('"') && !own.contains(&text);
    let each = expansion.into_iter().map(|token| match token {
        TokenTree::Group(group) => regrouped(&group, without_wording(group.stream(), own)),
        TokenTree::Literal(text) if is_wording(text.to_string()) => Literal::string("").into(),
        other => other,
    });
    each.collect()
}

/// Ends the last block in `error`. There it moves no code, and the block fits any type.
fn ending_in(expansion: TokenStream, error: TokenStream) -> TokenStream {
    let mut trees = tokens::trees(expansion);
    match trees.last_mut() {
        Some(TokenTree::Group(group)) => {
            let inner = group.stream();
            let inner = match group.delimiter() {
                Delimiter::Brace => quote!(#inner; #error loop {}),
                _ => ending_in(inner, error),
            };
            let last = regrouped(group, inner);
            trees.pop();
            trees.into_iter().chain([last]).collect()
        }
        _ => quote!(#(#trees)* #error),
    }
}
