//! Analyses what a method returns: whether it is a future, and which type a stub gives for it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{
    Error, GenericArgument, GenericParam, Ident, PathArguments, Result, ReturnType, Signature,
    Token, Type, TypeParamBound,
};

use super::argument::Declared;
use crate::mock::model::{Finish, Output, Passing, Timing};
use crate::mock::types;

type Bounds = Punctuated<TypeParamBound, Token![+]>;

const ITERATORS: &[&str] = &[
    "DoubleEndedIterator",
    "ExactSizeIterator",
    "IntoIterator",
    "Iterator",
];
const MARKERS: &[&str] = &["Send", "Sync", "Unpin", "Sized"];
/// The traits that `Box<dyn Trait>` implements.
const BOXABLE: &[&str] = &[
    "BufRead", "Debug", "Fn", "FnMut", "FnOnce", "Read", "Seek", "Write",
];

fn associated<'a>(bounds: &'a Bounds, traits: &[&str], name: &str) -> Option<&'a Type> {
    let mut wanted = bounds.iter().filter(|bound| types::is_named(bound, traits));
    wanted.find_map(|bound| types::associated(types::trait_of(bound)?, name))
}

fn object_bounds(ty: &Type) -> Option<&Bounds> {
    match types::bare(types::inside(ty, "Box")?) {
        Type::TraitObject(object) => Some(&object.bounds),
        _ => None,
    }
}

/// The output of a boxed future, and the name of the lifetime that it may borrow for.
fn boxed_future(ty: &Type) -> Option<(&Type, Option<String>)> {
    if let Some(bounds) = types::inside(ty, "Pin").and_then(object_bounds) {
        let lifetime = bounds
            .iter()
            .find(|it| matches!(it, TypeParamBound::Lifetime(_)));
        return Some((
            associated(bounds, &["Future"], "Output")?,
            types::lifetimes(&lifetime).pop(),
        ));
    }
    let output = types::inside(ty, "BoxFuture").or(types::inside(ty, "LocalBoxFuture"))?;
    let first = types::arguments(types::path_of(ty)?).next();
    let lifetime = first.filter(|it| matches!(it, GenericArgument::Lifetime(_)));
    Some((output, types::lifetimes(&lifetime).pop()))
}

/// When the method delivers, and the type that it delivers.
pub(super) fn timing<'a>(
    signature: &Signature,
    returned: &'a Type,
    arguments: &[Declared],
) -> (Timing, &'a Type) {
    if signature.asyncness.is_some() {
        return (Timing::AsyncFn, returned);
    }
    let declared: TokenStream = arguments.iter().map(|it| it.ty.to_token_stream()).collect();
    let is_generic = types::mentions(&declared, "impl")
        || signature
            .generics
            .params
            .iter()
            .any(|it| matches!(it, GenericParam::Type(_)));
    if let Some((output, lifetime)) = boxed_future(returned) {
        if lifetime.as_deref() == Some("async_trait") {
            return (Timing::OnPoll { boxed: true }, output);
        }
        let outlives = |name: &String| name != "_" && Some(name) == lifetime.as_ref();
        let borrows = !is_generic && types::lifetimes(&declared).iter().all(outlives);
        return (
            Timing::OnCall {
                boxed: true,
                borrows,
            },
            output,
        );
    }
    let Type::ImplTrait(anonymous) = types::bare(returned) else {
        return (Timing::Sync, returned);
    };
    let Some(output) = associated(&anonymous.bounds, &["Future"], "Output") else {
        return (Timing::Sync, returned);
    };
    let limits_captures = anonymous
        .bounds
        .iter()
        .any(|it| types::trait_of(it).is_none());
    let must_be_send = anonymous
        .bounds
        .iter()
        .any(|it| types::is_named(it, &["Send"]));
    let may_not_be_send = is_generic || types::mentions(&declared, "dyn");
    if limits_captures || must_be_send && may_not_be_send {
        (
            Timing::OnCall {
                boxed: false,
                borrows: false,
            },
            output,
        )
    } else {
        (Timing::OnPoll { boxed: false }, output)
    }
}

/// A stub's result and the default body's differ in type where the method returns `impl Trait`.
/// They can be joined only for the traits that the runtime's `Either` has.
pub(super) fn allows_default(signature: &Signature, timing: Timing) -> Result<()> {
    const JOINED: &[&str] = &[
        "Clone",
        "Debug",
        "Display",
        "DoubleEndedIterator",
        "ExactSizeIterator",
        "Future",
        "Iterator",
        "Send",
        "Sync",
    ];
    let ReturnType::Type(_, returned) = &signature.output else {
        return Ok(());
    };
    let is_joined = |it: &_| types::trait_of(it).is_none() || types::is_named(it, JOINED);
    let allowed = match types::bare(returned) {
        Type::ImplTrait(anonymous) => {
            timing != Timing::AsyncFn
                && anonymous.bounds.iter().all(is_joined)
                && !types::mentions(&anonymous.bounds, "impl")
        }
        _ => !types::mentions(returned, "impl"),
    };
    allowed.then_some(()).ok_or_else(|| {
        Error::new_spanned(
            returned,
            "a stub's result cannot have the type of the default body's",
        )
    })
}

pub(super) fn analyse(
    method: &Ident,
    value: &Type,
    timing: Timing,
    borrows_mock_mutably: bool,
) -> Result<Output> {
    let output = |ty, finish| {
        Ok(Output {
            ty: types::of(ty),
            finish,
        })
    };
    let (target, passing) = types::peel(value);
    let is_borrowed = !types::lifetimes(value).is_empty();
    if passing == Passing::Mutable
        && borrows_mock_mutably
        && timing == Timing::Sync
        && types::lifetimes(value) == ["_"]
        && !types::mentions(value, "impl")
    {
        let (owned, boxed) = match types::bare(target) {
            Type::Slice(slice) => {
                let item = &slice.elem;
                (quote!(__enjamb::Vec<#item>), false)
            }
            Type::Path(path) if path.path.is_ident("str") => (quote!(__enjamb::String), false),
            Type::TraitObject(_) => (quote!(__enjamb::Box<#target>), true),
            _ => (quote!(#target), false),
        };
        let owned = Box::new(types::of(owned));
        return output(quote!(#value), Finish::LendMut { owned, boxed });
    }
    let boxed_item = object_bounds(value).and_then(|it| associated(it, ITERATORS, "Item"));
    if is_borrowed && boxed_item.is_some_and(|item| !types::lifetimes(item).is_empty()) {
        return output(quote!(#value), Finish::Rebox);
    }
    match types::bare(value) {
        Type::Never(_) => return output(quote!(__enjamb::Infallible), Finish::Never),
        Type::ImplTrait(anonymous) => {
            if let Some(item) = associated(&anonymous.bounds, ITERATORS, "Item") {
                let item = concrete(method, item)?;
                return output(quote!(__enjamb::Vec<#item>), Finish::Iterate);
            }
        }
        _ => {}
    }
    output(concrete(method, value)?.into_token_stream(), Finish::AsIs)
}

/// Replaces each `impl Trait` in `ty` by a type that implements the trait.
fn concrete(method: &Ident, ty: &Type) -> Result<Type> {
    let mut ty = types::bare(ty).clone();
    match &mut ty {
        Type::ImplTrait(anonymous) => {
            if let Some(stand_in) = stand_in(&anonymous.bounds) {
                ty = types::of(stand_in);
            }
        }
        Type::Tuple(tuple) => {
            for part in &mut tuple.elems {
                *part = concrete(method, part)?;
            }
        }
        Type::Path(path) => {
            for segment in &mut path.path.segments {
                let PathArguments::AngleBracketed(angled) = &mut segment.arguments else {
                    continue;
                };
                for argument in &mut angled.args {
                    if let GenericArgument::Type(part) = argument {
                        *part = concrete(method, part)?;
                    }
                }
            }
        }
        _ => {}
    }
    match types::find(&ty, |word| word == "impl") {
        None => Ok(ty),
        Some(span) => Err(Error::new(
            span,
            format!(
                "the mock knows no type that implements this; name what `{method}` is to return: \
             `#[mockable(fn {method} -> Type)]`"
            ),
        )),
    }
}

fn stand_in(bounds: &Bounds) -> Option<TokenStream> {
    if let Some(item) = associated(bounds, ITERATORS, "Item") {
        return Some(quote!(__enjamb::IntoIter<#item>));
    }
    let (markers, main): (Vec<_>, Vec<_>) = (bounds.iter())
        .filter(|bound| types::trait_of(bound).is_some())
        .partition(|bound| types::is_named(bound, MARKERS));
    let is_text = |bound: &&TypeParamBound| {
        let target = types::trait_of(bound).and_then(types::only_argument);
        types::is_named(bound, &["Display", "ToString"])
            || types::is_named(bound, &["AsRef"]) && types::mentions(&target, "str")
    };
    let string_has = |bound: &&_| is_text(bound) || types::is_named(bound, &["Clone", "Debug"]);
    if main.iter().any(is_text) && main.iter().all(string_has) {
        return Some(quote!(__enjamb::String));
    }
    let [main] = main[..] else { return None };
    if types::is_named(main, &["Into"]) {
        return Some(types::only_argument(types::trait_of(main)?)?.to_token_stream());
    }
    let markers = markers
        .iter()
        .filter(|it| types::is_named(it, &["Send", "Sync"]));
    let object = quote!(__enjamb::Box<dyn #(#markers +)* #main>);
    if types::is_named(main, &["Future", "Stream"]) {
        return Some(quote!(__enjamb::Pin<#object>));
    }
    types::is_named(main, BOXABLE).then_some(object)
}
