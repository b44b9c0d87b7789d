//! Finds a nameable type for each argument. A generic one gets a stand-in from its bounds.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Ident, Type, TypeParamBound};

use super::generics::{self, Bounded};
use crate::mock::model::{Argument, Form, Passing};
use crate::mock::types;

const CALLBACKS: &[&str] = &["Fn", "FnMut", "FnOnce"];
const STREAMS: &[&str] = &["BufRead", "Read", "Write"];
const ITERATORS: &[&str] = &["IntoIterator", "Iterator"];
const VIEWS: &[&str] = &["AsRef", "Borrow"];
const TEXTS: &[&str] = &["Display", "Error", "ToString"];

pub(super) struct Declared {
    pub(super) name: Ident,
    pub(super) input: Ident,
    pub(super) ty: Type,
}

/// Whether a type parameter is better known by its stand-in than by naming its type.
pub(super) fn has_stand_in(bounds: &[TypeParamBound]) -> bool {
    let has = |names| bounds.iter().any(|bound| types::is_named(bound, names));
    [CALLBACKS, STREAMS, ITERATORS, VIEWS, &["Into"]]
        .into_iter()
        .any(has)
        || has(TEXTS) && !has(&["Clone", "Copy"])
}

pub(super) struct Scope<'a> {
    pub(super) parameters: &'a [Bounded],
    /// Whether a name is a parameter of the method that stubs and checks do not give.
    pub(super) is_erased: &'a dyn Fn(&Ident) -> bool,
    /// A default body needs the caller's value, so no conversion may use it up.
    pub(super) has_default: bool,
}

impl Scope<'_> {
    pub(super) fn analyse(&self, declared: &Declared) -> Argument {
        let Declared { name, input, ty } = declared;
        let (ty, form) = if self.is_nameable(ty) {
            (ty.clone(), Form::Declared)
        } else {
            let (ty, form) = self.stand_in(input, ty).unwrap_or_else(|| {
                let text =
                    quote!(__enjamb::Opaque::of(&#input, __enjamb::Printer::of(&#input).get()));
                (quote!(__enjamb::Opaque), Form::Opaque(text))
            });
            (types::of(ty), form)
        };
        Argument {
            name: name.clone(),
            input: input.clone(),
            ty,
            form,
        }
    }

    fn is_nameable(&self, tokens: &impl quote::ToTokens) -> bool {
        !types::mentions(tokens, "impl") && types::find(tokens, self.is_erased).is_none()
    }

    fn stand_in(&self, input: &Ident, ty: &Type) -> Option<(TokenStream, Form)> {
        let (inner, passing) = types::peel(ty);
        let bounds: Vec<&TypeParamBound> = match types::bare(inner) {
            Type::ImplTrait(anonymous) => anonymous.bounds.iter().collect(),
            _ => {
                let is_inner = |it: &&Bounded| generics::is(inner, &it.parameter.name);
                self.parameters
                    .iter()
                    .find(is_inner)?
                    .bounds
                    .iter()
                    .collect()
            }
        };
        let bound = |names: &[&str]| {
            let is_usable =
                |it: &&TypeParamBound| types::is_named(it, names) && self.is_nameable(it);
            bounds.iter().copied().find(is_usable)
        };
        // A conversion happens once for all views of the method, so it cannot depend on any.
        let is_parameter =
            |name: &Ident| self.parameters.iter().any(|it| it.parameter.name == *name);
        let is_fixed = |bound: &&TypeParamBound| types::find(bound, is_parameter).is_none();
        let target = |names| types::only_argument(types::trait_of(bound(names).filter(is_fixed)?)?);
        let may_consume = passing == Passing::Value && !self.has_default;
        let borrowed = if passing == Passing::Value {
            quote!(&#input)
        } else {
            quote!(&*#input)
        };

        let boxable = match passing {
            Passing::Value => bound(CALLBACKS).or(bound(STREAMS)),
            Passing::Mutable => bound(&["Fn", "FnMut"])
                .or(bound(STREAMS))
                .or(bound(&["Iterator"])),
            Passing::Shared => bound(&["Fn"]),
        };
        if let Some(main) =
            boxable.filter(|it| passing != Passing::Mutable || !types::is_named(it, &["Fn"]))
        {
            let is_thread_safe = passing != Passing::Shared || bound(&["Sync"]).is_some();
            let threads = [bound(&["Send"]), bound(&["Sync"])].into_iter().flatten();
            let threads = threads.filter(|_| is_thread_safe);
            let is_owned =
                passing == Passing::Value && bounds.iter().any(|it| types::is_static(it));
            let lifetime = if is_owned { quote!() } else { quote!(+ '_) };
            let ty = quote!(__enjamb::Box<dyn #(#threads +)* #main #lifetime>);
            let boxed = quote!(__enjamb::Box::new(#input));
            let is_kept = is_owned && may_consume && is_fixed(&main);
            return Some((
                ty,
                if is_kept {
                    Form::Converted(boxed)
                } else {
                    Form::Opaque(boxed)
                },
            ));
        }
        if let Some(target) = target(&["Into"]).filter(|_| may_consume) {
            return Some((
                quote!(#target),
                Form::Converted(quote!(__enjamb::Into::into(#input))),
            ));
        }
        if let Some(target) = target(&["AsRef"]) {
            let view = quote!(__enjamb::AsRef::as_ref(#borrowed));
            return Some((quote!(&#target), Form::Converted(view)));
        }
        if let Some(target) = target(&["Borrow"]) {
            let view = quote!(__enjamb::Borrow::borrow(#borrowed));
            return Some((quote!(&#target), Form::Converted(view)));
        }
        let item = bound(ITERATORS).and_then(|it| types::associated(types::trait_of(it)?, "Item"));
        if let Some(item) = item.filter(|_| passing == Passing::Value) {
            let ty = quote!(__enjamb::Box<dyn __enjamb::Iterator<Item = #item> + '_>);
            let items = quote!(__enjamb::Box::new(__enjamb::IntoIterator::into_iter(#input)));
            return Some((ty, Form::Opaque(items)));
        }
        let is_named_elsewhere = bounds.iter().any(|it| types::is_static(it))
            && !matches!(types::bare(inner), Type::ImplTrait(_))
            && bound(&["Clone", "Copy"]).is_some();
        // `Error` could be any trait; only the standard one is sure to print.
        let prints =
            |it: &&TypeParamBound| !types::is_named(it, &["Error"]) || types::mentions(it, "error");
        bound(TEXTS)
            .filter(prints)
            .filter(|_| !is_named_elsewhere)?;
        let text = quote!(__enjamb::ToString::to_string(#borrowed));
        Some((quote!(__enjamb::String), Form::Converted(text)))
    }
}
