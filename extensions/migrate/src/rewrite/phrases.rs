//! The conditions that become phrases. `is_empty()`, `contains(..)` and `len()` do not: a phrase
//! might iterate where the test means to call the type's own method.

use std::ops::Range;

use proc_macro2::TokenTree;
use syn::{Expr, UnOp};

use super::arguments::{Operand, expression};
use super::{Setting, join};
use crate::edit::{Edit, has_comment, indent};
use crate::report::Reason;
use crate::tokens::{Tokens, inside};

const STATES: [&str; 4] = ["is_some", "is_none", "is_ok", "is_err"];

/// `None` where the condition stays plain Rust.
pub fn for_condition(condition: &[TokenTree], setting: &Setting) -> Option<Vec<Edit>> {
    let is_negated = condition.is_punct(0, '!');
    let tokens = &condition[usize::from(is_negated)..];
    let arguments = inside(tokens.group(tokens.len().checked_sub(1)?)?);
    let is_theirs = |name: &str| setting.defined.contains(name);
    let mut edits = match expression(tokens)? {
        Expr::MethodCall(call) if arguments.is_empty() && call.turbofish.is_none() => {
            let method = call.method.to_string();
            let (subject, call) = tokens.split_at(tokens.len().checked_sub(3)?);
            let is_state = STATES.contains(&method.as_str()) && !is_theirs(&method);
            if !is_state || !is_subject(subject) || has_comment(&setting.text[call.bytes()]) {
                return None;
            }
            let is_spaced = setting.text[..call.bytes().start].ends_with(char::is_whitespace);
            let phrase = method.replace('_', if is_negated { " not " } else { " " });
            vec![Edit::replace(
                call.bytes(),
                if is_spaced {
                    phrase
                } else {
                    format!(" {phrase}")
                },
            )]
        }
        Expr::Macro(_)
            if tokens.len() == 3 && tokens.is_word(0, "matches") && !is_theirs("matches") =>
        {
            let verb = if is_negated {
                "does not match"
            } else {
                "matches"
            };
            let subject = Operand::first(&arguments)?;
            let pattern = match subject.rest {
                [pattern @ .., _] if subject.rest.follows(subject.rest.len(), ",") => pattern,
                pattern => pattern,
            };
            let mut edits = matches(&subject, pattern, verb, setting.text)?;
            let kept = subject.tokens.bytes().start..pattern.bytes().end;
            edits.extend(unwrap(tokens, kept, setting.text)?);
            edits
        }
        _ => return None,
    };
    if is_negated {
        edits.push(Edit::delete(condition[..1].bytes()));
    }
    Some(edits)
}

/// `assert_matches!(subject, pattern, message..)`
pub fn assert_matches(tokens: &[TokenTree], text: &str) -> Result<Vec<Edit>, Reason> {
    let subject = Operand::first(tokens).ok_or(Reason::UnclearArguments)?;
    let pattern = Operand::first(subject.rest)
        .ok_or(Reason::UnclearArguments)?
        .tokens;
    Ok(
        matches(&subject, pattern, "matches", text).unwrap_or_else(|| {
            vec![
                Edit::insert(tokens.bytes().start, "matches!("),
                Edit::insert(pattern.bytes().end, ")"),
            ]
        }),
    )
}

fn matches(subject: &Operand, pattern: &[TokenTree], verb: &str, text: &str) -> Option<Vec<Edit>> {
    // A binding may move out of the subject, which a phrase only borrows.
    let is_wildcard = pattern.len() == 1 && pattern.is_word(0, "_");
    let has_keyword =
        pattern.mentions(&|word| ["if", "regex", "glob", "and", "or"].contains(&word));
    let is_plain = !(pattern.is_empty() || is_wildcard || has_keyword || may_bind(pattern));
    let comma = subject
        .comma
        .filter(|_| is_plain && is_subject(subject.tokens))?;
    Some(join(text, comma, pattern.bytes().start, verb))
}

/// Deletes what `call` holds around `kept`, unless that would lose a comment.
fn unwrap(call: &[TokenTree], kept: Range<usize>, text: &str) -> Option<[Edit; 2]> {
    let whole = call.bytes();
    let (mut opening, closing) = (whole.start..kept.start, kept.end..whole.end);
    if has_comment(&text[opening.clone()]) || has_comment(&text[closing.clone()]) {
        return None;
    }
    // In `assert!(matches!(` with the arguments on lines of their own, the line breaks stay.
    if indent(text, whole.start).is_none() && text[opening.clone()].contains('\n') {
        opening.end = call[2].span().byte_range().start + 1;
        let space = text[closing.start..whole.end - 1].trim_start_matches(',');
        return Some([Edit::delete(opening), Edit::replace(closing, space)]);
    }
    Some([Edit::delete(opening), Edit::delete(closing)])
}

/// Whether a phrase after these tokens is plainly about all of them.
fn is_subject(tokens: &[TokenTree]) -> bool {
    match expression(tokens) {
        Some(Expr::Unary(unary)) => matches!(unary.op, UnOp::Deref(_)),
        found => matches!(
            found,
            Some(
                Expr::Array(_)
                    | Expr::Await(_)
                    | Expr::Call(_)
                    | Expr::Field(_)
                    | Expr::Index(_)
                    | Expr::Macro(_)
                    | Expr::MethodCall(_)
                    | Expr::Paren(_)
                    | Expr::Path(_)
                    | Expr::Reference(_)
                    | Expr::Try(_)
            )
        ),
    }
}

/// Whether a pattern has a name in lower case that is no module, function, field or macro.
pub fn may_bind(pattern: &[TokenTree]) -> bool {
    (0..pattern.len()).any(|at| match (pattern.group(at), pattern.word(at)) {
        (Some(group), _) => may_bind(&inside(group)),
        (_, Some(word)) => {
            let is_qualified = pattern.follows(at, ":") && pattern.follows(at - 1, ":");
            let qualifies = pattern.is_punct(at + 1, ':') || pattern.is_punct(at + 1, '!');
            let is_constant = word.starts_with(char::is_uppercase)
                || ["_", "true", "false"].contains(&word.as_str());
            !(is_qualified || qualifies || is_constant)
        }
        _ => pattern.is_punct(at, '$'),
    })
}
