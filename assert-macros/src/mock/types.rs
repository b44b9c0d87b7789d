//! Questions about types, and substitutions in them. Working on tokens reaches into every kind of
//! type alike, macros included.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, Ident, Lifetime, Path, PathArguments, Type, TypeParamBound};

use super::model::Passing;
use crate::tokens::is_punct;

/// A type from tokens that this crate put together.
pub(crate) fn of(tokens: TokenStream) -> Type {
    syn::parse2(tokens.clone()).unwrap_or(Type::Verbatim(tokens))
}

/// Looks through parentheses and the invisible groups of `macro_rules!`.
pub(crate) fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

/// Takes off one reference.
pub(crate) fn peel(ty: &Type) -> (&Type, Passing) {
    match bare(ty) {
        Type::Reference(to) if to.mutability.is_some() => (&to.elem, Passing::Mutable),
        Type::Reference(to) => (&to.elem, Passing::Shared),
        _ => (ty, Passing::Value),
    }
}

pub(crate) fn last_name(path: &Path) -> String {
    let last = path.segments.last();
    last.map(|last| last.ident.to_string()).unwrap_or_default()
}

pub(crate) fn path_of(ty: &Type) -> Option<&Path> {
    match bare(ty) {
        Type::Path(ty) if ty.qself.is_none() => Some(&ty.path),
        _ => None,
    }
}

pub(crate) fn arguments(path: &Path) -> impl Iterator<Item = &GenericArgument> {
    let angled = path.segments.last().and_then(|last| match &last.arguments {
        PathArguments::AngleBracketed(angled) => Some(&angled.args),
        _ => None,
    });
    angled.into_iter().flatten()
}

/// The `T` of `Name<T>` or `Name<'a, T>`.
pub(crate) fn only_argument(path: &Path) -> Option<&Type> {
    let mut types = arguments(path).filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    types.next().filter(|_| types.next().is_none())
}

/// The `T` of `wrapper<T>`.
pub(crate) fn inside<'a>(ty: &'a Type, wrapper: &str) -> Option<&'a Type> {
    only_argument(path_of(ty).filter(|path| last_name(path) == wrapper)?)
}

/// The `T` of `Trait<name = T>`.
pub(crate) fn associated<'a>(path: &'a Path, name: &str) -> Option<&'a Type> {
    arguments(path).find_map(|argument| match argument {
        GenericArgument::AssocType(bound) if bound.ident == name => Some(&bound.ty),
        _ => None,
    })
}

/// The path of a bound that is a trait, but not `?Sized`.
pub(crate) fn trait_of(bound: &TypeParamBound) -> Option<&Path> {
    match bound {
        TypeParamBound::Trait(bound) if bound.maybe.is_none() => Some(&bound.path),
        _ => None,
    }
}

pub(crate) fn is_named(bound: &TypeParamBound, names: &[&str]) -> bool {
    trait_of(bound).is_some_and(|path| names.contains(&last_name(path).as_str()))
}

pub(crate) fn is_maybe(bound: &TypeParamBound) -> bool {
    matches!(bound, TypeParamBound::Trait(bound) if bound.maybe.is_some())
}

pub(crate) fn is_static(bound: &TypeParamBound) -> bool {
    is_named(bound, &["Any"])
        || matches!(bound, TypeParamBound::Lifetime(lifetime) if lifetime.ident == "static")
}

fn flatten(tokens: TokenStream, flat: &mut Vec<TokenTree>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => flatten(group.stream(), flat),
            other => flat.push(other),
        }
    }
}

fn flat(tokens: &impl ToTokens) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    flatten(tokens.to_token_stream(), &mut flat);
    flat
}

/// The first use of a name that `wanted` accepts, other than as a lifetime, the name of an
/// associated type or a later part of a path.
pub(crate) fn find(tokens: &impl ToTokens, wanted: impl Fn(&Ident) -> bool) -> Option<Span> {
    let flat = flat(tokens);
    let before = |at: usize, by: usize| flat.get(at.checked_sub(by)?);
    flat.iter().enumerate().find_map(|(at, token)| {
        let TokenTree::Ident(name) = token else {
            return None;
        };
        let is_other = is_punct(before(at, 1), '\'')
            || is_punct(before(at, 1), ':') && is_punct(before(at, 2), ':')
            || is_punct(flat.get(at + 1), '=');
        (!is_other && wanted(name)).then(|| name.span())
    })
}

pub(crate) fn mentions(tokens: &impl ToTokens, word: &str) -> bool {
    let is_word = |token: &TokenTree| matches!(token, TokenTree::Ident(name) if name == word);
    flat(tokens).iter().any(is_word)
}

/// The names of the lifetimes that show in `tokens`, with `_` for a reference that has none.
pub(crate) fn lifetimes(tokens: &impl ToTokens) -> Vec<String> {
    let flat = flat(tokens);
    let named = flat.iter().enumerate().filter_map(|(at, token)| {
        let next = flat.get(at + 1);
        if is_punct(Some(token), '\'') {
            next.map(ToString::to_string)
        } else {
            (is_punct(Some(token), '&') && !is_punct(next, '\'')).then(|| "_".to_owned())
        }
    });
    named.filter(|name| name != "static").collect()
}

/// Those of `declared` that show in `tokens`.
pub(crate) fn among<'a>(declared: &'a [Lifetime], tokens: &impl ToTokens) -> Vec<&'a Lifetime> {
    let used = lifetimes(tokens);
    let is_used = |lifetime: &&Lifetime| used.iter().any(|name| lifetime.ident == name);
    declared.iter().filter(is_used).collect()
}

/// Replaces runs of tokens at any depth. `rule` sees the rest of a group, and may answer with how
/// many tokens to drop and what to put in their place.
pub(crate) fn rewrite(
    tokens: TokenStream,
    rule: &impl Fn(&[TokenTree]) -> Option<(usize, TokenStream)>,
) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut rewritten = TokenStream::new();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let (length, replacement) = rule(&tokens[at..]).unwrap_or_else(|| match token {
            TokenTree::Group(old) => {
                let mut new = Group::new(old.delimiter(), rewrite(old.stream(), rule));
                new.set_span(old.span());
                (1, new.into_token_stream())
            }
            other => (1, other.to_token_stream()),
        });
        rewritten.extend(replacement);
        at += length;
    }
    rewritten
}

/// Makes each of `lifetimes` `'static`.
pub(crate) fn make_static(tokens: &impl ToTokens, lifetimes: &[&Lifetime]) -> TokenStream {
    rewrite(tokens.to_token_stream(), &|rest| match rest {
        [quote, TokenTree::Ident(name), ..]
            if is_punct(Some(quote), '\'') && lifetimes.iter().any(|it| it.ident == *name) =>
        {
            Some((2, quote!('static)))
        }
        _ => None,
    })
}
