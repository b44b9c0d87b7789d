//! Copies an argument for the log. One with references inside, such as `Option<&str>`, is rebuilt
//! with `'static` ones.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Ident, Index, Type};

use crate::mock::types;

/// How to make a lasting copy of a type that borrows.
struct Mirror {
    ty: TokenStream,
    /// Turns `part`, a reference to the original, into the copy. `?` gives up.
    copy: TokenStream,
}

/// Whether `ty` is known by its spelling to have no lifetime and to be no box.
pub(super) fn is_simple(ty: &Type) -> bool {
    const SIMPLE: &[&str] = &[
        "String", "bool", "char", "f32", "f64", "i128", "i16", "i32", "i64", "i8", "isize", "u128",
        "u16", "u32", "u64", "u8", "usize",
    ];
    match types::bare(ty) {
        Type::Tuple(tuple) => tuple.elems.iter().all(is_simple),
        _ => types::path_of(ty).is_some_and(|path| SIMPLE.iter().any(|name| path.is_ident(name))),
    }
}

/// The type that `received` sees for an argument that stubs see as `subject`.
pub(super) fn kept_type(subject: &Type) -> TokenStream {
    mirror_if_needed(subject).map_or_else(|| subject.to_token_stream(), |mirror| mirror.ty)
}

/// The `Recorded` for `value`, a reference to a `subject`.
pub(super) fn record(subject: &Type, value: &TokenStream, slot: &Ident) -> TokenStream {
    let keep = |value| quote!(__enjamb::keeper_of(#slot).keep(#value, __enjamb::Printer::of(#value).get()));
    let Some(Mirror { copy, .. }) = mirror_if_needed(subject) else {
        return keep(value);
    };
    let kept = match types::bare(subject) {
        Type::Slice(_) => keep(&quote!(&*copy)),
        _ => keep(&quote!(&copy)),
    };
    let text = text(value);
    quote! {
        match __enjamb::run_once(|| { let part = #value; __enjamb::Some(#copy) }) {
            __enjamb::Some(copy) => #kept,
            __enjamb::None => #text,
        }
    }
}

/// The `Recorded` that holds only the text of `value`.
pub(super) fn text(value: &TokenStream) -> TokenStream {
    quote!(__enjamb::Recorded::text(#value, __enjamb::Printer::of(#value).get()))
}

fn borrows(ty: &Type) -> bool {
    !types::lifetimes(ty).is_empty() || types::mentions(ty, "Cow") && !types::mentions(ty, "static")
}

fn mirror_if_needed(ty: &Type) -> Option<Mirror> {
    borrows(ty).then(|| mirror(ty)).flatten()
}

fn keeper(ty: &Type) -> TokenStream {
    quote!(__enjamb::keeper_of(__enjamb::Slot::<__enjamb::Argument<(), fn(&#ty)>>::NEW))
}

fn mirror(ty: &Type) -> Option<Mirror> {
    let made = |ty, copy| Some(Mirror { ty, copy });
    if types::mentions(ty, "dyn") && borrows(ty) {
        return None;
    }
    if !borrows(ty) {
        let keeper = keeper(ty);
        return made(quote!(#ty), quote!(#keeper.duplicate(part)?));
    }
    match types::bare(ty) {
        Type::Reference(reference) if reference.mutability.is_none() => {
            let target = &*reference.elem;
            if !borrows(target) {
                let keeper = keeper(target);
                return made(quote!(&'static #target), quote!(#keeper.leak(&**part)?));
            }
            let Mirror { ty, copy } = mirror(target)?;
            let leaked = match types::bare(target) {
                Type::Slice(_) => quote!(&*__enjamb::Vec::leak(#copy)),
                _ => quote!(&*__enjamb::Box::leak(__enjamb::Box::new(#copy))),
            };
            made(quote!(&'static #ty), quote!({ let part = *part; #leaked }))
        }
        Type::Slice(slice) => {
            let Mirror { ty, copy } = mirror(&slice.elem)?;
            made(quote!([#ty]), each(&copy))
        }
        Type::Tuple(tuple) => {
            let parts = tuple.elems.iter().map(mirror).collect::<Option<Vec<_>>>()?;
            let (types, copies) = (
                parts.iter().map(|it| &it.ty),
                parts.iter().map(|it| &it.copy),
            );
            let index = (0..parts.len()).map(Index::from);
            made(
                quote!((#(#types,)*)),
                quote!((#({ let part = &part.#index; #copies },)*)),
            )
        }
        _ => {
            if let Some(inner) = types::inside(ty, "Cow").filter(|inner| !borrows(inner)) {
                let copy =
                    quote!(__enjamb::Cow::<#inner>::Owned(__enjamb::ToOwned::to_owned(&**part)));
                return made(quote!(__enjamb::Cow<'static, #inner>), copy);
            }
            if let Some(item) = types::inside(ty, "Vec") {
                let Mirror { ty, copy } = mirror(item)?;
                return made(quote!(__enjamb::Vec<#ty>), each(&copy));
            }
            let Mirror { ty, copy } = mirror(types::inside(ty, "Option")?)?;
            let copy = quote! {
                match part {
                    __enjamb::Some(part) => __enjamb::Some(#copy),
                    __enjamb::None => __enjamb::None,
                }
            };
            made(quote!(__enjamb::Option<#ty>), copy)
        }
    }
}

fn each(copy: &TokenStream) -> TokenStream {
    quote!({
        let mut items = __enjamb::Vec::new();
        for part in part {
            items.push(#copy);
        }
        items
    })
}
