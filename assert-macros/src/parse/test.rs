//! The test of a quantifier or of `satisfies`: a closure, a function or a matcher.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parse;
use syn::{Block, Error, Expr, Pat, Result, Stmt, Type};

use super::condition::from_rust;
use super::cursor::{Cursor, Extent};
use crate::syntax::{Closure, Condition, Test};
use crate::tokens::{self, is_punct};

impl Cursor<'_> {
    pub(crate) fn test(&mut self) -> Result<Test> {
        if self.is_operator("|") || (self.is("move") && self.ahead(1).is_operator("|")) {
            return Ok(Test::Closure(Box::new(self.closure()?)));
        }
        // `<T as Trait>::test` starts as a comparison does.
        if !self.starts_clause() || self.is_operator("<") {
            let mut rust = self.clone();
            if let Ok(function) = rust.expression(Extent::Whole)
                && rust.is_condition_end()
            {
                let message = match function.expr {
                    Expr::Lit(_) | Expr::Unary(_) | Expr::Tuple(_) | Expr::Struct(_) => {
                        format!("a value is not a test: write `== {}`", function.text)
                    }
                    Expr::Binary(_) => {
                        "a test needs a name for the item: write a closure, as in `|x| x.qty > 0`"
                            .to_owned()
                    }
                    _ => {
                        *self = rust;
                        return Ok(Test::Function(Box::new(function)));
                    }
                };
                return Err(Error::new_spanned(function.tokens, message));
            }
        }
        Ok(Test::Matcher(self.matcher()?))
    }

    fn closure(&mut self) -> Result<Closure> {
        // The closure is only ever called on the spot, so it need not own what it uses.
        self.eat("move");
        let one_parameter =
            "a test takes one parameter, the item; for a map, write `|(key, value)|`";
        if self.is_operator("||") {
            return Err(self.error(one_parameter));
        }
        self.at += 1;
        let start = self.at;
        self.rust(Extent::Whole, Pat::parse_single)?;
        if self.eat_operator(":") {
            self.rust(Extent::Whole, Type::parse)?;
        }
        let parameter = tokens::stream(self.since(start));
        if !self.eat_operator("|") {
            return Err(self.error(one_parameter));
        }
        if self.eat_operator("->") {
            self.rust(Extent::Whole, Type::parse)?;
        }
        let start = self.at;
        let block = self.group(Delimiter::Brace);
        let block = block.filter(|_| self.ahead(1).is_empty() || self.ahead(1).is_operator(","));
        let (statements, condition) = match block {
            Some(block) => self.block(block)?,
            None => (TokenStream::new(), self.condition()?),
        };
        Ok(Closure {
            parameter,
            statements,
            condition,
            body: tokens::stream(self.since(start)),
            text: self.text_since(start),
        })
    }

    /// Splits a closure's block into its statements and the condition at its end.
    fn block(&mut self, block: &Group) -> Result<(TokenStream, Condition)> {
        let inner = tokens::trees(block.stream());
        let tail = |cursor: &mut Cursor<'_>| cursor.condition();
        let Ok(mut parsed) = syn::parse2::<Block>(block.to_token_stream()) else {
            // The end is a sentence. It starts after the last `;`, or after a statement's `}`.
            let after = inner.iter().rposition(|token| is_punct(Some(token), ';'));
            let mut start = after.map_or(0, |at| at + 1);
            while let Some(length) = block_statement(&inner[start..]) {
                start += length;
            }
            let condition = self.nested(&inner[start..], block.span(), tail)?;
            self.at += 1;
            return Ok((tokens::stream(&inner[..start]), condition));
        };
        match parsed.stmts.pop() {
            Some(Stmt::Expr(last, None)) => {
                self.at += 1;
                let statements = &parsed.stmts;
                Ok((quote::quote!(#(#statements)*), from_rust(last)?))
            }
            _ => Ok((
                TokenStream::new(),
                from_rust(self.rust(Extent::Whole, Expr::parse)?)?,
            )),
        }
    }
}

/// The length of the `if` or loop statement that `tokens` start with, if more follows it.
fn block_statement(tokens: &[TokenTree]) -> Option<usize> {
    let starts = |word: &&str| tokens::is_word(tokens.first(), word);
    ["if", "for", "while", "loop", "match"]
        .iter()
        .find(|word| starts(word))?;
    let mut cursor = Cursor::new(tokens);
    cursor
        .rust(Extent::Whole, Expr::parse_with_earlier_boundary_rule)
        .ok()?;
    (!cursor.starts_clause() && !cursor.is_empty()).then_some(cursor.at)
}
