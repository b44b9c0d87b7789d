//! Reads `#[mockable] trait` and `mock! { .. }` into one form.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{
    Attribute, Error, GenericParam, Generics, Ident, Item, Path, Result, Token, TraitItem, Type,
    TypeParamBound, Visibility, braced,
};

use super::options::Options;
use crate::mock::types;

pub(super) struct Declaration {
    pub(super) attributes: Vec<Attribute>,
    pub(super) visibility: Visibility,
    pub(super) name: Ident,
    pub(super) generics: Generics,
    pub(super) options: Options,
    pub(super) traits: Vec<TraitSource>,
}

pub(super) struct TraitSource {
    pub(super) attributes: Vec<Attribute>,
    pub(super) path: Path,
    pub(super) generics: Generics,
    pub(super) supertraits: Vec<TypeParamBound>,
    pub(super) items: Vec<TraitItem>,
    /// Whether the items are a copy in `mock!`, whose defaults the trait itself does not have.
    pub(super) is_copy: bool,
    /// Whether the user vouches that the trait can be a `dyn`.
    pub(super) wire: bool,
}

pub(super) fn of_trait(options: TokenStream, item: TokenStream) -> Result<Declaration> {
    let options: Options = syn::parse2(options)?;
    let item = match syn::parse2(item)? {
        Item::Trait(item) => item,
        _ => {
            let message = "`#[mockable]` goes on a trait; to mock a type, put its methods in one";
            return Err(Error::new(proc_macro2::Span::call_site(), message));
        }
    };
    if let Some(unsafety) = item.unsafety {
        let message = "an unsafe trait cannot be mocked: a stub could break what it promises";
        return Err(Error::new(unsafety.span, message));
    }
    let name = &item.ident;
    let (_, arguments, _) = item.generics.split_for_impl();
    let doc = format!("A mock of `{name}`.");
    Ok(Declaration {
        attributes: Attribute::parse_outer.parse2(quote!(#[doc = #doc]))?,
        visibility: item.vis,
        name: (options.name.clone()).unwrap_or_else(|| format_ident!("Mock{}", name)),
        generics: item.generics.clone(),
        traits: vec![TraitSource {
            attributes: item.attrs,
            path: syn::parse2(quote!(#name #arguments))?,
            generics: item.generics.clone(),
            supertraits: item.supertraits.into_iter().collect(),
            items: item.items,
            is_copy: false,
            wire: options.wire,
        }],
        options,
    })
}

/// `$crate`, then a unit struct, then an `impl` for each trait.
pub(super) fn of_impls(input: ParseStream<'_>) -> Result<Declaration> {
    let root = input.parse::<TokenTree>()?.into_token_stream();
    let mut attributes = input.call(Attribute::parse_outer)?;
    let mut options = take_options(&mut attributes)?;
    options.root = Some(root);
    let visibility = input.parse()?;
    if input.parse::<Option<Token![struct]>>()?.is_none() {
        return Err(input.error("expected `struct MockName;`, then an `impl` for each trait"));
    }
    let name: Ident = input.parse()?;
    let mut generics: Generics = input.parse()?;
    generics.where_clause = input.parse()?;
    if let Some(lifetime) = generics.lifetimes().next() {
        let message = "a mock borrows nothing: declare the lifetime on the `impl` alone";
        return Err(Error::new_spanned(lifetime, message));
    }
    input.parse::<Token![;]>()?;
    let mut traits = Vec::new();
    while !input.is_empty() {
        traits.push(one_impl(input, &name, &generics)?);
    }
    Ok(Declaration {
        attributes,
        visibility,
        name,
        generics,
        options,
        traits,
    })
}

fn one_impl(input: ParseStream<'_>, mock: &Ident, declared: &Generics) -> Result<TraitSource> {
    let mut attributes = input.call(Attribute::parse_outer)?;
    let wire = take_options(&mut attributes)?.wire;
    input.parse::<Token![impl]>()?;
    let mut generics: Generics = input.parse()?;
    let path = input.parse()?;
    if input.parse::<Option<Token![for]>>()?.is_none() {
        return Err(input.error(format!("expected `for {mock}`: only traits are mocked")));
    }
    let target: Type = input.parse()?;
    if types::path_of(&target).is_none_or(|path| *mock != types::last_name(path)) {
        return Err(Error::new_spanned(target, format!("expected `{mock}`")));
    }
    generics.where_clause = input.parse()?;
    let is_declared = |name| declared.params.iter().any(|it| name_of(it) == Some(name));
    if let Some(stray) = generics
        .params
        .iter()
        .filter_map(name_of)
        .find(|it| !is_declared(it))
    {
        let message = format!("`{stray}` must also be a parameter of `struct {mock}`");
        return Err(Error::new(stray.span(), message));
    }
    let content;
    braced!(content in input);
    let mut items = Vec::new();
    while !content.is_empty() {
        items.push(content.parse()?);
    }
    Ok(TraitSource {
        attributes,
        path,
        generics,
        supertraits: Vec::new(),
        items,
        is_copy: true,
        wire,
    })
}

fn name_of(parameter: &GenericParam) -> Option<&Ident> {
    match parameter {
        GenericParam::Type(parameter) => Some(&parameter.ident),
        GenericParam::Const(parameter) => Some(&parameter.ident),
        GenericParam::Lifetime(_) => None,
    }
}

fn take_options(attributes: &mut Vec<Attribute>) -> Result<Options> {
    match attributes
        .iter()
        .position(|it| it.path().is_ident("mockable"))
    {
        Some(position) => attributes.remove(position).parse_args(),
        None => Ok(Options::default()),
    }
}
