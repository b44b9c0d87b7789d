//! Finds the owned type that is generated for each argument, or why a method has none.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{GenericParam, Ident, ReceiverKind, ReturnType, Type, TypeParamBound};

use crate::mock::model::{Argument, Finish, Form, Method, Mock, Passing, Timing};
use crate::mock::types;

const UNSIZED: &[&str] = &["CStr", "OsStr", "Path", "str"];

pub(super) struct Signature {
    pub(super) arguments: Vec<Generated>,
    pub(super) output: TokenStream,
}

pub(super) struct Generated {
    pub(super) name: Ident,
    pub(super) input: Ident,
    pub(super) owned: TokenStream,
    /// What the client is passed, if `input` is the owned value.
    pub(super) passed: TokenStream,
    /// A reference to the owned type, if `input` is what the mock received.
    pub(super) seen: TokenStream,
}

impl Signature {
    pub(super) fn empty() -> Self {
        Self {
            arguments: Vec::new(),
            output: quote!(()),
        }
    }

    /// The error completes `expected to verify METHOD but ..`.
    pub(super) fn of(mock: &Mock, method: &Method) -> Result<Self, String> {
        let (signature, face) = (&method.signature, &method.any_types);
        if !signature
            .receiver()
            .is_some_and(|it| matches!(it.kind, ReceiverKind::Reference(..)))
        {
            return Err("it takes neither `&self` nor `&mut self`".to_owned());
        }
        let has_parameters = signature
            .generics
            .params
            .iter()
            .any(|it| !matches!(it, GenericParam::Lifetime(_)));
        if has_parameters
            || face
                .arguments
                .iter()
                .any(|it| !matches!(it.form, Form::Declared))
        {
            return Err("it is generic".to_owned());
        }
        let output = &face.output.ty;
        let is_mock = |ty: &Type| types::mentions(ty, &mock.name.to_string());
        if is_mock(output) || face.arguments.iter().any(|it| is_mock(&it.ty)) {
            return Err("it takes or returns `Self`".to_owned());
        }
        if borrows(output) || !matches!(face.output.finish, Finish::AsIs) || hides_result(method) {
            return Err("its result is not an owned value of a named type".to_owned());
        }
        let arguments = face.arguments.iter().map(|argument| {
            generated(argument).ok_or_else(|| {
                format!(
                    "its argument {} borrows in a way that cannot be generated",
                    argument.name.unraw()
                )
            })
        });
        Ok(Self {
            arguments: arguments.collect::<Result<_, _>>()?,
            output: output.to_token_stream(),
        })
    }
}

fn borrows(ty: &Type) -> bool {
    !types::lifetimes(ty).is_empty()
}

/// Whether it returns an `impl Trait` other than its future.
fn hides_result(method: &Method) -> bool {
    let ReturnType::Type(_, returned) = &method.signature.output else {
        return false;
    };
    match types::bare(returned) {
        Type::ImplTrait(future) if !matches!(method.timing, Timing::Sync | Timing::AsyncFn) => {
            future
                .bounds
                .iter()
                .any(|it: &TypeParamBound| types::mentions(it, "impl"))
        }
        other => types::mentions(other, "impl"),
    }
}

/// The `T` of `&T`, if `T` borrows nothing and is no trait object.
fn target(ty: &Type) -> Option<&Type> {
    let (target, passing) = types::peel(ty);
    let is_object = matches!(types::bare(target), Type::TraitObject(_));
    (passing == Passing::Shared && !borrows(target) && !is_object).then_some(target)
}

fn is_unsized(ty: &Type) -> bool {
    let name = types::path_of(ty).map(types::last_name).unwrap_or_default();
    matches!(types::bare(ty), Type::Slice(_)) || UNSIZED.contains(&name.as_str())
}

fn generated(argument: &Argument) -> Option<Generated> {
    let Argument {
        name, input, ty, ..
    } = argument;
    let found = |owned, passed, seen| {
        Some(Generated {
            name: name.clone(),
            input: input.clone(),
            owned,
            passed,
            seen,
        })
    };
    let owner = |target: &Type| quote!(<#target as ::std::borrow::ToOwned>::Owned);
    if !borrows(ty) {
        return found(quote!(#ty), quote!(#input), quote!(&#input));
    }
    if let Some(target) = target(ty) {
        return match is_unsized(target) {
            true => found(
                owner(target),
                quote!(&#input),
                quote!(&::std::borrow::ToOwned::to_owned(#input)),
            ),
            false => found(quote!(#target), quote!(&#input), quote!(#input)),
        };
    }
    // What is left may be references in an `Option`, a `Vec` or a slice.
    let (item, container, borrow) = match (
        types::inside(ty, "Option"),
        types::inside(ty, "Vec"),
        types::peel(ty),
    ) {
        (Some(item), ..) => (item, quote!(option), None),
        (_, Some(item), _) => (item, quote!(list), None),
        (.., (Type::Slice(slice), Passing::Shared)) => {
            (&*slice.elem, quote!(list), Some(quote!(&)))
        }
        _ => return None,
    };
    let item = target(item)?;
    found(
        quote!(__expansion::#container::Owned<#item>),
        quote!(#borrow __expansion::#container::lend::<#item>(&#input)),
        quote!(&__expansion::#container::keep::<#item>(&#input)),
    )
}
