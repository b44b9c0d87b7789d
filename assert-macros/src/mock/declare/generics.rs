//! Generic parameters with their bounds gathered, and the meaning of `Self`.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Ident, Type, TypeParamBound, WherePredicate};

use crate::mock::model::Parameter;
use crate::mock::types;
use crate::tokens::is_punct;

/// A type or const parameter, with its bounds from the list and from the `where` clause.
pub(super) struct Bounded {
    pub(super) parameter: Parameter,
    pub(super) bounds: Vec<TypeParamBound>,
}

impl Bounded {
    pub(super) fn of_type(name: Ident, bounds: Vec<TypeParamBound>) -> Self {
        let maybe = bounds.iter().filter(|bound| types::is_maybe(bound)).take(1);
        let parameter = Parameter {
            declaration: quote!(#name #(: #maybe)*),
            name,
            default: None,
            is_const: false,
        };
        Self { parameter, bounds }
    }

    pub(super) fn is_sized(&self) -> bool {
        !self.bounds.iter().any(types::is_maybe)
    }

    /// One predicate for each bound, so that those which do not apply can be left out.
    pub(super) fn predicates(&self) -> impl Iterator<Item = TokenStream> {
        let name = &self.parameter.name;
        let bounds = self.bounds.iter().filter(|bound| !types::is_maybe(bound));
        bounds.map(move |bound| quote!(#name: #bound))
    }
}

/// The parameters of `generics`, and the predicates that are not simply about one of them.
pub(super) fn gather(generics: &Generics) -> (Vec<Bounded>, Vec<TokenStream>) {
    let mut predicates: Vec<&WherePredicate> = Vec::new();
    predicates.extend(generics.where_clause.iter().flat_map(|it| &it.predicates));
    let mut gathered = Vec::new();
    for parameter in &generics.params {
        match parameter {
            GenericParam::Lifetime(_) => {}
            GenericParam::Type(declared) => {
                let mut bounds: Vec<_> = declared.bounds.iter().cloned().collect();
                predicates.retain(|predicate| match predicate {
                    WherePredicate::Type(it)
                        if it.lifetimes.is_none() && is(&it.bounded_ty, &declared.ident) =>
                    {
                        bounds.extend(it.bounds.iter().cloned());
                        false
                    }
                    _ => true,
                });
                let mut bounded = Bounded::of_type(declared.ident.clone(), bounds);
                bounded.parameter.default =
                    declared.default.as_ref().map(|it| it.1.to_token_stream());
                gathered.push(bounded);
            }
            GenericParam::Const(declared) => {
                let (name, ty) = (&declared.ident, &declared.ty);
                let parameter = Parameter {
                    name: name.clone(),
                    declaration: quote!(const #name: #ty),
                    default: declared.default.as_ref().map(|it| it.1.to_token_stream()),
                    is_const: true,
                };
                let bounds = Vec::new();
                gathered.push(Bounded { parameter, bounds });
            }
        }
    }
    (
        gathered,
        predicates.iter().map(ToTokens::to_token_stream).collect(),
    )
}

/// Whether `ty` is exactly the parameter `name`.
pub(super) fn is(ty: &Type, name: &Ident) -> bool {
    types::path_of(ty).is_some_and(|path| path.is_ident(name))
}

/// What `Self` and its associated types stand for outside the impl.
pub(super) struct SelfTypes {
    pub(super) mock: TokenStream,
    pub(super) associated: Vec<(Ident, TokenStream)>,
}

impl SelfTypes {
    pub(super) fn resolve(&self, tokens: &impl ToTokens) -> TokenStream {
        types::rewrite(tokens.to_token_stream(), &|rest| {
            let length = qualified_self(rest)?;
            let known = match &rest[length..] {
                [first, second, TokenTree::Ident(name), ..]
                    if is_punct(Some(first), ':') && is_punct(Some(second), ':') =>
                {
                    self.associated.iter().find(|(other, _)| other == name)
                }
                _ => None,
            };
            match known {
                Some((_, ty)) => Some((length + 3, ty.clone())),
                None => (length == 1).then(|| (1, self.mock.clone())),
            }
        })
    }
}

/// The length of the `Self` or `<Self as Trait>` that `tokens` start with.
fn qualified_self(tokens: &[TokenTree]) -> Option<usize> {
    match tokens {
        [TokenTree::Ident(name), ..] if name == "Self" => Some(1),
        [open, TokenTree::Ident(name), TokenTree::Ident(word), ..]
            if is_punct(Some(open), '<') && name == "Self" && word == "as" =>
        {
            let mut depth = 0;
            let close = tokens.iter().position(|token| {
                depth += i32::from(is_punct(Some(token), '<'));
                depth -= i32::from(is_punct(Some(token), '>'));
                depth == 0
            });
            Some(close? + 1)
        }
        _ => None,
    }
}
