//! The procedural macros of enjamb. Depend on `enjamb`, which wraps and documents them.
//!
//! A check goes through three stages, each in its own module: `parse` makes a syntax tree,
//! `validate` refuses what could pass by accident, and `lower` turns the rest into calls.

mod editor;
mod lower;
#[cfg(feature = "mock")]
mod mock;
#[cfg(test)]
mod mutations;
mod parse;
#[cfg(feature = "spec")]
mod spec;
mod spelling;
mod syntax;
mod time;
mod tokens;
mod validate;

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::{Error, Result};

use lower::Lowerer;

#[doc(hidden)]
#[proc_macro]
pub fn check(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), |krate, input| {
        if tokens::is_word(input.first(), time::retry::IN_ATTEMPT) {
            return time::retry::in_attempt(krate, &parse::check(&input[1..])?);
        }
        let check = checked(input)?;
        Ok(Lowerer::new(krate, &check.source, true).check(&check))
    })
    .into()
}

#[doc(hidden)]
#[proc_macro]
pub fn try_check(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), |krate, input| {
        let check = checked(input)?;
        Ok(Lowerer::new(krate, &check.source, false).try_check(&check))
    })
    .into()
}

/// Turns nested `given!`, `when!` and `then!` steps, and `#[case(..)]` rows, into ordinary tests.
///
/// The manual's page `docs/specs.md` has the steps, the options and examples.
#[cfg(feature = "spec")]
#[proc_macro_attribute]
pub fn spec(
    options: proc_macro::TokenStream,
    item: proc_macro::TokenStream,
) -> proc_macro::TokenStream {
    spec::expand(options.into(), item.into()).into()
}

/// Makes `MockName`, a mock of the trait `Name`. The manual's page on mocks lists the options.
///
/// In a library, write `#[cfg_attr(test, enjamb::mockable)]`.
#[cfg(feature = "mock")]
#[proc_macro_attribute]
pub fn mockable(
    options: proc_macro::TokenStream,
    item: proc_macro::TokenStream,
) -> proc_macro::TokenStream {
    mock::mockable(options.into(), item.into()).into()
}

#[cfg(feature = "mock")]
#[doc(hidden)]
#[proc_macro]
pub fn mock(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    mock::mock(input.into()).into()
}

#[cfg(feature = "mock")]
#[doc(hidden)]
#[proc_macro]
pub fn stub(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), mock::sentence::stub).into()
}

#[cfg(feature = "mock")]
#[doc(hidden)]
#[proc_macro]
pub fn recorded(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), mock::sentence::recorded).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn check_all(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), |krate, input| {
        Ok(time::check_all(krate, input))
    })
    .into()
}

#[doc(hidden)]
#[proc_macro]
pub fn check_change(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), time::change::check_change).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn retry(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into(), time::retry::retry).into()
}

fn checked(input: &[TokenTree]) -> Result<syntax::Check> {
    let check = parse::check(input)?;
    validate::condition(&check.condition)?;
    Ok(check)
}

/// What all the macros share. Their `macro_rules!` wrappers put `$crate` before the user's input.
fn expand(
    input: TokenStream,
    stages: impl Fn(&TokenTree, &[TokenTree]) -> Result<TokenStream>,
) -> TokenStream {
    let expansion = tokens::prepare(input).and_then(|mut prepared| {
        let scopes = time::awaits::unmark(&mut prepared.tokens);
        let Some((krate, input)) = prepared.tokens.split_first() else {
            return Err(Error::new(Span::call_site(), "call this through `enjamb`"));
        };
        let expansion = match editor::is_running() {
            true => editor::expand(input, &|input| stages(krate, input))?,
            false => stages(krate, input)?,
        };
        let expansion = scopes.iter().fold(expansion, time::awaits::follow);
        Ok(match prepared.has_durations {
            true => tokens::expand_durations(expansion, krate),
            false => expansion,
        })
    });
    expansion.unwrap_or_else(Error::into_compile_error)
}
