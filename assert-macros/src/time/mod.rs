//! Checks over time. Each file parses and lowers one form.

pub(crate) mod awaits;
pub(crate) mod change;
pub(crate) mod retry;
pub(crate) mod run;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use crate::tokens;

/// `check_all!`. The block stays inline, so that it can be left as any other can.
pub(crate) fn check_all(krate: &TokenTree, input: &[TokenTree]) -> TokenStream {
    let span = Span::mixed_site();
    let scope = Ident::new("__scope", span);
    let block = awaits::follow(tokens::stream(input), &quote_spanned!(span=> &#scope));
    let block = Group::new(Delimiter::Brace, block);
    let import =
        awaits::first(input).map(|_| quote_spanned!(span=> use #krate::__rt::FollowScope as _;));
    quote_spanned!(span=> {
        #import
        let #scope = #krate::__rt::Scope::open(|__message| #krate::__rt::panic_here(__message));
        let __value = #block;
        #[allow(unreachable_code)]
        #scope.finish(__value)
    })
}
