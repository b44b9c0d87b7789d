//! `and`, `or` and `not`.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

use super::inert::root;
use super::{Claim, Lowerer, Mode, Subject, reference};
use crate::syntax::{Kind, Matcher, Phrase};

impl Lowerer {
    pub(crate) fn matcher(
        &mut self,
        matcher: &Matcher,
        subject: &Subject,
        mode: &Mode,
    ) -> TokenStream {
        let each = |lowerer: &mut Self, parts: &[Matcher], mode: &Mode| -> Vec<TokenStream> {
            parts
                .iter()
                .map(|part| lowerer.matcher(part, subject, mode))
                .collect()
        };
        match matcher {
            Matcher::Phrase(phrase) => self.phrase(phrase, subject, mode),
            Matcher::Not(inner) => self.matcher(inner, subject, &mode.flipped()),
            Matcher::All(parts) => {
                self.as_a_whole(matcher.expectation(true), subject, mode, |lowerer, mode| {
                    let outcomes = each(lowerer, parts, mode);
                    lowerer.clauses(outcomes)
                })
            }
            Matcher::Any(parts) if mode.negated || mode.is_quiet() => {
                let outcomes = each(self, parts, mode);
                self.chain(&outcomes, if mode.negated { "passed" } else { "is_false" })
            }
            Matcher::Any(parts) => {
                let (earlier, last) = parts.split_at(parts.len() - 1);
                let mut runs = each(self, earlier, &mode.quiet());
                runs.extend(each(self, last, mode));
                let recall = |index| self.recall(&parts[index], &parts[index + 1..], subject, mode);
                let recalls: Vec<_> = (0..earlier.len()).map(recall).collect();
                self.alternatives(&runs, &recalls)
            }
        }
    }

    /// Runs every outcome, and keeps every failure.
    pub(crate) fn clauses(&self, mut outcomes: Vec<TokenStream>) -> TokenStream {
        if outcomes.len() < 2 {
            return outcomes.pop().unwrap_or_else(|| self.pass());
        }
        let span = Span::mixed_site();
        let (rt, source, raises) = (self.rt(span), &self.source, self.raises);
        quote_spanned!(span=> {
            let mut __clauses = #rt::Clauses::new(#source, #raises);
            #(__clauses.add(#outcomes);)*
            __clauses.finish()
        })
    }

    /// For a part whose negation cannot be pushed down: `lower` is never asked to negate.
    pub(crate) fn as_a_whole(
        &mut self,
        negated_expectation: String,
        subject: &Subject,
        mode: &Mode,
        lower: impl FnOnce(&mut Self, &Mode) -> TokenStream,
    ) -> TokenStream {
        if !mode.negated {
            return lower(self, mode);
        }
        let span = Span::mixed_site();
        let outcome = lower(self, &mode.flipped().quiet());
        let claim = Claim::new(
            &subject.name,
            negated_expectation,
            self.shown(&subject.local),
        );
        let (rt, miss) = (self.rt(span), self.miss(claim, mode));
        quote_spanned!(span=> {
            let __whole = #outcome;
            if __whole.passed() { #miss } else if __whole.is_false() { #rt::Pass } else { __whole }
        })
    }

    /// Explains an earlier alternative, which ran quietly, from the subject.
    fn recall(
        &self,
        part: &Matcher,
        later: &[Matcher],
        subject: &Subject,
        mode: &Mode,
    ) -> TokenStream {
        let getter = |matcher| match phrase_of(matcher).map(|phrase| &phrase.kind) {
            Some(Kind::Getter(name, Some(_))) => Some(name),
            _ => None,
        };
        // The last alternative shows the same getter's value, which says more than the subject.
        let shown = match getter(part).is_some() && getter(part) == later.last().and_then(getter) {
            true => self.absent(),
            false => self.shown(&subject.local),
        };
        let mut claim = Claim::new(&subject.name, part.expectation(false), shown);
        if let Some(Kind::Compare(_, operand) | Kind::In(operand) | Kind::Search(_, operand)) =
            phrase_of(part).map(|phrase| &phrase.kind)
            && let Some(root) = root(&operand.expr)
            && later
                .iter()
                .all(|later| !may_take(later, &root.to_string()))
        {
            claim = claim.with(
                &operand.text,
                self.shown(&reference(&operand.tokens, operand.span)),
            );
        }
        self.miss(claim, mode)
    }
}

fn phrase_of(matcher: &Matcher) -> Option<&Phrase> {
    match matcher {
        Matcher::Phrase(phrase) => Some(phrase),
        Matcher::Not(inner) => phrase_of(inner),
        Matcher::All(_) | Matcher::Any(_) => None,
    }
}

/// Whether `matcher` names `variable`, and so might move it.
fn may_take(matcher: &Matcher, variable: &str) -> bool {
    let text = matcher.expectation(false);
    let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.any(|word| word == variable)
}
