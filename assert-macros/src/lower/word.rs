//! Words and getters, built in or the subject's own, and `which`.

use proc_macro2::{Delimiter, Group, Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, UnOp};

use super::claim::Getter;
use super::inert::{is_still, root};

use super::phrase::Site;
use super::vocabulary::{self, Reach};
use super::{Binding, Claim, Lowerer, Shown, Subject, at, let_in, reference};
use crate::syntax::{Operand, Phrase, Word, expectation, unwrapped};

impl Lowerer {
    pub(super) fn word(&mut self, site: &mut Site<'_>, word: &Word) -> TokenStream {
        let spelling = word.spelling();
        let name = format!("{}_{spelling}", word.verb);
        // The user's own span lets an editor go from the word to its method.
        let method = Ident::new(&name, word.name.span());
        let reach = vocabulary::word(&name, word.arguments.len());
        let (call, mut claim) = if reach == Some(Reach::Gated) {
            self.gated(site, word, &method)
        } else {
            let (receiver, shown) = self.receiver(site, &word.name, reach);
            let (generics, arguments) = (&word.generics, word.arguments.iter().map(|a| &a.tokens));
            let arguments = parenthesised(word, quote!(#(#arguments),*));
            let mut claim = site.claim(shown);
            for argument in &word.arguments {
                if let Expr::Reference(shared) = &argument.expr
                    && shared.mutability.is_none()
                    && root(&shared.expr).is_some()
                {
                    claim = claim.with(
                        &crate::tokens::text_of(&shared.expr),
                        self.shown(&argument.tokens),
                    );
                }
            }
            (
                quote_spanned!(at(word.name.span())=> #receiver.#method #generics #arguments),
                claim,
            )
        };

        let answer = self.local(word.name.span());
        let span = answer.span();
        let rt = self.rt(span);
        let Some(which) = &site.phrase.which else {
            if site.mode.negated && !["some", "ok", "err", "of_type"].contains(&&*spelling) {
                let found = quote_spanned!(span=> #rt::FindingProbe(#rt::FoundProbe(#rt::Finds::found(&#answer))).show());
                let said = site
                    .phrase
                    .wording
                    .split_once(' ')
                    .map_or("", |halves| halves.1);
                claim = claim.with(&format!("!{} {said}", word.verb), Shown::Ready(found));
            }
            return let_in(
                &answer,
                &call,
                &self.judge_answer(&answer, claim, site.mode),
            );
        };
        let found = site.subject.part(self.local(word.name.span()), &step(word));
        let then = self.matcher(&which.matcher, &found, site.mode);
        let otherwise = match site.mode.negated {
            true => self.judge_answer(&answer, claim, site.mode),
            false => self.refute(&answer, claim, site.mode),
        };
        let (span, found) = (at(which.keyword), &found.local);
        let (rt, at_which) = (self.rt(span), super::phrase::placed(&answer, span));
        let body = quote_spanned!(span=> match { #rt::Which(&#at_which) }.found() {
            #rt::Some(#found) => #then,
            #rt::None => #otherwise,
        });
        let_in(&answer, &call, &body)
    }

    /// What to call a word on, and how to show the subject.
    fn receiver(
        &mut self,
        site: &mut Site<'_>,
        name: &Ident,
        reach: Option<Reach>,
    ) -> (TokenStream, Shown) {
        let subject = site.subject();
        let span = subject.span();
        let (rt, mut shown) = (self.rt(span), self.shown(&subject));
        let receiver = match reach {
            Some(Reach::Words { family, ladder }) => {
                let view = ladder.map(|ladder| self.view(ladder, &subject, &mut site.bindings));
                if let (Some("Views"), Some(view)) = (ladder, &view) {
                    shown = self.shown_view(view);
                }
                let view =
                    view.map_or_else(|| quote_spanned!(span=> ()), ToTokens::into_token_stream);
                let family = Ident::new(family, span);
                quote_spanned!(span=> #rt::Fit(#view, #subject).#family(#subject))
            }
            Some(_) => quote_spanned!(span=> #rt::Subject(#subject)),
            None => subject.to_token_stream(),
        };
        // An error about a receiver of ours, with a method of the user's, would cover the macro.
        (quote_spanned!(name.span()=> { #receiver }), shown)
    }

    /// See the runtime's `dispatch::gate` for how both calls can stand side by side.
    fn gated(&mut self, site: &mut Site<'_>, word: &Word, method: &Ident) -> (TokenStream, Claim) {
        let lend = |argument| self.lend(argument, &mut site.bindings);
        let (places, lent): (Vec<_>, Vec<_>) = word.arguments.iter().map(lend).unzip();
        let subject = site.subject();
        let span = subject.span();
        let rt = self.rt(span);
        let route = self.local(span);
        let mut operands: Vec<TokenStream> = lent.iter().map(ToTokens::to_token_stream).collect();
        let mut subject_shown = self.shown(&subject);
        let name = method.to_string();
        let built_in = Ident::new(&name, span);
        let (way, call) = match (&*name, &lent[..]) {
            ("is_before" | "is_after", [other]) => {
                let operator = Ident::new(
                    if name == "is_before" {
                        "Less"
                    } else {
                        "Greater"
                    },
                    span,
                );
                let relations =
                    quote_spanned!(span=> #rt::compare(#rt::#operator, #subject, #other));
                let call = quote_spanned!(span=> #relations.apply_if_related(#subject, #other));
                (quote_spanned!(span=> #relations.route()), call)
            }
            ("is_same_as", [other]) => {
                let [this, other] =
                    [&subject, other].map(|end| self.view("pointees", end, &mut site.bindings));
                (
                    quote_spanned!(span=> #rt::BuiltIn),
                    quote_spanned!(span=> #rt::same_as(#this, #other)),
                )
            }
            _ => {
                let view = self.view("Views", &subject, &mut site.bindings);
                subject_shown = self.shown_view(&view);
                let related = |half: &str, position: usize| {
                    let operand = &lent[position];
                    let (span, rt) = (operand.span(), self.rt(operand.span()));
                    let half = Ident::new(half, span);
                    let relations = quote_spanned!(span=> #rt::#half(#view, #operand));
                    let relations =
                        self.settled(relations, &word.arguments[position], Some(&route));
                    quote_spanned!(span=> #operand, #relations.relation())
                };
                let (family, arguments) = match (&*name, &lent[..]) {
                    ("has_key", _) => ("map_route", related("key_with", 0)),
                    ("has_value", _) => ("map_route", related("value_with", 0)),
                    ("has_entry", _) => {
                        let (key, value) = (related("key_with", 0), related("value_with", 1));
                        ("map_route", quote!(#key, #value))
                    }
                    (_, [other]) => {
                        let other = self.view("Views", other, &mut site.bindings);
                        operands[0] = quote_spanned!(span=> &#other);
                        let (rest, span) = (self.item_relations(&view, &other), other.span());
                        (
                            "collection_route",
                            quote_spanned!(span=> #route.collection(#other), #rest),
                        )
                    }
                    _ => ("collection_route", self.item_relations(&view, &view)),
                };
                let family = Ident::new(family, span);
                let call = quote_spanned!(span=> #rt::#built_in(#view, #arguments));
                (quote_spanned!(span=> #rt::#family(#view)), call)
            }
        };
        site.bindings.push(Binding::of_locals(&route, way));
        let mut claim = site.claim(subject_shown);
        for (argument, operand) in word.arguments.iter().zip(operands) {
            // The subject's own method may take the operand, so only the built-in keeps it.
            let kept = self.local(span);
            let keep = quote_spanned!(span=> #route.keep(#operand));
            site.bindings.push(Binding::of_locals(&kept, keep));
            claim = claim.with_operand(argument, Shown::Ready(quote_spanned!(span=> #kept.show())));
        }
        let (generics, arguments) = (&word.generics, parenthesised(word, quote!(#(#places),*)));
        let call = quote_spanned!(span=> match #route.is_built_in() {
            true => #rt::Ok(#call),
            #[allow(unreachable_code, unused_variables)]
            false => #rt::Err(#route.open(#subject).#method #generics #arguments),
        });
        let call = quote_spanned!(span=> #route.choose(#call));
        (call, claim)
    }

    /// An operand as a place that can be moved from, and a local that borrows it.
    fn lend(&mut self, operand: &Operand, bindings: &mut Vec<Binding>) -> (TokenStream, Ident) {
        let is_place = match unwrapped(&operand.expr) {
            Expr::Unary(unary) => matches!(unary.op, UnOp::Deref(_)),
            other => matches!(other, Expr::Path(_) | Expr::Field(_) | Expr::Index(_)),
        };
        // Only one of the two calls is made, and these cost nothing to evaluate in both.
        if is_still(&operand.expr) {
            return (operand.tokens.clone(), self.borrow(operand, bindings));
        }
        if is_place {
            let lent = self.borrow(operand, bindings);
            return (quote_spanned!(lent.span()=> *#lent), lent);
        }
        let (tokens, span) = (&operand.tokens, operand.span);
        let value = self
            .bind(quote_spanned!(at(span)=> (#tokens)), span, bindings)
            .to_token_stream();
        let lent = self.bind(reference(&value, span), span, bindings);
        (value, lent)
    }

    fn item_relations(&self, view: &Ident, other: &Ident) -> TokenStream {
        let span = other.span();
        let rt = self.rt(span);
        quote_spanned!(span=> #rt::items_with(#view, #other).relation(), #rt::hashers(#view, #other).hashes())
    }

    pub(super) fn getter(
        &mut self,
        site: &mut Site<'_>,
        name: &Ident,
        test: Option<&Phrase>,
    ) -> TokenStream {
        let word = name.to_string().trim_start_matches("r#").to_owned();
        let span = at(name.span());
        let rt = self.rt(span);
        let reach = (word != "count")
            .then(|| vocabulary::getter(&word))
            .flatten();
        let (call, shown) = if word == "count" {
            let view = self.collection(&site.subject(), &mut site.bindings);
            (
                quote_spanned!(span=> #rt::#name(#view)),
                self.shown_view(&view),
            )
        } else {
            let (receiver, shown) = self.receiver(site, name, reach);
            let method = match syn::parse2::<Ident>(name.to_token_stream()) {
                Err(_) if !["self", "Self", "super", "crate", "_"].contains(&&*word) => {
                    Ident::new_raw(&word, name.span())
                }
                _ => name.clone(),
            };
            (quote_spanned!(span=> #receiver.#method()), shown)
        };

        let got = self.local(name.span());
        let then = match (test, &site.phrase.which) {
            (Some(test), _) => {
                let mut result = Subject::new(got.clone(), site.subject.name.clone());
                result.getter = Some(Getter {
                    expectation: expectation(&site.phrase.wording, site.mode.negated),
                    owner: ["count", "len"].contains(&&*word).then(|| shown.clone()),
                    word,
                });
                self.phrase(test, &result, site.mode)
            }
            (None, Some(which)) => {
                let result = site.subject.part(got.clone(), &format!(".{word}"));
                self.matcher(&which.matcher, &result, site.mode)
            }
            (None, None) => self.pass(),
        };
        if name == "count" {
            site.bindings
                .push(Binding::of_locals(&got, quote_spanned!(span=> &#call)));
            return then;
        }
        if !matches!(
            reach,
            Some(Reach::Words {
                ladder: Some(_),
                ..
            })
        ) {
            return let_in(&got, &quote_spanned!(span=> &#call), &then);
        }
        let answer = self.local(name.span());
        let missing = self.refute(&answer, site.claim(shown), site.mode);
        quote_spanned!(span=> match #call {
            __got => match #rt::Got::of(&__got).answer(__got) {
                #answer => match #rt::Finds::found(&#answer) {
                    #rt::Some(#got) => #then,
                    #rt::None => #missing,
                }
            }
        })
    }
}

/// The word's own parentheses around `arguments`, so that errors about them point there.
fn parenthesised(word: &Word, arguments: TokenStream) -> Group {
    let mut group = Group::new(Delimiter::Parenthesis, arguments);
    group.set_span(
        word.parentheses
            .as_ref()
            .map_or(at(word.name.span()), Group::span),
    );
    group
}

/// How `which` extends the subject's name.
fn step(word: &Word) -> String {
    let arguments: Vec<&str> = word
        .arguments
        .iter()
        .map(|argument| &*argument.text)
        .collect();
    match (&*word.spelling(), &arguments[..]) {
        ("item" | "key", [index]) => format!("[{index}]"),
        (name, []) => format!(".{name}"),
        (name, _) => format!(".{name}({})", arguments.join(", ")),
    }
}
