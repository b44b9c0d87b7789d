//! The JSON phrases, as calls on `enjamb::json`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

use super::phrase::Site;
use super::{Lowerer, at, let_in};
use crate::syntax::Word;
use crate::syntax::json::{ALLOWING_COMMENTS, Form, Json, Side};

pub(super) fn is_json_word(word: &Word) -> bool {
    matches!(
        (word.verb, &*word.spelling()),
        ("is", "json") | ("has", "pointer")
    )
}

impl Lowerer {
    pub(super) fn json(&mut self, site: &mut Site<'_>, json: &Json) -> TokenStream {
        let (span, subject) = (at(site.phrase.span), site.subject());
        let (module, calls) = (self.json_module(span), self.json_expansion(span));
        let comments = json.options.own.contains(&ALLOWING_COMMENTS);
        let comments = comments.then(|| quote_spanned!(span=> .allowing_comments()));
        let expected = match &json.form {
            Form::Is(side) | Form::SerializesTo(side) | Form::DeserializesFrom(side) => {
                let source = self.json_side(site, side);
                quote_spanned!(span=> #source #comments)
            }
            Form::Parses | Form::RoundTrips => TokenStream::new(),
        };
        let (options, actual) = (
            self.options(site, &json.options),
            self.json_source(&subject),
        );
        let claim = site.claim(self.shown(&site.subject.local));
        let input = match json.form {
            Form::Parses => {
                return self.ask(
                    site,
                    &quote_spanned!(span=> #calls::parses(#actual #comments)),
                    claim,
                );
            }
            Form::Is(_) => {
                let call =
                    quote_spanned!(span=> #calls::matches(#actual #comments, #expected, &#options));
                return self.ask(site, &call, claim);
            }
            Form::SerializesTo(_) => {
                let actual = quote_spanned!(span=> #module::Source::serialized(#subject));
                let call = quote_spanned!(span=> #calls::matches(#actual, #expected, &#options));
                return self.ask(site, &call, claim);
            }
            Form::DeserializesFrom(_) => quote_spanned!(span=> #calls::Input::given(#expected)),
            Form::RoundTrips => quote_spanned!(span=> #calls::Input::written(#subject)),
        };
        let (value, text) = (
            self.view("pointees", &subject, &mut site.bindings),
            self.local(span),
        );
        let equality = match json.options.choices.is_empty() {
            true => quote_spanned!(span=> #calls::pick(#value).equality()),
            false => {
                let rt = self.rt(span);
                quote_spanned!(span=> #rt::None)
            }
        };
        let call = quote_spanned!(span=> #calls::reads_back(#value, &#text, &#options, #equality));
        let_in(&text, &input, &self.ask(site, &call, claim))
    }

    /// Spares `is json` and `has pointer` their import. A subject's own method still comes first.
    pub(super) fn with_json_words(&self, body: TokenStream) -> TokenStream {
        let span = Span::mixed_site();
        let module = self.json_module(span);
        quote_spanned!(span=> { use #module::JsonWords as _; #body })
    }

    /// An expression of the type `Source`.
    fn json_side(&mut self, site: &mut Site<'_>, side: &Side) -> TokenStream {
        let inline = match side {
            Side::Inline(inline) => inline,
            Side::Rust(operand) => {
                let local = self.borrow(operand, &mut site.bindings);
                return self.json_source(&local);
            }
        };
        let span = at(site.phrase.span);
        let (calls, text) = (self.json_expansion(span), &inline.text);
        let mut built = quote_spanned!(span=> #calls::Inline::new(#text));
        for hole in &inline.holes {
            let (value, after) = (self.borrow(&hole.operand, &mut site.bindings), &hole.after);
            let method = Ident::new(if hole.is_key { "with_key" } else { "with" }, value.span());
            built.extend(quote_spanned!(value.span()=> .#method(#value, #after)));
        }
        quote_spanned!(span=> #built.source())
    }

    fn json_source(&self, reference: &Ident) -> TokenStream {
        let calls = self.json_expansion(reference.span());
        quote_spanned!(reference.span()=> #calls::pick(#reference).source(#reference))
    }

    fn json_module(&self, span: Span) -> TokenStream {
        let mut krate = self.krate.clone();
        krate.set_span(krate.span().located_at(span));
        quote_spanned!(span=> #krate::json)
    }

    fn json_expansion(&self, span: Span) -> TokenStream {
        let module = self.json_module(span);
        quote_spanned!(span=> #module::expansion)
    }
}
