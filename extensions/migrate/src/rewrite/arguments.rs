//! Where an argument ends, and whether it can stand beside an operator. `syn` answers both, from a
//! stand-in that parses even when the argument is part of a `macro_rules!`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{BinOp, Expr, Token};

use crate::edit::Edit;
use crate::tokens::{Tokens, inside};

/// The first argument of a list.
pub struct Operand<'a> {
    pub tokens: &'a [TokenTree],
    /// Where the comma after it is in the file.
    pub comma: Option<usize>,
    /// The arguments after that comma.
    pub rest: &'a [TokenTree],
    /// Whether `$(, ..)*` follows it, so that there may be more arguments.
    pub is_open_ended: bool,
}

#[derive(Clone, Copy)]
pub enum Side {
    Left,
    Right,
}

impl<'a> Operand<'a> {
    /// `None` if the list is empty, or if only a macro's caller decides where the argument ends.
    pub fn first(list: &'a [TokenTree]) -> Option<Self> {
        let more = (0..list.len())
            .find(|&at| repeated(list, at).is_some_and(|body| body.is_punct(0, ',')));
        let known = &list[..more.unwrap_or(list.len())];
        let end = parsed_end(known).or_else(|| plain_end(known))?;
        let tokens = &list[..end];
        let has_comma = list.is_punct(end, ',');
        let is_clear = end > 0 && !(0..end).any(|at| may_hide_comma(tokens, at));
        is_clear.then(|| Self {
            tokens,
            comma: has_comma.then(|| list[end..].bytes().start),
            rest: if has_comma { &list[end + 1..] } else { &[] },
            is_open_ended: more == Some(end),
        })
    }

    /// The parentheses that it needs on this side of `==`, if any.
    pub fn parentheses(&self, side: Side) -> Vec<Edit> {
        let bytes = self.tokens.bytes();
        match self.stands_alone(side) {
            true => Vec::new(),
            false => vec![Edit::insert(bytes.start, "("), Edit::insert(bytes.end, ")")],
        }
    }

    fn stands_alone(&self, side: Side) -> bool {
        let operand = stand_in(self.tokens);
        let tokens = |code: &str| code.parse::<TokenStream>().unwrap_or_default();
        let trial = match side {
            Side::Left => TokenStream::from_iter([operand, tokens("== _")]),
            Side::Right => TokenStream::from_iter([tokens("_ =="), operand]),
        };
        let Ok(Expr::Binary(found)) = syn::parse2(trial) else {
            return false;
        };
        let (operand, other) = match side {
            Side::Left => (*found.left, *found.right),
            Side::Right => (*found.right, *found.left),
        };
        matches!((found.op, other), (BinOp::Eq(_), Expr::Infer(_)))
            && !matches!(operand, Expr::Range(_))
    }
}

/// The outermost shape of an expression. What its brackets hold is not kept.
pub fn expression(tokens: &[TokenTree]) -> Option<Expr> {
    syn::parse2(stand_in(tokens)).ok()
}

fn parsed_end(list: &[TokenTree]) -> Option<usize> {
    let comma = |input: ParseStream| {
        input.parse::<Expr>()?;
        let comma = if input.is_empty() {
            None
        } else {
            Some(input.parse::<Token![,]>()?)
        };
        input.parse::<TokenStream>()?;
        Ok(comma.map(|comma| comma.span.byte_range()))
    };
    let comma = comma.parse2(stand_in(list)).ok()?;
    let position = list
        .iter()
        .position(|token| Some(token.span().byte_range()) == comma);
    Some(position.unwrap_or(list.len()))
}

/// For what does not parse, such as `a $operator b`: the first comma, unless that may be one of
/// generic arguments or of a closure's parameters.
fn plain_end(list: &[TokenTree]) -> Option<usize> {
    let Some(comma) = (0..list.len()).find(|&at| list.is_punct(at, ',')) else {
        return Some(list.len());
    };
    let count = |punct| (0..comma).filter(|&at| list.is_punct(at, punct)).count();
    (count('<') <= count('>') && count('|') % 2 == 0).then_some(comma)
}

/// The body of the `$( .. )*` at `at`.
fn repeated(tokens: &[TokenTree], at: usize) -> Option<Vec<TokenTree>> {
    tokens
        .group(at + 1)
        .filter(|_| tokens.is_punct(at, '$'))
        .map(inside)
}

/// `$($tokens)*` and `$($item),*` may, while `$(.$method())*` and `$(+ $term)*` only go on with
/// the same expression.
fn may_hide_comma(tokens: &[TokenTree], at: usize) -> bool {
    repeated(tokens, at).is_some_and(|body| {
        at == 0 || body.is_punct(0, '$') || (0..body.len()).any(|at| body.is_punct(at, ','))
    })
}

/// `tokens` with a name for each `$name`, and with the simplest content in each pair of brackets.
/// A repetition keeps its `$`, and so never parses.
fn stand_in(tokens: &[TokenTree]) -> TokenStream {
    let name = || TokenTree::from(Ident::new("x", Span::call_site()));
    let is_metavariable = |at: usize| tokens.is_punct(at, '$') && tokens.word(at + 1).is_some();
    let kept = tokens
        .iter()
        .enumerate()
        .filter(|(at, _)| !is_metavariable(*at));
    kept.map(|(at, token)| match token {
        TokenTree::Ident(_) if tokens.follows(at, "$") => name(),
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
            Group::new(Delimiter::Brace, TokenStream::new()).into()
        }
        TokenTree::Group(group) => Group::new(group.delimiter(), name().into()).into(),
        other => other.clone(),
    })
    .collect()
}
