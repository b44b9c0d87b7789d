//! JSON that is written in a check.

use std::fmt::Write;

use proc_macro2::{Delimiter, Group, TokenTree};
use syn::{Lit, Result};

use crate::parse::cursor::{Cursor, Extent};
use crate::syntax::Operand;
use crate::syntax::json::{Hole, Inline};
use crate::tokens;

impl Inline {
    /// Takes an object, an array or a scalar. A string or any other expression is left.
    pub(super) fn parse(cursor: &mut Cursor<'_>) -> Result<Option<Self>> {
        let mut inline = Self::default();
        Ok(inline.literal(cursor)?.then_some(inline))
    }

    fn out(&mut self) -> &mut String {
        self.holes
            .last_mut()
            .map_or(&mut self.text, |hole| &mut hole.after)
    }

    fn literal(&mut self, cursor: &mut Cursor<'_>) -> Result<bool> {
        let sign = usize::from(cursor.is_operator("-"));
        let Some(token) = cursor
            .rest()
            .get(sign)
            .filter(|_| !continues(&cursor.ahead(sign + 1)))
        else {
            return Ok(false);
        };
        match token {
            TokenTree::Group(group) if sign == 0 && group.delimiter() == Delimiter::Brace => {
                self.members(cursor, group, ['{', '}'], Self::entry)?;
            }
            TokenTree::Group(group) if sign == 0 && group.delimiter() == Delimiter::Bracket => {
                self.members(cursor, group, ['[', ']'], Self::value)?;
            }
            _ => {
                let text = tokens::bare(token).to_string();
                let is_word = sign == 0 && ["null", "true", "false"].contains(&&*text);
                let Some(scalar) = number(&text).or(is_word.then_some(text)) else {
                    return Ok(false);
                };
                self.out().extend(["-".repeat(sign), scalar]);
            }
        }
        cursor.at += sign + 1;
        Ok(true)
    }

    fn members(
        &mut self,
        cursor: &Cursor<'_>,
        group: &Group,
        [opener, closer]: [char; 2],
        member: fn(&mut Self, &mut Cursor<'_>) -> Result<()>,
    ) -> Result<()> {
        self.out().push(opener);
        cursor.inside(group, |cursor| {
            while !cursor.is_empty() {
                if cursor.is_operator("..") {
                    return Err(cursor.error(
                        "JSON has no `..`: to allow other keys, write `ignoring extra fields` after it",
                    ));
                }
                member(self, cursor)?;
                if !cursor.is_empty() && !cursor.eat_operator(",") {
                    return Err(cursor.error("expected `,` between the members of inline JSON"));
                }
                self.out().extend((!cursor.is_empty()).then_some(','));
            }
            Ok(())
        })?;
        self.out().push(closer);
        Ok(())
    }

    fn entry(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let is_one_token = cursor.ahead(1).is_operator(":") && !cursor.ahead(1).is_operator("::");
        if let Some(name) = cursor.ident().filter(|_| is_one_token) {
            return Err(cursor.error(format!(
                "a JSON key is a string: write `\"{name}\"`, or `({name})` to use a variable"
            )));
        }
        if !self.string(cursor) {
            self.hole(cursor, true)?;
        }
        if !cursor.eat_operator(":") {
            return Err(cursor.missing("`:` and a value"));
        }
        self.out().push(':');
        self.value(cursor)
    }

    fn value(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        if cursor.is_condition_end() && !cursor.is_operator("&&") {
            return Err(cursor.missing("a JSON value"));
        }
        if cursor.is("_") {
            return Err(cursor
                .error("JSON has no `_`: to accept any value, write `ignoring PATH` after it"));
        }
        if self.literal(cursor)? || self.string(cursor) {
            return Ok(());
        }
        self.hole(cursor, false)
    }

    fn hole(&mut self, cursor: &mut Cursor<'_>, is_key: bool) -> Result<()> {
        let mut operand = cursor.expression(Extent::Whole)?;
        // The parentheses of `(key)` are ours, and must not be reported as needless.
        if let (true, syn::Expr::Paren(inner)) = (is_key, &operand.expr) {
            operand = Operand::copy_of(&inner.expr)?;
        }
        self.holes.push(Hole {
            operand,
            is_key,
            after: String::new(),
        });
        Ok(())
    }

    fn string(&mut self, cursor: &mut Cursor<'_>) -> bool {
        let Some(TokenTree::Literal(literal)) = cursor.rest().first().map(tokens::bare) else {
            return false;
        };
        let (Lit::Str(string), false) = (Lit::new(literal), continues(&cursor.ahead(1))) else {
            return false;
        };
        cursor.at += 1;
        let out = self.out();
        out.push('"');
        for character in string.value().chars() {
            match character {
                '"' | '\\' | '\0'..' ' => _ = write!(out, "\\u{:04x}", u32::from(character)),
                _ => out.push(character),
            }
        }
        out.push('"');
        true
    }
}

/// Whether Rust goes on with the token before: `[1, 2].len()`, `1 + 1`, `7 as f64`.
fn continues(next: &Cursor<'_>) -> bool {
    let is_operator = matches!(next.rest().first(), Some(TokenTree::Punct(_)));
    let ends = next.is_condition_end() || next.is_operator(":");
    (is_operator && !ends) || next.is("as") || next.group(Delimiter::Bracket).is_some()
}

/// A Rust literal as a JSON number, if both read it alike. `0x10`, `07` and `1u8` are left to Rust.
fn number(literal: &str) -> Option<String> {
    let text = literal.replace('_', "");
    let is_plain = text
        .bytes()
        .all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'e' | b'E' | b'+' | b'-'));
    let has_leading_zero = matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
    let is_digit = |character: char| character.is_ascii_digit();
    let is_number = literal.starts_with(is_digit) && text.ends_with(is_digit);
    (is_number && is_plain && !has_leading_zero).then_some(text)
}
