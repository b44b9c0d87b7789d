//! Lowers `stub!`.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Error, Expr, ExprClosure, Lit, Result, Stmt};

use super::lower::Lookup;
use super::syntax::{Argument, Call, Step, Stub};
use crate::lower::phrase::placed;
use crate::lower::{Binding, Lowerer, at};
use crate::syntax::Shape;
use crate::tokens::{self, is_punct};

impl Lowerer {
    pub(super) fn stub(&mut self, mock: &TokenStream, stub: &Stub) -> Result<TokenStream> {
        let span = Span::mixed_site();
        let local = self.local(stub.call.name.span());
        let Lookup {
            statements,
            method,
            slots,
        } = self.lookup(&local, &stub.call);
        let mut tests = Vec::new();
        for (position, (argument, slot)) in stub.call.arguments.iter().zip(&slots).enumerate() {
            if !matches!(argument.shape, Shape::Anything) {
                let tester = quote_spanned!(slot.span()=> #method.tester(#position, #slot));
                tests.push(self.lasting_test(&tester, argument));
            }
        }
        let steps = stub
            .steps
            .iter()
            .map(|(span, step)| self.step(step, at(*span), &local, &method, &stub.call));
        let (steps, text) = (steps.collect::<Result<Vec<_>>>()?, &stub.call.text);
        Ok(quote_spanned!(span=> match &(#mock) {
            #local => {
                #statements
                #method.stub(#text, [#(#tests),*], [#(#steps),*]);
            }
        }))
    }

    /// A test that owns its operands, where that of a check borrows them.
    fn lasting_test(&mut self, tester: &TokenStream, argument: &Argument) -> TokenStream {
        let span = at(argument.span);
        let rt = self.mock_rt(span);
        let ((parameters, body), hoisted) = self.hoisting(|lowerer| {
            lowerer.argument_test(span, |lowerer, subject, mode| {
                lowerer.shape(&argument.shape, subject, mode)
            })
        });
        // A copy has another address, unless it is a copy of a shared pointer.
        let owner_of = match crate::mock::types::mentions(&body, "same_as") {
            true => quote_spanned!(span=> #rt::sharer_of),
            false => quote_spanned!(span=> #rt::owner_of),
        };
        let (mut owners, mut lenders, mut locals) = (Vec::new(), Vec::new(), Vec::new());
        for Binding { local, value, .. } in hoisted {
            let span = local.span();
            match borrowed(&value) {
                Some(operand) if locals.contains(&operand.to_string()) || is_literal(&operand) => {
                    lenders.push(quote_spanned!(span=> let #local = #value;));
                }
                Some(operand) => {
                    owners.push(quote_spanned!(span=> let #local = match #operand {
                        __operand => #owner_of(&__operand).own(__operand),
                    };));
                    lenders.push(quote_spanned!(span=> let #local = &#local;));
                }
                None => owners.push(quote_spanned!(span=> let #local = #value;)),
            }
            locals.push(local.to_string());
        }
        quote_spanned!(span=> {
            #(#owners)*
            #tester.test(#rt::Box::new(move #parameters { #(#lenders)* let __outcome = #body; __outcome }))
        })
    }

    fn step(
        &self,
        step: &Step,
        span: Span,
        mock: &Ident,
        method: &Ident,
        call: &Call,
    ) -> Result<TokenStream> {
        let rt = self.mock_rt(span);
        let method = placed(method, span);
        Ok(match step {
            Step::Returns(value) => {
                let value = match ungrouped(value) {
                    Expr::Lit(literal) if matches!(literal.lit, Lit::Str(_)) => {
                        quote_spanned!(at(literal.lit.span())=> #rt::From::from(#value))
                    }
                    // Left alone, it can be coerced to a slice or a trait object.
                    Expr::Reference(_) => value.to_token_stream(),
                    _ => quote_spanned!(span=> #method.converter().result(#value)),
                };
                quote_spanned!(span=> #method.returns(#value, #method.copier().get(), #method.holder().get()))
            }
            Step::Panics(message) => {
                quote_spanned!(span=> #rt::Step::Panic(#rt::ToString::to_string(&(#message))))
            }
            Step::StaysPending => {
                quote_spanned!(span=> #method.waiter(#method.timing()).stays_pending())
            }
            Step::Answers(answer) => match moving(answer) {
                Expr::Closure(closure) if closure.asyncness.is_some() => {
                    self.async_closure(&closure, span, mock, &method, call)
                }
                Expr::Closure(ExprClosure { inputs, body, .. }) if ends_in_async_block(&body) => {
                    quote_spanned! {span=>
                        #method.waiter(#method.timing()).answers(#rt::Box::new(move |_, #inputs| #rt::Box::pin(#body)))
                    }
                }
                answer => quote_spanned!(span=> #method.answers(#rt::Box::new(#answer))),
            },
            Step::AnswersMut(answer) => match moving(answer) {
                Expr::Closure(closure) if closure.asyncness.is_some() => {
                    let message = "an async answer may run several times at once, so it cannot be \
                        `mut`: keep its state in a `Mutex`";
                    return Err(Error::new(span, message));
                }
                answer => quote_spanned!(span=> #method.answers_mut(#rt::Box::new(#answer))),
            },
        })
    }

    /// The future of an async closure borrows from the closure, so each must keep that alive.
    fn async_closure(
        &self,
        closure: &ExprClosure,
        span: Span,
        mock: &Ident,
        method: &Ident,
        call: &Call,
    ) -> TokenStream {
        let (rt, view) = (self.mock_rt(span), self.method_view(call));
        let Call { name, generics, .. } = call;
        let mut generics = tokens::trees(generics.clone());
        // The closure's own type is one more type argument.
        if let Some(close) = generics.pop() {
            generics.pop_if(|last| is_punct(Some(last), ','));
            generics.extend(quote!(, _ #close));
        }
        let given = (0..call.arguments.len()).map(|at| Ident::new(&format!("__given{at}"), span));
        let given: Vec<Ident> = given.collect();
        quote_spanned!(span=> {
            let __methods = #mock.enjamb_methods::<#rt::AsyncOnly<#view>>();
            let (__waiter, __methods) = #method.waiter_with(#method.timing(), __methods);
            let __answer = #rt::Arc::new(__methods.#name #(#generics)* (#closure));
            __waiter.answers(#rt::Box::new(move |_, #(#given),*| {
                let __answer = #rt::Arc::clone(&__answer);
                #rt::Box::pin(async move { __answer(#(#given),*).await })
            }))
        })
    }
}

/// What a binding of a reference must own: `x` for `&(x)`, and a copy of it for `(&x)`.
fn borrowed(value: &TokenStream) -> Option<TokenStream> {
    match &tokens::trees(value.clone())[..] {
        [mark, TokenTree::Group(operand)]
            if is_punct(Some(mark), '&') && operand.delimiter() == Delimiter::Parenthesis =>
        {
            Some(operand.stream())
        }
        [TokenTree::Group(operand)] => {
            let is_reference = matches!(syn::parse2(operand.stream()), Ok(Expr::Reference(_)));
            is_reference.then(|| operand.stream())
        }
        _ => None,
    }
}

fn is_literal(operand: &TokenStream) -> bool {
    syn::parse2::<Lit>(operand.clone()).is_ok()
}

fn ungrouped(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => ungrouped(&group.expr),
        Expr::Paren(paren) => ungrouped(&paren.expr),
        _ => expr,
    }
}

/// A stub outlives the statement that makes it, so its closure could never borrow.
fn moving(answer: &Expr) -> Expr {
    let mut answer = ungrouped(answer).clone();
    if let Expr::Closure(closure) = &mut answer {
        closure.capture.get_or_insert_default();
    }
    answer
}

fn ends_in_async_block(body: &Expr) -> bool {
    match ungrouped(body) {
        Expr::Async(_) => true,
        Expr::Block(block) => {
            matches!(block.block.stmts.last(), Some(Stmt::Expr(last, None)) if ends_in_async_block(last))
        }
        _ => false,
    }
}
