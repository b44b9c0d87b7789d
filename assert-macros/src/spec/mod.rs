//! `#[spec]`: a tree of steps becomes one function, and one `#[test]` for each path through it.

mod ast;
mod attributes;
mod body;
mod harness;
mod names;
mod parse;
mod steps;
mod validate;

use proc_macro2::TokenStream;

pub(crate) fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let checked = parse::spec(options, item).and_then(|spec| validate::spec(&spec).map(|()| spec));
    match checked {
        Ok(spec) => harness::lower(&spec),
        Err(error) => error.into_compile_error(),
    }
}
