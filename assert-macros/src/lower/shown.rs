//! Expressions for the values that a message may show.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::Expr;

use super::Lowerer;
use crate::syntax::Operand;

/// An expression of the runtime's `Shown` type.
#[derive(Clone)]
pub(crate) enum Shown {
    /// A `Probe`, on which a method is still to be called.
    Probe(TokenStream),
    Ready(TokenStream),
}

impl ToTokens for Shown {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Probe(probe) => tokens.extend(quote_spanned!(Span::mixed_site()=> #probe.show())),
            Self::Ready(shown) => shown.to_tokens(tokens),
        }
    }
}

impl Lowerer {
    /// Shows the value behind a reference.
    pub(crate) fn shown(&self, reference: &dyn ToTokens) -> Shown {
        let span = Span::mixed_site();
        let rt = self.rt(span);
        Shown::Probe(quote_spanned!(span=> #rt::Probe(#reference)))
    }

    /// The same for a value that is known to have a `Debug`, which saves a method lookup.
    pub(crate) fn shown_debug(&self, reference: &dyn ToTokens) -> Shown {
        let span = Span::mixed_site();
        let rt = self.rt(span);
        Shown::Ready(quote_spanned!(span=> #rt::Shown::Debug(#reference)))
    }

    /// Shows `operand`, which `local` borrows.
    pub(crate) fn shown_operand(&self, operand: &Operand, local: &Ident) -> Shown {
        match operand.expr {
            Expr::Lit(_) => self.shown_debug(local),
            _ => self.shown(local),
        }
    }

    /// Shows a view, which is held by value.
    pub(crate) fn shown_view(&self, view: &Ident) -> Shown {
        let span = Span::mixed_site();
        let rt = self.rt(span);
        Shown::Probe(quote_spanned!(span=> #rt::Probe(&#view)))
    }

    pub(crate) fn absent(&self) -> Shown {
        let span = Span::mixed_site();
        let rt = self.rt(span);
        Shown::Ready(quote_spanned!(span=> #rt::Shown::Absent))
    }
}
