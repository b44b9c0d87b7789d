//! Analyses traits into the model of their mock.
//!
//! An item that cannot be mocked gets its error as its body or value, so that the mock still
//! exists and that error is the only one.

mod argument;
mod generics;
mod method;
mod object;
mod options;
mod output;
mod source;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::parse::Parser;
use syn::{Attribute, Error, Ident, Lifetime, Result, TraitItem, TraitItemFn, TraitItemType};

use super::model::{Mock, Trait};
use super::types;
use generics::{Bounded, SelfTypes};
use options::{Options, take};
use source::{Declaration, TraitSource};

pub(crate) fn of_trait(options: TokenStream, item: TokenStream) -> Result<Mock> {
    analyse(source::of_trait(options, item)?)
}

pub(crate) fn of_impls(input: TokenStream) -> Result<Mock> {
    analyse(source::of_impls.parse2(input)?)
}

fn analyse(mut declaration: Declaration) -> Result<Mock> {
    let options = &mut declaration.options;
    let (mut parameters, mut predicates) = generics::gather(&declaration.generics);
    for source in &mut declaration.traits {
        if source.is_copy {
            let (bounded, others) = generics::gather(&source.generics);
            predicates.extend(bounded.iter().flat_map(Bounded::predicates).chain(others));
        }
        for item in &mut source.items {
            if let TraitItem::Type(item) = item {
                parameters.extend(settle_type(item, options));
            }
        }
    }
    let names = parameters.iter().map(|it| &it.parameter.name);
    let name = &declaration.name;
    let selves = self_types(quote!(#name<#(#names),*>), &declaration.traits);

    let mut traits = Vec::new();
    for source in &declaration.traits {
        traits.push(one_trait(source, options, &selves)?);
    }
    options.all_taken()?;
    refuse_twins(&traits)?;

    let one_thread = options.one_thread || declaration.traits.iter().any(stays_on_one_thread);
    let given: Vec<_> = options.bounds.iter().map(|it| selves.resolve(it)).collect();
    for bounded in parameters.iter().filter(|it| !it.parameter.is_const) {
        predicates.extend(bounded.predicates());
        predicates.push(assumed_bounds(bounded, &traits, &given, one_thread));
    }
    let mut bounds: Vec<_> = predicates.iter().map(|it| selves.resolve(it)).collect();
    bounds.extend(given);
    for (analysed, source) in traits.iter_mut().zip(&declaration.traits) {
        let lifetimes = lifetimes_of(source);
        let names_one = |bound: &mut TokenStream| !types::among(&lifetimes, bound).is_empty();
        analysed.lifetime_bounds = bounds.extract_if(.., names_one).collect();
    }
    Ok(Mock {
        root: options.root.take().unwrap_or_else(|| quote!(::enjamb)),
        attributes: declaration.attributes,
        visibility: declaration.visibility,
        name: declaration.name,
        parameters: parameters.into_iter().map(|it| it.parameter).collect(),
        bounds,
        one_thread,
        contract: options.contract.take(),
        traits,
    })
}

/// Gives an associated type its value, which is a new parameter of the mock if the user gave none.
fn settle_type(item: &mut TraitItemType, options: &mut Options) -> Option<Bounded> {
    if let Some((generics, ty)) = take(&mut options.types, &item.ident) {
        if !generics.params.is_empty() {
            item.generics.params = generics.params;
        }
        item.default = Some((Default::default(), ty));
    }
    if item.default.is_some() {
        return None;
    }
    let name = &item.ident;
    if !item.generics.params.is_empty() {
        let generics = &item.generics;
        let declared = quote!(#name #generics).to_string().replace(' ', "");
        let message = format!("the mock needs this type: `#[mockable(type {declared} = ..)]`");
        let error = Error::new(name.span(), message).into_compile_error();
        item.default = Some((Default::default(), syn::Type::Verbatim(error)));
        return None;
    }
    // The bare name could hide a type that the signatures use, such as `Error`.
    let parameter = format_ident!("Self{}", name);
    item.default = Some((Default::default(), types::of(parameter.to_token_stream())));
    Some(Bounded::of_type(
        parameter,
        item.bounds.iter().cloned().collect(),
    ))
}

fn self_types(mock: TokenStream, traits: &[TraitSource]) -> SelfTypes {
    let mut selves = SelfTypes {
        mock,
        associated: Vec::new(),
    };
    for source in traits {
        for item in &source.items {
            let TraitItem::Type(
                item @ TraitItemType {
                    default: Some((_, ty)),
                    ..
                },
            ) = item
            else {
                continue;
            };
            let (mock, path, name) = (&selves.mock, &source.path, &item.ident);
            let meaning = if item.generics.params.is_empty() {
                // As one group, it keeps its precedence and can be followed by `::`.
                let resolved = selves.resolve(ty);
                proc_macro2::Group::new(proc_macro2::Delimiter::None, resolved).into_token_stream()
            } else {
                quote!(<#mock as #path>::#name)
            };
            selves.associated.push((name.clone(), meaning));
        }
    }
    selves
}

fn lifetimes_of(source: &TraitSource) -> Vec<Lifetime> {
    source
        .generics
        .lifetimes()
        .map(|it| it.lifetime.clone())
        .collect()
}

fn named(attributes: &[Attribute], names: &[&str]) -> Vec<Attribute> {
    let is_named = |it: &&Attribute| names.contains(&types::last_name(it.path()).as_str());
    attributes.iter().filter(is_named).cloned().collect()
}

fn one_trait(source: &TraitSource, options: &mut Options, selves: &SelfTypes) -> Result<Trait> {
    let mut analysed = Trait {
        path: source.path.to_token_stream(),
        attributes: named(&source.attributes, &["cfg", "async_trait"]),
        lifetimes: source
            .generics
            .lifetimes()
            .map(ToTokens::to_token_stream)
            .collect(),
        lifetime_bounds: Vec::new(),
        other_items: Vec::new(),
        methods: Vec::new(),
        object: object::of(source, selves),
    };
    for item in &source.items {
        match item {
            TraitItem::Fn(item) => one_method(item, source, options, selves, &mut analysed),
            TraitItem::Type(item) => {
                let (conditions, name) = (named(&item.attrs, &["cfg"]), &item.ident);
                let (generics, _, bounds) = item.generics.split_for_impl();
                let ty = item.default.as_ref().map(|it| &it.1);
                (analysed.other_items)
                    .push(quote!(#(#conditions)* type #name #generics = #ty #bounds;));
            }
            TraitItem::Const(item) => {
                let (conditions, name, ty) = (named(&item.attrs, &["cfg"]), &item.ident, &item.ty);
                let value = match (take(&mut options.constants, name), &item.default) {
                    (Some(value), _) => value.into_token_stream(),
                    (None, Some((_, value))) if source.is_copy => value.to_token_stream(),
                    (None, Some(_)) => continue,
                    (None, None) => {
                        let message = format!(
                            "the mock needs a value for this constant: `#[mockable(const {name} = ..)]`"
                        );
                        Error::new(name.span(), message).into_compile_error()
                    }
                };
                analysed
                    .other_items
                    .push(quote!(#(#conditions)* const #name: #ty = #value;));
            }
            other => {
                let message = "the mock cannot see what this expands to: write the items out, \
                    here or in `mock!`";
                return Err(Error::new_spanned(other, message));
            }
        }
    }
    Ok(analysed)
}

fn one_method(
    item: &TraitItemFn,
    source: &TraitSource,
    options: &mut Options,
    selves: &SelfTypes,
    analysed: &mut Trait,
) {
    let (conditions, signature) = (named(&item.attrs, &["cfg"]), &item.sig);
    if let Some(written_out) = take(&mut options.bodies, &signature.ident) {
        return analysed
            .other_items
            .push(quote!(#(#conditions)* #written_out));
    }
    let result = take(&mut options.results, &signature.ident);
    let body = match (
        method::analyse(item, result, lifetimes_of(source), selves),
        &item.default,
    ) {
        (Ok(method), _) => return analysed.methods.push(method),
        (Err(_), Some(_)) if !source.is_copy => return,
        (Err(_), Some(body)) => body.to_token_stream(),
        (Err(error), None) => {
            let error = error.into_compile_error();
            quote!({ #error })
        }
    };
    analysed
        .other_items
        .push(quote!(#(#conditions)* #signature #body));
}

/// Stubs and checks name a method without its trait.
fn refuse_twins(traits: &[Trait]) -> Result<()> {
    let mut seen: Vec<&Ident> = Vec::new();
    for method in traits.iter().flat_map(|it| &it.methods) {
        let name = &method.signature.ident;
        if method.conditions.is_empty() && seen.contains(&name) {
            let message = format!("a mock cannot have two methods called `{name}`");
            return Err(Error::new(name.span(), message));
        }
        seen.push(name);
    }
    Ok(())
}

/// A trait that passes `Rc`s around, and has no supertrait that could demand `Send`, needs stubs
/// that can hold them.
fn stays_on_one_thread(source: &TraitSource) -> bool {
    let is_harmless = |it: &_| types::trait_of(it).is_none() || types::is_named(it, HARMLESS);
    const HARMLESS: &[&str] = &["Clone", "Debug", "Default", "Sized", "Any"];
    let has_rc = |it: &TraitItem| matches!(it, TraitItem::Fn(it) if types::mentions(&it.sig, "Rc"));
    let async_trait = named(&source.attributes, &["async_trait"]);
    let wants_rc = match async_trait.first() {
        Some(attribute) => types::mentions(attribute, "Send"),
        None => source.items.iter().any(has_rc),
    };
    wants_rc && !source.is_copy && source.supertraits.iter().all(is_harmless)
}

/// Generic code cannot ask whether a type is `Clone`, so a parameter that shows in an argument is
/// required to be what the log needs, unless the user gave other bounds.
fn assumed_bounds(
    bounded: &Bounded,
    traits: &[Trait],
    given: &[TokenStream],
    one_thread: bool,
) -> TokenStream {
    let name = &bounded.parameter.name;
    let methods = traits.iter().flat_map(|it| &it.methods);
    let mut arguments =
        methods.flat_map(|it| &it.given_types.as_ref().unwrap_or(&it.any_types).arguments);
    let is_passed = arguments.any(|it| types::find(&it.ty, |other| other == name).is_some());
    if !is_passed
        || given
            .iter()
            .any(|it| types::find(it, |other| other == name).is_some())
    {
        return quote!(#name: 'static);
    }
    let threads = (!one_thread).then(|| quote! { __enjamb::Send + __enjamb::Sync + });
    let copy = if bounded.is_sized() {
        quote!(__enjamb::Clone)
    } else {
        quote!(__enjamb::ToOwned<Owned: #threads 'static>)
    };
    quote!(#name: #copy + __enjamb::Debug + #threads 'static)
}
