//! The commonest checks have one phrase. They need no `Outcome`: a failure is handed on where it
//! is found, which leaves the compiler much less to do.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use super::{Claim, Lowerer, Mode, Shown, at};
use crate::syntax::{Check, Condition, Kind, Matcher, Quantifier, Test};
use crate::tokens::anywhere;

/// Where a failure goes.
pub(super) enum Report {
    /// It fails the check.
    Check,
    /// It is counted by a quantifier.
    Item { tally: Ident, item: Shown },
}

impl Lowerer {
    /// Lowers a part to a statement.
    pub(super) fn directly(
        &mut self,
        report: Report,
        lower: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        self.report = Some(report);
        let statement = lower(self);
        self.report = None;
        statement
    }

    /// A `check!` that can panic on the spot, because it holds no temporary that might be a lock.
    pub(super) fn direct_check(&mut self, check: &Check) -> Option<TokenStream> {
        let tokens = match &check.condition {
            Condition::Rust(expr) => quote::ToTokens::to_token_stream(expr),
            Condition::Sentence(sentence) if is_all_of_closure(&sentence.matcher) => {
                sentence.subject.tokens.clone()
            }
            Condition::Sentence(sentence) if is_one_test(&sentence.matcher) => {
                let (subject, matcher) = (&sentence.subject.tokens, &sentence.matcher_tokens);
                quote::quote!(#subject #matcher)
            }
            _ => return None,
        };
        let has_code = anywhere(tokens, &|rest| {
            matches!(&rest[0], TokenTree::Group(group) if group.delimiter() != Delimiter::Bracket)
                || crate::tokens::is_word(rest.first(), "await")
        });
        if has_code || check.reason.is_some() || self.ends_attempt {
            return None;
        }
        Some(self.directly(Report::Check, |lowerer| {
            lowerer.condition(&check.condition, &Mode::LOUD)
        }))
    }

    /// The call that fails `claim`. The runtime's `evaluate::direct` has its methods.
    pub(super) fn reported(
        &self,
        report: &Report,
        claim: Claim,
        answer: Option<&Ident>,
    ) -> TokenStream {
        let (mut text, mut others) = claim.packed();
        let probe = others
            .iter()
            .position(|value| matches!(value, Shown::Probe(_)));
        let position = probe.unwrap_or(0);
        let (Shown::Probe(value) | Shown::Ready(value)) = others.remove(position);
        if matches!(report, Report::Check) {
            text = format!("{}\0{text}", self.source);
        }
        let span = Span::mixed_site();
        match (report, answer) {
            (Report::Item { tally, item }, _) => quote_spanned!(span=>
                #value.report_item(&mut #tally.count, #item, #text, #position, [#(#others),*])
            ),
            (_, Some(answer)) => quote_spanned!(at(answer.span())=>
                #value.report_answer(&#answer, #text, #position, [#(#others),*])
            ),
            (_, None) => quote_spanned!(span=> #value.report(#text, #position, [#(#others),*])),
        }
    }
}

fn is_one_test(matcher: &Matcher) -> bool {
    match matcher {
        Matcher::Not(inner) => is_one_test(inner),
        Matcher::Phrase(phrase) => match &phrase.kind {
            _ if phrase.which.is_some() => false,
            Kind::Getter(name, _) => name == "count" || name == "len",
            kind => matches!(
                kind,
                Kind::Compare(..) | Kind::In(_) | Kind::Search(..) | Kind::Word(_)
            ),
        },
        _ => false,
    }
}

/// Its temporaries end with each item, and its tally can raise the failure.
fn is_all_of_closure(matcher: &Matcher) -> bool {
    matches!(matcher, Matcher::Phrase(phrase)
        if matches!(phrase.kind, Kind::Quantified(Quantifier::All, Test::Closure(_))))
}

/// Whether a quantifier's test is one `bool`, which can never be unusable.
pub(super) fn is_one_bool(test: &Test) -> bool {
    match test {
        Test::Closure(closure) => {
            matches!(closure.condition, Condition::Rust(_))
                && !super::quantifier::may_leave(closure.body.clone())
        }
        Test::Matcher(Matcher::Phrase(phrase)) => matches!(phrase.kind, Kind::Compare(..)),
        _ => false,
    }
}
