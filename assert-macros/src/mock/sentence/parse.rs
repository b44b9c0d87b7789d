//! Parses `received`, `stub!` and `recorded!`.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::parse::Parse;
use syn::{AngleBracketedGenericArguments, Error, Expr, Result};

use super::syntax::{Argument, Call, Received, Step, Stub};
use crate::parse::Cursor;
use crate::parse::cursor::Extent;
use crate::syntax::{Comparison, Kind, Matcher, Operand, Phrase, Shape};
use crate::{spelling, tokens, validate};

const ACTIONS: [&str; 4] = ["returns", "answers", "panics", "stays"];
const ANY_ACTION: &str = "`returns`, `answers`, `panics with` or `stays pending`";

/// What follows `received` or `did not receive`.
pub(crate) fn received(cursor: &mut Cursor<'_>, span: Span, negated: bool) -> Result<Phrase> {
    let start = cursor.at;
    let (received, wording) = if cursor.eat("in order") {
        (in_order(cursor)?, cursor.text_since(start))
    } else {
        let unfinished = cursor.ident().filter(|_| cursor.ahead(1).is_clause_end());
        let call = match (call(cursor, false), unfinished) {
            (Err(error), Some(name)) => {
                let kind = Kind::Received(Box::new(Received::Unfinished(name.clone(), error)));
                return Ok(Phrase::new(kind, span, String::new()));
            }
            (call, _) => call?,
        };
        if negated
            && ["times", "once", "twice"]
                .iter()
                .any(|word| cursor.is(word))
        {
            return Err(cursor.error(
                "`did not receive` takes no count: write `received .. times != N`, or `times < N`",
            ));
        }
        let (times, count) = times(cursor)?.unzip();
        let wording = format!("{}{}", call.text, count.unwrap_or_default());
        (Received::Call(call, times), wording)
    };
    let kind = Kind::Received(Box::new(received));
    Ok(Phrase::new(kind, span, format!("have received {wording}")))
}

fn in_order(cursor: &mut Cursor<'_>) -> Result<Received> {
    let Some(list) = cursor.eat_group(Delimiter::Bracket) else {
        return Err(cursor.missing("a list of calls, such as `[open(), close()]`,"));
    };
    let mut calls = Vec::new();
    cursor.inside(list, |cursor| {
        while !cursor.is_empty() && (calls.is_empty() || cursor.eat_operator(",")) {
            calls.extend(
                (!cursor.is_empty())
                    .then(|| call(cursor, false))
                    .transpose()?,
            );
        }
        Ok(())
    })?;
    if calls.is_empty() {
        return Err(Error::new(
            list.span(),
            "every mock has received this: list a call",
        ));
    }
    Ok(Received::InOrder(calls))
}

/// The matcher for the number of calls, and its wording.
fn times(cursor: &mut Cursor<'_>) -> Result<Option<(Matcher, String)>> {
    let span = cursor.span();
    let (kind, wording) =
        if let Some(count) = ["once", "twice"].iter().position(|it| cursor.eat(it)) {
            let wording = cursor.text_since(cursor.at - 1);
            let count = count + 1;
            let count = Operand::of(syn::parse_quote_spanned!(span=> #count));
            (Kind::Compare(Comparison::Equal, count), wording)
        } else if !cursor.eat("times") {
            return Ok(None);
        } else if cursor.eat("in") {
            let range = cursor.operand("a range")?;
            let wording = format!("{} times", range.text);
            (Kind::In(range), wording)
        } else {
            let (comparison, count) = match cursor.comparison()? {
                Some((comparison, count, _)) => (comparison, count),
                None => (Comparison::Equal, cursor.operand("a number")?),
            };
            if let Expr::Range(_) = count.expr {
                let message = format!("a range needs `in`: write `times in {}`", count.text);
                return Err(Error::new_spanned(count.tokens, message));
            }
            let bound = match comparison {
                Comparison::Equal => "",
                Comparison::Unequal => "other than ",
                Comparison::Less => "fewer than ",
                Comparison::LessOrEqual => "at most ",
                Comparison::Greater => "more than ",
                Comparison::GreaterOrEqual => "at least ",
            };
            let wording = match &*count.text {
                "1" => format!("{bound}once"),
                count => format!("{bound}{count} times"),
            };
            (Kind::Compare(comparison, count), wording)
        };
    let mut phrase = Phrase::new(kind, span, wording.clone());
    let mut negated = false;
    if let Kind::Compare(comparison @ Comparison::Unequal, _) = &mut phrase.kind {
        (*comparison, negated) = (Comparison::Equal, true);
    }
    Ok(Some((
        Matcher::Phrase(Box::new(phrase)).negated_if(negated),
        format!(" {wording}"),
    )))
}

fn call(cursor: &mut Cursor<'_>, takes_wanted: bool) -> Result<Call> {
    let start = cursor.at;
    let Some(name) = cursor.ident() else {
        return Err(cursor.missing("a call, such as `send(_)`,"));
    };
    cursor.at += 1;
    if cursor.is_operator("::") {
        cursor.rust(Extent::Whole, AngleBracketedGenericArguments::parse)?;
    }
    let generics = tokens::stream(cursor.since(start + 1));
    let Some(group) = cursor.eat_group(Delimiter::Parenthesis) else {
        let message = format!(
            "expected `(` after `{name}`, with a value, a matcher or `_` for each argument"
        );
        return Err(Error::new(name.span(), message));
    };
    let mut arguments = Vec::new();
    cursor.inside(group, |cursor| {
        while !cursor.is_empty() && (arguments.is_empty() || cursor.eat_operator(",")) {
            arguments.extend(
                (!cursor.is_empty())
                    .then(|| argument(cursor, takes_wanted))
                    .transpose()?,
            );
        }
        Ok(())
    })?;
    Ok(Call {
        name: name.clone(),
        generics,
        parentheses: group.span(),
        arguments,
        text: cursor.text_since(start),
    })
}

fn argument(cursor: &mut Cursor<'_>, takes_wanted: bool) -> Result<Argument> {
    let span = cursor.span();
    if cursor.is_operator("..") && cursor.ahead(2).is_condition_end() {
        return Err(cursor.error("write `_` for each argument that may be anything"));
    }
    if cursor.is_operator("?") && !takes_wanted {
        return Err(
            cursor.error("`?` marks an argument for `recorded!`: to allow any value, write `_`")
        );
    }
    let is_wanted = cursor.eat_operator("?");
    let shape = if is_wanted {
        Shape::Anything
    } else {
        cursor.shape()?
    };
    validate::shape(&shape)?;
    Ok(Argument {
        shape,
        span,
        is_wanted,
    })
}

/// Takes the `MOCK.` of `MOCK.method(..)`: all up to the last dot before an action.
pub(super) fn mock(cursor: &mut Cursor<'_>) -> Result<TokenStream> {
    let rest = cursor.rest();
    let is_dot = |at: usize| tokens::is_punct(rest.get(at), '.');
    // A word cannot go on an expression unless some mark comes before it.
    let is_action = |&at: &usize| {
        matches!(rest[at], TokenTree::Ident(_)) && !matches!(rest[at - 1], TokenTree::Punct(_))
    };
    let first_dot = (1..rest.len()).find(|&at| is_dot(at)).unwrap_or(rest.len());
    let end = (first_dot..rest.len())
        .find(is_action)
        .unwrap_or(rest.len());
    let Some(dot) = (first_dot..end).rfind(|&at| is_dot(at)) else {
        return Err(cursor.error("expected a call on a mock, such as `mailer.send(_)`"));
    };
    let mock = tokens::stream(&rest[..dot]);
    syn::parse2::<Expr>(mock.clone())?;
    cursor.at += dot + 1;
    Ok(mock)
}

/// The call of `recorded!`.
pub(super) fn recorded(cursor: &mut Cursor<'_>) -> Result<Call> {
    let call = call(cursor, true)?;
    cursor.eat_operator(",");
    match cursor.is_empty() {
        true => Ok(call),
        false => Err(cursor.error("`recorded!` takes one call, and nothing after it")),
    }
}

/// What follows the mock in `stub!`.
pub(super) fn stub(cursor: &mut Cursor<'_>) -> Result<Stub> {
    let call = call(cursor, false)?;
    let mut steps = vec![(cursor.span(), step(cursor, false)?)];
    while cursor.eat("then") {
        steps.push((cursor.span(), step(cursor, true)?));
    }
    let _ = cursor.eat_operator(",") || cursor.eat_operator(";");
    if cursor.is("times") || cursor.is("once") {
        return Err(
            cursor.error("a stub counts nothing: after the act, check `received .. times N`")
        );
    }
    if !cursor.is_empty() {
        return Err(cursor.error("expected `then`, or the end of the stub"));
    }
    Ok(Stub { call, steps })
}

fn step(cursor: &mut Cursor<'_>, follows_then: bool) -> Result<Step> {
    let expression = |cursor: &mut Cursor<'_>, what| match cursor.is_empty() {
        true => Err(cursor.missing(what)),
        false => cursor.rust(Extent::Whole, Expr::parse),
    };
    // After `then`, a lone `answers` or `answers.len()` is a value.
    let next = cursor.ahead(1);
    let is_value = follows_then && (next.is_empty() || next.is("then") || next.is_operator("."));
    if !is_value {
        if cursor.eat("returns") {
            return expression(cursor, "a value").map(Step::Returns);
        } else if cursor.eat("answers mut") {
            return expression(cursor, "a closure").map(Step::AnswersMut);
        } else if cursor.eat("answers") {
            return expression(cursor, "a closure").map(Step::Answers);
        } else if cursor.eat("panics") {
            cursor.expect("with", "panics with \"message\"")?;
            return expression(cursor, "a message").map(Step::Panics);
        } else if cursor.eat("stays") {
            return cursor
                .expect("pending", "stays pending")
                .map(|()| Step::StaysPending);
        }
    }
    if follows_then {
        return expression(cursor, "a value or an action").map(Step::Returns);
    }
    if cursor.is_empty() {
        return Err(cursor.error(format!(
            "a stub needs an action after its call: {ANY_ACTION}"
        )));
    }
    let word = tokens::text(&cursor.rest()[..1]);
    Err(cursor.error(match spelling::nearest(&word, &ACTIONS) {
        Some(meant) => format!("`{word}` is not an action: did you mean `{meant}`?"),
        None => format!("expected {ANY_ACTION}"),
    }))
}
