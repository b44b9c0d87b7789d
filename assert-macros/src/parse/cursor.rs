//! A position in a sentence, and the way to take a piece of Rust from there.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Error, Expr, Pat, Result};

use crate::syntax::{Operand, Pattern};
use crate::tokens::{self, MOST_LEVELS, is_punct, is_word, starts_with_operator, too_deep};

#[derive(Clone)]
pub(crate) struct Cursor<'a> {
    tokens: &'a [TokenTree],
    pub(crate) at: usize,
    /// Where an error points if there is no token at all.
    outer: Span,
    level: usize,
}

/// Where a piece of Rust ends, if it does not end by itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// At `&&` or `||`.
    Subject,
    /// There too, and always at a bare `and` or `or`.
    Operand,
    /// At a bare `and` or `or` alone.
    Guard,
    /// Nowhere.
    Whole,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(tokens: &'a [TokenTree]) -> Self {
        Self {
            tokens,
            at: 0,
            outer: Span::call_site(),
            level: 0,
        }
    }

    /// Parses all of `tokens`, which are nested in the sentence at `outer`.
    pub(crate) fn nested<T>(
        &self,
        tokens: &[TokenTree],
        outer: Span,
        parse: impl FnOnce(&mut Cursor<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut inner = Cursor {
            tokens,
            at: 0,
            outer,
            level: self.level,
        };
        let parsed = inner.deeper(parse)?;
        inner.eat_operator(",");
        match inner.is_empty() {
            true => Ok(parsed),
            false => Err(inner.unexpected()),
        }
    }

    pub(crate) fn inside<T>(
        &self,
        group: &Group,
        parse: impl FnOnce(&mut Cursor<'_>) -> Result<T>,
    ) -> Result<T> {
        self.nested(&tokens::trees(group.stream()), group.span(), parse)
    }

    pub(crate) fn deeper<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.level >= MOST_LEVELS {
            return Err(too_deep(self.span()));
        }
        self.level += 1;
        let parsed = parse(self);
        self.level -= 1;
        parsed
    }

    pub(crate) fn rest(&self) -> &'a [TokenTree] {
        &self.tokens[self.at..]
    }

    pub(crate) fn since(&self, start: usize) -> &'a [TokenTree] {
        &self.tokens[start..self.at]
    }

    pub(crate) fn text_since(&self, start: usize) -> String {
        tokens::text(self.since(start))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rest().is_empty()
    }

    /// The same sentence, `count` tokens on.
    pub(crate) fn ahead(&self, count: usize) -> Self {
        Self {
            at: (self.at + count).min(self.tokens.len()),
            ..self.clone()
        }
    }

    /// The next token, or at the end, the last.
    pub(crate) fn span(&self) -> Span {
        let token = self.rest().first().or(self.tokens.last());
        token.map_or(self.outer, TokenTree::span)
    }

    pub(crate) fn previous_span(&self) -> Span {
        self.since(0).last().map_or(self.outer, TokenTree::span)
    }

    pub(crate) fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new(self.span(), message)
    }

    /// An error at the token before, for something that is missing after it.
    pub(crate) fn missing(&self, what: &str) -> Error {
        let before = self.since(0);
        let marks = before.iter().rev();
        let marks = marks.take_while(|token| matches!(token, TokenTree::Punct(_)));
        let last = &before[before.len().saturating_sub(marks.count().clamp(1, 2))..];
        match last {
            [] => self.error(format!("expected {what}")),
            _ => Error::new_spanned(
                tokens::stream(last),
                format!("expected {what} after `{}`", tokens::text(last)),
            ),
        }
    }

    pub(crate) fn ident(&self) -> Option<&'a Ident> {
        match self.rest().first() {
            Some(TokenTree::Ident(ident)) => Some(ident),
            _ => None,
        }
    }

    pub(crate) fn group(&self, delimiter: Delimiter) -> Option<&'a Group> {
        match self.rest().first() {
            Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
            _ => None,
        }
    }

    pub(crate) fn eat_group(&mut self, delimiter: Delimiter) -> Option<&'a Group> {
        self.group(delimiter).inspect(|_| self.at += 1)
    }

    /// Whether the next tokens are these words, given with spaces between them.
    pub(crate) fn is(&self, words: &str) -> bool {
        let mut rest = self.rest().iter();
        words.split(' ').all(|word| is_word(rest.next(), word))
    }

    pub(crate) fn eat(&mut self, words: &str) -> bool {
        let found = self.is(words);
        self.at += if found { words.split(' ').count() } else { 0 };
        found
    }

    /// Takes a word that must come next. `phrase` shows how the whole is written.
    pub(crate) fn expect(&mut self, word: &str, phrase: &str) -> Result<()> {
        if self.eat(word) {
            return Ok(());
        }
        let span = if self.is_clause_end() {
            self.previous_span()
        } else {
            self.span()
        };
        Err(Error::new(
            span,
            format!("expected `{word}`: write `{phrase}`"),
        ))
    }

    pub(crate) fn is_operator(&self, operator: &str) -> bool {
        starts_with_operator(self.rest(), operator)
    }

    pub(crate) fn eat_operator(&mut self, operator: &str) -> bool {
        let found = self.is_operator(operator);
        self.at += if found { operator.len() } else { 0 };
        found
    }

    pub(crate) fn is_condition_end(&self) -> bool {
        self.is_empty() || ["&&", "||", ",", ";"].iter().any(|op| self.is_operator(op))
    }

    pub(crate) fn is_clause_end(&self) -> bool {
        self.is_condition_end() || self.is("and") || self.is("or")
    }

    /// An operand of a phrase. `what` names it for the error if there is none.
    pub(crate) fn operand(&mut self, what: &str) -> Result<Operand> {
        let is_missing = self.is_clause_end() && !self.is_operator("&&");
        if is_missing || self.is("ignoring case") {
            return Err(self.missing(what));
        }
        self.expression(Extent::Operand)
    }

    pub(crate) fn expression(&mut self, extent: Extent) -> Result<Operand> {
        let (start, span) = (self.at, self.span());
        let expr = self.rust(extent, Expr::parse)?;
        Ok(Operand {
            expr,
            tokens: tokens::stream(self.since(start)),
            text: self.text_since(start),
            span,
        })
    }

    pub(crate) fn pattern(&mut self) -> Result<Pattern> {
        if self.is_clause_end() && !self.is_operator("&&") {
            return Err(self.missing("a pattern"));
        }
        let start = self.at;
        let parsed = self.rust(Extent::Operand, Pat::parse_multi_with_leading_vert)?;
        Ok(Pattern {
            parsed,
            tokens: tokens::stream(self.since(start)),
            text: self.text_since(start),
        })
    }

    /// Lets syn parse from here. A possible end may lie inside `if a && b { .. }` or begin
    /// `&&x`, so each is tried in turn.
    pub(crate) fn rust<T>(
        &mut self,
        extent: Extent,
        parse: fn(ParseStream<'_>) -> Result<T>,
    ) -> Result<T> {
        const MOST_ATTEMPTS: usize = 64;
        let rest = self.rest();
        let mut first_error = None;
        let mut attempts = 0;
        for end in 1..=rest.len() {
            let is_word_end = matches!(extent, Extent::Operand | Extent::Guard)
                && (is_word(rest.get(end), "and") || is_word(rest.get(end), "or"))
                && !is_member_access(&rest[..end]);
            let is_operator_end = matches!(extent, Extent::Subject | Extent::Operand)
                && attempts < MOST_ATTEMPTS
                && ["&&", "||"]
                    .iter()
                    .any(|op| starts_with_operator(&rest[end..], op));
            if !is_word_end && !is_operator_end && end < rest.len() {
                continue;
            }
            attempts += 1;
            match parse_start(&rest[..end], parse) {
                Ok((parsed, length)) => {
                    self.at += length;
                    return Ok(parsed);
                }
                Err(error) => _ = first_error.get_or_insert(error),
            }
            if is_word_end {
                break;
            }
        }
        Err(first_error.unwrap_or_else(|| self.missing("an expression")))
    }
}

impl Operand {
    /// A part of another expression. Parsing it again spares us syn's `Clone` impls, which cost
    /// every user build time.
    pub(crate) fn copy_of(part: &Expr) -> Result<Self> {
        syn::parse2(part.to_token_stream()).map(Self::of)
    }
}

impl<E: ToTokens> Operand<E> {
    pub(crate) fn of(expr: E) -> Self {
        let tokens = expr.to_token_stream();
        let trees = tokens::trees(tokens.clone());
        Self {
            expr,
            tokens,
            text: tokens::text(&trees),
            span: trees.first().map_or_else(Span::call_site, TokenTree::span),
        }
    }
}

/// Whether `tokens` end in `.` or `::`, so that the next word is a member's name.
fn is_member_access(tokens: &[TokenTree]) -> bool {
    let from_end = |back: usize| tokens.len().checked_sub(back).map(|at| &tokens[at]);
    (is_punct(from_end(1), '.') && !is_punct(from_end(2), '.'))
        || (is_punct(from_end(1), ':') && is_punct(from_end(2), ':'))
}

/// Parses as much of `tokens` as `parse` takes, and says how many that were.
fn parse_start<T>(
    tokens: &[TokenTree],
    parse: fn(ParseStream<'_>) -> Result<T>,
) -> Result<(T, usize)> {
    // Input that stops short then fails at its last token, and not at the whole macro.
    let mut end = Punct::new(';', Spacing::Alone);
    end.set_span(tokens.last().map_or_else(Span::call_site, TokenTree::span));
    let input: TokenStream = tokens.iter().cloned().chain([end.into()]).collect();
    let parser = |input: ParseStream<'_>| {
        let parsed = parse(input)?;
        let left = input.step(|cursor| {
            let (mut rest, mut left) = (*cursor, 0);
            while let Some((_, next)) = rest.token_tree() {
                (rest, left) = (next, left + 1);
            }
            Ok((left, rest))
        })?;
        Ok((
            parsed,
            (tokens.len() + 1).saturating_sub(left).min(tokens.len()),
        ))
    };
    parser.parse2(input)
}
