//! The input of macros and attributes, which is tokens rather than syntax.

use proc_macro2::{Delimiter, Literal, Spacing, TokenStream, TokenTree};

use super::{Reader, name_of};
use crate::names::{Usage, Written};

impl Reader {
    /// Mentions everything that looks like a path, or like a `use` tree under `prefix`.
    pub(super) fn scan(&mut self, tokens: &TokenStream, prefix: Option<&Written>) {
        let tokens = Vec::from_iter(tokens.clone());
        let mut index = 0;
        while let Some(token) = tokens.get(index) {
            match token {
                TokenTree::Group(group) => self.scan(&group.stream(), None),
                TokenTree::Ident(_) => index = self.scan_path(&tokens, index, prefix),
                TokenTree::Literal(literal) => self.scan_format(literal),
                TokenTree::Punct(_) => {}
            }
            index += 1;
        }
    }

    /// A format string names what it captures: `"{LIMIT:>3}"`.
    fn scan_format(&mut self, literal: &Literal) {
        for piece in literal.to_string().replace("{{", "").split('{').skip(1) {
            let name = piece.split(['}', ':']).next().unwrap_or_default();
            let written = Written {
                scope: self.scope,
                is_global: false,
                segments: vec![name.to_owned()],
            };
            self.mention(written, Usage::Leaf, literal.span(), true);
        }
    }

    /// Returns the index of the path's last token.
    fn scan_path(&mut self, tokens: &[TokenTree], start: usize, prefix: Option<&Written>) -> usize {
        let before = |distance: usize| start.checked_sub(distance).and_then(|at| tokens.get(at));
        let has_colons = start >= 2 && is_separator(&tokens[start - 2..]);
        let mut written = prefix.cloned().unwrap_or(Written {
            scope: self.scope,
            is_global: has_colons,
            segments: Vec::new(),
        });
        let mut end = start;
        while let TokenTree::Ident(word) = &tokens[end] {
            // A keyword may stand before a path that starts with `::`.
            if end == start && is_keyword(word) {
                return end;
            }
            written.segments.push(name_of(word));
            match tokens
                .get(end + 3)
                .filter(|_| is_separator(&tokens[end + 1..]))
            {
                Some(TokenTree::Ident(_)) => end += 3,
                Some(TokenTree::Group(tree)) if tree.delimiter() == Delimiter::Brace => {
                    self.scan(&tree.stream(), Some(&written));
                    return end + 3;
                }
                _ => break,
            }
        }

        let next = tokens.get(end + 1);
        let is_lone = written.segments.len() == 1;
        let is_member = is(before(1), '.') && !is(before(2), '.');
        let is_fragment = is(before(1), '$') && written.segments[0] != "crate";
        let is_label = is_lone && is(next, ':') && !is_separator(&tokens[end + 1..]);
        if !(is_member || is_fragment || is_label || is(before(1), '\'')) {
            let is_call = is(next, '!') && matches!(tokens.get(end + 2), Some(TokenTree::Group(_)));
            let usage = match (is_call, is_lone) {
                (true, _) => Usage::Macro,
                (false, true) => Usage::Leaf,
                (false, false) => Usage::Import,
            };
            let is_applied = matches!(next, Some(TokenTree::Group(_)));
            let is_doubtful = usage == Usage::Leaf && !is_applied;
            self.mention(written, usage, tokens[start].span(), is_doubtful);
        }
        end
    }
}

fn is(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

fn is_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(first), second, ..]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && is(Some(second), ':'))
}

fn is_keyword(word: &syn::Ident) -> bool {
    let starts_path = ["crate", "self", "Self", "super"]
        .iter()
        .any(|start| word == start);
    !starts_path && syn::parse2::<syn::Ident>(TokenTree::from(word.clone()).into()).is_err()
}

/// The items in a macro's input, also in braces as `cfg_if!` has them, and the other tokens.
pub(super) fn items_in(tokens: &TokenStream) -> (Vec<syn::Item>, TokenStream) {
    if let Ok(file) = syn::parse2::<syn::File>(tokens.clone()) {
        return (file.items, TokenStream::new());
    }
    let (mut items, mut rest) = (Vec::new(), TokenStream::new());
    for token in tokens.clone() {
        let (found, others) = match &token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                items_in(&group.stream())
            }
            _ => Default::default(),
        };
        rest.extend(if found.is_empty() {
            token.into()
        } else {
            others
        });
        items.extend(found);
    }
    (items, rest)
}
