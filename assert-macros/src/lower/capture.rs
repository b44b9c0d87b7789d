//! Rewrites a Rust expression to keep, as it runs, the values that would explain it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};
use syn::{Expr, ExprBinary, ExprMethodCall, Lit, UnOp};

use super::inert::{Later, is_arithmetic, is_literal, is_query, is_still, root};
use super::plain::{Kept, Plain, fails};
use super::{Claim, Lowerer, at, let_in, reference};
use crate::syntax::{Comparison, Operand, expectation, unwrapped};
use crate::tokens::{anywhere, is_punct, text_of};

/// Arithmetic below this depth is shown as a whole.
const DEEPEST_CAPTURE: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Position {
    /// Whether nothing of the condition is evaluated before this part.
    is_first: bool,
    depth: usize,
}

impl Position {
    pub(super) const FIRST: Self = Self {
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

pub(super) struct Parts<'l> {
    pub(super) lowerer: &'l mut Lowerer,
    /// Whether the values must outlast the condition's temporaries.
    pub(super) outlasts: bool,
    pub(super) declared: Vec<Ident>,
    pub(super) steps: Vec<(TokenStream, TokenStream)>,
    pub(super) values: Vec<(String, Kept)>,
}

impl Parts<'_> {
    pub(super) fn comparison(
        mut self,
        binary: &ExprBinary,
        comparison: Comparison,
        negated: bool,
        later: &Later<'_>,
    ) -> Plain {
        let sides = [&binary.left, &binary.right].map(|side| Operand::of(&**side));
        let is_equality = matches!(comparison, Comparison::Equal | Comparison::Unequal);
        let is_first = is_literal(&sides[0].tokens);
        // With no code between them, variables can be compared in place, and read again to be shown.
        let in_place = sides.iter().all(|side| is_still(side.expr));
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
            self.steps
                .push((local.to_token_stream(), reference(&value, side.span)));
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
    fn end(&self, side: &Operand<&Expr>, lent: &TokenStream, later: &Later<'_>) -> (String, Kept) {
        if let Expr::Lit(literal) = side.expr {
            // Text is needed to find the difference. A number would have lost its inferred type.
            let is_text = matches!(literal.lit, Lit::Str(_) | Lit::ByteStr(_) | Lit::Char(_));
            let kept = if is_text {
                Kept::Literal(lent.clone())
            } else {
                Kept::Nothing
            };
            return (String::new(), kept);
        }
        let role = if is_literal(&side.tokens) {
            String::new()
        } else {
            side.text.clone()
        };
        let lasts = !self.outlasts || root(side.expr).is_some_and(|root| later.spares(root));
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
    pub(super) fn side(
        &mut self,
        expr: &Expr,
        later: &Later<'_>,
        position: Position,
    ) -> TokenStream {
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
                let (inner, as_token, target) = (around(&cast.expr), &cast.as_token, &cast.ty);
                quote_spanned!(span=> (#inner #as_token #target))
            }
            Expr::Unary(unary)
                if !matches!(unary.op, UnOp::Deref(_)) && has_arithmetic(&unary.expr) =>
            {
                let (operator, inner) = (&unary.op, around(&unary.expr));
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
        let is_predicate = call.args.is_empty() && call.method.to_string().starts_with("is_");
        if !is_query && !is_predicate {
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
                    &field.dot_token,
                    &field.member,
                );
                Some(quote::quote!(#base #dot #member))
            }
            Expr::Call(_) | Expr::MethodCall(_) | Expr::Await(_) | Expr::Try(_) => {
                let value = Operand::of(expr);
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
fn may_coerce(side: &Operand<&Expr>) -> bool {
    let is_built = match unwrapped(side.expr) {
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
