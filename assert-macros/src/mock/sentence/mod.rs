//! The sentences about a mock: `received`, `stub!` and `recorded!`.

mod lower;
pub(crate) mod parse;
mod stub;
pub(crate) mod syntax;

use proc_macro2::{TokenStream, TokenTree};
use syn::Result;

use crate::lower::Lowerer;
use crate::parse::Cursor;
use crate::tokens;

pub(crate) fn stub(krate: &TokenTree, input: &[TokenTree]) -> Result<TokenStream> {
    on_mock(krate, input, |lowerer, mock, cursor| {
        lowerer.stub(mock, &parse::stub(cursor)?)
    })
}

pub(crate) fn recorded(krate: &TokenTree, input: &[TokenTree]) -> Result<TokenStream> {
    on_mock(krate, input, |lowerer, mock, cursor| {
        lowerer.recorded(mock, &parse::recorded(cursor)?)
    })
}

/// Expands a macro whose input starts with `MOCK.method`.
fn on_mock(
    krate: &TokenTree,
    input: &[TokenTree],
    rest: impl FnOnce(&mut Lowerer, &TokenStream, &mut Cursor<'_>) -> Result<TokenStream>,
) -> Result<TokenStream> {
    let mut lowerer = Lowerer::new(krate, &tokens::text(input), false);
    let mut cursor = Cursor::new(input);
    let mock = parse::mock(&mut cursor)?;
    let dot = cursor.at - 1;
    let member = &input[dot..cursor.at + usize::from(cursor.ident().is_some())];
    rest(&mut lowerer, &mock, &mut cursor)
        .or_else(|error| Ok(lowerer.unfinished(&mock, &tokens::stream(member), error)))
}
