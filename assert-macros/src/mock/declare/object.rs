//! Whether a trait can be a `dyn`, as `wire` needs. Naming one that cannot is a compile error, so
//! in doubt the answer is no.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{FnArg, GenericParam, Generics, Signature, TraitItem, TypeParamBound, WherePredicate};

use super::generics::SelfTypes;
use super::source::TraitSource;
use crate::mock::types;
use crate::tokens::is_punct;

const SAFE_SUPERTRAITS: &[&str] = &[
    "Any",
    "Debug",
    "Display",
    "RefUnwindSafe",
    "Send",
    "Sync",
    "Unpin",
    "UnwindSafe",
];

/// What follows `dyn`.
pub(super) fn of(source: &TraitSource, selves: &SelfTypes) -> Option<TokenStream> {
    if !source.wire && (source.is_copy || !allows_dyn(source)) {
        return None;
    }
    let mut path = source.path.clone();
    let mut arguments: Vec<_> = types::arguments(&path)
        .map(ToTokens::to_token_stream)
        .collect();
    for item in &source.items {
        if let TraitItem::Type(item) = item {
            let (name, ty) = (&item.ident, selves.resolve(&item.default.as_ref()?.1));
            arguments.push(quote!(#name = #ty));
        }
    }
    path.segments.last_mut()?.arguments = syn::PathArguments::None;
    Some(quote!(#path<#(#arguments),*>))
}

fn allows_dyn(source: &TraitSource) -> bool {
    let boxes_futures = !super::named(&source.attributes, &["async_trait"]).is_empty();
    let allowed = |item: &TraitItem| match item {
        TraitItem::Fn(item) => {
            bounds_of_self(&item.sig.generics).any(|it| types::is_named(it, &["Sized"]))
                || is_dispatchable(&item.sig, boxes_futures)
        }
        TraitItem::Type(item) => {
            item.generics.params.is_empty()
                && item.generics.where_clause.is_none()
                && !types::mentions(&item.bounds, "Self")
                && super::named(&item.attrs, &["cfg"]).is_empty()
        }
        _ => false,
    };
    let is_safe = |it| types::trait_of(it).is_none() || types::is_named(it, SAFE_SUPERTRAITS);
    source.supertraits.iter().all(is_safe)
        && !types::mentions(&source.generics, "Self")
        && !types::mentions(&source.generics.where_clause, "Self")
        && source.items.iter().all(allowed)
}

fn is_dispatchable(signature: &Signature, boxes_futures: bool) -> bool {
    let typed = signature
        .inputs
        .iter()
        .filter(|it| matches!(it, FnArg::Typed(_)));
    let output = &signature.output;
    let rest = without_projections(quote!(#(#typed),* #output));
    let is_auto = |it| types::trait_of(it).is_none() || types::is_named(it, &["Send", "Sync"]);
    let bounds = signature
        .generics
        .where_clause
        .iter()
        .flat_map(|it| &it.predicates);
    let is_about_self = |it: &&WherePredicate| types::mentions(it, "Self");
    signature.receiver().is_some()
        && (signature.asyncness.is_none() || boxes_futures)
        && signature
            .generics
            .params
            .iter()
            .all(|it| matches!(it, GenericParam::Lifetime(_)))
        && !types::mentions(&rest, "Self")
        && !types::mentions(&rest, "impl")
        && bounds
            .filter(is_about_self)
            .all(|it| self_bounds(it).is_some())
        && bounds_of_self(&signature.generics).all(is_auto)
}

fn without_projections(tokens: TokenStream) -> TokenStream {
    types::rewrite(tokens, &|rest| match rest {
        [TokenTree::Ident(name), next, ..] if name == "Self" && is_punct(Some(next), ':') => {
            Some((1, TokenStream::new()))
        }
        _ => None,
    })
}

fn bounds_of_self(generics: &Generics) -> impl Iterator<Item = &TypeParamBound> {
    let predicates = generics.where_clause.iter().flat_map(|it| &it.predicates);
    predicates.filter_map(self_bounds).flatten()
}

fn self_bounds(predicate: &WherePredicate) -> Option<impl Iterator<Item = &TypeParamBound>> {
    match predicate {
        WherePredicate::Type(it) if types::path_of(&it.bounded_ty)?.is_ident("Self") => {
            Some(it.bounds.iter())
        }
        _ => None,
    }
}
