//! Steps through text that `serde_json` has already found to be valid.
//!
//! Its values hold neither a long number's digits nor a repeated key, and the features that would
//! change that also change the user's own build. So it judges the syntax and reads the escapes,
//! and this only finds where each token lies.

use std::borrow::Cow;

use enjamb_decode::ReadError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    Object,
    Array,
    /// The end of an object or an array.
    Close,
    Key,
    String,
    Number,
    /// `true`, `false` or `null`.
    Word,
    /// The end of the text.
    End,
}

pub(crate) struct Tokens<'t> {
    text: &'t str,
    /// Where the latest token begins and ends.
    pub(crate) start: usize,
    pub(crate) end: usize,
    has_escapes: bool,
}

impl<'t> Tokens<'t> {
    pub(crate) fn new(text: &'t str) -> Self {
        Self {
            text,
            start: 0,
            end: 0,
            has_escapes: false,
        }
    }

    /// Tests run unoptimised, so these are plain loops with no calls in them.
    pub(crate) fn advance(&mut self) -> Token {
        let bytes = self.text.as_bytes();
        let length = bytes.len();
        let mut at = self.end;
        while at < length && matches!(bytes[at], b' ' | b',' | b':' | b'\n' | b'\r' | b'\t') {
            at += 1;
        }
        self.start = at;
        if at >= length {
            return Token::End;
        }
        self.end = at + 1;
        let token = match bytes[at] {
            b'{' => return Token::Object,
            b'[' => return Token::Array,
            b'}' | b']' => return Token::Close,
            b'"' => return self.string(),
            b't' | b'f' | b'n' => Token::Word,
            _ => Token::Number,
        };
        at += 1;
        while at < length
            && matches!(bytes[at], b'0'..=b'9' | b'a'..=b'z' | b'.' | b'-' | b'+' | b'E')
        {
            at += 1;
        }
        self.end = at;
        token
    }

    fn string(&mut self) -> Token {
        let bytes = self.text.as_bytes();
        let mut at = self.end;
        self.has_escapes = false;
        loop {
            match bytes[at] {
                b'"' => break,
                b'\\' => {
                    self.has_escapes = true;
                    at += 2;
                }
                _ => at += 1,
            }
        }
        at += 1;
        self.end = at;
        let length = bytes.len();
        while at < length && matches!(bytes[at], b' ' | b'\n' | b'\r' | b'\t') {
            at += 1;
        }
        if at < length && bytes[at] == b':' {
            Token::Key
        } else {
            Token::String
        }
    }

    /// The latest token as it is written.
    pub(crate) fn raw(&self) -> &'t str {
        &self.text[self.start..self.end]
    }

    /// The content of the latest token, a key or a string.
    pub(crate) fn content(&self) -> Result<Cow<'t, str>, ReadError> {
        if !self.has_escapes {
            return Ok(Cow::Borrowed(&self.text[self.start + 1..self.end - 1]));
        }
        // The one fault that the check of the syntax lets through.
        serde_json::from_str(self.raw())
            .map(Cow::Owned)
            .map_err(|_| {
                let cause = "this string has half of a surrogate pair, which is no character";
                ReadError::new(cause).at(self.text, self.start)
            })
    }

    /// Moves to the end of the value that `first`, the latest token, begins, and returns its text.
    pub(crate) fn rest_of(&mut self, first: Token) -> &'t str {
        let start = self.start;
        let mut depth = usize::from(matches!(first, Token::Object | Token::Array));
        while depth > 0 {
            match self.advance() {
                Token::Object | Token::Array => depth += 1,
                Token::Close | Token::End => depth -= 1,
                _ => {}
            }
        }
        &self.text[start..self.end]
    }
}
