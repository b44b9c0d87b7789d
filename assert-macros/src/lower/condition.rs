//! `&&`, `||` and `!`, and the subject of a sentence.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

use super::inert::{Later, leaves_alone, root};
use super::plain::Kept;
use super::{Binding, Claim, Lowerer, Mode, Subject, reference, scoped};
use crate::syntax::{Condition, Sentence};

/// An earlier operand of `||`. It runs quietly, since a later one may yet pass, and notes what it
/// saw. `recall` explains it from those notes.
struct Deferred {
    run: TokenStream,
    recall: TokenStream,
}

impl Lowerer {
    pub(crate) fn condition(&mut self, condition: &Condition, mode: &Mode) -> TokenStream {
        match condition {
            Condition::Rust(expr) => self.plain(expr, mode),
            Condition::Sentence(sentence) if crate::time::run::runs_subject(sentence) => {
                self.run_sentence(sentence, mode)
            }
            Condition::Sentence(sentence) => self.sentence(sentence, mode),
            Condition::Type(sentence) => self.type_sentence(sentence, mode),
            Condition::Not(inner) => self.condition(inner, &mode.flipped()),
            Condition::Let(binding) => self.let_then(binding, &self.pass(), mode),
            Condition::All(parts) | Condition::Any(parts) => {
                let parts: Vec<&Condition> = parts.iter().collect();
                match needs_all(condition, mode.negated) {
                    true => self.conjunction(&parts, mode),
                    false => self.disjunction(&parts, mode),
                }
            }
        }
    }

    fn sentence(&mut self, sentence: &Sentence, mode: &Mode) -> TokenStream {
        let value = &sentence.subject;
        let subject = Subject::of(self.local(value.span), value);
        let matcher = self.matcher(&sentence.matcher, &subject, mode);
        scoped(vec![Binding::borrowing(&subject.local, value)], matcher)
    }

    pub(super) fn conjunction(&mut self, parts: &[&Condition], mode: &Mode) -> TokenStream {
        let mut outcomes = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            if let Condition::Let(binding) = part {
                let rest = self.conjunction(&parts[index + 1..], mode);
                outcomes.push(self.let_then(binding, &rest, mode));
                break;
            }
            outcomes.push(self.condition(part, mode));
        }
        self.chain(&outcomes, "passed")
    }

    /// Goes on to the next outcome while `goes_on` holds of the last. Rust's own `&&` does that,
    /// so each part drops its temporaries as it would in `assert!`.
    pub(super) fn chain(&self, outcomes: &[TokenStream], goes_on: &str) -> TokenStream {
        let span = Span::mixed_site();
        let goes_on = Ident::new(goes_on, span);
        match outcomes {
            [] => self.pass(),
            [only] => only.clone(),
            _ => quote_spanned!(span=> {
                let mut __latest;
                let _ = #({ __latest = #outcomes; __latest.#goes_on() })&&*;
                __latest
            }),
        }
    }

    fn disjunction(&mut self, parts: &[&Condition], mode: &Mode) -> TokenStream {
        if mode.is_quiet() {
            let outcomes: Vec<_> = parts
                .iter()
                .map(|part| self.condition(part, mode))
                .collect();
            return self.chain(&outcomes, "is_false");
        }
        let (mut notes, mut runs, mut recalls) = (Vec::new(), Vec::new(), Vec::new());
        for (index, part) in parts.iter().enumerate() {
            if index + 1 == parts.len() {
                runs.push(self.condition(part, mode));
                break;
            }
            let deferred = self.deferred(part, mode, &later(&parts[index + 1..]), &mut notes);
            runs.push(deferred.run);
            recalls.push(deferred.recall);
        }
        let alternatives = self.alternatives(&runs, &recalls);
        let span = Span::mixed_site();
        let rt = self.rt(span);
        quote_spanned!(span=> { #(let mut #notes = #rt::None;)* #alternatives })
    }

    /// Tries `runs` in turn. If all are false, `recalls` explain all but the last.
    pub(super) fn alternatives(
        &self,
        runs: &[TokenStream],
        recalls: &[TokenStream],
    ) -> TokenStream {
        let span = Span::mixed_site();
        let (rt, chain) = (self.rt(span), self.chain(runs, "is_false"));
        quote_spanned!(span=> {
            let __last = #chain;
            if __last.is_false() { #rt::either([#(#recalls,)* __last]) } else { __last }
        })
    }

    fn deferred(
        &mut self,
        condition: &Condition,
        mode: &Mode,
        after: &Later<'_>,
        notes: &mut Vec<Ident>,
    ) -> Deferred {
        let span = Span::mixed_site();
        let rt = self.rt(span);
        let parts = match condition {
            Condition::Not(inner) => return self.deferred(inner, &mode.flipped(), after, notes),
            Condition::All(parts) | Condition::Any(parts) => parts,
            _ => {
                let note = self.local(span);
                notes.push(note.clone());
                let (run, miss) = self.noted(condition, &note, mode, after);
                let recall = quote_spanned!(span=> match #note {
                    #rt::None => #rt::Pass,
                    #rt::Some(__note) => #miss,
                });
                return Deferred { run, recall };
            }
        };
        let (mut runs, mut recalls) = (Vec::new(), Vec::new());
        for (index, part) in parts.iter().enumerate() {
            let mut later = after.clone();
            later.conditions.extend(&parts[index + 1..]);
            let deferred = self.deferred(part, mode, &later, notes);
            runs.push(deferred.run);
            recalls.push(deferred.recall);
        }
        match needs_all(condition, mode.negated) {
            true => Deferred {
                run: self.chain(&runs, "passed"),
                recall: self.chain(&recalls, "passed"),
            },
            false => Deferred {
                run: self.chain(&runs, "is_false"),
                recall: quote_spanned!(span=> #rt::either([#(#recalls),*])),
            },
        }
    }

    /// A condition that fills `note` if it fails, and the miss that `__note` then makes.
    fn noted(
        &mut self,
        condition: &Condition,
        note: &Ident,
        mode: &Mode,
        after: &Later<'_>,
    ) -> (TokenStream, TokenStream) {
        let span = Span::mixed_site();
        let rt = self.rt(span);
        if let Condition::Rust(expr) = condition {
            let plain = self.take_apart(expr, mode.negated, Some(after));
            let (mut kept, mut recalled) = (Vec::new(), Vec::new());
            for (role, value) in &plain.values {
                let index = syn::Index::from(kept.len());
                let field = quote_spanned!(span=> __note.#index);
                let (value, recall) = match value {
                    Kept::Reference(value) => (Some(value), Kept::Reference(field)),
                    Kept::Captured(value) => (Some(value), Kept::Captured(field)),
                    Kept::Literal(value) => (None, Kept::Literal(value.clone())),
                    Kept::Nothing => (None, Kept::Nothing),
                };
                kept.extend(value);
                recalled.push((role.clone(), recall));
            }
            let fill =
                quote_spanned!(span=> { #note = #rt::Some((#(#kept,)*)); #rt::Outcome::QUIET });
            let miss = self.miss(self.plain_claim(&plain, &recalled), mode);
            return (plain.run(self, &self.pass(), &fill), miss);
        }
        let outcome = self.condition(condition, &mode.quiet());
        let run = quote_spanned!(span=> {
            let __noted = #outcome;
            if !__noted.passed() { #note = #rt::Some(()); }
            __noted
        });
        let claim = match condition {
            Condition::Sentence(sentence) | Condition::Type(sentence) => {
                let subject = &sentence.subject;
                let lasts = root(&subject.expr).is_some_and(|root| {
                    after.spares(root) && leaves_alone(sentence.matcher_tokens.clone(), root)
                });
                let shown = match lasts {
                    true => self.shown(&reference(&subject.tokens, subject.span)),
                    false => self.absent(),
                };
                Claim::new(
                    &subject.text,
                    sentence.matcher.expectation(mode.negated),
                    shown,
                )
            }
            _ => Claim::new("an earlier condition", "to hold".to_owned(), self.absent()),
        };
        (run, self.miss(claim, mode))
    }
}

fn later<'a>(conditions: &[&'a Condition]) -> Later<'a> {
    Later {
        conditions: conditions.to_vec(),
        ..Later::default()
    }
}

/// Whether every part must pass: so for `a && b`, and for `!(a || b)`.
fn needs_all(condition: &Condition, negated: bool) -> bool {
    matches!(condition, Condition::All(_)) != negated
}
