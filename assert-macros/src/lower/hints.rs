//! Code that only an editor gets, to complete a word or a field from. See `crate::editor`.
//!
//! A hint is a receiver, with the name at the cursor after it if there is one. It stands before
//! the real code, whose length depends on that name.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use super::{Lowerer, Subject};
use crate::editor;
use crate::syntax::{Fields, Kind, Phrase};

impl Lowerer {
    pub(super) fn with_word_hint(
        &self,
        phrase: &Phrase,
        subject: &Subject,
        outcome: TokenStream,
    ) -> TokenStream {
        let (verb, name) = match &phrase.kind {
            _ if !editor::is_running() => return outcome,
            Kind::Word(word) if word.verb == "is" => ("Is", &word.name),
            Kind::Word(word) => ("Has", &word.name),
            Kind::Getter(name, _) => ("Has", name),
            _ => return outcome,
        };
        let span = Span::mixed_site();
        let (rt, verb, local) = (self.rt(span), Ident::new(verb, span), &subject.local);
        // Where there are parentheses already, the editor inserts the bare name.
        let asked = editor::is_at_cursor(name).then(|| quote_spanned!(span=> .#name()));
        let outcome = match editor::is_filler(name) {
            true => self.pass(),
            false => outcome,
        };
        quote_spanned!(span=> {
            #rt::#verb(#rt::shallow_views(#local).view(#local), #rt::dynamics(#local).view(#local), #local) #asked;
            #outcome
        })
    }
}

pub(super) fn with_field_hint(
    fields: &Fields,
    subject: &Subject,
    outcome: TokenStream,
) -> TokenStream {
    if !editor::is_running() {
        return outcome;
    }
    let mut names = fields.fields.iter().map(|field| &field.access[0]);
    let asked =
        names.find(|name| matches!(name, TokenTree::Ident(name) if editor::is_at_cursor(name)));
    let (span, local) = (Span::mixed_site(), &subject.local);
    let asked = asked.map(|name| quote_spanned!(span=> .#name));
    quote_spanned!(span=> { (#local) #asked; #outcome })
}
