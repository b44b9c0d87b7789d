//! `panics` and `completes within`. Their subject is not a value: it runs under watch, and the
//! phrases then ask how it ended.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use syn::{Error, Expr, Result};

use super::awaits;
use crate::lower::{Lowerer, Mode, Site, Subject, at, let_in, reference};
use crate::parse::Cursor;
use crate::syntax::{Kind, Matcher, Operand, Phrase, Sentence};
use crate::tokens::trees;
use crate::validate;

pub(crate) enum Run {
    /// With a part of the message, if one is given.
    Panics(Option<Operand>),
    Completes(Operand),
}

impl Cursor<'_> {
    pub(crate) fn run_phrase(&mut self, verb: &str) -> Result<(Kind, String)> {
        let start = self.at;
        let (run, verb) = if verb == "completes" {
            self.expect("within", "completes within 500ms")?;
            (Run::Completes(self.operand("a duration")?), "complete")
        } else if self.eat("with") {
            (
                Run::Panics(Some(self.operand("a part of the message")?)),
                "panic",
            )
        } else {
            (Run::Panics(None), "panic")
        };
        let wording = format!("{verb} {}", self.text_since(start));
        Ok((Kind::Run(run), wording.trim_end().to_owned()))
    }
}

/// The phrases that speak of the sentence's own subject.
fn phrases(matcher: &Matcher) -> Vec<&Phrase> {
    match matcher {
        Matcher::Phrase(phrase) => vec![phrase],
        Matcher::Not(inner) => phrases(inner),
        Matcher::All(parts) | Matcher::Any(parts) => {
            let mut all = Vec::new();
            for part in parts {
                all.append(&mut phrases(part));
            }
            all
        }
    }
}

pub(crate) fn runs_subject(sentence: &Sentence) -> bool {
    let mut phrases = phrases(&sentence.matcher).into_iter();
    phrases.any(|phrase| matches!(phrase.kind, Kind::Run(_)))
}

pub(crate) fn misplaced(phrase: &Phrase) -> Error {
    let message = "here the subject is a value, and there is no code to run: \
                   write `EXPRESSION panics` or `EXPRESSION completes within ..` as a condition";
    Error::new(phrase.span, message)
}

pub(crate) fn validate(sentence: &Sentence) -> Result<()> {
    if let Some(message) = runs_nothing(&sentence.subject.expr) {
        return Err(Error::new_spanned(&sentence.subject.tokens, message));
    }
    let mut limits = 0;
    for phrase in phrases(&sentence.matcher) {
        limits += usize::from(matches!(phrase.kind, Kind::Run(Run::Completes(_))));
        let refusal = match phrase.kind {
            Kind::Run(_) if limits > 1 => "a subject runs once, so it takes one `completes within`",
            Kind::Run(_) => {
                phrase
                    .which
                    .iter()
                    .try_for_each(|which| validate::matcher(&which.matcher))?;
                continue;
            }
            _ => "`panics` and `completes` do not keep the subject's value: check it on its own",
        };
        return Err(Error::new(phrase.span, refusal));
    }
    Ok(())
}

/// What the syntax alone gives away. The runtime's `has_run` refuses the rest by type.
fn runs_nothing(subject: &Expr) -> Option<&'static str> {
    match subject {
        Expr::Paren(inner) => runs_nothing(&inner.expr),
        Expr::Group(inner) => runs_nothing(&inner.expr),
        Expr::Reference(inner) => runs_nothing(&inner.expr),
        Expr::Field(field) => runs_nothing(&field.base),
        Expr::Closure(_) => {
            Some("this closure is never called: write its body alone, without `||`")
        }
        Expr::Async(_) => Some("this future is never awaited: add `.await`"),
        Expr::Path(_) | Expr::Lit(_) => {
            Some("this runs no code: call it with `()`, or if it is a future, add `.await`")
        }
        _ => None,
    }
}

impl Lowerer {
    pub(crate) fn run_sentence(&mut self, sentence: &Sentence, mode: &Mode) -> TokenStream {
        let (span, code) = (Span::mixed_site(), &sentence.subject);
        let rt = self.rt(span);
        let (mut catches, mut limit) = (false, quote_spanned!(span=> #rt::None));
        for phrase in phrases(&sentence.matcher) {
            match &phrase.kind {
                Kind::Run(Run::Completes(Operand { tokens, .. })) => {
                    limit = quote_spanned!(span=> #rt::Some(#tokens));
                }
                _ => catches = true,
            }
        }
        // The value is formatted only where to return at all is to fail.
        let value = self.local(code.span);
        let must_panic = catches && !mode.negated && matches!(sentence.matcher, Matcher::Phrase(_));
        let returned = match must_panic && !mode.is_quiet() {
            true => {
                let shown = self.shown(&value);
                quote_spanned!(span=> #rt::Returned::of(#shown))
            }
            false => quote_spanned!(span=> #rt::Returned::UNSEEN),
        };
        let placed = self.rt(at(code.span));
        let guard = quote_spanned!(at(code.span)=> #placed::has_run(#placed::results(#value).view(#value)););
        let body = let_in(
            &value,
            &reference(&code.tokens, code.span),
            &quote_spanned!(span=> { #guard #returned }),
        );
        let body = quote_spanned!(span=> {
            #[allow(unreachable_code, unused_variables, clippy::diverging_sub_expression)]
            let __returned = #body;
            #[allow(unreachable_code)]
            __returned
        });
        let run = match awaits::first(&trees(code.tokens.clone())) {
            Some(_) => quote_spanned!(span=> &#rt::run_async(#catches, #limit, async #body).await),
            None => quote_spanned!(span=> &#rt::run(#catches, #limit, || #body)),
        };
        let subject = Subject::of(self.local(code.span), code);
        let matcher = self.matcher(&sentence.matcher, &subject, mode);
        let_in(&subject.local, &run, &matcher)
    }

    pub(crate) fn run_phrase(&mut self, site: &mut Site<'_>, run: &Run) -> TokenStream {
        let (ran, span) = (site.subject(), at(site.phrase.span));
        let mut claim = site.claim(self.absent());
        let which = site.phrase.which.as_ref();
        let asks_type = which.is_some_and(|which| {
            let mut phrases = phrases(&which.matcher).into_iter();
            phrases.any(|phrase| matches!(&phrase.kind, Kind::Word(word) if word.name == "of_type"))
        });
        let call = match run {
            Run::Completes(_) => quote_spanned!(span=> #ran.completes()),
            Run::Panics(Some(part)) => {
                let local = self.borrow(part, &mut site.bindings);
                claim = claim.with_operand(part, self.shown(&local));
                quote_spanned!(local.span()=> #ran.panics_with(#local))
            }
            Run::Panics(None) if which.is_some() && !asks_type => {
                quote_spanned!(span=> #ran.panics_with(""))
            }
            Run::Panics(None) => quote_spanned!(span=> #ran.panics()),
        };
        let Some(which) = which else {
            return self.ask(site, &call, claim);
        };
        let (answer, rt) = (self.local(span), self.rt(span));
        let name = if asks_type { "payload" } else { "message" };
        let found = Subject::new(self.local(span), format!("the panic's {name}"));
        let inner = self.matcher(&which.matcher, &found, site.mode);
        let (local, otherwise) = (&found.local, self.judge_answer(&answer, claim, site.mode));
        let body = quote_spanned!(span=> match { #rt::Which(&#answer) }.found() {
            #rt::Some(#local) => #inner,
            #rt::None => #otherwise,
        });
        let_in(&answer, &call, &body)
    }
}
