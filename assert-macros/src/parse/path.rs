//! Paths into a value: `.items[*].sku`, `..*_at`. The runtime gets them as text.

use proc_macro2::{Delimiter, Group, TokenTree};
use syn::{Error, Lit, Result};

use super::Cursor;
use crate::tokens::{self, bare, is_punct};

impl Cursor<'_> {
    pub(super) fn path(&mut self) -> Result<String> {
        let mut path = String::new();
        loop {
            if let Some(group) = self.eat_group(Delimiter::Bracket) {
                path += &subscript(group)?;
            } else if let Some(dots) = ["..", "."].into_iter().find(|dots| self.eat_operator(dots))
            {
                path += dots;
                if dots == "." || self.group(Delimiter::Bracket).is_none() {
                    self.name(&mut path)?;
                }
            } else if !path.is_empty() {
                return match self.group(Delimiter::Parenthesis) {
                    Some(_) => {
                        Err(self
                            .error("a path cannot call a method: it follows what `Debug` shows"))
                    }
                    None => Ok(path),
                };
            } else if self.is_clause_end() {
                return Err(self.missing("a path, such as `.id`,"));
            } else {
                let name = self.ident().map_or("id".to_owned(), ToString::to_string);
                return Err(self.error(format!(
                    "a path starts with `.`, `..` or `[`: write `.{name}`"
                )));
            }
        }
    }

    /// Appends a name, which the lexer has cut at each `*`.
    fn name(&mut self, path: &mut String) -> Result<()> {
        if self.eat_operator("@") {
            path.push('@');
        }
        let mut start = path.len();
        loop {
            let piece = match self.rest().first().map(bare) {
                Some(TokenTree::Punct(star)) if star.as_char() == '*' => "*".to_owned(),
                _ if path.len() > start && !(path.ends_with('*') && self.continues_name()) => {
                    return Ok(());
                }
                Some(TokenTree::Ident(name)) => {
                    name.to_string().trim_start_matches("r#").to_owned()
                }
                Some(TokenTree::Literal(index))
                    if index.to_string().starts_with(|c: char| c.is_ascii_digit()) =>
                {
                    index.to_string()
                }
                _ if self.is_clause_end() => return Err(self.missing("the name of a field")),
                _ => {
                    return Err(self.error(
                        "expected the name of a field: write any other key as `[\"key\"]`",
                    ));
                }
            };
            *path += &piece;
            self.at += 1;
            // In `.0.*`, the lexer takes `0.` for a float.
            if piece.ends_with('.') {
                start = path.len();
            }
        }
    }

    /// Whether the token after a `*` is more of the same name.
    fn continues_name(&self) -> bool {
        let Some(next @ (TokenTree::Ident(_) | TokenTree::Literal(_))) = self.rest().first() else {
            return false;
        };
        // Inside a user's macro the spaces are not known, so keywords are ruled out by name.
        let is_keyword =
            self.is_clause_end() || self.starts_option() || self.is("as") || self.is("at");
        let pair = self
            .since(self.at - 1)
            .iter()
            .chain([next])
            .cloned()
            .collect::<Vec<_>>();
        next.to_string().starts_with('_') || !is_keyword && !tokens::text(&pair).contains(' ')
    }
}

fn subscript(group: &Group) -> Result<String> {
    let inside = tokens::trees(group.stream());
    if inside.len() == 1 && is_punct(inside.first(), '*') {
        return Ok("[*]".to_owned());
    }
    match syn::parse2(group.stream()) {
        Ok(Lit::Int(index)) => Ok(format!("[{}]", index.base10_digits())),
        Ok(Lit::Str(key)) => Ok(format!("[{:?}]", key.value())),
        _ => Err(Error::new(
            group.span(),
            "a path takes `[2]`, `[\"key\"]` or `[*]`, written out",
        )),
    }
}
