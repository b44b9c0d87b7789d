//! Sentences about a type. The subject is the runtime's `Type`, whose getters give the layout.

use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::quote_spanned;

use super::phrase::Site;
use super::{Lowerer, Mode, Subject, at, let_in};
use crate::syntax::{Sentence, Trait};
use crate::tokens::{self, is_punct};

impl Lowerer {
    pub(super) fn type_sentence(&mut self, sentence: &Sentence, mode: &Mode) -> TokenStream {
        let (written, span) = (&sentence.subject.tokens, at(sentence.subject.span));
        let subject = Subject::of(self.local(span), &sentence.subject);
        let (rt, text) = (self.rt(span), &sentence.subject.text);
        let value = quote_spanned!(span=> &#rt::Type::<#written>::named(#text));
        let matcher = self.matcher(&sentence.matcher, &subject, mode);
        let_in(&subject.local, &value, &matcher)
    }

    /// Each trait gets a method that exists only under its bound. Without that, lookup goes on to
    /// the runtime's method of the same name.
    pub(super) fn implements(&mut self, site: &Site<'_>, traits: &[Trait]) -> TokenStream {
        let subject = site.subject();
        let span = subject.span();
        let rt = self.rt(span);
        let probes = traits.iter().map(|Trait { tokens, text }| {
            let bound = with_lifetimes(tokens);
            quote_spanned!(span=> (#text, {
                trait __Probe { fn __implements(&self) -> #rt::Presence { #rt::Presence::Present } }
                impl<__Subject: ?#rt::Sized> __Probe for #rt::Type<__Subject> where __Subject: #bound {}
                #subject.__implements()
            }))
        });
        let call = quote_spanned!(span=> #rt::Traits([#(#probes),*]));
        self.ask(site, &call, site.claim(self.absent()))
    }
}

/// A bound may not leave a lifetime out, as `From<&str>` does. Any will do to pick the impl.
fn with_lifetimes(bound: &TokenStream) -> TokenStream {
    let written = tokens::trees(bound.clone());
    let mut filled = TokenStream::new();
    let mut is_return_type = false;
    for (index, token) in written.iter().enumerate() {
        filled.extend([token.clone()]);
        // In `Fn(&str) -> &str`, what is left out has a meaning.
        is_return_type |= matches!(token, TokenTree::Punct(punct)
            if punct.as_char() == '-' && punct.spacing() == Spacing::Joint);
        if is_punct(Some(token), '&') && !is_punct(written.get(index + 1), '\'') && !is_return_type
        {
            filled.extend(quote_spanned!(at(token.span())=> 'static));
        }
    }
    filled
}
