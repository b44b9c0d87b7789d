//! Analyses one method.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{
    Error, FnArg, Ident, Lifetime, Pat, ReceiverKind, Result, ReturnType, TraitItemFn, Type,
};

use super::argument::{self, Declared};
use super::generics::{self, Bounded, SelfTypes};
use super::{named, output};
use crate::mock::model::{Face, Finish, Method, Output};
use crate::mock::types;

/// `result` is the type that the user chose for an `impl Trait`.
pub(super) fn analyse(
    item: &TraitItemFn,
    result: Option<Type>,
    mut lifetimes: Vec<Lifetime>,
    selves: &SelfTypes,
) -> Result<Method> {
    let mut signature = item.sig.clone();
    let name = &item.sig.ident;
    let Some(receiver) = item.sig.receiver() else {
        let message = format!(
            "`{name}` has no `self`, so no mock can receive its calls; give it a default body, \
             or write one for the mock: `#[mockable(fn {name}(..) {{ .. }})]`"
        );
        return Err(Error::new(name.span(), message));
    };
    lifetimes.extend(signature.generics.lifetimes().map(|it| it.lifetime.clone()));

    let mut patterns = Vec::new();
    let mut declared = Vec::new();
    for input in &mut signature.inputs {
        let FnArg::Typed(input) = input else { continue };
        if let Some(condition) = named(&input.attrs, &["cfg"]).first() {
            let message = "an argument under `cfg` cannot be mocked; put the `cfg` on the method";
            return Err(Error::new_spanned(condition, message));
        }
        let position = declared.len();
        let variable = format_ident!("input{position}", span = Span::mixed_site());
        let pattern = Pat::parse_single.parse2(variable.to_token_stream())?;
        let pattern = std::mem::replace(&mut *input.pat, pattern);
        declared.push(Declared {
            name: name_of(&pattern, position, &declared),
            input: variable,
            ty: types::of(selves.resolve(&input.ty)),
        });
        patterns.push(pattern);
    }

    let returned = match &item.sig.output {
        ReturnType::Default => types::of(quote!(())),
        ReturnType::Type(_, ty) => types::of(selves.resolve(ty)),
    };
    let (timing, value) = output::timing(&item.sig, &returned, &declared);
    let value = result.map_or_else(|| value.clone(), |it| types::of(selves.resolve(&it)));
    if item.default.is_some() {
        output::allows_default(&item.sig, timing)?;
    }
    let borrows_mock_mutably = matches!(receiver.kind, ReceiverKind::Reference(_, _, Some(_)));
    let stubbed = || output::analyse(name, &value, timing, borrows_mock_mutably);

    let (mut parameters, predicates) = generics::gather(&item.sig.generics);
    for bound in parameters.iter_mut().flat_map(|it| &mut it.bounds) {
        *bound = syn::parse2(selves.resolve(bound))?;
    }
    let in_result = |it: &Bounded| types::find(&value, |name| *name == it.parameter.name);
    let can_be_named =
        |it: &Bounded| it.parameter.is_const || it.bounds.iter().any(types::is_static);
    let unnameable = parameters
        .iter()
        .find(|it| in_result(it).is_some() && !can_be_named(it));
    if let (Some(bounded), None) = (unnameable, &item.default) {
        let parameter = &bounded.parameter.name;
        let message = format!(
            "a stub cannot give a result for every `{parameter}`; with `{parameter}: 'static`, it \
             can give one for each type that it names"
        );
        return Err(Error::new(
            in_result(bounded).unwrap_or(name.span()),
            message,
        ));
    }
    let is_named = |it: &&Bounded| {
        can_be_named(it) && (in_result(it).is_some() || !argument::has_stand_in(&it.bounds))
    };
    let named_ones: Vec<&Bounded> = parameters.iter().filter(is_named).collect();

    let face = |named_ones: &[&Bounded]| -> Result<Face> {
        let is_named = |name: &Ident| named_ones.iter().any(|it| it.parameter.name == *name);
        let is_erased = |name: &Ident| {
            parameters.iter().any(|it| it.parameter.name == *name) && !is_named(name)
        };
        let can_be_stated = |bound: &TokenStream| {
            types::find(bound, is_named).is_some()
                && types::find(bound, is_erased).is_none()
                && types::among(&lifetimes, bound).is_empty()
        };
        let bounds = named_ones.iter().flat_map(|it| it.predicates());
        let bounds = bounds.chain(predicates.iter().map(|it| selves.resolve(it)));
        let scope = argument::Scope {
            parameters: &parameters,
            is_erased: &is_erased,
            has_default: item.default.is_some(),
        };
        Ok(Face {
            parameters: named_ones.iter().map(|it| it.parameter.clone()).collect(),
            bounds: bounds.filter(can_be_stated).collect(),
            arguments: declared.iter().map(|it| scope.analyse(it)).collect(),
            output: match types::find(&value, is_erased) {
                None => stubbed()?,
                Some(_) => Output {
                    ty: types::of(quote!(__enjamb::NeedsTypeArguments)),
                    finish: Finish::Never,
                },
            },
        })
    };
    let given_types = (!named_ones.is_empty())
        .then(|| face(&named_ones))
        .transpose()?;
    let any_types = face(&[])?;
    Ok(Method {
        conditions: named(&item.attrs, &["cfg"]),
        docs: named(&item.attrs, &["doc"]),
        signature,
        default: item.default.clone().map(|body| (patterns, body)),
        lifetimes,
        timing,
        any_types,
        given_types,
    })
}

/// The argument's own name without a leading underscore, or else `argument_1`.
fn name_of(pattern: &Pat, position: usize, earlier: &[Declared]) -> Ident {
    let own = match pattern {
        Pat::Ident(pattern) => {
            let text = pattern.ident.unraw().to_string();
            let trimmed = syn::parse_str::<Ident>(text.trim_start_matches('_'));
            Some(trimmed.unwrap_or_else(|_| pattern.ident.clone()))
        }
        _ => None,
    };
    own.filter(|name| earlier.iter().all(|it| it.name != *name))
        .unwrap_or_else(|| format_ident!("argument_{}", position + 1))
}
