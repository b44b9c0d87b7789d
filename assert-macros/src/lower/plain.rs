//! Plain Rust: a comparison or any other `bool`, with the values that explain it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::Expr;

use super::capture::{Parts, Position};
use super::inert::Later;
use super::{Claim, Lowerer, Mode, Shown, at};
use crate::syntax::Comparison;
use crate::tokens::text_of;

/// A value that is held until the condition has failed.
pub(super) enum Kept {
    Reference(TokenStream),
    /// A reference that is a constant, and so needs no keeping.
    Literal(TokenStream),
    /// What one of the runtime's capturing ladders gave.
    Captured(TokenStream),
    Nothing,
}

/// A condition, taken apart.
pub(super) struct Plain {
    /// Locals that the test assigns as it goes.
    pub(super) declared: Vec<Ident>,
    /// Patterns and their values, in the order of evaluation.
    pub(super) steps: Vec<(TokenStream, TokenStream)>,
    /// True if the condition is false.
    pub(super) fails: TokenStream,
    pub(super) form: &'static str,
    pub(super) subject: String,
    pub(super) expectation: String,
    /// The subject first. Each has its source text, or none if it is a literal.
    pub(super) values: Vec<(String, Kept)>,
}

impl Lowerer {
    pub(super) fn plain(&mut self, expr: &Expr, mode: &Mode) -> TokenStream {
        if mode.is_quiet() {
            let fails = fails(&expr.to_token_stream(), mode.negated);
            let (pass, miss) = (self.pass(), self.quiet_miss());
            return quote_spanned!(Span::mixed_site()=> if #fails { #miss } else { #pass });
        }
        let plain = self.take_apart(expr, mode.negated, None);
        let miss = self.miss(self.plain_claim(&plain, &plain.values), mode);
        plain.run(self, &self.pass(), &miss)
    }

    /// `after` is given if the values must outlast the condition, and says what runs meanwhile.
    pub(super) fn take_apart(
        &mut self,
        expr: &Expr,
        negated: bool,
        after: Option<&Later<'_>>,
    ) -> Plain {
        let mut parts = Parts {
            lowerer: self,
            outlasts: after.is_some(),
            declared: Vec::new(),
            steps: Vec::new(),
            values: Vec::new(),
        };
        let nothing = Later::default();
        let later = after.unwrap_or(&nothing);
        if let Expr::Binary(binary) = expr
            && let Some(comparison) = Comparison::of(&binary.op)
        {
            return parts.comparison(binary, comparison, negated, later);
        }
        let test = parts.side(expr, later, Position::FIRST);
        parts.values.insert(0, (String::new(), Kept::Nothing));
        Plain {
            declared: parts.declared,
            steps: parts.steps,
            fails: fails_at(first_span(&expr.to_token_stream()), &test, negated),
            form: Claim::CONDITION,
            subject: text_of(expr),
            expectation: format!("to be {}", !negated),
            values: parts.values,
        }
    }

    /// The claim of `plain`, with `values` in place of its own.
    pub(super) fn plain_claim(&self, plain: &Plain, values: &[(String, Kept)]) -> Claim {
        let shown = |kept: &Kept| match kept {
            Kept::Reference(reference) => self.shown(reference),
            Kept::Literal(reference) => self.shown_debug(reference),
            Kept::Captured(captured) => {
                Shown::Ready(quote_spanned!(Span::mixed_site()=> #captured.show()))
            }
            Kept::Nothing => self.absent(),
        };
        let claim = Claim::new(
            &plain.subject,
            plain.expectation.clone(),
            shown(&values[0].1),
        );
        let add = |claim: Claim, (role, kept): &(String, Kept)| claim.with(role, shown(kept));
        let needed = values
            .iter()
            .rposition(|value| !matches!(value.1, Kept::Nothing));
        values[1..=needed.unwrap_or(0)]
            .iter()
            .fold(claim.form(plain.form), add)
    }
}

/// As in `assert!`, the condition need only have a `!` that gives a `bool`.
pub(super) fn fails(test: &TokenStream, negated: bool) -> TokenStream {
    fails_at(first_span(test), test, negated)
}

fn first_span(code: &TokenStream) -> Span {
    let first = code.clone().into_iter().next();
    at(first.map_or_else(Span::call_site, |token| token.span()))
}

fn fails_at(span: Span, test: &TokenStream, negated: bool) -> TokenStream {
    match negated {
        true => quote_spanned!(span=> !!(#test)),
        false => quote_spanned!(span=> !(#test)),
    }
}

impl Plain {
    pub(super) fn run(
        &self,
        lowerer: &Lowerer,
        pass: &TokenStream,
        miss: &TokenStream,
    ) -> TokenStream {
        let span = Span::mixed_site();
        let (fails, declared) = (&self.fails, &self.declared);
        // A `match`, unlike an `if`, keeps the temporaries that the values may borrow from.
        let mut body = match self.form == Claim::CONDITION && !declared.is_empty() {
            true => {
                // As a field, the test is known to need a `bool`, and a wrong type is blamed on it.
                let (span, rt) = (first_span(fails), lowerer.rt(span));
                quote_spanned!(span=> match #rt::Truth(#fails).0 { true => #miss, false => #pass })
            }
            false if lowerer.report.is_some() => quote_spanned!(span=> if #fails { #miss }),
            false => quote_spanned!(span=> if #fails { #miss } else { #pass }),
        };
        for (pattern, value) in self.steps.iter().rev() {
            body = quote_spanned!(span=> match #value { #pattern => #body });
        }
        match declared.is_empty() {
            true => body,
            false => quote_spanned!(span=> { #(let #declared;)* #body }),
        }
    }
}
