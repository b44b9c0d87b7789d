//! The phrases that have a verb or an operator of their own.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;
use syn::{Expr, Lit};

use super::inert::is_still;
use super::{Binding, Claim, Lowerer, Mode, Shown, Subject, at, let_in, scoped};
use crate::syntax::{Comparison, Kind, Operand, Phrase, Search, Tolerance, expectation};

/// One phrase on one subject, while it is lowered.
pub(crate) struct Site<'a> {
    pub(crate) phrase: &'a Phrase,
    pub(crate) subject: &'a Subject,
    pub(crate) mode: &'a Mode,
    /// What is evaluated before the test.
    pub(crate) bindings: Vec<Binding>,
}

impl Site<'_> {
    pub(crate) fn claim(&self, shown: Shown) -> Claim {
        Claim::about(self.subject, &self.phrase.wording, self.mode, shown)
    }

    /// The subject's local, placed so that an error about its type points at the phrase.
    pub(crate) fn subject(&self) -> Ident {
        placed(&self.subject.local, self.phrase.span)
    }
}

pub(crate) fn placed(local: &Ident, span: Span) -> Ident {
    let mut local = local.clone();
    local.set_span(at(span));
    local
}

impl Lowerer {
    pub(super) fn phrase(
        &mut self,
        phrase: &Phrase,
        subject: &Subject,
        mode: &Mode,
    ) -> TokenStream {
        let mut site = Site {
            phrase,
            subject,
            mode,
            bindings: Vec::new(),
        };
        let body = match &phrase.kind {
            Kind::Compare(comparison, operand) => self.compare(&mut site, *comparison, operand),
            Kind::In(operand) => self.membership(&mut site, operand),
            Kind::Matches(pattern, guard) => {
                let local = site.subject();
                let place = quote_spanned!(local.span()=> *#local);
                let test = self.matches(&place, &pattern.tokens, guard.as_ref());
                self.judge(&test, site.claim(self.shown(&local)), mode)
            }
            Kind::Close(operand, tolerance) => self.close(&mut site, operand, tolerance),
            Kind::Search(search, operand) => self.search(&mut site, *search, operand),
            Kind::Regex(operand) | Kind::Glob(operand) => self.text_pattern(&mut site, operand),
            Kind::Equivalent(operand, options) => self.equivalent(&mut site, operand, options),
            #[cfg(feature = "json")]
            Kind::Word(word) if super::json::is_json_word(word) => {
                let body = self.word(&mut site, word);
                self.with_json_words(body)
            }
            Kind::Word(word) => self.word(&mut site, word),
            #[cfg(feature = "json")]
            Kind::Json(json) => self.json(&mut site, json),
            Kind::Run(run) => self.run_phrase(&mut site, run),
            Kind::Getter(name, test) => self.getter(&mut site, name, test.as_deref()),
            Kind::Implements(traits) => self.implements(&site, traits),
            Kind::Satisfies(test) => self.test(test, subject, mode),
            Kind::Quantified(quantifier, test) => self.quantified(&mut site, quantifier, test),
            #[cfg(feature = "mock")]
            Kind::Received(received) => self.received(&mut site, received),
            Kind::Like(shape) => {
                let negated = expectation(&phrase.wording, true);
                self.as_a_whole(negated, subject, mode, |lowerer, mode| {
                    lowerer.shape(shape, subject, mode)
                })
            }
        };
        self.with_word_hint(phrase, subject, scoped(site.bindings, body))
    }

    /// Names what `ladder` makes of the value behind `reference`. It is never hoisted.
    pub(crate) fn view(
        &mut self,
        ladder: &str,
        reference: &Ident,
        bindings: &mut Vec<Binding>,
    ) -> Ident {
        let (span, ladder) = (reference.span(), crate::editor::ladder(ladder));
        let (rt, ladder, view) = (self.rt(span), Ident::new(ladder, span), self.local(span));
        let value = quote_spanned!(span=> #rt::#ladder(#reference).view(#reference));
        bindings.push(Binding::of_locals(&view, value));
        view
    }

    /// The same, for a phrase that takes only some views. The runtime's `dispatch::demand` has
    /// the methods that `demand` may name.
    pub(crate) fn demanded_view(
        &mut self,
        ladder: &str,
        demand: &str,
        reference: &Ident,
        bindings: &mut Vec<Binding>,
    ) -> Ident {
        let view = self.view(ladder, reference, bindings);
        if let Some(Binding { value, .. }) = bindings.last_mut() {
            let demand = Ident::new(demand, view.span());
            // An error about a receiver that starts with `$crate` would underline the whole macro.
            *value = quote_spanned!(view.span()=> { #value }.#demand());
        }
        view
    }

    /// Names the view of a value that must be a collection.
    pub(crate) fn collection(&mut self, reference: &Ident, bindings: &mut Vec<Binding>) -> Ident {
        self.demanded_view("Views", "collection", reference, bindings)
    }

    /// The runtime's `relations` between a value and `operand`, whose type may still be open, as
    /// that of `"Ann".into()` is. With a `route`, the subject's own method may settle it instead.
    pub(super) fn settled(
        &self,
        relations: TokenStream,
        operand: &Operand,
        route: Option<&Ident>,
    ) -> TokenStream {
        let span = at(operand.span);
        let rt = self.rt(span);
        match route {
            _ if is_still(&operand.expr) || matches!(operand.expr, Expr::Range(_)) => relations,
            Some(route) => quote_spanned!(span=> { #route.settle(#relations) }.relations()),
            None => quote_spanned!(span=> { #rt::BuiltIn.settle(#relations) }.relations()),
        }
    }

    /// Evaluates `call`, and judges the answer that it gives.
    pub(crate) fn ask(&mut self, site: &Site<'_>, call: &TokenStream, claim: Claim) -> TokenStream {
        let answer = self.local(site.phrase.span);
        let_in(&answer, call, &self.judge_answer(&answer, claim, site.mode))
    }

    fn compare(
        &mut self,
        site: &mut Site<'_>,
        comparison: Comparison,
        operand: &Operand,
    ) -> TokenStream {
        let (subject, span) = (&site.subject.local, at(operand.span));
        let rt = self.rt(span);
        let (name, operator) = match comparison {
            Comparison::Equal | Comparison::Unequal => ("Equal", quote_spanned!(span=> ==)),
            Comparison::Less => ("Less", quote_spanned!(span=> <)),
            Comparison::LessOrEqual => ("LessOrEqual", quote_spanned!(span=> <=)),
            Comparison::Greater => ("Greater", quote_spanned!(span=> >)),
            Comparison::GreaterOrEqual => ("GreaterOrEqual", quote_spanned!(span=> >=)),
        };
        let getter = site.subject.getter.as_ref();
        let is_count = getter.is_some_and(|getter| getter.word == "count");
        let is_number =
            matches!(&operand.expr, Expr::Lit(number) if matches!(number.lit, Lit::Int(_)));
        let (test, claim) = if is_count && is_number {
            // Both are numbers, so the ladder would only cost time.
            let number = &operand.tokens;
            let test = quote_spanned!(span=> *#subject #operator (#number));
            (test, site.claim(self.shown_debug(subject)))
        } else {
            let (name, other) = (
                Ident::new(name, span),
                self.borrow(operand, &mut site.bindings),
            );
            let relations = quote_spanned!(span=> #rt::compare(#rt::#name, #subject, #other));
            let relations = self.settled(relations, operand, None);
            let test = match site.phrase.ignoring_case {
                Some(_) => quote_spanned!(span=> #relations.caseless()(#subject, #other)),
                None => quote_spanned!(span=> #relations.apply(#subject, #other)),
            };
            let claim = site.claim(self.shown(subject));
            (
                test,
                claim.with_operand(operand, self.shown_operand(operand, &other)),
            )
        };
        // A getter's `!=` is not negated by the parser, because its wording stays as typed.
        let mode = site
            .mode
            .negated(site.mode.negated != (comparison == Comparison::Unequal));
        let form = match comparison {
            _ if site.phrase.ignoring_case.is_some() => "",
            Comparison::Equal | Comparison::Unequal if mode.negated => "",
            Comparison::Equal | Comparison::Unequal => Claim::EQUALITY,
            _ => Claim::ORDERING,
        };
        self.judge(&test, claim.form(form), &mode)
    }

    fn membership(&mut self, site: &mut Site<'_>, operand: &Operand) -> TokenStream {
        let other = self.borrow(operand, &mut site.bindings);
        let members = self.demanded_view("memberships", "collection", &other, &mut site.bindings);
        let (span, subject) = (other.span(), &site.subject.local);
        let rt = self.rt(span);
        let relations = quote_spanned!(span=> #rt::member_of(#subject, #members));
        let relations = self.settled(relations, operand, None);
        let relation = quote_spanned!(span=> #relations.relation());
        let call = quote_spanned!(span=> #rt::Includes::include(#members, #subject, #relation));
        let claim = site.claim(self.shown(subject));
        self.ask(
            site,
            &call,
            claim.with_operand(operand, self.shown_view(&members)),
        )
    }

    fn close(
        &mut self,
        site: &mut Site<'_>,
        operand: &Operand,
        tolerance: &Tolerance,
    ) -> TokenStream {
        let (method, tolerance) = match tolerance {
            Tolerance::Absolute(tolerance) => ("within", tolerance),
            Tolerance::Percent(tolerance) => ("within_percent", tolerance),
            Tolerance::Ulps(tolerance) => ("within_ulps", tolerance),
        };
        let other = self.borrow(operand, &mut site.bindings);
        let limit = self.borrow(tolerance, &mut site.bindings);
        let measured = self.view("measures", &site.subject(), &mut site.bindings);
        let span = measured.span();
        let method = Ident::new(method, span);
        let call = quote_spanned!(span=> #measured.#method(#other, #limit));
        let claim = site.claim(self.shown(&site.subject.local));
        let claim = claim.with_operand(operand, self.shown(&other));
        self.ask(
            site,
            &call,
            claim.with_operand(tolerance, self.shown(&limit)),
        )
    }

    fn search(&mut self, site: &mut Site<'_>, search: Search, operand: &Operand) -> TokenStream {
        let mut wanted = self.borrow(operand, &mut site.bindings);
        let view = self.demanded_view("Views", "searchable", &site.subject(), &mut site.bindings);
        let (mut shown, mut pairing) = (self.shown_operand(operand, &wanted), "item_with");
        if search != Search::Contains {
            wanted = match search {
                Search::StartsWith | Search::EndsWith => {
                    self.view("Views", &wanted, &mut site.bindings)
                }
                _ => self.collection(&wanted, &mut site.bindings),
            };
            (shown, pairing) = (self.shown_view(&wanted), "items_with");
        }
        let (family, verb) = match search {
            Search::Contains => ("Search", "contains"),
            Search::AllOf => ("SearchEach", "all_of"),
            Search::AnyOf => ("SearchEach", "any_of"),
            Search::InOrder => ("SearchEach", "in_order"),
            Search::StartsWith => ("SearchEnds", "starts_with"),
            Search::EndsWith => ("SearchEnds", "ends_with"),
        };
        let fold = site.phrase.ignoring_case.is_some();
        let span = wanted.span();
        let rt = self.rt(span);
        let [family, verb, pairing, relation] = [
            family,
            verb,
            pairing,
            if fold { "caseless" } else { "relation" },
        ]
        .map(|name| Ident::new(name, span));
        let relations = quote_spanned!(span=> #rt::#pairing(#view, #wanted));
        let relations = self.settled(relations, operand, None);
        let same = quote_spanned!(span=> #relations.#relation());
        let call =
            quote_spanned!(span=> <_ as #rt::#family<_>>::#verb(#view, #wanted, #same, #fold));
        let claim = site
            .claim(self.shown_view(&view))
            .with_operand(operand, shown);
        let answer = self.local(site.phrase.span);
        site.bindings.push(Binding::of_locals(&answer, call));
        self.judge_verdict(&answer, claim, site.mode)
    }

    fn text_pattern(&mut self, site: &mut Site<'_>, operand: &Operand) -> TokenStream {
        let pattern = self.borrow(operand, &mut site.bindings);
        let text = self.view("Views", &site.subject(), &mut site.bindings);
        let span = text.span();
        let (rt, fold) = (self.rt(span), site.phrase.ignoring_case.is_some());
        let call = match site.phrase.kind {
            Kind::Glob(_) => quote_spanned!(span=> (#rt::matches_glob)(&#text, #pattern, #fold)),
            _ => quote_spanned!(span=> (#rt::matches_regex)(&#text, #pattern)),
        };
        let claim = site.claim(self.shown_view(&text));
        self.ask(
            site,
            &call,
            claim.with_operand(operand, self.shown(&pattern)),
        )
    }
}
