//! Conditions: plain Rust, sentences and `let`, joined by `&&`, `||` and `!`.

use proc_macro2::{Delimiter, TokenTree};
use quote::ToTokens;
use syn::parse::Parse;
use syn::spanned::Spanned;
use syn::{BinOp, Error, Expr, Result, UnOp};

use super::cursor::{Cursor, Extent};
use crate::syntax::{Comparison, Condition, Let, Operand, Pattern, Sentence, unwrapped};
use crate::tokens::{self, starts_with_operator};

impl Cursor<'_> {
    pub(crate) fn condition(&mut self) -> Result<Condition> {
        // Rust's own parse comes first. It can differ from ours only around `&&` and `||`.
        let rest = self.rest();
        let joins = |at| {
            ["&&", "||"]
                .iter()
                .any(|op| starts_with_operator(&rest[at..], op))
        };
        if (0..rest.len()).any(joins) {
            let mut whole = self.clone();
            if let Ok(expr) = whole.rust(Extent::Whole, Expr::parse)
                && whole.is_condition_end()
            {
                *self = whole;
                return from_rust(expr);
            }
        }
        self.joined("||", Condition::Any, |cursor| {
            cursor.joined("&&", Condition::All, Self::single_condition)
        })
    }

    fn joined(
        &mut self,
        operator: &str,
        join: fn(Vec<Condition>) -> Condition,
        part: fn(&mut Self) -> Result<Condition>,
    ) -> Result<Condition> {
        let mut parts = vec![part(self)?];
        while self.eat_operator(operator) {
            parts.push(part(self)?);
        }
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            join(parts)
        })
    }

    fn single_condition(&mut self) -> Result<Condition> {
        if self.is_empty() || self.is_operator(",") {
            return Err(self.missing("a condition"));
        }
        if self.eat("type") {
            return self.type_sentence();
        }
        if self.is("let") {
            return self.binding();
        }
        let start = self.at;
        let subject = match self.expression(Extent::Subject) {
            Ok(subject) => subject,
            Err(error) => return self.condition_in_parentheses(error),
        };
        if self.is_condition_end() {
            return from_rust(subject.expr);
        }
        self.sentence(subject, start)
    }

    fn binding(&mut self) -> Result<Condition> {
        let keyword = self.span();
        self.at += 1;
        let pattern = self.pattern()?;
        if !self.eat_operator("=") {
            return Err(self.error("expected `=`: write `let PATTERN = VALUE`"));
        }
        if self.is_empty() {
            return Err(self.missing("a value"));
        }
        let value = self.expression(Extent::Subject)?;
        Ok(Condition::Let(Box::new(Let {
            keyword,
            pattern,
            value,
        })))
    }

    /// What is no Rust may be `(sentence)`, `!(sentence)` or `subject (matcher)`.
    fn condition_in_parentheses(&mut self, rust_error: Error) -> Result<Condition> {
        let nots = self.rest().iter();
        let nots = nots.take_while(|t| tokens::is_punct(Some(t), '!')).count();
        if let Some(group) = self.ahead(nots).group(Delimiter::Parenthesis)
            && self.ahead(nots + 1).is_condition_end()
        {
            self.at += nots + 1;
            let inner = self.inside(group, |cursor| cursor.condition())?;
            return Ok((0..nots).fold(inner, |inner, _| Condition::Not(Box::new(inner))));
        }
        let start = self.at;
        let opens_matcher = |&at: &usize| {
            let ahead = self.ahead(at);
            ahead.group(Delimiter::Parenthesis).is_some() && ahead.starts_clause()
        };
        let Some(length) = (1..self.rest().len()).find(opens_matcher) else {
            return Err(self.explain_missing_subject().unwrap_or(rust_error));
        };
        let whole = |cursor: &mut Cursor<'_>| cursor.expression(Extent::Whole);
        let subject = self.nested(&self.rest()[..length], self.span(), whole);
        let subject = subject.map_err(|_| rust_error)?;
        self.at += length;
        self.sentence(subject, start)
    }

    /// `x > 0 && < 10`
    fn explain_missing_subject(&self) -> Option<Error> {
        let (operator, word) = match self.since(0).last()? {
            TokenTree::Punct(punct) if punct.as_char() == '&' => ("&&", "and"),
            _ => ("||", "or"),
        };
        self.starts_clause().then(|| {
            self.error(format!(
                "`{operator}` starts a new subject: to say more of the same one, write `{word}`"
            ))
        })
    }

    fn sentence(&mut self, subject: Operand, start: usize) -> Result<Condition> {
        // `x && is empty` reads as the subject `is`, followed by a word that is no verb.
        let mut before = self.clone();
        before.at = start;
        if !self.starts_clause() && before.starts_clause() && !self.is("and") && !self.is("or") {
            let message = "this clause has no subject: write the value to check before it";
            return Err(before
                .explain_missing_subject()
                .unwrap_or(before.error(message)));
        }
        let subject = match &subject.expr {
            Expr::Binary(binary) if Comparison::of(&binary.op).is_some() => {
                // The comparison is the first clause of a matcher, as in `x > 0 and < 10`.
                let left = Operand::copy_of(&binary.left)?;
                self.at = start + left.tokens.clone().into_iter().count();
                left
            }
            Expr::Unary(unary) if matches!(unary.op, UnOp::Not(_)) && self.starts_clause() => {
                let message = "this `!` would apply to the subject alone: negate the clause with \
                               `not`, or write `!(subject clause)`";
                return Err(Error::new(unary.op.span(), message));
            }
            Expr::Assign(assign) => return Err(assignment(assign)),
            _ => subject,
        };
        let start = self.at;
        let matcher = self.matcher()?;
        Ok(Condition::Sentence(Box::new(Sentence {
            subject,
            matcher,
            matcher_tokens: tokens::stream(self.since(start)),
        })))
    }
}

fn assignment(assign: &syn::ExprAssign) -> Error {
    Error::new(assign.eq_token.span, "`=` assigns: to compare, write `==`")
}

/// Finds the logic in a Rust expression, so that a message can say which part decided.
pub(super) fn from_rust(expr: Expr) -> Result<Condition> {
    if !has_logic(&expr) {
        return Ok(Condition::Rust(Box::new(expr)));
    }
    Ok(match expr {
        Expr::Paren(paren) => from_rust(*paren.expr)?,
        Expr::Group(group) => from_rust(*group.expr)?,
        Expr::Unary(not) => Condition::Not(Box::new(from_rust(*not.expr)?)),
        Expr::Assign(assign) => return Err(assignment(&assign)),
        Expr::Let(binding) => Condition::Let(Box::new(Let {
            keyword: binding.let_token.span,
            pattern: Pattern {
                tokens: binding.pat.to_token_stream(),
                text: tokens::text_of(&binding.pat),
                parsed: *binding.pat,
            },
            value: Operand::of(*binding.expr),
        })),
        Expr::Binary(ref binary) if matches!(binary.op, BinOp::And(_)) => {
            Condition::All(chain(expr, |op| matches!(op, BinOp::And(_)))?)
        }
        Expr::Binary(ref binary) if matches!(binary.op, BinOp::Or(_)) => {
            Condition::Any(chain(expr, |op| matches!(op, BinOp::Or(_)))?)
        }
        other => Condition::Rust(Box::new(other)),
    })
}

fn has_logic(expr: &Expr) -> bool {
    match expr {
        Expr::Paren(paren) => paren.attrs.is_empty(),
        Expr::Group(_) | Expr::Assign(_) | Expr::Let(_) => true,
        // `!!x` stays whole: for a type with its own `Not`, it need not be `x`.
        Expr::Unary(not) if matches!(not.op, UnOp::Not(_)) => {
            !matches!(unwrapped(&not.expr), Expr::Unary(inner) if matches!(inner.op, UnOp::Not(_)))
        }
        Expr::Binary(binary) => matches!(binary.op, BinOp::And(_) | BinOp::Or(_)),
        _ => false,
    }
}

/// The operands of `a && b && c`. A loop, because a chain may be longer than the stack is deep.
fn chain(mut expr: Expr, is_link: fn(&BinOp) -> bool) -> Result<Vec<Condition>> {
    let mut parts = Vec::new();
    loop {
        match expr {
            Expr::Binary(binary) if is_link(&binary.op) => {
                parts.push(*binary.right);
                expr = *binary.left;
            }
            first => {
                parts.push(first);
                return parts.into_iter().rev().map(from_rust).collect();
            }
        }
    }
}
