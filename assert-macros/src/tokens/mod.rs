//! Work on raw tokens, before and after the grammar.

mod durations;
mod prepare;
mod source;

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

pub(crate) use durations::expand_durations;
pub(crate) use prepare::{MOST_LEVELS, prepare, too_deep};
pub(crate) use source::{text, text_of};

pub(crate) fn trees(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

pub(crate) fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

pub(crate) fn is_punct(token: Option<&TokenTree>, character: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == character)
}

pub(crate) fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

/// Whether `tokens` begin with the characters of `operator`, written without gaps.
pub(crate) fn starts_with_operator(tokens: &[TokenTree], operator: &str) -> bool {
    let last = operator.len() - 1;
    operator.chars().enumerate().all(|(index, character)| {
        matches!(tokens.get(index), Some(TokenTree::Punct(punct))
            if punct.as_char() == character && (index == last || punct.spacing() == Spacing::Joint))
    })
}

/// The token inside the invisible groups that a user's `macro_rules!` puts around it.
pub(crate) fn bare(token: &TokenTree) -> TokenTree {
    if let TokenTree::Group(group) = token
        && group.delimiter() == Delimiter::None
        && let [only] = &trees(group.stream())[..]
    {
        return bare(only);
    }
    token.clone()
}

/// Whether `test` holds at any position at any depth. It gets the tokens from there on.
pub(crate) fn anywhere(tokens: TokenStream, test: &dyn Fn(&[TokenTree]) -> bool) -> bool {
    let tokens = trees(tokens);
    (0..tokens.len()).any(|at| {
        test(&tokens[at..])
            || matches!(&tokens[at], TokenTree::Group(group) if anywhere(group.stream(), test))
    })
}

/// `group` with other tokens inside.
pub(crate) fn regrouped(group: &Group, inner: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), inner);
    changed.set_span(group.span());
    changed.into()
}
