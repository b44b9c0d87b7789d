//! Syntax tree to calls on the runtime.
//!
//! Every part of a check becomes an expression of the runtime's `Outcome` type. Negation is pushed
//! down to the phrases, so that each can say what it expected.

mod binding;
mod capture;
mod claim;
mod condition;
mod direct;
mod equivalence;
mod hints;
mod inert;

#[cfg(feature = "json")]
mod json;
mod matcher;
pub(crate) mod phrase;
mod plain;
mod quantifier;
mod shape;
mod shown;
mod types;
mod vocabulary;
mod word;

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote_spanned};

use crate::syntax::{Check, Operand};
pub(crate) use claim::{Claim, Subject};
pub(crate) use phrase::Site;
pub(crate) use shown::Shown;

pub(crate) struct Lowerer {
    pub(crate) krate: TokenTree,
    source: String,
    /// Whether a failure is raised, as opposed to returned.
    raises: bool,
    /// Whether the check stands directly in a retry's attempt, and leaves it by `return`.
    pub(crate) ends_attempt: bool,
    locals: usize,
    /// While a matcher is to run many times: its operands, which must be evaluated once, before.
    hoisted: Option<Vec<Binding>>,
    /// While a part is lowered to a statement: where its failure goes.
    report: Option<direct::Report>,
}

/// How a part of a check is to be judged.
#[derive(Clone)]
pub(crate) struct Mode {
    pub(crate) negated: bool,
    pub(crate) volume: Volume,
}

/// Whether a failing part explains itself. One that need not fail the check stays quiet.
#[derive(Clone)]
pub(crate) enum Volume {
    Loud,
    Quiet,
    /// Loud if this `bool` expression says so.
    If(TokenStream),
}

/// A local of the expansion, and its value.
pub(crate) struct Binding {
    pub(crate) local: Ident,
    pub(crate) value: TokenStream,
    /// Whether the value may borrow from a temporary of the user's.
    has_temporaries: bool,
}

impl Binding {
    /// A value that is made from locals alone.
    pub(crate) fn of_locals(local: &Ident, value: TokenStream) -> Self {
        Self {
            local: local.clone(),
            value,
            has_temporaries: false,
        }
    }

    fn borrowing(local: &Ident, operand: &Operand) -> Self {
        Self {
            has_temporaries: !inert::is_still(&operand.expr),
            ..Self::of_locals(local, reference(&operand.tokens, operand.span))
        }
    }
}

/// Code of ours, placed at the user's token: errors point there, but lints and names stay out.
pub(crate) fn at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

impl Mode {
    pub(crate) const LOUD: Self = Self {
        negated: false,
        volume: Volume::Loud,
    };

    pub(crate) fn flipped(&self) -> Self {
        self.negated(!self.negated)
    }

    pub(crate) fn negated(&self, negated: bool) -> Self {
        Self {
            negated,
            volume: self.volume.clone(),
        }
    }

    pub(crate) fn quiet(&self) -> Self {
        Self {
            negated: self.negated,
            volume: Volume::Quiet,
        }
    }

    pub(crate) fn is_quiet(&self) -> bool {
        matches!(self.volume, Volume::Quiet)
    }
}

/// Not a `TokenStream`, since each of those that is interpolated costs calls into the compiler.
pub(crate) struct RuntimePath {
    krate: TokenTree,
    span: Span,
}

impl ToTokens for RuntimePath {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append(self.krate.clone());
        for spacing in [Spacing::Joint, Spacing::Alone] {
            let mut colon = Punct::new(':', spacing);
            colon.set_span(self.span);
            tokens.append(colon);
        }
        tokens.append(Ident::new("__rt", self.span));
    }
}

impl ToTokens for Volume {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Loud => true.to_tokens(tokens),
            Self::Quiet => false.to_tokens(tokens),
            Self::If(loud) => loud.to_tokens(tokens),
        }
    }
}

impl Lowerer {
    pub(crate) fn new(krate: &TokenTree, source: &str, raises: bool) -> Self {
        Self {
            krate: krate.clone(),
            source: source.to_owned(),
            raises,
            ends_attempt: false,
            locals: 0,
            hoisted: None,
            report: None,
        }
    }

    pub(crate) fn check(&mut self, check: &Check) -> TokenStream {
        if let Some(statements) = self.check_with_bindings(check) {
            return statements;
        }
        if let Some(statement) = self.direct_check(check) {
            return statement;
        }
        let outcome = self.condition(&check.condition, &Mode::LOUD);
        self.fail_on(&outcome, check)
    }

    /// The outcome has its own `let`, so that lock guards are released before the panic.
    fn fail_on(&self, outcome: &TokenStream, check: &Check) -> TokenStream {
        let (span, source) = (Span::mixed_site(), &self.source);
        let rt = self.rt(span);
        let fail = match &check.reason {
            _ if self.ends_attempt => {
                let reason = self.reason(check);
                quote_spanned!(span=> return #rt::give_up(#rt::Fail(__miss), #source, #reason))
            }
            None => quote_spanned!(span=> #rt::fail(__miss, #source)),
            Some(reason) => {
                quote_spanned!(span=> #rt::fail_because(__miss, #source, #rt::format!(#reason)))
            }
        };
        quote_spanned!(span=> {
            let __outcome = #outcome;
            if let #rt::Fail(__miss) = __outcome { #fail }
        })
    }

    pub(crate) fn try_check(&mut self, check: &Check) -> TokenStream {
        let outcome = self.condition(&check.condition, &Mode::LOUD);
        let (span, source, reason) = (Span::mixed_site(), &self.source, self.reason(check));
        let rt = self.rt(span);
        quote_spanned!(span=> #rt::checked({
            let __outcome = #outcome;
            match __outcome {
                #rt::Pass => #rt::Ok(()),
                #rt::Fail(__miss) => #rt::Err(__miss.into_failure(#source, #reason)),
            }
        }))
    }

    /// An `Option<String>`, to be evaluated only on failure.
    fn reason(&self, check: &Check) -> TokenStream {
        let span = Span::mixed_site();
        let rt = self.rt(span);
        match &check.reason {
            None => quote_spanned!(span=> #rt::None),
            Some(reason) => quote_spanned!(span=> #rt::Some(#rt::format!(#reason))),
        }
    }

    /// The path of the runtime's module for expansions.
    pub(crate) fn rt(&self, span: Span) -> RuntimePath {
        let mut krate = self.krate.clone();
        krate.set_span(krate.span().located_at(span));
        RuntimePath { krate, span }
    }

    /// A fresh name. An error about its value points at `span`.
    pub(crate) fn local(&mut self, span: Span) -> Ident {
        self.locals += 1;
        Ident::new(&format!("__v{}", self.locals), at(span))
    }

    /// Names `value`. It is evaluated by [`scoped`] on `bindings`, or earlier if it is hoisted.
    pub(crate) fn bind(
        &mut self,
        value: TokenStream,
        span: Span,
        bindings: &mut Vec<Binding>,
    ) -> Ident {
        let local = self.local(span);
        let list = self.hoisted.as_mut().unwrap_or(bindings);
        list.push(Binding {
            has_temporaries: true,
            ..Binding::of_locals(&local, value)
        });
        local
    }

    /// Names a reference to `operand`.
    pub(crate) fn borrow(&mut self, operand: &Operand, bindings: &mut Vec<Binding>) -> Ident {
        let local = self.local(operand.span);
        let list = self.hoisted.as_mut().unwrap_or(bindings);
        list.push(Binding::borrowing(&local, operand));
        local
    }

    /// Lowers code that will run many times. Returns it with the operands to evaluate before it,
    /// unless an enclosing loop takes those.
    pub(crate) fn hoisting<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> (T, Vec<Binding>) {
        if self.hoisted.is_some() {
            return (lower(self), Vec::new());
        }
        self.hoisted = Some(Vec::new());
        let lowered = lower(self);
        (lowered, self.hoisted.take().unwrap_or_default())
    }
}

pub(crate) fn reference(value: &TokenStream, span: Span) -> TokenStream {
    quote_spanned!(at(span)=> &(#value))
}

/// `body`, with `bindings` in scope. A `let` is cheaper to compile, but only a `match` keeps
/// temporaries alive.
pub(crate) fn scoped(mut bindings: Vec<Binding>, mut body: TokenStream) -> TokenStream {
    while !bindings.is_empty() {
        let simple = bindings.iter().rposition(|binding| binding.has_temporaries);
        let simple = bindings.split_off(simple.map_or(0, |at| at + 1));
        if !simple.is_empty() {
            let locals = simple.iter().map(|binding| &binding.local);
            let values = simple.iter().map(|binding| &binding.value);
            body = quote_spanned!(Span::mixed_site()=> { #(let #locals = #values;)* #body });
        }
        if let Some(binding) = bindings.pop() {
            body = let_in(&binding.local, &binding.value, &body);
        }
    }
    body
}

pub(crate) fn let_in(local: &Ident, value: &TokenStream, body: &TokenStream) -> TokenStream {
    quote_spanned!(Span::mixed_site()=> match #value { #local => #body })
}
