//! What `#[mockable(contract)]` adds to a mock: a field for each method and argument, and the code
//! that stubs and calls each method.

mod signature;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Error, Ident, ImplItemType};

use super::model::{Method, Mock, Timing, Trait};
use crate::tokens::is_punct;
use signature::Signature;

/// `option` is the word `contract`.
pub(crate) fn contract(mock: &Mock, option: &Ident) -> TokenStream {
    let refuse = |message| Error::new(option.span(), message).into_compile_error();
    if cfg!(not(feature = "contract")) {
        return refuse("a contract needs the feature `contract` of enjamb");
    }
    if !mock.parameters.is_empty() || mock.traits.iter().any(|it| !it.lifetimes.is_empty()) {
        return refuse(
            "a contract needs concrete types: give each associated type, as in \
             `#[mockable(contract, type Id = u32)]`, and use a trait without parameters",
        );
    }
    let (root, name) = (&mock.root, &mock.name);
    let methods = mock
        .traits
        .iter()
        .flat_map(|source| source.methods.iter().map(move |it| (source, it)));
    let mut code = Code::default();
    for (index, (source, method)) in methods.enumerate() {
        code.add(mock, source, method, &format_ident!("__Arguments{index}"));
    }
    let Code {
        structs,
        fields,
        values,
        plans,
    } = code;
    let bounds = mock.traits.iter().map(bound);
    let names = mock
        .traits
        .iter()
        .map(|it| it.path.to_string().replace(' ', ""));
    let title = names.collect::<Vec<_>>().join(" + ");
    let methods = format_ident!("{name}Contract");
    quote! {
        const _: () = {
            use #root::contract::{self as __contract, expansion as __expansion};

            #structs
            pub struct #methods { #fields }

            impl __contract::Contracted for #name {
                type Methods = #methods;
                const TRAIT: &'static ::core::primitive::str = #title;

                fn methods() -> #methods {
                    #methods { #values }
                }

                fn take_failures(__mock: &Self) -> ::std::vec::Vec<::std::string::String> {
                    #root::mock::take_failures(__mock)
                }
            }

            impl<__Client: #(#bounds)+*> __contract::Accepts<__Client> for #name {
                fn plans(__methods: &#methods) -> ::std::vec::Vec<__expansion::Plan<'_, Self, __Client>> {
                    let mut __plans = ::std::vec::Vec::new();
                    #plans
                    __plans
                }
            }
        };
    }
}

/// The trait, with the associated types that the mock has.
fn bound(source: &Trait) -> TokenStream {
    let given = source
        .other_items
        .iter()
        .filter_map(|it| syn::parse2::<ImplItemType>(it.clone()).ok());
    let given = given.filter(|it| it.generics.params.is_empty() && it.attrs.is_empty());
    let bindings = given.map(|ImplItemType { ident, ty, .. }| quote!(#ident = #ty));
    let mut path: Vec<_> = source.path.clone().into_iter().collect();
    let opening = match path.pop_if(|last| is_punct(Some(last), '>')) {
        Some(_) if is_punct(path.last(), ',') => quote!(),
        Some(_) => quote!(,),
        None => quote!(<),
    };
    quote!(#(#path)* #opening #(#bindings),* >)
}

#[derive(Default)]
struct Code {
    structs: TokenStream,
    fields: TokenStream,
    values: TokenStream,
    plans: TokenStream,
}

impl Code {
    fn add(&mut self, mock: &Mock, source: &Trait, method: &Method, holder: &Ident) {
        let inherited = source
            .attributes
            .iter()
            .filter(|it| it.path().is_ident("cfg"));
        let conditions: TokenStream = inherited
            .chain(&method.conditions)
            .map(ToTokens::to_token_stream)
            .collect();
        let name = &method.signature.ident;
        let (Signature { arguments, output }, ends) = match Signature::of(mock, method) {
            Ok(signature) => {
                let ends = ends(mock, source, method, &signature);
                (signature, quote!(::core::result::Result::Ok(#ends)))
            }
            Err(cause) => (
                Signature::empty(),
                quote!(::core::result::Result::Err(#cause)),
            ),
        };
        let names: Vec<&Ident> = arguments.iter().map(|it| &it.name).collect();
        let owned: Vec<&TokenStream> = arguments.iter().map(|it| &it.owned).collect();
        let texts = names.iter().map(|name| name.unraw().to_string());
        let text = name.unraw().to_string();
        self.structs.extend(quote! {
            #conditions
            pub struct #holder { #(pub #names: __contract::Part<#owned>,)* }
        });
        self.fields
            .extend(quote!(#conditions pub #name: __contract::Method<#holder, #output>,));
        self.values.extend(quote! {
            #conditions
            #name: __expansion::method(
                #text,
                #holder { #(#names: __expansion::probe::<#owned>().part(#texts),)* },
                __expansion::probe::<#output>().part("result"),
            ),
        });
        self.plans.extend(quote! {
            #conditions
            __plans.push(__expansion::plan(&__methods.#name, &[#(__methods.#name.#names.rules()),*], #ends));
        });
    }
}

fn ends(mock: &Mock, source: &Trait, method: &Method, signature: &Signature) -> TokenStream {
    let (root, ty, path, name) = (
        &mock.root,
        &mock.name,
        &source.path,
        &method.signature.ident,
    );
    let Signature { arguments, output } = signature;
    let inputs: Vec<&Ident> = arguments.iter().map(|it| &it.input).collect();
    let wildcards = arguments.iter().map(|_| quote!(_));
    let owned = arguments.iter().map(|it| &it.owned);
    let passed = arguments.iter().map(|it| &it.passed);
    let seen = arguments.iter().map(|it| &it.seen);
    let is_async = method.timing != Timing::Sync;
    let wait = is_async.then(|| quote!(.await));
    quote! {
        __expansion::Ends {
            is_async: #is_async,
            stub: |__mock: &#ty, __exchange| {
                #root::stub!(__mock.#name(#(#wildcards),*) answers |#(#inputs),*| {
                    __exchange.answer::<#output>(&[#(#seen),*])
                });
            },
            call: |__client: &mut __Client, mut __arguments| __expansion::call(async move {
                #(let #inputs = __arguments.take::<#owned>();)*
                let __returned: #output = <__Client as #path>::#name(__client, #(#passed),*) #wait;
                __returned
            }),
        }
    }
}
