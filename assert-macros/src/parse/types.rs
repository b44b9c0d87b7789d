//! Sentences about a type: `type Order implements Send and has size 8`.

use proc_macro2::{Delimiter, TokenTree};
use syn::parse::Parse;
use syn::{Error, Expr, Result, Type, TypeParamBound};

use super::cursor::{Cursor, Extent};
use crate::spelling::nearest;
use crate::syntax::{Condition, Kind, Matcher, Operand, Phrase, Sentence, Trait};
use crate::tokens::{self, is_punct};

const CLAUSES: &str = "`implements`, `does not implement`, `has size` or `has align`";

impl Cursor<'_> {
    /// What follows `type`.
    pub(super) fn type_sentence(&mut self) -> Result<Condition> {
        if self.is_clause_end() || self.is("implements") {
            return Err(self.missing("a type"));
        }
        let (start, span) = (self.at, self.span());
        self.rust(Extent::Whole, Type::parse)?;
        let written = tokens::stream(self.since(start));
        let subject = Operand {
            expr: Expr::Verbatim(written.clone()),
            tokens: written,
            text: self.text_since(start),
            span,
        };
        let start = self.at;
        let matcher = self.joined_clauses(Self::type_clause)?;
        Ok(Condition::Type(Box::new(Sentence {
            subject,
            matcher,
            matcher_tokens: tokens::stream(self.since(start)),
        })))
    }

    fn type_clause(&mut self) -> Result<Matcher> {
        if self.eat("not") {
            return Ok(self.deeper(Self::type_clause)?.negated_if(true));
        }
        if let Some(group) = self.eat_group(Delimiter::Parenthesis) {
            return self.inside(group, |cursor| cursor.joined_clauses(Cursor::type_clause));
        }
        let negated = self.eat("does not");
        let phrase = if self.eat(if negated { "implement" } else { "implements" }) {
            self.traits(negated)?
        } else if self.eat(if negated { "have" } else { "has" }) {
            self.layout()?
        } else if self.is_clause_end() {
            return Err(self.missing(CLAUSES));
        } else {
            return Err(self.error(format!("after a type, write {CLAUSES}")));
        };
        Ok(Matcher::Phrase(Box::new(phrase)).negated_if(negated))
    }

    fn traits(&mut self, negated: bool) -> Result<Phrase> {
        let (start, span) = (self.at, self.previous_span());
        let mut traits = vec![self.one_trait()?];
        while self.is_operator("+") {
            if negated {
                return Err(self.error(
                    "this would pass if just one of the traits is missing: \
                     write `does not implement A and does not implement B`",
                ));
            }
            self.at += 1;
            traits.push(self.one_trait()?);
        }
        let wording = format!("implement {}", self.text_since(start));
        Ok(Phrase::new(Kind::Implements(traits), span, wording))
    }

    fn one_trait(&mut self) -> Result<Trait> {
        if self.is_clause_end() {
            return Err(self.missing("a trait"));
        }
        let start = self.at;
        let bound = self.rust(Extent::Whole, TypeParamBound::parse)?;
        let written = self.since(start);
        // The compiler picks an impl without regard to lifetimes, and every type is `?Sized`.
        let relaxes = |token: &TokenTree| is_punct(Some(token), '?');
        if !matches!(bound, TypeParamBound::Trait(_)) || written.iter().any(relaxes) {
            let message = "only a trait can be checked, such as `Send` or `From<u8>`";
            return Err(Error::new_spanned(tokens::stream(written), message));
        }
        Ok(Trait {
            tokens: tokens::stream(written),
            text: self.text_since(start),
        })
    }

    fn layout(&mut self) -> Result<Phrase> {
        if !self.is("size") && !self.is("align") {
            let word = self.ident().map(ToString::to_string).unwrap_or_default();
            return Err(self.error(match nearest(&word, &["size", "align"]) {
                Some(meant) => format!("a type has no `{word}`: did you mean `{meant}`?"),
                None => "a type has a `size` and an `align`, as in `has size 8`".to_owned(),
            }));
        }
        let next = self.ahead(1);
        if next.is_clause_end() || next.is("which") {
            return Err(next.missing("a number or a comparison"));
        }
        self.after_has()
    }
}
