//! Makes a macro's input safe to parse and to emit again.

use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};
use syn::{Error, Expr, Result};

use super::durations::is_duration;
use super::source::start_of;
use super::{is_punct, is_word, starts_with_operator, stream, trees};

/// Parsers recurse, and a compiler that overflows its stack names no cause.
pub(crate) const MOST_LEVELS: usize = 64;

pub(crate) fn too_deep(span: Span) -> Error {
    let message = format!("this is nested more than {MOST_LEVELS} levels deep: split the check");
    Error::new(span, message)
}

pub(crate) struct Prepared {
    pub(crate) tokens: Vec<TokenTree>,
    pub(crate) has_durations: bool,
}

/// Refuses input that nests too deeply, and puts parentheses around a user's `$e:expr` where its
/// neighbours would otherwise take it apart: the compiler ignores invisible groups that we emit.
pub(crate) fn prepare(input: TokenStream) -> Result<Prepared> {
    let mut prepared = Prepared {
        tokens: trees(input),
        has_durations: false,
    };
    visit(&mut prepared.tokens, 0, &mut prepared.has_durations)?;
    Ok(prepared)
}

/// Returns whether it changed anything.
fn visit(tokens: &mut [TokenTree], level: usize, has_durations: &mut bool) -> Result<bool> {
    let mut changed = false;
    let mut open = Openers::default();
    for at in 0..tokens.len() {
        let level = level + open.count(&tokens[at..]);
        if level > MOST_LEVELS {
            return Err(too_deep(tokens[at].span()));
        }
        match &tokens[at] {
            TokenTree::Literal(literal) => *has_durations |= is_duration(literal),
            TokenTree::Punct(mark) if is_falsely_joint(mark, tokens.get(at + 1)) => {
                let mut alone = Punct::new(mark.as_char(), Spacing::Alone);
                alone.set_span(mark.span());
                tokens[at] = alone.into();
                changed = true;
            }
            TokenTree::Group(group) => {
                if level == MOST_LEVELS {
                    return Err(too_deep(group.span_open()));
                }
                let mut inner = trees(group.stream());
                let inner_changed = visit(&mut inner, level + 1, has_durations)?;
                let (delimiter, span) = match group.delimiter() {
                    Delimiter::None if needs_parentheses(tokens, at, &inner) => (
                        Delimiter::Parenthesis,
                        Span::mixed_site().located_at(group.span()),
                    ),
                    delimiter if inner_changed => (delimiter, group.span()),
                    _ => continue,
                };
                let mut group = Group::new(delimiter, stream(&inner));
                group.set_span(span);
                tokens[at] = group.into();
                changed = true;
            }
            _ => {}
        }
    }
    Ok(changed)
}

/// A user's `$operator:tt` stays joint to the comma that followed it in their call, so that `<`
/// and a `-1` put after it would be read as `<-`.
fn is_falsely_joint(mark: &Punct, next: Option<&TokenTree>) -> bool {
    mark.spacing() == Spacing::Joint
        && match next {
            Some(TokenTree::Group(_)) => true,
            // The marks of one operator are side by side, or share a span.
            Some(TokenTree::Punct(next)) => start_of(mark.span())
                .zip(start_of(next.span()))
                .is_some_and(|(start, next)| next != start && next != (start.0, start.1 + 1)),
            _ => false,
        }
}

/// Counts the nesting that has no brackets: `!!!x`, `Vec<Vec<`, `|a| |b|`, `a = b = c`.
#[derive(Default)]
struct Openers {
    prefixes: usize,
    others: usize,
}

impl Openers {
    fn count(&mut self, tokens: &[TokenTree]) -> usize {
        let ends_operand = ["&&", "||", ",", ";", "=>"];
        match &tokens[0] {
            TokenTree::Punct(punct) => {
                self.prefixes += 1;
                match punct.as_char() {
                    '<' | '=' => self.others += 1,
                    '>' => self.others = self.others.saturating_sub(1),
                    _ if ends_operand
                        .iter()
                        .any(|op| starts_with_operator(tokens, op)) =>
                    {
                        self.others = 0;
                    }
                    _ => {}
                }
            }
            TokenTree::Ident(word) if word == "mut" || word == "return" || word == "break" => {
                self.prefixes += 1;
            }
            TokenTree::Ident(word) if word == "and" || word == "or" || word == "else" => {
                *self = Self::default();
            }
            _ => self.prefixes = 0,
        }
        // A few marks in a row are one operator, or an operator and a sign.
        self.prefixes.max(self.others).saturating_sub(8)
    }
}

fn needs_parentheses(tokens: &[TokenTree], at: usize, inner: &[TokenTree]) -> bool {
    let (before, after) = (at.checked_sub(1).map(|at| &tokens[at]), tokens.get(at + 1));
    let separates = |token| is_punct(token, ',') || is_punct(token, ';') || token.is_none();
    if inner.len() < 2 || (separates(before) && separates(after)) {
        return false;
    }
    let has_postfix = (is_punct(after, '.') && !starts_with_operator(&tokens[at + 1..], ".."))
        || is_punct(after, '?')
        || matches!(after, Some(TokenTree::Group(group))
            if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket));
    let before_block =
        matches!(after, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace);
    match syn::parse2(stream(inner)) {
        Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::RawAddr(_)) => has_postfix,
        Ok(Expr::Lit(_)) => has_postfix && is_punct(inner.first(), '-'),
        Ok(Expr::Struct(_)) => before_block,
        Ok(Expr::Field(_)) => {
            matches!(after, Some(TokenTree::Group(g)) if g.delimiter() == Delimiter::Parenthesis)
        }
        Ok(Expr::Let(_)) => false,
        Ok(Expr::If(_) | Expr::Match(_) | Expr::Unsafe(_) | Expr::Loop(_)) => {
            !is_word(before, "else")
                && matches!(after, Some(TokenTree::Punct(_)))
                && !separates(after)
        }
        Ok(
            Expr::Binary(_)
            | Expr::Cast(_)
            | Expr::Range(_)
            | Expr::Closure(_)
            | Expr::Assign(_)
            | Expr::Return(_)
            | Expr::Break(_),
        ) => true,
        _ => false,
    }
}
