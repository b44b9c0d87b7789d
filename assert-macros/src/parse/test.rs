//! The test of a quantifier or of `satisfies`: a closure, a function or a matcher.

use proc_macro2::{Delimiter, Group, TokenStream};
use syn::parse::Parse;
use syn::{Error, Expr, Pat, Result, Type};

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
        let ends = inner.iter().rposition(|token| is_punct(Some(token), ';'));
        let (statements, tail) = inner.split_at(ends.map_or(0, |at| at + 1));
        let is_rust = self.clone().rust(Extent::Whole, Expr::parse).is_ok();
        // A statement that ends in a block has no `;`, so the condition may start after one.
        let after_blocks = (1..tail.len()).filter(|&at| {
            matches!(&tail[at - 1], proc_macro2::TokenTree::Group(group)
                if group.delimiter() == Delimiter::Brace)
        });
        let starts_with_block = matches!(tail.first(), Some(first)
            if ["if", "for", "while", "loop", "match", "unsafe", "fn"].iter().any(|word| tokens::is_word(Some(first), word))
                || matches!(first, proc_macro2::TokenTree::Group(g) if g.delimiter() == Delimiter::Brace));
        let split = match starts_with_block {
            true if is_rust => None,
            true => after_blocks.last(),
            false => Some(0),
        };
        if let Some(split) = split.filter(|_| !tail.is_empty()) {
            match self.nested(&tail[split..], block.span(), |cursor| cursor.condition()) {
                Ok(condition) => {
                    self.at += 1;
                    let statements = tokens::stream(&inner[..statements.len() + split]);
                    return Ok((statements, condition));
                }
                Err(error) if !is_rust => return Err(error),
                Err(_) => {}
            }
        }
        let whole = self.rust(Extent::Whole, Expr::parse)?;
        Ok((TokenStream::new(), from_rust(whole)?))
    }
}
