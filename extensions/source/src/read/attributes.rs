//! Attributes, seen through `cfg_attr` and `unsafe(..)`.

use proc_macro2::{Literal, Punct, Spacing, TokenTree};
use syn::punctuated::Punctuated;
use syn::{Expr, Lit, Meta, MetaList, Token};

use super::{Attribute, Reader};
use crate::names::{Written, parts_of};

/// What is in the parentheses, with `None` for a part such as `true` that is no attribute.
fn nested(list: &MetaList) -> Vec<Option<Meta>> {
    let tokens = Vec::from_iter(list.tokens.clone());
    let parts = tokens.split(|token| matches!(token, TokenTree::Punct(p) if p.as_char() == ','));
    let parts = parts.filter(|part| !part.is_empty());
    parts
        .map(|part| syn::parse2(part.iter().cloned().collect()).ok())
        .collect()
}

/// Calls `visit` for every attribute that any configuration has.
pub(super) fn each(attributes: &[syn::Attribute], visit: &mut dyn FnMut(&Meta)) {
    fn unwrap(meta: &Meta, visit: &mut dyn FnMut(&Meta)) {
        let (list, skipped) = match meta {
            Meta::List(list) if list.path.is_ident("cfg_attr") => (list, 1),
            Meta::List(list) if list.path.is_ident("unsafe") => (list, 0),
            _ => return visit(meta),
        };
        for inner in nested(list).iter().skip(skipped).flatten() {
            unwrap(inner, visit);
        }
    }
    for attribute in attributes {
        unwrap(&attribute.meta, visit);
    }
}

/// `#[test]`, `#[tokio::test]`, or a `#[cfg]` that is false unless `test` is set.
pub(super) fn is_only_for_tests(attributes: &[syn::Attribute]) -> bool {
    attributes.iter().any(|attribute| match &attribute.meta {
        meta if meta.path().is_ident("cfg") => needs_test(meta),
        meta => meta
            .path()
            .segments
            .last()
            .is_some_and(|s| s.ident == "test"),
    })
}

fn needs_test(condition: &Meta) -> bool {
    let Meta::List(list) = condition else {
        return condition.path().is_ident("test");
    };
    let parts = nested(list);
    let mut needs = parts
        .iter()
        .map(|part| part.as_ref().is_some_and(needs_test));
    if list.path.is_ident("any") {
        !parts.is_empty() && needs.all(|needs| needs)
    } else {
        !list.path.is_ident("not") && needs.any(|needs| needs)
    }
}

impl Reader {
    /// Like [`each`], but without `cfg_attr(test, ..)` unless tests are read.
    pub(super) fn each_attribute(
        &mut self,
        attributes: &[syn::Attribute],
        mut visit: impl FnMut(&mut Self, &Meta),
    ) {
        for attribute in attributes {
            if let Meta::List(list) = &attribute.meta
                && list.path.is_ident("cfg_attr")
                && !self.with_tests
                && matches!(nested(list).first(), Some(Some(condition)) if needs_test(condition))
            {
                continue;
            }
            each(std::slice::from_ref(attribute), &mut |meta| {
                visit(self, meta)
            });
        }
    }

    /// The attributes, and the macros that they derive.
    pub(super) fn attributes(
        &mut self,
        written: &[syn::Attribute],
    ) -> (Vec<Attribute>, Vec<Written>) {
        let (mut attributes, mut derives) = (Vec::new(), Vec::new());
        self.each_attribute(written, |reader, meta| {
            attributes.push(Attribute {
                name: reader.written(meta.path()),
                parts: parts(meta),
            });
            derives.extend(derived(meta).iter().map(|path| reader.written(path)));
        });
        (attributes, derives)
    }
}

pub(super) fn derived(meta: &Meta) -> Vec<syn::Path> {
    let list = meta
        .require_list()
        .ok()
        .filter(|list| list.path.is_ident("derive"));
    let parser = Punctuated::<syn::Path, Token![,]>::parse_terminated;
    let paths = list.and_then(|list| list.parse_args_with(parser).ok());
    paths.into_iter().flatten().collect()
}

fn parts(meta: &Meta) -> Vec<String> {
    let assigned = |value: Literal| {
        let tokens: [TokenTree; 2] = [Punct::new('=', Spacing::Alone).into(), value.into()];
        parts_of(tokens.into_iter().collect())
    };
    match meta {
        Meta::List(list) => {
            let group = proc_macro2::Group::new(proc_macro2::Delimiter::None, list.tokens.clone());
            parts_of(TokenTree::from(group).into())
        }
        Meta::NameValue(pair) => match &pair.value {
            Expr::Lit(syn::ExprLit {
                lit: Lit::Str(text),
                ..
            }) => assigned(text.token()),
            _ => Vec::new(),
        },
        Meta::Path(_) => Vec::new(),
    }
}
