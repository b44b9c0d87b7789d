//! The macros of the feature `mock`.
//!
//! `#[mockable]` and `mock!` go from tokens to a [`model`] in [`declare`], and from there to code
//! in [`expand`]. What is said about a mock is in [`sentence`].

mod contract;
mod declare;
mod expand;
mod model;
pub(crate) mod sentence;
mod types;

use proc_macro2::TokenStream;
use quote::quote;

pub(crate) fn mockable(options: TokenStream, item: TokenStream) -> TokenStream {
    let mock = declare::of_trait(options, item.clone())
        .map_or_else(syn::Error::into_compile_error, |mock| expand::mock(&mock));
    quote!(#item #mock)
}

pub(crate) fn mock(input: TokenStream) -> TokenStream {
    declare::of_impls(input).map_or_else(syn::Error::into_compile_error, |mock| expand::mock(&mock))
}
