//! The `.await`s that suspend the code around them, as opposed to an `async` block inside it.
//!
//! `check_all!` writes `.__enjamb_follow(&scope)` before each. Our other macros take those marks
//! out of their input, which keeps them out of messages, and put them on their own `.await`s.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use crate::tokens::{anywhere, is_punct, is_word, regrouped, stream, trees};

const MARK: &str = "__enjamb_follow";

fn is_await(tokens: &[TokenTree]) -> bool {
    is_punct(tokens.first(), '.') && is_word(tokens.get(1), "await")
}

fn is_mark(tokens: &[TokenTree]) -> bool {
    is_punct(tokens.first(), '.') && is_word(tokens.get(1), MARK)
}

/// The length of the `async` block, closure or function that `tokens` begin with, or 0.
fn async_length(tokens: &[TokenTree]) -> usize {
    if !is_word(tokens.first(), "async") {
        return 0;
    }
    let bars = 1 + usize::from(is_word(tokens.get(1), "move"));
    let is_closure = is_punct(tokens.get(bars), '|');
    let find = |from: usize, test: &dyn Fn(&TokenTree) -> bool| {
        (from..tokens.len()).find(|&at| test(&tokens[at]))
    };
    let end = match is_closure {
        true => find(bars + 1, &|token| is_punct(Some(token), '|')).and_then(|body| {
            find(body, &|token| {
                is_punct(Some(token), ',') || is_punct(Some(token), ';')
            })
        }),
        // An invisible group is a user's `$body:block`.
        false => find(1, &|token| {
            matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace
                || group.delimiter() == Delimiter::None && !is_word(tokens.get(1), "fn"))
        }),
    };
    end.map_or(tokens.len(), |at| at + 1)
}

pub(crate) fn first(tokens: &[TokenTree]) -> Option<Span> {
    let mut at = 0;
    while at < tokens.len() {
        if is_await(&tokens[at..]) {
            return Some(tokens[at + 1].span());
        }
        if let TokenTree::Group(group) = &tokens[at]
            && let Some(span) = first(&trees(group.stream()))
        {
            return Some(span);
        }
        at += async_length(&tokens[at..]).max(1);
    }
    None
}

/// Marks each `.await`, so that `scope` follows the task across it.
pub(crate) fn follow(tokens: TokenStream, scope: &TokenStream) -> TokenStream {
    let (tokens, mut marked, mut at) = (trees(tokens), TokenStream::new(), 0);
    while at < tokens.len() {
        if is_await(&tokens[at..]) {
            let span = crate::lower::at(tokens[at + 1].span());
            let mark = Ident::new(MARK, span);
            marked.extend(quote_spanned!(span=> .#mark(#scope)));
        }
        let length = async_length(&tokens[at..]).max(1);
        match &tokens[at] {
            TokenTree::Group(group) if first(&tokens[at..=at]).is_some() => {
                marked.extend([regrouped(group, follow(group.stream(), scope))]);
            }
            _ => marked.extend(stream(&tokens[at..at + length])),
        }
        at += length;
    }
    marked
}

/// Takes the marks out. Returns their scopes, innermost first: every `.await` has the same.
pub(crate) fn unmark(tokens: &mut Vec<TokenTree>) -> Vec<TokenStream> {
    let (mut scopes, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        let mut found = Vec::new();
        while is_mark(&tokens[at..])
            && let Some(TokenTree::Group(scope)) = tokens.get(at + 2)
        {
            found.push(scope.stream());
            tokens.drain(at..at + 3);
        }
        if let Some(TokenTree::Group(group)) = tokens.get(at)
            && anywhere(group.stream(), &is_mark)
        {
            let mut inner = trees(group.stream());
            found = unmark(&mut inner);
            tokens[at] = regrouped(group, stream(&inner));
        }
        if !found.is_empty() {
            scopes = found;
        }
        at += 1;
    }
    scopes
}
