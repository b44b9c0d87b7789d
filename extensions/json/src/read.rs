//! A source to valid text, and that to the runtime's value tree.

use std::borrow::Cow;
use std::collections::HashSet;

use enjamb_decode::{MAX_DEPTH, ReadError};
use enjamb_runtime::explain::{Detail, Finding};
use enjamb_runtime::value::{Builder, Value};
use serde::de::IgnoredAny;

use crate::comments;
use crate::source::{Fault, Source};
use crate::tokens::{Token, Tokens};

impl Source<'_> {
    /// The document's tree. A repeated key is left for the comparison to report, by its path.
    pub(crate) fn tree(&self) -> Result<Value, Fault> {
        tree(&self.well_formed()?).map_err(|error| self.placed(error.into()))
    }

    /// The document's text, without comments, within the limits and with no repeated key.
    pub(crate) fn checked(&self) -> Result<Cow<'_, str>, Fault> {
        let text = self.well_formed()?;
        check_structure(&text).map_err(|fault| self.placed(fault))?;
        Ok(text)
    }

    fn well_formed(&self) -> Result<Cow<'_, str>, Fault> {
        let written = self.decoded()?;
        let invalid = |error| self.placed(Fault::Invalid(error));
        let blanked = self.allows_comments.then(|| comments::blanked(&written));
        let blanked = blanked.transpose().map_err(invalid)?;
        match serde_json::from_str(blanked.as_deref().unwrap_or(&written)) {
            Ok(IgnoredAny) => Ok(blanked.map_or(written, Cow::Owned)),
            Err(error) => Err(invalid(self.syntax_error(&written, &error))),
        }
    }

    fn syntax_error(&self, text: &str, error: &serde_json::Error) -> ReadError {
        if text.trim_ascii().is_empty() {
            return ReadError::new("the text is empty");
        }
        let (cause, offset) = cause_and_offset(text, error);
        let offset = if error.is_eof() {
            text.trim_ascii_end().len()
        } else {
            offset
        };
        let error = ReadError::new(cause.replace("EOF while parsing", "the text ends inside"));
        let error = error.at(text, offset);
        let is_valid = |text: String| serde_json::from_str::<IgnoredAny>(&text).is_ok();
        let is_one_word = !text.contains(['{', '[', '"', '<', '\n']) && !self.is_file();
        if comments::blanked(text).is_ok_and(is_valid) {
            error.advise("`allowing comments` accepts comments and trailing commas")
        } else if is_one_word && text.ends_with(".json") {
            error.advise("a string is read as JSON text; name a file with a Path")
        } else if is_one_word {
            error.advise("a string is read as JSON text, so a JSON string needs quotes inside it")
        } else {
            error
        }
    }
}

/// What `serde_json` says without its place, and that place. Its columns count bytes.
pub(crate) fn cause_and_offset(text: &str, error: &serde_json::Error) -> (String, usize) {
    let place = format!(" at line {} column {}", error.line(), error.column());
    let message = error.to_string();
    let cause = message.strip_suffix(&place).unwrap_or(&message);
    let lines_above = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    let line_start: usize = lines_above.map(str::len).sum();
    // It points at the last byte that it read, except before a control character.
    let read = usize::from(!cause.starts_with("control character"));
    (
        cause.to_owned(),
        (line_start + error.column()).saturating_sub(read),
    )
}

pub(crate) fn tree(text: &str) -> Result<Value, ReadError> {
    let (mut tokens, mut builder, mut depth) = (Tokens::new(text), Builder::new(), 0);
    loop {
        match tokens.advance() {
            Token::Object | Token::Array if depth == MAX_DEPTH => {
                return Err(ReadError::too_deep().at(text, tokens.start));
            }
            Token::Object => {
                depth += 1;
                builder.begin_object();
            }
            Token::Array => {
                depth += 1;
                builder.begin_list();
            }
            Token::Close => {
                depth -= 1;
                builder.end();
            }
            Token::Key => builder.key(&tokens.content()?),
            Token::String => builder.text(&tokens.content()?),
            Token::Number => builder.number(tokens.raw()),
            Token::Word => builder.literal(tokens.raw()),
            Token::End => return Ok(builder.finish()),
        }
    }
}

fn check_structure(text: &str) -> Result<(), Fault> {
    let mut tokens = Tokens::new(text);
    let mut open: Vec<HashSet<Cow<'_, str>>> = Vec::new();
    loop {
        match tokens.advance() {
            Token::Object | Token::Array if open.len() == MAX_DEPTH => {
                return Err(ReadError::too_deep().at(text, tokens.start).into());
            }
            Token::Object | Token::Array => open.push(HashSet::new()),
            Token::Close => drop(open.pop()),
            Token::Key => {
                let key = tokens.content()?;
                if let Some(key) = open.last_mut().and_then(|keys| keys.replace(key)) {
                    let error = ReadError::new(format!("duplicate key {key:?}"));
                    return Err(Fault::Unreadable(error.at(text, tokens.start)));
                }
            }
            Token::String => drop(tokens.content()?),
            Token::Number | Token::Word => {}
            Token::End => return Ok(()),
        }
    }
}

impl Fault {
    /// Says what is wrong with one `side` of a check.
    pub(crate) fn finding(&self, side: &str) -> Finding {
        let (verb, error) = match self {
            Self::Invalid(error) => ("is not valid JSON", error),
            Self::Unreadable(error) => ("cannot be read as JSON", error),
            Self::Unwritable(error) => ("cannot be written as JSON", error),
        };
        Finding::that(format!("{side} {verb}: {}", error.headline()))
            .with_all(error.notes().into_iter().map(Detail::Line))
    }
}
