//! Plain Rust: a comparison or any other `bool`, with the values that explain it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::{Expr, ExprBinary, ExprMethodCall, Lit, UnOp};

use super::inert::{Later, is_arithmetic, is_literal, is_query, root, unwrapped};
use super::{Claim, Lowerer, Mode, at, let_in, reference};
use crate::syntax::{Comparison, Operand, expectation};
use crate::tokens::{anywhere, is_punct, text_of};

/// Arithmetic below this depth is shown as a whole.
const DEEPEST_CAPTURE: usize = 4;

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
    declared: Vec<Ident>,
    /// Patterns and their values, in the order of evaluation.
    steps: Vec<(TokenStream, TokenStream)>,
    /// True if the condition is false.
    fails: TokenStream,
    form: &'static str,
    subject: String,
    expectation: String,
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
        plain.run(&self.pass(), &miss)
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
            fails: fails(&test, negated),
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
            Kept::Captured(captured) => quote_spanned!(Span::mixed_site()=> #captured.show()),
            Kept::Nothing => self.absent(),
        };
        let claim = Claim::new(
            &plain.subject,
            plain.expectation.clone(),
            shown(&values[0].1),
        );
        let add = |claim: Claim, (role, kept): &(String, Kept)| claim.with(role, shown(kept));
        let needed = values.iter().rposition(|value| !matches!(value.1, Kept::Nothing));
        values[1..=needed.unwrap_or(0)].iter().fold(claim.form(plain.form), add)
    }
}

/// As in `assert!`, the condition need only have a `!` that gives a `bool`.
fn fails(test: &TokenStream, negated: bool) -> TokenStream {
    let first = test.clone().into_iter().next();
    let span = at(first.map_or_else(Span::call_site, |token| token.span()));
    match negated {
        true => quote_spanned!(span=> !!(#test)),
        false => quote_spanned!(span=> !(#test)),
    }
}

impl Plain {
    pub(super) fn run(&self, pass: &TokenStream, miss: &TokenStream) -> TokenStream {
        let span = Span::mixed_site();
        let (fails, declared) = (&self.fails, &self.declared);
        // A `match`, unlike an `if`, keeps the temporaries that the values may borrow from.
        let mut body = match self.form == Claim::CONDITION && !declared.is_empty() {
            true => quote_spanned!(span=> match #fails { true => #miss, false => #pass }),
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

#[derive(Clone, Copy)]
struct Position {
    /// Whether nothing of the condition is evaluated before this part.
    is_first: bool,
    depth: usize,
}

impl Position {
    const FIRST: Self = Self {
        is_first: true,
        depth: 0,
    };

    fn inner(self, is_first: bool) -> Self {
        Self {
            is_first: self.is_first && is_first,
            depth: self.depth + 1,
        }
    }
}

struct Parts<'l> {
    lowerer: &'l mut Lowerer,
    /// Whether the values must outlast the condition's temporaries.
    outlasts: bool,
    declared: Vec<Ident>,
    steps: Vec<(TokenStream, TokenStream)>,
    values: Vec<(String, Kept)>,
}

impl Parts<'_> {
    fn comparison(
        mut self,
        binary: &ExprBinary,
        comparison: Comparison,
        negated: bool,
        later: &Later<'_>,
    ) -> Plain {
        let sides = [&binary.left, &binary.right].map(|side| Operand::of((**side).clone()));
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::Unequal);
        let is_first = is_literal(&sides[0].tokens);
        // With no code between them, variables can be compared in place, and read again to be shown.
        let is_still = |side: &Operand| matches!(side.expr, Expr::Lit(_)) || root(&side.expr).is_some();
        let in_place = sides.iter().all(is_still);
        let mut lent: Vec<TokenStream> = Vec::new();
        let mut places = Vec::new();
        for (index, side) in sides.iter().enumerate() {
            let (span, tokens) = (at(side.span), &side.tokens);
            if in_place || matches!(side.expr, Expr::Lit(_)) {
                lent.push(reference(tokens, side.span));
                places.push(quote_spanned!(span=> (#tokens)));
                continue;
            }
            let mut value = match index {
                0 => self.side(&binary.left, &later.and(&binary.right), Position::FIRST),
                _ => self.side(&binary.right, later, Position { is_first, depth: 0 }),
            };
            if index == 1 && is_equality && may_coerce(side) {
                let (rt, left) = (self.lowerer.rt(span), &lent[0]);
                value = quote_spanned!(span=> #rt::against(#left).take(#value));
            }
            let local = self.lowerer.local(side.span);
            places.push(quote_spanned!(span=> *#local));
            lent.push(local.to_token_stream());
            self.steps.push((local.to_token_stream(), reference(&value, side.span)));
        }

        let (left, operator, right) = (&places[0], &binary.op, &places[1]);
        let test = quote::quote!(#left #operator #right);
        let mut ends = [(&sides[0], &lent[0]), (&sides[1], &lent[1])];
        let mut comparison = comparison;
        // In `3 == total`, the news is about `total`.
        if is_first && !is_literal(&sides[1].tokens) {
            ends.reverse();
            comparison = comparison.mirrored();
        }
        let wording = format!("{} {}", comparison.wording(), ends[1].0.text);
        let wants_unequal = negated != (comparison == Comparison::Unequal);
        let mut values: Vec<_> = ends
            .iter()
            .map(|end| self.end(end.0, end.1, later))
            .collect();
        values.append(&mut self.values);
        Plain {
            declared: self.declared,
            steps: self.steps,
            fails: match negated {
                true => test,
                false => fails(&test, false),
            },
            form: match (is_equality, wants_unequal) {
                (true, false) => Claim::EQUALITY,
                (true, true) => "",
                (false, _) => Claim::ORDERING,
            },
            subject: ends[0].0.text.clone(),
            expectation: expectation(&wording, wants_unequal),
            values,
        }
    }

    /// One side of a comparison, which `lent` borrows.
    fn end(&self, side: &Operand, lent: &TokenStream, later: &Later<'_>) -> (String, Kept) {
        if let Expr::Lit(literal) = &side.expr {
            // Text is needed to find the difference. A number would have lost its inferred type.
            let is_text = matches!(literal.lit, Lit::Str(_) | Lit::ByteStr(_) | Lit::Char(_));
            let kept = if is_text { Kept::Literal(lent.clone()) } else { Kept::Nothing };
            return (String::new(), kept);
        }
        let role = if is_literal(&side.tokens) { String::new() } else { side.text.clone() };
        let lasts = !self.outlasts || root(&side.expr).is_some_and(|root| later.spares(root));
        match lasts {
            true => (role, Kept::Reference(lent.clone())),
            false => (role, Kept::Captured(self.ladder("primitives", lent))),
        }
    }

    fn ladder(&self, ladder: &str, reference: &dyn ToTokens) -> TokenStream {
        let span = Span::mixed_site();
        let (rt, ladder) = (self.lowerer.rt(span), Ident::new(ladder, span));
        quote_spanned!(span=> #rt::#ladder(#reference).view(#reference))
    }

    /// An assignment that keeps what `ladder` gives for `value`, which messages call `expr`.
    fn keep(&mut self, ladder: &str, expr: &Expr, value: &dyn ToTokens) -> TokenStream {
        let span = Span::mixed_site();
        let (slot, lent) = (self.lowerer.local(span), self.lowerer.local(span));
        self.declared.push(slot.clone());
        self.values
            .push((text_of(expr), Kept::Captured(slot.to_token_stream())));
        let kept = let_in(
            &lent,
            &quote_spanned!(span=> &#value),
            &self.ladder(ladder, &lent),
        );
        quote_spanned!(span=> #slot = #kept)
    }

    /// `expr`, rewritten to keep its parts as it runs.
    fn side(&mut self, expr: &Expr, later: &Later<'_>, position: Position) -> TokenStream {
        let span = Span::mixed_site();
        if position.depth > DEEPEST_CAPTURE {
            return expr.to_token_stream();
        }
        let mut around = |inner: &Expr| {
            let inner = self.side(inner, later, position.inner(true));
            quote_spanned!(span=> (#inner))
        };
        match unwrapped(expr) {
            Expr::Binary(binary) if is_arithmetic(&binary.op) => {
                self.arithmetic(binary, later, position)
            }
            Expr::Cast(cast) if has_arithmetic(&cast.expr) => {
                let (inner, as_token, target) = (around(&cast.expr), cast.as_token, &cast.ty);
                quote_spanned!(span=> (#inner #as_token #target))
            }
            Expr::Unary(unary)
                if !matches!(unary.op, UnOp::Deref(_)) && has_arithmetic(&unary.expr) =>
            {
                let (operator, inner) = (unary.op, around(&unary.expr));
                quote_spanned!(span=> #operator #inner)
            }
            Expr::MethodCall(call) if has_arithmetic(&call.receiver) && call.args.is_empty() => {
                with_receiver(call, &around(&call.receiver))
            }
            Expr::MethodCall(call) if call.attrs.is_empty() => {
                self.method_call(call, later, position)
            }
            _ => expr.to_token_stream(),
        }
    }

    fn arithmetic(
        &mut self,
        binary: &ExprBinary,
        later: &Later<'_>,
        position: Position,
    ) -> TokenStream {
        let span = Span::mixed_site();
        // A copy may hold a borrow, so it is taken only if nothing more is computed.
        let is_last = position.depth == 0 && !self.outlasts && later.is_inert();
        let ladder = if is_last { "copies" } else { "primitives" };
        let (mut values, mut locals, mut operands, mut keeps) = (vec![], vec![], vec![], vec![]);
        let mut left_later = later.and(&binary.right);
        left_later.moved.push(&binary.right);
        let mut right_later = later.clone();
        right_later.moved.push(&binary.left);
        let sides = [
            (&binary.left, &left_later, true),
            (&binary.right, &right_later, false),
        ];
        for (operand, later, is_first) in sides {
            let tokens = operand.to_token_stream();
            if is_literal(&tokens) {
                operands.push(tokens);
                continue;
            }
            let first = tokens.into_iter().next();
            let local = self.lowerer.local(first.map_or(span, |token| token.span()));
            keeps.push(self.keep(ladder, unwrapped(operand), &local));
            values.push(self.side(operand, later, position.inner(is_first)));
            operands.push(local.to_token_stream());
            locals.push(local);
        }
        let (rt, operator, left, right) = (
            self.lowerer.rt(span),
            &binary.op,
            &operands[0],
            &operands[1],
        );
        if locals.is_empty() {
            return binary.to_token_stream();
        }
        // The operator may settle an operand's type, and the ladders must know it.
        quote_spanned!(span=> (match (#(#values,)*) {
            (#(#locals,)*) => {
                if false { #rt::unreached(#left #operator #right) }
                #(#keeps;)*
                #left #operator #right
            }
        }))
    }

    fn method_call(
        &mut self,
        call: &ExprMethodCall,
        later: &Later<'_>,
        position: Position,
    ) -> TokenStream {
        let span = Span::mixed_site();
        let is_query = is_query(&call.method);
        if !is_query && !(call.args.is_empty() && call.method.to_string().starts_with("is_")) {
            return call.to_token_stream();
        }
        let ladder = if is_query { "receivers" } else { "copies" };
        let mut receiver = call.receiver.to_token_stream();
        let mut keeps = Vec::new();
        let spares = |expr: &Expr| root(expr).is_some_and(|root| later.spares(root));
        if spares(&call.receiver) {
            keeps.push(self.keep(ladder, unwrapped(&call.receiver), &receiver));
        } else if position.is_first && !self.outlasts && later.is_inert() {
            if let Some(place) = self.named_temporary(&call.receiver) {
                keeps.push(self.keep(ladder, unwrapped(&call.receiver), &place));
                receiver = place;
            }
        } else if root(&call.receiver).is_some() {
            keeps.push(self.keep("primitives", unwrapped(&call.receiver), &receiver));
        }
        if let (1, Some(argument)) = (call.args.len(), call.args.first()) {
            match argument {
                Expr::Reference(shared) if shared.mutability.is_none() && spares(&shared.expr) => {
                    keeps.push(self.keep("borrows", &shared.expr, &shared.expr));
                }
                value if spares(value) => keeps.push(self.keep("copies", value, value)),
                _ => {}
            }
        }
        let call = with_receiver(call, &receiver);
        // A tuple, unlike a block, leaves the call's temporaries to end where they did.
        match keeps.is_empty() {
            true => call,
            false => quote_spanned!(span=> ((#(#keeps,)*), #call).1),
        }
    }

    /// Gives a name to the call that `expr` is, or is a field of, and returns `expr` by that name.
    fn named_temporary(&mut self, expr: &Expr) -> Option<TokenStream> {
        match unwrapped(expr) {
            Expr::Field(field) => {
                let (base, dot, member) = (
                    self.named_temporary(&field.base)?,
                    field.dot_token,
                    &field.member,
                );
                Some(quote::quote!(#base #dot #member))
            }
            Expr::Call(_) | Expr::MethodCall(_) | Expr::Await(_) | Expr::Try(_) => {
                let value = Operand::of(expr.clone());
                let local = self.lowerer.local(value.span);
                let (span, tokens) = (local.span(), value.tokens);
                self.steps.push((
                    quote_spanned!(span=> mut #local),
                    quote_spanned!(span=> (#tokens)),
                ));
                Some(local.to_token_stream())
            }
            _ => None,
        }
    }
}

fn with_receiver(call: &ExprMethodCall, receiver: &TokenStream) -> TokenStream {
    let mut tokens = receiver.clone();
    call.dot_token.to_tokens(&mut tokens);
    call.method.to_tokens(&mut tokens);
    call.turbofish.to_tokens(&mut tokens);
    call.paren_token
        .surround(&mut tokens, |tokens| call.args.to_tokens(tokens));
    tokens
}

fn has_arithmetic(expr: &Expr) -> bool {
    matches!(unwrapped(expr), Expr::Binary(binary) if is_arithmetic(&binary.op))
}

/// Whether the value is built around a reference, such as `Some(b"ok")`, that the other side's
/// type may turn into a slice.
fn may_coerce(side: &Operand) -> bool {
    let is_built = match unwrapped(&side.expr) {
        Expr::Call(call) => text_of(&call.func)
            .rsplit(':')
            .next()
            .is_some_and(|name| name.starts_with(char::is_uppercase)),
        Expr::Tuple(_) | Expr::Array(_) => true,
        _ => false,
    };
    is_built
        && anywhere(side.tokens.clone(), &|rest| {
            is_punct(rest.first(), '&')
                || matches!(&rest[0], proc_macro2::TokenTree::Literal(l) if l.to_string().starts_with('b'))
        })
}
