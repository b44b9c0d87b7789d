//! Where an attribute that the user wrote belongs.

use proc_macro2::TokenStream;
use quote::quote;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// `cfg`: on the code and on its tests.
    Condition,
    /// A lint level: on the code.
    Lint,
    /// `ignore`, `should_panic` or another crate's attribute: on the tests.
    Test,
    Comment,
}

pub(super) fn role(attribute: &Attribute) -> Role {
    role_of(&attribute.meta)
}

fn role_of(meta: &Meta) -> Role {
    let first = meta.path().segments.first();
    match first.map(|first| first.ident.to_string()).as_deref() {
        Some("cfg") => Role::Condition,
        Some("allow" | "expect" | "warn" | "deny" | "forbid" | "rustfmt") => Role::Lint,
        Some("doc") => Role::Comment,
        _ => conditional(meta)
            .and_then(|(_, inner)| inner.first().map(role_of))
            .unwrap_or(Role::Test),
    }
}

pub(super) fn with_role(attributes: &[Attribute], wanted: Role) -> Vec<&Attribute> {
    attributes.iter().filter(|a| role(a) == wanted).collect()
}

/// A `bool` expression: whether `#[should_panic]` is in force, be it through `cfg_attr`.
pub(super) fn expects_panic<'a>(metas: impl Iterator<Item = &'a Meta>) -> TokenStream {
    let mut expression = quote!(false);
    for meta in metas {
        if meta.path().is_ident("should_panic") {
            return quote!(true);
        }
        if let Some((predicate, inner)) = conditional(meta) {
            let inner = expects_panic(inner.iter().collect::<Vec<_>>().into_iter());
            expression.extend(quote!(|| (::core::cfg!(#predicate) && (#inner))));
        }
    }
    expression
}

/// Splits `cfg_attr(predicate, attributes..)`.
fn conditional(meta: &Meta) -> Option<(Meta, Vec<Meta>)> {
    let list = meta.require_list().ok()?;
    if !list.path.is_ident("cfg_attr") {
        return None;
    }
    let parts = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
    let mut parts = parts.ok()?.into_iter();
    Some((parts.next()?, parts.collect()))
}
