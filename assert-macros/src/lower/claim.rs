//! What the runtime is told about a phrase, and the two ways to judge one.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote_spanned;
use syn::Expr;

use super::inert::is_literal;
use super::{Lowerer, Mode, at};
use crate::syntax::{Operand, expectation};

/// The value that a matcher is about.
#[derive(Clone)]
pub(crate) struct Subject {
    /// A local that holds a reference to it.
    pub(crate) local: Ident,
    /// What messages call it. An item of a quantifier has no name: its row has an index.
    pub(crate) name: String,
    /// Whether the name needs parentheses before `.field` can follow it.
    is_loose: bool,
    /// What a closure gets, if that is not `local`.
    pub(crate) argument: Option<TokenStream>,
    pub(crate) getter: Option<Getter>,
}

/// The subject is a getter's result, and messages speak of its owner.
#[derive(Clone)]
pub(crate) struct Getter {
    pub(crate) word: String,
    pub(crate) expectation: String,
    /// The owner, if it is worth showing beside the result.
    pub(crate) owner: Option<TokenStream>,
}

impl Subject {
    pub(crate) fn new(local: Ident, name: String) -> Self {
        Self {
            local,
            name,
            is_loose: false,
            argument: None,
            getter: None,
        }
    }

    pub(crate) fn of(local: Ident, operand: &Operand) -> Self {
        use Expr::{Binary, Cast, Range, Reference, Unary};
        Self {
            is_loose: matches!(
                operand.expr,
                Binary(_) | Cast(_) | Range(_) | Reference(_) | Unary(_)
            ),
            ..Self::new(local, operand.text.clone())
        }
    }

    /// A part of this subject. `step` is `.field` or `[2]`.
    pub(crate) fn part(&self, local: Ident, step: &str) -> Self {
        let name = &self.name;
        match self.is_loose {
            true => Self::new(local, format!("({name}){step}")),
            false => Self::new(local, format!("{name}{step}")),
        }
    }
}

/// The fields of the runtime's `Claim`, and the values that go with them.
pub(crate) struct Claim {
    form: &'static str,
    lead: String,
    subject: String,
    expectation: String,
    getter: String,
    roles: Vec<String>,
    /// Expressions of the runtime's `Shown` type: the subject, then one for each role.
    values: Vec<TokenStream>,
    owner: Option<TokenStream>,
}

impl Claim {
    pub(crate) const EQUALITY: &'static str = "=";
    pub(crate) const ORDERING: &'static str = "<";
    pub(crate) const CONDITION: &'static str = "?";
    pub(crate) const QUANTIFIER: &'static str = "*";

    /// `shown` is an expression of the runtime's `Shown` type.
    pub(crate) fn new(subject: &str, expectation: String, shown: TokenStream) -> Self {
        Self {
            form: "",
            lead: String::new(),
            subject: subject.to_owned(),
            expectation,
            getter: String::new(),
            roles: Vec::new(),
            values: vec![shown],
            owner: None,
        }
    }

    pub(crate) fn about(subject: &Subject, wording: &str, mode: &Mode, shown: TokenStream) -> Self {
        let mut claim = Self::new(&subject.name, expectation(wording, mode.negated), shown);
        if let Some(getter) = &subject.getter {
            claim.getter.clone_from(&getter.word);
            claim.expectation.clone_from(&getter.expectation);
            claim.owner.clone_from(&getter.owner);
        }
        claim
    }

    pub(crate) fn form(mut self, form: &'static str) -> Self {
        self.form = form;
        self
    }

    pub(crate) fn lead(mut self, lead: String) -> Self {
        self.lead = lead;
        self
    }

    /// Adds a value that the message shows as `where ROLE is VALUE`.
    pub(crate) fn with(mut self, role: &str, shown: TokenStream) -> Self {
        self.roles.push(role.to_owned());
        self.values.push(shown);
        self
    }

    /// The same for an operand, which has no role if it is a literal.
    pub(crate) fn with_operand(self, operand: &Operand, shown: TokenStream) -> Self {
        match is_literal(&operand.tokens) {
            true => self.with("", shown),
            false => self.with(operand.text.trim_start_matches('&'), shown),
        }
    }

    /// The packed string and the slice of values.
    pub(crate) fn finish(mut self) -> (Literal, TokenStream) {
        if let Some(owner) = self.owner.take() {
            self = self.with(":", owner);
        }
        let form = self.form.to_owned();
        let mut fields = vec![form, self.lead, self.subject, self.expectation, self.getter];
        fields.extend(self.roles);
        let values = self.values;
        let values = quote_spanned!(Span::mixed_site()=> &[#(#values),*]);
        (Literal::string(&fields.join("\0")), values)
    }
}

impl Lowerer {
    /// Shows the value behind a reference.
    pub(crate) fn shown(&self, reference: &dyn quote::ToTokens) -> TokenStream {
        let span = Span::mixed_site();
        let rt = self.rt(span);
        quote_spanned!(span=> #rt::Probe(#reference).show())
    }

    /// The same for a value that is known to have a `Debug`, which saves a method lookup.
    pub(crate) fn shown_debug(&self, reference: &dyn quote::ToTokens) -> TokenStream {
        let span = Span::mixed_site();
        let rt = self.rt(span);
        quote_spanned!(span=> #rt::Shown::Debug(#reference))
    }

    /// Shows `operand`, which `local` borrows.
    pub(crate) fn shown_operand(&self, operand: &Operand, local: &Ident) -> TokenStream {
        match operand.expr {
            Expr::Lit(_) => self.shown_debug(local),
            _ => self.shown(local),
        }
    }

    /// Shows a view, which is held by value.
    pub(crate) fn shown_view(&self, view: &Ident) -> TokenStream {
        self.shown(&quote_spanned!(Span::mixed_site()=> &#view))
    }

    pub(crate) fn absent(&self) -> TokenStream {
        let span = Span::mixed_site();
        let rt = self.rt(span);
        quote_spanned!(span=> #rt::Shown::Absent)
    }

    pub(crate) fn pass(&self) -> TokenStream {
        let span = Span::mixed_site();
        if self.report.is_some() {
            // Clippy would call `()` unneeded, in the user's code.
            return quote_spanned!(span=> {});
        }
        let rt = self.rt(span);
        quote_spanned!(span=> #rt::Pass)
    }

    pub(crate) fn quiet_miss(&self) -> TokenStream {
        let span = Span::mixed_site();
        let rt = self.rt(span);
        quote_spanned!(span=> #rt::Outcome::QUIET)
    }

    /// Fails `claim`.
    pub(crate) fn miss(&self, claim: Claim, mode: &Mode) -> TokenStream {
        let span = Span::mixed_site();
        if mode.is_quiet() {
            return self.quiet_miss();
        }
        let ((claim, values), loud) = (claim.finish(), &mode.volume);
        if let Some((report, first)) = &self.report {
            return quote_spanned!(span=> #report(#first, #claim, #values));
        }
        let rt = self.rt(span);
        quote_spanned!(span=> #rt::miss(#loud, #claim, #values))
    }

    /// Judges a phrase whose test is a `bool`.
    pub(crate) fn judge(&self, test: &TokenStream, claim: Claim, mode: &Mode) -> TokenStream {
        let (mut holds, mut fails) = (self.pass(), self.miss(claim, mode));
        if mode.negated {
            std::mem::swap(&mut holds, &mut fails);
        }
        quote_spanned!(Span::mixed_site()=> if #test { #holds } else { #fails })
    }

    /// Judges a phrase whose test gives one of the runtime's `Answer`s. The claim may name it.
    pub(crate) fn judge_answer(&self, answer: &Ident, claim: Claim, mode: &Mode) -> TokenStream {
        let span = at(answer.span());
        let (rt, refute) = (self.rt(span), self.refute(answer, claim, mode));
        let test = Ident::new(if mode.negated { "lacks" } else { "holds" }, span);
        let pass = self.pass();
        quote_spanned!(span=> if #rt::#test(&#answer) { #pass } else { #refute })
    }

    /// Fails `claim` with what `answer` has to say. An unusable answer is explained in any mode.
    pub(crate) fn refute(&self, answer: &Ident, claim: Claim, mode: &Mode) -> TokenStream {
        let span = at(answer.span());
        let (rt, (claim, values), loud) = (self.rt(span), claim.finish(), &mode.volume);
        match &self.report {
            Some((_, source)) => {
                quote_spanned!(span=> #rt::report_answer(#source, #claim, &#answer, #values))
            }
            None => quote_spanned!(span=> #rt::refute(#loud, #claim, &#answer, #values)),
        }
    }
}
