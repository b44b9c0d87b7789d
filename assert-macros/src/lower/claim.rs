//! What the runtime is told about a phrase, and the two ways to judge one.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote_spanned;
use syn::Expr;

use super::inert::is_literal;
use super::{Lowerer, Mode, Shown, at};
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
    pub(crate) owner: Option<Shown>,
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
    /// The subject, then one for each role.
    values: Vec<Shown>,
    owner: Option<Shown>,
}

impl Claim {
    pub(crate) const EQUALITY: &'static str = "=";
    pub(crate) const ORDERING: &'static str = "<";
    pub(crate) const CONDITION: &'static str = "?";
    pub(crate) const QUANTIFIER: &'static str = "*";

    pub(crate) fn new(subject: &str, expectation: String, shown: Shown) -> Self {
        Self {
            values: vec![shown],
            ..Self::without_values(subject, expectation)
        }
    }

    /// For a phrase whose values the runtime gathers itself.
    pub(crate) fn without_values(subject: &str, expectation: String) -> Self {
        Self {
            form: "",
            lead: String::new(),
            subject: subject.to_owned(),
            expectation,
            getter: String::new(),
            roles: Vec::new(),
            values: Vec::new(),
            owner: None,
        }
    }

    pub(crate) fn about(subject: &Subject, wording: &str, mode: &Mode, shown: Shown) -> Self {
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
    pub(crate) fn with(mut self, role: &str, shown: Shown) -> Self {
        self.roles.push(role.to_owned());
        self.values.push(shown);
        self
    }

    /// The same for an operand, which has no role if it is a literal.
    pub(crate) fn with_operand(self, operand: &Operand, shown: Shown) -> Self {
        match is_literal(&operand.tokens) {
            true => self.with("", shown),
            false => self.with(operand.text.trim_start_matches('&'), shown),
        }
    }

    /// The packed string and the slice of values.
    pub(crate) fn finish(self) -> (Literal, TokenStream) {
        let (packed, values) = self.packed();
        let values = quote_spanned!(Span::mixed_site()=> &[#(#values),*]);
        (Literal::string(&packed), values)
    }

    /// The packed string alone.
    pub(crate) fn text(self) -> String {
        self.packed().0
    }

    pub(super) fn packed(mut self) -> (String, Vec<Shown>) {
        if let Some(owner) = self.owner.take() {
            self = self.with(":", owner);
        }
        let form = self.form.to_owned();
        let mut fields = vec![form, self.lead, self.subject, self.expectation, self.getter];
        fields.extend(self.roles);
        (fields.join("\0"), self.values)
    }
}

impl Lowerer {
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
        if let Some(report) = &self.report {
            return self.reported(report, claim, None);
        }
        let ((claim, values), loud) = (claim.finish(), &mode.volume);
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

    /// The same for the runtime's `Verdict`, whose state can be read without a call.
    pub(crate) fn judge_verdict(&self, verdict: &Ident, claim: Claim, mode: &Mode) -> TokenStream {
        let span = at(verdict.span());
        let (rt, refute) = (self.rt(span), self.refute(verdict, claim, mode));
        let (wanted, pass) = (
            Ident::new(if mode.negated { "False" } else { "Holds" }, span),
            self.pass(),
        );
        quote_spanned!(span=> match #verdict.state { #rt::State::#wanted => #pass, _ => #refute })
    }

    /// Fails `claim` with what `answer` has to say. An unusable answer is explained in any mode.
    pub(crate) fn refute(&self, answer: &Ident, claim: Claim, mode: &Mode) -> TokenStream {
        if let Some(report) = &self.report {
            return self.reported(report, claim, Some(answer));
        }
        let span = at(answer.span());
        let (rt, (claim, values), loud) = (self.rt(span), claim.finish(), &mode.volume);
        quote_spanned!(span=> #rt::refute(#loud, #claim, &#answer, #values))
    }
}
