//! Quantifiers, and the tests that they and `satisfies` take.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};

use super::direct::{Report, is_one_bool};
use super::phrase::Site;
use super::{Claim, Lowerer, Mode, Subject, Volume, at, let_in, reference, scoped};
use crate::syntax::{Closure, Quantifier, Test, expectation};
use crate::tokens::{anywhere, is_punct};

impl Lowerer {
    pub(super) fn quantified(
        &mut self,
        site: &mut Site<'_>,
        quantifier: &Quantifier,
        test: &Test,
    ) -> TokenStream {
        let span = at(site.phrase.span);
        let rt = self.rt(span);
        let negated = site.mode.negated;
        let is_whole_check = self.report.take().is_some();
        // Each is either "every item passes" or a count, with the test negated or not.
        let (lead, quantity, test_negated) = match (quantifier, negated) {
            (Quantifier::All, false) => ("all".to_owned(), None, false),
            (Quantifier::None, false) | (Quantifier::Any, true) => ("none".to_owned(), None, true),
            (Quantifier::Any, false) | (Quantifier::None, true) => (
                "any".to_owned(),
                Some(quote_spanned!(span=> AtLeast(1))),
                false,
            ),
            (Quantifier::All, true) => (
                "not all".to_owned(),
                Some(quote_spanned!(span=> NotAll)),
                false,
            ),
            (
                Quantifier::Exactly(count) | Quantifier::AtLeast(count) | Quantifier::AtMost(count),
                _,
            ) => {
                let (lead, variant) = match (quantifier, negated) {
                    (Quantifier::Exactly(_), false) => ("exactly", "Exactly"),
                    (Quantifier::Exactly(_), true) => ("not exactly", "NotExactly"),
                    (Quantifier::AtLeast(_), false) => ("at least", "AtLeast"),
                    (Quantifier::AtLeast(_), true) => ("fewer than", "FewerThan"),
                    (_, false) => ("at most", "AtMost"),
                    (_, true) => ("more than", "MoreThan"),
                };
                let local = self.borrow(count, &mut site.bindings);
                let variant = Ident::new(variant, span);
                let quantity = quote_spanned!(local.span()=> #variant(*#local));
                (format!("{lead} {}", count.text), Some(quantity), false)
            }
        };

        let (tally, held) = (self.local(span), self.local(span));
        let mut item = Subject::new(self.local(span), String::new());
        item.argument = Some(quote_spanned!(span=> #rt::Held::argument(&#held)));
        let volume = match quantity.is_some() || site.mode.is_quiet() {
            true => Volume::Quiet,
            false => Volume::If(quote_spanned!(span=> #tally.count.loud)),
        };
        let mode = Mode {
            negated: test_negated,
            volume,
        };
        let shown = self.shown(&quote_spanned!(span=> &*#held));
        let is_direct = !mode.is_quiet() && is_one_bool(test);
        let (outcome, hoisted) = self.hoisting(|lowerer| {
            let lower = |lowerer: &mut Self| lowerer.test(test, &item, &mode);
            match is_direct {
                true => lowerer.directly(
                    Report::Item {
                        tally: tally.clone(),
                        item: shown.clone(),
                    },
                    lower,
                ),
                false => lower(lowerer),
            }
        });
        site.bindings.extend(hoisted);
        let view = self.collection(&site.subject(), &mut site.bindings);

        let wanted = match test {
            Test::Closure(closure) => format!("to satisfy {}", closure.text),
            Test::Function(function) => format!("to satisfy {}", function.text),
            Test::Matcher(matcher) => matcher.expectation(false),
        };
        let claim = Claim::without_values(&site.subject.name, wanted);
        let claim = claim
            .form(Claim::QUANTIFIER)
            .lead(format!("{lead} of "))
            .text();
        let (hit, finish) = match quantity {
            None if is_whole_check => (quote_spanned!(span=> {}), quote_spanned!(span=> raise())),
            None => (quote_spanned!(span=> {}), quote_spanned!(span=> every())),
            Some(quantity) => {
                let shown = self.shown_view(&view);
                let finish = quote_spanned!(span=> some(#rt::Quantity::#quantity, #shown));
                (quote_spanned!(span=> #tally.count.hit()), finish)
            }
        };
        let step = match is_direct {
            true => outcome,
            false => quote_spanned!(span=>
                let __outcome = #outcome;
                match __outcome {
                    #rt::Pass => #hit,
                    #rt::Fail(__miss) => #tally.count.miss(__miss, #shown),
                }
            ),
        };
        let item = &item.local;
        let needs_item = !is_direct || matches!(test, Test::Matcher(_));
        let item = needs_item.then(|| quote_spanned!(span=> let #item = &*#held;));
        let (loud, source, raises) = (&site.mode.volume, &self.source, self.raises);
        quote_spanned!(span=> {
            let mut #tally = #rt::Tally::of(#view, #loud, #claim, #source, #raises);
            while let #rt::Some(#held) = #tally.next_item() {
                #item
                #step;
            }
            #tally.count.#finish
        })
    }

    pub(super) fn test(&mut self, test: &Test, subject: &Subject, mode: &Mode) -> TokenStream {
        let argument = subject.argument.clone();
        let argument = argument.unwrap_or_else(|| subject.local.to_token_stream());
        match test {
            Test::Matcher(matcher) => self.matcher(matcher, subject, mode),
            Test::Closure(closure) => {
                // Its operands may use its parameter, so they stay inside.
                let hoisted = self.hoisted.take();
                let outcome = self.closure(closure, &argument, subject, mode);
                self.hoisted = hoisted;
                outcome
            }
            Test::Function(function) => {
                let (span, mut bindings) = (at(function.span), Vec::new());
                let callee = match &function.expr {
                    syn::Expr::Path(_) => function.tokens.clone(),
                    _ => {
                        let value = reference(&function.tokens, function.span);
                        self.bind(value, function.span, &mut bindings)
                            .to_token_stream()
                    }
                };
                let answer = self.local(function.span);
                let wording = format!("satisfy {}", function.text);
                let claim = Claim::about(subject, &wording, mode, self.shown(&subject.local));
                let call = quote_spanned!(span=> #callee(#argument));
                scoped(
                    bindings,
                    let_in(&answer, &call, &self.judge_answer(&answer, claim, mode)),
                )
            }
        }
    }

    fn closure(
        &mut self,
        closure: &Closure,
        argument: &TokenStream,
        subject: &Subject,
        mode: &Mode,
    ) -> TokenStream {
        let span = Span::mixed_site();
        let rt = self.rt(span);
        let (parameter, statements) = (&closure.parameter, &closure.statements);
        let outcome = self.condition(&closure.condition, mode);
        if self.report.is_some() {
            return quote_spanned!(span=> { let #parameter = #argument; #statements #outcome; });
        }
        if !may_leave(closure.body.clone()) {
            // In line, it costs less to compile, and may `.await`.
            return quote_spanned!(span=> {
                let #parameter = #argument;
                #statements
                let __body = #outcome;
                __body
            });
        }
        let wanted = expectation(&format!("satisfy {}", closure.text), mode.negated);
        let claim = Claim::new(&subject.name, wanted, self.shown(&subject.local));
        let returned = self.judge(&quote_spanned!(span=> __returned), claim, mode);
        quote_spanned!(span=> {
            let mut __finished = #rt::None;
            let __returned = #rt::call(#argument, |__item| {
                let #parameter = __item;
                #statements
                __finished = #rt::Some(#outcome);
                true
            });
            match __finished {
                #rt::Some(__body) => __body,
                #rt::None => #returned,
            }
        })
    }
}

/// Whether the body might jump, and so must stay a closure for the jump to mean the same.
pub(super) fn may_leave(body: TokenStream) -> bool {
    const PLAIN_MACROS: [&str; 3] = ["matches", "vec", "format"];
    const NOT_MACROS: [&str; 4] = ["if", "while", "match", "in"];
    anywhere(body, &|rest| match &rest[0] {
        TokenTree::Ident(word)
            if ["return", "break", "continue"]
                .iter()
                .any(|jump| word == jump) =>
        {
            true
        }
        TokenTree::Ident(name) => {
            is_punct(rest.get(1), '!')
                && matches!(rest.get(2), Some(TokenTree::Group(g)) if g.delimiter() != Delimiter::None)
                && !PLAIN_MACROS
                    .iter()
                    .chain(&NOT_MACROS)
                    .any(|known| name == known)
        }
        other => is_punct(Some(other), '?'),
    })
}
