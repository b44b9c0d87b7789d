//! `let PATTERN = VALUE` as a condition.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::{Expr, UnOp};

use super::inert::root;
use super::{Claim, Lowerer, Mode, Shown, reference};
use crate::syntax::{Check, Condition, Let, unwrapped};
use crate::tokens::{anywhere, is_punct};

impl Lowerer {
    /// A `let` whose bindings last through `then` alone.
    pub(super) fn let_then(
        &mut self,
        binding: &Let,
        then: &TokenStream,
        mode: &Mode,
    ) -> TokenStream {
        let span = Span::mixed_site();
        let (pattern, value) = (&binding.pattern.tokens, &binding.value.tokens);
        let miss = self.miss(
            claim(binding, self.shown(&quote_spanned!(span=> __other))),
            mode,
        );
        quote_spanned!(span=> {
            #[deny(non_snake_case)]
            let __bound = match (#value) {
                #pattern => #then,
                #[allow(unreachable_patterns)]
                ref __other => #miss,
            };
            __bound
        })
    }

    /// A `check!` with `let` in it, as statements, so that its bindings stay in the user's block.
    pub(super) fn check_with_bindings(&mut self, check: &Check) -> Option<TokenStream> {
        let span = Span::mixed_site();
        let parts: Vec<&Condition> = match &check.condition {
            Condition::All(parts) => parts.iter().collect(),
            single => vec![single],
        };
        let last_let = parts
            .iter()
            .rposition(|part| matches!(part, Condition::Let(_)))?;
        let (rt, source, reason) = (self.rt(span), self.source.clone(), self.reason(check));
        // What follows needs the bindings, so a failure up to the last `let` cannot return.
        let leave = match self.ends_attempt {
            true => quote_spanned!(span=> return #rt::give_up),
            false => quote_spanned!(span=> #rt::abandon),
        };
        let abandon =
            |outcome: &TokenStream| quote_spanned!(span=> #leave(#outcome, #source, #reason));
        let (mut statements, mut binds) = (TokenStream::new(), false);
        for part in &parts[..=last_let] {
            statements.extend(match part {
                Condition::Let(binding) => {
                    binds |= has_bindings(binding);
                    self.let_else(binding, &abandon)
                }
                other => {
                    let outcome = self.condition(other, &Mode::LOUD);
                    let abandon = abandon(&quote_spanned!(span=> __outcome));
                    quote_spanned!(span=> {
                        let __outcome = #outcome;
                        if !__outcome.passed() { #abandon }
                    })
                }
            });
        }
        if last_let + 1 < parts.len() {
            let outcome = self.conjunction(&parts[last_let + 1..], &Mode::LOUD);
            statements.extend(self.fail_on(&outcome, check));
        }
        // With nothing to leave in scope, the check can stand wherever an expression can.
        Some(if binds {
            statements
        } else {
            quote_spanned!(span=> { #statements })
        })
    }

    fn let_else(
        &mut self,
        binding: &Let,
        abandon: &dyn Fn(&TokenStream) -> TokenStream,
    ) -> TokenStream {
        let span = Span::mixed_site();
        let (rt, pattern, value) = (
            self.rt(span),
            &binding.pattern.tokens,
            &binding.value.tokens,
        );
        let local = self.local(binding.value.span);
        let miss = |shown| self.miss(claim(binding, shown), &Mode::LOUD);
        let borrowed = |value: &TokenStream| self.shown(&reference(value, binding.value.span));
        let (before, value, miss) = match unwrapped(&binding.value.expr) {
            place if is_steady(place) => (None, value.clone(), miss(borrowed(value))),
            // Only a `let` of its own makes the temporary behind a `&` last.
            Expr::Reference(_) => {
                let local = quote_spanned!(span=> #local);
                let before = quote_spanned!(span=> let #local = #value;);
                (Some(before), local.clone(), miss(borrowed(&local)))
            }
            Expr::Field(_) | Expr::Index(_) | Expr::Path(_) | Expr::Unary(_) => {
                (None, value.clone(), miss(self.absent()))
            }
            // In `else` the value is gone, so it is tried, and explained, on its way in.
            _ => {
                let tried = quote_spanned!(span=> __tried);
                let (matches, miss) = (self.matches(&tried, pattern, None), miss(borrowed(&tried)));
                let value = quote_spanned!(span=> match (#value) {
                    mut __tried => {
                        #[allow(unused_variables, unused_mut)]
                        let __fits = #matches;
                        #local = if __fits { #rt::Pass } else { #miss };
                        __tried
                    }
                });
                (
                    Some(quote_spanned!(span=> let #local;)),
                    value,
                    quote_spanned!(span=> #local),
                )
            }
        };
        let abandon = abandon(&miss);
        quote_spanned!(span=>
            #before
            #[deny(non_snake_case)]
            #[allow(irrefutable_let_patterns)]
            let (#pattern) = (#value) else { #abandon };
        )
    }

    /// Whether `place` matches. The guard sees the bindings by value, as in `matches!`, but it
    /// leaves by `break`, so the arm is never entered and nothing is moved.
    pub(super) fn matches(
        &self,
        place: &TokenStream,
        pattern: &TokenStream,
        guard: Option<&TokenStream>,
    ) -> TokenStream {
        let span = Span::mixed_site();
        let guard = guard.map_or_else(
            || quote_spanned!(span=> true),
            |guard| quote_spanned!(span=> (#guard)),
        );
        // A variant that is not in scope would be a binding, and match everything.
        quote_spanned!(span=> {
            #[deny(non_snake_case)]
            #[allow(clippy::diverging_sub_expression)]
            let __matches = '__matched: {
                match #place { #pattern if #guard && break '__matched true => false, _ => false }
            };
            __matches
        })
    }
}

fn claim(binding: &Let, shown: Shown) -> Claim {
    Claim::new(
        &binding.value.text,
        format!("to match {}", binding.pattern.text),
        shown,
    )
}

/// Whether reading the place a second time, after a failure, gives the same value.
fn is_steady(expr: &Expr) -> bool {
    match unwrapped(expr) {
        Expr::Field(field) => is_steady(&field.base),
        Expr::Unary(unary) => matches!(unary.op, UnOp::Deref(_)) && is_steady(&unary.expr),
        Expr::Index(index) => {
            let is_fixed = matches!(&*index.index, Expr::Lit(_))
                || matches!(&*index.index, Expr::Range(all) if all.start.is_none() && all.end.is_none());
            is_fixed && is_steady(&index.expr)
        }
        other => root(other).is_some(),
    }
}

fn has_bindings(binding: &Let) -> bool {
    anywhere(binding.pattern.tokens.clone(), &|rest| match &rest[0] {
        TokenTree::Ident(name) => {
            let name = name.to_string();
            !name.starts_with(char::is_uppercase)
                && !["_", "true", "false"].contains(&&*name)
                && !is_punct(rest.get(1), ':')
        }
        _ => false,
    })
}
