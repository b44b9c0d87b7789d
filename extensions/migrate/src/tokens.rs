//! Small questions about token slices. An index past the end is simply no match.

use std::ops::Range;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

pub trait Tokens {
    fn word(&self, at: usize) -> Option<String>;
    fn is_word(&self, at: usize, word: &str) -> bool;
    fn is_punct(&self, at: usize, punct: char) -> bool;
    /// Whether the token before `at` is one of `puncts`.
    fn follows(&self, at: usize, puncts: &str) -> bool;
    fn group(&self, at: usize) -> Option<&Group>;
    fn is_group(&self, at: usize, delimiter: Delimiter) -> bool;
    fn string(&self, at: usize) -> Option<String>;
    /// The bytes of the file from the first token to the last.
    fn bytes(&self) -> Range<usize>;
    fn stream(&self) -> TokenStream;
    /// Whether any identifier, at any depth, passes `test`.
    fn mentions(&self, test: &dyn Fn(&str) -> bool) -> bool;
}

impl Tokens for [TokenTree] {
    fn word(&self, at: usize) -> Option<String> {
        match self.get(at)? {
            TokenTree::Ident(ident) => Some(ident.to_string()),
            _ => None,
        }
    }

    fn is_word(&self, at: usize, word: &str) -> bool {
        matches!(self.get(at), Some(TokenTree::Ident(ident)) if ident == word)
    }

    fn is_punct(&self, at: usize, punct: char) -> bool {
        matches!(self.get(at), Some(TokenTree::Punct(found)) if found.as_char() == punct)
    }

    fn follows(&self, at: usize, puncts: &str) -> bool {
        at > 0 && puncts.chars().any(|punct| self.is_punct(at - 1, punct))
    }

    fn group(&self, at: usize) -> Option<&Group> {
        match self.get(at)? {
            TokenTree::Group(group) => Some(group),
            _ => None,
        }
    }

    fn is_group(&self, at: usize, delimiter: Delimiter) -> bool {
        self.group(at)
            .is_some_and(|group| group.delimiter() == delimiter)
    }

    fn string(&self, at: usize) -> Option<String> {
        match self.get(at)? {
            TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
                syn::Lit::Str(string) => Some(string.value()),
                _ => None,
            },
            _ => None,
        }
    }

    fn bytes(&self) -> Range<usize> {
        match (self.first(), self.last()) {
            (Some(first), Some(last)) => {
                first.span().byte_range().start..last.span().byte_range().end
            }
            _ => 0..0,
        }
    }

    fn stream(&self) -> TokenStream {
        self.iter().cloned().collect()
    }

    fn mentions(&self, test: &dyn Fn(&str) -> bool) -> bool {
        self.iter().any(|token| match token {
            TokenTree::Ident(ident) => test(&ident.to_string()),
            TokenTree::Group(group) => inside(group).mentions(test),
            _ => false,
        })
    }
}

pub fn inside(group: &Group) -> Vec<TokenTree> {
    group.stream().into_iter().collect()
}

/// The comma-separated parts of a list in which no part has a bare comma.
pub fn comma_separated(tokens: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    tokens
        .split(|token| std::slice::from_ref(token).is_punct(0, ','))
        .filter(|part| !part.is_empty())
}

/// How deeply brackets nest. It does not recurse, so it is safe to ask before anything that does.
pub fn depth(tokens: TokenStream) -> usize {
    let mut deepest = 0;
    let mut pending = vec![(tokens, 0)];
    while let Some((stream, level)) = pending.pop() {
        deepest = deepest.max(level);
        for token in stream {
            if let TokenTree::Group(group) = token {
                pending.push((group.stream(), level + 1));
            }
        }
    }
    deepest
}
