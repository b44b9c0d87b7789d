//! JSON pointers (RFC 6901), and the path to a place in a text.

use std::fmt::Write;

use enjamb_runtime::Failure;
use enjamb_runtime::explain::{Finding, alternatives};

use crate::Json;
use crate::tokens::{Token, Tokens};

/// The part of valid `text` that `pointer` leads to.
pub(crate) fn find<'t>(text: &'t str, pointer: &str) -> Result<&'t str, Failure> {
    let steps = steps(pointer).map_err(|cause| {
        Failure::unusable(format!("{pointer:?} is not a JSON pointer: {cause}"))
    })?;
    let (mut current, mut walked) = (text.trim_ascii(), 0);
    for (written, step) in steps {
        let members = members(current);
        let found = match current.as_bytes()[0] {
            b'{' => members.iter().find(|(key, _)| *key == step),
            _ => index(&step).and_then(|index| members.get(index)),
        };
        let Some(&(_, value)) = found else {
            let place = if walked == 0 {
                "it"
            } else {
                &pointer[..walked]
            };
            let lack = lack(current, &step, &members);
            return Err(Finding::that(format!("{place} {lack}")).into());
        };
        (current, walked) = (value, walked + 1 + written.len());
    }
    Ok(current)
}

fn lack(value: &str, step: &str, members: &[(String, &str)]) -> String {
    match (value.as_bytes()[0], members.len()) {
        (b'{', _) => {
            let keys = members.iter().map(|(key, _)| key.as_str());
            format!("has no key {step:?}{}", alternatives(step, keys))
        }
        (b'[', _) if index(step).is_none() => {
            format!("is an array, and {step:?} is no index of an item")
        }
        (b'[', 1) => "has only 1 item".to_owned(),
        (b'[', count @ 2..) => format!("has only {count} items"),
        _ => format!("is {}", Json::of_valid(value).tree().brief()),
    }
}

/// Each step as it is written and as it is meant.
fn steps(pointer: &str) -> Result<Vec<(&str, String)>, &'static str> {
    if !(pointer.is_empty() || pointer.starts_with('/')) {
        return Err("it must start with /, or be empty for the whole document");
    }
    let mut escapes = pointer.split('~').skip(1);
    if !escapes.all(|rest| rest.starts_with(['0', '1'])) {
        return Err("in a key, ~ is written ~0 and / is written ~1");
    }
    let steps = pointer.split('/').skip(1);
    Ok(steps
        .map(|step| (step, step.replace("~1", "/").replace("~0", "~")))
        .collect())
}

fn index(step: &str) -> Option<usize> {
    let is_canonical = step == "0" || step.starts_with(|first| matches!(first, '1'..='9'));
    step.parse().ok().filter(|_| is_canonical)
}

/// The keys and values of a valid object, or the items of an array with empty keys.
pub(crate) fn members(value: &str) -> Vec<(String, &str)> {
    let (mut tokens, mut members, mut key) = (Tokens::new(value), Vec::new(), String::new());
    tokens.advance();
    loop {
        match tokens.advance() {
            Token::Close | Token::End => return members,
            Token::Key => key = tokens.content().unwrap_or_default().into_owned(),
            first => members.push((std::mem::take(&mut key), tokens.rest_of(first))),
        }
    }
}

/// The path, as differences show it, of the last token of valid `text` that starts by `offset`.
pub(crate) fn path_at(text: &str, offset: usize) -> String {
    enum Step {
        Key(Option<String>),
        Index(Option<usize>),
    }
    let (mut tokens, mut open) = (Tokens::new(text), Vec::new());
    loop {
        let token = tokens.advance();
        if token == Token::End || tokens.start > offset {
            break;
        }
        match (token, open.last_mut()) {
            (Token::Close, _) => drop(open.pop()),
            (Token::Key, Some(Step::Key(key))) => *key = tokens.content().ok().map(String::from),
            (_, Some(Step::Index(index))) => *index = Some(index.map_or(0, |last| last + 1)),
            _ => {}
        }
        match token {
            Token::Object => open.push(Step::Key(None)),
            Token::Array => open.push(Step::Index(None)),
            _ => {}
        }
    }
    let is_word =
        |key: &str| !key.is_empty() && key.chars().all(|it| it == '_' || it.is_alphanumeric());
    let mut path = String::new();
    for step in open {
        let _ = match step {
            Step::Key(Some(key)) if is_word(&key) => write!(path, ".{key}"),
            Step::Key(Some(key)) => write!(path, "[{key:?}]"),
            Step::Index(Some(index)) => write!(path, "[{index}]"),
            Step::Key(None) | Step::Index(None) => Ok(()),
        };
    }
    path
}
