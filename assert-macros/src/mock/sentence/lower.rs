//! Lowers the sentences that read a mock's log: `received` and `recorded!`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

use super::syntax::{Call, Received};
use crate::lower::phrase::{Site, placed};
use crate::lower::{Lowerer, Mode, Subject, Volume, at, scoped};
use crate::syntax::Shape;

/// The locals for a call's method and for each of its arguments.
pub(super) struct Lookup {
    pub(super) statements: TokenStream,
    pub(super) method: Ident,
    pub(super) slots: Vec<Ident>,
}

impl Lowerer {
    /// The path of the mock runtime's module for expansions.
    pub(super) fn mock_rt(&self, span: Span) -> TokenStream {
        let mut krate = self.krate.clone();
        krate.set_span(krate.span().located_at(span));
        quote_spanned!(span=> #krate::mock::__private)
    }

    /// Which of the mock's views of its methods `call` names.
    pub(super) fn method_view(&self, call: &Call) -> TokenStream {
        let span = at(call.name.span());
        let rt = self.mock_rt(span);
        match call.generics.is_empty() {
            true => quote_spanned!(span=> #rt::AnyTypes),
            false => quote_spanned!(span=> #rt::GivenTypes),
        }
    }

    /// An ordinary method call, so that the compiler checks the name and the number of arguments.
    pub(super) fn lookup(&mut self, mock: &Ident, call: &Call) -> Lookup {
        let Call { name, generics, .. } = call;
        let span = at(name.span());
        let (rt, view, method) = (self.mock_rt(span), self.method_view(call), self.local(span));
        let slots: Vec<Ident> = call
            .arguments
            .iter()
            .map(|it| self.local(it.span))
            .collect();
        let mut arguments = Group::new(Delimiter::Parenthesis, quote!(#(#slots),*));
        arguments.set_span(call.parentheses);
        let statements = quote_spanned! {span=>
            #(let #slots = #rt::Slot::NEW;)*
            let #method = #mock.enjamb_methods::<#view>().#name #generics #arguments;
        };
        Lookup {
            statements,
            method,
            slots,
        }
    }

    /// The parameters and body of a closure that holds its argument against what `lower` makes.
    pub(super) fn argument_test(
        &mut self,
        span: Span,
        lower: impl FnOnce(&mut Self, &Subject, &Mode) -> TokenStream,
    ) -> (TokenStream, TokenStream) {
        // The runtime puts the argument's name before the subject's path.
        let (subject, loud) = (
            Subject::new(self.local(span), String::new()),
            self.local(span),
        );
        let mode = Mode {
            negated: false,
            volume: Volume::If(quote!(#loud)),
        };
        let local = &subject.local;
        (
            quote_spanned!(at(span)=> |#local, #loud|),
            lower(self, &subject, &mode),
        )
    }

    /// The runtime's `Pattern` for `call`. Its operands must be hoisted.
    fn pattern(&mut self, call: &Call, lookup: &Lookup) -> TokenStream {
        let mut tests = Vec::new();
        for (position, (argument, slot)) in call.arguments.iter().zip(&lookup.slots).enumerate() {
            if matches!(argument.shape, Shape::Anything) {
                continue;
            }
            let span = at(argument.span);
            let method = placed(&lookup.method, span);
            let (parameters, body) = self.argument_test(span, |lowerer, subject, mode| {
                lowerer.shape(&argument.shape, subject, mode)
            });
            tests.push(quote_spanned! {span=>
                (#position, #method.readable(#method.keeper(#slot).reader()).test(#parameters #body))
            });
        }
        let (method, text) = (&lookup.method, &call.text);
        quote_spanned!(Span::mixed_site()=> #method.pattern(#text, [#(#tests),*]))
    }

    pub(crate) fn received(&mut self, site: &mut Site<'_>, received: &Received) -> TokenStream {
        let span = at(site.phrase.span);
        let (rt, mock, wanted) = (self.mock_rt(span), site.subject(), !site.mode.negated);
        let (calls, times) = match received {
            Received::Call(call, times) => (std::slice::from_ref(call), times.as_ref()),
            Received::InOrder(calls) => (&calls[..], None),
            Received::Unfinished(name, error) => {
                return self.unfinished(&quote!(#mock), &quote!(.#name), error.clone());
            }
        };
        let ((patterns, times), hoisted) = self.hoisting(|lowerer| {
            let patterns = calls.iter().map(|call| {
                let lookup = lowerer.lookup(&mock, call);
                let (statements, pattern) = (&lookup.statements, lowerer.pattern(call, &lookup));
                quote_spanned!(span=> { #statements #pattern })
            });
            let patterns: Vec<TokenStream> = patterns.collect();
            let times = times.map(|times| {
                lowerer.argument_test(span, |lowerer, count, mode| {
                    lowerer.matcher(times, count, mode)
                })
            });
            (patterns, times)
        });
        site.bindings.extend(hoisted);
        let call = match (received, times) {
            (Received::InOrder(_), _) => {
                quote_spanned!(span=> #rt::received_in_order(&__patterns, #wanted))
            }
            (_, None) => quote_spanned!(span=> #rt::received(&__patterns, #rt::None, #wanted)),
            (_, Some((parameters, body))) => {
                quote_spanned!(span=> #rt::received(&__patterns, #rt::Some(&#parameters #body), #wanted))
            }
        };
        let outcome = self.ask(site, &call, site.claim(self.absent()));
        // The patterns are not `Send`, so they must be gone before any later `.await`.
        quote_spanned!(span=> {
            let __patterns = [#(#patterns),*];
            let __reception = #outcome;
            __reception
        })
    }

    pub(super) fn recorded(&mut self, mock: &TokenStream, call: &Call) -> Result<TokenStream> {
        if call.arguments.is_empty() {
            let message =
                "this call has no argument to fetch: to count calls, write `received .. times N`";
            return Err(Error::new(call.parentheses, message));
        }
        let span = at(call.name.span());
        let (rt, local) = (self.mock_rt(span), self.local(span));
        let lookup = self.lookup(&local, call);
        let (pattern, hoisted) = self.hoisting(|lowerer| lowerer.pattern(call, &lookup));
        let wants_all = call.arguments.iter().all(|argument| !argument.is_wanted);
        let arguments = call.arguments.iter().zip(&lookup.slots).enumerate();
        let fetches = arguments.filter(|(_, (argument, _))| wants_all || argument.is_wanted).map(
            |(position, (argument, slot))| {
                let span = at(argument.span);
                let method = placed(&lookup.method, span);
                quote_spanned!(span=> __call.argument(#position, #method.readable(#method.keeper(#slot).fetcher()))?)
            },
        );
        let fetches: Vec<TokenStream> = fetches.collect();
        let fetched = match &fetches[..] {
            [only] => only.clone(),
            several => quote!((#(#several),*)),
        };
        let statements = &lookup.statements;
        let body = scoped(
            hoisted,
            quote_spanned!(span=> {
                #statements
                let __pattern = #pattern;
                __pattern.fetch(|__call| #rt::Ok(#fetched))
            }),
        );
        Ok(quote_spanned!(span=> match &(#mock) { #local => #body }))
    }

    /// An error, and for an editor the half-typed `.member`, so that it can complete it.
    pub(super) fn unfinished(
        &self,
        mock: &TokenStream,
        member: &TokenStream,
        error: Error,
    ) -> TokenStream {
        let span = Span::mixed_site();
        let (rt, error) = (self.mock_rt(span), error.into_compile_error());
        quote_spanned!(span=> {
            #[allow(unexpected_cfgs)]
            {
                // The compiler parses even what `cfg` removes, unless it is a macro's input.
                #[cfg(rust_analyzer)]
                {
                    macro_rules! __as_is { ($($__token:tt)*) => { $($__token)* } }
                    __as_is! { (#mock).enjamb_methods::<#rt::AnyTypes>() #member }
                }
            }
            #error
        })
    }
}
